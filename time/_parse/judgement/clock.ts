// Decides whether what follows a date is its time of day, and how much of what follows that is part of it.

import {
  addFraction,
  applyMeridiem,
  lastUnitSeconds,
  type Meridiem,
  readBasicClock,
  readCjkClock,
  readColonClock,
  readLeadingMeridiem,
  readLooseClock,
  readMalformedClock,
  readMarkedClock,
  readMeridiem,
} from "../grammar/clock.ts";
import {
  COLON,
  COMMA,
  countDigits,
  DOT,
  isAlphanumeric,
  isBeforeDigit,
  isDigit,
  isLetter,
  isOneOf,
  peek,
  skipBlanks,
} from "../grammar/cursor.ts";
import { skipToClock } from "../grammar/joint.ts";
import type { ClockPart } from "../grammar/parts.ts";
import type { Stamp } from "../stamp.ts";
import { endsName, isBeforeZone } from "./zone.ts";

const LOWER_T = 0x74;

/** The time, if any, that follows a date ending at `at`. */
export function takeClockAfterDate(at: number, stamp: Stamp): ClockPart | null {
  if ((peek(at) | 0x20) === LOWER_T && isDigit(peek(at + 1))) return takeIsoClock(at + 1, stamp);
  // `2024-03-05-05:00` is a date and an offset, so after a sign a time needs its seconds.
  if (peek(at + 3) === COLON && isOneOf(at, "+-")) {
    return isBeforeDigit(at + 6, COLON) ? takeClock(at + 1, stamp) : null;
  }
  if (countDigits(at + 1) === 6) {
    const basic = readBasicClock(at + 1, 6);
    const isVouchedFor = stamp.isWholeText || isBeforeZone(basic.end);
    if (exists(basic) && isOneOf(at, isVouchedFor ? "-_ " : "-_")) return complete(basic, stamp);
  }
  const start = skipToClock(at);
  if (start === at && peek(at) < 0x80 && peek(at - 1) < 0x80) return null;
  // In a list, `17.06.09` is a version.
  const marked = peek(at) === COMMA ? null : readMarkedClock(start);
  return marked !== null && isUnlikeAddress(marked) ? complete(marked, stamp) : takeClock(start, stamp);
}

/** The time with seconds that follows a terse date ending at `at`: ` 060708`, `/060708` or `  6:07:08`. */
export function takeClockAfterTerseDate(at: number, stamp: Stamp): ClockPart | null {
  const start = stamp.date.shape === "md" ? at + 1 : skipBlanks(at);
  const digits = countDigits(start);
  if (start === at || digits === 0) return null;
  const isBasic = digits === 6 && stamp.date.shape !== "n-n";
  const clock = isBasic ? readBasicClock(start, 6) : peek(start + digits) === COLON ? readColonClock(start) : null;
  return clock !== null && clock.shape !== "H:M" ? complete(clock, stamp) : null;
}

/** After a `T` the digits can only be a time: `06`, `0607`, `060708`, `06:07`, or `06-07-08` in a file's name. */
function takeIsoClock(at: number, stamp: Stamp): ClockPart {
  const digits = countDigits(at);
  const clock = isBeforeDigit(at + digits, COLON)
    ? readColonClock(at)
    : readMarkedClock(at) ?? (digits <= 6 && digits % 2 === 0 ? readBasicClock(at, digits) : null);
  return clock === null ? readMalformedClock(at) : complete(clock, stamp);
}

/** A time that says by its shape that it is one: `6:07`, `06:07:08.123`, `6.07 pm`, `6h07`, `下午6:07`, `6時7分`. */
export function takeClock(at: number, stamp: Stamp): ClockPart | null {
  if (peek(at) >= 0x80) return takeClockAfterMeridiem(at, stamp);
  const digits = countDigits(at);
  if (digits !== 1 && digits !== 2) return null;
  if (peek(at + digits) === COLON) {
    const clock = isHardwareAddress(at) ? null : readColonClock(at);
    if (clock === null || clock.shape !== "H:M") return clock && complete(clock, stamp);
    // `1:23.4` is a lap time or a package's version.
    return isBeforeDigit(clock.end, DOT) ? null : withMeridiem(clock, stamp);
  }
  const withUnits = peek(at + digits) >= 0x80 ? readCjkClock(at) : null;
  if (withUnits !== null) return withUnits;
  const loose = readLooseClock(at, digits);
  // `6h07` is a time, and `6h07m` a length of time.
  const isFrench = loose.shape === "HhM" && !isAlphanumeric(peek(at + digits + 3));
  return withMeridiem(loose, stamp).hasMeridiem || isFrench ? loose : null;
}

