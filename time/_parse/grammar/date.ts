// Reads the date of a timestamp, in any of its shapes. Whether that date exists is settled later.

import {
  COLON,
  countDigits,
  countLetters,
  DASH,
  DOT,
  isDigit,
  isLetter,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipAny,
  skipBlanks,
  skipOptional,
  skipText,
  SLASH,
  SPACE,
  UNDERSCORE,
  ZERO,
} from "./cursor.ts";
import { monthAt } from "./names.ts";
import { dateExists } from "../settle_date.ts";
import { ABSENT, isLikelyYear, Layout, Needs, stamp, widenYear } from "./stamp.ts";

const ORDINAL_SUFFIXES = ["st", "nd", "rd", "th"];
const CJK_UNITS = [["年", "년"], ["月", "월"], ["日", "일", "号"]];

export function readDate(at: number): number {
  const digits = countDigits(at);
  if (digits === 0) return isLetter(peek(at + 1)) ? readMonthFirst(at) : readGlogDate(at);
  if (digits <= 2) {
    const end = readNumericYearLast(at, digits);
    return end === NONE ? readDayFirst(at, digits) : end;
  }
  stamp.isYearFirst = true;
  if (digits === 4) return readAfterYear(at + 4, numberAt(at, 4));
  if (digits === 6 && isOneOf(at - 1, "+-") && peek(at + 6) === DASH) return readExpandedYear(at);
  if (digits === 7) return readOrdinal(at + 4, numberAt(at, 4));
  if (digits !== 8) return NONE;
  stamp.needs = Needs.Clock;
  stamp.setDate(numberAt(at, 4), numberAt(at + 4, 2), numberAt(at + 6, 2));
  return at + 8;
}

function isShort(digits: number): boolean {
  return digits === 1 || digits === 2;
}

/** `-000001-01-01`, as `toISOString` writes years before 0. */
function readExpandedYear(at: number): number {
  const end = readAfterYear(at + 6, peek(at - 1) === DASH ? 0 - numberAt(at, 6) : numberAt(at, 6));
  // In `build-000123-01-02` the dash is no sign.
  stamp.needs = isLetter(peek(at - 2)) || isDigit(peek(at - 2)) ? Needs.WholeText : Needs.Clock;
  return stamp.year === 0 && peek(at - 1) === DASH ? NONE : end;
}

/** `2024-03-05`, `2024/3/5`, `2024. 3. 5.`, `2024-Mar-05`, `2024-W10-2`, `2024-065`, `2024-03`, `2024年3月5日`. */
function readAfterYear(at: number, year: number): number {
  const separator = peek(at);
  if (separator >= 0x80) return readCjkDate(at, year);
  if (isOneOf(separator === DASH ? at + 1 : at, "Ww")) return readWeek(at, year);
  if (!isOneOf(at, "-/._: ")) return NONE;
  const monthStart = separator === DOT || separator === SPACE ? skipBlanks(at + 1) : at + 1;
  if (isLetter(peek(monthStart))) return readNamedAfterYear(monthStart, year, separator);
  const monthDigits = countDigits(monthStart);
  if (separator === DASH && monthDigits === 3) return readOrdinal(monthStart, year);
  if (!isShort(monthDigits)) return NONE;
  const month = numberAt(monthStart, monthDigits);
  const monthEnd = monthStart + monthDigits;
  if (peek(monthEnd) !== separator) {
    stamp.needs = Needs.WholeText;
    stamp.setDate(year, month, 1);
    return separator === DASH && monthDigits === 2 && peek(monthEnd) === NONE ? monthEnd : NONE;
  }
  const isSpaced = monthStart > at + 1;
  const dayStart = isSpaced ? skipBlanks(monthEnd + 1) : monthEnd + 1;
  const dayDigits = countDigits(dayStart);
  if (!isShort(dayDigits)) return NONE;
  stamp.setDate(year, month, numberAt(dayStart, dayDigits));
  // Exif has colons in its dates, and so have IPv6 and PCI addresses, which go on with more.
  const isAddress = !isLikelyYear(year) || peek(dayStart + dayDigits) === COLON;
  if (separator === COLON) stamp.needs = isAddress ? Needs.WholeText : Needs.Clock;
  else if (separator === SPACE) stamp.needs = Needs.WholeText;
  else if (separator === UNDERSCORE || (separator === DOT && !isSpaced)) stamp.needs = Needs.ClockOrLead;
  return isSpaced ? skipOptional(dayStart + dayDigits, ".") : dayStart + dayDigits;
}

