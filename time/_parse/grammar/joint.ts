// Skips what joins a date and a time of day.

import {
  COLON,
  countLetters,
  isBeforeDigit,
  isDigit,
  isLetter,
  isOneOf,
  NONE,
  peek,
  skipAny,
  skipBlanks,
  skipOptional,
  skipText,
} from "./cursor.ts";
import { weekdayAt } from "./names.ts";

const JOINING_WORDS = 'at |um |om |à |às |alle |ore |a las |kl. |kl |klo |г., |г. |в |— |· |time=|time":"|time": "'
  .split("|");
const CJK_WEEK = ["星期", "周", "週"];
const CJK_WEEKDAY = ["曜日", "요일"];

/** Skips what stands between a date and its time: `, `, ` at `, ` - `, `:`, `][`, a weekday. */
export function skipToClock(at: number): number {
  at = skipBlanks(at);
  if (isDigit(peek(at))) return at;
  for (let marks = 0; marks < 3 && isOneOf(at, ',;|@:-_/.[]"'); marks++) at = skipBlanks(at + 1);
  const weekdayEnd = skipWeekday(at);
  if (weekdayEnd !== NONE) at = skipBlanks(skipOptional(weekdayEnd, ","));
  else if (isOneOf(at, "(") && isBeforeDigit(at + 3, COLON)) at++;
  const word = isOneOf(at, "T") && !isLetter(peek(at + 1)) ? at + 1 : skipAny(at, JOINING_WORDS);
  return skipBlanks(Math.max(at, word));
}

/** `Tue`, `(Tue)`, `(火)`, `火曜日`, `星期二`. A character of those scripts has three bytes. */
function skipWeekday(at: number): number {
  if (isOneOf(at, "(")) {
    const end = peek(at + 1) >= 0x80 ? at + 4 : weekdayAt(at + 1) === NONE ? NONE : at + 1 + countLetters(at + 1);
    return skipText(end, ")");
  }
  if (peek(at) < 0x80) return weekdayAt(at) === NONE ? NONE : at + countLetters(at);
  const weekEnd = skipAny(at, CJK_WEEK);
  return weekEnd !== NONE && peek(weekEnd) >= 0x80 ? weekEnd + 3 : skipAny(at + 3, CJK_WEEKDAY);
}

/** Skips what stands between a time and a date that comes after it: `, ` or ` on `. */
export function skipToDate(at: number): number {
  const start = skipBlanks(skipOptional(at, ","));
  const end = Math.max(start, skipBlanks(skipText(start, "on ")), skipBlanks(skipText(start, "- ")));
  return end > at ? end : NONE;
}
