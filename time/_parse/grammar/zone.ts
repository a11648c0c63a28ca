// Reads the offset or zone that follows a time. Leaving one unread would give a wrong instant without a sign, so
// what looks like a zone and cannot be understood is refused.

import { MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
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
  TAB,
  textAt,
  wordKey,
  ZERO,
} from "./cursor.ts";
import { ABSENT, stamp } from "./stamp.ts";
import { findAbbreviation } from "../../_zone/abbreviations.ts";

const UTC_KEYS = ["UTC", "GMT", "UT", "Z"].map(keyOf);
const AREAS =
  "africa america antarctica arctic asia atlantic australia europe indian pacific etc us canada brazil chile mexico"
    .split(" ").map((area) => `${area}/`);
const LONG_NAME_ENDS = ["standard time", "daylight time", "summer time", "mean time", "universal time"];
/** Capitals that start a name on Windows, as `W.` and `SE` also do: `AUS Eastern Standard Time`. */
const WINDOWS_KEYS = ["AUS", "FLE", "GTB"].map(keyOf);
const WINDOWS_GMT = ["gmt standard time", "gmt daylight time", "gmt summer time"];
const NAME_JOINTS = [" & ", " and ", " of ", " de ", " d’", "-d’", " ", ". ", "-"];
const US_REGIONS = ["eastern ", "central ", "mountain ", "pacific "];
const US_ZONES = ["ET", "CT", "MT", "PT"];
/** Abbreviations that a log has more often in another sense. */
const WORDS = "AMT ART BOT COT ECT GST PET SST".split(" ");
/** Words too, but `date` writes them as zones, so they are in doubt only as a tag: `[AST]`. */
const TAGS = [...WORDS, ..."AST CAT EAT MET WEST WET WIT".split(" ")];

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
  // In the next column of a table, `-1200` is an amount.
  const isColumn = isOneOf(at, ",_") && peek(at + 1) !== SPACE;
  const isAmount = isOneOf(at + 1, "+-") && peek(at + 2) !== ZERO && peek(at + 4) !== COLON && !stamp.isWholeText;
  if (isAmount && (isColumn || peek(at) === TAB)) return at;
  if (isColumn && !isUpper(peek(at + 1)) && peek(at + 4) !== COLON && !isBeforeZone(at + 1)) return at;
  const start = skipBlanks(isOneOf(at, ",_") ? at + 1 : at);
  const closer = isOneOf(start, "[") ? "]" : isOneOf(start, "(") ? ")" : "";
  const nameStart = closer === "" ? start : skipOptional(start + 1, "!");
  const isAttached = nameStart === at;
  const end = isLetter(peek(nameStart)) ? readName(nameStart, isAttached) : readOffset(nameStart, isAttached);
  if (end === NONE) return at;
  if (closer === "" || isOneOf(end, closer)) return end + closer.length;
  // `[CAT scan]` is a tag, and `(-10 left)` a remark.
  stamp.offsetMillis = ABSENT;
  stamp.zoneName = "";
  stamp.mayBeWord = false;
  return at;
}

/**
 * Whether a name that ends at `at` stands alone. In capitals, it may also be followed by `.png` or `-backup`, except
 * where a host is due, such as `WEST-DC01`.
 */
export function endsName(at: number): boolean {
  return endsToken(at) || (isUpper(peek(at - 1)) && isOneOf(at, ".-") && isLetter(peek(at + 1)) && !stamp.isSyslog);
}

/** Whether a zone plainly starts at `at` or after blanks, which vouches for doubtful digits before it. */
export function isBeforeZone(at: number): boolean {
  const start = skipBlanks(at);
  const letters = countLetters(start);
  if (letters > 0) return letters <= 5 && isUpper(peek(start + letters - 1)) && isZoneWord(wordKey(start, letters));
  const digits = countDigits(start + 1);
  return isOneOf(start, "+-") && (digits === 4 || (digits === 2 && (peek(start + 3) === COLON || peek(at) === PLUS)));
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
  const isBasic = digits === 4 || (digits === 6 && (isCertain || stamp.isWholeText || peek(start) === ZERO));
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
    const isFollowedByName = isBasic && isOneOf(end, ".-") && isLetter(peek(end + 1));
    if (!isWellFormed || !(hasColon || isFollowedByName || endsToken(end))) return NONE;
    if (!hasColon && !isBasic && ((digits === 1 && !isLetter(peek(at - 2))) || hours > 14)) return NONE;
    // An amount has no leading zero. Without one, only an offset that some zone has is taken, and only after a time.
    const isInUse = hours <= (peek(at) === PLUS ? 14 : 12) && (minutes === 0 || minutes === 30 || minutes === 45);
    const mayBeAmount = isBasic && peek(start) !== ZERO && stamp.weekday === ABSENT;
    if (mayBeAmount && !(isInUse && stamp.hasClock)) return NONE;
    if (!stamp.hasClock && !(isInRange && (hasColon || (isBasic && !isAttached && minutes % 15 === 0)))) return NONE;
  } else if (peek(at) === DASH && isAttached && !isLetter(peek(at - 1))) {
    // `2024-03-05-17` is an id, and `9:00-17:00` a range: no zone lies that far west.
    const isRange = hasColon && stamp.isCasual && !stamp.isWholeText && (hours > 12 || minutes % 30 !== 0);
    if (stamp.hasClock ? isRange : !hasColon) return NONE;
  }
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
  // `GMT Daylight Time` is Windows' name for British summer time.
  const windowsEnd = skipAny(at, WINDOWS_GMT);
  if (windowsEnd !== NONE) return refuseName(at, windowsEnd);
  if (letters <= 5) {
    const key = wordKey(at, letters);
    if (UTC_KEYS.includes(key) && (isCapitals || letters === 3)) return readAfterUtc(end, letters === 3);
    const name = stamp.hasClock || stamp.isWholeText ? findAbbreviation(key) : undefined;
    const nameEnd = name !== undefined && isMeantAsZone(name, isCapitals) ? readAbbreviation(name, at, end) : NONE;
    if (nameEnd !== NONE) return nameEnd;
    if (isCapitals && stamp.hasClock && (isAttached || (stamp.isWholeText && peek(end) === NONE && letters > 2))) {
      return refuseName(at, end);
    }
  }
  const mayStartName = !isCapitals || letters <= 2 || (letters === 3 && WINDOWS_KEYS.includes(wordKey(at, 3)));
  return isUpper(peek(at)) && mayStartName && stamp.hasClock ? readLongName(at) : NONE;
}

