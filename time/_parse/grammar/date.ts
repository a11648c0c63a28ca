// Reads a date in any of its shapes. Whether it exists, and whether it is meant as a date, is decided elsewhere.

import {
  COLON,
  countDigits,
  countLetters,
  DASH,
  DOT,
  endsToken,
  isBeforeDigit,
  isDigit,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipAny,
  skipBlanks,
  skipFillers,
  skipGap,
  skipOptional,
  skipText,
  SLASH,
  SPACE,
} from "./cursor.ts";
import { readMonth } from "./names.ts";
import { ABSENT, type DatePart, datePart, Layout, widenYear } from "./parts.ts";

const ORDINAL_SUFFIXES = ["st", "nd", "rd", "th"];
const CJK_UNITS = [["年", "년"], ["月", "월"], ["日", "일", "号"]];

export function readDate(at: number): DatePart | null {
  const digits = countDigits(at);
  if (digits === 0) return isDigit(peek(at + 1)) ? readGlogDate(at) : readMonthFirst(at);
  if (digits <= 2) return readNumericYearLast(at, digits) ?? readDayFirst(at, digits);
  if (digits === 4) return readAfterYear(at, at + 4, numberAt(at, 4));
  if (digits === 6 && isOneOf(at - 1, "+-") && peek(at + 6) === DASH) return readExpandedYear(at);
  if (digits === 7) return readOrdinal(at, at + 4, numberAt(at, 4));
  return digits === 8 ? readCompactDate(at) : null;
}

/** `20240305`, whose digits are known to be there. */
export function readCompactDate(at: number): DatePart {
  return datePart(at, at + 8, "Ymd", 0, numberAt(at, 4), numberAt(at + 4, 2), numberAt(at + 6, 2));
}

/** `240305`, `03-05`, `03/05`, `03.05` and the `0305` before a slash: dates that look like any other number. */
export function readTerseDate(at: number): DatePart | null {
  const digits = countDigits(at);
  if (digits === 8) return readCompactDate(at);
  if (digits === 6) {
    return datePart(at, at + 6, "nnn", 0, numberAt(at + 4, 2), numberAt(at + 2, 2), numberAt(at, 2), Layout.ShortYear);
  }
  if (digits === 4 && peek(at + 4) === SLASH) {
    return datePart(at, at + 4, "md", 0, ABSENT, numberAt(at, 2), numberAt(at + 2, 2));
  }
  if (digits !== 2 || !isOneOf(at + 2, "-/.") || countDigits(at + 3) !== 2) return null;
  return datePart(at, at + 5, "n-n", peek(at + 2), ABSENT, numberAt(at + 3, 2), numberAt(at, 2), Layout.YearLast);
}

function isShort(digits: number): boolean {
  return digits === 1 || digits === 2;
}

/** `-000001-01-01`, as `toISOString` writes years before 0. */
function readExpandedYear(at: number): DatePart | null {
  const year = numberAt(at, 6);
  if (peek(at - 1) !== DASH) return readAfterYear(at, at + 6, year);
  return year === 0 ? null : readAfterYear(at, at + 6, 0 - year);
}

/** `2024-03-05`, `2024/3/5`, `2024. 3. 5.`, `2024-Mar-05`, `2024-W10-2`, `2024-065`, `2024-03`, `2024年3月5日`. */
function readAfterYear(start: number, at: number, year: number): DatePart | null {
  const separator = peek(at);
  const named = (separator >= 0x80 ? readCjkDate(start, at, year) : null) ?? readNamedAfterYear(start, at, year);
  if (named !== null) return named;
  if (isOneOf(separator === DASH ? at + 1 : at, "Ww")) return readWeek(start, at, year);
  if (!isOneOf(at, "-/._: ")) return null;
  const monthStart = separator === DOT || separator === SPACE ? skipBlanks(at + 1) : at + 1;
  const isSpaced = monthStart > at + 1;
  const monthDigits = countDigits(monthStart);
  if (separator === DASH && monthDigits === 3) return readOrdinal(start, monthStart, year);
  if (!isShort(monthDigits)) return null;
  const month = numberAt(monthStart, monthDigits);
  const monthEnd = monthStart + monthDigits;
  if (peek(monthEnd) !== separator) {
    const isYearAndMonth = separator === DASH && monthDigits === 2 && peek(monthEnd) === NONE;
    return isYearAndMonth ? datePart(start, monthEnd, "Y-m", DASH, year, month, 1) : null;
  }
  const dayStart = isSpaced ? skipBlanks(monthEnd + 1) : monthEnd + 1;
  const dayDigits = countDigits(dayStart);
  if (!isShort(dayDigits)) return null;
  const end = isSpaced ? skipOptional(dayStart + dayDigits, ".") : dayStart + dayDigits;
  return spaced(datePart(start, end, "Y-m-d", separator, year, month, numberAt(dayStart, dayDigits)), isSpaced);
}

