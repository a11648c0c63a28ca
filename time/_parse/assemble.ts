// Puts a stamp together from its parts, in each order that they come in.
//
// Whether the whole is a timestamp at all is left to judgement/stamp.ts.

import { findZone } from "../time_zone.ts";
import { type Annotation, readAnnotation } from "./grammar/annotation.ts";
import { addFraction, readBasicClock } from "./grammar/clock.ts";
import { type Count, readCount, readTai64n, skipGitOffset, SUBSECOND_DIGITS } from "./grammar/count.ts";
import {
  COMMA,
  countDigits,
  DASH,
  DOT,
  isBeforeDigit,
  isDigit,
  isOneOf,
  NONE,
  numberAt,
  peek,
  PLUS,
  skipBlanks,
  skipGap,
  skipOptional,
  skipText,
  SPACE,
  textAt,
} from "./grammar/cursor.ts";
import { isElidedYear, readCompactDate, readDate, readTerseDate, skipEra } from "./grammar/date.ts";
import { skipToDate } from "./grammar/joint.ts";
import { readWeekday } from "./grammar/names.ts";
import { ABSENT, type ClockPart, type DatePart, Layout, widenYear, type ZonePart, zonePart } from "./grammar/parts.ts";
import { summerTimeOf, unknownZone } from "./grammar/zone_name.ts";
import { takeClock, takeClockAfterDate, takeClockAfterTerseDate } from "./judgement/clock.ts";
import { isEarlyYear, isLateYear, isLikelyYear, mayFollowCount, skipWordsBeforeYear } from "./judgement/date.ts";
import { isBeforePlainZone, isWellKnown, takeLeadingZone, takeZone } from "./judgement/zone.ts";
import { dateExists } from "./settle_date.ts";
import { emptyStamp, hasZone, type Stamp } from "./stamp.ts";

/** `[weekday] date [time] [zone]`, and then the year or era if it comes last. */
export function assembleDateFirst(at: number, isWholeText: boolean): Stamp | null {
  const stamp = emptyStamp(at, isWholeText);
  if (!addWeekdayAndDate(stamp, at)) return null;
  addClock(stamp, takeClockAfterDate(stamp.end, stamp));
  if (stamp.clock === null && peek(stamp.end) === SPACE) addZoneAndClock(stamp);
  // In `Mar 5 06:07:08-2024` the dash is no sign.
  if (stamp.year === ABSENT && stamp.clock !== null && isOneOf(stamp.end, "-/_")) addJoinedYear(stamp);
  if (!hasZone(stamp)) addZoneAndAnnotations(stamp);
  if (stamp.year !== ABSENT) addEra(stamp);
  else if (stamp.clock !== null) addLateYear(stamp);
  return stamp;
}

/** `PDT Apr 16 06:07:08`, `[+0300] 2024-03-05 06:07:08`: a zone, and then a stamp with a time and no zone. */
export function assembleZoneFirst(at: number, isWholeText: boolean): Stamp | null {
  const isOpening = isOneOf(at - 1, "[(<");
  const zone = takeLeadingZone(at, isWholeText || isOpening);
  if (zone === null) return null;
  // In a bracket of its own, it may be a tag.
  const isClosed = isOpening && isOneOf(zone.end, "])>");
  if (isClosed && !isBeforePlainZone(at)) return null;
  const gap = isClosed ? zone.end + 1 : zone.end;
  const next = peek(gap) === SPACE ? skipBlanks(gap) : NONE;
  const stamp = assembleDateFirst(next, isWholeText) ?? assembleClockFirst(next, isWholeText);
  if (stamp === null || stamp.clock === null || stamp.zone !== null) return null;
  zone.mayBeWord ||= isClosed && zone.name !== "" && !isWellKnown(zone.name);
  zone.isAttached = false;
  zone.mayBeWord &&= !isWholeText;
  stamp.start = at;
  stamp.zone = zone;
  stamp.problem ??= zone.problem;
  return stamp;
}

/** `2024 Tue Mar 5 06:07:08`, and Latvian's `2024. gada 5. marts`: a year, and then a stamp that has none. */
export function assembleYearFirst(at: number, isWholeText: boolean): Stamp | null {
  if (countDigits(at) !== 4 || !isLikelyYear(numberAt(at, 4)) || !isEarlyYear(at)) return null;
  const stamp = assembleDateFirst(skipGap(at + 4), isWholeText);
  if (stamp === null || stamp.year !== ABSENT) return null;
  stamp.start = at;
  stamp.year = numberAt(at, 4);
  return stamp;
}

/** `06:07:08 2024-03-05`, `6 pm EST on March 5, 2024`. */
export function assembleClockFirst(at: number, isWholeText: boolean): Stamp | null {
  const stamp = emptyStamp(at, isWholeText);
  const clock = takeClock(at, stamp);
  if (clock === null || clock.hour > 23 || clock.minute > 59 || clock.second > 60) return null;
  addClock(stamp, clock);
  // In `06:07:08-2024/03/05` the dash is no sign.
  if (peek(stamp.end) !== DASH || readDate(stamp.end + 1) === null) addZone(stamp, takeZone(stamp.end, stamp));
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
  const count = isOneOf(at - 1, "@") ? readTai64n(at) : null;
  return count && stampOfCount(count);
}

