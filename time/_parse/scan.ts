// Puts the parts of a timestamp together, and decides what in a line is one.
//
// A line costs linear time: each attempt starts at a word or number and reads a bounded number of tokens on.

import {
  countDigits,
  countLetters,
  DASH,
  DOT,
  endsToken,
  isAlphanumeric,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  NONE,
  numberAt,
  peek,
  skipAny,
  skipBlanks,
  skipOptional,
  skipToToken,
  SLASH,
  SPACE,
} from "./grammar/cursor.ts";
import { monthAt, nameAt, namePlaces, weekdayAt } from "./grammar/names.ts";
import { readClock, readClockAfterDate, skipToDate } from "./grammar/clock.ts";
import { readDate, skipGap } from "./grammar/date.ts";
import { readMarkedNumber, readWholeNumber } from "./grammar/epoch.ts";
import { readZone, refuseName, skipZoneRemarks } from "./grammar/zone.ts";
import { ABSENT, isLikelyYear, Layout, Needs, stamp } from "./grammar/stamp.ts";
import { hasSomeReading } from "./settle_date.ts";

/** Where the timestamp in {@linkcode stamp} lies in the text. */
export const found = { start: 0, end: 0 };

/** Reads the text from `start` to `end`, which has no blanks around it, as one timestamp. */
export function scanWholeText(start: number, end: number): boolean {
  stamp.isWholeText = true;
  found.start = start;
  found.end = end;
  const first = isOneOf(start, "+-") && countDigits(start + 1) === 6 ? start + 1 : start;
  const dateEnd = readDateFirst(first);
  return dateEnd === end || skipZoneRemarks(dateEnd) === end || skipZoneRemarks(readClockFirst(start)) === end ||
    (stamp.reset(), readWholeNumber(start) === end);
}

/** By byte: 1 to 26 for a letter, DIGIT, DISGUISE where `toPlainText` may have work, and otherwise 0. */
let byteKinds: Uint8Array | undefined;
const DIGIT = 32, DISGUISE = 33;
const AFTER_YEAR = [..."-/._:Ww"].map((mark) => mark.charCodeAt(0));

function kindOf(byte: number): number {
  if (byte >= 0xe2 || "\x1b%\\".includes(String.fromCharCode(byte))) return DISGUISE;
  return isLetter(byte) ? byte & 31 : isDigit(byte) ? DIGIT : 0;
}

/**
 * Whether {@linkcode scanLine} could find anything, at a fraction of its cost. Every timestamp has a month's name, a
 * year that a mark follows, a date in figures or a long number (in glog's, the fraction), unless it is disguised.
 */
export function mayHoldStamp(bytes: Uint8Array, start: number, end: number): boolean {
  const kinds = byteKinds ??= new Uint8Array(256).map((_, byte) => kindOf(byte));
  const places = namePlaces();
  let lastThree = 0;
  for (let at = start; at < end; at++) {
    const kind = kinds[bytes[at]];
    if (kind < DIGIT) {
      lastThree = (lastThree << 5 | kind) & 0x7fff;
      if (places[lastThree] - 1 >>> 0 < 12) return true;
      continue;
    }
    if (kind === DISGUISE) return true;
    const first = at;
    while (at + 1 < end && kinds[bytes[at + 1]] === DIGIT) at++;
    const digits = at + 1 - first;
    if (digits > 5) return true;
    if (at + 1 === end) break;
    if (digits === 4 ? AFTER_YEAR.includes(bytes[at + 1]) : digits <= 2 && mayGoOnAsDate(bytes, at + 1, end)) {
      return true;
    }
  }
  return false;
}

/** Whether what follows a number is like `/4/24` or `. 4. 2024`, as most versions are not. */
function mayGoOnAsDate(bytes: Uint8Array, at: number, end: number): boolean {
  const mark = bytes[at];
  if (mark !== DASH && mark !== DOT && mark !== SLASH) return false;
  const step = bytes[at + 1] === SPACE ? 2 : 1;
  const markAt = at + step + (bytes[at + step + 1] === mark ? 1 : 2);
  return markAt + step + 1 < end && bytes[markAt] === mark && isDigit(bytes[markAt + step + 1]);
}

