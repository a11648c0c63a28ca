import { Batch } from "./batch.ts";
import { ignore, type Source } from "../_source/source.ts";
import { InputDecoder } from "../_decode/input_decoder.ts";
import type { Settings } from "./settings.ts";
import { PIECE_BYTES, TokenBuffer } from "./token_buffer.ts";
import { NO_BYTES } from "../_decode/utf8.ts";

/** A source that never has to wait would keep timers from running, and so a timeout from ever aborting it. */
const YIELD_EVERY_MILLIS = 100;

/** One pass over one source: the loop that reads, decodes and scans, and every way out of it. */
export class Reading {
  /** The tokens in hand. Consumers take from it directly, and call `refill` when it runs out. */
  batch: Batch = Batch.fixed();
  /** How many calls are queued by `inTurn`. While there are any, a new call must not take from the batch. */
  waiting = 0;
  readonly #source: Source;
  readonly #decoder: InputDecoder;
  readonly #signal: AbortSignal | undefined;
  /** `null` once the reading is over. */
  #buffer: TokenBuffer | null;
  #chunk = NO_BYTES;
  #offset = 0;
  #stage: "reading" | "drained" | "flushed" = "reading";
  #failure: { error: unknown } | null = null;
  #released: Promise<void> | null = null;
  #isFilling = false;
  #filled: Promise<boolean> | null = null;
  #lastTurn: Promise<unknown> | null = null;
  #yieldAt = 0;
  #onAbort: () => void = ignore;

  /** `aborted` tells a consumer that holds tokens of its own to drop them. */
  constructor(source: Source, settings: Settings, aborted: (reason: unknown) => void = ignore) {
    const { encoding, fatal, byLine, maxLength, signal, makeScanner } = settings;
    this.#source = source;
    this.#decoder = new InputDecoder(source.isText ? "utf-8" : encoding, fatal, byLine);
    this.#buffer = new TokenBuffer(makeScanner(), this.#decoder, maxLength);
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

  /** Resolves to whether there is a new batch. The old one, which must be used up, expires at once. */
  refill(): Promise<boolean> {
    if (!this.#isFilling) this.#filled = this.#fill();
    return this.#filled!;
  }

  /** After all earlier calls, gives `take` a batch that has a token left, or `null` at the end. */
  inTurn<T>(take: (batch: Batch | null) => T): Promise<T> {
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
    this.#buffer?.retire();
    this.#buffer = null;
    this.#chunk = NO_BYTES;
    this.#signal?.removeEventListener("abort", this.#onAbort);
    return this.#released ??= this.#source.cancel(reason);
  }

  async #serve<T>(earlier: Promise<unknown> | null, take: (batch: Batch | null) => T): Promise<T> {
    try {
      if (earlier !== null) await earlier.catch(ignore);
      while (this.batch.cursor >= this.batch.count) {
        const filled = this.refill();
        if (this.#isFilling && !await filled) return take(null);
      }
      return take(this.batch);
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
        if (buffer.error !== null) throw buffer.error;
        buffer.compact();
        let batch: Batch | null = null;
        if (this.#signal !== undefined && this.#mustYield()) {
          await new Promise((resolve) => setTimeout(resolve));
        } else if (this.#offset < this.#chunk.length) {
          batch = this.#scan(buffer, this.#nextPiece(), false);
        } else if (this.#stage === "reading") {
          const chunk = this.#source.readNow ? this.#source.readNow() : await this.#source.read();
          if (this.#buffer === null) break;
          this.#chunk = chunk ?? NO_BYTES;
          this.#offset = 0;
          if (chunk === null) {
            this.#stage = "drained";
            batch = this.#scan(buffer, NO_BYTES, true);
          }
        } else if (this.#stage === "drained") {
          this.#stage = "flushed";
          batch = buffer.push(NO_BYTES, true);
        } else {
          if (this.#source.finish !== undefined) await this.#source.finish();
          break;
        }
        if (batch !== null) {
          this.batch = batch;
          this.#isFilling = false;
          return true;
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

  #scan(buffer: TokenBuffer, piece: Uint8Array, ended: boolean): Batch | null {
    const utf8 = this.#decoder.push(piece, ended);
    return utf8.length === 0 ? null : buffer.push(utf8, false);
  }

  #mustYield(): boolean {
    const now = performance.now();
    if (now < this.#yieldAt) return false;
    const first = this.#yieldAt === 0;
    this.#yieldAt = now + YIELD_EVERY_MILLIS;
    return !first;
  }
}
