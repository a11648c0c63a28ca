// The one place that builds the error for a command that started and then went wrong.
import { TimeSpan } from "../../time/time_span.ts";
import { systemErrorNumber } from "../_spawn/deno_errors.ts";
import { ProcessError, ProcessFailedError, ProcessTimeoutError, ProcessWaitError } from "../errors.ts";
import type { Output } from "../output.ts";
import { Reason, Result } from "../result.ts";

/** What an error says of a command. */
export interface Subject {
  /** The command or pipeline, as `quote` gives it. */
  command: string;
  /** The end of what it printed, as `lastPrinted` gives it. */
  printed: string;
}

export function exitFailure(subject: Subject, output: Output): ProcessFailedError {
  return new ProcessFailedError(`Command ${report(subject, `${output.result}`)}`, output);
}

/** `stages` are those that failed. */
export function pipelineFailure(
  pipeline: string,
  stages: readonly (Subject & { result: Result })[],
  output: Output,
): ProcessFailedError {
  const reports = stages.map((stage) => report(stage, `${stage.result}`));
  return new ProcessFailedError(`Pipeline ${pipeline} failed: ${reports.join("\n")}`, output);
}

export function timeoutFailure(subject: Subject, timeoutMillis: number, output: Output): ProcessTimeoutError {
  return new ProcessTimeoutError(`Command ${report(subject, `timed out after ${timeoutMillis} ms`)}`, output);
}

/** With no `output`, the command was left to run, and only its reader fails. */
export function overflowFailure(subject: Subject, stream: string, maxBuffer: number, output?: Output): ProcessError {
  const what = `wrote more than maxBuffer (${maxBuffer} bytes) to ${stream}: ` +
    "raise maxBuffer, or read the output as it arrives";
  const message = `Command ${report(subject, what)}`;
  return output ? new ProcessFailedError(message, output) : new ProcessError(message);
}

/** With no `cause`, the command was never started. */
export function waitFailure(command: string, cause: Error | null, elapsed = TimeSpan.zero): ProcessWaitError {
  const why = cause?.message ?? "it has not been started; call execute() first";
  const result = new Result(Reason.Error, systemErrorNumber(why) ?? -1, null, elapsed);
  return new ProcessWaitError(`Cannot wait for ${command}: ${why}`, result, cause ? { cause } : undefined);
}

function report({ command, printed }: Subject, what: string): string {
  return printed === "" ? `${command} ${what}` : `${command} ${what}\n${printed}`;
}
