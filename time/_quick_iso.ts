// The commonest timestamp, `2024-03-05T06:07:08` with a fraction and an offset or none, read straight from the bytes.
//
// This is only a shortcut. It gives `null` at the least doubt, and the full scan then decides. Where it gives a time,
// the full scan gives the same one: the tests compare them. Bytes are written as numbers here because V8 loads an
// imported constant each time it is used.

import { daysInMonth, epochDayFromCivil } from "./_civil.ts";
import type { Settings } from "./_resolve.ts";
import { wallToInstant } from "./_wall_time.ts";
import { isZoneWord } from "./_read_zone.ts";
import { type Time, timeFromParts } from "./time.ts";
import { TimeZone } from "./time_zone.ts";

const TAB = 0x09, ESCAPE = 0x1b, SPACE = 0x20, QUOTE = 0x22, PLUS = 0x2b, COMMA = 0x2c, DASH = 0x2d, DOT = 0x2e;
const SLASH = 0x2f, ZERO = 0x30, COLON = 0x3a, EQUALS = 0x3d;
const T = 0x54, Z = 0x5a, OPEN = 0x5b, CLOSE = 0x5d, BAR = 0x7c;

/** The first byte of a full-width digit. */
const FULL_WIDTH = 0xef;

/** Of `2024-03-05T06:07:08`. */
const LENGTH = 19;

/** The time at a line's first digit. Every timestamp has digits, so none can come before it. */
export function findQuickly(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  for (let at = start; at + LENGTH <= end; at++) {
    const byte = bytes[at];
    if (isDigit(byte)) return readQuickly(bytes, at, end, settings, false);
    if (byte === ESCAPE || byte === FULL_WIDTH) break;
  }
  return null;
}

/** The time that starts at `at` and, if `isWhole`, runs to `end`. */
export function readQuickly(
  bytes: Uint8Array,
  at: number,
  end: number,
  settings: Settings,
  isWhole: boolean,
): Time | null {
  if (at + LENGTH > end) return null;
  const separator = bytes[at + 4];
  const joint = bytes[at + 10];
  if ((separator !== DASH && separator !== SLASH) || bytes[at + 7] !== separator) return null;
  if ((joint !== T && joint !== SPACE) || bytes[at + 13] !== COLON || bytes[at + 16] !== COLON) return null;
  const century = pairAt(bytes, at);
  const years = pairAt(bytes, at + 2);
  const month = pairAt(bytes, at + 5);
  const day = pairAt(bytes, at + 8);
  const hour = pairAt(bytes, at + 11);
  const minute = pairAt(bytes, at + 14);
  const second = pairAt(bytes, at + 17);
  const year = century * 100 + years;
  // An early year may be followed by BC, and an offset may carry a late one out of range.
  if (century < 19 || century > 98 || years > 99 || hour > 23 || minute > 59 || second > 59) return null;
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return null;

  at += LENGTH;
  let next = at < end ? bytes[at] : -1;
  let ticks = 0;
  if (next === DOT || next === COMMA) {
    const first = ++at;
    for (; at < end && isDigit(bytes[at]); at++) if (at - first < 7) ticks = ticks * 10 + bytes[at] - ZERO | 0;
    if (at === first || (next === COMMA && at - first !== 3)) return null;
    for (let places = at - first; places < 7; places++) ticks = ticks * 10 | 0;
    next = at < end ? bytes[at] : -1;
  }
  const inDay = ((hour * 60 + minute) * 60 + second) * 1000 + (ticks / 10_000 | 0);
  let millis = epochDayFromCivil(year, month, day) * 86_400_000 + inDay;

  const signAt = next === SPACE ? at + 1 : at;
  if (next === Z) at++;
  else if (signAt + 5 <= end && (bytes[signAt] === PLUS || bytes[signAt] === DASH) && isDigit(bytes[signAt + 1])) {
    at = signAt + (bytes[signAt + 3] === COLON ? 6 : 5);
    const hours = pairAt(bytes, signAt + 1);
    const minutes = at <= end ? pairAt(bytes, at - 2) : 60;
    if (hours > 23 || minutes > 59) return null;
    millis -= (hours * 60 + minutes) * (bytes[signAt] === PLUS ? 60_000 : -60_000);
  } else {
    if (settings.isPortable || (at < end && (isWhole || !isPlainText(bytes, at, end)))) return null;
    return timeFromParts(wallToInstant(settings.zone ?? TimeZone.local, millis), ticks % 10_000);
  }
  if (at < end && (isWhole || !isStop(bytes[at]))) return null;
  return timeFromParts(millis, ticks % 10_000);
}

function isDigit(byte: number): boolean {
  return byte - ZERO >>> 0 <= 9;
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

/** Whether what follows a time is surely no AM or PM, offset or zone. */
function isPlainText(bytes: Uint8Array, at: number, end: number): boolean {
  if (bytes[at] !== SPACE && bytes[at] !== TAB) return bytes[at] !== COMMA && isStop(bytes[at]);
  while (at < end && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
  if (at < end && bytes[at] === OPEN) at++;
  if (at + 2 > end) return false;
  const first = bytes[at];
  if (isDigit(first) || first === BAR || (first === DASH && bytes[at + 1] === SPACE)) return true;
  let key = 0;
  let last = 0;
  const start = at;
  for (; at < end && (bytes[at] | 0x20) - 0x61 >>> 0 < 26; at++) key = key << 5 | (last = bytes[at]) & 31;
  // `am`, `p.m.` and `Z` are short, and `Europe/Paris` and `Central Standard Time` start with a capital only.
  if (at - start < 3 || (first <= Z && last > Z)) return false;
  return (at === end || isStop(bytes[at]) || bytes[at] === COLON || bytes[at] === EQUALS) &&
    (at - start > 5 || !isZoneWord(key));
}