/** Finds the first timestamp from `start` to `end`. */
export function scanLine(start: number, end: number): boolean {
  stamp.isWholeText = false;
  let isLead = true;
  for (let at = skipToToken(start); at < end; at = skipToToken(at)) {
    const digits = countDigits(at);
    const length = digits > 0 ? digits : countLetters(at);
    const stampEnd = digits > 0 ? tryNumber(at, length, isLead) : tryWord(at, length, isLead);
    if (stampEnd !== NONE) {
      found.start = at;
      found.end = stampEnd;
      return true;
    }
    at += length;
    isLead = false;
  }
  return false;
}

function tryNumber(at: number, digits: number, isLead: boolean): number {
  if (digits > 8) {
    stamp.reset();
    return readMarkedNumber(at);
  }
  if (!mayStartStamp(at, digits)) return NONE;
  const end = readDateFirst(at);
  if (end !== NONE && isConvincing(at, end, isLead)) return end;
  if (digits > 2 || isLetter(peek(at - 1)) || isOneOf(at - 1, ":.+-")) return NONE;
  const dateEnd = readClockFirst(at);
  return dateEnd !== NONE && stamp.needs <= Needs.Clock && isPlausibleDate() && endsDate(dateEnd) ? dateEnd : NONE;
}

/** Rules out most numbers at a glance, which is much quicker than trying every format on them. */
function mayStartStamp(at: number, digits: number): boolean {
  if (digits === 3 || digits === 5) return false;
  if (digits <= 2 && isTail(at, "./-_+~")) return false;
  const next = peek(at + digits);
  if (digits > 4 || isLetter(next) || next >= 0x80) return true;
  const after = skipBlanks(next === DOT ? at + digits + 1 : at + digits);
  if (after === at + digits) return isOneOf(after, "-/_:") && isAlphanumeric(peek(after + 1));
  if (!isLetter(peek(after))) return next === DOT;
  // A month, or `of`, `am` or `pm`.
  return countLetters(after) <= 2 || monthAt(after) !== NONE;
}

/** Whether the number at `at` carries on a longer token: a word, or a number and one of these marks. */
function isTail(at: number, marks: string): boolean {
  return isLetter(peek(at - 1)) || (isDigit(peek(at - 2)) && isOneOf(at - 1, marks));
}

function tryWord(at: number, letters: number, isLead: boolean): number {
  const name = nameAt(at, letters);
  // In lower case, `mon` and `sun` are more likely hosts. The date after them is found in its turn.
  const mayStart = name === 0 ? letters === 1 && isDigit(peek(at + 1)) : name <= 12 || isUpper(peek(at));
  if (!mayStart || isDigit(peek(at - 1))) return NONE;
  const end = readDateFirst(at);
  // A weekday belongs to a date with a month's name. Before a date in figures it may be anything.
  if (end === NONE || (name > 12 && (stamp.isYearFirst || stamp.layout !== Layout.Plain))) return NONE;
  return isConvincing(at, end, isLead) ? end : NONE;
}

function readWeekdayAndDate(at: number): number {
  const weekday = weekdayAt(at);
  if (weekday === NONE) return readDate(at);
  stamp.weekday = weekday;
  const nameEnd = at + countLetters(at);
  const end = readDate(skipOptional(skipGap(nameEnd), "the "));
  // `date` writes the same order as a mail does, but without the comma.
  if (!isOneOf(nameEnd, ",")) stamp.isMailDate = false;
  return end;
}

function readDateFirst(at: number): number {
  stamp.reset();
  const dateEnd = readWeekdayAndDate(at);
  if (dateEnd === NONE) return NONE;
  const clockEnd = readClockAfterDate(dateEnd);
  const end = readZone(clockEnd === NONE ? dateEnd : clockEnd);
  if (stamp.year === ABSENT) return clockEnd === NONE ? end : readLateYear(end);
  return stamp.year < 1900 && stamp.year > 0 && stamp.layout !== Layout.ShortYear ? readEra(end) : end;
}

/** Reads the `BC`, if any, that PostgreSQL and people write last. */
function readEra(at: number): number {
  const end = skipAny(skipBlanks(at), ["bce", "bc"]);
  if (end === NONE || !endsToken(end)) return at;
  stamp.year = 1 - stamp.year;
  return end;
}

