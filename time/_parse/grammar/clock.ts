// Reads the time of day of a timestamp, and what joins it to the date.

import {
  COLON,
  COMMA,
  countDigits,
  countLetters,
  DOT,
  fractionAt,
  isAlphanumeric,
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
  UNDERSCORE,
} from "./cursor.ts";
import { weekdayAt } from "./names.ts";
import { endsName, isBeforeZone } from "./zone.ts";
import { stamp } from "./stamp.ts";

const TICKS_PER_SECOND = 10_000_000;

const LOWER_A = 0x61, LOWER_P = 0x70, LOWER_T = 0x74;

const CJK_AM = ["午前", "上午", "오전"];
const CJK_PM = ["午後", "下午", "오후"];
const AM = ["am", "a.m.", "a.m", "a. m.", ...CJK_AM];
const PM = ["pm", "p.m.", "p.m", "p. m.", ...CJK_PM];
const JOINING_WORDS = 'at |um |om |à |às |alle |ore |a las |kl. |kl |klo |г., |г. |в |— |· |time=|time":"|time": "'
  .split("|");
const CJK_WEEK = ["星期", "周", "週"];
const CJK_WEEKDAY = ["曜日", "요일"];
const CJK_UNITS = [["時", "时", "点", "시"], ["分", "분"], ["秒", "초"]];

/** Reads the time that follows a date ending at `at`, if one does. */
export function readClockAfterDate(at: number): number {
  if ((peek(at) | 0x20) === LOWER_T && isDigit(peek(at + 1))) return readIsoClock(at + 1);
  // `2024-03-05-05:00` is a date and an offset, so after a sign a time needs its seconds.
  if (peek(at + 3) === COLON && isOneOf(at, "+-")) return isBeforeDigit(at + 6, COLON) ? readClock(at + 1) : NONE;
  if (countDigits(at + 1) === 6 && isClock(at + 1, 2)) {
    const isVouchedFor = stamp.isWholeText || isBeforeZone(at + 7);
    if (isOneOf(at, isVouchedFor ? "-_ " : "-_")) return readFields(at + 1, 2, 3);
  }
  const start = skipJoint(at);
  if (start === at && peek(at) < 0x80 && peek(at - 1) < 0x80) return NONE;
  // In a list, `17.06.09` is a version.
  return peek(at) !== COMMA && hasOddSeparators(start) ? readFields(start, 3, 3) : readClock(start);
}

