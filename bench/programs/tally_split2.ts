// `tally --by day --zone UTC --json -- cat FILE`, written with split2 and Date.
import { spawn } from "node:child_process";
import split2 from "split2";

const DAY_MILLIS = 86_400_000;
const days = new Map<number, number>();

spawn("cat", Deno.args, { stdio: ["ignore", "pipe", "inherit"] }).stdout.pipe(split2())
  .on("data", (line: string) => {
    const day = Math.floor(Date.parse(line.slice(0, line.indexOf(" "))) / DAY_MILLIS);
    days.set(day, (days.get(day) ?? 0) + 1);
  })
  .on("end", () => {
    const named = [...days].map(([day, count]) => [new Date(day * DAY_MILLIS).toISOString().slice(0, 10), count]);
    console.log(JSON.stringify(Object.fromEntries(named)));
  });
