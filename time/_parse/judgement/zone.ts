// Decides whether what follows a time is its zone, or an amount or a word of the message. Leaving a zone unread would
// give a wrong instant without a sign, so what looks like one and cannot be understood is taken with a problem.

import { findZone } from "../../time_zone.ts";
import {
  COLON,
  countDigits,
  countLetters,
  DASH,
  endsToken,
  isAlphanumeric,
  isBeforeDigit,
  isDigit,
  isLetter,
  isOneOf,
  isUpper,
  isWithinWord,
  NONE,
  peek,
  PLUS,
  skipBlanks,
  skipOptional,
  SLASH,
  SPACE,
  TAB,
  wordKey,
  ZERO,
} from "../grammar/cursor.ts";
import { skipToZone } from "../grammar/joint.ts";
import { readOffset, zoneOfOffset } from "../grammar/offset.ts";
import { ABSENT, type ZonePart, zonePart } from "../grammar/parts.ts";
import {
  isZoneWord,
  readLongName,
  readPosixId,
  readWindowsGmt,
  readZoneId,
  readZoneWord,
  unknownZone,
  type ZoneWord,
} from "../grammar/zone_name.ts";
import { emptyStamp, isCasual, isSyslog, type Stamp } from "../stamp.ts";
import { isAmountLike, takeOffset } from "./offset.ts";

/** Abbreviations that a log has more often in another sense. */
const WORDS = "AMT ART BOT COT ECT GST PET SST".split(" ");
/** Words too, but `date` writes them as zones, so they are in doubt only as a tag: `[AST]`. */
const TAGS = [...WORDS, ..."AST CAT EAT MET WEST WET WIT".split(" ")];

/** Abbreviations that are no word, even in lower case. */
const NEVER_WORDS = /^([CMP][SD]T|EDT|AE[SD]T|CEST|BST|JST)$/;
const OPENERS = "[<{\"'", CLOSERS = "]>}\"'";

/** The zone, if any, of a stamp that so far ends at `at`. */
export function takeZone(at: number, stamp: Stamp): ZonePart | null {
  if (peek(at) === NONE || (peek(at) === SPACE && isDigit(peek(at + 1)))) return null;
  if (isOneOf(at, "Zz") && ((isUpper(peek(at)) && stamp.clock !== null) || !isAlphanumeric(peek(at + 1)))) {
    return takeZ(at);
  }
  if (isNextColumn(at, stamp)) return null;
  const beyond = stamp.clock === null ? null : takeZoneBeyondJoint(at, stamp);
  if (beyond !== null) return beyond;
  const start = skipBlanks(isOneOf(at, ",_") ? at + 1 : at);
  const closer = isOneOf(start, "[") ? "]" : isOneOf(start, "(") ? ")" : "";
  const nameStart = closer === "" ? start : skipOptional(start + 1, "!");
  const zone = (isLetter(peek(nameStart)) ? takeName : takeOffset)(nameStart, nameStart === at, stamp);
  if (zone === null) return null;
  // `[CAT scan]` is a tag, and `(-10 left)` a remark.
  if (closer !== "" && !isOneOf(zone.end, closer)) return zone.problem && zonePart(at, at, ABSENT, "", zone.problem);
  zone.start = start;
  zone.end += closer.length;
  zone.isAttached = start === at;
  return zone;
}

/** `06:07:08|+0200`, `06:07:08] [+0200]`, `06:07:08 <CET>`, `06:07 hrs UTC`: a plain zone counts across a joint. */
function takeZoneBeyondJoint(at: number, stamp: Stamp): ZonePart | null {
  const start = skipToZone(at);
  if (start === NONE) return null;
  const isEnclosed = peek(start - 2) === SPACE && isOneOf(start - 1, OPENERS);
  const takesNames = (isEnclosed && start === at + 2) || (peek(start - 1) === SPACE && isLetter(peek(start - 2)));
  if (isWithinWord(start) || skipBlanks(start) > start || !isBeforePlainZone(start, takesNames)) {
    return null;
  }
  const zone = (isLetter(peek(start)) ? takeName : takeOffset)(start, false, stamp);
  if (zone === null || (isEnclosed && !isOneOf(zone.end, CLOSERS))) return null;
  zone.isAttached = false;
  // In the next column, `+1200` is an amount.
  return isAmountLike(zone) && peek(start - 1) !== SPACE ? null : zone;
}

