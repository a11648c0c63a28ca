// Finds the lines that hold a needle. The fast path searches a whole read first, and finds line ends only around the
// matches. The plain path takes lines that a scanner has found, and tests hold the two to the same results.
import { CR } from "../_decode/utf8.ts";
import { findAll } from "./find.ts";
import type { TokenTable } from "./scanner.ts";
import { type Simd, SIMD_INPUT_BYTES, SIMD_NEEDLE_BYTES, simdFor } from "./simd.ts";

/** The fast path reads the unfinished line again with each piece, which stays linear while it is this much longer. */
const MOST_REREAD = 8;
/** A pair of bytes is good enough if it gives a false candidate no more than once in this many bytes. */
const BYTES_PER_MISS = 8192;
const MOST_PAIRS_TRIED = 24;
/** Pairs are judged on this much input each. */
const TRIAL_BYTES = 32 * 1024;

/** The lines that a filter kept. */
export interface Kept {
  /** How many lines it looked at. */
  readonly lines: number;
  /** The number of each line that it kept, from 1, or `null` if it kept them all. */
  readonly numbers: Int32Array | null;
}

/** Keeps the lines that hold one of some needles. */
export class LineFilter {
  readonly #needles: readonly Needle[];
  readonly #hasFastPath: boolean;

  /** `endsAtLf` says that lines end at LF alone. */
  constructor(needles: readonly Uint8Array[], endsAtLf: boolean) {
    this.#needles = needles.map((bytes) => new Needle(bytes));
    // A CR could match the one that is dropped before an LF.
    this.#hasFastPath = endsAtLf && needles.every((bytes) => bytes.length <= SIMD_NEEDLE_BYTES && bytes.at(-1) !== CR);
  }

  /** In place of a scanner, fills an empty table with the lines that match. Returns `null` where it cannot. */
  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): Kept | null {
    const simd = this.#hasFastPath && to <= SIMD_INPUT_BYTES && from <= MOST_REREAD * (to - from) ? simdFor(to) : null;
    if (simd === null) return null;
    simd.load(bytes, 0, to);
    for (const needle of this.#needles) needle.mark(simd, to);
    const { bounds, numbers, lines, openStart } = simd.select(to);
    table.setAll(bounds, openStart);
    return { lines, numbers: numbers.length === lines ? null : numbers.slice() };
  }

  /** Moves the bounds of the lines that match to the front of `bounds`, which has `count` lines. */
  keep(bytes: Uint8Array, bounds: Int32Array, count: number): Kept {
    const isMatch = new Uint8Array(count);
    const end = bounds[2 * count - 1];
    for (const { bytes: needle } of this.#needles) {
      let line = 0;
      for (const found of findAll(bytes, bounds[0], end, needle)) {
        while (line + 1 < count && bounds[2 * line + 2] <= found) line++;
        if (found + needle.length <= bounds[2 * line + 1]) isMatch[line] = 1;
      }
    }
    const numbers: number[] = [];
    for (let line = 0; line < count; line++) {
      if (isMatch[line] === 0) continue;
      bounds[2 * numbers.length] = bounds[2 * line];
      bounds[2 * numbers.length + 1] = bounds[2 * line + 1];
      numbers.push(line + 1);
    }
    if (numbers.length === count) return { lines: count, numbers: null };
    bounds[2 * numbers.length] = end;
    return { lines: count, numbers: Int32Array.from(numbers) };
  }
}

/**
 * A needle, and the two of its bytes by which it is looked for. Which two are rare together depends on the input, so
 * pairs are tried on it until one is good enough, or else the best is kept.
 */
class Needle {
  readonly bytes: Uint8Array;
  #pair = 0;
  #best = { pair: 0, missRate: Infinity };
  #isChosen: boolean;
  #triedBytes = 0;
  #misses = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#isChosen = bytes.length <= 2;
  }

  mark(simd: Simd, length: number): void {
    // The first pair is the two ends. Later ones move inward at different speeds, so that their distance varies.
    const size = this.bytes.length, pair = this.#pair;
    const misses = simd.mark(length, this.bytes, pair % size, size - 1 - (3 * pair + (pair >> 2)) % size);
    if (!this.#isChosen) this.#judge(misses, length);
  }

  #judge(misses: number, length: number): void {
    this.#misses += misses;
    this.#triedBytes += length;
    if (this.#triedBytes < TRIAL_BYTES) return;
    const missRate = this.#misses / this.#triedBytes;
    this.#misses = this.#triedBytes = 0;
    if (missRate < this.#best.missRate) this.#best = { pair: this.#pair, missRate };
    this.#isChosen = missRate * BYTES_PER_MISS <= 1 || ++this.#pair === MOST_PAIRS_TRIED;
    if (this.#isChosen) this.#pair = this.#best.pair;
  }
}
