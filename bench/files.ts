// What openLines adds: reading a whole file, gzip, the last lines, and following.
import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
import { cpuUsage } from "node:process";
import { Lines, openLines } from "../io/mod.ts";
import { run, runLines } from "../process/mod.ts";
import { median, race, report } from "./harness.ts";
import { fileInput, type Input, peerContenders, PEERS } from "./line_peers.ts";
import { tandaContenders, useEveryReader } from "./line_work.ts";
import { writeLog } from "./log.ts";

const LARGE_BYTES = 2e9;
const IDLE_MILLIS = 5000;
const sleep = (millis: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, millis));
const weigh = (line: string): number => line.length;

using log = writeLog(1_000_000);
await useEveryReader();

report(
  "1,000,000 lines from a file, with forEach",
  await race({
    "openLines": tandaContenders(() => openLines(log.path)).forEach,
    "Lines on a Deno.FsFile": tandaContenders(() => new Lines(Deno.openSync(log.path))).forEach,
    ...peerContenders(fileInput(log.path), weigh),
  }, 9),
  PEERS,
);

using packed = writeLog(0);
await run(["gzip", "-c", log.path], { stdout: Deno.createSync(packed.path).writable });
const unpacking: Input = {
  web: () => Deno.openSync(packed.path).readable.pipeThrough(new DecompressionStream("gzip")),
  node: () => createReadStream(packed.path).pipe(createGunzip()),
};
report(
  "The same from a gzip file",
  await race({
    "openLines": tandaContenders(() => openLines(packed.path)).forEach,
    "runLines on gzip -dc": tandaContenders(() => runLines(["gzip", "-dc", packed.path])).forEach,
    ...peerContenders(unpacking, weigh),
  }, 5),
  PEERS,
);

// The large file is a hole and then the log, so it takes no time to write. Reading it through would take seconds.
using small = writeLog(1000);
using large = writeLog(0);
Deno.truncateSync(large.path, LARGE_BYTES);
Deno.writeFileSync(large.path, Deno.readFileSync(log.path), { append: true });
Deno.writeFileSync(large.path, Deno.readFileSync(small.path), { append: true });
const lastOf = (path: string) => async (): Promise<string[]> => {
  for (let call = 1; call < 200; call++) await openLines(path, { last: 100 }).text().toArray();
  return await openLines(path, { last: 100 }).text().toArray();
};
report("200 times last: 100", await race({ "of 80 KB": lastOf(small.path), "of 2 GB": lastOf(large.path) }, 11), [
  "of 80 KB",
]);

await using followed = openLines(small.path, { follow: true, last: 0 });
const cpuShare = async (): Promise<number> => {
  const before = cpuUsage();
  await sleep(IDLE_MILLIS);
  const { user, system } = cpuUsage(before);
  return (user + system) / (10 * IDLE_MILLIS);
};
let next = followed.readln();
// The collector is still at work on what the races left.
await sleep(IDLE_MILLIS);
console.log(`\nFollowing an idle file takes ${(await cpuShare()).toFixed(2)}% of a core`);

const delays = [];
for (let line = 0; line < 20; line++, next = followed.readln()) {
  await sleep(300 + 7 * line);
  const start = performance.now();
  Deno.writeTextFileSync(small.path, `line ${line}\n`, { append: true });
  if (!(await next)?.equals(`line ${line}`)) throw new Error(`Line ${line} did not come`);
  delays.push(performance.now() - start);
}
console.log(
  `A line written after a pause shows in ${median(delays).toFixed(0)} ms, and at most ${
    Math.max(...delays).toFixed(0)
  } ms`,
);
