// The folder, the terminal, the test runner, the bundler, and what can be tried of Windows elsewhere.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { ProcessCreateError, run, runSync, runText, which } from "../../process/mod.ts";
import { execute, outputOf } from "../support/programs.ts";
import { linuxTest, posixTest, program, sh, tempDir } from "./support.ts";

const LIBRARY = import.meta.resolve("../../process/mod.ts");

/** A folder in which `link` leads to `real/sub`, and `real/tool` and `tool` each print where they are. */
function folderWithLink() {
  const dir = tempDir();
  Deno.mkdirSync(`${dir.path}/real/sub`, { recursive: true });
  Deno.symlinkSync("real/sub", `${dir.path}/link`);
  for (const name of ["real/tool", "tool"]) {
    Deno.writeTextFileSync(`${dir.path}/${name}`, `#!/bin/sh\necho ${name}`, { mode: 0o755 });
  }
  return dir;
}

posixTest("with workDir, an inherited PWD names the new folder, with no further permission", async () => {
  using dir = folderWithLink();
  const { stdout } = await program(
    ["--allow-run=printenv"],
    `console.log(await T.runText("printenv PWD", { workDir: "./real/sub/" }));
    console.log(T.runSync("printenv PWD", { workDir: "real/sub/.." }).stdout.trim());
    console.log(await T.runText("printenv PWD", { workDir: "/", env: { PWD: "given" }, copyEnv: true }));
    console.log(await T.runText("printenv", { workDir: "/", env: { A: "1" } }));`,
    { cwd: dir.path, env: { PWD: dir.path } },
  );
  assertEquals(stdout, `${dir.path}/real/sub\n${dir.path}/real\ngiven\nA=1\n`);
});

posixTest("workDir and a program's path lead where the system would go, through links and back", async () => {
  using dir = folderWithLink();
  const paths = ["link/..", "link/../sub/../..", `${dir.path}/link/./../`, "real/..", "..", "link"];
  const expected = await outputOf(sh('for path; do (cd -P "$path" && pwd -P); done', ...paths), { cwd: dir.path });
  const code = `for (const workDir of ${JSON.stringify(paths)}) console.log(await T.runText("pwd -P", { workDir }))`;
  for (const flags of [["-A"], ["--allow-run=pwd", "--allow-read"], ["--allow-run=pwd,sh"]]) {
    assertEquals((await program(flags, code, { cwd: dir.path })).stdout, expected, `${flags}`);
  }
  const workDir = `${dir.path}/link`;
  assertEquals([await runText("../tool", { workDir }), runSync([`${workDir}/../tool`]).stdout], [
    "real/tool",
    "real/tool\n",
  ]);
  assertEquals(which("../tool", { workDir }), `${dir.path}/real/tool`);
  for (const name of ["missing", "tool"]) {
    await assertRejects(() => run("pwd", { workDir: `${dir.path}/${name}/..` }), ProcessCreateError, "does not exist");
  }
});

posixTest("merged output that is not a pipe is captured by the test runner, as unmerged output is", async () => {
  using dir = tempDir();
  Deno.writeTextFileSync(
    `${dir.path}/a_test.js`,
    `import { Redirect, run, runSync } from "${LIBRARY}";
    Deno.test("a", async () => {
      for (const redirect of [Redirect.ErrorToOutput, Redirect.OutputToError]) {
        for (const call of [run, runSync]) await call(["bash", "-c", "echo stray; echo stray >&2"], { redirect });
      }
    });`,
  );
  for (const flag of ["--allow-run", "--allow-run=bash"]) {
    const command = [Deno.execPath(), "test", "--no-config", "--no-check", "--reporter=junit", flag, "a_test.js"];
    const { code, stdout, stderr } = await execute(command, { cwd: dir.path, env: { LD_LIBRARY_PATH: "" } });
    assert(code === 0 && stdout.startsWith("<?xml") && !(stdout + stderr).includes("stray"), stdout + stderr);
  }
});

posixTest("runSync works where a bundler has added calls to the source of every function", async () => {
  // `deno bundle --keep-names` does so, and needs the network to fetch its bundler.
  const { stdout, stderr } = await program(
    ["--allow-run=cat"],
    `const { toString } = Function.prototype;
    Function.prototype.toString = function () { return toString.call(this).replace("{", "{ __name();"); };
    console.log(T.runSync("cat", { input: "x" }).stdout);`,
  );
  assertEquals(stdout, "x\n", stderr);
});

linuxTest("a timeout during a password prompt leaves the terminal's echo off, until stty turns it on", async () => {
  const { stdout } = await program(
    ["--allow-run=sh,stty"],
    `const terminal = { redirect: T.Redirect.None };
    const isEchoOn = async () => / echo /.test((await T.runText("stty -a", terminal)).replaceAll("\\n", " "));
    await T.run(["sh", "-c", "stty -echo; exec sleep 600"], { ...terminal, timeout: 1000 }).catch(() => {});
    const before = await isEchoOn();
    await T.run("stty echo", terminal);
    console.log("echo: %s, then %s", before, await isEchoOn());`,
    { wrapper: 'script -qec "$*" /dev/null' },
  );
  assertStringIncludes(stdout, "echo: false, then true");
});

const AS_WINDOWS = `Object.defineProperty(Deno, "build", { value: { os: "windows" } });
  Object.defineProperty(Deno, "version", { value: { deno: "2.9.0" } });`;

posixTest("on Windows, a path with no extension also finds a batch file, whose whole tree a kill ends", async () => {
  using dir = tempDir();
  const write = (name: string, script: string) =>
    Deno.writeTextFileSync(`${dir.path}/${name}`, `#!/bin/sh\n${script}`, { mode: 0o755 });
  write("tool.cmd", "echo ready; exec /bin/sleep 600");
  write("tool-1.2.cmd", "echo ready; exec /bin/sleep 600");
  write("tool.exe", "echo ready; exec /bin/sleep 600");
  write("taskkill", 'echo "$1 $3 $4" >> "$0.log"; kill "$2"');
  const { stdout, stderr } = await program(
    ["--allow-run"],
    `${AS_WINDOWS}
    for (const name of ["./tool", "./tool-1.2", "./tool.exe"]) {
      await using child = new T.Process(name).execute();
      console.log((await child.waitFor("ready"))[0]);
    }
    await T.run("./other").catch((error) => console.log(error.message));`,
    { cwd: dir.path, env: { PATH: dir.path } },
  );
  assertEquals(stdout, 'ready\nready\nready\nCannot start `./other`: program "./other" was not found\n', stderr);
  assertEquals(Deno.readTextFileSync(`${dir.path}/taskkill.log`), "/pid /t /f\n".repeat(2));
});

posixTest("on Windows, a kill that is refused for a live process is an error, and not an endless wait", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sleep"],
    `${AS_WINDOWS}
    const { kill } = Deno.ChildProcess.prototype;
    const refuse = "Deno.ChildProcess.prototype.kill = () => { throw new Deno.errors.PermissionDenied('Access is denied'); };";
    eval(refuse);
    globalThis.Worker = class extends Worker {
      constructor(url, options) { super(url + ";" + encodeURIComponent(refuse), options); }
    };
    for (const call of [T.run, T.runSync]) {
      try { await call("sleep 20", { timeout: 10 }); } catch (error) { console.log(error.name); }
    }
    // A process that is on its way out is refused too.
    console.log((await new T.Process("sleep 0").execute().kill()).status);
    Deno.ChildProcess.prototype.kill = kill;
    Deno.exit();`,
  );
  assertEquals(stdout, "ProcessKillError\nProcessKillError\n0\n", stderr);
});
