// The commonest timestamps, read straight from the bytes: `2024-03-05T06:07:08`, `05/Mar/2024:06:07:08`,
// `Tue, 05 Mar 2024 06:07:08` and `Tue Mar 5 06:07:08 2024`, each with or without a zone, and `Mar  5 06:07:08`.
// Also `20240305T060708Z`, and a whole text that is a count of seconds or milliseconds.
//
// This is only a shortcut. It gives `null` at the least doubt, and the full scan then decides. Where it gives a time,
// the full scan gives the same one: the tests compare them. Bytes are written as numbers here because V8 loads an
// imported constant each time it is used.

import { dayOfWeek, daysInMonth, epochDayFromCivil } from "../_core/civil.ts";
import { namePlaces } from "./grammar/names.ts";
import { latestInstant } from "./resolve.ts";
import type { Settings } from "./settings.ts";
import { findAbbreviation, meaningOf } from "../_zone/abbreviations.ts";
import { wallToInstant } from "../_zone/wall_time.ts";
import { isZoneWord } from "./grammar/zone_name.ts";
import { isTag } from "./judgement/zone.ts";
import { ABSENT } from "./grammar/parts.ts";
import { MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS } from "../_core/instant.ts";
import type { Time } from "../time.ts";
import { TimeZone } from "../time_zone.ts";

const TAB = 0x09, ESCAPE = 0x1b, SPACE = 0x20, QUOTE = 0x22, PLUS = 0x2b, COMMA = 0x2c, DASH = 0x2d, DOT = 0x2e;
const SLASH = 0x2f, ZERO = 0x30, COLON = 0x3a, LESS = 0x3c, EQUALS = 0x3d, GREATER = 0x3e;
const PERCENT = 0x25,
  RIGHT = 0x29,
  E = 0x45,
  G = 0x47,
  U = 0x55,
  T = 0x54,
  Z = 0x5a,
  OPEN = 0x5b,
  CLOSE = 0x5d,
  BAR = 0x7c;

/** Below any day that is read here. */
const NO_DAY = -1e9;

/** The last bytes of the no-break, narrow, thin and wide spaces. */
const WIDE_BLANK_ENDS = [0xa0, 0xaf, 0x89, 0x80];

/** Of `2024-03-05T06:07:08`, `20240305T060708`, `05/Mar/2024:06:07:08`, `Tue, ` and `5 06:07:08`. */
const ISO_LENGTH = 19, BASIC_LENGTH = 15, NAMED_LENGTH = 20, WEEKDAY_LENGTH = 5, DAY_AND_CLOCK_LENGTH = 10;

/** What each digit of a fraction is worth: three in milliseconds, then four in ticks. */
const PLACE_VALUES = [100, 10, 1, 1000, 100, 10, 1];

/** The keys of words that belong to a time. */
const AM = 1 << 5 | 13, PM = 16 << 5 | 13, HRS = 8 << 10 | 18 << 5 | 19, UHR = 21 << 10 | 8 << 5 | 18;
const UTC = 21 << 10 | 20 << 5 | 3, GMT = 7 << 10 | 13 << 5 | 20;

/**
 * The time at a line's first digit, leaving aside a client's address and short numbers in JSON. Every timestamp has
 * digits, so none can come before.
 */
export function findQuickly(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  const last = end - DAY_AND_CLOCK_LENGTH;
  for (let at = skipToDigit(bytes, start, last); at <= last; at = skipToDigit(bytes, at + 1, last)) {
    const time = readIso(bytes, at, end, settings, false);
    if (time !== null) return at === start || bytes[at - 1] === QUOTE || !followsZone(bytes, start, at) ? time : null;
    const prefixEnd = at === start
      ? skipAddress(bytes, at, end)
      : bytes[at - 1] === COLON
      ? skipJsonNumber(bytes, start, at, end)
      : skipPriority(bytes, start, at);
    if (prefixEnd > at) at = prefixEnd;
    else if (bytes[at + 2] === SPACE ? isDigit(bytes[at + 3]) : bytes[at + 1] === SPACE) {
      return readMonthFirst(bytes, start, at, end, settings, false);
    } else {
      // A word before this kind of date could change its reading, unless a bracket or quote keeps them apart.
      const first = at - WEEKDAY_LENGTH >= start && bytes[at - 2] === COMMA ? at - WEEKDAY_LENGTH : at;
      const isApart = first === start || bytes[first - 1] === OPEN || bytes[first - 1] === QUOTE;
      if (!isApart) return null;
      return readNamed(bytes, first, end, settings, false) ?? readBasic(bytes, first, end, settings, false);
    }
  }
  return null;
}

