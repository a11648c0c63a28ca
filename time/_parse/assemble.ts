// Puts a stamp together from its parts, in each order that they come in. Only this file writes to a stamp.
//
// Whether the whole is a timestamp at all is left to judgement/stamp.ts.

import { addFraction, readBasicClock } from "./grammar/clock.ts";
import { type Count, readCount, readTai64n, skipGitOffset, SUBSECOND_DIGITS } from "./grammar/count.ts";
import {
  COMMA,
  countDigits,
  countLetters,
  DOT,
  isBeforeDigit,
  isUpper,
  NONE,
  numberAt,
  peek,
  skipBlanks,
  skipGap,
  skipOptional,
  SPACE,
} from "./grammar/cursor.ts";
import { readCompactDate, readDate, readTerseDate, skipEra } from "./grammar/date.ts";
import { skipToDate } from "./grammar/joint.ts";
import { weekdayAt } from "./grammar/names.ts";
import { ABSENT, type ClockPart, type DatePart, Layout, type ZonePart, zonePart } from "./grammar/parts.ts";
import { unknownZone } from "./grammar/zone_name.ts";
import { takeClock, takeClockAfterDate, takeClockAfterTerseDate } from "./judgement/clock.ts";
import { isLateYear, isLikelyYear, mayFollowCount } from "./judgement/date.ts";
import { takeZone } from "./judgement/zone.ts";
import { dateExists } from "./settle_date.ts";
import { emptyStamp, hasZone, type Stamp } from "./stamp.ts";

/** `[weekday] date [time] [zone]`, and then the year or era if it comes last. */
export function assembleDateFirst(at: number, isWholeText: boolean): Stamp | null {
  const stamp = emptyStamp(at, isWholeText);
  if (!addWeekdayAndDate(stamp, at)) return null;
  addClock(stamp, takeClockAfterDate(stamp.end, stamp));
  addZone(stamp, takeZone(stamp.end, stamp));
  if (stamp.year !== ABSENT) addEra(stamp);
  else if (stamp.clock !== null) addLateYear(stamp);
  return stamp;
}

/** `06:07:08 2024-03-05`, `6 pm EST on March 5, 2024`. */
export function assembleClockFirst(at: number, isWholeText: boolean): Stamp | null {
  const stamp = emptyStamp(at, isWholeText);
  const clock = takeClock(at, stamp);
  if (clock === null || clock.hour > 23 || clock.minute > 59 || clock.second > 60) return null;
  addClock(stamp, clock);
  addZone(stamp, takeZone(stamp.end, stamp));
  // A date with a time of its own does not take the one before it.
  if (!addWeekdayAndDate(stamp, skipToDate(stamp.end)) || takeClockAfterDate(stamp.end, stamp) !== null) return null;
  if (!hasZone(stamp)) addZone(stamp, takeZone(stamp.end, stamp));
  return stamp;
}

/** `240305 060708`, `03-05 06:07:08.123`, `0305/060708.123`: forms that only their repetition in a log vouches for. */
export function assembleTerse(at: number): Stamp | null {
  const date = readTerseDate(at);
  if (date === null) return null;
  const stamp = emptyStamp(at, false);
  addDate(stamp, date);
  addClock(stamp, takeClockAfterTerseDate(stamp.end, stamp));
  if (stamp.clock === null) return null;
  addZone(stamp, takeZone(stamp.end, stamp));
  return stamp;
}

/** A whole text that is a number: `1700000000`, `1700000000000.5`, `@0`, git's `0 +0000`, `20240305060708`. */
export function assembleWholeNumber(at: number): Stamp | null {
  const signStart = skipOptional(at, "@");
  const start = skipOptional(signStart, "-");
  const digits = countDigits(start);
  if (digits === 0) return null;
  if (start === at && digits === 14) return assembleCompact(at, true);
  const below = signStart > at || skipGitOffset(start + digits) !== NONE ? 0 : SUBSECOND_DIGITS[digits];
  if (start === at && digits === 12 && mayBeCompact(at)) {
    const stamp = assembleCount(at, digits, 3);
    const reason = "twelve digits may be a date and time or milliseconds; put a T before the time";
    stamp.problem = { code: "unrecognized", reason };
    stamp.end = at + digits;
    return stamp;
  }
  if (below === undefined || digits - below > 12) return null;
  return assembleCount(start, digits, below, start > signStart);
}

