import { Batch } from "./batch.ts";
import { type FilePart, ignore, type Source } from "../_source/source.ts";
import type { Decoder } from "../_decode/decoder.ts";
import { FileDecoder } from "../_decode/file_decoder.ts";
import { InputDecoder } from "../_decode/input_decoder.ts";
import type { Settings } from "./settings.ts";
import { PIECE_BYTES, TokenBuffer } from "./token_buffer.ts";
import { NO_BYTES } from "../_decode/utf8.ts";

/** A source that never has to wait would keep timers from running, and so a timeout from ever aborting it. */
const YIELD_EVERY_MILLIS = 100;

/** What a `take` of `inTurn` returns when it has used up the batch and found nothing to give. */
export const NEXT_BATCH: unique symbol = Symbol();

type Take<T> = (batch: Batch | null) => T | typeof NEXT_BATCH;

/** One pass over one source: the loop that reads, decodes and scans, and every way out of it. */
export class Reading {
  /** The tokens in hand. Consumers take from it directly, and call `refill` when it runs out. */
  batch: Batch = Batch.fixed();
  /** How many calls are queued by `inTurn`. While there are any, a new call must not take from the batch. */
  waiting = 0;
  readonly #source: Source;
  readonly #settings: Settings;
  #decoder: Decoder;
  #part: FilePart | undefined;
  readonly #signal: AbortSignal | undefined;
  /** `null` once the reading is over. */
  #buffer: TokenBuffer | null;
  #chunk = NO_BYTES;
  #offset = 0;
  #isDrained = false;
  #linesRead = 0;
  #failure: { error: unknown } | null = null;
  #released: Promise<void> | null = null;
  #isFilling = false;
  #filled: Promise<boolean> | null = null;
  #lastTurn: Promise<unknown> | null = null;
  #yieldAt = 0;
  #onAbort: () => void = ignore;

  /** `aborted` tells a consumer that holds tokens of its own to drop them. */
  constructor(source: Source, settings: Settings, aborted: (reason: unknown) => void = ignore) {
    const { encoding, fatal, newline, signal } = settings;
    this.#source = source;
    this.#settings = settings;
    this.#decoder = new InputDecoder(source.isText ? "utf-8" : encoding, fatal, newline !== undefined);
    this.#buffer = new TokenBuffer(settings);
    this.#signal = signal;
    if (signal?.aborted) this.fail(signal.reason);
    else if (signal !== undefined) {
      this.#onAbort = () => {
        this.fail(signal.reason);
        aborted(signal.reason);
      };
      signal.addEventListener("abort", this.#onAbort);
    }
  }

  /** How many tokens have been read up to the end of the batch, with those that were left out. */
  get linesRead(): number {
    return this.#buffer?.tokens ?? this.#linesRead;
  }

  /** Resolves to whether there is a new batch. The old one, which must be used up, expires at once. */
  refill(): Promise<boolean> {
    if (!this.#isFilling) this.#filled = this.#fill();
    return this.#filled!;
  }

  /** After all earlier calls, gives `take` a batch that has a token left, or `null` at the end. */
  inTurn<T>(take: Take<T>): Promise<T> {
    this.waiting++;
    const turn = this.#serve(this.#lastTurn, take);
    if (this.waiting > 0) this.#lastTurn = turn;
    return turn;
  }

  /** Ends the reading and the current loan. Later reads find the end, or the error that came first. */
  close(reason?: unknown): Promise<void> {
    this.batch.expire();
    return this.#release(reason);
  }

  /** Ends the reading so that later reads throw `error`. The token that is on loan stays valid until then. */
  fail(error: unknown): Promise<void> {
    if (this.#buffer !== null) this.#failure = { error };
    this.batch.count = this.batch.cursor;
    return this.#release(error);
  }

  #release(reason: unknown): Promise<void> {
    this.#linesRead = this.linesRead;
    this.#buffer?.retire();
    this.#buffer = null;
    this.#chunk = NO_BYTES;
    this.#signal?.removeEventListener("abort", this.#onAbort);
    return this.#released ??= this.#source.cancel(reason);
  }

  async #serve<T>(earlier: Promise<unknown> | null, take: Take<T>): Promise<T> {
    try {
      if (earlier !== null) await earlier.catch(ignore);
      for (;;) {
        while (this.batch.cursor >= this.batch.count) {
          const filled = this.refill();
          if (this.#isFilling && !await filled) return take(null) as T;
        }
        const taken = take(this.batch);
        if (taken !== NEXT_BATCH) return taken;
      }
    } catch (error) {
      await this.fail(error);
      throw error;
    } finally {
      // The promise of a turn holds its token, which may be huge.
      if (--this.waiting === 0) this.#lastTurn = null;
    }
  }

  async #fill(): Promise<boolean> {
    this.#isFilling = true;
    this.batch.expire();
    try {
      // Each await may end with the reading closed, so every step starts from the top.
      for (let buffer; (buffer = this.#buffer) !== null;) {
        if (buffer.hasMore) {
          const batch = buffer.take(this.#decoder);
          if (batch === null) continue;
          this.batch = batch;
          this.#isFilling = false;
          return true;
        } else if (this.#signal !== undefined && this.#mustYield()) {
          await new Promise((resolve) => setTimeout(resolve));
        } else if (this.#source.part !== this.#part) {
          this.#startPart(this.#source.part!, buffer);
        } else if (this.#offset < this.#chunk.length) {
          this.#decoder.push(this.#nextPiece(), false, buffer);
          buffer.scan();
        } else if (!this.#isDrained) {
          buffer.compact();
          const chunk = this.#source.readNow ? this.#source.readNow() : await this.#source.read();
          if (this.#buffer === null) break;
          this.#chunk = chunk ?? NO_BYTES;
          this.#offset = 0;
          this.#isDrained = chunk === null;
          if (chunk === null) this.#endPart(buffer, "keep");
        } else {
          if (this.#source.finish !== undefined) await this.#source.finish();
          break;
        }
      }
    } catch (error) {
      this.fail(error);
    }
    // The reading is over, so every later refill gets this same outcome.
    await this.#release(undefined);
    if (this.#failure !== null) throw this.#failure.error;
    return false;
  }

  #nextPiece(): Uint8Array {
    const chunk = this.#chunk, from = this.#offset;
    this.#offset += PIECE_BYTES;
    // A chunk may be huge, and the wait for the next one long.
    if (this.#offset >= chunk.length) this.#chunk = NO_BYTES;
    return chunk.length <= PIECE_BYTES ? chunk : chunk.subarray(from, this.#offset);
  }

  #startPart(part: FilePart, buffer: TokenBuffer): void {
    if (this.#part !== undefined) this.#endPart(buffer, part.followsTruncation ? "drop" : "keep");
    if (buffer.tokens <= 0) buffer.skip(part.skipLines ?? 0);
    this.#part = part;
    const { encoding, fatal, newline } = this.#settings;
    this.#decoder = new FileDecoder(part, this.#source.isText ? "utf-8" : encoding, fatal, newline === "any");
  }

  #endPart(buffer: TokenBuffer, unfinished: "keep" | "drop"): void {
    this.#decoder.push(NO_BYTES, true, buffer);
    buffer.end(unfinished);
  }

  #mustYield(): boolean {
    const now = performance.now();
    if (now < this.#yieldAt) return false;
    const first = this.#yieldAt === 0;
    this.#yieldAt = now + YIELD_EVERY_MILLIS;
    return !first;
  }
}