function readNamedAfterYear(at: number, year: number, separator: number): number {
  const month = monthAt(at);
  const monthEnd = at + countLetters(at);
  if (month === NONE || peek(monthEnd) !== separator || !isOneOf(monthEnd, "-/ ")) return NONE;
  const dayStart = skipBlanks(monthEnd + 1);
  const digits = countDigits(dayStart);
  if (!isShort(digits)) return NONE;
  // `ls -l` puts a size there: `4096 Mar  5 06:07`. Only the first thing in the text is taken for a year.
  if (separator === SPACE && !(peek(at - 6) === NONE && isLikelyYear(year))) stamp.needs = Needs.WholeText;
  stamp.setDate(year, month, numberAt(dayStart, digits));
  return dayStart + digits;
}

function readWeek(at: number, year: number): number {
  const isExtended = peek(at) === DASH;
  const weekStart = at + (isExtended ? 2 : 1);
  if (countDigits(weekStart) < 2) return NONE;
  const dayStart = isExtended ? skipText(weekStart + 2, "-") : weekStart + 2;
  const hasDay = countDigits(dayStart) === 1;
  stamp.layout = Layout.Week;
  stamp.needs = !hasDay ? Needs.WholeText : isExtended ? Needs.Nothing : Needs.Clock;
  stamp.setDate(year, numberAt(weekStart, 2), hasDay ? numberAt(dayStart, 1) : 1);
  return hasDay ? dayStart + 1 : weekStart + 2;
}

/** `2024-065` and `2024065` look like ids and counts, so only a `T` and a time vouch for them. */
function readOrdinal(at: number, year: number): number {
  const hasT = isOneOf(at + 3, "Tt");
  stamp.layout = Layout.Ordinal;
  stamp.needs = hasT ? Needs.Clock : Needs.WholeText;
  stamp.setDate(year, 1, numberAt(at, 3));
  return hasT || peek(at - 1) === DASH ? at + 3 : NONE;
}

function readCjkDate(at: number, year: number): number {
  const monthStart = skipBlanks(skipAny(at, CJK_UNITS[0]));
  const monthDigits = countDigits(monthStart);
  const dayStart = skipBlanks(skipAny(monthStart + monthDigits, CJK_UNITS[1]));
  const dayDigits = countDigits(dayStart);
  if (!isShort(monthDigits) || !isShort(dayDigits)) return NONE;
  stamp.setDate(year, numberAt(monthStart, monthDigits), numberAt(dayStart, dayDigits));
  return skipAny(dayStart + dayDigits, CJK_UNITS[2]);
}

/** `13/04/2024`, `4-13-2024`, `13.04.2024`, `13. 4. 2024`, `04/13/24`. */
function readNumericYearLast(at: number, firstDigits: number): number {
  const separator = peek(at + firstDigits);
  if (separator !== SLASH && separator !== DASH && separator !== DOT) return NONE;
  const isSpaced = separator === DOT && peek(at + firstDigits + 1) === SPACE;
  const step = isSpaced ? 2 : 1;
  const secondStart = at + firstDigits + step;
  const secondDigits = countDigits(secondStart);
  if (!isShort(secondDigits) || peek(secondStart + secondDigits) !== separator) return NONE;
  const yearStart = secondStart + secondDigits + step;
  const yearDigits = countDigits(yearStart);
  if ((yearDigits !== 2 && yearDigits !== 4) || isDigit(peek(yearStart - 1))) return NONE;
  stamp.layout = yearDigits === 2 ? Layout.ShortYear : Layout.YearLast;
  if (yearDigits === 2 && separator !== SLASH) stamp.needs = Needs.Clock;
  else if (separator === DOT && !isSpaced && firstDigits + secondDigits < 4) stamp.needs = Needs.ClockOrLead;
  stamp.setDate(numberAt(yearStart, yearDigits), numberAt(secondStart, secondDigits), numberAt(at, firstDigits));
  return yearStart + yearDigits;
}

/** `5 Mar 2024`, `5th of March, 2024`, `05/Mar/2024`, `05-Mar-24`, `05MAR2024`, `5 Mar`. */
function readDayFirst(at: number, digits: number): number {
  const dayEnd = skipOrdinalSuffix(at + digits);
  const isJoined = isOneOf(dayEnd, "-/.") && isLetter(peek(dayEnd + 1));
  let monthStart = isJoined ? dayEnd + 1 : skipBlanks(skipOptional(dayEnd, "."));
  if (!isJoined) monthStart = skipBlanks(skipOptional(monthStart, "of "));
  const month = monthAt(monthStart);
  if (month === NONE) return NONE;
  const monthEnd = monthStart + countLetters(monthStart);
  stamp.setDate(ABSENT, month, numberAt(at, digits));

  const yearStart = isJoined ? (peek(monthEnd) === peek(dayEnd) ? monthEnd + 1 : NONE) : skipGap(monthEnd);
  if (isElidedYear(yearStart)) return readElidedYear(yearStart);
  const yearDigits = countDigits(yearStart);
  const yearEnd = yearStart + yearDigits;
  const isHour = yearDigits === 2 && !isJoined && peek(yearEnd) === COLON && isDigit(peek(yearEnd + 1));
  if (isHour || (yearDigits !== 2 && yearDigits !== 4)) return withoutYear(monthEnd);
  stamp.year = yearDigits === 2 ? widenYear(numberAt(yearStart, 2)) : numberAt(yearStart, 4);
  stamp.isMailDate = !isJoined;
  if (yearDigits === 2 && !isJoined) doubtShortYear(at, monthStart - dayEnd, yearEnd);
  return yearEnd;
}

