import { type StreamPattern, UNREAD } from "./pattern_probe.ts";
import type { Scanner, TokenTable } from "./scanner.ts";
import { byteOffset, decode, REPLACEMENT, wholeCharactersEnd } from "../_decode/utf8.ts";

/** The most input that one match may leave undecided. */
const MAX_MATCH_BYTES = 1024 * 1024;
/** An undecided match is tried again from its start. Past this length that waits for growth, to stay linear. */
const EAGER_BYTES = 16 * 1024;
const GROWTH = 1.25;

/** Ends a token at each match of a regular expression. */
export class PatternScanner implements Scanner {
  readonly plain = false;
  undecided = 0;
  readonly #pattern: StreamPattern;
  /** The character before the undecided bytes, for `^` and `\b`. */
  #before = "";
  #retryAtBytes = 0;

  constructor(pattern: StreamPattern) {
    this.#pattern = pattern;
  }

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const start = from - this.undecided;
    this.undecided = to - start;
    if (this.undecided < this.#retryAtBytes) return;
    this.undecided = to - this.#match(bytes, start, wholeCharactersEnd(bytes, start, to), table, false);
    this.#retryAtBytes = this.undecided > EAGER_BYTES ? Math.min(this.undecided * GROWTH, MAX_MATCH_BYTES) : 0;
    if (this.undecided > MAX_MATCH_BYTES) {
      throw new RangeError(
        `Cannot split by /${this.#pattern.exact.source}/: one match is still open after ${MAX_MATCH_BYTES} bytes`,
      );
    }
  }

  finish(bytes: Uint8Array, length: number, table: TokenTable): void {
    this.#match(bytes, length - this.undecided, length, table, true);
  }

  /** Adds a token for each final match in the range, and returns where the undecided bytes start. */
  #match(bytes: Uint8Array, start: number, end: number, table: TokenTable, ended: boolean): number {
    const range = bytes.subarray(start, end);
    const decoded = decode(range);
    const text = this.#before + decoded;
    const subject = ended ? text : text + UNREAD;
    const pattern = ended ? this.#pattern.exact : this.#pattern.probe;
    const ascii = decoded.length === range.length && !decoded.includes(REPLACEMENT);

    let index = pattern.lastIndex = this.#before.length;
    let at = 0;
    const advance = (to: number): number => {
      at = ascii ? at + to - index : byteOffset(text, index, to, range, at);
      index = to;
      return start + at;
    };
    let match: RegExpExecArray | null;
    while ((match = pattern.exec(subject)) !== null && pattern.lastIndex <= text.length) {
      table.add(advance(match.index), advance(pattern.lastIndex));
    }
    let open = match?.index ?? text.length;
    // Without the u flag a match can start inside a surrogate pair, where decoding cannot resume.
    if (open > index && (text.charCodeAt(open) & 0xfc00) === 0xdc00) open--;
    this.#before = text.slice(Math.max(0, open - 2), open);
    return advance(open);
  }
}
