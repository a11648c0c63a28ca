// Decides whether what follows a date is its time of day.

import {
  applyMeridiem,
  readBasicClock,
  readCjkClock,
  readColonClock,
  readLeadingMeridiem,
  readLooseClock,
  readMalformedClock,
  readMarkedClock,
  readSpacedClock,
} from "../grammar/clock.ts";
import {
  COLON,
  COMMA,
  countDigits,
  DASH,
  DOT,
  isAlphanumeric,
  isBeforeDigit,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  NONE,
  peek,
  skipAny,
  skipBlanks,
  SPACE,
  textLocale,
  UNDERSCORE,
} from "../grammar/cursor.ts";
import { hasClockWord, skipToClock } from "../grammar/joint.ts";
import { ABSENT, type ClockPart } from "../grammar/parts.ts";
import type { Stamp } from "../stamp.ts";
import { complete, takeHourWord, takeMeridiem } from "./clock_tail.ts";
import { isBeforePlainZone, isBeforeZone } from "./zone.ts";

const LOWER_T = 0x74;
const LENGTH_OF_TIME = ["間", "间", "간"];

/** The time, if any, that follows a date ending at `at`. */
export function takeClockAfterDate(at: number, stamp: Stamp): ClockPart | null {
  if ((peek(at) | 0x20) === LOWER_T && isDigit(peek(at + 1))) return takeIsoClock(at + 1, stamp);
  const hourEnd = at + 1 + countDigits(at + 1);
  if (isOneOf(at, "+-") && hourEnd > at + 1 && hourEnd <= at + 3 && peek(hourEnd) === COLON) {
    // `2024-03-05-05:00` is a date and an offset, so after a sign a time needs seconds, or to be unlike any offset.
    const clock = takeClock(at + 1, stamp);
    if (clock?.shape !== "H:M") return clock;
    return peek(at) === DASH && (hourEnd === at + 2 || clock.hasMeridiem || clock.hour > 14) ? clock : null;
  }
  if (countDigits(at + 1) === 6) {
    const basic = readBasicClock(at + 1, 6);
    const isBeforeExtension = peek(basic.end) === DOT && isLetter(peek(basic.end + 1));
    const mayFollowBlank = stamp.isWholeText || isBeforeZone(basic.end) || isBeforeExtension;
    if (exists(basic) && isOneOf(at, mayFollowBlank ? "-_ " : "-_")) return complete(basic, stamp);
  }
  // `0607Z` and `0607 UTC`. Before other zones, four digits are as likely an amount.
  if (peek(at) === SPACE && countDigits(at + 1) === 4 && stamp.year !== ABSENT && isBeforeUtc(at + 5)) {
    const basic = readBasicClock(at + 1, 4);
    if (exists(basic)) return basic;
  }
  const start = skipToClock(at);
  if (start === at && peek(at) < 0x80 && peek(at - 1) < 0x80) return null;
  // In a list, `17.06.09` is a version.
  const marked = peek(at) === COMMA ? null : readMarkedClock(start);
  if (marked !== null && isUnlikeAddress(marked, start === at + 1)) return complete(marked, stamp);
  return takeClock(start, stamp) ?? takeVouchedClock(at, start, stamp);
}

/** `6.07`, where the joint from `at` says that it is a time: `kl. 6.07`, or `_06-07` in a file's name. */
function takeVouchedClock(at: number, start: number, stamp: Stamp): ClockPart | null {
  const digits = countDigits(start);
  const clock = digits === 1 || digits === 2 ? readLooseClock(start, digits) : null;
  if (clock === null || clock.shape === "H" || !exists(clock)) return null;
  const isInName = peek(at) === UNDERSCORE && start === at + 1 && digits === 2 && !isAlphanumeric(peek(clock.end)) &&
    !isDigit(peek(clock.end + 1));
  return isInName || (peek(start + digits) === DOT && hasClockWord(at))
    ? complete(clock, stamp, clock.shape === "H-M-S")
    : null;
}

