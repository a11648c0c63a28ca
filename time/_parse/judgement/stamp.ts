// Decides whether what was read in a line is a timestamp, and not a version, an address or an id.

import { skipHourWord } from "../grammar/clock.ts";
import { skipGitOffset, SUBSECOND_DIGITS } from "../grammar/count.ts";
import {
  COLON,
  COMMA,
  countLetters,
  DASH,
  DOT,
  isAlphanumeric,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  NONE,
  peek,
  skipBlanks,
  skipText,
  SPACE,
  textLocale,
  wordKey,
} from "../grammar/cursor.ts";
import { isName, readMonth } from "../grammar/names.ts";
import { ABSENT, type DatePart, Layout } from "../grammar/parts.ts";
import { isZoneWord } from "../grammar/zone_name.ts";
import { hasSomeReading } from "../settle_date.ts";
import { hasZone, type Stamp } from "../stamp.ts";
import { isLikelyYear, Needs, needsOf } from "./date.ts";

/** Rules out most numbers at a glance, which is much quicker than trying every format on them. */
export function mayStartWithNumber(at: number, digits: number): boolean {
  if (digits === 3 || digits === 5) return false;
  if (digits <= 2 && isTail(at, "./-_+~")) return false;
  const next = peek(at + digits);
  // Six digits are a year only with a sign, and seven a year and its day only before a `T`.
  if (digits === 6 || digits === 7) return digits === 6 ? next === DASH : isLetter(next);
  if (digits > 4 || isLetter(next) || next >= 0x80) return true;
  const after = skipBlanks(next === DOT ? at + digits + 1 : at + digits);
  if (textLocale() !== undefined) return true;
  if (after === at + digits) {
    return isOneOf(after, "-/_:") ? isAlphanumeric(peek(after + 1)) : digits === 4 && next === COMMA;
  }
  if (!isLetter(peek(after))) return next === DOT;
  // A month or a weekday, or `of`, `am`, `pm` or `Uhr`.
  return countLetters(after) <= 2 || isName(after, countLetters(after)) || skipHourWord(after) !== NONE;
}

/** The same for a word of `letters` ASCII letters. */
export function mayStartWithWord(at: number, letters: number): boolean {
  if (!isName(at, letters)) return letters === 1 && isDigit(peek(at + 1)) && !isDigit(peek(at - 1));
  // In lower case, `mon` and `sun` are more likely hosts. The date after them is found in its turn.
  return (isUpper(peek(at)) || textLocale() !== undefined || readMonth(at) !== null) && !isDigit(peek(at - 1));
}

/** Whether a word may be a zone that comes before its stamp. */
export function mayStartWithZone(at: number, letters: number): boolean {
  return letters >= 3 && letters <= 5 && isUpper(peek(at + 2)) &&
    (peek(at - 1) === NONE || isOneOf(at - 1, " \t[(<\"'")) && isZoneWord(wordKey(at, letters));
}

/** Whether the number at `at` may be the hour of a time that comes before its date. */
export function mayStartClock(at: number, digits: number): boolean {
  if (digits > 2 || isLetter(peek(at - 1))) return false;
  // After the name of a file, but not within an address or a number.
  return !isOneOf(at - 1, ":.+-") || (peek(at - 1) === COLON && countLetters(at - 4) === 3);
}

/** For a stamp that starts with its date or weekday. `isLead` says that nothing but marks comes before it. */
export function isConvincing(stamp: Stamp, isLead: boolean): boolean {
  const { start, end, date, clock } = stamp;
  const needs = needsOf(stamp);
  const yearFirst = isYearFirst(date);
  if (needs === Needs.WholeText) return false;
  // A weekday belongs to a date with a month's name. Before a date in figures it may be anything.
  if (stamp.weekday !== ABSENT && ((yearFirst && date.shape !== "Y-b-d") || date.layout !== Layout.Plain)) return false;
  const isPart = isDigit(peek(start)) && isTail(start, yearFirst || clock !== null ? "./-_+~" : "./-_+~:,");
  if (clock === null) {
    const isEnough = needs === Needs.Nothing || (needs === Needs.ClockOrLead && isLead);
    return isEnough && !isPart && endsDate(end) && isPlausibleDate(stamp, needs);
  }
  if (needs === Needs.ClockAndZone && !hasZone(stamp)) return false;
  if (needs === Needs.Nothing) return !isPart || yearFirst;
  // The date alone proves little, so the rest must be sound: `12345678T12` and `1.2.30 10:15` may be anything.
  return (!isPart || yearFirst) && isPlausibleDate(stamp, needs) && !isAlphanumeric(peek(end));
}

