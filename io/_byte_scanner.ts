import type { Scanner, TokenTable } from "./_scanner.ts";
import { SIMD_INPUT_BYTES, simdFor } from "./_simd.ts";
import { CR, LF } from "./_utf8.ts";

/** Equal to no byte. */
const DROP_NOTHING = 256;
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
/** Below this many bytes, making a view of words costs more than it saves. */
const WORD_SCAN_BYTES = 192;

/** Ends a token at either of two ASCII bytes. */
export class ByteScanner implements Scanner {
  readonly plain = true;
  readonly undecided: number;
  readonly #a: number;
  readonly #b: number;
  readonly #drop: number;

  /** A `drop` byte just before a terminator is left out of the token. */
  constructor(a: number, b: number, drop: number = DROP_NOTHING) {
    this.#a = a;
    this.#b = b;
    this.#drop = drop;
    this.undecided = drop === DROP_NOTHING ? 0 : 1;
  }

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const simd = simdFor(to - from);
    if (simd !== null) {
      for (; from < to; from += SIMD_INPUT_BYTES) {
        table.addAll(simd.split(bytes, from, Math.min(to, from + SIMD_INPUT_BYTES), this.#a, this.#b, this.#drop));
      }
    } else if (to - from < WORD_SCAN_BYTES) this.#scanBytes(bytes, from, to, table);
    else this.#scanWords(bytes, from, to, table);
  }

  #scanBytes(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const a = this.#a, b = this.#b;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte === a || byte === b) table.add(at > 0 && bytes[at - 1] === this.#drop ? at - 1 : at, at + 1);
    }
  }

  /** Skips eight bytes at a time. `bytes` starts its buffer, so that words are aligned. */
  #scanWords(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const words = new Int32Array(bytes.buffer, 0, to >> 2);
    const as = Math.imul(this.#a, EACH_BYTE), bs = Math.imul(this.#b, EACH_BYTE);
    let word = (from + 3) >> 2;
    this.#scanBytes(bytes, from, word << 2, table);
    for (; word + 1 < words.length; word += 2) {
      const first = words[word], second = words[word + 1];
      if ((zeros(first ^ as) | zeros(first ^ bs) | zeros(second ^ as) | zeros(second ^ bs)) & HIGH_BITS) {
        this.#scanBytes(bytes, word << 2, (word + 2) << 2, table);
      }
    }
    this.#scanBytes(bytes, word << 2, to, table);
  }
}

/** Has some byte's high bit set exactly when some byte of `word` is zero. */
function zeros(word: number): number {
  return (word - EACH_BYTE | 0) & ~word;
}

/** Ends a line at LF, CR or CRLF. A CR ends its line at once, and an LF that follows it later is skipped. */
export class AnyNewlineScanner implements Scanner {
  readonly plain = true;
  readonly undecided = 0;
  readonly #either = new ByteScanner(LF, CR);
  #afterCR = false;

  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    if (this.#afterCR && bytes[0] === LF) table.bounds[0] = ++from;
    this.#afterCR = bytes[to - 1] === CR;
    this.#either.scan(bytes, from, to, table);

    // Each CRLF made an empty token between its two bytes. Fold it into the terminator.
    const { bounds, count } = table;
    let kept = 0;
    for (let token = 0; token < count; token++) {
      const end = bounds[2 * token + 1];
      if (token === 0 || bytes[end] !== LF || bytes[end - 1] !== CR) bounds[2 * kept++ + 1] = end;
      bounds[2 * kept] = end + 1;
    }
    table.count = kept;
  }
}
