import { assert, assertEquals } from "@std/assert";
import { ByteLog } from "../../process/_stdio/byte_log.ts";
import { ByteQueue, Tail } from "../../process/_stdio/byte_queue.ts";
import { pipe, Process, run, runLines, type RunLinesOptions, type Runnable } from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { delay, failure, linuxTest, MIB, posixTest, sh, spies, text } from "./support.ts";

const CALLS = [run, (command: Runnable, options: RunLinesOptions) => runLines(command, options).forEach(() => {})];

posixTest("every failure releases the input and the streams that were handed over", async () => {
  const cases: [Runnable, object][] = [
    ["no-such-program", {}],
    [pipe("cat", "no-such-program"), {}],
    ['cat "', {}],
    ["cat", { timeout: -1 }],
    ["cat", { check: "no" }],
    ["cat", { encoding: "no" }],
    ["cat", { echo: 1 }],
    ["cat", { preventClose: 1 }],
    ["cat", { stdout: "file.txt" }],
    ["cat", { signal: AbortSignal.abort() }],
    ["cat", { timeout: 10 }],
    ["false", {}],
  ];
  for (const call of CALLS) {
    for (const [command, options] of call === run ? cases : [...cases, ["cat", { newline: "no" }] as const]) {
      const { input, sink, seen } = spies();
      const error = await failure(() => call(command, { input, stderr: sink, ...options as object }));
      await delay(1);
      const wasCutShort = /^(ProcessCreate|ProcessTimeout|Abort)Error$/.test(error.name);
      const expected = wasCutShort ? [true, false, error] : [true, true, undefined];
      assertEquals([seen.cancelled, seen.closed, seen.aborted], expected, `${command} ${JSON.stringify(options)}`);
    }
    const { sink, seen } = spies();
    await failure(() => call("cat", { input: 5 as never, stdout: sink }));
    await delay(1);
    assert(seen.closed);
  }
});

posixTest("a finished call stops listening to its signal", async () => {
  const { signal } = new AbortController();
  let listeners = 0;
  signal.addEventListener = () => void listeners++;
  signal.removeEventListener = () => void listeners--;
  const child = new Process("true", { signal }).execute();
  assertEquals(listeners, 1);
  await child.wait();
  for (const call of CALLS) await call("true", { signal });
  assertEquals(listeners, 0);
});

linuxTest("calls that are cut short at any moment leave no descriptor or child", async () => {
  const descriptors = () => [...Deno.readDirSync("/proc/self/fd")].length;
  const children = () =>
    text(new Deno.Command("pgrep", { args: ["-P", `${Deno.pid}`] }).outputSync().stdout).split("\n").length;
  const commands = ["yes", "cat", "true", "false", sh("exec yes >&2"), sh("exec sleep 600"), "head -c 100000"];
  const random = new Random(4);
  await run("true");
  const before = [descriptors(), children()];
  for (let round = 0; round < 150; round++) {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), random.int(0, 15));
    const options = {
      signal: controller.signal,
      timeout: random.pick([undefined, random.int(0, 15)]),
      redirect: random.pick([7, 23]),
      maxBuffer: random.pick([10, MIB]),
    };
    const stages = Array.from({ length: random.int(1, 3) }, () => random.pick(commands));
    try {
      if (round % 3 === 2) {
        await using child = new Process(stages[0], options).execute();
        await random.pick([() => child.wait(), () => child.kill(), () => child.lines().forEach(() => {})])();
      } else {
        const { input, sink } = spies(random.pick([undefined, new Uint8Array(1000)]));
        await CALLS[round % 3](pipe(...stages), { ...options, input, stdout: random.pick([undefined, sink]) });
      }
    } catch (error) {
      assert(/^(Abort|ProcessFailed|ProcessTimeout)Error$/.test((error as Error).name), Deno.inspect(error));
    }
    clearTimeout(timer);
    await delay(1);
    assertEquals([descriptors(), children()], before, `round ${round}: ${pipe(...stages)}`);
  }
});

Deno.test("the queue and the tail hold the same bytes as a plain array", () => {
  const random = new Random(5);
  const queue = new ByteQueue();
  const tail = new Tail();
  let all = "";
  let taken = "";
  for (let step = 0; step < 300; step++) {
    const piece = `${step},`.repeat(random.pick([0, 1, 50, 3000, 9000]));
    all += piece;
    queue.push(new TextEncoder().encode(piece));
    tail.push(new TextEncoder().encode(piece));
    if (queue.length > 0 && random.int(0, 4) === 0) {
      taken += text(random.int(0, 5) ? queue.takeBlock() : queue.takeAll());
    }
    assertEquals(queue.length, all.length - taken.length);
    assert(text(tail.copy()) === all.slice(-16 * 1024));
    assert(text(tail.copy(all.length - piece.length)) === piece.slice(-16 * 1024));
  }
  assert(taken + text(queue.takeAll()) === all);
});

Deno.test("the log holds the same bytes as a plain array, from any offset that it keeps", () => {
  const random = new Random(6);
  const log = new ByteLog();
  let all = "";
  for (let step = 0; step < 300; step++) {
    const piece = `${step},`.repeat(random.pick([0, 1, 50, 3000, 70_000]));
    all += piece;
    log.push(new TextEncoder().encode(piece));
    const kept = random.int(log.start, log.end);
    log.dropBefore(kept);
    assert(log.start <= kept && log.start > kept - MIB);
    const to = random.int(kept, all.length);
    assert(text(log.copy(kept, to)) === all.slice(kept, to));
  }
});
