// Uses the Deploy example's page in Chromium.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { gzipSync } from "node:zlib";
import { openBrowser } from "../support/browser.ts";
import { eventually, serveDeployExample, tempFolder } from "../support/programs.ts";

async function openPage(url: string) {
  const browser = await openBrowser(url, { TZ: "Asia/Tokyo" });
  const texts = (selector: string): Promise<string[]> =>
    browser.evaluate(`Array.from(document.querySelectorAll("${selector}"), (node) => node.innerText.trim())`);
  const answer = () => eventually(async () => (await texts("#status")).find((text) => text && text !== "Reading…"));
  const clear = 'document.querySelector("#status").textContent = ""';
  return {
    ...browser,
    texts,
    /** Drags files onto the page as a mouse does, and gives the status that follows. */
    async drop(...files: string[]) {
      await browser.evaluate(clear);
      for (const type of ["dragEnter", "dragOver", "drop"]) {
        await browser.send("Input.dispatchDragEvent", {
          type,
          x: 300,
          y: 130,
          data: { items: [], files, dragOperationsMask: 1 },
        });
      }
      return await answer();
    },
    async set(name: string, value: string) {
      const field = `document.forms[0].elements.${name}`;
      await browser.evaluate(
        `${clear}; ${field}.value = "${value}"; ${field}.dispatchEvent(new Event("change", { bubbles: true }))`,
      );
      return await answer();
    },
  };
}

Deno.test("a dropped log gives its chart and notes, in the browser's zone and the file's year", async () => {
  using folder = tempFolder();
  const path = join(folder.path, "syslog.gz"), changed = new Date("2021-03-20T00:00:00Z");
  await Deno.writeFile(
    path,
    gzipSync(`Title\n${[1, 1, 3, 19].map((day) => `Mar ${day} 06:07:08 host up\n`).join("")}`),
  );
  await Deno.utime(path, changed, changed);
  await using server = await serveDeployExample();
  await using page = await openPage(server.url);

  assertEquals(await page.drop(path), "4 entries, by day");
  assertEquals(await page.texts("tr"), [
    "2021-03-01\t2",
    "2021-03-02\t0",
    "2021-03-03\t1",
    "… 15 empty days",
    "2021-03-19\t1",
  ]);
  assertEquals((await page.texts("#notes li"))[0], "1 line with no time");
  const [two, one] = await page.evaluate('Array.from(document.querySelectorAll("td div"), (bar) => bar.offsetWidth)');
  assert(one > 100 && Math.abs(two - 2 * one) <= 2, `${two} and ${one} pixels`);
  assertEquals(await page.evaluate("document.forms[0].elements.zone.value"), "Asia/Tokyo");

  assertEquals(await page.set("by", "month"), "4 entries, by month");
  assertEquals(await page.texts("tr"), ["2021-03\t4"]);
  assertEquals([page.problems, page.requests.filter((url) => !url.startsWith(server.url) && url !== "data:,")], [
    [],
    [],
  ]);
});

Deno.test("an error names the setting that mends it, and a log's text and name stay text", async () => {
  using folder = tempFolder();
  const markup = "<img src=x onerror=alert(1)>";
  const [unclear, odd] = [`${markup}.log`, "odd.log"].map((name) => join(folder.path, name));
  await Deno.writeTextFile(unclear, "03/04/2024 06:07:08 up\n");
  await Deno.writeTextFile(odd, `${'{"time":"2024-04-03T06:07:08Z"}\n'.repeat(5)}{"time":"${markup}"}\n`);
  await using server = await serveDeployExample();
  await using page = await openPage(server.url);

  assertMatch(await page.drop(unclear, odd), /^<img src=x onerror=alert\(1\)>\.log: line 1: .*set order/);
  assertEquals(await page.evaluate("document.images.length"), 0);
  assertMatch(await page.set("order", "dmy"), /^6 entries/);
  assert((await page.texts("#notes li")).some((note) => note.includes(`odd.log, line 6: Cannot read "${markup}`)));
  assertEquals([await page.evaluate("document.images.length"), page.problems], [0, []]);
});
