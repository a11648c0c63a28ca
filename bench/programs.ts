// What only a whole process shows: tally against its peers, and peak memory.
import { fileURLToPath } from "node:url";
import { run } from "../process/mod.ts";
import { race, report } from "./harness.ts";
import { writeLog } from "./log.ts";

const here = (path: string): string => fileURLToPath(import.meta.resolve(path));
const deno = async (script: string, ...args: string[]): Promise<string> =>
  (await run([Deno.execPath(), "run", "-A", here(script), ...args])).stdout;
const shell = async (script: string, path: string): Promise<string[][]> =>
  (await run(["sh", "-c", script, path])).stdout.trim().split("\n").map((line) => line.trim().split(" "));

using log = writeLog();

const tally = ["--by", "day", "--zone", "UTC", "--json", "--", "cat", log.path];
const asCounts = (rows: string[][]): unknown => Object.fromEntries(rows.map(([count, day]) => [day, Number(count)]));
const AWK = `cat "$0" | awk '{ n[substr($0, 1, 10)]++ } END { for (day in n) print n[day], day }' | sort -k2`;
report(
  "tally --by day of a pipe, as a whole process",
  await race({
    "tally": async () => JSON.parse(await deno("../cli/mod.ts", "tally", ...tally)),
    "split2 and Date, plain": async () => JSON.parse(await deno("./programs/tally_split2.ts", "plain", log.path)),
    "split2 and Date, tuned": async () => JSON.parse(await deno("./programs/tally_split2.ts", "tuned", log.path)),
    "awk": async () => asCounts(await shell(AWK, log.path)),
    "cut | sort | uniq -c": async () => asCounts(await shell('cut -c1-10 "$0" | LC_ALL=C sort | uniq -c', log.path)),
  }, 9),
  ["split2 and Date, tuned"],
);

console.log("\nTime and peak memory, at one and ten times the input");
for (const way of ["forEach", "for await", "for await over text()"]) {
  for (const times of [1, 10]) {
    const measured = await deno("./programs/peak_memory.ts", way, "cat", ...Array(times).fill(log.path));
    console.log(`  ${way}: ${measured.trim()}`);
  }
}
console.log(`  an endless line: ${(await deno("./programs/peak_memory.ts", "forEach", "cat", "/dev/zero")).trim()}`);
