// The cost of running a short command, and the memory and descriptors that long or many runs hold.
import { fileURLToPath } from "node:url";
import $ from "dax";
import { execa } from "execa";
import { x } from "tinyexec";
import { Process, Redirect, run, runLines, runSync } from "../process/mod.ts";
import { race, report } from "./harness.ts";

const RUNS = 10;
const ROUNDS = 200;
const decoder = new TextDecoder();
// By its path, since dax has an `echo` of its own that starts no process.
const ECHO = "/bin/echo";
const raw = (): Deno.Command => new Deno.Command(ECHO, { args: ["hello"], stdin: "null" });

function repeated(ways: Record<string, () => string | Promise<string>>): Record<string, () => Promise<string>> {
  return Object.fromEntries(
    Object.entries(ways).map(([name, way]) => [name, async () => {
      let all = "";
      for (let i = 0; i < RUNS; i++) all += (await way()).trim();
      return all;
    }]),
  );
}

const timings = await race(
  repeated({
    "Deno.Command.output()": async () => decoder.decode((await raw().output()).stdout),
    "run": async () => (await run([ECHO, "hello"])).stdout,
    "tinyexec": async () => (await x(ECHO, ["hello"])).stdout,
    "dax": async () => (await $`${ECHO} hello`.quiet()).stdout,
    "execa": async () => (await execa(ECHO, ["hello"])).stdout,
  }),
  ROUNDS,
);
report(`Running echo and capturing it, ${RUNS} times`, timings, ["Deno.Command.output()"]);
console.log(`  run costs ${(timings["run"] / timings["Deno.Command.output()"]).toFixed(2)}× Deno.Command.output()`);

report(
  `What the other ways and options cost, ${RUNS} times`,
  await race(
    repeated({
      "run": async () => (await run([ECHO, "hello"])).stdout,
      "runLines": async () => (await runLines([ECHO, "hello"]).text().toArray())[0],
      "Process": async () => {
        await using child = new Process([ECHO, "hello"]).execute();
        return await new Response(child.stdout).text();
      },
      "run, merged": async () =>
        (await run([ECHO, "hello"], { redirect: Redirect.All | Redirect.ErrorToOutput })).stdout,
      "run, killTree": async () => (await run([ECHO, "hello"], { killTree: true })).stdout,
      "Deno.Command.outputSync()": () => decoder.decode(raw().outputSync().stdout),
      "runSync": () => runSync([ECHO, "hello"]).stdout,
      "runSync, timeout": () => runSync([ECHO, "hello"], { timeout: 60_000 }).stdout,
    }),
    21,
  ),
  ["run"],
);

console.log("\nEach in a process of its own");
const script = fileURLToPath(import.meta.resolve("./process_load.ts"));
for (const load of ["pipeline", "stderr of runLines", "stderr of Process", "descriptors", "trees", "timeouts"]) {
  console.log(`  ${(await run([Deno.execPath(), "run", "-A", script, load])).stdout.trim()}`);
}
