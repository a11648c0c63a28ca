// Reads a command's lines in one way, and prints the outcome, the time taken and this process's peak memory.
import { Lines } from "../../io/mod.ts";
import { tandaContenders } from "../line_work.ts";
import { costSince } from "./peak.ts";

const [way, program, ...args] = Deno.args;
const start = performance.now();
const open = (): Lines =>
  new Lines(new Deno.Command(program, { args, stdout: "piped", stderr: "null" }).spawn().stdout);
const outcome = await tandaContenders(open)[way]().then(([count]) => `${count} lines`, (error) => error.name);
console.log(`${outcome}, ${costSince(start)}`);
