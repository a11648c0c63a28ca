import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import * as T from "../../process/mod.ts";
import { deno, failure, linuxTest, MIB, posixTest, program, tempDir, windows } from "./support.ts";

const start = (command: T.Command, options?: T.ProcessOptions) => () => new T.Process(command, options).execute();

Deno.test("a missing workDir is told from a missing program", () => {
  using dir = tempDir();
  const file = `${dir.path}/file`;
  Deno.writeTextFileSync(file, "");
  const gone = assertThrows(
    start(deno(""), { workDir: `${file}2` }),
    T.ProcessCreateError,
    `"${file}2" does not exist`,
  );
  assertFalse((gone as Error).message.includes("not found"));
  assertThrows(start(deno(""), { workDir: file }), T.ProcessCreateError, "is not a folder");
  assertThrows(start("no-such-program -x"), T.ProcessCreateError, '"no-such-program" was not found on PATH');
  assertThrows(start([`${file}2`]), T.ProcessCreateError, "was not found");
  assertThrows(start(" "), T.ProcessCreateError, "no program");
  if (!windows) assertThrows(start([file]), T.ProcessCreateError, "not an executable file");
});

Deno.test("arguments past the system's limit give a short error that names it", async () => {
  const error = await failure(() => T.run(deno("", "x".repeat(4 * MIB))));
  assertInstanceOf(error, T.ProcessCreateError);
  assert(error.message.includes("ARG_MAX") && error.message.length < 600);
});

Deno.test("a process that was never started cannot be waited for or signalled", async () => {
  const child = new T.Process("ls");
  const error = await failure(() => child.wait());
  assertInstanceOf(error, T.ProcessWaitError);
  assertEquals([error.result.reason, error.result.status, error.result.success], [T.Reason.Error, -1, false]);
  for (const method of ["kill", "suspend", "resume"] as const) {
    await assertRejects(() => child[method](), T.ProcessKillError, "execute()");
  }
});

posixTest("running out of descriptors is a ProcessForkError, and later starts work", async () => {
  const { stdout } = await program(
    ["--allow-run=cat"],
    `const children = [];
    try {
      while (children.length < 100) children.push(new T.Process("cat").execute());
    } catch (error) {
      console.log(error.name, /out of file descriptors/.test(error.message));
    }
    for (const child of children) await child.close();
    console.log((await T.run("cat")).result.success);`,
    { wrapper: 'ulimit -n 80; exec "$@"' },
  );
  assertEquals(stdout, "ProcessForkError true\ntrue\n");
});

linuxTest("a status that the system has thrown away is a ProcessWaitError", async () => {
  const { stdout } = await program(
    ["--allow-run=sleep"],
    `await T.run("sleep 0.05").catch((error) => console.log(error.name, error.result.reason, error.result.status));
    try { T.runSync("sleep 0"); } catch (error) { console.log(error.name, error.result.reason, error.result.status); }`,
    { wrapper: `exec bash -c 'trap "" CHLD; exec "$@"' bash "$@"` },
  );
  const ECHILD = 10;
  assertEquals(stdout, `ProcessWaitError ${T.Reason.Error} ${ECHILD}\n`.repeat(2));
});

// In a program of its own, since Deno never frees its record of such a child.
linuxTest("a signal that Deno has no name for still gives a Result", async () => {
  const { stdout, code } = await program(
    ["--allow-run=sh"],
    `const command = ["sh", "-c", "kill -40 $$"];
    const child = new T.Process(command).execute();
    const results = [await child.wait(), await child.kill(), (await T.run(command, { check: false })).result];
    for (const input of [undefined, ""]) results.push(T.runSync(command, { check: false, input }).result);
    console.log(JSON.stringify(results.map((result) => [result.reason, result.status, result.signal])));`,
  );
  assertEquals([code, JSON.parse(stdout)], [0, Array(5).fill([T.Reason.Signal, 40, "SIG40"])]);
});

linuxTest("the pid of a child that died of such a signal is not signalled again", async () => {
  const { stdout } = await program(
    ["--allow-run=sh"],
    `const spy = "Deno.ChildProcess.prototype.kill = () => console.log('signalled');";
    eval(spy);
    globalThis.Worker = class extends Worker {
      constructor(url, options) { super(url + ";" + encodeURIComponent(spy), options); }
    };
    for (const call of [T.run, T.runSync]) {
      try { await call(["sh", "-c", "sleep 2 & kill -40 $$"], { timeout: 500 }); } catch (error) { console.log(error.name); }
    }`,
  );
  assertEquals(stdout, "ProcessTimeoutError\n".repeat(2));
});

posixTest("a Deno that does not quote for a batch file is not given arguments that cmd.exe reads as code", async () => {
  using dir = tempDir();
  for (const name of ["tool.cmd", "tool.exe"]) {
    Deno.writeTextFileSync(`${dir.path}/${name}`, "#!/bin/sh\n", { mode: 0o755 });
  }
  const { stdout, stderr } = await program(
    ["--allow-run"],
    `Object.defineProperty(Deno, "build", { value: { os: "windows" } });
    for (const [deno, ...command] of [
      ["2.5.0", "tool.cmd", "a&b"], ["2.5.0", "tool.cmd", "a b"], ["2.5.0", "tool.exe", "a&b"], ["2.5.6", "tool.cmd", "a&b"],
    ]) {
      Object.defineProperty(Deno, "version", { value: { deno } });
      console.log(await T.run(command).then(() => "ran", (error) => /as code/.test(error.message) && error.name));
    }`,
    { env: { PATH: dir.path } },
  );
  assertEquals(stdout, "ProcessCreateError\nran\nran\nran\n", stderr);
});

Deno.test("every error class is a ProcessError under its own name", () => {
  const classes = Object.entries(T).filter(([name]) => name.endsWith("Error"));
  assertEquals(classes.length, 7);
  for (const [name, type] of classes) {
    const error = new (type as typeof T.ProcessError)("message");
    assertEquals([error.name, error instanceof T.ProcessError], [name, true]);
  }
  assertInstanceOf(T.ProcessTimeoutError.prototype, T.ProcessFailedError);
});
