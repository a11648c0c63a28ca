// Reads counts from 1970. In a line a number is a time only when something beside it says so.

import { civilFromEpochDay, daysInMonth, MILLIS_PER_DAY } from "../../_core/civil.ts";
import {
  countDigits,
  DASH,
  DOT,
  endsToken,
  fractionAt,
  isAlphanumeric,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipOptional,
  skipText,
  SPACE,
  UNDERSCORE,
} from "./cursor.ts";
import { readZone } from "./zone.ts";
import { isLikelyYear, stamp } from "./stamp.ts";

const SECONDS_PER_DAY = MILLIS_PER_DAY / 1000;

/** The keys under which pino, zap, logfmt and others write the time of an entry. */
const KEYS = ["timestamp", "time", "ts"];

/** How many of a count's digits lie below the second, by its length. Other lengths could be two units. */
const SUBSECOND_DIGITS: Readonly<Record<number, number>> = { 9: 0, 10: 0, 12: 3, 13: 3, 15: 6, 16: 6, 19: 9 };

/** Reads a whole text that is a number: `1700000000`, `1700000000000.5`, `@0`, git's `0 +0000`, `20240305060708`. */
export function readWholeNumber(at: number): number {
  const signStart = skipOptional(at, "@");
  const start = skipOptional(signStart, "-");
  const digits = countDigits(start);
  if (digits === 0) return NONE;
  if (start === at && (digits === 12 || digits === 14) && isCompactStamp(at)) return readCompactStamp(at, digits);
  const offsetEnd = skipGitOffset(start + digits);
  const below = signStart > at || offsetEnd !== NONE ? 0 : SUBSECOND_DIGITS[digits];
  if (below === undefined || digits - below > 12) return NONE;
  return Math.max(readCount(start, digits, below, start > signStart), offsetEnd);
}

/** Reads a count in a line: git's `1700000000 +0100`, `"time":1700000000000`, `audit(1700000000.123:45)`. */
export function readMarkedNumber(at: number): number {
  const digits = countDigits(at);
  const below = SUBSECOND_DIGITS[digits];
  if (below === undefined || isAlphanumeric(peek(at - 1)) || isOneOf(at - 1, "-._")) return NONE;
  const offsetEnd = below === 0 ? skipGitOffset(at + digits) : NONE;
  // From 2001 to 2065. Under such a key, other values are more likely lengths of time.
  if (offsetEnd === NONE && !(digits - below === 10 && isOneOf(at, "12") && followsKey(at))) return NONE;
  const end = Math.max(readCount(at, digits, below, false), offsetEnd);
  return endsToken(end) ? end : NONE;
}

function skipGitOffset(at: number): number {
  if (peek(at) !== SPACE || !isOneOf(at + 1, "+-") || countDigits(at + 2) !== 4) return NONE;
  return numberAt(at + 2, 2) <= 14 && numberAt(at + 4, 2) % 15 === 0 && numberAt(at + 4, 2) < 60 ? at + 6 : NONE;
}

function followsKey(at: number): boolean {
  if (skipText(at - 6, "audit(") === at) return true;
  if (isOneOf(at - 1, '"')) at--;
  if (peek(at - 1) === SPACE) at--;
  const keyEnd = isOneOf(at - 1, "=") ? at - 1 : skipText(at - 2, '":') === at ? at - 2 : NONE;
  return KEYS.some((key) => {
    const before = peek(keyEnd - key.length - 1);
    const startsWord = !isAlphanumeric(before) && before !== UNDERSCORE && before !== DASH && before !== DOT;
    return startsWord && skipText(keyEnd - key.length, key) !== NONE;
  });
}

/** Reads `digits` digits, of which the last `below` lie below the second, and any fraction. */
function readCount(at: number, digits: number, below: number, isNegative: boolean): number {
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
  const epochDay = Math.floor(seconds / SECONDS_PER_DAY);
  const inDay = seconds - epochDay * SECONDS_PER_DAY | 0;
  const { year, month, day } = civilFromEpochDay(epochDay);
  stamp.setDate(year, month, day);
  stamp.setClock(inDay / 3600 | 0, (inDay / 60 | 0) % 60, inDay % 60);
  stamp.ticks = ticks;
  stamp.offsetMillis = 0;
  return end;
}

function isCompactStamp(at: number): boolean {
  const [year, month, day] = [numberAt(at, 4), numberAt(at + 4, 2), numberAt(at + 6, 2)];
  const isDate = isLikelyYear(year) && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return countDigits(at) === 14 || (isDate && numberAt(at + 8, 2) < 24 && numberAt(at + 10, 2) < 60);
}

/** `20240305060708`, as in LDAP, X.509 and the names of migrations. */
function readCompactStamp(at: number, digits: number): number {
  if (digits === 12) {
    stamp.refuse("unrecognized", "twelve digits may be a date and time or milliseconds; put a T before the time");
    return at + digits;
  }
  stamp.setDate(numberAt(at, 4), numberAt(at + 4, 2), numberAt(at + 6, 2));
  stamp.setClock(numberAt(at + 8, 2), numberAt(at + 10, 2), numberAt(at + 12, 2));
  const fractionDigits = peek(at + 14) === DOT ? countDigits(at + 15) : 0;
  stamp.ticks = fractionAt(at + 15, fractionDigits, 7);
  return readZone(at + 14 + (fractionDigits > 0 ? 1 + fractionDigits : 0));
}
