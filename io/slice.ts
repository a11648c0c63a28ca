import { ExpiredSliceError } from "./errors.ts";
import { Batch } from "./_read/batch.ts";
import { describe } from "../_common/describe.ts";
import { encodeNeedle, findInBatch } from "./_read/search.ts";
import { decode, encode, matchesAt } from "./_decode/utf8.ts";

/** Hands out a batch's next token. Only readers make slices, so this stands in for a public constructor. */
export let nextSlice: (batch: Batch) => Slice;
/**
 * Lends a range of a `Batch.lending` as the given line, and so ends the loan before it. The line numbers of one batch
 * must rise, since the number is also what tells one loan from the next.
 */
export let lendSlice: (batch: Batch, lineNumber: number, start: number, end: number) => Slice;

/**
 * A line or token on loan from its reader: UTF-8 bytes that were neither copied nor decoded. Offsets count bytes.
 *
 * The loan ends when the reader moves on or closes. After that every member throws {@linkcode ExpiredSliceError},
 * as do the slices cut from it. To keep a line, take its `text()` or a `dup()`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Lines } from "@tanda/core/io";
 *
 * const errors: string[] = [];
 * await new Lines("ok\nerror:  disk full\n").forEach((line) => {
 *   if (line.startsWith("error:")) errors.push(line.slice(6).trim().text());
 * });
 * assertEquals(errors, ["disk full"]);
 * ```
 */
export class Slice {
  readonly #batch: Batch;
  /** The batch's cursor for as long as the loan lasts. */
  readonly #ticket: number;
  readonly #start: number;
  readonly #end: number;

  private constructor(batch: Batch, ticket: number, start: number, end: number) {
    this.#batch = batch;
    this.#ticket = ticket;
    this.#start = start;
    this.#end = end;
  }

  static {
    nextSlice = (batch) => {
      const at = 2 * batch.cursor;
      return new Slice(batch, ++batch.cursor, batch.bounds[at], batch.bounds[at + 1]);
    };
    lendSlice = (batch, lineNumber, start, end) =>
      new Slice(batch, batch.cursor = (lineNumber - batch.before) | 0, start, end);
    Object.defineProperties(this.prototype, {
      // Lets the time parsers, which import nothing from here, read the bytes without making a view.
      [Symbol.for("tanda.lend")]: {
        value<A, R>(this: Slice, use: (bytes: Uint8Array, start: number, end: number, arg: A) => R, arg: A): R {
          return use(Slice.#live(this).bytes, this.#start, this.#end, arg);
        },
      },
      [Symbol.for("nodejs.util.inspect.custom")]: {
        value(this: Slice): string {
          return `Slice ${this.#batch.cursor === this.#ticket ? JSON.stringify(decode(this.bytes)) : "<expired>"}`;
        },
      },
    });
  }

  /** Makes a slice that never expires, from a copy of some text or UTF-8 bytes. */
  static from(content: string | Uint8Array): Slice {
    const bytes = typeof content === "string" ? encode(content) : new Uint8Array(toNeedle(content));
    return Slice.#owning(Batch.fixed(bytes, 1));
  }

  static #owning(batch: Batch): Slice {
    return new Slice(batch, batch.cursor, 0, batch.bytes.length);
  }

  // The private methods are static, since one on the instance would add a hidden field to every slice.
  static #live(slice: Slice): Batch {
    const batch = slice.#batch;
    if (batch.cursor !== slice.#ticket) throw new ExpiredSliceError(batch.lineNumberAt(slice.#ticket - 1));
    return batch;
  }

  /** The number of bytes. */
  get length(): number {
    Slice.#live(this);
    return this.#end - this.#start;
  }

  /**
   * A view of the bytes, which are UTF-8 whatever the source's encoding. A view cannot expire, and will show other
   * bytes once the reader moves on: do not keep it or write to it.
   */
  get bytes(): Uint8Array {
    return Slice.#live(this).bytes.subarray(this.#start, this.#end);
  }

  /**
   * Decodes the bytes into a string that shares no memory with other lines.
   *
   * @throws {DecodeError} If they are not valid in the source's encoding, unless the reader has `fatal: false`.
   */
  text(): string {
    return Slice.#live(this).textOf(this.#start, this.#end);
  }

