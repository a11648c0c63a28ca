// Puts one heavy load on the library, and prints the outcome, the time taken and this process's peak memory.
import { resourceUsage } from "node:process";
import { pipe, Process, run, runLines } from "../process/mod.ts";

const GIB = 1024 ** 3;
const RUNS = 5000;
const AT_ONCE = 500;
const FLOOD = ["sh", "-c", `head -c ${GIB} /dev/zero >&2; echo done`];

const LOADS: Record<string, () => Promise<string>> = {
  async "pipeline"() {
    let bytes = 0;
    const stdout = new WritableStream<Uint8Array>({ write: (chunk) => void (bytes += chunk.length) });
    await run(pipe(`head -c ${GIB} /dev/zero`, "cat", "cat"), { stdout });
    return `${bytes / GIB} GiB through three stages`;
  },
  async "stderr of runLines"() {
    return `1 GiB to the stderr of runLines: ${await runLines(FLOOD).text().toArray()}`;
  },
  async "stderr of Process"() {
    await using child = new Process(FLOOD).execute();
    return `1 GiB to the untouched stderr of a Process: ${await child.lines().text().toArray()}`;
  },
  async "descriptors"() {
    const count = (): number => [...Deno.readDirSync("/dev/fd")].length;
    const ways = [
      () => run("true"),
      () => run("cat", { input: "a" }),
      () => run("false").catch(() => {}),
      () => runLines("yes").close(),
      () => new Process("echo").execute().wait(),
    ];
    // Deno opens two sockets of its own once it has run for half a second.
    await run("sleep 1");
    const before = count();
    for (let i = 0; i < RUNS; i++) await ways[i % ways.length]();
    return `${RUNS} runs: ${before} descriptors open before, ${count()} after`;
  },
  async "trees"() {
    const controller = new AbortController();
    const options = { killTree: true, signal: controller.signal };
    const readers = Array.from({ length: AT_ONCE }, () => runLines(["sh", "-c", "sleep 600 & echo $!; wait"], options));
    const descendants = await Promise.all(readers.map(async (lines) => (await lines.readln())!.text()));
    const longestTurn = watchTurns();
    const startMillis = performance.now();
    controller.abort();
    const outcomes = await Promise.allSettled(readers.map((lines) => lines.result));
    const timing = `${(performance.now() - startMillis).toFixed(0)} ms, longest turn ${longestTurn().toFixed(0)} ms`;
    const { stdout } = await run(["ps", "-o", "stat=", "-p", descendants.join()], { check: false });
    if (/^[^Z\n]/m.test(stdout)) throw new Error("A descendant has survived");
    if (outcomes.some((outcome) => outcome.status !== "rejected" || outcome.reason !== controller.signal.reason)) {
      throw new Error("A run did not end with the abort");
    }
    return `${AT_ONCE} runs with killTree, aborted together in ${timing}; with their start`;
  },
  async "timeouts"() {
    const runs = Array.from({ length: AT_ONCE }, () => run("echo hi", { timeout: 500 }));
    const failed = (await Promise.allSettled(runs)).filter(({ status }) => status === "rejected");
    return `${runs.length} runs of echo at once with a timeout of 500 ms: ${failed.length} timed out`;
  },
};

/** Returns what stops watching, and gives the longest time for which a timer could not fire. */
function watchTurns(): () => number {
  let last = performance.now();
  let longest = 0;
  function note(): void {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  const timer = setInterval(note, 1);
  return () => {
    clearInterval(timer);
    note();
    return longest;
  };
}

const start = performance.now();
const outcome = await LOADS[Deno.args[0]]();
// On Linux, maxRSS starts at the size of the parent process.
const peakKib = Deno.build.os === "linux"
  ? Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1])
  : resourceUsage().maxRSS;
const megabytes = peakKib * 1024 / 1e6;
console.log(`${outcome}, ${(performance.now() - start).toFixed(0)} ms, peak ${megabytes.toFixed(0)} MB`);
