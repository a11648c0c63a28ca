import type { ByteLog } from "./byte_log.ts";
import { LF } from "./whole_lines.ts";

const CR = 0x0d;
/** A longer line is searched in pieces that overlap by half. */
export const MAX_SEARCHED_BYTES = 1024 * 1024;

/** Colours and cursor moves, links and titles, the shorter escapes, and a byte order mark. Each may be unfinished. */
// deno-lint-ignore no-control-regex
const INVISIBLE = /\x1b(?:\[[0-?]*[ -/]*[@-~]?|[\]PX^_][^\x07\x1b\r\n]*\x07?|[ -/]*[0-~]?)|\ufeff/g;

/** A place in an output. */
export interface Position {
  /** The offset of a line's first byte. */
  lineStart: number;
  /** How many of the line's visible characters are behind us. */
  used: number;
}

export interface Found {
  match: RegExpExecArray;
  /** Where the next search starts. */
  next: Position;
  /** Whether its line has ended, so that no further byte can change the match. */
  isLineFinished: boolean;
}

/** Looks for a pattern in the lines of a growing output, as they appear on a terminal. LF, CRLF and CR end a line. */
export class LineSearch {
  /** How many bytes had been dropped from the log before they could be searched. */
  missedBytes = 0;
  readonly #log: ByteLog;
  readonly #pattern: RegExp;
  #lineStart: number;
  #used: number;

  /** `pattern` has no `g` flag, and is not shared. */
  constructor(log: ByteLog, pattern: RegExp, from: Position) {
    this.#log = log;
    this.#pattern = pattern;
    this.#lineStart = from.lineStart;
    this.#used = from.used;
  }

  /** The first match in what the log has now. Finished lines are searched only once. */
  find(): Found | null {
    const log = this.#log;
    if (this.#lineStart < log.start) {
      this.missedBytes += log.start - this.#lineStart;
      this.#moveTo(log.start);
    }
    while (this.#lineStart < log.end) {
      if (this.#isAmidCrLf()) this.#moveTo(this.#lineStart + 1);
      const bytes = log.copy(this.#lineStart, Math.min(log.end, this.#lineStart + MAX_SEARCHED_BYTES));
      const linesEnd = afterLastLineEnd(bytes);
      const isTooLong = linesEnd === 0 && bytes.length === MAX_SEARCHED_BYTES;
      if (linesEnd === 0 && !isTooLong) return this.#findInLine(visibleText(bytes), false);
      const found = isTooLong ? this.#findInLine(visibleText(bytes), true) : this.#findInLines(bytes, linesEnd);
      if (found) return found;
      this.#moveTo(this.#lineStart + (isTooLong ? MAX_SEARCHED_BYTES / 2 : linesEnd));
    }
    return null;
  }

  #moveTo(lineStart: number): void {
    this.#lineStart = lineStart;
    this.#used = 0;
  }

  #isAmidCrLf(): boolean {
    const offset = this.#lineStart;
    return offset > this.#log.start && this.#log.view(offset)[0] === LF && this.#log.view(offset - 1)[0] === CR;
  }

  #findInLines(bytes: Uint8Array, linesEnd: number): Found | null {
    const lines = decode(bytes.subarray(0, linesEnd)).split(/\r\n?|\n/);
    for (let index = 0; index < lines.length - 1; index++) {
      const found = this.#findInLine(lines[index].replace(INVISIBLE, ""), true);
      if (found) {
        found.next.lineStart += startOfLine(bytes, index);
        return found;
      }
      this.#used = 0;
    }
    return null;
  }

  #findInLine(line: string, isLineFinished: boolean): Found | null {
    const rest = line.slice(this.#used);
    // Only a line that is finished and was empty all along counts as an empty line.
    if (rest === "" && (this.#used > 0 || !isLineFinished)) return null;
    this.#pattern.lastIndex = 0;
    const match = this.#pattern.exec(rest);
    if (match === null) return null;
    // An empty match uses up its line, or it would be found again and again.
    const used = match[0] === "" ? Infinity : this.#used + match.index + match[0].length;
    return { match, next: { lineStart: this.#lineStart, used }, isLineFinished };
  }
}

/** The start of the line that holds the byte at `offset`, as far back as a line is searched. */
export function lineStartAt(log: ByteLog, offset: number): number {
  const from = Math.max(log.start, offset - MAX_SEARCHED_BYTES);
  return offset <= from ? offset : from + afterLastLineEnd(log.copy(from, offset));
}

function afterLastLineEnd(bytes: Uint8Array): number {
  const afterLf = bytes.lastIndexOf(LF) + 1;
  return afterLf + bytes.subarray(afterLf).lastIndexOf(CR) + 1;
}

function startOfLine(bytes: Uint8Array, index: number): number {
  let offset = 0;
  for (; index > 0; offset++) if (bytes[offset] === LF || (bytes[offset] === CR && bytes[offset + 1] !== LF)) index--;
  return offset;
}

/** A character whose last bytes have yet to arrive is left out. */
function decode(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes, { stream: bytes[bytes.length - 1] >= 0x80 });
}

function visibleText(bytes: Uint8Array): string {
  return decode(bytes).replace(INVISIBLE, "");
}