function spaced(date: DatePart | null, isSpaced: boolean): DatePart | null {
  if (date !== null) date.isSpaced = isSpaced;
  return date;
}

/** `2024-Mar-05`, `2024.Mar.05`, `2024 Mar 5`, `2024, Mar 5`, and Hungarian's `2024. márc. 5.`. */
function readNamedAfterYear(start: number, at: number, year: number): DatePart | null {
  if (isDigit(peek(at + 1))) return null;
  const isJoined = isOneOf(at, "-/._") && skipBlanks(at + 1) === at + 1;
  const monthStart = isJoined ? at + 1 : skipGap(at);
  const month = monthStart > at ? readMonth(monthStart) : null;
  if (month === null) return null;
  const dayStart = isJoined ? skipBlanks(skipSeparator(month.end, peek(at))) : skipGap(month.end);
  const digits = countDigits(dayStart);
  if (!isShort(digits) || dayStart === month.end) return null;
  const end = !isJoined && peek(at) === DOT ? skipOptional(dayStart + digits, ".") : dayStart + digits;
  const date = datePart(
    start,
    end,
    "Y-b-d",
    isJoined ? peek(at) : SPACE,
    year,
    month.value,
    numberAt(dayStart, digits),
  );
  return spaced(date, !isJoined && peek(at + 1) === SPACE && peek(at) === SPACE);
}

/** Skips the separator after a month's name, and any dot of the name's own: `sept./`. */
function skipSeparator(at: number, separator: number): number {
  if (peek(at) === DOT && peek(at + 1) === separator) return at + 2;
  return peek(at) === separator ? at + 1 : NONE;
}

function readWeek(start: number, at: number, year: number): DatePart | null {
  const isExtended = peek(at) === DASH;
  const weekStart = at + (isExtended ? 2 : 1);
  if (countDigits(weekStart) < 2) return null;
  const week = numberAt(weekStart, 2);
  const dayStart = isExtended ? skipText(weekStart + 2, "-") : weekStart + 2;
  if (countDigits(dayStart) !== 1) return datePart(start, weekStart + 2, "Y-Ww", DASH, year, week, 1, Layout.Week);
  const shape = isExtended ? "Y-Ww-d" : "YWwd";
  return datePart(start, dayStart + 1, shape, DASH, year, week, numberAt(dayStart, 1), Layout.Week);
}

/** `2024-065`, and `2024065` before a `T`. */
function readOrdinal(start: number, at: number, year: number): DatePart | null {
  const separator = peek(at - 1) === DASH ? DASH : 0;
  if (separator === 0 && !isOneOf(at + 3, "Tt")) return null;
  return datePart(start, at + 3, "Y-j", separator, year, 1, numberAt(at, 3), Layout.Ordinal);
}

function readCjkDate(start: number, at: number, year: number): DatePart | null {
  const monthStart = skipBlanks(skipAny(at, CJK_UNITS[0]));
  const monthDigits = countDigits(monthStart);
  const dayStart = skipBlanks(skipAny(monthStart + monthDigits, CJK_UNITS[1]));
  const dayDigits = countDigits(dayStart);
  const end = skipAny(dayStart + dayDigits, CJK_UNITS[2]);
  if (!isShort(monthDigits) || !isShort(dayDigits) || end === NONE) return null;
  return datePart(start, end, "Y年m月d日", 0, year, numberAt(monthStart, monthDigits), numberAt(dayStart, dayDigits));
}

/** `13/04/2024`, `4-13-2024`, `13.04.2024`, `13. 4. 2024`, `04/13/24`. */
function readNumericYearLast(at: number, firstDigits: number): DatePart | null {
  const separator = peek(at + firstDigits);
  if (separator !== SLASH && separator !== DASH && separator !== DOT) return null;
  const isSpaced = separator === DOT && peek(at + firstDigits + 1) === SPACE;
  const step = isSpaced ? 2 : 1;
  const secondStart = at + firstDigits + step;
  const secondDigits = countDigits(secondStart);
  if (!isShort(secondDigits) || peek(secondStart + secondDigits) !== separator) return null;
  const yearStart = secondStart + secondDigits + step;
  const yearDigits = countDigits(yearStart);
  if ((yearDigits !== 2 && yearDigits !== 4) || isDigit(peek(yearStart - 1))) return null;
  const date = datePart(
    at,
    yearStart + yearDigits,
    yearDigits === 2 ? "n-n-n" : "n-n-Y",
    separator,
    numberAt(yearStart, yearDigits),
    numberAt(secondStart, secondDigits),
    numberAt(at, firstDigits),
    yearDigits === 2 ? Layout.ShortYear : Layout.YearLast,
  );
  return spaced(date, isSpaced);
}

