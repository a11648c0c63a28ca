// Says how much a date's shape proves: `2024-03-05` is a date anywhere, and `2024.3.5` may be a version.

import { dayOfWeek, epochDayFromCivil } from "../../_core/civil.ts";
import {
  COLON,
  countDigits,
  countLetters,
  DOT,
  endsToken,
  isAlphanumeric,
  isDigit,
  isOneOf,
  isUpper,
  NONE,
  numberAt,
  peek,
  skipBlanks,
  skipFillers,
  skipGap,
  skipText,
  SLASH,
  SPACE,
  textLocale,
  UNDERSCORE,
  ZERO,
} from "../grammar/cursor.ts";
import { ABSENT, type DatePart } from "../grammar/parts.ts";
import { dateExists } from "../settle_date.ts";
import { isCasual, type Stamp } from "../stamp.ts";
import { isBeforePlainZone } from "./zone.ts";

/** What a date needs before it is taken for one in the middle of other text. */
export const Needs = {
  Nothing: 0,
  /** It might be a version: it needs a time of day, or to open the line. */
  ClockOrLead: 1,
  Clock: 2,
  /** It might be a count followed by a date with no year: it needs a time of day and a zone. */
  ClockAndZone: 3,
  /** It is read only when it is the whole text. */
  WholeText: 4,
} as const;

/** A year that logs are likely to hold. Other four-digit numbers in doubtful places are taken for counts and ids. */
export function isLikelyYear(year: number): boolean {
  return year >= 1900 && year < 2100;
}

export function needsOf({ date, weekday }: Stamp): number {
  const { start, end, separator } = date;
  // In `build-000123-01-02` the dash is no sign.
  if (countDigits(start) === 6) return isAlphanumeric(peek(start - 2)) ? Needs.WholeText : Needs.Clock;
  const withoutYear = weekday === ABSENT ? Needs.Clock : Needs.Nothing;
  switch (date.shape) {
    case "Y-m-d":
      return needsOfYearFirst(date);
    case "Y-b-d": {
      // `2024.Mar.5` may be a version.
      if (separator !== SPACE) return separator === DOT || separator === UNDERSCORE ? Needs.Clock : Needs.Nothing;
      // `ls -l` puts a size there: `4096 Mar  5 06:07`.
      if (!isLikelyYear(date.year) || date.isSpaced || !isEarlyYear(start)) return Needs.WholeText;
      return peek(start - 1) === NONE || textLocale() !== undefined ? Needs.Nothing : Needs.Clock;
    }
    case "Ymd":
    case "LYmd":
    case "YWwd":
    case "b-d-y":
      return Needs.Clock;
    case "Y-j":
      // It looks like an id or a count, so only a `T` and a time vouch for it.
      return isOneOf(end, "Tt") ? Needs.Clock : Needs.WholeText;
    case "n-n-n":
      return separator === SLASH ? Needs.Nothing : Needs.Clock;
    case "n-n-Y":
      return separator === DOT && !date.isSpaced && end - start < 10 ? Needs.ClockOrLead : Needs.Nothing;
    case "d-b-y":
      return needsOfShortYear(date, weekday);
    case "b-d":
      // In `Mar05 12:34`, from `ps`, the second column is minutes and seconds of work.
      return separator !== 0 || peek(skipGap(end) + 5) === COLON ? withoutYear : Needs.WholeText;
    case "d-b":
    case "Lmd":
      return withoutYear;
    case "Y-Ww-d":
    case "Y年m月d日":
    case "d-b-Y":
    case "d-b-'y":
    case "b-d-Y":
    case "b-d-'y":
    case "pattern":
      return Needs.Nothing;
    case "Y-m":
    case "Y-Ww":
    case "nnn":
    case "n-n":
    case "md":
    case "count":
    case "tai64n":
      return Needs.WholeText;
  }
}

function needsOfYearFirst({ separator, isSpaced, year, end }: DatePart): number {
  // Exif has colons in its dates, and so have IPv6 and PCI addresses, which go on with more.
  if (separator === COLON) return !isLikelyYear(year) || peek(end) === COLON ? Needs.WholeText : Needs.Clock;
  if (separator === SPACE) return Needs.WholeText;
  return separator === UNDERSCORE || (separator === DOT && !isSpaced) ? Needs.ClockOrLead : Needs.Nothing;
}

/** `12 Dec 21 11:46` is a date of RFC 822 in a mail, but a size and a date with no year in `ls -l`. */
function needsOfShortYear(date: DatePart, weekday: number): number {
  if (date.separator === 0) return Needs.ClockOrLead;
  if (!mayStartWithCount(date, weekday)) return Needs.Nothing;
  if (countDigits(skipGap(date.end)) === 4) return Needs.WholeText;
  return isDateWithoutCount(date) && isInListing(date) ? Needs.ClockAndZone : Needs.Nothing;
}

