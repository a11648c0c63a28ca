// How errors show a command and its output.
import { joinCommandLine } from "../_arguments/command_line.ts";
import type { Spec } from "../_arguments/spec.ts";
import { Tail } from "../_stdio/byte_queue.ts";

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

/** After a read this large the pipe may have been full, and what follows may have been written long before. */
const BACKED_UP_BYTES = 16 * 1024;

/** The ends of a command's two outputs, kept for an error to show. */
export class Printed {
  readonly stdout: Tail = new Tail();
  readonly stderr: Tail = new Tail();
  #isStdoutLast = false;
  #wasBackedUp = false;

  /** Whether stdout is known to have been written after the last of stderr. */
  get isStdoutLast(): boolean {
    return this.#isStdoutLast;
  }

  push(name: "stdout" | "stderr", chunk: Uint8Array): void {
    this[name].push(chunk);
    if (name === "stderr") this.#isStdoutLast = false;
    else if (!this.#wasBackedUp) this.#isStdoutLast = true;
    if (name === "stdout") this.#wasBackedUp = chunk.length >= BACKED_UP_BYTES;
  }

  /** Takes stdout that is read at another's pace, so that its arrival says nothing of when it was written. */
  pushData(chunk: Uint8Array): void {
    this.stdout.push(chunk);
  }

  text(encoding?: string): string {
    return lastPrinted(this.stdout.copy(), this.stderr.copy(), { encoding, isStdoutLast: this.#isStdoutLast });
  }
}
