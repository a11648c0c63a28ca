import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { toFileUrl } from "@std/path";
import { toArrayBuffer, toText } from "@std/streams";
import { Process, ProcessCreateError, ProcessError, Reason, Redirect } from "../../process/mod.ts";
import { bytes, delay, deno, isAlive, MIB, posixTest, program, reap, sh, tempDir, until } from "./support.ts";

const zeros = (count: number) => `head -c ${count} /dev/zero`;

Deno.test("properties can be read, written and chained", () => {
  const child = new Process('tool -a "b c"');
  assertEquals([child.programName, child.args, child.env, child.copyEnv], ["tool", ["-a", "b c"], {}, true]);
  assertEquals([child.workDir, child.redirect, child.gui], [null, Redirect.All, false]);
  assertEquals([child.isRunning, child.pid, child.stdin, child.stdout, child.stderr], [false, -1, null, null, null]);
  const chained = child.setProgramName("x").setArgs(["y"]).setEnv({ A: "1" }).setCopyEnv(true).setWorkDir("dir")
    .setRedirect(Redirect.None).setGui(true);
  assertStrictEquals(chained, child);
  assertEquals([`${child}`, child.env, child.copyEnv], ["x y", { A: "1" }, true]);
  assertEquals([child.workDir, child.redirect, child.gui], ["dir", 0, true]);
  assertEquals(`${child.setArgs("ls", "-l", "a b")}`, 'ls -l "a b"');
});

Deno.test("a bad option is refused where it is given, by name", () => {
  const cases: [object, string][] = [
    [{ redirect: 8 }, "redirect"],
    [{ redirect: Redirect.ErrorToOutput | Redirect.OutputToError }, "both"],
    [{ timeout: -1 }, "timeout"],
    [{ timeout: NaN }, "timeout"],
    [{ grace: "soon" }, "grace"],
    [{ maxBuffer: -1 }, "maxBuffer"],
    [{ signal: "SIGTERM" }, "AbortSignal"],
    [{ workDir: new URL("https://example.com") }, "workDir"],
    [{ killTree: "yes" }, "killTree"],
    [{ cwd: "/" }, "use workDir"],
    [["-l"], "arguments go in the command"],
  ];
  for (const [options, word] of cases) assertThrows(() => new Process("ls", options), Error, word);
  for (const arg of [1, "a\0", "\ud800"]) assertThrows(() => new Process(["ls", arg as string]), TypeError, "argument");
});

Deno.test("a child can be talked to line by line", async () => {
  await using child = new Process(deno("await Deno.stdin.readable.pipeTo(Deno.stdout.writable)")).execute();
  const writer = child.stdin!.getWriter();
  const lines = child.lines();
  for (const word of ["one", "two"]) {
    await writer.write(bytes(`${word}\n`));
    assertEquals((await lines.readln())!.text(), word);
  }
  assert(child.isRunning && child.pid > 0);
  await writer.close();
  assertEquals(await lines.readln(), null);
  const result = await child.wait();
  assertEquals([result.reason, result.status, result.signal, result.success], [Reason.Exit, 0, null, true]);
  assert(result.elapsed.ticks > 0n);
  assertStrictEquals(await child.wait(), result);
  assertEquals([child.isRunning, child.pid], [false, -1]);
});

posixTest("only the redirected streams are pipes", async () => {
  for (let redirect = 0; redirect <= Redirect.All; redirect++) {
    await using child = new Process("true", { redirect }).execute();
    const piped = [child.stdout, child.stderr, child.stdin].map((stream) => stream !== null);
    assertEquals(piped, [1, 2, 4].map((flag) => (redirect & flag) !== 0));
  }
});

posixTest("wait() first, then every byte of 1 MiB is still there", async () => {
  const child = new Process(sh(`seq 200000; ${zeros(MIB)} >&2`)).execute();
  const askedForEarly = child.stdout!;
  assert((await child.wait()).success);
  assertEquals(await toText(askedForEarly), Array.from({ length: 200_000 }, (_, i) => `${i + 1}\n`).join(""));
  assertEquals((await toArrayBuffer(child.stderr!)).byteLength, MIB);
});

