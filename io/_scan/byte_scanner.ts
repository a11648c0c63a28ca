import type { Scanner, TokenTable } from "./scanner.ts";
import { SIMD_INPUT_BYTES, simdFor } from "./simd.ts";
import { CR, LF } from "../_decode/utf8.ts";

/** Equal to no byte. */
const DROP_NOTHING = 256;
const EACH_BYTE = 0x01010101;
const LOW_BITS = 0x7f7f7f7f;
/** Multiplying by this moves bits 0, 8, 16 and 24 to the top four. */
const GATHER_BITS = 0x10204080;
const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const WORD_SCAN_BYTES = 24;
/** A view of a larger buffer is not kept, as it would hold the memory of a huge line. */
const MOST_VIEWED_BYTES = 1024 * 1024;

/** Ends a token at either of two ASCII bytes. */
export class ByteScanner implements Scanner {
  readonly plain = true;
  readonly undecided: number;
  readonly #a: number;
  readonly #b: number;
  readonly #drop: number;
  #viewed: Uint8Array | null = null;
  #words: Int32Array | null = null;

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
    } else if (to - from < WORD_SCAN_BYTES || !LITTLE_ENDIAN) this.#scanBytes(bytes, from, to, table);
    else this.#scanWords(bytes, from, to, table);
  }

  #scanBytes(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const a = this.#a, b = this.#b;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte === a || byte === b) this.#endToken(bytes, at, table);
    }
  }

  /** Takes 16 bytes a step. `bytes` starts its buffer, so that its words are aligned. */
  #scanWords(bytes: Uint8Array, from: number, to: number, table: TokenTable): void {
    const words = bytes === this.#viewed ? this.#words! : new Int32Array(bytes.buffer, 0, bytes.length >> 2);
    if (bytes.length <= MOST_VIEWED_BYTES) {
      this.#viewed = bytes;
      this.#words = words;
    }
    const as = Math.imul(this.#a, EACH_BYTE), bs = Math.imul(this.#b, EACH_BYTE);
    let word = (from + 3) >> 2;
    this.#scanBytes(bytes, from, word << 2, table);
    for (const last = (to >> 2) - 4; word <= last; word += 4) {
      let mask = matchesIn(words, word, as);
      if (as !== bs) mask |= matchesIn(words, word, bs);
      for (; mask !== 0; mask &= mask - 1) this.#endToken(bytes, (word << 2) + 31 - Math.clz32(mask & -mask), table);
    }
    this.#scanBytes(bytes, word << 2, to, table);
  }

  #endToken(bytes: Uint8Array, at: number, table: TokenTable): void {
    table.add(at > 0 && bytes[at - 1] === this.#drop ? at - 1 : at, at + 1);
  }
}

/** A bit for each of the 16 bytes from word `at` that equals the byte that fills `sought`. */
function matchesIn(words: Int32Array, at: number, sought: number): number {
  const w = words[at] ^ sought, x = words[at + 1] ^ sought, y = words[at + 2] ^ sought, z = words[at + 3] ^ sought;
  // Taking 1 from each byte sets a high bit that was clear only in a word that has a zero byte.
  const borrows = w - EACH_BYTE & ~w | x - EACH_BYTE & ~x | y - EACH_BYTE & ~y | z - EACH_BYTE & ~z;
  if ((borrows & ~LOW_BITS) === 0) return 0;
  return zeroBytes(w) | zeroBytes(x) << 4 | zeroBytes(y) << 8 | zeroBytes(z) << 12;
}

/** A bit for each zero byte of a little-endian word. */
function zeroBytes(word: number): number {
  return Math.imul(~((word & LOW_BITS) + LOW_BITS | word | LOW_BITS) >>> 7, GATHER_BITS) >>> 28;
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
