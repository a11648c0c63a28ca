import { SCAN_WASM } from "./simd_wasm.ts";

// The addresses of simd.wat.
const NEEDLE = 0;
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
}

/** The WebAssembly routines. All readers share one: each result is a view that the next call overwrites. */
export class Simd {
  readonly #exports: Exports;
  readonly #bytes: Uint8Array;
  readonly #positions: Int32Array;
  readonly #bounds: Int32Array;

  constructor() {
    const code = Uint8Array.from(atob(SCAN_WASM), (character) => character.charCodeAt(0));
    this.#exports = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as unknown as Exports;
    const { buffer } = this.#exports.memory;
    this.#bytes = new Uint8Array(buffer);
    this.#positions = new Int32Array(buffer, POSITIONS);
    this.#bounds = new Int32Array(buffer, BOUNDS);
  }

  /** For each `a` or `b` in the range: the token's end, less a `drop` byte before it, and the next token's start. */
  split(bytes: Uint8Array, from: number, to: number, a: number, b: number, drop: number): Int32Array {
    this.#bytes[INPUT - 1] = from > 0 ? bytes[from - 1] : 0;
    this.#bytes.set(bytes.subarray(from, to), INPUT);
    return this.#bounds.subarray(0, 2 * this.#exports.split(to - from, a, b, drop, from));
  }

  /** The start of every match of a needle, which is not empty, that lies wholly in the range. */
  find(bytes: Uint8Array, from: number, to: number, needle: Uint8Array): Int32Array {
    this.#bytes.set(needle, NEEDLE);
    this.#bytes.set(bytes.subarray(from, to), INPUT);
    return this.#positions.subarray(0, this.#exports.find(to - from, needle.length, from));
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
