// `since`, `until` and `sorted`: which times are wanted, and by bisection where they start in a sorted file.

import { MILLIS_PER_HOUR } from "../../time/_core/civil.ts";
import { subMilliTicks, timeFromParts } from "../../time/time.ts";
import { zoneOffset } from "../../time/time_zone.ts";
import type { Classifier } from "../_match/classifier.ts";
import type { LogFile } from "./open.ts";
import { ACTION, type Settings } from "./settings.ts";

export class Range {
  /** Whether every entry is wanted, in any order. */
  readonly isAll: boolean;
  readonly sinceMillis: number;
  readonly disorderMillis: number;
  readonly #sinceTicks: number;
  readonly #untilMillis: number;
  readonly #untilTicks: number;
  #latestMillis = -Infinity;

  constructor({ since, until, disorderMillis }: Settings) {
    this.isAll = since === undefined && until === undefined && disorderMillis === Infinity;
    this.sinceMillis = since?.epochMillis ?? -Infinity;
    this.#sinceTicks = since === undefined ? 0 : subMilliTicks(since);
    this.#untilMillis = until?.epochMillis ?? Infinity;
    this.#untilTicks = until === undefined ? 0 : subMilliTicks(until);
    this.disorderMillis = disorderMillis;
  }

  holds(millis: number, ticks: number): boolean {
    return (millis > this.sinceMillis || (millis === this.sinceMillis && ticks >= this.#sinceTicks)) &&
      (millis < this.#untilMillis || (millis === this.#untilMillis && ticks < this.#untilTicks));
  }

  /** Whether no later entry of a sorted log can be in the range. */
  isPast(millis: number): boolean {
    return millis - this.disorderMillis >= this.#untilMillis + Math.sign(this.#untilTicks);
  }

  /** Notes an entry's time, and returns the error if it breaks the promise of `sorted`. Ticks are not compared. */
  checkOrder(millis: number): Error | undefined {
    if (millis > this.#latestMillis) this.#latestMillis = millis;
    else if (millis < this.#latestMillis - this.disorderMillis) return notSorted(this.#latestMillis, millis);
  }
}

function notSorted(firstMillis: number, secondMillis: number): Error {
  const [first, second] = [firstMillis, secondMillis].map((millis) => timeFromParts(millis, 0));
  return new RangeError(
    `Cannot ${ACTION} as sorted: ${second} comes after ${first}; set sorted to how far entries may be out of order, or leave it out`,
  );
}

/** Reading this much costs no more than another probe. */
const NEAR_ENOUGH_BYTES = 64 * 1024;
/** A probe that lands in a longer entry than this learns nothing, and the search goes on before it. */
const PROBE_BYTES = 4 * 1024 * 1024;
/** A local time that is read alone may be out by the length of a repeated hour, which is never more than this. */
const REPEAT_MILLIS = 3 * MILLIS_PER_HOUR;

/**
 * An offset such that the first stamped line after it, and so every entry before that, is earlier than `since`. It is
 * 0 if there is none. The file's first entry is at `firstMillis`.
 *
 * @throws {RangeError} If the entries that it meets are out of order.
 */
export async function findStart(
  file: LogFile,
  classifier: Classifier,
  range: Range,
  firstMillis: number,
): Promise<number> {
  const { zone } = classifier.timeline;
  const doubtAt = (millis: number): number =>
    zoneOffset(zone, millis - REPEAT_MILLIS) === zoneOffset(zone, millis + REPEAT_MILLIS) ? 0 : REPEAT_MILLIS;
  const checkOrder = (before: number, after: number): void => {
    if (after < before - range.disorderMillis - doubtAt(after)) throw notSorted(before, after);
  };
  let low = 0, lowMillis = firstMillis, high = file.size, highMillis = NaN;
  while (high - low > NEAR_ENOUGH_BYTES) {
    const middle = low + Math.floor((high - low) / 2);
    let millis = NaN;
    await file.scanFrom(
      middle,
      Math.min(high - middle, PROBE_BYTES),
      (line) => !Number.isNaN(millis = classifier.probe(line)),
    );
    if (!Number.isNaN(millis)) {
      checkOrder(lowMillis, millis);
      if (!Number.isNaN(highMillis)) checkOrder(millis, highMillis);
    }
    if (!Number.isNaN(millis) && millis + range.disorderMillis + doubtAt(millis) < range.sinceMillis) {
      [low, lowMillis] = [middle, millis];
    } else [high, highMillis] = [middle, Number.isNaN(millis) ? highMillis : millis];
  }
  return low;
}
