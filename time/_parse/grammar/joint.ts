// Skips what joins a date and a time of day.

import {
  COLON,
  countDigits,
  DOT,
  isBeforeDigit,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  isWithinWord,
  NONE,
  peek,
  skipAny,
  skipBlanks,
  skipFillers,
  skipGap,
  skipOptional,
  skipText,
  SPACE,
  textLocale,
} from "./cursor.ts";
import { readWeekday } from "./names.ts";

/** Words for "at" that come before a time and nothing else. */
const CLOCK_WORDS = "kl. kl klo ore เวลา الساعة الساعه בשעה".split(" ");
/** A word stands before any shorter one that it starts with. */
const JOINING_WORDS = [
  ...'at|um|om|às|à|as|alle|a las|a|г.,|г.|в|—|·|time=|time":"|time": "'.split("|"),
  ...CLOCK_WORDS,
];
const JOINTS = ',;|@:-_/.[]"';
/** These also stand between versions, so they join a date only to a time with a colon. */
const RARE_JOINTS = ",;|@:-_/.[]\"'~*\\>";
const WORDS_BEFORE_DATE = ["on ", "·", "—"];
const LOWER_H = 0x68;
const HOUR_UNITS = ["hrs", "h"];
const CJK_WEEK = ["星期", "周", "週"];
const CJK_WEEKDAY = ["曜日", "요일"];

/** Skips what stands between a date and its time: `, `, ` at `, ` - `, `:`, `][`, a weekday. */
export function skipToClock(at: number): number {
  at = skipBlanks(at);
  if (isDigit(peek(at))) return at;
  if (!isLetter(peek(at))) {
    const end = skipMarks(at, RARE_JOINTS, 4);
    const isBeforeClock = isBeforeDigit(end + countDigits(end), COLON);
    at = isBeforeClock ? end : skipMarks(at, JOINTS, 3);
  }
  if (textLocale() !== undefined && readWeekday(at) === null) at = skipFillers(at);
  const weekdayEnd = skipWeekday(at);
  if (weekdayEnd !== NONE) at = skipGap(weekdayEnd);
  else if (isOneOf(at, "(") && isBeforeDigit(at + 3, COLON)) at++;
  const word = isOneOf(at, "T") && !isLetter(peek(at + 1)) ? at + 1 : skipJoiningWord(at);
  return skipFillers(skipBlanks(Math.max(at, word)));
}

/** Skips up to `count` of these marks and the blanks after each. `><` counts, but `<` and `->` set two things apart. */
function skipMarks(at: number, marks: string, count: number): number {
  for (; count > 0 && isOneOf(at, marks); count--) {
    const end = isOneOf(at, ">") ? skipText(skipBlanks(at + 1), "<") : at + 1;
    if (end === NONE) break;
    at = skipBlanks(end);
  }
  return at;
}

/** Skips `at`, `um` or their like. */
export function skipJoiningWord(at: number): number {
  const end = isDigit(peek(at)) ? NONE : skipAny(at, JOINING_WORDS);
  // `a` is not the start of `a.m.`.
  return end === NONE || isWithinWord(end) || peek(end) === DOT ? NONE : end;
}

/** Whether what joins a date that ends at `at` to its time has a word that only a time follows, such as `kl.`. */
export function hasClockWord(at: number): boolean {
  return skipAny(skipBlanks(skipOptional(at, ",")), CLOCK_WORDS) !== NONE;
}

/** `Tue`, `(Tue)`, `(火)`, `火曜日`, `星期二`. A character of those scripts has three bytes. */
function skipWeekday(at: number): number {
  if (isOneOf(at, "(")) {
    const end = readWeekday(at + 1)?.end ?? (peek(at + 1) >= 0x80 ? at + 4 : NONE);
    return skipText(end, ")");
  }
  const name = readWeekday(at);
  if (name !== null || peek(at) < 0x80) return name?.end ?? NONE;
  const weekEnd = skipAny(at, CJK_WEEK);
  return weekEnd !== NONE && peek(weekEnd) >= 0x80 ? weekEnd + 3 : skipAny(at + 3, CJK_WEEKDAY);
}

/** Skips what stands between a time and a date that comes after it: `, `, ` on `, or marks such as `|` and `][`. */
export function skipToDate(at: number): number {
  let end = skipMarks(skipBlanks(at), ',;|-_/[]"', 3);
  end = skipFillers(Math.max(end, skipBlanks(skipAny(end, WORDS_BEFORE_DATE))));
  return end > at ? end : NONE;
}

/** Skips what may stand between a time and its zone other than blanks: marks such as `|` and `] [`, `hrs`, a weekday. */
export function skipToZone(at: number): number {
  if (peek(at) !== SPACE) {
    // A bracket right after the time is the zone's own.
    let end = at;
    while (end - at < 3 && isOneOf(end, end === at ? '|;/:])"' : '|;/:][)("')) end++;
    if (end === at + 1 && peek(end) === SPACE && isOneOf(end + 1, '["')) end += 2;
    return end > at ? end : skipUnit(at);
  }
  if (isOneOf(at + 1, "<{\"'")) return at + 2;
  const weekday = isUpper(peek(at + 1)) && !isUpper(peek(at + 2)) ? readWeekday(at + 1) : null;
  return weekday === null ? skipUnit(at + 1) : skipBlanks(weekday.end);
}

function skipUnit(at: number): number {
  return (peek(at) | 0x20) === LOWER_H ? skipBlanks(skipAny(at, HOUR_UNITS)) : NONE;
}
