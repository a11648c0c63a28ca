// The main job: 3 million lines of about 80 bytes through a pipe. With --chart, it redraws docs/performance.svg.
import { Lines } from "../io/mod.ts";
import { Process, run, runLines } from "../process/mod.ts";
import { ratioChart } from "./chart.ts";
import { race, report } from "./harness.ts";
import { peerContenders, PEERS, pipeInput } from "./line_peers.ts";
import { tandaContenders, useEveryReader } from "./line_work.ts";
import { LOG_LINES, writeLog } from "./log.ts";

using log = writeLog();
const input = pipeInput(log.path);
await useEveryReader();

async function drain(): Promise<void> {
  const reader = input.web().getReader({ mode: "byob" });
  for (let view = new Uint8Array(64 * 1024);;) {
    const { value, done } = await reader.read(view);
    if (done) return;
    view = new Uint8Array(value.buffer);
  }
}

const ours = tandaContenders(() => new Lines(input.web()));
const ratios = report(
  `${LOG_LINES} lines, ${(Deno.statSync(log.path).size / 1e6).toFixed(0)} MB, through a pipe`,
  await race({ "bare drain of the pipe": drain, ...ours, ...peerContenders(input, (line) => line.length) }, 21),
  PEERS,
);
console.log(`  batches() is ${(ratios["batches()"] / ratios.forEach).toFixed(2)}× forEach`);
if (Deno.args.includes("--chart")) {
  const title = "3 million lines through a pipe: speed against the fastest peer";
  const chart = ratioChart(title, ratios, (name) => name in ours);
  Deno.writeTextFileSync(new URL("../docs/performance.svg", import.meta.url), chart);
}

report(
  "Counting the lines that include a word",
  await race({
    "Slice.includes": async () => {
      let count = 0, found = 0;
      await new Lines(input.web()).forEach((line) => {
        count++;
        if (line.includes("ERROR")) found++;
      });
      return [count, found];
    },
    "cat | grep -c": async () => {
      const { stdout } = await run(["sh", "-c", 'cat "$0" | grep -c ERROR', log.path]);
      return [LOG_LINES, Number(stdout)];
    },
    ...peerContenders(input, (line) => line.includes("ERROR") ? 1 : 0),
  }, 11),
  PEERS,
);

report(
  "forEach on a process's output",
  await race({
    "Lines on a raw pipe": ours.forEach,
    "runLines": tandaContenders(() => runLines(["cat", log.path])).forEach,
    "Process.lines()": async () => {
      await using cat = new Process(["cat", log.path]).execute();
      return await tandaContenders(() => cat.lines()).forEach();
    },
  }, 21),
  ["Lines on a raw pipe"],
);
