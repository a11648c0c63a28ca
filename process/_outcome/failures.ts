// The one place that builds the error for a command that started and then went wrong.
import { describe } from "../../_common/describe.ts";
import { TimeSpan } from "../../time/time_span.ts";
import { systemErrorNumber } from "../_spawn/deno_errors.ts";
import {
  ProcessError,
  ProcessFailedError,
  ProcessKillError,
  ProcessTimeoutError,
  ProcessWaitError,
} from "../errors.ts";
import type { Output } from "../output.ts";
import { Reason, Result } from "../result.ts";
import { lastPrinted } from "./messages.ts";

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

/** `held` is `null` if the command was still running, and otherwise names the outputs that a descendant kept open. */
export function timeoutFailure(
  subject: Subject,
  timeoutMillis: number,
  output: Output,
  held: readonly string[] | null,
): ProcessTimeoutError {
  const why = held?.length
    ? `a process that it started still holds its ${
      held.toSorted().reverse().join(" and ")
    } open; set linger to stop waiting for that`
    : "its output was not all taken by the stream or reader that it goes to";
  const what = `timed out after ${timeoutMillis} ms${held === null ? "" : `: it ${output.result}, but ${why}`}`;
  return new ProcessTimeoutError(`Command ${report(subject, what)}`, output);
}

/** For `waitFor`. Unless the `ending` of the wait is its exit, the command is still running. */
export function unseenFailure(
  subject: Subject,
  pattern: string,
  ending: "exit" | "closed" | { timeoutMillis: number },
  missedBytes: number,
  output: Output,
): ProcessFailedError {
  const doubt = missedBytes === 0 ? "" : `, unless it did in ${missedBytes} earlier bytes that were no longer kept`;
  if (typeof ending === "string") {
    const how = ending === "exit" ? output.result : "is still running, but its output was closed";
    return new ProcessFailedError(`Command ${report(subject, `${how} before it printed ${pattern}${doubt}`)}`, output);
  }
  const what = `did not print ${pattern} within ${ending.timeoutMillis} ms${doubt}`;
  return new ProcessTimeoutError(`Command ${report(subject, what)}`, output);
}

export function jsonFailure(command: string, output: Output, cause: unknown): ProcessFailedError {
  const start = output.stdout.trim() === "" ? "it printed nothing" : `its output starts ${describe(output.stdout)}`;
  const subject = { command, printed: lastPrinted(new Uint8Array(), output.stderrBytes) };
  const what = `${output.result.success ? "" : `${output.result} and `}did not print JSON: ${start}`;
  return new ProcessFailedError(`Command ${report(subject, what)}`, output, { cause });
}

export function ownOutputFailure(command: string, stream: string, cause: Error): ProcessError {
  const why = cause.name === "BrokenPipe" ? "is closed (broken pipe)" : `cannot be written (${cause.message})`;
  return new ProcessError(`Cannot show the output of ${command}: this program's ${stream} ${why}`, { cause });
}

export function closedOutputFailure(command: string): ProcessError {
  return new ProcessError(`Cannot read from ${command}: it was closed before its output ended`);
}

export function closedInputFailure(command: string): ProcessError {
  return new ProcessError(`Cannot write to ${command}: its input is closed (broken pipe)`);
}

export function killFailure(signal: string, target: string, cause: Error): ProcessKillError {
  return new ProcessKillError(`Cannot send ${signal} to ${target}: ${cause.message}`, { cause });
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
