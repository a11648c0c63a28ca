/**
 * The `tanda` command: `tally` charts a log by time, `log` prints logs merged by time, and `stamp` times each line of
 * a command's output. It is a program to run, and exports nothing.
 *
 * ```sh
 * deno install --global --no-config --name tanda --allow-read --allow-run cli/mod.ts
 * tanda tally --by auto app.log
 * ```
 *
 * @module
 */

import { runAs, type Subcommand } from "./_shell/caller.ts";
import { print, printError } from "./_shell/output.ts";
import { Status } from "./_shell/status.ts";
import { VERSION } from "./_shell/version.ts";

const HELP = `Reads logs by their times, and times commands.

Usage:
  tanda tally [OPTION…] [FILE… | - | -- COMMAND…]   chart a log by time
  tanda log   [OPTION…] [FILE… | - | -- COMMAND…]   print logs, merged by time
  tanda stamp [-- COMMAND…]                         time each line of output

Each takes --help. tanda --version prints the version.`;

const SUBCOMMANDS = new Map<string, () => Promise<Subcommand>>([
  ["tally", async () => (await import("./_tally/command.ts")).tally],
  ["log", async () => (await import("./_log/command.ts")).log],
  ["stamp", async () => (await import("./_stamp/command.ts")).stamp],
]);

async function tanda([first, ...rest]: readonly string[]): Promise<number> {
  if (first === "help" && rest.length > 0) return await tanda([rest[0], "--help"]);
  const load = SUBCOMMANDS.get(first);
  if (load !== undefined) return await (await load())(rest, { usage: `tanda ${first}`, name: "tanda" });
  if (first === "--version") print(VERSION);
  else if (["--help", "-h", "help"].includes(first)) print(HELP);
  else {
    const names = [...SUBCOMMANDS.keys()].join(", ");
    printError(first === undefined ? HELP : `tanda: ${JSON.stringify(first)} is not one of ${names}; see --help`);
    return Status.NothingToDo;
  }
  return Status.Done;
}

if (import.meta.main) await runAs({ usage: "tanda", name: "tanda" }, tanda);