/** The first digit up to `last`. Past `last` if there is none, or an escape or a full-width character comes first. */
function skipToDigit(bytes: Uint8Array, at: number, last: number): number {
  for (; at <= last; at++) {
    const byte = bytes[at];
    if (byte - 0x30 >>> 0 <= 9) break;
    if (byte === 0x1b || byte === 0xef) return last + 1;
  }
  return at;
}

/** The time that runs from `start` to `end`. */
export function parseQuickly(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  return readIso(bytes, start, end, settings, true) ?? readNamed(bytes, start, end, settings, true) ??
    parseRarer(bytes, start, end, settings);
}

/** Apart from {@linkcode parseQuickly}, so that V8 still inlines that. */
function parseRarer(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  if (!isDigit(bytes[start])) {
    const last = end - DAY_AND_CLOCK_LENGTH;
    const at = skipToDigit(bytes, start, last);
    const isDay = at <= last && (bytes[at + 2] === SPACE ? isDigit(bytes[at + 3]) : bytes[at + 1] === SPACE);
    return isDay && !settings.isPortable ? readMonthFirst(bytes, start, at, end, settings, true) : null;
  }
  const length = end - start;
  return length === 10 || length === 13
    ? readCount(bytes, start, end, settings)
    : readBasic(bytes, start, end, settings, true);
}

/** Reads a whole text of ten or thirteen bytes as seconds or milliseconds. */
function readCount(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (!isDigit(bytes[at])) return null;
    count = count * 10 + (bytes[at] - ZERO);
  }
  return settings.makeTime(end - start === 10 ? count * 1000 : count, 0);
}

/** Reads `20240305T060708`. From the year 2100 on, it is more likely an id. */
function readBasic(bytes: Uint8Array, at: number, end: number, settings: Settings, isWhole: boolean): Time | null {
  if (at + BASIC_LENGTH > end || bytes[at + 8] !== T || pairAt(bytes, at) > 20) return null;
  const epochDay = epochDayAt(bytes, at, pairAt(bytes, at + 4), pairAt(bytes, at + 6));
  const inDay = millisInDay(pairAt(bytes, at + 9), pairAt(bytes, at + 11), pairAt(bytes, at + 13));
  if (epochDay === NO_DAY || inDay < 0) return null;
  return readZone(bytes, at + BASIC_LENGTH, end, epochDay * 86_400_000 + inDay, 0, settings, isWhole);
}

/** Skips to the comma of `":30,"`. Eight digits may be a date. */
function skipJsonNumber(bytes: Uint8Array, start: number, at: number, end: number): number {
  let next = at + 1;
  while (next - at < 7 && isDigit(bytes[next])) next++;
  const isValue = at - 2 >= start && bytes[at - 2] === QUOTE;
  return isValue && next + 1 < end && bytes[next] === COMMA && bytes[next + 1] === QUOTE ? next : at;
}

/** Skips `203.0.113.7` if ` - ` follows it, as in a web server's log. */
function skipAddress(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let groups = 1; groups <= 4; groups++) {
    const first = at;
    while (at - first < 3 && isDigit(bytes[at])) at++;
    if (at === first || bytes[at++] !== (groups < 4 ? DOT : SPACE)) return start;
  }
  return at + 2 <= end && bytes[at] === DASH && bytes[at + 1] === SPACE ? at : start;
}

