// The files, standard input or command that `tally` and `log` read.

import { Log, type LogOptions } from "../../log/mod.ts";
import type { Operands } from "../_shell/arguments.ts";
import type { Caller } from "../_shell/caller.ts";
import { SIGNAL_STATUS } from "../_shell/status.ts";

export interface Input {
  readonly name: string;
  /** Set for a regular file. */
  readonly file?: { path: string; size: number };
  readonly isMissing?: boolean;
  open(options: LogOptions, follow?: boolean): Log;
}

/** The inputs that were named, or else standard input, unless that is a terminal. Nothing is opened or started yet. */
export async function inputsOf({ files, command }: Operands, caller: Caller): Promise<Input[]> {
  if (command !== undefined) return [await commandInput(command, caller)];
  if (files.length === 0 && !Deno.stdin.isTerminal()) files = ["-"];
  return files.map((name) => name === "-" ? STANDARD_INPUT : fileInput(name, caller.locate?.(name) ?? name));
}

/** @throws {Error} If a file is not there, which is better said before the others have been read. */
export function refuseMissing(inputs: readonly Input[]): void {
  const missing = inputs.find(({ isMissing }) => isMissing);
  if (missing !== undefined) throw new Error(`${missing.name}: no such file`);
}

export const NO_INPUT = "give a file, a command after --, or a pipe to read; see --help";

const STANDARD_INPUT: Input = {
  name: "stdin",
  open: (options) => new Log(Deno.stdin.readable, { ...options, name: "stdin" }),
};

function fileInput(name: string, path: string): Input {
  const open: Input["open"] = (options, follow) => Log.open(path, { ...options, name, follow });
  try {
    const { isFile, size } = Deno.statSync(path);
    return { name, open, file: isFile ? { path, size } : undefined };
  } catch (error) {
    // Reading it explains any other error.
    return { name, open, isMissing: error instanceof Deno.errors.NotFound };
  }
}

async function commandInput(command: string[], { workDir }: Caller): Promise<Input> {
  const { outputOf } = await import("./command_output.ts");
  // An exit ends our children, and death by a signal does not. A terminal sends its signals to them as well, and a
  // listener for those would undo `nohup`.
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => Deno.exit(SIGNAL_STATUS.SIGTERM));
  const [name] = command;
  return { name, open: (options) => new Log(outputOf(command, workDir), { ...options, name }) };
}
