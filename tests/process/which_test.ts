import { assertEquals } from "@std/assert";
import { basename, dirname } from "@std/path";
import { run, which } from "../../process/mod.ts";
import { posixTest, program, sh, tempDir, windows } from "./support.ts";

Deno.test("which finds a program on a given path, by PATHEXT on Windows", () => {
  const name = basename(Deno.execPath()).replace(/\.exe$/i, "");
  assertEquals(which(name, { path: dirname(Deno.execPath()) })?.toLowerCase(), Deno.execPath().toLowerCase());
  assertEquals([which("no-such-program"), which("")], [null, null]);
});

posixTest("which agrees with the shell", async () => {
  assertEquals(which("cat"), (await run(sh("command -v cat"))).stdout.trim());
});

posixTest("which passes over folders and plain files, under either kind of permission, and runs nothing", async () => {
  using dir = tempDir();
  for (const folder of ["a/tool", "b", "c"]) Deno.mkdirSync(`${dir.path}/${folder}`, { recursive: true });
  Deno.writeTextFileSync(`${dir.path}/b/tool`, "");
  Deno.writeTextFileSync(`${dir.path}/c/tool`, `#!/bin/sh\n: > ${dir.path}/ran`, { mode: 0o755 });
  const PATH = ["a", "b", "c"].map((folder) => `${dir.path}/${folder}`).join(":");
  const tool = `${dir.path}/c/tool`;
  assertEquals(which("tool", { env: { PATH } }), tool);
  assertEquals([which("c/tool", { workDir: dir.path }), which(`${dir.path}/b/tool`)], [tool, null]);
  const code = `console.log(T.which("tool"), T.which("other"))`;
  for (const flags of [["--allow-run"], ["--allow-env=PATH", "--allow-read"]]) {
    assertEquals((await program(flags, code, { env: { PATH } })).stdout, `${tool} null\n`);
  }
  assertEquals([...Deno.readDirSync(dir.path)].length, 3);
});

const quotesForBatchFiles = windows && !/^2\.5\.[0-5]$/.test(Deno.version.deno);

Deno.test(
  "a .cmd file is found by PATHEXT, and its arguments stay text",
  { ignore: !quotesForBatchFiles },
  async () => {
    using dir = tempDir();
    Deno.writeTextFileSync(`${dir.path}/tool.cmd`, "@echo %1\r\n");
    assertEquals(basename(which("tool", { path: dir.path })!).toLowerCase(), "tool.cmd");
    const { stdout } = await run(["tool", "a & echo b"], { env: { PATH: dir.path }, copyEnv: true });
    assertEquals(stdout.trim(), '"a & echo b"');
  },
);
