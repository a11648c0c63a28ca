// Reads the offset or zone that follows a time. Leaving one unread would give a wrong instant without a sign, so
// what looks like a zone and cannot be understood is refused.

import { MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "./_civil.ts";
import {
  COLON,
  countDigits,
  countLetters,
  DASH,
  endsToken,
  isAlphanumeric,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  keyOf,
  NONE,
  numberAt,
  peek,
  PLUS,
  skipAny,
  skipBlanks,
  skipOptional,
  skipText,
  SLASH,
  SPACE,
  textAt,
  wordKey,
} from "./_cursor.ts";
import { ABSENT, stamp } from "./_stamp.ts";
import { findAbbreviation } from "./_zone_names.ts";

const UTC_KEYS = ["UTC", "GMT", "UT", "Z"].map(keyOf);
const AREAS = "africa america antarctica arctic asia atlantic australia europe indian pacific etc us canada"
  .split(" ").map((area) => `${area}/`);
const LONG_NAME_ENDS = ["standard time", "daylight time", "summer time", "mean time", "universal time"];
const US_REGIONS = ["eastern ", "central ", "mountain ", "pacific "];
const US_ZONES = ["ET", "CT", "MT", "PT"];

/** The longest zone id or comment that is looked for, in bytes. */
const MAX_NAME_LENGTH = 64;

/** Reads the zone, if any, after a time or a date that ends at `at`. Returns where the timestamp now ends. */
export function readZone(at: number): number {
  if (isOneOf(at, "Zz") && ((isUpper(peek(at)) && stamp.hasClock) || !isAlphanumeric(peek(at + 1)))) {
    stamp.offsetMillis = 0;
    if (!isOneOf(at + 1, "+-") || countDigits(at + 2) !== 2 || peek(at + 4) !== COLON) return at + 1;
    stamp.refuse("invalid", "it has both Z and an offset");
    return readOffset(at + 1, true);
  }
  const start = skipBlanks(peek(at + 1) === SPACE ? skipOptional(at, ",") : at);
  const closer = isOneOf(start, "[") ? "]" : isOneOf(start, "(") ? ")" : "";
  const nameStart = closer === "" ? start : skipOptional(start + 1, "!");
  const isAttached = nameStart === at;
  const end = isLetter(peek(nameStart)) ? readName(nameStart, isAttached) : readOffset(nameStart, isAttached);
  if (end === NONE) return at;
  if (closer === "" || isOneOf(end, closer)) return end + closer.length;
  // `[CAT scan]` is a tag, and `(-10 left)` a remark.
  stamp.offsetMillis = ABSENT;
  stamp.zoneName = "";
  return at;
}

/**
 * `+02`, `+0200`, `+02:00` or `-04:56:02`. Right after a time, a sign and a digit can be nothing else. After a blank
 * or a date they may be a signed number, and must have the exact shape.
 */
function readOffset(at: number, isAttached: boolean): number {
  const start = peek(at) === PLUS || peek(at) === DASH ? at + 1 : skipText(at, "−");
  const digits = countDigits(start);
  if (digits === 0) return NONE;
  const isCertain = (isAttached && stamp.hasClock) || isLetter(peek(at - 1));
  const isBasic = digits === 4 || (digits === 6 && isCertain);
  const hours = numberAt(start, isBasic ? 2 : Math.min(digits, 2));
  let minutes = isBasic ? numberAt(start + 2, 2) : 0;
  let seconds = isBasic && digits === 6 ? numberAt(start + 4, 2) : 0;
  let end = start + digits;
  let isWellFormed = isBasic || digits <= 2;
  const hasColon = digits <= 2 && peek(end) === COLON && isDigit(peek(end + 1));
  if (hasColon) {
    const minuteDigits = countDigits(end + 1);
    isWellFormed = minuteDigits === 2;
    minutes = numberAt(end + 1, Math.min(minuteDigits, 2));
    end += 1 + minuteDigits;
    if (peek(end) === COLON && countDigits(end + 1) === 2) {
      seconds = numberAt(end + 1, 2);
      end += 3;
    }
  } else if (digits <= 2 && isCertain && isOneOf(end, ".") && isDigit(peek(end + 1))) {
    isWellFormed = false;
    end += 1 + countDigits(end + 1);
  }
  const isInRange = hours <= 23 && minutes <= 59 && seconds <= 59;
  if (!isCertain && !stamp.isWholeText) {
    if (!isWellFormed || (!hasColon && !endsToken(end))) return NONE;
    if (!hasColon && !isBasic && (digits === 1 || hours > 14)) return NONE;
    if (!stamp.hasClock && !(isInRange && (hasColon || (isBasic && !isAttached && minutes % 15 === 0)))) return NONE;
  } else if (!stamp.hasClock && isAttached && !hasColon && peek(at) === DASH && !isCertain) return NONE;
  if (!isWellFormed) stamp.refuse("invalid", `an offset must be like +02, +0200 or +02:00, got ${textAt(at, end)}`);
  else if (!isInRange) stamp.refuse("invalid", `an offset must be -23:59 to +23:59, got ${textAt(at, end)}`);
  const millis = hours * MILLIS_PER_HOUR + minutes * MILLIS_PER_MINUTE + seconds * MILLIS_PER_SECOND;
  stamp.offsetMillis = peek(at) === PLUS ? millis : 0 - millis;
  return end;
}

function readName(at: number, isAttached: boolean): number {
  const letters = countLetters(at);
  const end = at + letters;
  if (peek(end) === SLASH && isUpper(peek(at)) && skipAny(at, AREAS) !== NONE && isUpper(peek(end + 1))) {
    return readId(at);
  }
  const isCapitals = isUpper(peek(at)) && isUpper(peek(end - 1));
  if (letters <= 5) {
    const key = wordKey(at, letters);
    if (UTC_KEYS.includes(key) && (isCapitals || letters === 3)) return readAfterUtc(end, letters === 3);
    // In a log, `cat` and `est` are words, and `PT` is a language.
    const isExpected = stamp.isWholeText || stamp.isCasual;
    const name = (isCapitals && letters > 2) || isExpected ? findAbbreviation(key) : undefined;
    if (name !== undefined && (isCapitals || stamp.isWholeText || isUsAbbreviation(name))) {
      // `CET+01:00` gives its own offset.
      const offsetEnd = isOneOf(end, "+-") && countDigits(end + 1) >= 2 ? readOffset(end, true) : NONE;
      if (offsetEnd !== NONE) return offsetEnd;
      if (endsToken(end) && (stamp.hasClock || stamp.isWholeText)) return setName(name, end);
    }
    if (isCapitals && stamp.hasClock && (isAttached || (stamp.isWholeText && peek(end) === NONE && letters > 2))) {
      return refuseName(at, end);
    }
  }
  return isUpper(peek(at)) && !isCapitals && stamp.hasClock ? readLongName(at) : NONE;
}

/** Whether the word with this key, in some letter case, names a zone. */
export function isZoneWord(key: number): boolean {
  return UTC_KEYS.includes(key) || findAbbreviation(key) !== undefined;
}

function isUsAbbreviation(name: string): boolean {
  return /^[ECMP][SD]T$/.test(name);
}

function setName(name: string, end: number): number {
  stamp.zoneName = name;
  return end;
}

/** `UTC`, `GMT+0100`, `UTC-5`, `UTC +05:30`. */
function readAfterUtc(at: number, takesOffset: boolean): number {
  const end = takesOffset ? readOffset(skipBlanks(at), skipBlanks(at) === at) : NONE;
  if (end !== NONE) return end;
  if (!endsToken(at)) return NONE;
  stamp.offsetMillis = 0;
  return at;
}

function readId(at: number): number {
  let end = at;
  while (end - at < MAX_NAME_LENGTH && (isAlphanumeric(peek(end)) || isOneOf(end, "/_+-"))) end++;
  return setName(textAt(at, end), end);
}

/** `Pacific Standard Time` and its like. Few are understood, but none is passed over. */
function readLongName(at: number): number {
  let word = at;
  for (let words = 0; words < 3 && isUpper(peek(word)); words++) {
    word += countLetters(word) + 1;
    if (peek(word - 1) !== SPACE || !isUpper(peek(word))) return NONE;
    const region = words === 0 ? US_REGIONS.findIndex((name) => skipText(at, name) !== NONE) : NONE;
    if (region !== NONE && skipText(word, "time") !== NONE && endsToken(word + 4)) {
      return setName(US_ZONES[region], word + 4);
    }
    const end = skipAny(word, LONG_NAME_ENDS);
    if (end === NONE || !endsToken(end)) continue;
    if (region !== NONE && isOneOf(word + 1, "ta")) {
      stamp.offsetMillis = (-5 - region + (isOneOf(word, "D") ? 1 : 0)) * MILLIS_PER_HOUR;
    } else if (skipAny(at, ["coordinated universal time", "greenwich mean time"]) === end) stamp.offsetMillis = 0;
    else return refuseName(at, end);
    return end;
  }
  return NONE;
}

/** Refuses the text from `at` to `end` as the name of an unknown zone. */
export function refuseName(at: number, end: number): number {
  stamp.refuse("unknown-zone", `the zone ${JSON.stringify(textAt(at, end))} is not known`);
  return end;
}

/** Skips what may follow an offset and adds nothing to it: `(CEST)`, `[Europe/Paris]`, Go's `CET m=+0.5`. */
export function skipZoneRemarks(at: number): number {
  for (let remarks = 0; remarks < 3; remarks++) {
    const start = skipBlanks(at);
    let end = start + 1;
    if (skipText(start, "[u-ca=") === NONE && !stamp.hasZone) break;
    if (isOneOf(start, "([")) {
      while (end - start < MAX_NAME_LENGTH && peek(end) !== NONE && !isOneOf(end, ")]")) end++;
      if (!isOneOf(end++, ")]")) break;
    } else if (start === at || stamp.offsetMillis === ABSENT) break;
    else if (skipText(start, "m=") !== NONE) { for (end++; isOneOf(end, "+-.0123456789");) end++; }
    else if (isOneOf(start, "+-")) {
      // Go writes the offset again where a zone has no abbreviation.
      end += countDigits(end);
      if (end - start < 3 || textAt(at - 5, at) !== textAt(start, end).padEnd(5, "0")) break;
    } else if (countLetters(start) >= 3 && isUpper(peek(start + countLetters(start) - 1))) {
      end = start + countLetters(start);
    } else break;
    at = end;
  }
  return at;
}
