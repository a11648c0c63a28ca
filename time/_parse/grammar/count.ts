// Reads a count from 1970, as the date and time that it is in UTC.

import { civilFromEpochDay, MILLIS_PER_DAY } from "../../_core/civil.ts";
import {
  countDigits,
  DOT,
  fractionAt,
  isDigit,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipText,
  SPACE,
  ZERO,
} from "./cursor.ts";
import { type ClockPart, clockPart, type DatePart, datePart } from "./parts.ts";

const SECONDS_PER_DAY = MILLIS_PER_DAY / 1000;

/** daemontools, runit and s6 label Unix time plus this, which TAI was ahead of UTC in 1972. */
const TAI_AHEAD_SECONDS = 10;

/** How many of a count's digits lie below the second, by its length. Other lengths could be two units. */
export const SUBSECOND_DIGITS: Readonly<Record<number, number>> = { 9: 0, 10: 0, 12: 3, 13: 3, 15: 6, 16: 6, 19: 9 };

export interface Count {
  readonly date: DatePart;
  readonly clock: ClockPart;
}

/** Reads `digits` digits, of which the last `below` lie below the second, and any fraction. */
export function readCount(at: number, digits: number, below: number, isNegative: boolean): Count {
  let end = at + digits;
  let seconds = numberAt(at, digits - below);
  let ticks = fractionAt(end - below, below, 7);
  const fractionDigits = peek(end) === DOT ? countDigits(end + 1) : 0;
  if (fractionDigits > 0) {
    ticks += fractionAt(end + 1, fractionDigits, Math.max(7 - below, 0));
    end += 1 + fractionDigits;
  }
  if (isNegative) {
    seconds = 0 - seconds - (ticks > 0 ? 1 : 0);
    ticks = ticks > 0 ? 10_000_000 - ticks : 0;
  }
  return toCount(at, end, "count", seconds, ticks);
}

/** Reads the 24 hexadecimal digits after the `@` of a TAI64N label: 2^62 plus seconds, and then nanoseconds. */
export function readTai64n(at: number): Count | null {
  if (skipText(at, "40000000") === NONE) return null;
  const [seconds, nanos] = [hexAt(at + 8), hexAt(at + 16)];
  if (!(seconds >= 0 && nanos < 1e9)) return null;
  return toCount(at, at + 24, "tai64n", seconds - TAI_AHEAD_SECONDS, nanos / 100 | 0);
}

/** The value of eight hexadecimal digits, or NaN. */
function hexAt(at: number): number {
  let value = 0;
  for (let index = 0; index < 8; index++) {
    const byte = peek(at + index);
    value = value * 16 + (isDigit(byte) ? byte - ZERO : isOneOf(at + index, "abcdefABCDEF") ? (byte & 7) + 9 : NaN);
  }
  return value;
}

export function toCount(start: number, end: number, shape: "count" | "tai64n", seconds: number, ticks: number): Count {
  const epochDay = Math.floor(seconds / SECONDS_PER_DAY);
  const inDay = seconds - epochDay * SECONDS_PER_DAY | 0;
  const { year, month, day } = civilFromEpochDay(epochDay);
  const clock = clockPart(start, end, "count", inDay / 3600 | 0, (inDay / 60 | 0) % 60, inDay % 60);
  clock.ticks = ticks | 0;
  return { date: datePart(start, end, shape, 0, year, month, day), clock };
}

/** Skips the ` +0100` that git writes after a count. It does not change the instant. */
export function skipGitOffset(at: number): number {
  if (peek(at) !== SPACE || !isOneOf(at + 1, "+-") || countDigits(at + 2) !== 4) return NONE;
  return numberAt(at + 2, 2) <= 14 && numberAt(at + 4, 2) % 15 === 0 && numberAt(at + 4, 2) < 60 ? at + 6 : NONE;
}
