// How errors show a command and its output.
import { joinCommandLine } from "../_arguments/command_line.ts";
import type { Spec } from "../_arguments/spec.ts";

const MAX_COMMAND_CHARACTERS = 300;
const MAX_SHOWN_CHARACTERS = 2000;
const MAX_SHOWN_LINES = 20;
/** Text in another encoding has some bytes that do not decode. Packed data has about half. */
const MAX_UNDECODED_SHARE = 0.25;

/** A command or pipeline in backquotes, cut short if it is very long. */
export function quote(...stages: readonly Pick<Spec, "program" | "args">[]): string {
  const lines = stages.map(({ program, args }) => {
    const line = joinCommandLine([program, ...args]);
    return line.length > MAX_COMMAND_CHARACTERS ? `${line.slice(0, MAX_COMMAND_CHARACTERS).toWellFormed()}…` : line;
  });
  return `\`${lines.join(" | ")}\``;
}

/** The last lines of stderr, and then those of stdout if it has had the last word or the only one. */
export function lastPrinted(
  stdout: Uint8Array,
  stderr: Uint8Array,
  { encoding, isStdoutLast }: { encoding?: string; isStdoutLast?: boolean } = {},
): string {
  const complaint = lastLines(stderr, encoding);
  if (complaint !== "" && !isStdoutLast) return complaint;
  const rest = lastLines(stdout, encoding);
  const isBinary = rest.includes("\0") || rest.split("\ufffd").length - 1 > rest.length * MAX_UNDECODED_SHARE;
  return [complaint, isBinary ? "" : rest].filter((text) => text !== "").join("\n");
}

function lastLines(bytes: Uint8Array, encoding: string | undefined): string {
  // No encoding takes more than 4 bytes for a character.
  const text = new TextDecoder(encoding).decode(bytes.subarray(-4 * MAX_SHOWN_CHARACTERS)).trimEnd();
  const end = text.slice(-MAX_SHOWN_CHARACTERS).toWellFormed().split("\n").slice(-MAX_SHOWN_LINES).join("\n");
  return `${end.length < text.length ? "…" : ""}${end}`;
}
