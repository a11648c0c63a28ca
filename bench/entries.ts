// Log against a loop of findTime, and a search by bisection against a full pass.
import { fileURLToPath } from "node:url";
import { Lines, openLines } from "../io/mod.ts";
import { Log, type LogOptions } from "../log/mod.ts";
import { run } from "../process/mod.ts";
import { findTime, parseTime, Time, TimeZone } from "../time/mod.ts";
import { type Contender, race, report } from "./harness.ts";
import { pipeInput } from "./line_peers.ts";
import { useEveryReader } from "./line_work.ts";
import { LOG_LINES, tenTimes, writeLog } from "./log.ts";
import { FORMATS, LOG_END } from "./log_formats.ts";

const HOUR_MILLIS = 3_600_000;
const options = { zone: TimeZone.get("UTC"), now: parseTime(LOG_END) };

/** Both kinds of contender return the number of times and their sum, counted from the log's end to stay exact. */
const END_MILLIS = options.now.epochMillis;
const byLog = (open: () => Log): Contender => async () => {
  let count = 0, sum = 0;
  await open().forEach(({ time }) => {
    count++;
    sum += Math.floor((END_MILLIS - time.epochMillis) / 1000);
  });
  return [count, sum];
};
const byFindTime = (open: () => Lines): Contender => async () => {
  let count = 0, sum = 0;
  await open().forEach((line) => {
    count++;
    sum += Math.floor((END_MILLIS - findTime(line, options)!.epochMillis) / 1000);
  });
  return [count, sum];
};

await useEveryReader();
for (const make of Object.values(FORMATS)) {
  using log = writeLog(20_000, make);
  const soon = { ...options, now: parseTime("2023-12-01T00:00:00Z") };
  await Log.merge([Log.open(log.path, soon), Log.open(log.path, { ...soon, include: "queue" })]).forEach(() => {});
  for await (const { content } of new Log(Deno.readFileSync(log.path), soon)) findTime(content, soon);
}

for (const [format, make] of Object.entries(FORMATS)) {
  using log = writeLog(LOG_LINES, make);
  const inputs: Record<string, [() => Log, () => Lines]> = {
    "from a file": [() => Log.open(log.path, options), () => openLines(log.path)],
  };
  if (format === "ISO 8601") {
    const { web } = pipeInput(log.path);
    inputs["through a pipe"] = [() => new Log(web(), options), () => new Lines(web())];
  }
  for (const [way, [openLog, openText]] of Object.entries(inputs)) {
    const contenders = { "Log.forEach": byLog(openLog), "Lines and findTime": byFindTime(openText) };
    report(`${format}, ${way}`, await race(contenders, 9), ["Lines and findTime"]);
  }
}

using small = writeLog();
using large = tenTimes(small.path);
const hour: LogOptions = { ...options, since: Time.from("2024-07-01T12:00:00Z") };
hour.until = Time.fromEpochMillis((hour.since as Time).epochMillis + HOUR_MILLIS);
report(
  "One hour of the log",
  await race({
    "sorted": byLog(() => Log.open(small.path, { ...hour, sorted: true })),
    "sorted, at ten times the size": byLog(() => Log.open(large.path, { ...hour, sorted: true })),
    "a full pass": byLog(() => Log.open(small.path, hour)),
  }, 15),
  ["a full pass"],
);

console.log("\nTime and peak memory, at one and ten times the size");
const program = fileURLToPath(import.meta.resolve("./programs/log_memory.ts"));
for (const [way, copies] of [["Log.open", 1], ["Log.merge of 200", 200]] as const) {
  using few = writeLog(LOG_LINES / 200);
  using many = writeLog(LOG_LINES / 20);
  for (const { path } of copies === 1 ? [small, large] : [few, many]) {
    const { stdout } = await run([Deno.execPath(), "run", "-A", program, ...Array(copies).fill(path)]);
    console.log(`  ${way}: ${stdout.trim()}`);
  }
}
