import { UnclosedQuoteError } from "../errors.ts";
import { ByteScanner } from "./byte_scanner.ts";
import { wrongType, wrongValue } from "../../_common/describe.ts";
import type { Scanner, TokenTable } from "./scanner.ts";
import { byteSet, SIMD_INPUT_BYTES, simdFor } from "./simd.ts";
import { encode, LF, matchesAt } from "../_decode/utf8.ts";

// What a byte may mean, as flags.
const ENDS_SEQUENCE = 1;
const QUOTE = 2;
const NEWLINE = 4;
const ESCAPE = 8;
/** With this, a byte that ends a sequence is the whole of it. */
const IS_SEQUENCE = 16;

/** The ASCII marks that quote, and the one that escapes or none. */
export interface Quoting {
  readonly quotes: string;
  readonly escape: string;
}

/** Refuses text that cannot end a token. `what` names it in the message. */
export function checkSeparator(text: string, what: string): string {
  if (typeof text !== "string") throw wrongType("split", `${what} must be a string`, text);
  if (text === "") throw new RangeError(`Cannot split: ${what} must not be empty`);
  if (/\p{Surrogate}/u.test(text)) throw wrongValue("split", `${what} must be whole characters`, text);
  return text;
}

/** Makes the fastest kind of scanner that ends a token at any one of `separators`. */
export function separatorScanner(separators: readonly string[], quoting?: Quoting): () => Scanner {
  const sequences = [...new Set(separators)].map(encode);
  if (quoting === undefined && sequences.length <= 2 && sequences.every((sequence) => sequence.length === 1)) {
    return () => new ByteScanner(sequences[0][0], sequences.at(-1)![0]);
  }
  const kinds = new Uint8Array(256);
  for (const sequence of sequences) kinds[sequence.at(-1)!] = ENDS_SEQUENCE | (sequence.length === 1 ? IS_SEQUENCE : 0);
  if (quoting !== undefined) {
    for (const mark of encode(quoting.quotes)) kinds[mark] = QUOTE;
    for (const mark of encode(quoting.escape)) kinds[mark] = ESCAPE;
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
  /** The bytes that mean anything, for the SIMD scan. */
  #set: Uint8Array | undefined;
  /** The open quote mark, or 0. */
  #quote = 0;
  #quoteLine = 0;
  #quoteOffset = 0;
  /** The offset in the input of the byte after the last escape. */
  #escaped = -1;
  #line = 1;
  #scanned = 0;

  constructor(sequences: readonly Uint8Array[], kinds: Uint8Array) {
    this.#sequences = sequences;
    this.#kinds = kinds;
    this.undecided = sequences.reduce((most, { length }) => Math.max(most, length - 1), 0);
  }

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const kinds = this.#kinds, simd = simdFor(to - from), base = this.#scanned - from;
    this.#scanned += to - from;
    if (simd === null) {
      for (let at = from; at < to; at++) if (kinds[bytes[at]] !== 0) this.#visit(bytes, at, base, table);
      return;
    }
    this.#set ??= byteSet([...kinds.keys()].filter((byte) => kinds[byte] !== 0));
    for (; from < to; from += SIMD_INPUT_BYTES) {
      const positions = simd.locate(bytes, from, Math.min(to, from + SIMD_INPUT_BYTES), this.#set);
      for (let index = 0; index < positions.length; index++) this.#visit(bytes, positions[index], base, table);
    }
  }

  /** Acts on the byte at `at`, whose offset in the input is `base + at`. */
  #visit(bytes: Uint8Array, at: number, base: number, table: TokenTable): void {
    const kind = this.#kinds[bytes[at]];
    if (kind & NEWLINE) this.#line++;
    if (base + at === this.#escaped) return;
    if (kind & QUOTE) this.#toggle(bytes[at], base + at);
    else if (kind & ESCAPE) this.#escaped = base + at + 1;
    else if (this.#quote !== 0) return;
    else if (kind & IS_SEQUENCE) table.add(at, at + 1);
    else if (kind & ENDS_SEQUENCE) this.#endToken(bytes, at + 1, base, table);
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

  #endToken(bytes: Uint8Array, end: number, base: number, table: TokenTable): void {
    for (const sequence of this.#sequences) {
      const start = end - sequence.length;
      if (start < table.openStart || base + start === this.#escaped) continue;
      if (matchesAt(bytes, start, sequence)) return table.add(start, end);
    }
  }
}