/** `5 Mar 2024`, `5th of March, 2024`, `05/Mar/2024`, `05-Mar-24`, `05MAR2024`, `5 Mar`. */
function readDayFirst(at: number, digits: number): DatePart | null {
  const dayEnd = skipOrdinalSuffix(at + digits);
  const isJoined = isOneOf(dayEnd, "-/.") && skipBlanks(dayEnd + 1) === dayEnd + 1;
  let monthStart = isJoined ? dayEnd + 1 : skipBlanks(skipOptional(dayEnd, "."));
  if (!isJoined) monthStart = skipFillers(skipBlanks(skipOptional(monthStart, "of ")));
  const name = readMonth(monthStart);
  if (name === null) return null;
  const { value: month, end: monthEnd } = name;
  const separator = isJoined ? peek(dayEnd) : monthStart > dayEnd ? SPACE : 0;
  const date = datePart(at, monthEnd, "d-b", separator, ABSENT, month, numberAt(at, digits));

  const yearStart = isJoined ? skipSeparator(monthEnd, separator) : skipGap(monthEnd);
  if (isElidedYear(yearStart)) return withYear(date, "d-b-'y", yearStart + 1, 2);
  const yearDigits = countDigits(yearStart);
  if (yearDigits === 4) return withYear(date, "d-b-Y", yearStart, 4);
  const isHour = !isJoined && isBeforeDigit(yearStart + 2, COLON);
  return yearDigits === 2 && !isHour ? withYear(date, "d-b-y", yearStart, 2) : date;
}

/** `March 5th, 2024`, `Mar. 5 2024`, `Mar-05-2024`, `Mar  5`. */
function readMonthFirst(at: number): DatePart | null {
  const name = readMonth(at);
  if (name === null) return null;
  const month = name.value;
  const monthEnd = isOneOf(name.end + 1, "-/") ? skipOptional(name.end, ".") : name.end;
  const isJoined = isOneOf(monthEnd, "-/");
  const dayStart = isJoined ? monthEnd + 1 : skipBlanks(skipOptional(monthEnd, "."));
  const digits = countDigits(dayStart);
  if (!isShort(digits)) return null;
  const dayEnd = skipOrdinalSuffix(dayStart + digits);
  const separator = isJoined ? peek(monthEnd) : dayStart > monthEnd ? SPACE : 0;
  const date = datePart(at, dayEnd, "b-d", separator, ABSENT, month, numberAt(dayStart, digits));

  const yearStart = isJoined && peek(dayEnd) === separator ? dayEnd + 1 : skipGap(dayEnd);
  if (isElidedYear(yearStart)) return withYear(date, "b-d-'y", yearStart + 1, 2);
  const yearDigits = countDigits(yearStart);
  if (yearDigits === 4) return withYear(date, "b-d-Y", yearStart, 4);
  if (yearDigits !== 2 || isBeforeDigit(yearStart + 2, COLON)) return date;
  // Apart from the day, two digits are a year only between it and a time: `Mar 5 24 06:07`.
  const hourStart = skipGap(yearStart + 2);
  const isBeforeClock = isBeforeDigit(hourStart + countDigits(hourStart), COLON) && isDigit(peek(hourStart));
  return (isJoined && peek(dayEnd) === separator) || isBeforeClock ? withYear(date, "b-d-y", yearStart, 2) : date;
}

function withYear(date: DatePart, shape: DatePart["shape"], at: number, digits: number): DatePart {
  date.shape = shape;
  date.year = digits === 2 ? widenYear(numberAt(at, 2)) : numberAt(at, digits);
  date.end = at + digits;
  return date;
}

/** `I0305 06:07:08.123456` and `I20240305 06:07:08`: the level and the date that glog and Kubernetes' klog write. */
function readGlogDate(at: number): DatePart | null {
  const digits = countDigits(at + 1);
  if (digits === 8 && isOneOf(at, "VTDIWEF") && peek(at + 9) === SPACE && peek(at + 12) === COLON) {
    return datePart(at, at + 9, "LYmd", 0, numberAt(at + 1, 4), numberAt(at + 5, 2), numberAt(at + 7, 2));
  }
  if (!isOneOf(at, "IWEF") || digits !== 4 || peek(at + 5) !== SPACE) return null;
  if (peek(at + 8) !== COLON || peek(at + 14) !== DOT || countDigits(at + 15) !== 6) return null;
  return datePart(at, at + 5, "Lmd", 0, ABSENT, numberAt(at + 1, 2), numberAt(at + 3, 2));
}

/** `'24`, but not a quoted `'24'` or `'06:07'`. */
export function isElidedYear(at: number): boolean {
  return isOneOf(at, "'") && countDigits(at + 1) === 2 && !isOneOf(at + 3, "'") && !isBeforeDigit(at + 3, COLON);
}

function skipOrdinalSuffix(at: number): number {
  return countLetters(at) === 2 ? Math.max(at, skipAny(at, ORDINAL_SUFFIXES)) : at;
}

/** Skips the `BC` that PostgreSQL and people write last. */
export function skipEra(at: number): number {
  const end = skipAny(skipBlanks(at), ["bce", "bc"]);
  return end !== NONE && endsToken(end) ? end : NONE;
}
