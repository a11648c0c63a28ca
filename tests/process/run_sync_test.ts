import { assert, assertEquals, assertFalse, assertInstanceOf, assertThrows } from "@std/assert";
import { ProcessCreateError, ProcessFailedError, ProcessTimeoutError, runSync } from "../../process/mod.ts";
import { bytes, delay, deno, failure, isAlive, MIB, posixTest, reap, sh, spies } from "./support.ts";

/** Without and with the worker that watches the child. */
const BOTH_WAYS = [{}, { timeout: 60_000 }];

Deno.test("runSync gives output and failures as run does", async () => {
  const command = deno("console.log(Deno.env.get('A')); console.error('why'); Deno.exit(2)");
  for (const options of BOTH_WAYS) {
    const error = await failure(() => runSync(command, { ...options, env: { A: "é" }, copyEnv: true }));
    assertInstanceOf(error, ProcessFailedError);
    assert(error.message.endsWith("exited with code 2\nwhy"));
    assertEquals([error.stdout, runSync(command, { ...options, check: false }).result.status], ["é\n", 2]);
    assertThrows(() => runSync("no-such-program", options), ProcessCreateError, "not found on PATH");
    assertThrows(() => runSync(command, { ...options, workDir: "no-such-dir" }), ProcessCreateError, '"no-such-dir"');
  }
});

posixTest("runSync takes 8 MiB of input, or none, or more than the child reads", () => {
  const input = "0123456é".repeat(MIB);
  assert(runSync("cat", { input }).stdout === input);
  assertEquals(runSync("cat", { input: [bytes("a"), bytes("b")] }).stdout, "ab");
  assertEquals(runSync("cat").stdout, "");
  assertEquals(runSync("head -c 1", { input }).stdout, "0");
});

posixTest("runSync times out though the child is stubborn and a grandchild holds the pipe", async () => {
  const error = await failure(() =>
    runSync(sh("trap '' TERM; sleep 600 & echo $!; wait"), { timeout: 200, grace: 50 })
  );
  reap(Number(error.stdout));
  assertInstanceOf(error, ProcessTimeoutError);
  assertEquals(error.result.signal, "SIGKILL");
});

posixTest("runSync ends a child that passes maxBuffer", async () => {
  const error = await failure(() => runSync(sh("echo $$; exec yes"), { maxBuffer: 1000 }));
  assert(error.message.includes("maxBuffer (1000 bytes)"));
  assertFalse(isAlive(parseInt(error.stdout)));
});

Deno.test("runSync refuses, and releases, what needs the event loop", async () => {
  const { input, sink, seen } = spies();
  assertThrows(() => runSync("cat", { input } as never), TypeError, "use run");
  assertThrows(() => runSync("cat", { stdout: sink } as never), TypeError, "stdout");
  assertThrows(() => runSync("cat", { signal: AbortSignal.abort(new URIError()) }), URIError);
  await delay(1);
  assert(seen.cancelled && seen.closed);
});
