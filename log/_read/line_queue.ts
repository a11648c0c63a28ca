// A source's lines, a read at a time, with a way to look at those to come. Lines are copied only to be looked at early.

import { Batch } from "../../io/_read/batch.ts";
import type { Reading } from "../../io/_read/reading.ts";
import type { Line } from "../_place/place.ts";
import { LimitedWaits } from "./wait.ts";

/** How far a question may look ahead. */
export interface Reach {
  readonly bytes: number;
  /** How long a live source may be silent. */
  readonly silenceMillis: number;
  /** How long a live source may keep it waiting in all. */
  readonly waitMillis: number;
}

/** Why looking ahead stopped. */
export type Stop = "found" | "end" | "limit";

export interface Lookahead {
  readonly isLive: boolean;
  /** Shows `visit` the line at hand and those after it, until it returns true. They stay valid until they are read. */
  scan(reach: Reach, visit: (line: Line) => boolean): Promise<Stop>;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function lineAt({ bytes, bounds }: Batch, index: number): Line {
  return { bytes, start: bounds[2 * index], end: bounds[2 * index + 1] };
}

/** A wait shorter than this is the time that reading takes, and not the source holding back. */
const PROMPT_MILLIS = 5;

export class LineQueue implements Lookahead {
  /** The lines at hand. Its `count` falls to 0 or less if the source is closed or aborted by another. */
  batch: Batch = Batch.fixed();
  /** The next line of `batch`. */
  index = 0;
  /** Whether the source may make its reader wait without end. */
  readonly isLive: boolean;
  readonly #reading: Reading;
  /** Copies of the reads after `batch`. */
  readonly #held: Batch[] = [];
  readonly #waits = new LimitedWaits();
  #isCopy = true;
  #refill: Promise<boolean> | null = null;
  #silentSince = 0;
  #hasEnded = false;
  /** Thrown once the lines before it have been read. */
  #failure: { error: unknown } | null = null;

  constructor(reading: Reading, isLive: boolean) {
    this.#reading = reading;
    this.isLive = isLive;
    // A reader that was partly used goes on from where it is.
    const { batch } = reading;
    if (batch.cursor < batch.count) {
      this.batch = copyOf(batch);
      this.index = batch.cursor;
    }
  }

  /** Moves on to the next read, once nothing refers to the lines at hand. */
  async advance(silenceMillis: number): Promise<"lines" | "silence" | "end"> {
    this.batch = Batch.fixed();
    this.index = 0;
    this.#isCopy = this.#held.length > 0;
    const next = this.#held.shift() ?? await this.#read(silenceMillis);
    if (typeof next === "string") return next;
    this.batch = next;
    return "lines";
  }

  throwIfFailed(): void {
    if (this.#failure !== null) throw this.#failure.error;
  }

  async scan(reach: Reach, visit: (line: Line) => boolean): Promise<Stop> {
    if (!this.#isCopy && this.batch.count > 0) this.batch = copyOf(this.batch);
    this.#isCopy = true;
    let bytes = 0, waited = 0;
    for (let next = 0, batch = this.batch, index = this.index;; batch = this.#held[next++], index = 0) {
      for (; index < batch.count; index++) {
        const line = lineAt(batch, index);
        if (visit(line)) return "found";
        if ((bytes += line.end - line.start + 1) > reach.bytes) return "limit";
      }
      if (next < this.#held.length) continue;
      if (waited >= reach.waitMillis) return "limit";
      const before = performance.now();
      const read = await this.#read(reach.silenceMillis);
      if (typeof read === "string") return read === "end" ? "end" : "limit";
      this.#held.push(copyOf(read));
      const took = performance.now() - before;
      if (this.isLive && took > PROMPT_MILLIS) waited += took;
    }
  }

  close(reason?: unknown): Promise<void> {
    this.#held.length = 0;
    this.batch = Batch.fixed();
    this.#hasEnded = true;
    this.#waits.stop();
    return this.#reading.close(reason);
  }

  async #read(silenceMillis: number): Promise<Batch | "silence" | "end"> {
    if (this.#hasEnded) return "end";
    if (this.#refill === null) {
      this.#silentSince = performance.now();
      this.#refill = this.#reading.refill().catch((error) => {
        this.#failure = { error };
        return false;
      });
    }
    if (this.isLive && !await this.#waits.settlesBy(this.#refill, this.#silentSince + silenceMillis)) return "silence";
    const hasLines = await this.#refill;
    this.#refill = null;
    this.#hasEnded ||= !hasLines;
    return this.#hasEnded ? "end" : this.#reading.batch;
  }
}

function copyOf(batch: Batch): Batch {
  const { bytes, bounds, before, origin, offsets } = batch;
  const count = Math.max(batch.count, 0);
  const copy = new Batch(
    bytes.slice(0, bounds[2 * count]),
    bounds.slice(0, 2 * count + 1),
    count,
    before,
    origin,
    false,
  );
  copy.offsets = offsets?.slice(0, count) ?? null;
  return copy;
}
