// `tally --by day --zone UTC --json -- cat FILE`, written with split2 and Date. It knows where a line's time is.
// "plain" makes a Date and a day's name for each line, as most scripts do. "tuned" makes neither.
import { spawn } from "node:child_process";
import split2 from "split2";

const DAY_MILLIS = 86_400_000;
const [style, path] = Deno.args;
const nameOf = (date: Date): string => date.toISOString().slice(0, 10);
const dayOf = style === "plain"
  ? (stamp: string): string => nameOf(new Date(stamp))
  : (stamp: string): number => Math.floor(Date.parse(stamp) / DAY_MILLIS);
const days = new Map<string | number, number>();

spawn("cat", [path], { stdio: ["ignore", "pipe", "inherit"] }).stdout.pipe(split2())
  .on("data", (line: string) => {
    const day = dayOf(line.slice(0, line.indexOf(" ")));
    days.set(day, (days.get(day) ?? 0) + 1);
  })
  .on("end", () => {
    const named = [...days].map(([day, n]) => [typeof day === "string" ? day : nameOf(new Date(day * DAY_MILLIS)), n]);
    console.log(JSON.stringify(Object.fromEntries(named)));
  });
