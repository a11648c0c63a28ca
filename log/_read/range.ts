// `since`, `until` and `sorted`.

import { subMilliTicks, timeFromParts } from "../../time/time.ts";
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

export function notSorted(firstMillis: number, secondMillis: number): Error {
  const [first, second] = [firstMillis, secondMillis].map((millis) => timeFromParts(millis, 0));
  return new RangeError(
    `Cannot ${ACTION} as sorted: ${second} comes after ${first}; set sorted to how far entries may be out of order, or leave it out`,
  );
}
