import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { Process, ProcessFailedError, ProcessTimeoutError, run } from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { bytes, deno, failure, isAlive, MIB, posixTest, program, sh, spies, tempDir, text } from "./support.ts";

Deno.test("run captures both outputs as text and bytes", async () => {
  const output = await run(deno("console.log('\\ufeffé'); Deno.stderr.writeSync(new Uint8Array([255]))"));
  assertEquals([output.stdout, output.stderr], ["\ufeffé\n", "\ufffd"]);
  assertEquals([output.stdoutBytes, output.stderrBytes], [bytes("\ufeffé\n"), new Uint8Array([255])]);
  assertEquals(output.results, [output.result]);
  const latin = await run(deno("Deno.stdout.writeSync(new Uint8Array([233]))"), { encoding: "windows-1252" });
  assertEquals(latin.stdout, "é");
});

Deno.test("a failure gives the cause, the command and the end of stderr, unless check is false", async () => {
  const command = deno("console.log('out'); for (let i = 1; i <= 500; i++) console.error('e' + i); Deno.exit(3)");
  const error = await failure(() => run(command));
  assertInstanceOf(error, ProcessFailedError);
  assert(error.message.startsWith(`Command \`${new Process(command)}\` exited with code 3\n…e481\n`), error.message);
  assert(error.message.endsWith("e500") && error.stderr.startsWith("e1\n"));
  assertEquals([error.result.status, error.stdout], [3, "out\n"]);
  assertEquals((await run(command, { check: false })).result.status, 3);
});

posixTest("8 MiB of input comes back the same", async () => {
  const random = new Random(3);
  const input = new Uint8Array(new Uint32Array(2 * MIB).map(() => random.int(0, 2 ** 32 - 1)).buffer);
  const { stdoutBytes } = await run("cat", { input });
  assert(stdoutBytes.length === input.length && stdoutBytes.every((byte, i) => byte === input[i]));
  assertEquals(stdoutBytes.buffer.byteLength, input.length);
});

posixTest("input can be any source, or none", async () => {
  using dir = tempDir();
  Deno.writeTextFileSync(`${dir.path}/in`, "é!");
  const sources = [
    "é!",
    new Blob(["é!"]),
    new Response("é!"),
    [bytes("é"), bytes("!")],
    Deno.openSync(`${dir.path}/in`),
  ];
  for (const input of sources) assertEquals((await run("cat", { input })).stdout, "é!");
  assertEquals((await run("cat")).stdout, "");
  assertEquals((await run("cat", { input: "x".repeat(MIB), redirect: 1 })).stdout.length, MIB);
});

posixTest("our own stdin as input does not keep this program from exiting", async () => {
  const code = `console.log((await T.run("head -n 1", { input: Deno.stdin })).stdout)`;
  // The writer holds the pipe open until the program has ended, and says so if it had to give up.
  const wrapper = `{ echo a; i=0; while [ ! -e done ] && [ $((i += 1)) -lt 200 ]; do sleep 0.05; done
    [ -e done ] || echo stuck >&2; } | { "$@"; : > done; }`;
  using dir = tempDir();
  assertEquals(await program(["--allow-run=head"], code, { wrapper, cwd: dir.path }), {
    code: 0,
    stdout: "a\n\n",
    stderr: "",
  });
});

posixTest("when a child stops reading, its own status counts and the input is released", async () => {
  for (const chunk of [new Uint8Array(65536), undefined]) {
    const { input, seen } = spies(chunk);
    assertEquals((await run(sh("exit 4"), { input, check: false })).result.status, 4);
    assert(seen.cancelled);
  }
  assertEquals((await run("head -c 1", { input: "x".repeat(8 * MIB) })).stdout, "x");
});

posixTest("an endless input that never waits cannot hold off the timeout", async () => {
  function* input() {
    while (true) yield new Uint8Array();
  }
  await assertRejects(() => run("cat", { input: input(), timeout: 20 }), ProcessTimeoutError);
});