/** Skips to the `>` of the `<34>` that starts a syslog packet. */
function skipPriority(bytes: Uint8Array, start: number, at: number): number {
  if (at !== start + 1 || bytes[start] !== LESS) return at;
  let next = at + 1;
  while (next - at < 3 && isDigit(bytes[next])) next++;
  return bytes[next] === GREATER ? next : at;
}

/** Reads the stamp of syslog, `ctime` or git whose day is at `at`. */
function readMonthFirst(
  bytes: Uint8Array,
  start: number,
  at: number,
  end: number,
  settings: Settings,
  isWhole: boolean,
): Time | null {
  const isPadded = bytes[at + 1] !== SPACE;
  const day = isPadded ? pairAt(bytes, at) : bytes[at] - ZERO;
  const clockAt = at + (isPadded ? 3 : 2);
  const monthAt = at - (bytes[at - 2] === SPACE ? 5 : 4);
  if (monthAt < start || clockAt + 8 > end || bytes[at - 1] !== SPACE || bytes[monthAt + 3] !== SPACE) return null;
  const month = nameAt(bytes, monthAt);
  const inDay = clockMillisAt(bytes, clockAt);
  const clockEnd = clockAt + 8;
  if (month < 1 || month > 12 || inDay < 0 || (clockEnd < end && bytes[clockEnd] !== SPACE)) return null;

  const before = monthAt > start ? bytes[monthAt - 1] : GREATER;
  if (before === GREATER) {
    if (isWhole && (monthAt > start || clockEnd < end)) return null;
    // A number after the time may be its year.
    if (clockEnd < end && (!isLetter(bytes[clockEnd + 1]) || !isPlainText(bytes, clockEnd, end))) return null;
    const limit = (settings.nowMillis ?? Date.now()) + 86_400_000;
    const millis = latestInstant(month, day, ABSENT, inDay, settings.zone ?? TimeZone.local, limit);
    return millis >= MIN_EPOCH_MILLIS && millis <= MAX_EPOCH_MILLIS ? settings.makeTime(millis, 0) : null;
  }

  const weekdayAt = monthAt - 4;
  if (before !== SPACE || weekdayAt < start || (weekdayAt > start && isLetter(bytes[weekdayAt - 1]))) return null;
  if (isWhole ? weekdayAt > start : followsZone(bytes, start, weekdayAt)) return null;
  // `date` puts a zone before the year.
  const nameEnd = skipCapitals(bytes, clockEnd + 1, end);
  const hasName = nameEnd > clockEnd + 1;
  const yearAt = hasName ? nameEnd + 1 : clockEnd + 1;
  const yearEnd = yearAt + 4;
  if (yearEnd > end || bytes[yearAt - 1] !== SPACE || (yearEnd < end && !isStop(bytes[yearEnd]))) return null;
  const epochDay = epochDayAt(bytes, yearAt, month, day);
  if (epochDay === NO_DAY || dayOfWeek(epochDay) !== nameAt(bytes, weekdayAt) - 13) return null;
  const millis = epochDay * 86_400_000 + inDay;
  if (!hasName) return readZone(bytes, yearEnd, end, millis, 0, settings, isWhole);
  return isWhole && yearEnd < end ? null : timeInNamedZone(bytes, clockEnd + 1, nameEnd, millis, 0, settings);
}

function readIso(bytes: Uint8Array, at: number, end: number, settings: Settings, isWhole: boolean): Time | null {
  if (at + ISO_LENGTH > end) return null;
  const separator = bytes[at + 4];
  const joint = bytes[at + 10];
  if ((separator !== DASH && separator !== SLASH) || bytes[at + 7] !== separator) return null;
  if (joint !== T && joint !== SPACE) return null;
  const epochDay = epochDayAt(bytes, at, pairAt(bytes, at + 5), pairAt(bytes, at + 8));
  return epochDay === NO_DAY ? null : readRest(bytes, at + 11, end, epochDay, settings, isWhole);
}

