import { LineTooLongError } from "../errors.ts";
import type { Utf8Sink } from "../_decode/decoder.ts";
import { NO_BYTES } from "../_decode/utf8.ts";
import { type Kept, LineFilter } from "../_scan/line_filter.ts";
import { type Scanner, TokenTable } from "../_scan/scanner.ts";
import { Batch, type Origin } from "./batch.ts";
import type { Settings } from "./settings.ts";

/** How much is scanned at a time: enough to spread each batch's cost, and little enough to stay in cache. */
export const PIECE_BYTES = 64 * 1024;
/** A buffer that grew past this for a long token is dropped once the token is gone. */
const KEPT_BYTES = 16 * PIECE_BYTES;

/**
 * The buffering that all readers share. UTF-8 goes in with `append`, `scan` or `end` finds its tokens, and `take`
 * gives them out in batches for as long as it `hasMore`. Appending overwrites the last batch, which must have expired.
 */
export class TokenBuffer implements Utf8Sink {
  /** How many tokens have been given out or left out. It is below zero while the first ones are skipped. */
  tokens = 0;
  readonly #scanner: Scanner;
  readonly #filter: LineFilter | null;
  readonly #maxLength: number;
  readonly #onTooLong: ((lineNumber: number) => void) | undefined;
  readonly #table = new TokenTable();
  #bytes = NO_BYTES;
  #length = 0;
  #scanned = 0;
  /** Where the bytes that are still needed start, once all tokens have been taken. */
  #openStart = 0;
  /** How many of the table's tokens have been taken. */
  #taken = 0;
  /** Set when the table holds only the lines that match. */
  #kept: Kept | null = null;
  #isLastTerminated = true;
  #isOpenTooLong = false;
  /** Whether the start of the open token has been dropped, so that its rest must be too. */
  #isDropping = false;
  #lastGiven = 0;
  /** What to throw once the tokens before it have been taken. */
  #failure: { error: unknown } | null = null;

  constructor({ makeScanner, include, newline, maxLength, onTooLong }: Settings) {
    this.#scanner = makeScanner();
    this.#filter = include === undefined ? null : new LineFilter(include, newline === "lf");
    this.#maxLength = maxLength;
    this.#onTooLong = onTooLong;
  }

  get hasMore(): boolean {
    return this.#taken < this.#table.count || this.#isOpenTooLong || this.#failure !== null;
  }

  /** Leaves out the first tokens, however long they are. The one after them has number 1. */
  skip(count: number): void {
    this.tokens = 0 - count;
  }

