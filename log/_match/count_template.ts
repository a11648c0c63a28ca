// The fast path for counts from 1970: the next count has as many digits as the last one, and starts the same.

import { isAlphanumeric } from "../_place/bytes.ts";
import type { Candidate } from "../../time/_parse/candidates.ts";

const DOT = 0x2e;
const SECOND_DIGITS = 10;
/** The first four digits of the seconds change every 11 days. */
const SAME_SECONDS = 1e6;

export class CountTemplate {
  /** What the last match had beyond its millisecond. */
  ticks = 0;
  /** 0 if there is no template. */
  #digits = 0;
  #period = 0;

  set({ form }: Candidate, epochMillis: number): void {
    const digits = Number(/^count(1[0369])$/.exec(form)?.[1] ?? 0);
    this.#digits = epochMillis >= 1e12 ? digits : 0;
    this.#period = Math.floor(epochMillis / 1000 / SAME_SECONDS);
  }

  /** The epoch milliseconds of the count that starts at `start`, or NaN if it does not match. */
  match(bytes: Uint8Array, _view: DataView, start: number, end: number): number {
    const last = start + this.#digits;
    if (last === start || last > end) return NaN;
    let seconds = 0, ticks = 0, places = 0, at = start;
    for (; at < start + SECOND_DIGITS; at++) {
      const digit = bytes[at] - 0x30;
      if (digit >>> 0 > 9) return NaN;
      seconds = seconds * 10 + digit;
    }
    for (; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (at === last) {
        if (bytes[at] !== DOT) break;
      } else if (digit >>> 0 > 9) break;
      else if (places++ < 7) ticks = ticks * 10 + digit;
    }
    if (at < last || (at < end && isAlphanumeric(bytes[at]))) return NaN;
    if (Math.floor(seconds / SAME_SECONDS) !== this.#period) return NaN;
    for (; places < 7; places++) ticks *= 10;
    this.ticks = ticks % 10_000;
    return seconds * 1000 + (ticks / 10_000 | 0);
  }
}
