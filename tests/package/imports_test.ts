import { assert, assertEquals } from "@std/assert";
import { dirname, join, relative } from "@std/path";
import config from "../../deno.json" with { type: "json" };
import { execute, ROOT } from "../support/programs.ts";

/** What each folder may import beside itself. A deeper folder stands before the one that holds it. */
const MAY_IMPORT: Record<string, string[]> = {
  "_common": [],
  "io": ["_common"],
  "time/chrono": ["_common", "time"],
  "time/fields": ["_common", "time", "time/chrono"],
  "time": ["_common"],
  "process": ["_common", "io", "time"],
};

const folderOf = (path: string) =>
  Object.keys(MAY_IMPORT).find((folder) => path.replaceAll("\\", "/").startsWith(`${folder}/`));

/** The published TypeScript files, without their comments. */
function* sources(folder: string): Generator<{ path: string; code: string }> {
  for (const { name, isDirectory } of Deno.readDirSync(join(ROOT, folder))) {
    const path = join(folder, name);
    if (isDirectory) yield* sources(path);
    else if (name.endsWith(".ts")) {
      yield { path, code: Deno.readTextFileSync(join(ROOT, path)).replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, "") };
    }
  }
}
const SOURCES = ["_common", "io", "time", "process"].flatMap((folder) => [...sources(folder)]);

Deno.test("each folder imports only built-ins and, by relative path, the folders that it may", () => {
  let checked = 0;
  for (const { path, code } of SOURCES) {
    const own = folderOf(path)!;
    for (
      const [, specifier] of code.matchAll(/(?:^(?:import|export|\})[^\n"]*\bfrom |^import |\bimport\()"([^"]+)"/gm)
    ) {
      checked++;
      if (specifier.startsWith("node:") && own === "process") continue;
      const target = specifier.startsWith(".") && folderOf(relative(ROOT, join(ROOT, dirname(path), specifier)));
      assert(target && [own, ...MAY_IMPORT[own]].includes(target), `${path} imports ${specifier}`);
    }
  }
  assert(checked > SOURCES.length);
});

Deno.test("only process/ touches Deno", () => {
  const touching = SOURCES.filter(({ code }) => /(?<!")\bDeno\b\??\./.test(code)).map(({ path }) => folderOf(path));
  assertEquals([...new Set(touching)], ["process"]);
});

Deno.test("importing needs no permission, touches no Deno API, and builds nothing costly", async () => {
  const script = `
    const { log } = console;
    const touched = [];
    for (const name of ["Deno", "WebAssembly", "Intl", "TextDecoder", "TextEncoder"]) {
      const value = globalThis[name];
      Object.defineProperty(globalThis, name, { get: () => (touched.push(name), value) });
    }
    await import(${JSON.stringify(import.meta.resolve("../../mod.ts"))});
    log(JSON.stringify(touched));`;
  const { stdout, stderr } = await execute([Deno.execPath(), "run", "--no-prompt", "-"], { input: script });
  assertEquals(stdout.trim(), "[]", stderr);
});

Deno.test("the root module has every name of every other entry point, and no more", async () => {
  const [root, ...others] = await Promise.all(Object.values(config.exports).map((path) => import(`../../${path}`)));
  assertEquals({ ...root }, Object.assign({}, ...others));
});
