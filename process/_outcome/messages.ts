// The wording that errors share.
import { joinCommandLine } from "../_arguments/command_line.ts";
import type { Spec } from "../_arguments/spec.ts";

const MAX_COMMAND_CHARACTERS = 300;
const MAX_STDERR_CHARACTERS = 2000;
const MAX_STDERR_LINES = 20;

/** A command or pipeline in backquotes, cut short if it is very long. */
export function quote(...stages: readonly Pick<Spec, "program" | "args">[]): string {
  const lines = stages.map(({ program, args }) => {
    const line = joinCommandLine([program, ...args]);
    return line.length > MAX_COMMAND_CHARACTERS ? `${line.slice(0, MAX_COMMAND_CHARACTERS).toWellFormed()}…` : line;
  });
  return `\`${lines.join(" | ")}\``;
}

/** `message`, and under it the last lines of `stderr`. */
export function withStderr(message: string, stderr: Uint8Array, encoding?: string): string {
  // No encoding takes more than 4 bytes for a character.
  const text = new TextDecoder(encoding).decode(stderr.subarray(-4 * MAX_STDERR_CHARACTERS)).trimEnd();
  if (text === "") return message;
  const end = text.slice(-MAX_STDERR_CHARACTERS).toWellFormed().split("\n").slice(-MAX_STDERR_LINES).join("\n");
  return `${message}\n${end.length < text.length ? "…" : ""}${end}`;
}

/** Each of `reports` is a quoted command and what became of it. `pipeline` is `null` for a single command. */
export function failed(pipeline: string | null, reports: readonly string[]): string {
  return pipeline === null ? `Command ${reports[0]}` : `Pipeline ${pipeline} failed: ${reports.join("\n")}`;
}

export function timedOut(command: string, timeoutMillis: number): string {
  return `Command ${command} timed out after ${timeoutMillis} ms`;
}

export function overflowed(command: string, stream: string, maxBuffer: number): string {
  return `Command ${command} wrote more than maxBuffer (${maxBuffer} bytes) to ${stream}: ` +
    "raise maxBuffer, or read the output as it arrives";
}
