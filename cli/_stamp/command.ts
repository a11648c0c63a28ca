import { StopWatch } from "../../time/mod.ts";
import { answersAtOnce, unknownOption } from "../_shell/arguments.ts";
import { type Caller, tell } from "../_shell/caller.ts";
import { printError } from "../_shell/output.ts";
import { SIGNAL_STATUS, Status } from "../_shell/status.ts";
import { seconds, Stamper } from "./stamper.ts";

type Signal = keyof typeof SIGNAL_STATUS;

function help({ usage }: Caller, canFilter: boolean): string {
  return `Usage: ${usage} -- COMMAND [ARGUMENT…]${canFilter ? `\n       COMMAND | ${usage}` : ""}

Runs the command with stderr merged into stdout. Prints each line as it arrives,
with its time and the gap since the line before. Then lists the slowest gaps on
stderr, and exits with the command's status.${
    canFilter ? "\n\nWith no command, it does the same for the lines of standard input." : ""
  }`;
}

/** @param canFilter Whether it reads standard input when it is given no command. */
export async function stamp(words: readonly string[], caller: Caller, canFilter = true): Promise<number> {
  const command = words[0] === "--" ? words.slice(1) : words;
  if (answersAtOnce(command[0], help(caller, canFilter))) return Status.Done;
  if (words.length === 1 && words[0] === "-") return await stampInput();
  if (command === words && words[0]?.startsWith("-")) throw unknownOption(words[0]);
  if (command.length > 0) return await stampCommand(command, caller);
  if (canFilter && !Deno.stdin.isTerminal()) return await stampInput();
  printError(help(caller, canFilter));
  return Status.NothingToDo;
}

async function stampCommand(command: readonly string[], caller: Caller): Promise<number> {
  const { Process, ProcessError, Redirect } = await import("../../process/mod.ts");
  const stamper = new Stamper();
  let isInterrupted = false;
  try {
    const redirect = Redirect.Output | Redirect.ErrorToOutput;
    await using child = new Process(command, { redirect, workDir: caller.workDir });
    // Ctrl-C ends the command, and the summary is still printed.
    onSignal((signal) => {
      isInterrupted = true;
      child.kill(signal).then(() => child.close());
    });
    const hasReader = await stamper.copy(child.execute().stdout!).catch((error) => {
      // Something that the command started may hold its output open after it was ended.
      if (!isInterrupted) throw error;
      return true;
    });
    if (!hasReader) return Status.BrokenPipe;
    const result = await child.wait();
    stamper.finish(`${child.programName} ${result} in ${seconds(result.elapsed)}`);
    return result.exitCode;
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    tell(caller, error.message);
    return Status.CannotStart;
  }
}

async function stampInput(): Promise<number> {
  const stamper = new Stamper(), watch = new StopWatch();
  const status = await Promise.race([
    new Promise<Signal>(onSignal).then((signal) => SIGNAL_STATUS[signal]),
    stamper.copy(Deno.stdin.readable).then((hasReader) => hasReader ? Status.Done : Status.BrokenPipe),
  ]);
  if (status === Status.BrokenPipe) return status;
  stamper.finish(`${status === Status.Done ? "the input ended" : "interrupted"} after ${seconds(watch.elapsed)}`);
  return status;
}

function onSignal(listener: (signal: Signal) => void): void {
  const signals: Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, () => listener(signal));
}
