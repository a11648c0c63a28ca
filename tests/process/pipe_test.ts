import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { pipe, Process, ProcessCreateError, ProcessTimeoutError, Redirect, run, runLines } from "../../process/mod.ts";
import { delay, deno, failure, isAlive, MIB, posixTest, sh, tempDir } from "./support.ts";

const statuses = (output: { results: readonly { exitCode: number }[] }) => output.results.map((r) => r.exitCode);

posixTest("a pipeline gives what the shell's does, and can run again", async () => {
  const pipeline = pipe("seq 200000", "grep 7", "tr 1 x");
  const expected = (await run(sh("seq 200000 | grep 7 | tr 1 x"))).stdout;
  const output = await run(pipeline);
  assert(output.stdout === expected);
  assertEquals(statuses(output), [0, 0, 0]);
  assert((await runLines(pipeline).text().toArray()).join("\n") === expected.trimEnd());
  assertEquals((await run(pipe("sort", "uniq"), { input: "b\na\nb\n" })).stdout, "a\nb\n");
  assertThrows(() => pipe(), TypeError);
});

posixTest("a pipeline fails if any stage does, and names it with its own stderr", async () => {
  const pipeline = pipe(sh("echo a; echo bad >&2; exit 3"), sh("cat; echo noise >&2"), "cat");
  const error = await failure(() => run(pipeline));
  assert(error.message.startsWith(`Pipeline \`${pipeline}\` failed: `) && error.message.endsWith("code 3\nbad"));
  assertEquals([statuses(error), error.result.status, error.stdout], [[3, 0, 0], 3, "a\n"]);
  assertEquals((await run(pipe(sh("exit 3"), sh("exit 4"), "cat"), { check: false })).result.status, 4);
  assertEquals((await failure(() => runLines(pipeline).forEach(() => {}))).result.status, 3);
});

posixTest("a stage that ends only because a later one stopped reading has not failed", async () => {
  const writers = [
    "yes",
    sh("yes; exit $?"),
    sh("trap '' PIPE; while echo y; do :; done 2>/dev/null; exit 1"),
    sh("while echo y; do sleep 0.05; done"),
    deno("while (true) Deno.stdout.writeSync(new TextEncoder().encode('y\\n'))"),
  ];
  for (const writer of writers) {
    for (const middle of [[], ["cat"]]) {
      const { stdout, result } = await run(pipe(writer, ...middle, "head -n 1"));
      assertEquals([stdout, result.success], ["y\n", true]);
    }
  }
});

posixTest("a stage that fails by itself counts, though a later one stopped reading", async () => {
  for (const script of ["echo a; exit 1", "echo a; sleep 0.1; exit 1", "yes; exit 3"]) {
    for (const reader of ["head -n 1", "true"]) {
      const command = sh(reader === "true" ? `trap '' PIPE; exec 2>/dev/null; ${script}` : script);
      assertFalse((await run(pipe(command, reader), { check: false })).result.success, `${script} | ${reader}`);
    }
  }
  assertEquals((await failure(() => run(pipe(sh("kill -PIPE $$"), "cat")))).result.signal, "SIGPIPE");
});

posixTest("a stage none of whose writes failed is not excused, however it wrote before it failed", async () => {
  const lines = "echo 1; sleep 0.02; echo 2; sleep 0.02; echo 3";
  const scripts = [
    `${lines}; sleep 1; echo error >&2; exit 1`,
    `${lines}; sleep 1; exit 1`,
    // As `diff` does: some output, and then status 1 with no message.
    "echo 1; sleep 0.02; seq 2000; exit 1",
    // A write of its child fails, and its own failure is another matter.
    "seq 200000; echo error >&2; exit 1",
    "seq 200000; sleep 1.5; exit 1",
  ];
  const outputs = await Promise.all(scripts.map((script) => run(pipe(sh(script), "head -n 1"), { check: false })));
  assertEquals(outputs.map(({ result }) => result.success ? "excused" : "failed"), scripts.map(() => "failed"));
  const error = await failure(() => run(pipe(sh("echo 1; echo on stdout; exit 2"), "wc -l")));
  assert(error.message.endsWith("code 2\n1\non stdout"), error.message);
});

posixTest("a complaint about some other broken pipe does not excuse a stage", async () => {
  const dropped = sh("echo 'send disconnect: Broken pipe' >&2; echo a; sleep 0.3; exit 255");
  assertEquals((await failure(() => run(pipe(dropped, "head -n 1")))).result.status, 255);
});

posixTest("after a failure, an earlier stage that lingers is ended", async () => {
  const error = await failure(() => run(pipe("sleep 600", sh("exit 2"))));
  assertEquals([statuses(error), error.result.status], [[143, 2], 2]);
});

posixTest("a pipeline is only as fast as its reader", async () => {
  const source = new Process(`head -c ${32 * MIB} /dev/zero`);
  await using lines = runLines(pipe(source, ["tr", "\\0", "\\n"], "cat"));
  await lines.readln();
  await delay(300);
  assert(source.isRunning);
});

posixTest("a stage given as a Process keeps its own settings, and reports its state", async () => {
  using dir = tempDir();
  const redirect = Redirect.All | Redirect.ErrorToOutput;
  const own = new Process(sh("echo $A >&2; pwd"), { env: { A: "own" }, workDir: dir.path, redirect });
  const rest = sh("/bin/cat; echo $A; pwd");
  const output = await run(pipe(own, rest, new Process(rest)), { env: { A: "call" }, workDir: "/" });
  assertEquals(output.stdout, `own\n${dir.path}\ncall\n/\ncall\n/\n`);
  assertEquals(await own.wait(), output.results[0]);
  const moved = new Process("echo a", { redirect: Redirect.All | Redirect.OutputToError });
  const { stdout, stderr } = await run(pipe(moved, "cat"));
  assertEquals([stdout, stderr], ["", "a\n"]);
  await assertRejects(() => run(pipe(own, own)), TypeError, "two stages");
});

posixTest("the call's merging applies to the last stage, so no complaint becomes data", async () => {
  const redirect = Redirect.All | Redirect.ErrorToOutput;
  const { stdout, stderr } = await run(pipe(sh("echo a >&2"), sh("cat; echo b >&2")), { redirect });
  assertEquals([stdout, stderr], ["b\n", "a\n"]);
});

posixTest("a stage's own timeout covers that stage alone", async () => {
  const late = await failure(() => run(pipe(new Process("sleep 600", { timeout: 50 }), "cat")));
  assertInstanceOf(late, ProcessTimeoutError);
  assert(late.message.startsWith("Command `sleep 600` timed out"));
  assertEquals((await run(pipe(new Process("echo a", { timeout: 200 }), sh("sleep 0.3; cat")))).stdout, "a\n");
  assert((await run(pipe("sleep 0.3", new Process("true", { timeout: 200 })))).result.success);
});

posixTest("no stage is left running by a failed start, a timeout or a break", async () => {
  const stages = [new Process("yes"), new Process("cat"), new Process(sh("echo a; exec sleep 600"))];
  await assertRejects(() => run(pipe(...stages, "no-such-program")), ProcessCreateError);
  assertFalse(stages.some((stage) => stage.isRunning));
  await assertRejects(() => run(pipe(...stages), { timeout: 50 }), ProcessTimeoutError);
  assertFalse(stages.some((stage) => stage.isRunning));
  const lines = runLines(pipe(...stages));
  const pids = stages.map((stage) => stage.pid);
  for await (const _ of lines) break;
  assertEquals(pids.filter(isAlive), []);
});
