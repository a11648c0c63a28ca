// Runs benchmark suites, each in a process of its own: `deno task bench [SUITE… | all] [--chart]`.
import { fileURLToPath } from "node:url";
import { Process, Redirect } from "../process/mod.ts";

const SUITES = [
  "lines",
  "shapes",
  "readers",
  "search",
  "files",
  "entries",
  "tally",
  "programs",
  "imports",
  "process",
  "time",
  "chrono",
  "fields",
];

const flags = Deno.args.filter((arg) => arg === "--chart");
const named = Deno.args.filter((arg) => arg !== "--chart");
const suites = named.includes("all") ? SUITES : named.length > 0 ? named : ["lines"];
if (suites.some((suite) => !SUITES.includes(suite))) {
  console.error(`Usage: deno task bench [${SUITES.join(" | ")} | all]… [--chart]`);
  Deno.exit(2);
}

console.log(`Deno ${Deno.version.deno}, ${Deno.build.target}, ${navigator.hardwareConcurrency} cores`);
for (const suite of suites) {
  const script = fileURLToPath(import.meta.resolve(`./${suite}.ts`));
  const command = [Deno.execPath(), "run", "-A", script, ...(suite === "lines" ? flags : [])];
  await using process = new Process(command, { redirect: Redirect.None }).execute();
  if (!(await process.wait()).success) Deno.exit(1);
}
