// Reads a command's lines in one way, and prints the outcome, the time taken and this process's peak memory.
import { Lines } from "../../io/mod.ts";
import { tandaContenders } from "../line_work.ts";

const [way, program, ...args] = Deno.args;
const start = performance.now();
const open = (): Lines =>
  new Lines(new Deno.Command(program, { args, stdout: "piped", stderr: "null" }).spawn().stdout);
const outcome = await tandaContenders(open)[way]().then(([count]) => `${count} lines`, (error) => error.name);
// Linux's own count, as `maxRSS` starts from the peak of the process that started this one.
const megabytes = Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) * 1024 / 1e6;
console.log(`${outcome}, ${(performance.now() - start).toFixed(0)} ms, peak ${megabytes.toFixed(0)} MB`);
