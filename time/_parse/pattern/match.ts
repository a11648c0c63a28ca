// Runs a pattern's steps over the text, and returns the values that they read.
//
// A step that can end in more than one place tries the rest of the pattern from each. A code that comes twice must have
// one value, so the tries are bounded by the pattern and not by the text.

import {
  countDigits,
  countLetters,
  DASH,
  DOT,
  fractionAt,
  isDigit,
  isOneOf,
  isUpper,
  NONE,
  numberAt,
  peek,
  readUpTo,
  skipBlanks,
  skipBytes,
  SPACE,
  ZERO,
} from "../grammar/cursor.ts";
import { readOffset, zoneOfOffset } from "../grammar/offset.ts";
import { ABSENT, type ZonePart, zonePart } from "../grammar/parts.ts";
import { readZoneId, readZoneWord, unknownZone } from "../grammar/zone_name.ts";
import type { Locale } from "../locale.ts";
import { FIELDS, type Pattern, type Step } from "./compile.ts";

/** One way in which the text fits the pattern. */
export interface Match {
  readonly start: number;
  end: number;
  /** By index into FIELDS. NaN where the pattern gives none. A fraction is in ticks. */
  readonly values: number[];
  zone: ZonePart | null;
  /** Where the first field of the time starts and the last one ends, or NONE. */
  clockStart: number;
  clockEnd: number;
}

interface Search extends Match {
  readonly pattern: Pattern;
  readonly locale: Locale;
  /** Whether a match may end at a position. */
  readonly mayEnd: (at: number) => boolean;
  readonly matches: Match[];
}

const NO_VALUES = Array.from(FIELDS, () => NaN);
const FIRST_CLOCK_FIELD = FIELDS.indexOf("H");

const MAX_BLANK_BYTES = 3;

/** The lengths of `+01:00:00`, `+010000`, `+01:00`, `+0100` and `+01`. */
const OFFSET_LENGTHS = [9, 7, 6, 5, 3];

/** The ways to read the pattern from `start`, the longest first. Only `maySplitTwice` looks for more than one. */
export function matchPattern(
  pattern: Pattern,
  locale: Locale,
  start: number,
  mayEnd: (at: number) => boolean,
): Match[] {
  const values = NO_VALUES.slice();
  const search: Search = {
    start,
    end: start,
    values,
    zone: null,
    clockStart: NONE,
    clockEnd: NONE,
    pattern,
    locale,
    mayEnd,
    matches: [],
  };
  matchFrom(search, 0, start);
  return search.matches;
}

/** Whether the first step could start at `at`, which is much quicker to tell than a match. */
export function mayStartAt({ steps: [first] }: Pattern, at: number): boolean {
  const byte = peek(at);
  if (first.kind === "number") return isDigit(byte) || (byte === DASH && first.least < 0);
  if (first.kind === "text") return first.spellings.some((bytes) => skipBytes(at, bytes) !== NONE);
  // One character is looked at on each side, or a long run of blanks would be walked from each of its bytes.
  const isBlank = readUpTo(at + MAX_BLANK_BYTES, skipSpace, at) > at;
  if (first.kind !== "blanks") return !isBlank;
  const followsBlank = [1, 2, MAX_BLANK_BYTES].some((length) => readUpTo(at, skipSpace, at - length) === at);
  return peek(at - 1) === NONE || (isBlank && !followsBlank);
}

/** Matches the steps from `index` on. Like each `match…` below, it returns whether the search is over. */
function matchFrom(search: Search, index: number, at: number): boolean {
  const { steps } = search.pattern;
  if (index === steps.length) return search.mayEnd(at) && keep(search, at);
  const step = steps[index];
  switch (step.kind) {
    case "text":
      return matchText(search, index, step, at);
    case "blanks": {
      const end = skipSpace(at);
      // A whole text has lost the blanks at its ends.
      return (end > at || peek(at) === NONE || peek(at - 1) === NONE) && matchFrom(search, index + 1, end);
    }
    case "padding":
      return matchPadding(search, index, step, at);
    case "number":
      return matchNumber(search, index, step, at);
    case "fraction":
      return matchFraction(search, index, step, at);
    case "name":
      return matchName(search, index, step, at);
    case "zone":
      return matchZone(search, index, step, at);
  }
}