function readNamed(bytes: Uint8Array, at: number, end: number, settings: Settings, isWhole: boolean): Time | null {
  const hasWeekday = !isDigit(bytes[at]);
  const weekday = hasWeekday && bytes[at + 3] === COMMA && bytes[at + 4] === SPACE ? nameAt(bytes, at) - 13 : -1;
  if (hasWeekday) at += WEEKDAY_LENGTH;
  if (at + NAMED_LENGTH > end) return null;
  const separator = bytes[at + 2];
  const joint = bytes[at + 11];
  if ((separator !== SPACE && separator !== SLASH && separator !== DASH) || bytes[at + 6] !== separator) return null;
  if (joint !== SPACE && joint !== COLON) return null;
  const epochDay = epochDayAt(bytes, at + 7, nameAt(bytes, at + 3), pairAt(bytes, at));
  if (epochDay === NO_DAY || (hasWeekday && dayOfWeek(epochDay) !== weekday)) return null;
  return readRest(bytes, at + 12, end, epochDay, settings, isWhole);
}

/** The place among months and weekdays of a name of three letters with a capital, or 0. */
function nameAt(bytes: Uint8Array, at: number): number {
  const [first, second, third] = [bytes[at] - 0x40, bytes[at + 1] - 0x60, bytes[at + 2] - 0x60];
  return (first | second | third) >>> 0 < 32 ? namePlaces()[first << 10 | second << 5 | third] : 0;
}

/** The last date read, as a log's next line most likely has the same one. */
const latest = { key: -1, epochDay: 0 };

/** The day with this month and day, in the year written at `at`. Both are 0 to 100. */
function epochDayAt(bytes: Uint8Array, at: number, month: number, day: number): number {
  const century = pairAt(bytes, at);
  const years = pairAt(bytes, at + 2);
  const key = century << 21 | years << 14 | month << 7 | day;
  if (key !== latest.key) {
    latest.epochDay = epochDayOf(century, years, month, day);
    latest.key = key;
  }
  return latest.epochDay;
}

function epochDayOf(century: number, years: number, month: number, day: number): number {
  const year = century * 100 + years;
  // An early year may be followed by BC, and an offset may carry a late one out of range.
  if (century < 19 || century > 98 || years > 99 || month < 1 || month > 12) return NO_DAY;
  return day < 1 || (day > 28 && day > daysInMonth(year, month)) ? NO_DAY : epochDayFromCivil(year, month, day);
}

/** Reads on from `06:07:08`, whose eight bytes are known to lie before `end`. */
function readRest(
  bytes: Uint8Array,
  at: number,
  end: number,
  epochDay: number,
  settings: Settings,
  isWhole: boolean,
): Time | null {
  const inDay = clockMillisAt(bytes, at);
  if (inDay < 0) return null;
  at += 8;
  const next = at < end ? bytes[at] : -1;
  let millis = 0, ticks = 0;
  if (next === DOT || next === COMMA) {
    const first = ++at;
    for (; at < end && isDigit(bytes[at]); at++) {
      const place = at - first;
      if (place < 3) millis += (bytes[at] - ZERO) * PLACE_VALUES[place];
      else if (place < 7) ticks += (bytes[at] - ZERO) * PLACE_VALUES[place];
    }
    if (at === first || (next === COMMA && at - first !== 3)) return null;
  }
  return readZone(bytes, at, end, epochDay * 86_400_000 + (inDay + millis), ticks, settings, isWhole);
}

/** The milliseconds since midnight of `06:07:08`, or -1. */
function clockMillisAt(bytes: Uint8Array, at: number): number {
  if (bytes[at + 2] !== COLON || bytes[at + 5] !== COLON) return -1;
  return millisInDay(pairAt(bytes, at), pairAt(bytes, at + 3), pairAt(bytes, at + 6));
}

function millisInDay(hour: number, minute: number, second: number): number {
  return hour > 23 || minute > 59 || second > 59 ? -1 : ((hour * 60 + minute) * 60 + second) * 1000;
}