  /** Drops the tokens that have been taken, and moves the open token to the front. */
  compact(): void {
    const start = this.#openStart, end = this.#length;
    if (start === 0) return;
    this.#scanned = this.#length -= start;
    this.#openStart = this.#taken = 0;
    this.#table.clear();
    if (this.#bytes.length > KEPT_BYTES) this.#bytes = this.#bytes.slice(start, end);
    else if (start < end) this.#bytes.copyWithin(0, start, end);
  }

  append(piece: Uint8Array): void {
    if (piece.length === 0) return;
    this.compact();
    const from = this.#length;
    this.#length += piece.length;
    if (this.#length > this.#bytes.length) this.#grow(from);
    this.#bytes.set(piece, from);
  }

  /** Finds the tokens that end in the bytes appended since the last scan. */
  scan(): void {
    const from = this.#scanned, to = this.#length, table = this.#table;
    if (from === to) return;
    this.#scanned = to;
    this.#isLastTerminated = true;
    const isOrdinary = to <= this.#maxLength && this.tokens >= 0 && !this.#isDropping;
    this.#kept = isOrdinary && this.#filter !== null ? this.#filter.scan(this.#bytes, from, to, table) : null;
    if (this.#kept === null) this.#catching(() => this.#scanner.scan(this.#bytes, from, to, table));
    else if (table.count === 0) this.tokens += this.#kept.lines;
    this.#openStart = table.openStart;
    if (!isOrdinary) this.#dropUnwanted();
  }

  /** As `scan`, at the end of the input. What remains without a terminator is the last token, or is dropped. */
  end(unfinished: "keep" | "drop"): void {
    this.compact();
    const table = this.#table, length = this.#length;
    this.#catching(() => {
      if (this.#scanned < length) this.#scanner.scan(this.#bytes, this.#scanned, length, table);
      this.#scanner.finish?.(this.#bytes, length, table, this.tokens + table.count);
      const isOpen = table.openStart < length || this.#isDropping && table.count === 0;
      if (isOpen && unfinished === "keep") table.add(length, length);
    });
    this.#kept = null;
    this.#isLastTerminated = false;
    this.#scanned = this.#openStart = length;
    this.#dropUnwanted();
    this.#isDropping = false;
    if (length > 0) return;
    // No later append would clear the table, as there are no bytes to move.
    table.clear();
    this.#taken = 0;
  }

  /**
   * The next batch, or `null` if this step found none.
   *
   * @throws {LineTooLongError} At a token that is too long, unless `onTooLong` is there to hear of it.
   */
  take(origin: Origin): Batch | null {
    const { bounds, count } = this.#table;
    const first = this.#taken;
    if (first === count) return this.#afterTokens();
    let end = count;
    if (this.#length > this.#maxLength) {
      for (end = first; end < count && bounds[2 * end + 1] - bounds[2 * end] <= this.#maxLength;) end++;
    }
    if (end === first) {
      this.#taken++;
      return this.#tooLong(++this.tokens);
    }
    this.#taken = end;
    if (first === 0) return this.#batch(this.#bytes, bounds, end, origin);
    // A batch is decoded and searched from its first byte, so a later one gets a view that starts with its tokens.
    const start = bounds[2 * first];
    const moved = bounds.subarray(2 * first, 2 * end + 1).map((at) => at - start);
    return this.#batch(this.#bytes.subarray(start), moved, end - first, origin);
  }

  /** Ends this buffer's use. No more tokens may be taken from its last batch. */
  retire(): void {
    this.#table.retire();
  }

  #batch(bytes: Uint8Array, bounds: Int32Array, count: number, origin: Origin): Batch | null {
    const before = this.tokens;
    const kept = this.#kept ?? this.#filter?.keep(bytes, bounds, count);
    const numbers = kept?.numbers ?? null;
    this.tokens += kept?.lines ?? count;
    if (numbers?.length === 0) return null;
    const plain = this.#scanner.plain && this.#isLastTerminated;
    const batch = new Batch(bytes, bounds, numbers?.length ?? count, before, origin, plain);
    if (numbers !== null) batch.offsets = numbers;
    batch.previous = this.#lastGiven;
    this.#lastGiven = batch.lineNumberAt(batch.count - 1);
    return batch;
  }

  #afterTokens(): null {
    if (!this.#isOpenTooLong) throw this.#failure!.error;
    this.#isOpenTooLong = false;
    this.#dropOpen();
    return this.#tooLong(this.tokens + 1);
  }

  #tooLong(lineNumber: number): null {
    const onTooLong = this.#onTooLong;
    if (onTooLong === undefined) throw new LineTooLongError(lineNumber, this.#maxLength);
    onTooLong(lineNumber);
    return null;
  }

  /** After a scan, passes over the tokens that are skipped or were too long, and checks the open one's length. */
  #dropUnwanted(): void {
    const { count } = this.#table;
    const unwanted = Math.min(count, Math.max(-this.tokens, this.#isDropping ? 1 : 0));
    if (unwanted > 0) this.#isDropping = false;
    this.#taken = unwanted;
    this.tokens += unwanted;
    const open = this.#length - this.#openStart;
    if (this.#isDropping || this.tokens < 0 && open > 0) this.#dropOpen();
    else this.#isOpenTooLong = open - this.#scanner.undecided > this.#maxLength;
  }

  #dropOpen(): void {
    this.#isDropping = true;
    this.#openStart = this.#length;
  }

  #catching(scan: () => void): void {
    try {
      scan();
    } catch (error) {
      this.#failure = { error };
    }
  }

  #grow(used: number): void {
    // Doubling keeps a long token linear. The last step goes straight to the most that can be needed.
    const most = this.#maxLength + this.#scanner.undecided + KEPT_BYTES;
    const doubled = used === 0 && this.tokens === 0 ? this.#length : 2 * this.#length;
    const bytes = new Uint8Array(2 * doubled > most ? Math.max(most, this.#length) : doubled);
    if (used > 0) bytes.set(this.#bytes.subarray(0, used));
    this.#bytes = bytes;
  }
}
