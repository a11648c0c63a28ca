import { ExpiredSliceError } from "../errors.ts";
import { nextSlice, type Slice } from "../slice.ts";
import type { Batch } from "./batch.ts";
import { TokenIterator } from "./consume.ts";
import { NEXT_BATCH } from "./reading.ts";

/** Gives the tokens of each read as one iterable. */
export class BatchIterator extends TokenIterator<Iterable<Slice>> {
  #last: Batch | null = null;
  #lastCursor = 0;

  next(): Promise<IteratorResult<Iterable<Slice>, undefined>> {
    return this.reading.inTurn((batch) => {
      if (batch === null) return { value: undefined, done: true };
      // What a loop left of a batch comes again. A batch that was not begun would then come for ever.
      if (batch === this.#last && batch.cursor === this.#lastCursor) {
        batch.cursor = batch.count;
        return NEXT_BATCH;
      }
      this.#last = batch;
      this.#lastCursor = batch.cursor;
      return { value: new BatchSlices(batch), done: false };
    });
  }
}

class BatchSlices implements Iterable<Slice>, Iterator<Slice, undefined> {
  readonly #batch: Batch;
  readonly #firstLine: number;

  constructor(batch: Batch) {
    this.#batch = batch;
    this.#firstLine = batch.lineNumberAt(batch.cursor);
  }

  /** A batch that was kept must not pass for an empty one. */
  [Symbol.iterator](): this {
    if (this.#batch.isExpired) throw new ExpiredSliceError(this.#firstLine);
    return this;
  }

  next(): IteratorResult<Slice, undefined> {
    const batch = this.#batch, done = batch.cursor >= batch.count;
    // V8 makes no object for a result that comes from one literal.
    return { value: done ? undefined : nextSlice(batch), done } as IteratorResult<Slice, undefined>;
  }
}
