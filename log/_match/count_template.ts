// The fast path for counts from 1970: the next count has as many digits as the last one, and starts the same.

import { isAlphanumeric } from "../_place/bytes.ts";
import type { Candidate } from "../../time/_parse/candidates.ts";
import type { Matcher, Stretch } from "./matcher.ts";
import type { Times } from "./verdict.ts";

const DOT = 0x2e;
const SECOND_DIGITS = 10;
/** The first four digits of the seconds change every 11 days. */
const SAME_SECONDS = 1e6;

export class CountTemplate implements Matcher {
  /** 0 if there is no template. */
  #digits = 0;
  #period = 0;

  set({ form }: Candidate, epochMillis: number): void {
    const digits = Number(/^count(1[0369])$/.exec(form)?.[1] ?? 0);
    this.#digits = epochMillis >= 1e12 ? digits : 0;
    this.#period = Math.floor(epochMillis / 1000 / SAME_SECONDS);
  }

  match({ bytes, bounds, from, to, place }: Stretch, times: Times): number {
    let line = from;
    for (; line < to; line++) {
      const end = bounds[2 * line + 1];
      const start = place === null ? bounds[2 * line] : place.locate(bytes, bounds[2 * line], end);
      if (start < 0 || !this.#matchOne(bytes, start, end, times, line - from)) break;
    }
    return line - from;
  }

  #matchOne(bytes: Uint8Array, start: number, end: number, times: Times, slot: number): boolean {
    const last = start + this.#digits;
    if (last === start || last > end) return false;
    let seconds = 0, ticks = 0, places = 0, at = start;
    for (; at < start + SECOND_DIGITS; at++) {
      const digit = bytes[at] - 0x30;
      if (digit >>> 0 > 9) return false;
      seconds = seconds * 10 + digit;
    }
    for (; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (at === last) {
        if (bytes[at] !== DOT) break;
      } else if (digit >>> 0 > 9) break;
      else if (places++ < 7) ticks = ticks * 10 + digit;
    }
    if (at < last || (at < end && isAlphanumeric(bytes[at]))) return false;
    if (Math.floor(seconds / SAME_SECONDS) !== this.#period) return false;
    for (; places < 7; places++) ticks *= 10;
    times.millis[slot] = seconds * 1000 + (ticks / 10_000 | 0);
    times.ticks[slot] = ticks % 10_000;
    return true;
  }
}