/** Whether `12 Mar 05 06:07:08` may be a count and then March 5, with nothing around it to say which. */
export function mayFollowCount(date: DatePart, weekday: number): boolean {
  return date.shape === "d-b-y" && mayStartWithCount(date, weekday) && isDateWithoutCount(date) && !isInListing(date);
}

function mayStartWithCount({ start, separator }: DatePart, weekday: number): boolean {
  return separator === SPACE && weekday === ABSENT && !(peek(start) === ZERO && isDigit(peek(start + 1)));
}

/** Whether the month, the short year as a day, and a time after them make a stamp by themselves. */
function isDateWithoutCount({ end, month, year }: DatePart): boolean {
  const hourStart = skipGap(end);
  const digits = countDigits(hourStart);
  return digits > 0 && peek(hourStart + digits) === COLON && dateExists(ABSENT, month, year % 100);
}

/** Whether the first number stands in a column of counts, as `ls -l`, `uniq -c` and `cat -n` write them. */
function isInListing({ start, end }: DatePart): boolean {
  const hourStart = skipGap(end);
  const hasSeconds = peek(hourStart + countDigits(hourStart) + 3) === COLON;
  return (isOneOf(start - 1, " \t") && !hasSeconds) || isIndented(start);
}

/** Whether two to six spaces, and nothing else, come before `at`. */
function isIndented(at: number): boolean {
  let spaces = 0;
  while (spaces < 6 && peek(at - 1 - spaces) === SPACE) spaces++;
  return spaces >= 2 && peek(at - 1 - spaces) === NONE;
}

/** Whether the four digits at `at`, before a month or weekday, are a year: they open the text, a bracket or a value. */
export function isEarlyYear(at: number): boolean {
  // A count has no word of the locale's after it, nor its dot.
  if (textLocale() !== undefined && (peek(at + 4) === DOT || skipFillers(at + 5) > at + 5)) return true;
  // Before a tab or a comma it is the number of a row, except in a citation: `(2024, March 5)`.
  if (peek(at + 4) !== SPACE) return peek(at + 5) === SPACE && isOneOf(at - 1, "[(");
  // Cisco's IOS XR puts it right after the name of a node: `RP/0/RSP0/CPU0:2024 Mar  5`.
  if (peek(at - 1) === COLON) return skipText(at - 6, "/cpu") === at - 2;
  return peek(at - 1) === NONE || isOneOf(at - 1, "[(<>\"'=") || (peek(at - 1) === SPACE && isOneOf(at - 2, ":,"));
}

/** Whether the four digits at `at`, after the time of a stamp that has no year yet, are its year. */
export function isLateYear(at: number, stamp: Stamp): boolean {
  const end = at + 4;
  const hasWeekday = stamp.weekday !== ABSENT;
  if (countDigits(at) !== 4 || !endsToken(end)) return false;
  // What follows a syslog stamp is a host, perhaps `2001:db8::1`.
  if (isOneOf(end, ":/") && (isAlphanumeric(peek(end + 1)) || isOneOf(end + 1, ":")) && !hasWeekday) return false;
  // A certificate may last for ever, as OpenSSL writes it: `Dec 31 23:59:59 9999 GMT`.
  if (numberAt(at, 4) >= 2100 && skipText(end, " gmt") !== NONE && isBeforePlainZone(end)) return true;
  return isLikelyYear(numberAt(at, 4)) || stamp.isWholeText || (hasWeekday && !isCasual(stamp));
}

/** Skips the words between a time and a late year, which stand where `date` puts the zone. Returns `at` if none do. */
export function skipWordsBeforeYear(at: number, { start, weekday, date }: Stamp): number {
  const letters = countLetters(at);
  if (letters < 2) return at;
  if (letters <= 6 && isUpper(peek(at + letters - 1))) {
    // With no weekday it is a host, unless the year closes a bracket.
    const isEnclosed = isOneOf(start - 1, "[(<") && isOneOf(at + letters + 5, "])>");
    if ((weekday !== ABSENT || isEnclosed) && isDigit(peek(skipBlanks(at + letters)))) return at + letters;
  }
  if (weekday === ABSENT || !isUpper(peek(at)) || !dateExists(ABSENT, date.month, date.day)) return at;
  // Other words with a capital count only if the year has the date on that weekday.
  const next = at + letters + 1;
  const end = peek(next - 1) === SPACE && isUpper(peek(next)) ? next + countLetters(next) : next - 1;
  const year = countDigits(end + 1) === 4 ? numberAt(end + 1, 4) : 0;
  return isLikelyYear(year) && dayOfWeek(epochDayFromCivil(year, date.month, date.day)) === weekday ? end : at;
}
