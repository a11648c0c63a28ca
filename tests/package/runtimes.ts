// Runs the parts that need no Deno in the other runtimes. It needs Node, npm and Chromium, and gets Bun from npm.
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { openBrowser } from "../support/browser.ts";
import { outputOf, tempFolder } from "../support/programs.ts";
import { installTarball } from "./_tarball.ts";

const RUNTIMES = { Node: ["node"], Bun: ["npx", "--yes", "bun@1.5.0"] };

const PORTABLE_RESULTS = {
  lines: 40_000,
  included: 20_000,
  streamed: 40_000,
  decoded: ["日"],
  records: [{ a: 1 }, [2]],
  quoted: ['"a,b"', "c"],
  found: "2024-03-05T04:07:08Z",
  french: "2024-08-19T09:08:00Z",
  formatted: "2023-11-05 11:00 +0530",
  daylight: true,
  years: [5778, 1396],
  entries: 20_000,
  merged: [
    "2024-04-01T07:00:00Z web 01/04/2024 09:00:00 failed\n  expired 2019-01-01",
    '2024-04-01T19:33:20Z db {"ts":1712000000,"msg":"deadlock"}',
    "2024-04-25T08:30:00Z web 25/04/2024 10:30:00 renewed",
  ],
};

async function installPrograms(folder: string) {
  await installTarball(folder);
  for (const name of ["node_program.js", "portable_program.js"]) {
    await Deno.copyFile(new URL(name, import.meta.url), join(folder, name));
  }
}

for (const [name, command] of Object.entries(RUNTIMES)) {
  Deno.test(`io, time, chrono, fields and log work in ${name} from the tarball`, async () => {
    using folder = tempFolder();
    await installPrograms(folder.path);
    assertEquals(await outputOf([...command, "node_program.js"], { cwd: folder.path }), "ok\n");
    const main = 'import results from "./portable_program.js"; console.log(JSON.stringify(results));';
    await Deno.writeTextFile(join(folder.path, "main.js"), main);
    assertEquals(JSON.parse(await outputOf([...command, "main.js"], { cwd: folder.path })), PORTABLE_RESULTS);
  });
}

Deno.test("io, time, chrono and log work in Chromium from the tarball", async () => {
  using folder = tempFolder();
  await installPrograms(folder.path);
  const home = "node_modules/@tanda/core";
  const { exports } = JSON.parse(await Deno.readTextFile(join(folder.path, home, "package.json")));
  const imports = Object.fromEntries(
    Object.keys(exports).map((entry) => [`@tanda/core${entry.slice(1)}`, `/${home}/${exports[entry].import}`]),
  );
  const page = `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`;
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url), isScript = pathname.endsWith(".js");
    const body = isScript ? await Deno.readFile(join(folder.path, pathname)) : page;
    return new Response(body, { headers: { "content-type": isScript ? "text/javascript" : "text/html" } });
  });
  await using browser = await openBrowser(`http://127.0.0.1:${server.addr.port}/`);
  const results = await browser.evaluate('import("/portable_program.js").then((program) => program.default)');
  assertEquals(results, PORTABLE_RESULTS);
});