posixTest("an untouched stderr does not stall the reading of stdout, and is whole afterwards", async () => {
  const readers = [
    (p: Process) => p.lines().text().toArray(),
    async (p: Process) => [(await toText(p.stdout!)).trim()],
  ];
  for (const read of readers) {
    await using child = new Process(sh(`${zeros(MIB)} >&2; echo done`)).execute();
    assertEquals(await read(child), ["done"]);
    assertEquals((await toArrayBuffer(child.stderr!)).byteLength, MIB);
  }
});

posixTest("an untouched stdout does not stall writing to stdin", async () => {
  await using child = new Process("cat").execute();
  await ReadableStream.from([bytes("x\n".repeat(MIB))]).pipeTo(child.stdin!);
  let count = 0;
  await child.lines().forEach(() => count++);
  assertEquals(count, MIB);
});

posixTest("an untouched pipe does not stall a child while the caller does something else", async () => {
  await using child = new Process(sh(`${zeros(MIB)}; ${zeros(MIB)} >&2`)).execute();
  await until(() => !child.isRunning);
  for (const pipe of [child.stdout!, child.stderr!]) assertEquals((await toArrayBuffer(pipe)).byteLength, MIB);
});

posixTest("past the spool's limit the child goes on, and reading gives an error", async () => {
  await using child = new Process(sh(`${zeros(1001)} >&2; ${zeros(MIB)} >&2; echo the end >&2; ${zeros(1000)}`), {
    maxBuffer: 1000,
  })
    .execute();
  assert((await child.wait()).success);
  assertEquals((await toArrayBuffer(child.stdout!)).byteLength, 1000);
  const error = await assertRejects(() => toText(child.stderr!), ProcessError, "maxBuffer (1000 bytes)");
  assert((error as Error).message.endsWith("the end"));
});

posixTest("a pipe that the caller has taken keeps its backpressure, and has no limit", async () => {
  await using child = new Process(zeros(8 * MIB), { maxBuffer: 10 }).execute();
  const reader = child.stdout!.getReader({ mode: "byob" });
  const waiting = child.wait();
  await delay(100);
  assert(child.isRunning);
  let total = 0;
  for (let size = 1, read; !(read = await reader.read(new Uint8Array(size))).done; size = size * 7 % 100_003) {
    total += read.value.length;
  }
  assertEquals([total, (await waiting).success], [8 * MIB, true]);
});

posixTest("wait() closes a stdin that was never touched, and no other", async () => {
  assert((await new Process("cat").execute().wait()).success);
  await using child = new Process("cat").execute();
  await Promise.all([child.wait(), ReadableStream.from([bytes("kept")]).pipeTo(child.stdin!)]);
  assertEquals(await toText(child.stdout!), "kept");
});

posixTest("writing to a child that has stopped reading rejects, and its own status counts", async () => {
  await using child = new Process("head -c 1").execute();
  await assertRejects(() => child.stdin!.getWriter().write(new Uint8Array(MIB)), ProcessError, "broken pipe");
  assert((await child.wait()).success);
});

posixTest("exit 139 and a real SIGSEGV are told apart", async () => {
  const exit = await new Process(sh("exit 139")).execute().wait();
  const crash = await new Process(sh("ulimit -c 0; kill -SEGV $$")).execute().wait();
  assertEquals([exit.reason, exit.status, exit.signal, exit.exitCode], [Reason.Exit, 139, null, 139]);
  assertEquals([crash.reason, crash.status, crash.signal, crash.exitCode], [Reason.Signal, 11, "SIGSEGV", 139]);
  assertEquals(`${crash}`, "was killed by signal 11 (SIGSEGV)");
});

