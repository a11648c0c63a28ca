// Decides how much of what follows a time's last field is part of it: a fraction, AM or PM, a word for "o'clock".

import {
  addFraction,
  applyMeridiem,
  lastUnitSeconds,
  type Meridiem,
  readMeridiem,
  skipHourWord,
} from "../grammar/clock.ts";
import {
  COLON,
  COMMA,
  countDigits,
  DOT,
  isAlphanumeric,
  isBeforeDigit,
  isLetter,
  isOneOf,
  isUpper,
  NONE,
  peek,
  skipBlanks,
  SPACE,
} from "../grammar/cursor.ts";
import { ABSENT, type ClockPart } from "../grammar/parts.ts";
import type { Stamp } from "../stamp.ts";
import { isBeforePlainPart } from "./edges.ts";
import { endsName, isBeforePlainZone, isBeforeZone } from "./zone.ts";

/** Adds those to a clock, and returns it. */
export function complete(clock: ClockPart, stamp: Stamp, takesFraction = true): ClockPart {
  if (takesFraction && clock.problem === null) takeFraction(clock, stamp);
  const wordEnd = takeHourWord(clock.end);
  // `am` after `Uhr` is German for "on", so only `o'clock` may come before AM or PM.
  const meridiem = takeMeridiem(isOneOf(wordEnd - 1, "kK") ? wordEnd : clock.end, stamp);
  if (meridiem !== null) applyMeridiem(clock, meridiem);
  const end = meridiem?.end ?? wordEnd;
  if (end !== NONE) clock.end = end;
  return clock;
}

function takeFraction(clock: ClockPart, stamp: Stamp): void {
  const at = clock.end;
  const digits = countDigits(at + 1);
  if (digits === 0) {
    if (peek(at) === DOT && isBeforeZone(at + 1) && isOneOf(at + 1, "Z+-")) clock.end++;
  } else if (isFraction(clock, digits, stamp)) {
    const isMillis = peek(at) === COLON && digits < 3 && isUnpaddedMillis(clock, at + 1 + digits, stamp);
    addFraction(clock, digits);
    if (isMillis) clock.ticks /= 10 ** (3 - digits);
  }
}

/** Whether the digits after the mark at the clock's end are a fraction, and not the next column or a process id. */
function isFraction(clock: ClockPart, digits: number, stamp: Stamp): boolean {
  const mark = peek(clock.end);
  const end = clock.end + 1 + digits;
  if (mark === DOT) return true;
  const isOfSecond = lastUnitSeconds(clock) === 1;
  const isUsual = isOfSecond && digits % 3 === 0 && digits <= 9;
  if (mark === SPACE) return isUsual && ((stamp.isWholeText && peek(end) === NONE) || isBeforeRest(end, stamp));
  if (mark === COMMA) {
    if ((isUsual && !isBeforeDigit(end, DOT)) || stamp.isWholeText || isVouchedFor(end, stamp)) return true;
    // At a line's end, or after a date that a comma follows too, it is as likely the last column of a table.
    const isColumn = peek(stamp.date.end) === COMMA || (peek(end) === NONE && !stamp.date.shape.includes("b"));
    return isOfSecond && !isColumn && endsField(end, digits);
  }
  // These marks part no columns, so what they join to the seconds is the stamp's.
  if (isUsual && isOneOf(clock.end, "_'") && (endsField(end, digits) || isVouchedFor(end, stamp))) return true;
  // `06:07:08:123`, and `06_07_08_123` or `06-07-08-123Z` in a file's name, whose mark is the clock's own.
  const isOwnMark = mark === COLON ? clock.shape === "H:M:S" : isOneOf(clock.end, "_-") && mark === peek(clock.end - 3);
  if (!isOwnMark || !isOfSecond) return false;
  if (digits === 3) return true;
  return mark === COLON
    ? isVouchedFor(end, stamp) || endsField(end, digits)
    : digits === 6 && !isAlphanumeric(peek(end));
}

/** Whether a number ends the stamp's field, where more of its marks would make a row of columns or an address. */
function endsField(at: number, digits: number): boolean {
  return digits <= 9 && (peek(at) === NONE || isOneOf(at, " \t])>\"'|"));
}

function isVouchedFor(at: number, stamp: Stamp): boolean {
  return isBeforeZone(at) || takeMeridiem(at, stamp) !== null;
}

/** The same for digits after a blank, which are more often the start of the message. */
function isBeforeRest(at: number, stamp: Stamp): boolean {
  return isBeforePlainZone(at) || (stamp.weekday !== ABSENT && isBeforePlainPart(at, stamp)) ||
    (takeMeridiem(at, stamp) !== null && isUpper(peek(at + 1)));
}

/** `16:7:8:12` has a fourth number, 12 milliseconds. In `06:07:08:12 PM`, written for people, it has hundredths. */
function isUnpaddedMillis(clock: ClockPart, end: number, stamp: Stamp): boolean {
  return peek(clock.end - 3) !== COLON || peek(clock.end - 6) !== COLON || !isVouchedFor(end, stamp);
}

/** The AM or PM at `at`, unless it starts a longer word such as `pm2` or `amd64`. */
export function takeMeridiem(at: number, stamp: Stamp): Meridiem | null {
  const meridiem = readMeridiem(at);
  if (meridiem === null) return null;
  const { end } = meridiem;
  // These scripts put no space between words: `下午茶` is tea.
  if (peek(end - 1) >= 0x80 && peek(end) >= 0x80 && skipBlanks(end) === end) return null;
  return endsName(end, stamp) || (isOneOf(end, "-") && !isLetter(peek(end + 1))) ? meridiem : null;
}

/** Skips a word for "o'clock", unless it starts a longer word. */
export function takeHourWord(at: number): number {
  const end = skipHourWord(at);
  return isLetter(peek(end)) || (peek(end) >= 0x80 && skipBlanks(end) === end) ? NONE : end;
}