/** Reads the year, if any, that `date`, `ctime` and git write after the time, and a zone after that. */
function readLateYear(at: number): number {
  const hasWeekday = stamp.weekday !== ABSENT;
  let start = skipBlanks(skipOptional(at, ","));
  const nameStart = start;
  const letters = hasWeekday ? countLetters(start) : 0;
  if (letters >= 2 && letters <= 6 && isUpper(peek(start + letters - 1))) start = skipBlanks(start + letters);
  const end = start + 4;
  if (start === at || countDigits(start) !== 4 || !endsToken(end)) return at;
  // What follows a syslog stamp is a host, perhaps `2001:db8::1`.
  if (isOneOf(end, ":/") && (isAlphanumeric(peek(end + 1)) || isOneOf(end + 1, ":")) && !hasWeekday) return at;
  const year = numberAt(start, 4);
  if (!isLikelyYear(year) && !stamp.isWholeText && (!hasWeekday || stamp.isCasual)) return at;
  stamp.year = year;
  if (start > nameStart && !stamp.hasZone) refuseName(nameStart, nameStart + letters);
  return stamp.hasZone ? end : readZone(end);
}

/** `06:07:08 2024-03-05`, `6 pm EST on March 5, 2024`. */
function readClockFirst(at: number): number {
  stamp.reset();
  const clockEnd = readClock(at);
  if (clockEnd === NONE || stamp.hour > 23 || stamp.minute > 59 || stamp.second > 60) return NONE;
  const dateEnd = readWeekdayAndDate(skipToDate(readZone(clockEnd)));
  // A date with a time of its own does not take the one before it.
  if (dateEnd === NONE || readClockAfterDate(dateEnd) !== NONE) return NONE;
  return stamp.hasZone ? dateEnd : readZone(dateEnd);
}

/** Whether what was read from `start` to `end` is a timestamp, and not a version, an address or an id. */
function isConvincing(start: number, end: number, isLead: boolean): boolean {
  const { needs, hasClock, isYearFirst } = stamp;
  if (needs === Needs.WholeText) return false;
  const marks = isYearFirst || hasClock ? "./-_+~" : "./-_+~:,";
  const isPart = isDigit(peek(start)) && isTail(start, marks);
  if (!hasClock) {
    const isEnough = needs === Needs.Nothing || (needs === Needs.ClockOrLead && isLead);
    return isEnough && !isPart && endsDate(end) && isPlausibleDate();
  }
  if (needs === Needs.ClockAndZone && !stamp.hasZone) return false;
  if (needs === Needs.Nothing) return !isPart || isYearFirst;
  // The date alone proves little, so the rest must be sound: `12345678T12` and `1.2.30 10:15` may be anything.
  return (!isPart || isYearFirst) && isPlausibleDate() && !isAlphanumeric(peek(end));
}

/** Whether a date that ends at `at` is not the start of a longer token, such as `2024-03-05-17` or `1.2.2024.7`. */
function endsDate(at: number): boolean {
  const byte = peek(at);
  if (peek(at - 1) >= 0x80) return true;
  if (isAlphanumeric(byte)) return false;
  const isMark = byte === DOT || byte === DASH || (byte === peek(at - 3) && isOneOf(at, "/_:")) || isOneOf(at, "+~");
  return !(isMark && isDigit(peek(at + 1)));
}

/** Whether the date exists, or is so near to one that it is a mistake to report and not some other number. */
function isPlausibleDate(): boolean {
  const { year, month, day, layout, needs } = stamp;
  if (layout === Layout.ShortYear) return hasSomeReading();
  const isYearGood = year === ABSENT || isLikelyYear(year);
  if (hasSomeReading()) {
    // Before a time in a shape that an id could have, the year must be a likely one. `5678-12-25` is a part's number.
    if (isYearGood || needs !== Needs.Nothing) return isYearGood || year <= 0;
    return stamp.isYearFirst ? year < 3000 || year === 9999 : year >= 1000 && year < 3000;
  }
  if (layout === Layout.Week || layout === Layout.Ordinal) return isYearGood;
  if (!isYearGood || month > 31 || day > 39) return false;
  return needs === Needs.Nothing ? stamp.isYearFirst || (month > 0 && day > 0) : stamp.hasClock && month > 0 && day > 0;
}
