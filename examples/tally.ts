// Counts a log's lines by the time in each, and draws the result. Run `deno task tally --help`.
import { resolve } from "node:path";
import { Lines, type LinesOptions } from "../io/mod.ts";
import { runLines } from "../process/mod.ts";
import { type Arguments, HELP, parseArguments } from "./tally/arguments.ts";
import { chart, Progress } from "./tally/terminal.ts";
import { Tally } from "./tally/counts.ts";

// `deno task` runs from the project's root, and says here where it was called from.
const workDir = Deno.env.get("INIT_CWD") ?? ".";
// With log.showSignature set, git would also print the time of each signature.
const HISTORY = "git log --no-show-signature --format=%aI";

async function openFile(path: string, options: LinesOptions): Promise<Lines> {
  if (path === "-") return new Lines(Deno.stdin, options);
  const file = await Deno.open(resolve(workDir, path));
  if (!/\.gz$/i.test(path)) return new Lines(file, options);
  return new Lines((await import("./tally/gunzip.ts")).gunzip(file.readable), options);
}

async function main({ files, command, json, encoding, ...settings }: Arguments): Promise<void> {
  const tally = new Tally(settings);
  const options: LinesOptions = { encoding, newline: "any" };
  using progress = new Progress(() => tally.lines);

  if (files.length === 0) await tally.read(runLines(command ?? HISTORY, { ...options, workDir }));
  for (const path of files) {
    try {
      await tally.read(await openFile(path, options));
    } catch (error) {
      throw new Error(`${path}: ${error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message}`);
    }
  }

  const counts = tally.counts();
  progress.stop();
  console.log(json ? JSON.stringify(Object.fromEntries(counts)) : chart(counts));
  for (const note of tally.notes()) console.error(`tally: ${note}`);
}

try {
  const args = parseArguments(Deno.args);
  if (args === "help") console.log(HELP);
  else await main(args);
} catch (error) {
  console.error(`tally: ${(error as Error).message.replace(/; set (order|zone) to/, "; set --$1 to")}`);
  Deno.exitCode = 1;
}
