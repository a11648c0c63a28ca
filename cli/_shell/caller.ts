import { explain } from "./messages.ts";
import { printError } from "./output.ts";
import { Status } from "./status.ts";

/** How a subcommand was started: as `tanda`, or as one of this repository's tasks. */
export interface Caller {
  /** What the user typed to start it. */
  usage: string;
  /** What its messages start with. */
  name: string;
  /** The folder that commands run in, if it is not ours. */
  workDir?: string;
  /** Turns a path as it was typed into one that we can open. */
  locate?(path: string): string;
}

/** Runs with the words after its name, and gives the exit status. */
export type Subcommand = (words: readonly string[], caller: Caller) => Promise<number>;

/** Runs a subcommand as the whole program. */
export async function runAs(caller: Caller, subcommand: Subcommand): Promise<never> {
  let status: number = Status.Failed;
  try {
    status = await subcommand(Deno.args, caller);
  } catch (error) {
    tell(caller, explain(error));
  }
  // A read of standard input cannot be cancelled, and would keep us waiting for input that nobody wants.
  Deno.exit(status);
}

/** Prints a note or an error. */
export function tell({ name }: Caller, message: string): void {
  printError(`${name}: ${message}`);
}