Deno.test("a Process runs again after it ended, with its new settings, and not before", async () => {
  using dir = tempDir();
  await using child = new Process(deno("console.log(Deno.cwd())")).execute();
  assertThrows(() => child.execute(), ProcessCreateError, "already running");
  await child.wait();
  const earlier = child.stdout!;
  child.setWorkDir(toFileUrl(dir.path)).execute();
  assertEquals([await toText(earlier), await toText(child.stdout!)], [`${Deno.cwd()}\n`, `${dir.path}\n`]);
  await child.close();
  assertEquals(child.stdout, null);
  assert((await child.execute().wait()).success);
});

posixTest("close() ends the child and releases pipes in any state", async () => {
  const uses = [
    () => {},
    (child: Process) => [child.stdin!.getWriter(), child.stdout!.getReader(), child.stderr],
    (child: Process) => child.lines(),
    (child: Process) => child.lines().readln(),
    (child: Process) => child.stdout!.cancel(),
  ];
  for (const use of uses) {
    const child = new Process("yes").execute();
    const { pid } = child;
    await use(child);
    await Promise.all([child.close(), child.close()]);
    assert(!isAlive(pid));
  }
  await new Process().close();
});

posixTest("close() releases the pipes of earlier runs too", async () => {
  const server = new Process(sh("echo ready; exec sleep 600"));
  const first = server.execute().lines();
  await first.readln();
  await server.kill();
  await server.execute().close();
  await assertRejects(() => first.readln(), ProcessError, "closed");
});

posixTest("lines() after a reader that left early is an error, not an empty output", async () => {
  await using child = new Process("seq 5").execute();
  for await (const _ of child.lines()) break;
  assertThrows(() => child.lines(), TypeError, "left early");
});

posixTest("a reader that close() cuts short gets an error, not an early end", async () => {
  const child = new Process("seq 10000").execute();
  const lines = child.lines();
  await child.wait();
  await child.close();
  await assertRejects(() => lines.text().toArray(), ProcessError, "closed before its output ended");
});

posixTest("a reader that keeps up ends quietly on close(), though a descendant holds the pipe", async () => {
  const child = new Process(sh("sleep 600 & echo $!; echo $! >&2; wait")).execute();
  const lines = child.lines();
  const pid = (await lines.readln())!.text();
  const rest = Promise.all([lines.text().toArray(), toText(child.stderr!)]);
  await delay(20);
  await child.close();
  reap(Number(pid));
  assertEquals(await rest, [[], `${pid}\n`]);
});

posixTest("lines() says why there are none, and a rejected option leaves the pipe usable", async () => {
  assertThrows(() => new Process("ls").lines(), ProcessError, "execute()");
  await using inheriting = new Process("true", { redirect: Redirect.None }).execute();
  assertThrows(() => inheriting.lines(), ProcessError, "redirect");
  await using child = new Process("echo a").execute();
  assertThrows(() => child.lines({ encoding: "no" }), RangeError);
  const lines = child.lines();
  assertInstanceOf(assertThrows(() => child.lines()), TypeError);
  assertEquals(await lines.text().toArray(), ["a"]);
});

posixTest("a descendant that holds a pipe delays neither wait() nor our exit, and can still be read", async () => {
  const { stdout, code } = await program(
    ["--allow-run=sh"],
    `const daemon = new T.Process(["sh", "-c", "sleep 600 & echo $!"]).execute();
    console.log((await daemon.wait()).status, (await daemon.lines().readln()).text());
    const late = new T.Process(["sh", "-c", "(sleep 0.3; echo late) &"]).execute();
    await late.wait();
    const early = new T.Process(["sh", "-c", "(sleep 0.6; echo later) &"]).execute();
    const [lines, text] = [late.lines().text().toArray(), new Response(early.stdout).text()];
    console.log(await lines + await text);`,
  );
  const [, status, pid, rest] = stdout.match(/^(\d+) (\d+)\n(.*)\n+$/)!;
  reap(Number(pid));
  assertEquals([code, status, rest], [0, "0", "latelater"]);
});