/** The time with seconds that follows a terse date ending at `at`: ` 060708`, `/060708`, `.060708` or `  6:07:08`. */
export function takeClockAfterTerseDate(at: number, stamp: Stamp): ClockPart | null {
  const { shape } = stamp.date;
  // After fewer than eight digits, a dot and six more are a decimal number.
  const start = shape === "md" || (shape === "Ymd" && peek(at) === DOT) ? at + 1 : skipBlanks(at);
  const digits = countDigits(start);
  if (start === at || digits === 0) return null;
  const isBasic = digits === 6 && shape !== "n-n";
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
  if (!isDigit(peek(at))) return takeClockAfterMeridiem(at, stamp);
  const digits = countDigits(at);
  if (digits !== 1 && digits !== 2) return null;
  if (peek(at + digits) === COLON) {
    const clock = isHardwareAddress(at) ? null : readColonClock(at);
    if (clock === null || clock.shape !== "H:M") return clock && complete(clock, stamp);
    // `1:23.4` is a lap time or a package's version.
    if (!isBeforeDigit(clock.end, DOT)) return complete(clock, stamp, false);
    return isBeforePlainZone(clock.end + 1 + countDigits(clock.end + 1)) ? complete(clock, stamp) : null;
  }
  const withUnits = takeClockWithUnits(at, at + digits, stamp);
  if (withUnits !== null) return complete(withUnits, stamp, false);
  const loose = readLooseClock(at, digits);
  // `6-07 pm` is a range.
  if (loose.shape !== "H" && peek(at + digits) === DASH) return null;
  if (takeMeridiem(loose.end, stamp) !== null || takeHourWord(loose.end) !== NONE) return complete(loose, stamp, false);
  // `6h07` is a time, and `6h07m` a length of time.
  if (loose.shape === "HhM" || loose.shape === "HhMmS") return isAlphanumeric(peek(loose.end)) ? null : loose;
  const isMeant = loose.shape !== "H" && (textLocale()?.hourMark === "." || isBeforePlainZone(loose.end, false));
  return isMeant && exists(loose) ? complete(loose, stamp, loose.shape === "H-M-S") : null;
}

function takeClockWithUnits(at: number, hourEnd: number, stamp: Stamp): ClockPart | null {
  const clock = peek(stamp.isWholeText ? skipBlanks(hourEnd) : hourEnd) >= 0x80 ? readCjkClock(at, true) : null;
  // `3時間` is three hours, and so is `3 h 00` elsewhere than in Canadian French.
  if (clock !== null) return skipAny(clock.end, LENGTH_OF_TIME) === NONE ? clock : null;
  return textLocale()?.hourMark === "h" ? readSpacedClock(at) : null;
}

function takeClockAfterMeridiem(at: number, stamp: Stamp): ClockPart | null {
  const meridiem = readLeadingMeridiem(at);
  if (meridiem === null) return null;
  const start = skipBlanks(meridiem.end);
  const clock = isDigit(peek(start)) ? takeClock(start, stamp) : null;
  // `am` is a word in English and German.
  if (clock === null || (isLetter(peek(at)) && !isUpper(peek(at)) && !stamp.isWholeText && !textLocale())) return null;
  clock.start = at;
  applyMeridiem(clock, meridiem);
  return clock;
}

/** Whether six pairs of characters joined by `mark` start here, as in a MAC address. */
function isHardwareAddress(at: number, mark = COLON): boolean {
  for (let colon = at + 14; colon > at; colon -= 3) {
    if (peek(colon) !== mark || !isAlphanumeric(peek(colon + 1))) return false;
  }
  return true;
}

/** Whether `06-07-08` or `06.07.08` is a time, and not a date or the start of an address such as `10.11.12.13`. */
function isUnlikeAddress(clock: ClockPart, isNextToDate: boolean): boolean {
  const { start, end } = clock;
  if (isOneOf(start - 1, "Tt")) return true;
  if (!exists(clock)) return false;
  if (peek(start + 2) === DOT) return !(isBeforeDigit(end, DOT) && countDigits(end + 1) <= 3);
  return isOneOf(start - 1, "-_") || (isNextToDate && peek(start - 1) === SPACE && !isHardwareAddress(start, DASH));
}

function isBeforeUtc(at: number): boolean {
  return isUpper(peek(skipBlanks(at))) && isBeforePlainZone(at, false);
}

function exists({ hour, minute, second }: ClockPart): boolean {
  return hour < 24 && minute < 60 && second < 60;
}