/**
 * The zone at `at` that comes before a date or a time, as in `[PDT Apr 16 06:07:08]`. Outside a bracket, an offset there
 * is an amount, and a rare abbreviation may be a word.
 */
export function takeLeadingZone(at: number, isOpening: boolean): ZonePart | null {
  const offset = isOpening ? readOffset(at) : null;
  if (offset !== null) {
    return offset.isWellFormed && (offset.hasLeadingZero || isBeforePlainZone(at)) ? zoneOfOffset(offset) : null;
  }
  const word = isUpper(peek(at)) ? readZoneWord(at) : null;
  if (word === null || !word.isCapitals || word.end - at < 3) return null;
  if (word.isUtc) return takeUtc(word, emptyStamp(at, false));
  if (word.abbreviation === undefined || (!isOpening && isTag(word.abbreviation))) return null;
  const zone = zonePart(at, word.end, ABSENT, word.abbreviation);
  zone.mayBeWord = isTag(zone.name) || !(isOpening || isWellKnown(zone.name));
  return zone;
}

/** Whether an abbreviation in capitals has no other common sense. */
export function isWellKnown(name: string): boolean {
  return NEVER_WORDS.test(name) || name === "EST" || name === "CET";
}

/** Whether an abbreviation is as often a word. */
export function isTag(name: string): boolean {
  return TAGS.includes(name);
}

/**
 * Whether what starts at `at` or after blanks can hardly be anything but a zone: `+0200`, `-05:00`, `UTC`, and with
 * `takesNames` an id or an abbreviation that is no word.
 */
export function isBeforePlainZone(at: number, takesNames = true): boolean {
  const start = skipOptional(skipBlanks(at), "(");
  const offset = readOffset(start);
  if (offset !== null) {
    const { shape, digits, hours, minutes } = offset;
    const isPadded = shape === "colon" ? digits === 2 : digits === 4 && (offset.hasLeadingZero || offset.isEast);
    return isPadded && offset.isWellFormed && hours <= 14 && minutes % 15 === 0 && minutes < 60 &&
      endsToken(offset.end);
  }
  if (!isUpper(peek(start))) return false;
  if (takesNames && isUpper(peek(start + countLetters(start) + 1)) && readZoneId(start) !== null) return true;
  const word = readZoneWord(start);
  if (word === null || !word.isCapitals || !(endsToken(word.end) || isOneOf(word.end, "+-"))) return false;
  if (word.isUtc) return word.end - start === 3 || (start === at && word.end - start === 1 && isDigit(peek(at - 1)));
  return takesNames && word.abbreviation !== undefined && word.end - start >= 3 && !isTag(word.abbreviation);
}

function takeZ(at: number): ZonePart {
  const offset = isOneOf(at + 1, "+-") && peek(at + 4) === COLON ? readOffset(at + 1) : null;
  if (offset === null || offset.digits !== 2) return zonePart(at, at + 1, 0);
  return zonePart(at, offset.end, 0, "", { code: "invalid", reason: "it has both Z and an offset" });
}

/** In the next column of a table, `-1200` is an amount and `est` a value. */
function isNextColumn(at: number, stamp: Stamp): boolean {
  const isColumn = isOneOf(at, ",_") && peek(at + 1) !== SPACE;
  const isAmount = isOneOf(at + 1, "+-") && peek(at + 2) !== ZERO && peek(at + 4) !== COLON && !stamp.isWholeText;
  if (isAmount && (isColumn || peek(at) === TAB)) return true;
  return isColumn && !isUpper(peek(at + 1)) && peek(at + 4) !== COLON && !isBeforeZone(at + 1);
}

/**
 * Whether a name that ends at `at` stands alone. In capitals, it may also be followed by `.png` or `-backup`, except
 * where a host is due, such as `WEST-DC01`.
 */
export function endsName(at: number, stamp: Stamp): boolean {
  return endsToken(at) || (isUpper(peek(at - 1)) && isOneOf(at, ".-") && isLetter(peek(at + 1)) && !isSyslog(stamp));
}

