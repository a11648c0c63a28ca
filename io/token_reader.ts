import { wrongType } from "../_common/describe.ts";
import { checkOptionNames } from "../_common/options.ts";
import {
  BatchIterator,
  forEach,
  readSlice,
  SliceIterator,
  TextIterator,
  toArray,
  visitSlices,
  visitTexts,
} from "./_read/consume.ts";
import { RecordIterator, visitRecords } from "./_read/json_records.ts";
import { Reading } from "./_read/reading.ts";
import type { Settings } from "./_read/settings.ts";
import { discardSource, NO_SOURCE, openSource, type Source } from "./_source/open_source.ts";
import type { ByteSource } from "./byte_source.ts";
import type { JsonOptions } from "./options.ts";
import type { Slice } from "./slice.ts";

/** A reader's tokens as strings. Taking one moves the reader on, just as taking a slice does. */
export interface TextTokens extends AsyncIterable<string> {
  /** Calls `callback` with each remaining token. A promise that it returns is awaited before the next. */
  forEach(callback: (text: string) => unknown): Promise<void>;
  /** Collects the remaining tokens. */
  toArray(): Promise<string[]>;
}

/** A reader's tokens as parsed JSON. Taking one moves the reader on, just as taking a slice does. */
export interface JsonRecords<T> extends AsyncIterable<T> {
  /** Calls `callback` with each remaining record. A promise that it returns is awaited before the next. */
  forEach(callback: (record: T) => unknown): Promise<void>;
  /** Collects the remaining records. */
  toArray(): Promise<T[]>;
}

const MISSING_SOURCE: Source = {
  read: () => Promise.reject(new TypeError(NO_SOURCE)),
  cancel: () => Promise.resolve(),
};

/** As `reader.set`, for a source that other parts of the library implement, such as a child's output. */
export let attachSource: <Reader extends TokenReader>(reader: Reader, source: Source) => Reader;

/** A reader's checked options. */
export let settingsOf: (reader: TokenReader) => Settings;

/** The reader's pass over its current source, for the parts of the library that take whole batches. */
export let readingOf: (reader: TokenReader) => Reading;

/**
 * What `Lines`, `Delimiters`, `Quotes` and `Patterns` have in common.
 *
 * A reader owns its source from the moment it is given it, and releases it at the end, on `break`, on a throw, on
 * abort, on `set` and on `close`. Nothing is read until it is asked for.
 */
export abstract class TokenReader implements AsyncIterable<Slice>, AsyncDisposable {
  readonly #settings: Settings;
  #reading: Reading;
  /** The release of the sources that `set` replaced. */
  #replaced: Promise<unknown> | null = null;

  /** @internal */
  protected constructor(source: ByteSource | null | undefined, configure: () => Settings) {
    try {
      this.#settings = configure();
    } catch (error) {
      discardSource(source);
      throw error;
    }
    const opened = source === null || source === undefined ? MISSING_SOURCE : openSource(source);
    this.#reading = new Reading(opened, this.#settings);
  }

  static {
    attachSource = (reader, source) => reader.#startOver(() => source);
    settingsOf = (reader) => reader.#settings;
    readingOf = (reader) => reader.#reading;
  }

  /** The number of the last token delivered, counted from 1. It is 0 before the first. */
  get lineNumber(): number {
    return this.#reading.batch.lineNumber;
  }

  /**
   * Releases the previous source and starts over on a new one, with the same options. A loop over the previous
   * source ends.
   *
   * @throws {TypeError} If the source is `null`, locked, used up, or not a source of bytes.
   */
  set(source: ByteSource): this {
    return this.#startOver(() => openSource(source));
  }

  #startOver(open: () => Source): this {
    const closing = this.#reading.close();
    this.#replaced = this.#replaced?.then(() => closing) ?? closing;
    this.#reading = new Reading(open(), this.#settings);
    return this;
  }

  /**
   * The next token, or `null` at the end and after `close`. Calls that overlap are served in order, and each ends the
   * loan of the one before, so tasks that share a reader should take strings from `text()`.
   */
  readln(): Promise<Slice | null> {
    return readSlice(this.#reading);
  }

  /**
   * Calls `callback` with each remaining token. This is the fastest way to read, as it makes no promise for each
   * token. A promise that the callback returns is awaited, and the slice stays valid until it settles.
   */
  forEach(callback: (line: Slice) => unknown): Promise<void> {
    return forEach(this.#reading, visitSlices, callback);
  }

  /**
   * The remaining tokens as strings. They are cut from one string for each read, of about 64 KiB, which stays in
   * memory while any of them does. To keep a few lines of a huge input, read slices and keep their `text()`.
   */
  text(): TextTokens {
    return {
      [Symbol.asyncIterator]: () => new TextIterator(this.#reading),
      forEach: (callback) => forEach(this.#reading, visitTexts, callback),
      toArray: () => toArray(this.#reading, visitTexts),
    };
  }

  /**
   * The remaining tokens, each parsed as JSON. Blank ones are skipped, and a byte-order mark or NULs before one are
   * ignored. A bad one throws `JsonLineError`, after the records before it, unless `onError` is given. `T` is not checked.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Lines } from "@tanda/core/io";
   *
   * const bad: number[] = [];
   * const records = new Lines('{"id":1}\n{"id":\n{"id":3}\n').json({ onError: (error) => bad.push(error.lineNumber) });
   * assertEquals(await records.toArray(), [{ id: 1 }, { id: 3 }]);
   * assertEquals(bad, [2]);
   * ```
   *
   * @throws {TypeError} At once, if an option is not valid. The reader is then closed.
   */
  json<T = unknown>(options: JsonOptions = {}): JsonRecords<T> {
    try {
      checkOptionNames(options, { names: ["onError"] }, "read JSON");
      if (options.onError !== undefined && typeof options.onError !== "function") {
        throw wrongType("read JSON", "onError must be a function", options.onError);
      }
    } catch (error) {
      this.close();
      throw error;
    }
    const { onError } = options;
    return {
      [Symbol.asyncIterator]: () => new RecordIterator<T>(this.#reading, onError),
      forEach: (callback) => forEach(this.#reading, visitRecords<T>(onError), callback),
      toArray: () => toArray(this.#reading, visitRecords<T>(onError)),
    };
  }

  /**
   * The remaining tokens in batches, one for each read, for a plain `for` loop inside a `for await`. That is nearly as
   * fast as `forEach`, and can `break`, `return` and `await`. Each slice is still lent only until the next one.
   *
   * Tokens that the inner loop leaves come in the next batch. A batch from which no token is taken is skipped.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Lines } from "@tanda/core/io";
   *
   * let bytes = 0;
   * for await (const batch of new Lines("one\nthree\n").batches()) {
   *   for (const line of batch) bytes += line.length;
   * }
   * assertEquals(bytes, 8);
   * ```
   */
  batches(): AsyncIterable<Iterable<Slice>> {
    return { [Symbol.asyncIterator]: () => new BatchIterator(this.#reading) };
  }

  /** Releases the source and expires the current slice. A pending read finds the end. It is harmless to repeat. */
  async close(): Promise<void> {
    await Promise.all([this.#reading.close(), this.#replaced]);
  }

  /** Yields the remaining tokens. Leaving the loop early closes the reader. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Slice> {
    return new SliceIterator(this.#reading);
  }

  /** Closes the reader at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
