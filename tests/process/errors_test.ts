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
    `await T.run("sleep 0.05").catch((error) => console.log(error.name, error.result.reason, error.result.status));`,
    { wrapper: `exec bash -c 'trap "" CHLD; exec "$@"' bash "$@"` },
  );
  const ECHILD = 10;
  assertEquals(stdout, `ProcessWaitError ${T.Reason.Error} ${ECHILD}\n`);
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

Deno.test("every error class is a ProcessError under its own name", () => {
  const classes = Object.entries(T).filter(([name]) => name.endsWith("Error"));
  assertEquals(classes.length, 7);
  for (const [name, type] of classes) {
    const error = new (type as typeof T.ProcessError)("message");
    assertEquals([error.name, error instanceof T.ProcessError], [name, true]);
  }
  assertInstanceOf(T.ProcessTimeoutError.prototype, T.ProcessFailedError);
});
