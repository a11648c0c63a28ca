import { LineTooLongError } from "../errors.ts";
import { Batch, type Origin } from "./batch.ts";
import { type Scanner, TokenTable } from "../_scan/scanner.ts";
import { NO_BYTES } from "../_decode/utf8.ts";

/** How much is scanned at a time: enough to spread each batch's cost, and little enough to stay in cache. */
export const PIECE_BYTES = 64 * 1024;
/** A buffer that grew past this for a long token is dropped once the token is gone. */
const KEPT_BYTES = 16 * PIECE_BYTES;

/** The buffering that all readers share. It gathers UTF-8 pieces, and gives the tokens that each one completes. */
export class TokenBuffer {
  /** What to throw once the tokens before it have been handed out. */
  error: unknown = null;
  readonly #scanner: Scanner;
  readonly #origin: Origin;
  readonly #maxLength: number;
  readonly #table = new TokenTable();
  #bytes = NO_BYTES;
  #length = 0;
  #tokens = 0;

  constructor(scanner: Scanner, origin: Origin, maxLength: number) {
    this.#scanner = scanner;
    this.#origin = origin;
    this.#maxLength = maxLength;
  }

  /** Drops the last batch's tokens, which must have expired, and moves the open token to the front. */
  compact(): void {
    const start = this.#table.openStart;
    if (start === 0) return;
    const end = this.#length;
    this.#length -= start;
    this.#table.clear();
    if (this.#bytes.length > KEPT_BYTES) this.#bytes = this.#bytes.slice(start, end);
    else if (start < end) this.#bytes.copyWithin(0, start, end);
  }

  /** Adds bytes, after `compact`. `ended` comes with none, and makes what remains the last token. */
  push(piece: Uint8Array, ended: boolean): Batch | null {
    const table = this.#table;
    const from = this.#length;
    this.#length += piece.length;
    if (this.#length > this.#bytes.length) this.#grow(from);
    if (piece.length > 0) this.#bytes.set(piece, from);
    try {
      if (!ended) this.#scanner.scan(this.#bytes, from, this.#length, table);
      else {
        this.#scanner.finish?.(this.#bytes, this.#length, table, this.#tokens);
        if (table.openStart < this.#length) table.add(this.#length, this.#length);
      }
    } catch (error) {
      this.error = error;
    }
    if (this.#length > this.#maxLength) this.#enforceLimit();
    if (table.count === 0) return null;
    const before = this.#tokens;
    this.#tokens += table.count;
    return new Batch(this.#bytes, table.bounds, table.count, before, this.#origin, this.#scanner.plain && !ended);
  }

  /** Ends this buffer's use. No more tokens may be taken from its last batch. */
  retire(): void {
    this.#table.retire();
  }

  #grow(used: number): void {
    // Doubling keeps a long token linear. The last step goes straight to the most that can be needed.
    const most = this.#maxLength + this.#scanner.undecided + KEPT_BYTES;
    const doubled = used === 0 && this.#tokens === 0 ? this.#length : 2 * this.#length;
    const bytes = new Uint8Array(2 * doubled > most ? Math.max(most, this.#length) : doubled);
    if (used > 0) bytes.set(this.#bytes.subarray(0, used));
    this.#bytes = bytes;
  }

  /** Cuts the batch short at the first token that is too long, or is sure to become so. */
  #enforceLimit(): void {
    const table = this.#table;
    const { bounds, count } = table;
    let token = 0;
    while (token < count && bounds[2 * token + 1] - bounds[2 * token] <= this.#maxLength) token++;
    if (token === count && this.#length - table.openStart - this.#scanner.undecided <= this.#maxLength) return;
    table.count = token;
    this.error = new LineTooLongError(this.#tokens + token + 1, this.#maxLength);
  }
}
