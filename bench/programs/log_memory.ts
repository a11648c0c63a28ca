// Reads one log, or a merge of several, and prints the count, the time taken and this process's peak memory.
import { Log } from "../../log/mod.ts";
import { costSince } from "./peak.ts";

const start = performance.now();
const logs = Deno.args.map((path) => Log.open(path));
const log = logs.length === 1 ? logs[0] : Log.merge(logs);
await log.forEach(() => {});
console.log(`${log.summary.entries} entries, ${costSince(start)}`);
