// The lines of the entry that is being gathered. They stay in the reader's buffer unless they cross its end.

import { Batch, type Origin, STRICT_UTF8 } from "../../io/_read/batch.ts";
import { lendSlice, type Slice } from "../../io/slice.ts";

const CR = 0x0d, LF = 0x0a;
/** A buffer that grew past this for a long entry is dropped once the entry is gone. */
const KEPT_BYTES = 256 * 1024;

export class OpenEntry {
  isOpen = false;
  lineNumber = 0;
  /** The batch that holds it from `start` to `end`, or `null` if `copy` does, from 0. */
  #batch: Batch | null = null;
  #start = 0;
  #end = 0;
  #copy = new Uint8Array(0);
  /** In `copy`, where the line end after the last line ends. */
  #next = 0;
  #origin: Origin = STRICT_UTF8;
  /** What slices of `lender` are lent from. */
  #loans: Batch = Batch.fixed();
  #lender: Batch | null = null;

  get length(): number {
    return this.#end - this.#start;
  }

  begin(batch: Batch, index: number, start: number, end: number): void {
    this.isOpen = true;
    this.lineNumber = batch.lineNumberAt(index);
    this.#batch = batch;
    this.#start = start;
    this.#end = end;
  }

  append(batch: Batch, start: number, end: number): void {
    if (batch === this.#batch && batch.offsets === null) this.#end = end;
    else {
      this.detach();
      this.#store(batch, start, end);
    }
  }

  /** Ends the last loan, and copies the lines out of the reader's buffer, which is about to be used again. */
  detach(): void {
    this.endLoan();
    const batch = this.#batch;
    this.#batch = null;
    if (batch === null) return;
    if (this.#copy.length > KEPT_BYTES) this.#copy = new Uint8Array(0);
    // A source that another has closed has taken its bytes with it.
    this.isOpen &&= !batch.isExpired;
    if (!this.isOpen) return;
    this.#origin = batch.origin;
    this.#next = 0;
    this.#store(batch, this.#start, this.#end);
    this.#start = 0;
  }

  /** Closes the entry and lends its lines, which ends the loan before. */
  lend(): Slice {
    this.isOpen = false;
    return lendSlice(this.loans(), this.lineNumber, this.#start, this.#end);
  }

  /** Whether its lines are still where `batch` has them. */
  isIn(batch: Batch): boolean {
    return batch === this.#batch;
  }

  /** What its lines are lent from, as are the others of their read. */
  loans(): Batch {
    const batch = this.#batch;
    if (batch === null || batch !== this.#lender) {
      this.#loans.expire();
      this.#lender = batch;
      this.#loans = batch === null
        ? Batch.lending(this.#copy, this.#end, this.lineNumber - 1, this.#origin)
        : Batch.lending(batch.bytes, batch.end, this.lineNumber - 1, batch.origin);
    }
    return this.#loans;
  }

  endLoan(): void {
    this.#loans.expire();
    this.#lender = null;
  }

  #store({ bytes, bounds, count }: Batch, start: number, end: number): void {
    const at = this.#next;
    this.#end = at + end - start;
    if (this.#end + 2 > this.#copy.length) {
      const larger = new Uint8Array(2 * (this.#end + 2));
      larger.set(this.#copy.subarray(0, at));
      this.#copy = larger;
    }
    this.#copy.set(bytes.subarray(start, end), at);
    this.#next = this.#end;
    const hasCr = bytes[end] === CR && end < bounds[2 * Math.max(count, 0)];
    if (hasCr) this.#copy[this.#next++] = CR;
    if (!hasCr || bytes[end + 1] === LF) this.#copy[this.#next++] = LF;
  }
}
