// Uses the package from another folder in each way that users get it. `deno task test:package` runs this file.
// It needs git and npm, and a Deno with `deno pack`.
import { assert, assertEquals } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { makeHistory, outputOf, ROOT, tempFolder } from "../support/programs.ts";
import { installTarball } from "./_tarball.ts";

const DENO = Deno.execPath();

/** Runs a program that reads git's history in `folder`, with the right to run git and no other. */
async function runMainJob(folder: string, specifier: string, flags: string[] = []) {
  await makeHistory(folder, [["2018-02-28T12:00:00Z", "fix the build"], ["2020-01-01T12:00:00Z", "add a feature"]]);
  await Deno.writeTextFile(
    join(folder, "main.ts"),
    `import { findTime, Hebrew, runLines } from ${JSON.stringify(specifier)};
    const calendar = new Hebrew();
    for await (const line of runLines(["git", "log", "--format=%aI %s"])) {
      if (line.includes("fix")) console.log(calendar.format(findTime(line)!, { style: "english" }));
    }`,
  );
  const env = { DENO_DIR: join(folder, "cache") };
  const printed = await outputOf([DENO, "run", "--no-prompt", "--allow-run=git", ...flags, "main.ts"], {
    cwd: folder,
    env,
  });
  assertEquals(printed, "13 Adar 5778\n");
}

Deno.test("the JSR package has no slow types, and holds only the library, README and licence", async () => {
  const command = new Deno.Command(DENO, {
    args: ["publish", "--dry-run", "--allow-dirty"],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  });
  const { success, stdout, stderr } = await command.output();
  const said = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  assert(success, said);
  const files = said.match(/(?<=^ +)file:\S+/gm)!.map((url) => url.slice(toFileUrl(ROOT).href.length));
  const library = /^(_common|io|time|process|log|cli)\/.*\.(ts|wat)$/;
  assertEquals(files.filter((file) => !library.test(file)).sort(), [
    "LICENSE",
    "README.md",
    "_preload.ts",
    "deno.json",
    "mod.ts",
  ]);
});

Deno.test("the main job runs when imported by URL, with no import map", async () => {
  using folder = tempFolder();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const source = await Deno.readFile(join(ROOT, new URL(request.url).pathname));
    return new Response(source, { headers: { "content-type": "application/typescript" } });
  });
  // Deno trusts only a few hosts for imports. This flag lets it load the code, and gives the code no right.
  const host = `127.0.0.1:${server.addr.port}`;
  await runMainJob(folder.path, `http://${host}/mod.ts`, [`--allow-import=${host}`]);
});

Deno.test("the main job runs from a git clone", async () => {
  using folder = tempFolder();
  await outputOf(["git", "clone", "-q", toFileUrl(ROOT).href, "tanda"], { cwd: folder.path });
  await runMainJob(folder.path, "./tanda/mod.ts");
});

Deno.test("the main job runs from the tarball installed with npm, and its types check", async () => {
  using folder = tempFolder();
  await installTarball(folder.path);
  await runMainJob(folder.path, "@tanda/core", ["--check"]);
});