function stampOfCount({ date, clock }: Count): Stamp {
  const stamp = emptyStamp(date.start, false);
  addDate(stamp, date);
  addClock(stamp, clock);
  addZone(stamp, zonePart(clock.end, clock.end, 0));
  return stamp;
}

function addWeekdayAndDate(stamp: Stamp, at: number): boolean {
  const name = isDigit(peek(at)) ? null : readWeekday(at);
  const afterName = name && readDate(skipOptional(skipGap(name.end), "the "));
  // In Spanish and Italian, `mar` is Tuesday and March.
  const date = afterName ?? readDate(at);
  if (date === null) return false;
  addDate(stamp, date);
  const weekday = afterName && name;
  if (weekday !== null) stamp.weekday = weekday.value;
  const isMailOrder = (date.shape === "d-b-Y" || date.shape === "d-b-y") && date.separator <= SPACE;
  // `date` writes the same order as a mail does, but without the comma.
  stamp.isMailDate = isMailOrder && (weekday === null || peek(weekday.end) === COMMA);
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

/** `2024-03-05 CET 06:07:08`. */
function addZoneAndClock(stamp: Stamp): void {
  const zone = takeLeadingZone(stamp.end + 1, true);
  const clock = zone !== null && peek(zone.end) === SPACE ? takeClock(zone.end + 1, stamp) : null;
  if (zone === null || clock === null) return;
  zone.isAttached = false;
  addZone(stamp, zone);
  addClock(stamp, clock);
}

/** Adds the zone, and the suffixes of RFC 9557: `+01:00[Europe/Paris][u-ca=hebrew]`. */
function addZoneAndAnnotations(stamp: Stamp): void {
  const zone = takeZone(stamp.end, stamp);
  // After a `T`, `[CET]` is an id. In other stamps it is an abbreviation or a tag.
  const first = zone === null || isOneOf(stamp.date.end, "Tt") ? readAnnotation(stamp.end) : null;
  addZone(stamp, (first && zoneOfAnnotation(first)) ?? zone);
  for (let next; (next = readAnnotation(stamp.end)) !== null; stamp.end = next.end) {
    if (next.isCritical) addCritical(stamp, next);
    else if (next.isZone && !(hasZone(stamp) && zoneOfAnnotation(next) !== null)) break;
  }
}

function zoneOfAnnotation({ start, end, name, isZone }: Annotation): ZonePart | null {
  if (!isZone || findZone(name) === null) return null;
  const zone = zonePart(start, end, ABSENT, name);
  zone.isId = true;
  return zone;
}

function addCritical(stamp: Stamp, annotation: Annotation): void {
  const { start, end, name, isZone } = annotation;
  const { zone } = stamp;
  if (isZone && zoneOfAnnotation(annotation) === null) stamp.problem ??= unknownZone(start + 2, end - 1).problem;
  else if (isZone && zone !== null && zone.offsetMillis !== ABSENT) {
    // `Z` and `-00:00` say that the local offset is not known, so no zone contradicts them.
    if (zone.offsetMillis !== 0 || peek(zone.start) === PLUS) zone.criticalId = name;
  } else if (!isZone && name !== "u-ca") {
    stamp.problem ??= { code: "invalid", reason: `${textAt(start, end)} is marked as critical, and is not understood` };
  }
}

function addJoinedYear(stamp: Stamp): void {
  const start = stamp.end + 1;
  if (countDigits(start) === 4 && isLikelyYear(numberAt(start, 4))) setYear(stamp, start);
}

/** Adds the year, if any, that `date`, `ctime` and git write after the time, and a zone before or after that. */
function addLateYear(stamp: Stamp): void {
  const nameStart = skipBlanks(skipOptional(stamp.end, ","));
  const nameEnd = skipWordsBeforeYear(nameStart, stamp);
  const start = skipBlanks(nameEnd);
  if (start === stamp.end) return;
  if (isElidedYear(start)) {
    stamp.year = widenYear(numberAt(start + 1, 2));
    stamp.end = start + 3;
  } else if (isLateYear(start, stamp)) {
    if (nameEnd > nameStart && !hasZone(stamp)) addZone(stamp, unknownZone(nameStart, nameEnd));
    else if (skipText(nameStart, "dst") === nameEnd) addZone(stamp, summerTimeOf(stamp.zone!, nameEnd));
    setYear(stamp, start);
  } else return;
  if (!hasZone(stamp)) addZone(stamp, takeZone(stamp.end, stamp));
}

function setYear(stamp: Stamp, at: number): void {
  stamp.year = numberAt(at, 4);
  stamp.end = at + 4;
}