function takeClockAfterMeridiem(at: number, stamp: Stamp): ClockPart | null {
  const meridiem = readLeadingMeridiem(at);
  if (meridiem === null) return null;
  const start = skipBlanks(meridiem.end);
  const clock = isDigit(peek(start)) ? takeClock(start, stamp) : null;
  if (clock === null) return null;
  clock.start = at;
  applyMeridiem(clock, meridiem.isPm);
  return clock;
}

/** Whether six pairs of characters joined by colons start here, as in a MAC address. */
function isHardwareAddress(at: number): boolean {
  for (let colon = at + 14; colon > at; colon -= 3) {
    if (peek(colon) !== COLON || !isAlphanumeric(peek(colon + 1))) return false;
  }
  return true;
}

/** Whether `06-07-08` or `06.07.08` is a time, and not a date or the start of an address such as `10.11.12.13`. */
function isUnlikeAddress(clock: ClockPart): boolean {
  const { start, end } = clock;
  if (isOneOf(start - 1, "Tt")) return true;
  if (!exists(clock)) return false;
  return peek(start + 2) === DOT ? !(isBeforeDigit(end, DOT) && countDigits(end + 1) <= 3) : isOneOf(start - 1, "-_");
}

function exists({ hour, minute, second }: ClockPart): boolean {
  return hour < 24 && minute < 60 && second < 60;
}

/** Adds the fraction and the AM or PM that follow a clock's fields. */
function complete(clock: ClockPart, stamp: Stamp): ClockPart {
  if (clock.problem !== null) return withMeridiem(clock, stamp);
  const at = clock.end;
  const digits = countDigits(at + 1);
  if (digits > 0 && isFraction(clock, digits, stamp)) addFraction(clock, digits);
  else if (digits === 0 && peek(at) === DOT && isBeforeZone(at + 1) && isOneOf(at + 1, "Z+-")) clock.end++;
  return withMeridiem(clock, stamp);
}

/** Whether the digits after the mark at the clock's end are a fraction, and not the next column or a process id. */
function isFraction(clock: ClockPart, digits: number, stamp: Stamp): boolean {
  const at = clock.end;
  const mark = peek(at);
  const end = at + 1 + digits;
  if (mark === DOT) return true;
  const isOfSecond = lastUnitSeconds(clock) === 1;
  if (mark === COMMA) {
    const isUsual = isOfSecond && digits % 3 === 0 && digits <= 9 && !isBeforeDigit(end, DOT);
    return isUsual || stamp.isWholeText || isBeforeZone(end) || takeMeridiem(end, stamp) !== null;
  }
  // `06:07:08:123`, and `06_07_08_123` or `06-07-08-123Z` in a file's name.
  if (mark !== peek(at - 3) || !isOfSecond || !isOneOf(at, ":_-")) return false;
  return digits === 3 || (mark === COLON && (isBeforeZone(end) || takeMeridiem(end, stamp) !== null));
}

function withMeridiem(clock: ClockPart, stamp: Stamp): ClockPart {
  const meridiem = takeMeridiem(clock.end, stamp);
  if (meridiem === null) return clock;
  clock.end = meridiem.end;
  applyMeridiem(clock, meridiem.isPm);
  return clock;
}

/** The AM or PM at `at`, unless it starts a longer word such as `pm2` or `amd64`. */
function takeMeridiem(at: number, stamp: Stamp): Meridiem | null {
  const meridiem = readMeridiem(at);
  if (meridiem === null) return null;
  const { end } = meridiem;
  // These scripts put no space between words: `下午茶` is tea.
  if (peek(end - 1) >= 0x80 && peek(end) >= 0x80) return null;
  return endsName(end, stamp) || (isOneOf(end, "-") && !isLetter(peek(end + 1))) ? meridiem : null;
}