/** Skips what stands between a date and its time: `, `, ` at `, ` - `, `:`, `][`, a weekday. */
function skipJoint(at: number): number {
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

/** After a `T` the digits can only be a time: `06`, `0607`, `060708`, `06:07`, or `06-07-08` in a file's name. */
function readIsoClock(at: number): number {
  const digits = countDigits(at);
  if (hasOddSeparators(at)) return readFields(at, 3, 3);
  const hasColon = isBeforeDigit(at + digits, COLON);
  const end = hasColon ? readColonClock(at, true) : NONE;
  if (end !== NONE) return readMeridiem(end);
  if (digits <= 6 && digits % 2 === 0 && !hasColon) return readFields(at, 2, digits / 2);
  return refuseClock(at);
}

/** Reads a time that says by its shape that it is one: `6:07`, `06:07:08.123`, `6.07 pm`, `6h07`, `下午6:07`, `6時7分`. */
export function readClock(at: number): number {
  if (peek(at) >= 0x80) {
    const isPm = skipAny(at, CJK_PM) !== NONE;
    const start = skipBlanks(skipAny(at, isPm ? CJK_PM : CJK_AM));
    const end = isDigit(peek(start)) ? readClock(start) : NONE;
    if (end !== NONE) applyMeridiem(isPm);
    return end;
  }
  const digits = countDigits(at);
  if (digits !== 1 && digits !== 2) return NONE;
  if (peek(at + digits) === COLON) return readMeridiem(readColonClock(at, false));
  if (skipAny(at + digits, CJK_UNITS[0]) !== NONE) return readCjkClock(at);
  const hourEnd = at + digits;
  const minuteEnd = isOneOf(hourEnd, ".h") && countDigits(hourEnd + 1) === 2 ? hourEnd + 3 : hourEnd;
  const end = peek(minuteEnd) === DOT && countDigits(minuteEnd + 1) === 2 ? minuteEnd + 3 : minuteEnd;
  // `6h07` is a time, and `6h07m` a length of time.
  const isFrench = minuteEnd > hourEnd && peek(hourEnd) !== DOT && !isAlphanumeric(peek(minuteEnd));
  if (!isFrench && !isBeforeMeridiem(end)) return NONE;
  const fieldBefore = (fieldEnd: number, previousEnd: number) => fieldEnd > previousEnd ? numberAt(fieldEnd - 2, 2) : 0;
  stamp.setClock(numberAt(at, digits), fieldBefore(minuteEnd, hourEnd), fieldBefore(end, minuteEnd));
  stamp.isCasual = true;
  return readMeridiem(end);
}

function readColonClock(at: number, isIso: boolean): number {
  const hourDigits = countDigits(at);
  const minuteStart = at + hourDigits + 1;
  const minuteDigits = countDigits(minuteStart);
  const minuteEnd = minuteStart + minuteDigits;
  if (hourDigits > 2 || minuteDigits < 1 || minuteDigits > 2 || (!isIso && isHardwareAddress(at))) return NONE;
  const secondDigits = peek(minuteEnd) === COLON ? countDigits(minuteEnd + 1) : 0;
  if (secondDigits > 2) return refuseClock(at);
  // `3:1` is a score, and `1:23.4` a lap time or a package's version.
  if (secondDigits === 0 && (minuteDigits === 1 || (!isIso && isBeforeDigit(minuteEnd, DOT)))) return NONE;
  stamp.setClock(numberAt(at, hourDigits), numberAt(minuteStart, minuteDigits), numberAt(minuteEnd + 1, secondDigits));
  if (secondDigits > 0) return readFraction(minuteEnd + 1 + secondDigits, 1);
  stamp.isCasual = true;
  return isIso ? readFraction(minuteEnd, 60) : minuteEnd;
}

/** Whether six pairs of characters joined by colons start here, as in a MAC address. */
function isHardwareAddress(at: number): boolean {
  for (let colon = at + 14; colon > at; colon -= 3) {
    if (peek(colon) !== COLON || !isAlphanumeric(peek(colon + 1))) return false;
  }
  return true;
}

/** `06-07-08`, `06_07_08` or `06.07.08`, but not the start of an address such as `10.11.12.13`. */
function hasOddSeparators(at: number): boolean {
  if (!isOneOf(at + 2, "-_.") || peek(at + 5) !== peek(at + 2)) return false;
  if (countDigits(at) !== 2 || countDigits(at + 3) !== 2 || countDigits(at + 6) !== 2) return false;
  if (isOneOf(at - 1, "Tt")) return true;
  const mayBeAddress = peek(at + 2) === DOT && isBeforeDigit(at + 8, DOT) && countDigits(at + 9) <= 3;
  return isClock(at, 3) && !mayBeAddress && (peek(at + 2) === DOT || isOneOf(at - 1, "-_"));
}

function isClock(at: number, step: number): boolean {
  return numberAt(at, 2) < 24 && numberAt(at + step, 2) < 60 && numberAt(at + 2 * step, 2) < 60;
}

/** Reads one to three fields of two digits that start `step` bytes apart. */
function readFields(at: number, step: number, count: number): number {
  stamp.setClock(numberAt(at, 2), count > 1 ? numberAt(at + step, 2) : 0, count > 2 ? numberAt(at + 2 * step, 2) : 0);
  return readMeridiem(readFraction(at + (count - 1) * step + 2, 60 ** (3 - count)));
}

function readCjkClock(at: number): number {
  const fields = [0, 0, 0];
  for (let index = 0; index < 3; index++) {
    const start = skipBlanks(at);
    const digits = countDigits(start);
    const end = digits === 1 || digits === 2 ? skipAny(start + digits, CJK_UNITS[index]) : NONE;
    if (end === NONE) break;
    fields[index] = numberAt(start, digits);
    at = end;
  }
  stamp.setClock(fields[0], fields[1], fields[2]);
  return at;
}

function refuseClock(at: number): number {
  stamp.hasClock = true;
  stamp.refuse("invalid", "hours, minutes and seconds must have two digits each");
  while (isDigit(peek(at)) || peek(at) === COLON) at++;
  return at;
}

function isBeforeDigit(at: number, mark: number): boolean {
  return peek(at) === mark && isDigit(peek(at + 1));
}

/** Reads the fraction, if any, of a last field that is worth `unitSeconds`. What lies below a tick is cut. */
function readFraction(at: number, unitSeconds: number): number {
  const digits = countDigits(at + 1);
  let end = at + 1 + digits;
  if (digits === 0) return peek(at) === DOT && isBeforeZone(at + 1) && isOneOf(at + 1, "Z+-") ? at + 1 : at;
  if (!isFractionMark(at, digits, unitSeconds)) return at;
  if (unitSeconds === 1) {
    stamp.ticks = fractionAt(at + 1, digits, 7);
    // Digits in groups: `.123.456` and `.123_456_789`.
    for (let places = 4; digits === 3 && places > 0 && isOneOf(end, "._") && countDigits(end + 1) === 3; places -= 3) {
      stamp.ticks += fractionAt(end + 1, 3, places);
      end += 4;
    }
    return end;
  }
  const ticks = Math.floor(fractionAt(at + 1, digits, 12) * unitSeconds / 1e5);
  const seconds = Math.floor(ticks / TICKS_PER_SECOND);
  stamp.minute += seconds / 60 | 0;
  stamp.second = seconds % 60 | 0;
  stamp.ticks = ticks % TICKS_PER_SECOND | 0;
  return end;
}

/** Whether the digits after the mark at `at` are a fraction, and not the next column or a process id. */
function isFractionMark(at: number, digits: number, unitSeconds: number): boolean {
  const mark = peek(at);
  const end = at + 1 + digits;
  if (mark === DOT) return true;
  if (mark === COMMA) {
    const isUsual = unitSeconds === 1 && digits % 3 === 0 && digits <= 9 && !isBeforeDigit(end, DOT);
    return isUsual || stamp.isWholeText || isBeforeZone(end) || isBeforeMeridiem(end);
  }
  // `06:07:08:123`, and `06_07_08_123` or `06-07-08-123Z` in a file's name.
  if (mark !== peek(at - 3) || unitSeconds !== 1 || !isOneOf(at, ":_-")) return false;
  return digits === 3 || (mark === COLON && (isBeforeZone(end) || isBeforeMeridiem(end)));
}

function skipLeadIn(at: number): number {
  return peek(at) === UNDERSCORE ? at + 1 : skipBlanks(at);
}

function isBeforeMeridiem(at: number): boolean {
  const initial = peek(skipLeadIn(at)) | 0x20;
  if (initial !== LOWER_A && initial !== LOWER_P && initial < 0x80) return false;
  return skipMeridiem(at, AM) !== NONE || skipMeridiem(at, PM) !== NONE;
}

function skipMeridiem(at: number, spellings: readonly string[]): number {
  const end = skipAny(skipLeadIn(at), spellings);
  // These scripts put no space between words: `下午茶` is tea.
  if (peek(end - 1) >= 0x80 && peek(end) >= 0x80) return NONE;
  return end !== NONE && (endsName(end) || (isOneOf(end, "-") && !isLetter(peek(end + 1)))) ? end : NONE;
}

/** Reads AM or PM, if it follows a time that ends at `at`. */
function readMeridiem(at: number): number {
  if (!isBeforeMeridiem(at)) return at;
  const isPm = skipMeridiem(at, PM) !== NONE;
  applyMeridiem(isPm);
  return skipMeridiem(at, isPm ? PM : AM);
}

function applyMeridiem(isPm: boolean): void {
  const { hour } = stamp;
  stamp.isCasual = true;
  // `18:07 PM` says the same thing twice. `18:07 AM` contradicts itself.
  if (hour > 12 && !isPm) stamp.refuse("invalid", `with AM the hour must be 1 to 12, got ${hour}`);
  else if (hour <= 12) stamp.hour = hour % 12 + (isPm ? 12 : 0);
}

/** Skips what stands between a time and a date that comes after it: `, ` or ` on `. */
export function skipToDate(at: number): number {
  const start = skipBlanks(skipOptional(at, ","));
  const end = Math.max(start, skipBlanks(skipText(start, "on ")), skipBlanks(skipText(start, "- ")));
  return end > at ? end : NONE;
}
