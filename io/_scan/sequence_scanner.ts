import { UnclosedQuoteError } from "../errors.ts";
import { ByteScanner } from "./byte_scanner.ts";
import { wrongType, wrongValue } from "../../_common/describe.ts";
import type { Scanner, TokenTable } from "./scanner.ts";
import { encode, LF, matchesAt } from "../_decode/utf8.ts";

// What a byte may mean, as flags.
const ENDS_SEQUENCE = 1;
const QUOTE = 2;
const NEWLINE = 4;

/** Refuses text that cannot end a token. `what` names it in the message. */
export function checkSeparator(text: string, what: string): string {
  if (typeof text !== "string") throw wrongType("split", `${what} must be a string`, text);
  if (text === "") throw new RangeError(`Cannot split: ${what} must not be empty`);
  if (/\p{Surrogate}/u.test(text)) throw wrongValue("split", `${what} must be whole characters`, text);
  return text;
}

/** Makes the fastest kind of scanner that ends a token at any one of `separators`. */
export function separatorScanner(separators: readonly string[], quoted: boolean): () => Scanner {
  const sequences = [...new Set(separators)].map(encode);
  if (!quoted && sequences.length <= 2 && sequences.every((sequence) => sequence.length === 1)) {
    return () => new ByteScanner(sequences[0][0], sequences.at(-1)![0]);
  }
  const kinds = new Uint8Array(256);
  for (const sequence of sequences) kinds[sequence.at(-1)!] = ENDS_SEQUENCE;
  if (quoted) {
    kinds[0x22] = kinds[0x27] = QUOTE;
    kinds[LF] |= NEWLINE;
  }
  return () => new SequenceScanner(sequences, kinds);
}

/**
 * Ends a token at any of some byte sequences, outside quotes. A sequence is known by its last byte and checked
 * backward, so one that straddles two reads needs no state.
 */
class SequenceScanner implements Scanner {
  readonly plain = false;
  readonly undecided: number;
  readonly #sequences: readonly Uint8Array[];
  readonly #kinds: Uint8Array;
  /** The open quote mark, or 0. */
  #quote = 0;
  #quoteLine = 0;
  #quoteOffset = 0;
  #line = 1;
  #scanned = 0;

  constructor(sequences: readonly Uint8Array[], kinds: Uint8Array) {
    this.#sequences = sequences;
    this.#kinds = kinds;
    this.undecided = sequences.reduce((most, { length }) => Math.max(most, length - 1), 0);
  }

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const kinds = this.#kinds;
    for (let at = from; at < to; at++) {
      const kind = kinds[bytes[at]];
      if (kind === 0) continue;
      if (kind & NEWLINE) this.#line++;
      if (kind & QUOTE) this.#toggle(bytes[at], this.#scanned + at - from);
      else if (kind & ENDS_SEQUENCE && this.#quote === 0) this.#endToken(bytes, at + 1, table);
    }
    this.#scanned += to - from;
  }

  finish(_bytes: Uint8Array, _length: number, _table: TokenTable, tokens: number): void {
    if (this.#quote === 0) return;
    throw new UnclosedQuoteError(String.fromCharCode(this.#quote), tokens + 1, this.#quoteLine, this.#quoteOffset);
  }

  #toggle(mark: number, offset: number): void {
    if (this.#quote === mark) this.#quote = 0;
    else if (this.#quote === 0) {
      this.#quote = mark;
      this.#quoteLine = this.#line;
      this.#quoteOffset = offset;
    }
  }

  #endToken(bytes: Uint8Array, end: number, table: TokenTable): void {
    for (const sequence of this.#sequences) {
      const start = end - sequence.length;
      if (start >= table.openStart && matchesAt(bytes, start, sequence)) return table.add(start, end);
    }
  }
}