function keep(search: Search, end: number): boolean {
  const { start, values, zone, clockStart, clockEnd } = search;
  search.matches.push({ start, end, values: values.slice(), zone, clockStart, clockEnd });
  return !search.pattern.maySplitTwice;
}

/** Goes on with a value that was read from `start` to `end`. */
function matchWith(search: Search, index: number, value: number, start: number, end: number): boolean {
  const { field, kind } = search.pattern.steps[index];
  const { values, clockStart, clockEnd } = search;
  const earlier = values[field];
  // `%L` beside `%N` is the same fraction cut shorter.
  if (!Number.isNaN(earlier) && earlier !== value && kind !== "fraction") return false;
  values[field] = earlier > value ? earlier : value;
  if (field >= FIRST_CLOCK_FIELD) {
    if (clockStart === NONE) search.clockStart = start;
    search.clockEnd = end;
  }
  const isOver = matchFrom(search, index + 1, end);
  values[field] = earlier;
  search.clockStart = clockStart;
  search.clockEnd = clockEnd;
  return isOver;
}

function skipSpace(at: number): number {
  for (at = skipBlanks(at); isOneOf(at, "\r\n");) at = skipBlanks(at + 1);
  return at;
}

function matchText(search: Search, index: number, { spellings }: Step, at: number): boolean {
  for (const bytes of spellings) {
    const end = skipBytes(at, bytes);
    if (end !== NONE) return matchFrom(search, index + 1, end);
  }
  return false;
}

function matchPadding(search: Search, index: number, { padding, width }: Step, at: number): boolean {
  if (padding === " ") return matchFrom(search, index + 1, skipBlanks(at));
  // The zeros may also be the start of what they pad. The first way that fits is as good as any.
  const count = search.matches.length;
  for (let end = at; end - at <= width; end++) {
    if (matchFrom(search, index + 1, end)) return true;
    if (peek(end) !== ZERO || search.matches.length > count) break;
  }
  return false;
}

function matchNumber(search: Search, index: number, step: Step, at: number): boolean {
  const { code, width, padding, least, most } = step;
  const start = padding === " " ? skipBlanks(at) : at;
  const isNegative = least < 0 && peek(start) === DASH;
  const first = isNegative ? start + 1 : start;
  const run = countDigits(first);
  // A given width counts the sign, and the usual one does not.
  const full = isNegative && width > 4 ? width - 1 : width;
  const longest = Math.max(width, most < 10 ? 1 : most < 100 ? 2 : most < 1000 ? 3 : code === "s" ? 12 : 5);
  const isCrowded = step.followsDigits || step.precedesDigits;
  if (!step.precedesDigits && run > longest) return false;
  const isExact = step.isFixed && isCrowded && !isNegative;
  for (let digits = Math.min(run, isExact && step.precedesDigits ? width : longest); digits > 0; digits--) {
    // `24` is no `%Y`, but `5` is a `%d`.
    if (
      padding === "0" && digits < full && (isExact || "YGyg".includes(code)) && !(isNegative && digits === width - 1)
    ) break;
    const size = numberAt(first, digits);
    const value = isNegative ? 0 - size : size;
    const isWritten = (step.isFixed && digits <= width) || !isCrowded ||
      (value >= least && value <= most && isAsWritten(step, start, first, digits));
    // `%u` has 7 for Sunday.
    if (isWritten && matchWith(search, index, code === "u" && value === 7 ? 0 : value, start, first + digits)) {
      return true;
    }
    if (!step.precedesDigits) break;
  }
  return false;
}

