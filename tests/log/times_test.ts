import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { gzipSync } from "node:zlib";
import { Log } from "../../log/mod.ts";
import { TimeParseError } from "../../time/mod.ts";
import { collect, iso, logFile, OPTIONS, read } from "./_support.ts";

Deno.test("one later date settles the order of the whole log", async () => {
  for (const [late, first] of [["25/04/2024", "2024-04-01"], ["04/25/2024", "2024-01-04"]]) {
    const { times } = await read([...Array(3000).fill("01/04/2024 06:07:08 x"), `${late} 06:07:08 y`]);
    assertEquals(new Set(times), new Set([`${first}T06:07:08Z`, "2024-04-25T06:07:08Z"]));
  }
});

Deno.test("a file is searched to its end for the order, packed or not", async () => {
  const text = "01/04/2024 06:07:08 x\n".repeat(20_000) + "25/04/2024 06:07:08 y\n";
  for (const content of [text, gzipSync(text)]) {
    using file = logFile(content);
    const { times } = await collect(Log.open(file.path, OPTIONS));
    assertEquals([times.length, times[0]], [20_001, "2024-04-01T06:07:08Z"]);
  }
});

Deno.test("a date against the order that the log has shown is unreadable", async () => {
  const { times, unreadable } = await read(["25/03/2024 06:07:08 a", "03/26/2024 06:07:08 b"]);
  assertEquals([times, unreadable], [["2024-03-25T06:07:08Z"], 1]);
});

Deno.test("an order that no line settles is an error that names the option, after the entries before it", async () => {
  const log = new Log("04/04/2024 06:07:08 a\n05/04/2024 06:07:08 b\n", { ...OPTIONS, name: "app" });
  const seen: string[] = [];
  const error = await assertRejects(() => log.forEach(({ content }) => seen.push(content.text())), TimeParseError);
  assertMatch((error as Error).message, /^app: line 2: .*set order/);
  assertEquals(seen, ["04/04/2024 06:07:08 a"]);
  await assertRejects(() => read(["240305 060708 x", "240305 060709 x"]), TimeParseError, "set order");
});

Deno.test("a short year is told from the day by the way the dates advance", async () => {
  const { times, notes } = await read(["081109 235959 x", "081110 000001 x"]);
  assertEquals(times, ["2008-11-09T23:59:59Z", "2008-11-10T00:00:01Z"]);
  assertStringIncludes(notes, "year, month, day");
});

Deno.test("a missing year comes from the file's modification time, unless now is given", async () => {
  using file = logFile("Dec 30 06:07:08 h a\nJan  2 06:07:08 h b\n");
  Deno.utimeSync(file.path, new Date("2022-01-03"), new Date("2022-01-03"));
  const { times, notes } = await collect(Log.open(file.path, { zone: "UTC" }));
  assertEquals(times, ["2021-12-30T06:07:08Z", "2022-01-02T06:07:08Z"]);
  assertMatch(notes, /2022-01-03, the file's modification time; set now/);
  assertEquals((await collect(Log.open(file.path, OPTIONS))).times, ["2025-12-30T06:07:08Z", "2026-01-02T06:07:08Z"]);
});

Deno.test("a missing year comes from another stamp of the same day, on the lines near it too", async () => {
  const request = "Mar  5 06:07:08 h haproxy[1]: [05/Mar/2024:06:07:08.123]";
  const { times, notes } = await read([
    "Mar  4 23:00:00 h haproxy[1]: started",
    request,
    "Mar  6 01:00:00 h haproxy[1]: stopped",
  ]);
  assertEquals(times, ["2024-03-04T23:00:00Z", "2024-03-05T06:07:08Z", "2024-03-06T01:00:00Z"]);
  assertStringIncludes(notes, "another stamp");
});

Deno.test("a message that happens to mention the same day of another year gives no year", async () => {
  const { times } = await read(["Mar  5 06:07:08 h a", "Mar  5 06:07:09 h born 1990-03-05", "Mar  5 06:07:10 h c"]);
  assertEquals(times.map((time) => time.slice(0, 4)), ["2026", "2026", "2026"]);
});

Deno.test("a log with no years that spans more than one says so", async () => {
  const { notes } = await read(["Dec  1 06:07:08 h a", "Dec 30 06:07:08 h b", "Jun  1 06:07:08 h c"]);
  assertStringIncludes(notes, "more than a year");
});

Deno.test("in the hour that a zone repeats, local times follow the order of the log", async () => {
  const zone = "Europe/Berlin";
  const { times, notes } = await read(["2025-10-26 02:50:00 a", "2025-10-26 02:10:00 b"], { zone });
  assertEquals(times, ["2025-10-26T00:50:00Z", "2025-10-26T01:10:00Z"]);
  assertStringIncludes(notes, "repeats");

  const local = new Intl.DateTimeFormat("sv", { timeZone: zone, dateStyle: "short", timeStyle: "medium" });
  for (const start of ["2025-10-24T12:00:00Z", "2025-03-28T12:00:00Z"]) {
    // Every third line is written a few seconds late.
    const rising = Array.from(
      { length: 1200 },
      (_, index) => Date.parse(start) + index * 200_000 - (index % 3 ? 0 : 201_000),
    );
    for (const instants of [rising, rising.toReversed()]) {
      assertEquals(
        (await read(instants.map((millis) => `${local.format(millis)} x`), { zone })).times,
        instants.map(iso),
      );
    }
  }
});

Deno.test("an amount or a word after one stamp, in a log without zones, is no zone", async () => {
  for (const rest of ["-1000 refunded", "+1200 paid", "CAT scan booked"]) {
    for (const position of [0, 1, 200, 299]) {
      const lines = Array(300).fill("2024-03-05 06:07:08 x").with(position, `2024-03-05 06:07:08 ${rest}`);
      const { times, notes } = await read(lines);
      assertEquals(new Set(times), new Set(["2024-03-05T06:07:08Z"]), `${rest} at ${position}`);
      assertStringIncludes(notes, "not read as a zone");
    }
  }
});

Deno.test("a zone is one where every stamp has it, from the start or from a later line on", async () => {
  for (const [zone, time] of [["-1000", "16:07:08"], ["+0200", "04:07:08"], ["CET", "05:07:08"], ["CAT", "04:07:08"]]) {
    for (const before of [0, 300]) {
      const lines = [
        ...Array(before).fill("2024-03-05 06:07:08 x"),
        ...Array(20).fill(`2024-03-05 06:07:08 ${zone} X`),
      ];
      assertEquals((await read(lines)).times.slice(before), Array(20).fill(`2024-03-05T${time}Z`));
    }
  }
});

Deno.test("an ambiguous abbreviation is an error that names zone", async () => {
  const lines = ["2024-03-05 06:07:08 IST x"];
  await assertRejects(() => read(lines), TimeParseError, "set zone");
  assertEquals((await read(lines, { zone: "Asia/Kolkata" })).times, ["2024-03-05T00:37:08Z"]);
});

Deno.test("a note says which zone was assumed, if one was", async () => {
  assertMatch((await read(["2024-03-05 06:07:08 x"], { zone: undefined })).notes, /this system's zone, .*; set zone/);
  assertEquals((await read(["2024-03-05 06:07:08Z x"], { zone: undefined })).notes, "");
});