/** Whether a zone plainly starts at `at` or after blanks, which vouches for doubtful digits before it. */
export function isBeforeZone(at: number): boolean {
  const start = skipBlanks(at);
  const letters = countLetters(start);
  if (letters > 0) return letters <= 5 && isUpper(peek(start + letters - 1)) && isZoneWord(wordKey(start, letters));
  const digits = countDigits(start + 1);
  return isOneOf(start, "+-") && (digits === 4 || (digits === 2 && (peek(start + 3) === COLON || peek(at) === PLUS)));
}

function takeName(at: number, isAttached: boolean, stamp: Stamp): ZonePart | null {
  // A word in lower case that is too long for an abbreviation is the commonest thing after a time.
  if (!isUpper(peek(at)) && countLetters(at) > 5 && peek(at + countLetters(at)) !== SLASH) return null;
  const id = readZoneId(at);
  // Unless it has the capitals of an id, one that is not known is a path.
  if (id !== null && (/^[A-Z]\w*\/[A-Z]/.test(id.name) || findZone(id.name) !== null)) return id;
  const word = readZoneWord(at);
  const windows = word?.isUtc ? readWindowsGmt(at) : null;
  if (windows !== null) return windows;
  const hasClock = stamp.clock !== null;
  if (word !== null) {
    const letters = word.end - at;
    if (word.isUtc && (word.isCapitals || letters === 3)) return takeUtc(word, stamp);
    const zone = hasClock || stamp.isWholeText ? takeAbbreviation(word, stamp) : null;
    if (zone !== null) return zone;
    const isLast = stamp.isWholeText && peek(word.end) === NONE && letters > 2;
    if (word.isCapitals && hasClock && (isAttached || isLast)) return unknownZone(at, word.end);
  }
  const long = hasClock ? readLongName(at) : null;
  // `Nepal Time` is a zone after a time written for people. In a log, `Response Time` is the message.
  return long !== null && (!long.isBare || isCasual(stamp) || stamp.weekday !== ABSENT) ? long.zone : null;
}

/** `UTC`, `GMT+0100`, `UTC-5`, `UTC +05:30`. */
function takeUtc({ start, end }: ZoneWord, stamp: Stamp): ZonePart | null {
  const signAt = skipBlanks(end);
  const zone = end - start === 3 ? takeOffset(signAt, signAt === end, stamp) : null;
  // `UTC + 2`. A spaced minus is more often the dash before a message.
  if (peek(signAt) === PLUS && isBeforeDigit(signAt + 1, SPACE)) {
    return unknownZone(start, signAt + 2 + countDigits(signAt + 2));
  }
  return zone ?? (endsName(end, stamp) ? zonePart(start, end, 0) : null);
}

/** `CET`, `CET+01:00`, `CST +0800` and `PST8PDT`, but not a ticket such as `EST-1234`. */
function takeAbbreviation(word: ZoneWord, stamp: Stamp): ZonePart | null {
  const { start, end, abbreviation: name } = word;
  if (name === undefined || !isMeantAsZone(name, word.isCapitals, stamp)) return null;
  const signAt = skipBlanks(end);
  const isTicket = signAt === end && peek(end) === DASH && peek(end + 3) !== COLON && peek(end + 1) !== ZERO;
  const longer = (isBeforeZone(end) && !isTicket ? takeOffset(signAt, signAt === end, stamp) : null) ??
    readPosixId(word);
  if (longer !== null || !endsName(end, stamp)) return longer;
  // `[BOT] started` and `PET scan`, unless the stamp is of a kind that usually has a zone.
  const next = peek(end + 1);
  const isInProse = peek(end) === SPACE && isLetter(next) && !isUpper(next);
  const isWord = isOneOf(start - 1, "[") ? isTag(name) : isInProse && WORDS.includes(name);
  const zone = zonePart(start, end, ABSENT, name);
  zone.mayBeWord = isWord && !isCasual(stamp) && stamp.weekday === ABSENT && !stamp.isWholeText;
  return zone;
}

/** In a log, `cat` and `est` are words and `PT` is a language. After a time that a person typed, they are less so. */
function isMeantAsZone(name: string, isCapitals: boolean, stamp: Stamp): boolean {
  if (stamp.isWholeText) return true;
  if (isCapitals) return name.length > 2 || isCasual(stamp);
  return isCasual(stamp) ? isWellKnown(name) : NEVER_WORDS.test(name);
}
