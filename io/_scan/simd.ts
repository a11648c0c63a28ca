import { SCAN_WASM } from "./simd_wasm.ts";

// The addresses of simd.wat.
const NEEDLE = 0;
const TOTALS = 1088;
const INPUT = 2048;
const POSITIONS = 135168;
const BOUNDS = 720896;

/** The most input that one call takes. */
export const SIMD_INPUT_BYTES = 128 * 1024;
export const SIMD_NEEDLE_BYTES = 1024;

/** Below `minBytes`, a plain loop beats the copy and the call. Tests and benchmarks set it to force either scan. */
export const simdPolicy = { minBytes: 192 };

interface Exports {
  memory: WebAssembly.Memory;
  split(length: number, a: number, b: number, drop: number, base: number): number;
  find(length: number, size: number, base: number): number;
  mark(length: number, size: number, i: number, j: number): number;
  select(length: number): number;
  locate(length: number, base: number): number;
  isUnmixed(length: number): number;
}

/** The lines that `Simd.select` found. */
export interface Selection {
  /** The start and the end of each. */
  readonly bounds: Int32Array;
  /** The number of each, from 1. */
  readonly numbers: Int32Array;
  /** How many finished lines there were in all. */
  readonly lines: number;
  /** Where the unfinished line starts. */
  readonly openStart: number;
}

/** Some bytes, as the tables that `Simd.locate` takes. Of more than eight, it also finds some other bytes. */
export function byteSet(members: readonly number[]): Uint8Array {
  const tables = new Uint8Array(32);
  members.forEach((byte, index) => {
    tables[byte & 15] |= 1 << index % 8;
    tables[16 + (byte >> 4)] |= 1 << index % 8;
  });
  return tables;
}

/** The WebAssembly routines. All readers share one: each result is a view that the next call overwrites. */
export class Simd {
  readonly #exports: Exports;
  readonly #bytes: Uint8Array;
  readonly #totals: Int32Array;
  readonly #positions: Int32Array;
  readonly #bounds: Int32Array;

  constructor() {
    const code = Uint8Array.from(atob(SCAN_WASM), (character) => character.charCodeAt(0));
    this.#exports = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as unknown as Exports;
    const { buffer } = this.#exports.memory;
    this.#bytes = new Uint8Array(buffer);
    this.#totals = new Int32Array(buffer, TOTALS, 2);
    this.#positions = new Int32Array(buffer, POSITIONS);
    this.#bounds = new Int32Array(buffer, BOUNDS);
  }

  /** For each `a` or `b` in the range: the token's end, less a `drop` byte before it, and the next token's start. */
  split(bytes: Uint8Array, from: number, to: number, a: number, b: number, drop: number): Int32Array {
    this.load(bytes, from, to);
    return this.#bounds.subarray(0, 2 * this.#exports.split(to - from, a, b, drop, from));
  }

  /** The start of every match of a needle, which is not empty, that lies wholly in the range. */
  find(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): Int32Array {
    this.#bytes.set(needle, NEEDLE);
    this.load(bytes, from, to);
    return this.#positions.subarray(0, this.#exports.find(to - from, needle.length, from));
  }

  /** The position of every byte in the range that is in a `byteSet`. */
  locate(bytes: Uint8Array, from: number, to: number, set: Uint8Array): Int32Array {
    this.#bytes.set(set, NEEDLE);
    this.load(bytes, from, to);
    return this.#positions.subarray(0, this.#exports.locate(to - from, from));
  }

  /** Whether `bytes` have no NUL, FE or FF, and no pair EF BB. */
  isUnmixed(bytes: Uint8Array): boolean {
    this.load(bytes, 0, bytes.length);
    return this.#exports.isUnmixed(bytes.length) === 1;
  }

  /** Makes a range the input of `mark` and `select`. */
  load(bytes: Uint8Array, from: number, to: number): void {
    this.#bytes[INPUT - 1] = from > 0 ? bytes[from - 1] : 0;
    this.#bytes.set(bytes.subarray(from, to), INPUT);
  }

  /** Marks each match of a needle for `select`. Returns how often its bytes `i` and `j` matched and the rest did not. */
  mark(length: number, needle: Uint8Array, i: number, j: number): number {
    this.#bytes.set(needle, NEEDLE);
    return this.#exports.mark(length, needle.length, i, j);
  }

  /** The finished lines that have a mark. It clears the marks. */
  select(length: number): Selection {
    const count = this.#exports.select(length);
    return {
      bounds: this.#bounds.subarray(0, 2 * count),
      numbers: this.#positions.subarray(0, count),
      lines: this.#totals[0],
      openStart: this.#totals[1],
    };
  }
}

let simd: Simd | null | undefined;

/** The routines, if they pay for `length` bytes and the runtime can run them. They are compiled on first use. */
export function simdFor(length: number): Simd | null {
  if (length < simdPolicy.minBytes) return null;
  if (simd === undefined) {
    try {
      simd = new Simd();
    } catch {
      // No WebAssembly, no SIMD, or a content security policy that forbids compiling.
      simd = null;
    }
  }
  return simd;
}
