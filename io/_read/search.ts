// Searches slices for a needle. A program that searches one line searches the next for the same thing, so a whole
// batch is searched once with SIMD, and each line then only looks at the list of matches.
import type { Batch } from "./batch.ts";
import { findInRange } from "../_scan/find.ts";
import { SIMD_INPUT_BYTES, SIMD_NEEDLE_BYTES, simdFor } from "../_scan/simd.ts";
import { encode, matchesAt } from "../_decode/utf8.ts";

const MOST_CACHED_NEEDLES = 1024;
const LONGEST_CACHED_NEEDLE = 4096;
const MOST_SEARCHES_PER_BATCH = 16;
/** How many bytes of a batch are searched plainly for a needle before the whole batch is. */
const PLAIN_BYTES = 256;

const encoded = new Map<string, Uint8Array>();
let lastText = "";
let lastBytes: Uint8Array = new Uint8Array(0);

/** The UTF-8 of a needle, which is encoded once however many lines it is used on. */
export function encodeNeedle(text: string): Uint8Array {
  if (text === lastText) return lastBytes;
  let bytes = encoded.get(text);
  if (bytes === undefined) {
    bytes = encode(text);
    if (encoded.size === MOST_CACHED_NEEDLES) encoded.clear();
    if (text.length <= LONGEST_CACHED_NEEDLE) encoded.set(text, bytes);
  }
  lastText = text;
  return lastBytes = bytes;
}

/** The state of the search of one batch for one needle. */
export class NeedleSearch {
  readonly text: string | null;
  readonly needle: Uint8Array;
  #plainBytes = 0;
  /** Every match in the batch, in order. */
  #matches: Int32Array | null = null;
  /** Where in the matches the last search ended. The next one usually starts there. */
  #index = 0;
  /** No match starts from `#clearFrom` up to `#next`, which is a match or the batch's end. */
  #clearFrom = 0;
  #next = -1;

  constructor(needle: string | Uint8Array) {
    this.text = typeof needle === "string" ? needle : null;
    this.needle = typeof needle === "string" ? encodeNeedle(needle) : new Uint8Array(needle);
  }

  find(batch: Batch, from: number, to: number): number {
    // Most lines have no match, and end before the one that an earlier line's search stopped at.
    return to <= this.#next && from >= this.#clearFrom ? -1 : this.#search(batch, from, to);
  }

  #search(batch: Batch, from: number, to: number): number {
    const matches = this.#matches ?? this.#findAll(batch, from, to);
    if (matches === null) return findInRange(batch.bytes, from, to, this.needle);
    let index = this.#index;
    while (index > 0 && matches[index - 1] >= from) index--;
    while (index < matches.length && matches[index] < from) index++;
    this.#index = index;
    this.#clearFrom = from;
    const next = this.#next = index < matches.length ? matches[index] : batch.end;
    return next + this.needle.length <= to ? next : -1;
  }

  #findAll(batch: Batch, from: number, to: number): Int32Array | null {
    this.#plainBytes += to - from;
    const end = batch.end;
    if (this.#plainBytes < PLAIN_BYTES || end < to || end > SIMD_INPUT_BYTES) return null;
    if (this.needle.length > SIMD_NEEDLE_BYTES) return null;
    return this.#matches = simdFor(end)?.find(batch.bytes, 0, end, this.needle).slice() ?? null;
  }
}

/** The first match of a needle, which is not empty, from `from` to `to` in the batch's bytes, or -1. */
export function findInBatch(batch: Batch, from: number, to: number, needle: string | Uint8Array): number {
  const searches = batch.searches ??= [];
  for (let index = 0; index < searches.length; index++) {
    const search = searches[index];
    const same = typeof needle === "string"
      ? search.text === needle
      : search.needle.length === needle.length && matchesAt(search.needle, 0, needle);
    if (same) return search.find(batch, from, to);
  }
  if (searches.length === MOST_SEARCHES_PER_BATCH) {
    return findInRange(batch.bytes, from, to, typeof needle === "string" ? encodeNeedle(needle) : needle);
  }
  const search = new NeedleSearch(needle);
  searches.push(search);
  return search.find(batch, from, to);
}