function mayBeCompact(at: number): boolean {
  const { year, month, day } = readCompactDate(at);
  return isLikelyYear(year) && dateExists(year, month, day) && numberAt(at + 8, 2) < 24 && numberAt(at + 10, 2) < 60;
}

/** `20240305060708`, as in LDAP, X.509 and the names of migrations. Its digits are known to be there. */
export function assembleCompact(at: number, isWholeText: boolean): Stamp {
  const stamp = emptyStamp(at, isWholeText);
  const clock = readBasicClock(at + 8, 6);
  if (isBeforeDigit(clock.end, DOT)) addFraction(clock, countDigits(clock.end + 1));
  addDate(stamp, readCompactDate(at));
  addClock(stamp, clock);
  addZone(stamp, takeZone(stamp.end, stamp));
  return stamp;
}

/** A count of `digits` digits, of which the last `below` lie below the second, with git's offset if it follows. */
export function assembleCount(at: number, digits: number, below: number, isNegative = false): Stamp {
  const stamp = stampOfCount(readCount(at, digits, below, isNegative));
  if (below === 0) stamp.end = Math.max(stamp.end, skipGitOffset(at + digits));
  return stamp;
}

/** A TAI64N label, whose digits start at `at`. */
export function assembleTai64n(at: number): Stamp | null {
  const count = peek(at - 1) === AT ? readTai64n(at) : null;
  return count && stampOfCount(count);
}

const AT = 0x40;

function stampOfCount({ date, clock }: Count): Stamp {
  const stamp = emptyStamp(date.start, false);
  addDate(stamp, date);
  addClock(stamp, clock);
  addZone(stamp, zonePart(clock.end, clock.end, 0));
  return stamp;
}

function addWeekdayAndDate(stamp: Stamp, at: number): boolean {
  const weekday = weekdayAt(at);
  const nameEnd = weekday === NONE ? NONE : at + countLetters(at);
  const date = readDate(weekday === NONE ? at : skipOptional(skipGap(nameEnd), "the "));
  if (date === null) return false;
  addDate(stamp, date);
  if (weekday !== NONE) stamp.weekday = weekday;
  const isMailOrder = (date.shape === "d-b-Y" || date.shape === "d-b-y") && date.separator <= SPACE;
  // `date` writes the same order as a mail does, but without the comma.
  stamp.isMailDate = isMailOrder && (weekday === NONE || peek(nameEnd) === COMMA);
  stamp.mayFollowCount = !stamp.isWholeText && mayFollowCount(date, stamp.weekday);
  return true;
}

function addDate(stamp: Stamp, date: DatePart): void {
  stamp.date = date;
  stamp.year = date.year;
  stamp.end = date.end;
}

function addClock(stamp: Stamp, clock: ClockPart | null): void {
  if (clock === null) return;
  stamp.clock = clock;
  stamp.end = clock.end;
  stamp.problem ??= clock.problem;
}

function addZone(stamp: Stamp, zone: ZonePart | null): void {
  if (zone === null) return;
  stamp.zone = zone;
  stamp.end = zone.end;
  stamp.problem ??= zone.problem;
}

function addEra(stamp: Stamp): void {
  const end = stamp.year < 1900 && stamp.year > 0 && stamp.date.layout !== Layout.ShortYear ? skipEra(stamp.end) : NONE;
  if (end === NONE) return;
  stamp.year = 1 - stamp.year;
  stamp.end = end;
}

/** Adds the year, if any, that `date`, `ctime` and git write after the time, and a zone before or after that. */
function addLateYear(stamp: Stamp): void {
  const nameStart = skipBlanks(skipOptional(stamp.end, ","));
  const letters = stamp.weekday !== ABSENT ? countLetters(nameStart) : 0;
  const hasName = letters >= 2 && letters <= 6 && isUpper(peek(nameStart + letters - 1));
  const start = hasName ? skipBlanks(nameStart + letters) : nameStart;
  if (start === stamp.end || !isLateYear(start, stamp)) return;
  if (hasName && !hasZone(stamp)) addZone(stamp, unknownZone(nameStart, nameStart + letters));
  stamp.year = numberAt(start, 4);
  stamp.end = start + 4;
  if (!hasZone(stamp)) addZone(stamp, takeZone(stamp.end, stamp));
}