/** For a stamp that starts with its time. */
export function isConvincingClockFirst(stamp: Stamp): boolean {
  const needs = needsOf(stamp);
  // Beyond a bracket or a bar, the time vouches for nothing: `[06:07:08] [1.2.30]` has a version.
  const { clock, zone, date } = stamp;
  const jointStart = zone !== null && zone.end < date.start ? zone.end : clock!.end;
  const isApart = isOneOf(skipBlanks(jointStart), ';|_/[]"') || peek(date.start - 1) === DASH;
  // Nor does an hour alone count there: `3pm "2024-03-05"` is the section and the date of a manual page.
  if (isApart && clock!.shape === "H") return false;
  const limit = isApart ? Needs.ClockOrLead : Needs.Clock;
  return needs <= limit && isPlausibleDate(stamp, needs) && endsDate(stamp.end);
}

function isYearFirst({ shape }: DatePart): boolean {
  return shape[0] === "Y";
}

/** Whether the number at `at` carries on a longer token: a word, or a number and one of these marks. */
function isTail(at: number, marks: string): boolean {
  return isLetter(peek(at - 1)) || (isDigit(peek(at - 2)) && isOneOf(at - 1, marks));
}

/** Whether a date that ends at `at` is not the start of a longer token, such as `2024-03-05-17` or `1.2.2024.7`. */
function endsDate(at: number): boolean {
  const byte = peek(at);
  if (peek(at - 1) >= 0x80) return true;
  if (isAlphanumeric(byte)) return false;
  const isMark = byte === DOT || byte === DASH || (byte === peek(at - 3) && isOneOf(at, "/_:")) || isOneOf(at, "+~");
  return !(isMark && isDigit(peek(at + 1)));
}

/** Whether the date exists, or is so near to one that it is a mistake to report and not some other number. */
function isPlausibleDate(stamp: Stamp, needs: number): boolean {
  const { year, date: { month, day, layout } } = stamp;
  const yearFirst = isYearFirst(stamp.date);
  if (layout === Layout.ShortYear) return hasSomeReading(stamp);
  // A year between the time and a zone has been judged by its place.
  const isLate = stamp.date.year === ABSENT && year >= 2100 && hasZone(stamp);
  const isYearGood = year === ABSENT || isLikelyYear(year) || isLate;
  if (hasSomeReading(stamp)) {
    // Before a time in a shape that an id could have, the year must be a likely one. `5678-12-25` is a part's number.
    if (isYearGood || needs !== Needs.Nothing) return isYearGood || year <= 0;
    return yearFirst ? year < 3000 || year === 9999 : year >= 1000 && year < 3000;
  }
  if (layout === Layout.Week || layout === Layout.Ordinal) return isYearGood;
  if (!isYearGood || month > 31 || day > 39) return false;
  return needs === Needs.Nothing ? yearFirst || (month > 0 && day > 0) : stamp.clock !== null && month > 0 && day > 0;
}

/** The keys under which pino, zap, logfmt and others write the time of an entry. */
const KEYS = ["timestamp", "time", "ts"];

/** git's `1700000000 +0100`, `"time":1700000000000`, `audit(1700000000.123:45)`. */
export function isMarkedCount(at: number, digits: number): boolean {
  const below = SUBSECOND_DIGITS[digits];
  if (below === undefined || isAlphanumeric(peek(at - 1)) || isOneOf(at - 1, "-._")) return false;
  if (below === 0 && skipGitOffset(at + digits) !== NONE) return true;
  // From 2001 to 2065. Under such a key, other values are more likely lengths of time.
  return digits - below === 10 && isOneOf(at, "12") && followsKey(at);
}

function followsKey(at: number): boolean {
  if (skipText(at - 6, "audit(") === at) return true;
  if (isOneOf(at - 1, '"')) at--;
  if (peek(at - 1) === SPACE) at--;
  const keyEnd = isOneOf(at - 1, "=") ? at - 1 : skipText(at - 2, '":') === at ? at - 2 : NONE;
  for (const key of keyEnd === NONE ? [] : KEYS) {
    const start = keyEnd - key.length;
    if (skipText(start, key) !== NONE && !isAlphanumeric(peek(start - 1)) && !isOneOf(start - 1, "_-.")) return true;
  }
  return false;
}
