// The fast path of a read. Where one stamped line follows another, the first is a whole entry, and needs no gathering.

import { isThenable } from "../../_common/thenable.ts";
import { Batch } from "../../io/_read/batch.ts";
import { lendSlice } from "../../io/slice.ts";
import { timeFromParts } from "../../time/time.ts";
import { Times } from "../_match/verdict.ts";
import type { LogEntry } from "../entry.ts";

/** Lines in a row that are an entry each, and are yet to be delivered. */
export class Run {
  /** The lines' times, from 0. */
  readonly times: Times = new Times();
  readonly #name: string;
  #batch: Batch = Batch.fixed();
  #loans: Batch = this.#batch;
  /** Where the first line is in `batch`. */
  #first = 0;
  #taken = 0;
  #length = 0;

  constructor(name: string) {
    this.#name = name;
  }

  /** How many entries have not been taken. */
  get left(): number {
    return this.#length - this.#taken;
  }

  /** A source that another has closed has taken its lines with it. */
  get hasNext(): boolean {
    return this.#taken < this.#length && this.#batch.count > 0;
  }

  /** The `length` lines of `batch` from `first` on are the next entries, to be lent from `loans`. */
  start(batch: Batch, loans: Batch, first: number, length: number): void {
    this.#batch = batch;
    this.#loans = loans;
    this.#first = first;
    this.#taken = 0;
    this.#length = length;
  }

  /** Lends the next entry, which ends the loan before. */
  take(): LogEntry {
    const taken = this.#taken++, index = this.#first + taken, batch = this.#batch, { bounds } = batch;
    const lineNumber = batch.lineNumberAt(index);
    return {
      time: timeFromParts(this.times.millis[taken], this.times.ticks[taken]),
      content: lendSlice(this.#loans, lineNumber, bounds[2 * index], bounds[2 * index + 1]),
      lineNumber,
      name: this.#name,
    };
  }

  /** As `Entries.visit`. In a loop this small, V8 need not allocate what the callback does not keep. */
  visit(callback: (entry: LogEntry) => unknown): PromiseLike<unknown> | null {
    while (this.hasNext) {
      const result = callback(this.take());
      if (isThenable(result)) return result;
    }
    return null;
  }

  /** Delivers no more. */
  stop(): void {
    this.#batch = Batch.fixed();
  }
}
