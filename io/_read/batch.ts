import { DecodeError } from "../errors.ts";
import type { NeedleSearch } from "./search.ts";
import { decode, decodedWhole, NO_BYTES } from "../_decode/utf8.ts";

/** How a batch's bytes became UTF-8. */
export interface Origin {
  readonly encoding: string;
  readonly fatal: boolean;
  /** Why bytes cannot be decoded, where more is known than that they are not valid. */
  readonly reason?: string;
}

export const STRICT_UTF8: Origin = { encoding: "utf-8", fatal: true };
const NO_BOUNDS = new Int32Array(1);
const EXPIRED = -1;
/** Decoding one token alone takes about as long as decoding this many more bytes of a whole batch. */
const BYTES_PER_DECODING = 512;

/**
 * The tokens that one read completed, lent out one at a time. A slice is valid while `cursor` has the value that it
 * had when the slice was made. The bytes and bounds belong to the reader, which reuses them once the batch expires.
 *
 * @internal
 */
export class Batch {
  bytes: Uint8Array;
  /** As in `TokenTable`. */
  bounds: Int32Array;
  count: number;
  /** How many tokens have been handed out. */
  cursor = 0;
  /** How many tokens came before this batch, whether or not they were handed out. */
  readonly before: number;
  /** Where the last token ends. */
  end: number;
  readonly origin: Origin;
  /**
   * Where tokens were left out between these, what to add to `before` for the number of each. It is `null` when the
   * tokens follow each other in `bytes`, with only their terminators between them.
   */
  offsets: Int32Array | null = null;
  /** The number of the last token of the batch before. */
  previous: number;
  /** The needles that this batch has been searched for. */
  searches: NeedleSearch[] | null = null;
  readonly #plain: boolean;
  #reached = 0;
  #decoded = false;
  #text = "";
  /** The tokens' bounds within the decoded text, or `null` when each must be decoded alone. */
  #textBounds: Int32Array | null = null;

  constructor(bytes: Uint8Array, bounds: Int32Array, count: number, before: number, origin: Origin, plain: boolean) {
    this.bytes = bytes;
    this.bounds = bounds;
    this.count = count;
    this.before = this.previous = before;
    this.end = count > 0 ? bounds[2 * count - 1] : 0;
    this.origin = origin;
    this.#plain = plain;
  }

  /** A batch with no tokens to hand out, which no reader will move. */
  static fixed(bytes: Uint8Array = NO_BYTES, before = 0, origin: Origin = STRICT_UTF8): Batch {
    return new Batch(bytes, NO_BOUNDS, 0, before, origin, false);
  }

  /** A batch whose owner lends any ranges of `bytes` before `end`, with `lendSlice`, for lines after `before`. */
  static lending(bytes: Uint8Array, end: number, before: number, origin: Origin): Batch {
    const batch = Batch.fixed(bytes, before, origin);
    batch.end = end;
    return batch;
  }

  /** The number of the last token handed out. */
  get lineNumber(): number {
    return this.lineNumberAt((this.cursor === EXPIRED ? this.#reached : this.cursor) - 1);
  }

  /** The number of token `index`, or for -1 that of the token before the batch. It outlasts the loan. */
  lineNumberAt(index: number): number {
    if (index < 0) return this.previous;
    return this.before + (this.offsets === null ? index + 1 : this.offsets[index]);
  }

  get isExpired(): boolean {
    return this.cursor === EXPIRED;
  }

  /** Ends the loan, and lets go of the bytes so that a kept slice does not hold them. */
  expire(): void {
    if (this.cursor === EXPIRED) return;
    this.#reached = this.cursor;
    this.cursor = this.count = EXPIRED;
    this.bytes = NO_BYTES;
    this.bounds = NO_BOUNDS;
    this.#text = "";
    this.searches = this.#textBounds = null;
  }

  /** Hands out the next token as text, cut from one decoding of the whole batch. */
  nextText(): string {
    if (!this.#decoded) this.#decodeAll();
    const at = 2 * this.cursor++;
    const bounds = this.#textBounds;
    if (bounds === null) return this.textOf(this.bounds[at], this.bounds[at + 1]);
    return this.#text.substring(bounds[at], bounds[at + 1]);
  }

  /** Decodes a part of the current token into a string of its own. */
  textOf(start: number, end: number): string {
    const bytes = this.bytes.subarray(start, end);
    const text = decode(bytes);
    const { fatal, encoding, reason } = this.origin;
    if (fatal && !decodedWhole(text, bytes)) throw new DecodeError(this.lineNumber, encoding, reason);
    return text;
  }

  #decodeAll(): void {
    this.#decoded = true;
    const bytes = this.bytes.subarray(0, this.bounds[2 * this.count]);
    if (this.offsets !== null && this.count * BYTES_PER_DECODING < bytes.length) return;
    const text = decode(bytes);
    if (this.origin.fatal && !decodedWhole(text, bytes)) return;
    if (text.length === bytes.length) this.#textBounds = this.bounds;
    else if (this.#plain && this.offsets === null) this.#textBounds = this.#findInText(text);
    else return;
    this.#text = text;
  }

  /** Finds each terminator again in the text, by its last character. */
  #findInText(text: string): Int32Array {
    const { bytes, bounds } = this;
    const found = new Int32Array(2 * this.count + 1);
    let start = found[0] = bounds[0];
    for (let at = 2; at < found.length; at += 2) {
      start = found[at] = text.indexOf(String.fromCharCode(bytes[bounds[at] - 1]), start) + 1;
      found[at - 1] = start - (bounds[at] - bounds[at - 1]);
    }
    return found;
  }
}
