// Hundreds of calls at once, in a busy program. Each child records what it really did, and every outcome must agree.
import { assert, assertEquals } from "@std/assert";
import * as T from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { block, delay, isAlive, linuxTest, ownChildren, sh, tempDir } from "./support.ts";

/** $1 is the file for its record, $2 the lines to print, $3 how to end, and $4 whether to start a descendant. */
const SCRIPT = `
if [ "$4" = tree ]; then env -i sleep 600 >&- 2>&- & echo "pid $!" >> "$1"; fi
echo "pid $$" >> "$1"
cat
seq "$2" || exit 99
echo "words of $2" >&2
[ "$3" = hang ] && exec sleep 600
echo "end $3" >> "$1"
[ "$3" = signal ] && kill -USR1 $$
exit "$3"`;
/** The most that a child takes to exit once it has recorded its end. */
const EXIT_MILLIS = 500;

const SHAPES = ["run", "runText", "runLines", "break", "pipeline", "sink", "Process", "waitFor"] as const;

interface Case {
  shape: typeof SHAPES[number];
  lines: number;
  end: "0" | "3" | "signal" | "hang";
  /** `spare` is a timeout that no command can reach. */
  limit: "none" | "spare" | "timeout" | "abort";
  limitMillis: number;
  startMillis: number;
  tree: boolean;
  input: string;
  record: string;
}

function makeCase(random: Random, record: string): Case {
  const end = random.pick(["0", "0", "0", "3", "signal", "hang"] as const);
  return {
    shape: random.pick(SHAPES),
    lines: random.pick([1, 1, 10, 1000, 40_000]),
    end,
    limit: random.pick(
      end === "hang" ? ["timeout", "abort"] as const : ["none", "spare", "spare", "timeout", "abort"] as const,
    ),
    limitMillis: random.pick([0, random.int(0, 50), random.int(0, 1500)]),
    startMillis: random.pick([0, random.int(0, 1000)]),
    tree: end === "hang" && random.int(0, 1) === 0,
    input: random.pick(["", "", "in\n", "in\n".repeat(30_000)]),
    record,
  };
}

/** Resolves with all of stdout, or with `null` if it left early. It throws for a failure, as `run` does. */
async function call(
  { shape, input, lines }: Case,
  command: string[],
  limits: T.ProcessOptions,
): Promise<string | null> {
  const options = { ...limits, input };
  switch (shape) {
    case "run":
      return (await T.run(command, options)).stdout;
    case "runText":
      return `${await T.runText(command, options)}\n`;
    case "runLines":
      return (await T.runLines(command, options).text().toArray()).map((line) => `${line}\n`).join("");
    case "break":
      for await (const _ of T.runLines(command, options)) break;
      return null;
    case "pipeline":
      return (await T.run(T.pipe("cat", command, "cat"), options)).stdout;
    case "sink": {
      const { readable, writable } = new TransformStream<Uint8Array>();
      const [ran, read] = await Promise.allSettled([
        T.run(command, { ...options, stdout: writable }),
        new Response(readable).text(),
      ]);
      const isWhole = ran.status === "fulfilled" ||
        ran.reason.result?.status === 3 && ran.reason.name === "ProcessFailedError";
      if (isWhole) assertEquals(read.status, "fulfilled");
      // A limit can also pass while the stream is being closed, after all of the output.
      else assert(read.status === "rejected" || read.value.endsWith(`${lines}\n`));
      if (ran.status === "rejected") throw ran.reason;
      return (read as PromiseFulfilledResult<string>).value;
    }
    default: {
      await using child = new T.Process(command, limits).execute();
      const writing = new Response(input).body!.pipeTo(child.stdin!).catch(() => {});
      if (shape === "waitFor") await child.waitFor(`words of ${lines}`);
      const [text, result] = await Promise.all([new Response(child.stdout).text(), child.wait(), writing]);
      if (!result.success) throw Object.assign(new Error(`words of ${lines}`), { name: "ProcessFailedError", result });
      return text;
    }
  }
}

async function runAndCheck(each: Case): Promise<string> {
  await delay(each.startMillis);
  const controller = new AbortController();
  const timer = each.limit === "abort" ? setTimeout(() => controller.abort(), each.limitMillis) : undefined;
  const timeout = { none: undefined, abort: undefined, spare: 120_000, timeout: each.limitMillis }[each.limit];
  const command = sh(SCRIPT, each.record, `${each.lines}`, each.end, each.tree ? "tree" : "");
  const limits = { timeout, signal: controller.signal, killTree: each.tree };
  const dueMillis = Date.now() + each.limitMillis;
  const [outcome] = await Promise.allSettled([call(each, command, limits)]);
  clearTimeout(timer);

  const record = Deno.readTextFileSync(each.record);
  const where = `${JSON.stringify({ ...each, input: each.input.length })}\n${record}${
    Deno.inspect(outcome).slice(0, 900)
  }`;
  if (outcome.status === "fulfilled") {
    if (outcome.value === null) return "left";
    const expected = each.input + Array.from({ length: each.lines }, (_, i) => `${i + 1}\n`).join("");
    assert(record.endsWith("end 0\n") && outcome.value === expected, where);
    return "succeeded";
  }
  const { name, result, message } = outcome.reason;
  if (name === "AbortError") assert(controller.signal.aborted, where);
  else if (name === "ProcessTimeoutError") {
    // A later stage or a stream can be late by itself.
    const endedInTime = record.includes("end") && !["pipeline", "sink"].includes(each.shape) &&
      Deno.statSync(each.record).mtime!.getTime() + EXIT_MILLIS < dueMillis;
    assert(each.limit === "timeout" && !endedInTime, where);
  } else {
    assert(name === "ProcessFailedError" && record.endsWith(`end ${each.end}\n`), where);
    assertEquals(result.signal ?? `${result.status}`, each.end === "signal" ? "SIGUSR1" : each.end, where);
    assert(message.includes(`words of ${each.lines}`), where);
  }
  return name;
}

linuxTest(
  "300 calls at once in a busy program each report what their child did, and leave nothing behind",
  async () => {
    using dir = tempDir();
    const seed = Number(Deno.env.get("STRESS_SEED") ?? 12);
    const random = new Random(seed);
    const cases = Array.from({ length: 300 }, (_, index) => makeCase(random, `${dir.path}/${index}`));
    for (const { record } of cases) Deno.writeTextFileSync(record, "");
    const descriptors = () => [...Deno.readDirSync("/proc/self/fd")].length;
    // Deno opens two sockets of its own once it has run for half a second.
    await T.run("sleep 0.6");
    const before = descriptors();

    const busy = setInterval(() => block(random.pick([0, 0, 5, 20, 150])), 10);
    const outcomes = await Promise.allSettled(cases.map(runAndCheck));
    clearInterval(busy);

    const kinds = outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
    assertEquals([...new Set(kinds)].sort(), [
      "AbortError",
      "ProcessFailedError",
      "ProcessTimeoutError",
      "left",
      "succeeded",
    ]);
    assertEquals(ownChildren(), []);
    const pids = cases.filter(({ tree }) => tree).flatMap(({ record }) =>
      Deno.readTextFileSync(record).match(/(?<=pid )\d+/g) ?? []
    );
    assertEquals(pids.map(Number).filter(isAlive), []);
    // The sanitizers check timers and operations, and an unhandled rejection fails the test.
    assertEquals(descriptors(), before);
  },
);