/** Reads the offset, if any, of the wall time `millis`, whose text ends at `at`. */
function readZone(
  bytes: Uint8Array,
  at: number,
  end: number,
  millis: number,
  ticks: number,
  settings: Settings,
  isWhole: boolean,
): Time | null {
  const next = at < end ? bytes[at] : -1;
  const signAt = next === SPACE ? at + 1 : at;
  if (next === Z) at++;
  else if (next === SPACE && isFinalGmt(bytes, at + 1, end)) at += 4;
  else if (signAt + 5 <= end && (bytes[signAt] === PLUS || bytes[signAt] === DASH) && isDigit(bytes[signAt + 1])) {
    at = signAt + (bytes[signAt + 3] === COLON ? 6 : 5);
    const hours = pairAt(bytes, signAt + 1);
    const minutes = at <= end ? pairAt(bytes, at - 2) : 60;
    // Other offsets are rare, and after a blank may be amounts.
    if (hours > 9 ? hours > 12 || (minutes !== 0 && minutes !== 30) : minutes > 59) return null;
    millis -= (hours * 60 + minutes) * (bytes[signAt] === PLUS ? 60_000 : -60_000);
  } else {
    if (at < end && (isWhole || !isPlainText(bytes, at, end))) {
      return next === SPACE ? readZoneName(bytes, at + 1, end, millis, ticks, settings, isWhole) : null;
    }
    if (settings.isPortable) return null;
    return settings.makeTime(wallToInstant(settings.zone ?? TimeZone.local, millis), ticks);
  }
  if (at < end && (isWhole || !isStop(bytes[at]))) return null;
  return settings.makeTime(millis, ticks);
}

/** Reads `UTC` or `CET` where no offset or longer name can follow it. */
function readZoneName(
  bytes: Uint8Array,
  at: number,
  end: number,
  millis: number,
  ticks: number,
  settings: Settings,
  isWhole: boolean,
): Time | null {
  const nameEnd = skipCapitals(bytes, at, end);
  if (nameEnd < end) {
    // `GMT Standard Time` and `GMT Daylight Time` are Windows' names for British time.
    const first = nameEnd + 1 < end && bytes[nameEnd] === SPACE ? bytes[nameEnd + 1] : -1;
    const isBeforeWord = isLetter(first) && !(bytes[at] === G && ((first | 0x20) === 0x73 || (first | 0x20) === 0x64));
    if (isWhole || !(isBeforeWord || first === OPEN || bytes[nameEnd] === CLOSE || bytes[nameEnd] === QUOTE)) {
      return null;
    }
  }
  return timeInNamedZone(bytes, at, nameEnd, millis, ticks, settings);
}

/** The instant of the wall time `millis`, if the capitals from `at` to `end` stand for one offset and are no word. */
function timeInNamedZone(
  bytes: Uint8Array,
  at: number,
  end: number,
  millis: number,
  ticks: number,
  settings: Settings,
): Time | null {
  if (end - at < 3) return null;
  let key = 0;
  for (; at < end; at++) key = key << 5 | bytes[at] & 31;
  if (key === UTC || key === GMT) return settings.makeTime(millis, ticks);
  const name = findAbbreviation(key);
  const offset = name === undefined || isTag(name) ? null : meaningOf(name, millis, settings.zone);
  return typeof offset === "number" ? settings.makeTime(millis - offset, ticks) : null;
}

/** Skips up to four capitals. */
function skipCapitals(bytes: Uint8Array, at: number, end: number): number {
  const limit = Math.min(at + 4, end);
  while (at < limit && bytes[at] - 0x41 >>> 0 < 26) at++;
  return at;
}

/** Whether `GMT` stands here, with no room for an offset after it. */
function isFinalGmt(bytes: Uint8Array, at: number, end: number): boolean {
  if (at + 3 > end || bytes[at] !== G || bytes[at + 1] !== 0x4d || bytes[at + 2] !== T) return false;
  return at + 3 === end || bytes[at + 3] === CLOSE || bytes[at + 3] === QUOTE;
}

function isDigit(byte: number): boolean {
  return byte - ZERO >>> 0 <= 9;
}