/** Whether `formatTime` could have written these digits, which tells apart numbers that run together. */
function isAsWritten({ padding, width }: Step, start: number, first: number, digits: number): boolean {
  const length = first + digits - start;
  if (digits > 1 && peek(first) === ZERO) return padding === "0" && length === width;
  if (padding === "" || length >= width) return true;
  return padding === " " && (peek(start - 1) === SPACE || peek(start - 1) === NONE);
}

function matchFraction(search: Search, index: number, step: Step, at: number): boolean {
  const run = countDigits(at);
  const digits = step.followsDigits || step.precedesDigits ? step.width : run;
  if (run === 0 || run < digits) return false;
  // With no decimal mark before them, as in `8:12`, fewer than three digits are whole milliseconds.
  const isMillis = step.width === 3 && digits < 3 && !isOneOf(at - 1, ".,");
  const ticks = isMillis ? numberAt(at, digits) * 10_000 : fractionAt(at, digits, 7);
  return matchWith(search, index, ticks, at, at + digits);
}

function matchName(search: Search, index: number, { field }: Step, at: number): boolean {
  const { months, weekdays, halves } = search.locale;
  const words = FIELDS[field] === "m" ? months : FIELDS[field] === "w" ? weekdays : halves;
  for (const { bytes, value } of words.startingAt(at)) {
    const end = skipBytes(at, bytes);
    if (end === NONE) continue;
    if (peek(end) === DOT && matchWith(search, index, value, at, end + 1)) return true;
    if (matchWith(search, index, value, at, end)) return true;
  }
  return false;
}

function matchZone(search: Search, index: number, step: Step, at: number): boolean {
  const earlier = search.zone;
  for (const zone of plainOffsetAt(at, step) ?? zonesAt(at, step)) {
    // An offset wins over a name beside it.
    if (earlier === null || earlier.offsetMillis === ABSENT) search.zone = zone;
    const count = search.matches.length;
    const isOver = matchFrom(search, index + 1, zone.end);
    search.zone = earlier;
    if (isOver || (search.matches.length > count && !step.precedesDigits)) return isOver;
  }
  return false;
}

/** The commonest zone, `+0100` or `+01:00` with no digit after it, has one reading. */
function plainOffsetAt(at: number, { precedesDigits }: Step): ZonePart[] | null {
  const offset = precedesDigits ? null : readOffset(at);
  return offset?.isWellFormed && offset.end <= at + 6 ? [zoneOfOffset(offset)] : null;
}

/** The zones that may start at `at`, the longest first. `%z` takes `Z`, `UTC` and `GMT`, and `%Z` any name. */
function* zonesAt(at: number, { code, precedesDigits }: Step): Generator<ZonePart> {
  const letters = countLetters(at);
  const id = code === "Z" ? readZoneId(at) : null;
  if (id !== null) yield id;
  // A name or a number of the next code may follow at once, so shorter readings are tried too.
  for (let length = Math.min(letters, 5); length > 0; length--) {
    const word = readUpTo(at + length, readZoneWord, at)!;
    if (word.isUtc && length === 3) yield* offsetsAt(word.end, precedesDigits);
    if (word.isUtc) yield zonePart(at, word.end, 0);
    else if (code === "Z" && word.abbreviation !== undefined) yield zonePart(at, word.end, ABSENT, word.abbreviation);
  }
  if (letters === 0) yield* offsetsAt(at, precedesDigits);
  else if (code === "Z" && isUpper(peek(at + letters - 1))) yield unknownZone(at, at + letters);
}

function* offsetsAt(at: number, precedesDigits: boolean): Generator<ZonePart> {
  const whole = readOffset(at);
  if (whole === null) return;
  if (whole.isWellFormed && !precedesDigits) yield zoneOfOffset(whole);
  for (const length of OFFSET_LENGTHS) {
    const offset = peek(at + length - 1) === NONE ? null : readUpTo(at + length, readOffset, at);
    // What is cut off must not be the offset's own minutes.
    if (!offset?.isWellFormed || offset.end !== at + length || (length === 3 && whole.digits > 2)) continue;
    if (offset.shape !== "hour" || whole.shape !== "colon") yield zoneOfOffset(offset);
  }
}