posixTest("an input that fails ends the child, which never sees a clean end of input", async () => {
  using dir = tempDir();
  const broken = new Error("broken");
  async function* input() {
    yield new Uint8Array(MIB);
    throw broken;
  }
  const script = sh("while read -r line; do :; done; : > committed");
  assertStrictEquals(await failure(() => run(script, { input: input(), workDir: dir.path })), broken);
  assertEquals([...Deno.readDirSync(dir.path)], []);
});

posixTest("what a descendant writes after the exit is included", async () => {
  assertEquals((await run(sh("(sleep 0.3; echo late) & echo early"))).stdout, "early\nlate\n");
});

posixTest("output past maxBuffer is an error that names it, and the child is gone", async () => {
  for (const to of ["", ">&2"]) {
    const error = await failure(() => run(sh(`echo $$; exec yes ${to}`), { maxBuffer: 1000, check: false }));
    assert(error.message.includes(`maxBuffer (1000 bytes) to ${to ? "stderr" : "stdout"}`));
    assertEquals((to ? error.stderr : error.stdout).length, 1000);
    assertFalse(isAlive(parseInt(error.stdout)));
  }
  assertEquals((await run("head -c 1000 /dev/zero", { maxBuffer: 1000 })).stdout.length, 1000);
});

posixTest("output goes to a file or stream instead of memory, and that is closed", async () => {
  using dir = tempDir();
  const { sink, seen, written } = spies();
  const stdout = Deno.createSync(`${dir.path}/out`);
  const error = await failure(() =>
    run(sh("seq 100000; echo bad >&2; exit 1"), { stdout, stderr: sink, maxBuffer: 1 })
  );
  assertEquals(Deno.readTextFileSync(`${dir.path}/out`), (await run("seq 100000")).stdout);
  assertEquals([written(), seen.closed, error.stdout, error.stderr], ["bad\n", true, "", "bad\n"]);
});

posixTest("one stream can take both outputs, and stay open for the next command", async () => {
  const { sink, seen, written } = spies();
  await run(sh("echo a >&2"), { stdout: sink, stderr: sink, preventClose: true });
  assertFalse(seen.closed || sink.locked);
  const { stdout, stderr } = await run("echo b", { stdout: sink, stderr: sink });
  assertEquals([written(), seen.closed, stdout, stderr], ["a\nb\n", true, "", ""]);
});

posixTest("a stream that fails ends the command, and one that stalls cannot outlast the timeout", async () => {
  const full = new Error("disk full");
  for (const sink of [{ write: () => Promise.reject(full) }, { close: () => Promise.reject(full) }]) {
    const command = sink.write ? "yes" : "echo";
    assertStrictEquals(await failure(() => run(command, { stdout: new WritableStream(sink) })), full);
  }
  for (const sink of [{ write: () => new Promise<void>(() => {}) }, { close: () => new Promise<void>(() => {}) }]) {
    await assertRejects(() => run("echo", { stdout: new WritableStream(sink), timeout: 50 }), ProcessTimeoutError);
  }
});

posixTest("echo shows the output and captures it, and our own stdout is never closed", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sh"],
    `const output = await T.run(["sh", "-c", "echo a; echo b >&2"], { echo: true });
    await T.run(["sh", "-c", "echo c"], { stdout: Deno.stdout.writable });
    const lines = await T.runLines(["sh", "-c", "echo d"], { echo: true }).text().toArray();
    console.log(JSON.stringify([output.stdout, output.stderr, lines]));`,
  );
  assertEquals([stdout, stderr], ['a\nc\nd\n["a\\n","b\\n",["d"]]\n', "b\n"]);
});

posixTest("a timeout keeps the output so far, and what the child wrote as it was ended", async () => {
  const script = sh("trap 'echo last; exit' TERM; echo first; while :; do sleep 0.02; done");
  assertEquals(text((await failure(() => run(script, { timeout: 300 }))).stdoutBytes), "first\nlast\n");
});
