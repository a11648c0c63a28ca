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
  "log": ["_common", "io", "time"],
  "cli": ["io", "time", "time/chrono", "time/fields", "process", "log"],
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
const SOURCES = ["_common", "io", "time", "process", "log", "cli"].flatMap((folder) => [...sources(folder)]);

/** What a file imports. `isEager` is false for types alone and for `import()`. */
function importsOf({ path, code }: { path: string; code: string }) {
  const found = code.matchAll(
    /(?:^(?:import|export) (type )?(?:\{[^}]*\}|[^\n"]*) from |^import |(\bimport\())"([^"]+)"/gm,
  );
  return Array.from(found, ([, type, call, specifier]) => ({
    specifier,
    target: specifier.startsWith(".") ? relative(ROOT, join(ROOT, dirname(path), specifier)) : undefined,
    isEager: type === undefined && call === undefined,
  }));
}

Deno.test("each folder imports only built-ins and, by relative path, the folders that it may", () => {
  let checked = 0;
  for (const source of SOURCES) {
    const own = folderOf(source.path)!;
    for (const { specifier, target, isEager } of importsOf(source)) {
      checked++;
      // A browser has no such module, so the code that runs there may only ask for one when it is needed.
      if (specifier.startsWith("node:") && (own === "process" || own === "cli" || !isEager)) continue;
      const folder = target && folderOf(target);
      assert(folder && [own, ...MAY_IMPORT[own]].includes(folder), `${source.path} imports ${specifier}`);
      if (own === "cli" && folder !== own) assert(target.endsWith("mod.ts"), `${source.path} imports ${specifier}`);
    }
  }
  assert(checked > SOURCES.length);
});

Deno.test("no files import each other in a circle, but for TimeSpan and TimeOfDay", () => {
  const graph = new Map(SOURCES.map((source) => [source.path, importsOf(source).filter(({ isEager }) => isEager)]));
  const circles: string[][] = [], done = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    if (trail.includes(path)) return void circles.push(trail.slice(trail.indexOf(path)).sort());
    if (done.has(path)) return;
    for (const { target } of graph.get(path) ?? []) if (target !== undefined) visit(target, [...trail, path]);
    done.add(path);
  };
  for (const path of graph.keys()) visit(path, []);
  assertEquals(circles, [[join("time", "time_of_day.ts"), join("time", "time_span.ts")]]);
});

Deno.test("only process/, the command and the opening of files touch Deno", () => {
  const touching = SOURCES.filter(({ code }) => /(?<!")\bDeno\b\??\./.test(code)).map(({ path }) => path);
  assert(touching.length > 0);
  assertEquals(touching.filter((path) => !/^(process|cli|io._file)\b/.test(path)), []);
});

Deno.test("the code that runs in Node 20 has no `using`, which it cannot parse", () => {
  const using = SOURCES.filter(({ code }) => /^\s*(await )?using \w+ =/m.test(code)).map(({ path }) => path);
  assert(using.length > 0);
  assertEquals(using.filter((path) => !/^(process|cli)\b/.test(path)), []);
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
  const [root, ...others] = await Promise.all(
    Object.values(config.exports).filter((path) => !path.startsWith("./cli/")).map((path) => import(`../../${path}`)),
  );
  assertEquals({ ...root }, Object.assign({}, ...others));
});
