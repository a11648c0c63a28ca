// Each way to fail reaches every party: readers, sinks, and whoever reads the message.
import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { toText } from "@std/streams";
import { pipe, Process, ProcessTimeoutError, Redirect, run, runLines, runSync } from "../../process/mod.ts";
import { delay, failure, isAlive, MIB, posixTest, reap, sh, spies, tempDir } from "./support.ts";

posixTest("a slow loop over Process.lines() stops amid its lines on an abort or timeout", async () => {
  for (const script of ["exec yes", "exec yes >&2", "seq 12000; exec sleep 600"]) {
    const from = script.endsWith("2") ? "stderr" : "stdout";
    for (const limit of ["signal", "timeout"]) {
      const controller = new AbortController();
      const options = limit === "signal" ? { signal: controller.signal } : { timeout: 100 };
      await using child = new Process(sh(script), options).execute();
      let count = 0;
      const error = await failure(async () => {
        for await (const _ of child.lines({ from })) {
          if (++count === 3) controller.abort();
          await delay(10);
        }
      });
      assertEquals([error.name, child.isRunning], [limit === "signal" ? "AbortError" : "ProcessTimeoutError", false]);
      assert(limit === "signal" ? count === 3 : count < 1000, `${count} lines`);
    }
  }
});

posixTest("an abort stops a loop over the lines of a child that has already ended", async () => {
  const controller = new AbortController();
  await using child = new Process("seq 5000", { signal: controller.signal }).execute();
  await child.wait();
  let count = 0;
  await assertRejects(() => child.lines().forEach(() => delay(++count).then(() => controller.abort())), DOMException);
  assertEquals(count, 1);
});

posixTest(
  "a stream whose output was cut short is aborted with the error, so that it cannot pass for whole",
  async () => {
    const input = () => new ReadableStream({ pull: (controller) => controller.error(new URIError()) });
    const cases: [string[], () => object][] = [
      [sh("echo a; exec sleep 600"), () => ({ timeout: 100 })],
      [sh("echo a; exec sleep 600"), () => ({ signal: AbortSignal.timeout(100) })],
      [sh("echo a; kill -KILL $$"), () => ({})],
      [["cat"], () => ({ input: input() })],
      [["no-such-program"], () => ({})],
    ];
    for (const [command, options] of cases) {
      for (const call of [run, (...args: Parameters<typeof run>) => runLines(...args).forEach(() => {})]) {
        const { readable, writable } = new TransformStream<Uint8Array>();
        const reading = failure(() => toText(readable));
        assertStrictEquals(await failure(() => call(command, { ...options(), stdout: writable })), await reading);
      }
    }
  },
);

posixTest("a stream that is kept open is not aborted, and a file keeps what was written", async () => {
  using dir = tempDir();
  const command = sh("echo a; echo b >&2; exec sleep 600");
  const { sink, seen } = spies();
  await assertRejects(() => run(command, { stdout: sink, preventClose: true, timeout: 50 }), ProcessTimeoutError);
  assertEquals([seen.closed, seen.aborted, sink.locked], [false, undefined, false]);
  const [stdout, { writable: stderr }] = ["out", "err"].map((name) => Deno.createSync(`${dir.path}/${name}`));
  await assertRejects(() => run(command, { stdout, stderr, timeout: 500 }), ProcessTimeoutError);
  assertEquals(["out", "err"].map((name) => Deno.readTextFileSync(`${dir.path}/${name}`)), ["a\n", "b\n"]);
});

posixTest("a message ends with the last that the command printed, on whichever output", async () => {
  const calls = [
    run,
    (command: string[], options: object) => runSync(command, options),
    (command: string[], options: object) => runLines(command, options).forEach(() => {}),
    (command: string[], options: object) => run(command, { ...options, stdout: spies().sink }),
    (command: string[], options: object) => run(pipe("true", command), options),
  ];
  const cases: [string, number][] = [
    ["seq 30000; echo no rule", Redirect.All],
    ["echo building; echo no rule >&2", Redirect.All | Redirect.ErrorToOutput],
  ];
  for (const call of calls) {
    for (const [script, redirect] of cases) {
      const { message } = await failure(() => call(sh(`${script}; exit 2`), { redirect }));
      assert(message.endsWith("\nno rule") && message.length < 500, message);
    }
  }
  const warned = sh("echo warning >&2; sleep 0.3; echo no rule; exit 2");
  assert((await failure(() => run(warned))).message.endsWith("code 2\nwarning\nno rule"));
  assert((await failure(() => runSync(warned, { input: "" }))).message.endsWith("code 2\nwarning\nno rule"));
  const stuck = new Process(sh("echo waiting; exec sleep 600"), { timeout: 500 }).execute();
  assert((await failure(() => stuck.wait())).message.endsWith("500 ms\nwaiting"));
  assert((await failure(() => run(sh("seq 1000 | gzip; exit 2")))).message.endsWith("code 2"));
});

const DAEMON = "sleep 600 & echo $!";

posixTest("a timeout while a daemon holds the pipe says that the command exited, and what holds on", async () => {
  const command = sh("sleep 600 >&- & echo $! >&2; exit 3");
  const options = { timeout: 500 };
  const ways = [
    () => run(command, options),
    () => runLines(command, options).forEach(() => {}),
    () => toText(new Process(command, options).execute().stderr!),
    () => runSync(command, options),
  ];
  for (const error of await Promise.all(ways.map(failure))) {
    reap(Number(error.stderr));
    assertInstanceOf(error, ProcessTimeoutError);
    const words = "it exited with code 3, but a process that it started still holds its stderr open; set linger";
    assert(error.message.includes(words), error.message);
  }
});

posixTest("with linger every call returns though a daemon holds the pipe, and leaves it running", async () => {
  for (const options of [{ linger: 0 }, { linger: "20ms", redirect: 23 }, { linger: "1h", timeout: 500 }]) {
    const pids = await Promise.all([
      run(sh(DAEMON), options).then(({ stdout }) => stdout),
      run(pipe(sh(DAEMON), "cat"), { ...options, timeout: undefined, linger: 0 }).then(({ stdout }) => stdout),
      runLines(sh(DAEMON), options).text().toArray(),
      toText(new Process(sh(DAEMON), options).execute().stdout!),
      runSync(sh(DAEMON), options).stdout,
    ]).then((outputs) => outputs.map(Number));
    const alive = pids.map(isAlive);
    pids.forEach(reap);
    assertFalse(alive.includes(false));
  }
});

posixTest("linger cuts off none of the command's own output, and none that comes in time", async () => {
  const script = sh(`sleep 600 & echo $! >&2; head -c ${MIB / 4} /dev/zero`);
  let count = 0;
  const stdout = new WritableStream<Uint8Array>({
    write: (chunk) => delay(80).then(() => void (count += chunk.length)),
  });
  reap(Number((await run(script, { stdout, linger: 0 })).stderr));
  assertEquals(count, MIB / 4);
  assertEquals((await run(sh("(sleep 0.2; echo late) &"), { linger: "1m" })).stdout, "late\n");
});

posixTest("linger ends the wait for a daemon that never stops writing", async () => {
  // It ends by itself, of SIGPIPE.
  for (const daemon of ["yes", "while echo y; do sleep 0.001; done"]) {
    assert((await run(sh(`${daemon} &`), { linger: 10, stdout: new WritableStream() })).result.success);
  }
});