/** Whether the word with this key, in some letter case, names a zone or starts its name. */
export function isZoneWord(key: number): boolean {
  const isShort = key < 1 << 15;
  return (isShort && (UTC_KEYS.includes(key) || WINDOWS_KEYS.includes(key))) || findAbbreviation(key) !== undefined;
}

/** In a log, `cat` and `est` are words and `PT` is a language. After a time that a person typed, they are less so. */
function isMeantAsZone(name: string, isCapitals: boolean): boolean {
  if (stamp.isWholeText) return true;
  if (isCapitals) return name.length > 2 || stamp.isCasual;
  return /^([CMP][SD]T|EDT|AE[SD]T|CEST|BST|JST)$/.test(name) || (stamp.isCasual && /^(EST|CET)$/.test(name));
}

/** `CET`, `CET+01:00`, `CST +0800` and `PST8PDT`, but not a ticket such as `EST-1234`. */
function readAbbreviation(name: string, at: number, end: number): number {
  const signAt = skipBlanks(end);
  const isTicket = signAt === end && peek(end) === DASH && peek(end + 3) !== COLON && peek(end + 1) !== ZERO;
  const offsetEnd = isBeforeZone(end) && !isTicket ? readOffset(signAt, signAt === end) : NONE;
  if (offsetEnd !== NONE) return offsetEnd;
  if (countDigits(end) === 1 && skipText(end + 2, "dt") === end + 4) return setName(textAt(at, end + 4), end + 4);
  if (!endsName(end)) return NONE;
  // `[BOT] started` and `PET scan`, unless the stamp is of a kind that usually has a zone.
  const next = peek(end + 1);
  const isInProse = peek(end) === SPACE && isLetter(next) && !isUpper(next);
  const isWord = isOneOf(at - 1, "[") ? TAGS.includes(name) : isInProse && WORDS.includes(name);
  stamp.mayBeWord = isWord && !stamp.isCasual && stamp.weekday === ABSENT && !stamp.isWholeText;
  return setName(name, end);
}

function setName(name: string, end: number): number {
  stamp.zoneName = name;
  return end;
}

/** `UTC`, `GMT+0100`, `UTC-5`, `UTC +05:30`. */
function readAfterUtc(at: number, takesOffset: boolean): number {
  const end = takesOffset ? readOffset(skipBlanks(at), skipBlanks(at) === at) : NONE;
  if (end !== NONE) return end;
  if (!endsName(at)) return NONE;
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
  for (let words = 0; words < 5; words++) {
    word = skipNameWord(word);
    if (!isUpper(peek(word))) return NONE;
    const region = words === 0 ? US_REGIONS.findIndex((name) => skipText(at, name) !== NONE) : NONE;
    if (region !== NONE && skipText(word, "time") !== NONE && endsToken(word + 4)) {
      return setName(US_ZONES[region], word + 4);
    }
    // `Nepal Time` is a zone after a time written for people. In a log, `Response Time` is the message.
    const isForPeople = stamp.isCasual || stamp.weekday !== ABSENT || skipText(word - 9, "european ") === word;
    const end = Math.max(skipAny(word, LONG_NAME_ENDS), isForPeople ? skipBareTime(word) : NONE);
    if (end === NONE || !endsToken(end)) continue;
    if (region !== NONE && isOneOf(word + 1, "ta")) {
      stamp.offsetMillis = (-5 - region + (isOneOf(word, "D") ? 1 : 0)) * MILLIS_PER_HOUR;
    } else if (skipAny(at, ["coordinated universal time", "greenwich mean time"]) === end) stamp.offsetMillis = 0;
    else return refuseName(at, end);
    return end;
  }
  return NONE;
}

/** Skips a word of a zone's name and what joins it to the next: `W. `, `Hawaii-`, `Wallis & `, `Réunion `. */
function skipNameWord(at: number): number {
  const start = at;
  while (at - start < MAX_NAME_LENGTH && (isLetter(peek(at)) || peek(at) >= 0x80)) at++;
  return skipAny(at, NAME_JOINTS);
}

/** Skips `Time`, if nothing after it makes it a label or part of a sentence. */
function skipBareTime(at: number): number {
  const end = skipText(at, "time");
  return peek(end) === NONE || isOneOf(end, ')]",;|\t') ? end : NONE;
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