/**
 * `12 Dec 21 11:46` is a date of RFC 822 in a mail, but a size and a date with no year in `ls -l`. `gap` counts the
 * bytes between the first number and the month.
 */
function doubtShortYear(start: number, gap: number, end: number): void {
  const next = skipGap(end);
  const hourEnd = next + countDigits(next);
  if (gap === 0) stamp.needs = Needs.ClockOrLead;
  else if (stamp.weekday !== ABSENT || (peek(start) === ZERO && isDigit(peek(start + 1)))) return;
  else if (countDigits(next) === 4) stamp.needs = Needs.WholeText;
  else if (hourEnd > next && peek(hourEnd) === COLON && dateExists(ABSENT, stamp.month, numberAt(end - 2, 2))) {
    // A column of counts, as `ls -l`, `uniq -c` and `cat -n` write them.
    const isListing = isOneOf(start - 1, " \t") && peek(hourEnd + 3) !== COLON;
    if (isListing || isIndented(start)) stamp.needs = Needs.ClockAndZone;
    else stamp.mayFollowCount = !stamp.isWholeText;
  }
}

/** Whether two to six spaces, and nothing else, come before `at`. */
function isIndented(at: number): boolean {
  let spaces = 0;
  while (spaces < 6 && peek(at - 1 - spaces) === SPACE) spaces++;
  return spaces >= 2 && peek(at - 1 - spaces) === NONE;
}

/** `March 5th, 2024`, `Mar. 5 2024`, `Mar-05-2024`, `Mar  5`. */
function readMonthFirst(at: number): number {
  const month = monthAt(at);
  if (month === NONE) return NONE;
  const monthEnd = at + countLetters(at);
  const isJoined = isOneOf(monthEnd, "-/");
  const dayStart = isJoined ? monthEnd + 1 : skipBlanks(skipOptional(monthEnd, "."));
  const digits = countDigits(dayStart);
  if (!isShort(digits)) return NONE;
  const dayEnd = skipOrdinalSuffix(dayStart + digits);
  stamp.setDate(ABSENT, month, numberAt(dayStart, digits));
  const yearStart = isJoined && peek(dayEnd) === peek(monthEnd) ? dayEnd + 1 : skipGap(dayEnd);
  if (isElidedYear(yearStart)) return readElidedYear(yearStart);
  if (countDigits(yearStart) === 4) {
    stamp.year = numberAt(yearStart, 4);
    return yearStart + 4;
  }
  // In `Mar05 12:34`, from `ps`, the second column is minutes and seconds of work.
  if (dayStart > monthEnd || peek(yearStart + 5) === COLON) return withoutYear(dayEnd);
  stamp.needs = Needs.WholeText;
  return dayEnd;
}

/** `I0305 06:07:08.123456`: the level, month and day that glog and Kubernetes' klog write. */
function readGlogDate(at: number): number {
  if (!isOneOf(at, "IWEF") || countDigits(at + 1) !== 4 || peek(at + 5) !== SPACE) return NONE;
  if (peek(at + 8) !== COLON || peek(at + 14) !== DOT || countDigits(at + 15) !== 6) return NONE;
  stamp.setDate(ABSENT, numberAt(at + 1, 2), numberAt(at + 3, 2));
  return withoutYear(at + 5);
}

/** `'24`, but not a quoted `'24'` or `'06:07'`. */
function isElidedYear(at: number): boolean {
  return isOneOf(at, "'") && countDigits(at + 1) === 2 && !isOneOf(at + 3, "'") &&
    !(peek(at + 3) === COLON && isDigit(peek(at + 4)));
}

function readElidedYear(at: number): number {
  stamp.year = widenYear(numberAt(at + 1, 2));
  return at + 3;
}

function withoutYear(end: number): number {
  if (stamp.weekday === ABSENT) stamp.needs = Needs.Clock;
  return end;
}

function skipOrdinalSuffix(at: number): number {
  return countLetters(at) === 2 ? Math.max(at, skipAny(at, ORDINAL_SUFFIXES)) : at;
}

/** Skips what may follow a name or a number within a date: a full stop, a comma, blanks. */
export function skipGap(at: number): number {
  return skipBlanks(skipOptional(skipOptional(at, "."), ","));
}
