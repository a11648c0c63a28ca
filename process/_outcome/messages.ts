// How errors show a command and its output.
import { joinCommandLine } from "../_arguments/command_line.ts";
import type { Spec } from "../_arguments/spec.ts";

const MAX_COMMAND_CHARACTERS = 300;
const MAX_SHOWN_CHARACTERS = 2000;
const MAX_SHOWN_LINES = 20;

/** A command or pipeline in backquotes, cut short if it is very long. */
export function quote(...stages: readonly Pick<Spec, "program" | "args">[]): string {
  const lines = stages.map(({ program, args }) => {
    const line = joinCommandLine([program, ...args]);
    return line.length > MAX_COMMAND_CHARACTERS ? `${line.slice(0, MAX_COMMAND_CHARACTERS).toWellFormed()}…` : line;
  });
  return `\`${lines.join(" | ")}\``;
}

/** The last lines of an output, or "" if it has none. */
export function lastPrinted(bytes: Uint8Array, encoding?: string): string {
  // No encoding takes more than 4 bytes for a character.
  const text = new TextDecoder(encoding).decode(bytes.subarray(-4 * MAX_SHOWN_CHARACTERS)).trimEnd();
  const end = text.slice(-MAX_SHOWN_CHARACTERS).toWellFormed().split("\n").slice(-MAX_SHOWN_LINES).join("\n");
  return `${end.length < text.length ? "…" : ""}${end}`;
}