function isLetter(byte: number): boolean {
  return (byte | 0x20) - 0x61 >>> 0 < 26;
}

/** The two digits at `at`, or 100 if they are not digits. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : 100;
}

function isStop(byte: number): boolean {
  return byte === SPACE || byte === QUOTE || byte === CLOSE || byte === TAB || byte === COMMA || byte === BAR;
}

/** Whether the word before the blanks before `at` may be a zone. */
function followsZone(bytes: Uint8Array, start: number, at: number): boolean {
  let end = at;
  while (end > start && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
  if (end === start) return false;
  if (bytes[end - 1] >= 0x80) return WIDE_BLANK_ENDS.includes(bytes[end - 1]);
  if (end === at) return false;
  if (bytes[end - 1] === CLOSE || bytes[end - 1] === GREATER || bytes[end - 1] === RIGHT) end--;
  let key = 0;
  for (let shift = 0; shift < 25 && end > start && isLetter(bytes[end - 1]); shift += 5) {
    key |= (bytes[--end] & 31) << shift;
  }
  return key >= 1 << 10 && isZoneWord(key);
}

/** Whether a zone may start within three marks of `at`, as in `|+0200` and `] [UTC]`. */
function isNearZone(bytes: Uint8Array, at: number, end: number): boolean {
  for (const limit = Math.min(at + 4, end); at < limit; at++) {
    const byte = bytes[at];
    if (byte === PLUS || byte === DASH) return at + 1 < end && bytes[at + 1] !== SPACE;
    if (byte === ESCAPE || byte === PERCENT || byte >= 0x80) return true;
    // `UTC` or `GMT`, but not the common `GET`.
    if (isLetter(byte)) return byte === U || (byte === G && bytes[at + 1] !== E);
    if (isDigit(byte)) return false;
  }
  return false;
}

/** Whether the number at `at`, after a time and a blank, is surely the start of the message and no fraction. */
function isPlainNumber(bytes: Uint8Array, at: number, end: number): boolean {
  while (at < end && isDigit(bytes[at])) at++;
  if (at === end || bytes[at] === DOT || bytes[at] === COLON) return true;
  return bytes[at] === SPACE && at + 1 < end && (isDigit(bytes[at + 1]) || isPlainText(bytes, at, end));
}

/** Whether what follows a time is surely no fraction, AM or PM, offset or zone. */
function isPlainText(bytes: Uint8Array, at: number, end: number): boolean {
  if (bytes[at] !== SPACE && bytes[at] !== TAB) {
    return bytes[at] !== COMMA && isStop(bytes[at]) && !isNearZone(bytes, at + 1, end);
  }
  while (at < end && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
  if (at < end && isDigit(bytes[at])) {
    return bytes[at - 2] === SPACE || bytes[at - 1] === TAB || isPlainNumber(bytes, at, end);
  }
  if (at < end && bytes[at] === OPEN) at++;
  if (at + 2 > end) return false;
  const first = bytes[at];
  if (isDigit(first) || first === BAR || (first === DASH && bytes[at + 1] === SPACE)) return true;
  let key = 0;
  let last = 0;
  const start = at;
  for (; at < end && isLetter(bytes[at]); at++) key = key << 5 | (last = bytes[at]) & 31;
  const letters = at - start;
  const next = at < end ? bytes[at] : SPACE;
  if (first > Z) {
    // A word or a host. One letter may start `p.m.`, and an escape or a wide letter may carry the word on.
    if (next === SLASH || key === HRS || key === UHR) return false;
    if (letters < 2 || next === ESCAPE || next >= 0x80 || (letters === 2 && (key === AM || key === PM))) return false;
  } else {
    // `PM` and `Z` are short, and `Europe/Paris` and `Central Standard Time` start with a capital only.
    if (letters < 3 || key === HRS || key === UHR || last > Z || !(isStop(next) || next === COLON || next === EQUALS)) {
      return false;
    }
  }
  return letters > 5 || !isZoneWord(key);
}
