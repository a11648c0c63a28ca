import { matchesAt } from "../_decode/utf8.ts";
import { SIMD_INPUT_BYTES, SIMD_NEEDLE_BYTES, simdFor } from "./simd.ts";

/** A match is often near, so the range that is searched at once starts this small, and doubles. */
const FIRST_RANGE_BYTES = 256;

/** The first match of a needle, which is not empty, from `from` to `to`, or -1. */
export function findInRange(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): number {
  for (let size = FIRST_RANGE_BYTES; from + needle.length <= to; size = Math.min(2 * size, SIMD_INPUT_BYTES / 2)) {
    const end = Math.min(to, from + size + needle.length - 1);
    const simd = needle.length <= SIMD_NEEDLE_BYTES ? simdFor(end - from) : null;
    const found = simd === null ? findPlainly(bytes, from, end, needle) : simd.find(bytes, from, end, needle)[0] ?? -1;
    if (found >= 0) return found;
    from += size;
  }
  return -1;
}

/** Every match of a needle, which is not empty, from `from` to `to`, in order. The next search may overwrite them. */
export function findAll(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): Iterable<number> {
  const simd = to - from <= SIMD_INPUT_BYTES && needle.length <= SIMD_NEEDLE_BYTES ? simdFor(to - from) : null;
  return simd === null ? findEach(bytes, from, to, needle) : simd.find(bytes, from, to, needle);
}

function* findEach(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): Generator<number> {
  for (let at = findPlainly(bytes, from, to, needle); at >= 0; at = findPlainly(bytes, at + 1, to, needle)) yield at;
}

function findPlainly(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): number {
  const first = needle[0], back = needle.length - 1, last = needle[back];
  for (let at = from; at + back < to; at++) {
    if (bytes[at] === first && bytes[at + back] === last && matchesAt(bytes, at, needle)) return at;
  }
  return -1;
}
