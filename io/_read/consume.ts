// The ways to take tokens from a reading. Each costs no more than it must while a batch lasts. The loops for slices
// and for text are kept apart so that V8 optimizes each for its one kind of value.
import { wrongType } from "../../_common/describe.ts";
import { isThenable } from "../../_common/thenable.ts";
import { ExpiredSliceError } from "../errors.ts";
import { nextSlice, type Slice } from "../slice.ts";
import type { Batch } from "./batch.ts";
import { NEXT_BATCH, type Reading } from "./reading.ts";

/** Calls back for each token of a batch, and stops early to return a promise that the callback gave. */
export type Visit<T> = (batch: Batch, callback: (token: T) => unknown) => PromiseLike<unknown> | null;

export const visitSlices: Visit<Slice> = (batch, callback) => {
  while (batch.cursor < batch.count) {
    const result = callback(nextSlice(batch));
    if (isThenable(result)) return result;
  }
  return null;
};

export const visitTexts: Visit<string> = (batch, callback) => {
  while (batch.cursor < batch.count) {
    const result = callback(batch.nextText());
    if (isThenable(result)) return result;
  }
  return null;
};

/** Visits every remaining token, and closes the reading if the callback throws. */
export async function forEach<T>(reading: Reading, visit: Visit<T>, callback: (token: T) => unknown): Promise<void> {
  try {
    if (typeof callback !== "function") throw wrongType("read", "forEach needs a function", callback);
    if (reading.waiting > 0) await reading.inTurn(() => {});
    for (;;) {
      const pending = visit(reading.batch, callback);
      if (pending !== null) await pending;
      else if (!await reading.refill()) return;
    }
  } catch (error) {
    await reading.close(error);
    throw error;
  }
}

export async function toArray<T>(reading: Reading, visit: Visit<T>): Promise<T[]> {
  const tokens: T[] = [];
  await forEach(reading, visit, (token) => tokens.push(token));
  return tokens;
}

export function readSlice(reading: Reading): Promise<Slice | null> {
  const batch = reading.batch;
  if (batch.cursor < batch.count && reading.waiting === 0) return Promise.resolve(nextSlice(batch));
  return reading.inTurn((batch) => batch && nextSlice(batch));
}

function sliceResult(batch: Batch | null): IteratorResult<Slice, undefined> {
  return batch === null ? { value: undefined, done: true } : { value: nextSlice(batch), done: false };
}

function textResult(batch: Batch | null): IteratorResult<string, undefined> {
  return batch === null ? { value: undefined, done: true } : { value: batch.nextText(), done: false };
}

/** An async generator would cost several promises for each token, where this costs one. */
export abstract class TokenIterator<T> implements AsyncIterableIterator<T> {
  protected readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  abstract next(): Promise<IteratorResult<T, undefined>>;

  async return(): Promise<IteratorResult<T, undefined>> {
    await this.reading.close();
    return { value: undefined, done: true };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

export class SliceIterator extends TokenIterator<Slice> {
  next(): Promise<IteratorResult<Slice, undefined>> {
    const reading = this.reading;
    const batch = reading.batch;
    if (batch.cursor >= batch.count || reading.waiting > 0) return reading.inTurn(sliceResult);
    return Promise.resolve({ value: nextSlice(batch), done: false });
  }
}

export class TextIterator extends TokenIterator<string> {
  next(): Promise<IteratorResult<string, undefined>> {
    const reading = this.reading;
    const batch = reading.batch;
    if (batch.cursor >= batch.count || reading.waiting > 0) return reading.inTurn(textResult);
    try {
      return Promise.resolve({ value: batch.nextText(), done: false });
    } catch (error) {
      // A loop does not call return() on an iterator that rejects.
      return reading.fail(error).then(() => Promise.reject(error));
    }
  }
}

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