  /** The same as `text()`. */
  toString(): string {
    return this.text();
  }

  /** The same as `text()`. */
  toJSON(): string {
    return this.text();
  }

  /** A copy that never expires. */
  dup(): Slice {
    const batch = Slice.#live(this);
    return Slice.#owning(Batch.fixed(batch.bytes.slice(this.#start, this.#end), batch.lineNumber, batch.origin));
  }

  /** The byte at `index`, which counts from the end when negative, or `undefined` outside the slice. */
  at(index: number): number | undefined {
    const { bytes } = Slice.#live(this);
    const whole = Math.trunc(index) || 0;
    const at = whole + (whole < 0 ? this.#end : this.#start);
    return at >= this.#start && at < this.#end ? bytes[at] : undefined;
  }

  /** The bytes from `start` up to `end`, which count from the end when negative. The part expires with the whole. */
  slice(start: number = 0, end: number = Infinity): Slice {
    const from = Slice.#resolve(this, start);
    return new Slice(Slice.#live(this), this.#ticket, from, Math.max(from, Slice.#resolve(this, end)));
  }

  static #resolve(slice: Slice, index: number): number {
    const whole = Math.trunc(index) || 0;
    return (whole < 0 ? Math.max(slice.#start, slice.#end + whole) : Math.min(slice.#end, slice.#start + whole)) | 0;
  }

  /** The slice without ASCII white space at either end. It expires with the whole. */
  trim(): Slice {
    const batch = Slice.#live(this);
    let start = this.#start, end = this.#end;
    while (start < end && isSpace(batch.bytes[start])) start++;
    while (start < end && isSpace(batch.bytes[end - 1])) end--;
    return new Slice(batch, this.#ticket, start, end);
  }

  /** The byte offset of the first match of `needle` at or after `from`, or -1. */
  indexOf(needle: string | Uint8Array | Slice, from: number = 0): number {
    const batch = Slice.#live(this);
    const sought = typeof needle === "string" ? needle : toNeedle(needle);
    const start = from > 0 ? Slice.#resolve(this, from) : this.#start;
    const found = sought.length === 0 ? start : findInBatch(batch, start, this.#end, sought);
    return found < 0 ? -1 : found - this.#start;
  }

  /** Whether `needle` occurs at or after byte `from`. */
  includes(needle: string | Uint8Array | Slice, from: number = 0): boolean {
    return this.indexOf(needle, from) >= 0;
  }

  /** Whether the slice starts with `prefix`. */
  startsWith(prefix: string | Uint8Array | Slice): boolean {
    const { bytes } = Slice.#live(this);
    const needle = toNeedle(prefix);
    return needle.length <= this.#end - this.#start && matchesAt(bytes, this.#start, needle);
  }

  /** Whether the slice ends with `suffix`. */
  endsWith(suffix: string | Uint8Array | Slice): boolean {
    const { bytes } = Slice.#live(this);
    const needle = toNeedle(suffix);
    return needle.length <= this.#end - this.#start && matchesAt(bytes, this.#end - needle.length, needle);
  }

  /** Whether the slice has exactly the bytes of `other`. */
  equals(other: string | Uint8Array | Slice): boolean {
    const { bytes } = Slice.#live(this);
    const needle = toNeedle(other);
    return needle.length === this.#end - this.#start && matchesAt(bytes, this.#start, needle);
  }
}

function toNeedle(needle: string | Uint8Array | Slice): Uint8Array {
  if (typeof needle === "string") return encodeNeedle(needle);
  if (needle instanceof Uint8Array) return needle;
  if (needle instanceof Slice) return needle.bytes;
  const hint = (needle as unknown) instanceof RegExp ? ". Test a pattern on text()" : "";
  throw new TypeError(
    `Cannot use it with a slice: expected a string, Uint8Array or Slice, got ${describe(needle)}${hint}`,
  );
}

/** Space, and tab to carriage return. */
function isSpace(byte: number): boolean {
  return byte === 0x20 || byte >= 0x09 && byte <= 0x0d;
}
