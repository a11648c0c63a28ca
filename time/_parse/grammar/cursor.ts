// The UTF-8 text that the timestamp readers look at, and the small steps that they share.
//
// Reading is synchronous and calls no code of the user's, so one module-level text is enough and nothing is
// copied. A `skip…` function takes a position and returns the position after what it matched, or NONE. Given NONE, it
// returns NONE, so steps can be chained. A `read…` function returns a record of what it matched, or `null`.
//
// The innermost steps write bytes as numbers, because V8 loads an exported constant each time it is used.

import type { Locale } from "../locale.ts";

export const NONE = -1;

export const TAB = 0x09;
export const SPACE = 0x20;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const UNDERSCORE = 0x5f;

const NO_BYTES = new Uint8Array(0);

const text = { bytes: NO_BYTES as Uint8Array, start: 0, end: 0, locale: undefined as Locale | undefined };

export function openText(bytes: Uint8Array, start: number, end: number, locale?: Locale): void {
  text.locale = locale;
  text.bytes = bytes;
  text.start = start;
  text.end = end;
}

/** Lets go of the caller's buffer. */
export function closeText(): void {
  text.bytes = NO_BYTES;
}

/** The language of the text, if it is not only English. */
export function textLocale(): Locale | undefined {
  return text.locale;
}

/** What `read` finds at `at` if the text is taken to stop at `end`. */
export function readUpTo<T>(end: number, read: (at: number) => T, at: number): T {
  const whole = text.end;
  text.end = Math.min(end, whole);
  const result = read(at);
  text.end = whole;
  return result;
}

/** The byte at `at`, or NONE outside the text. */
export function peek(at: number): number {
  return at >= text.start && at < text.end ? text.bytes[at] : -1;
}

export function isDigit(byte: number): boolean {
  return byte - 0x30 >>> 0 < 10;
}

export function isUpper(byte: number): boolean {
  return byte - 0x41 >>> 0 < 26;
}

export function isLetter(byte: number): boolean {
  return (byte | 0x20) - 0x61 >>> 0 < 26;
}

export function isAlphanumeric(byte: number): boolean {
  return isDigit(byte) || isLetter(byte);
}

/** Whether the byte at `at` is one of these ASCII characters. */
export function isOneOf(at: number, characters: string): boolean {
  if (at < text.start || at >= text.end) return false;
  const byte = text.bytes[at];
  for (let index = 0; index < characters.length; index++) if (characters.charCodeAt(index) === byte) return true;
  return false;
}

export function countDigits(at: number): number {
  const { bytes, start, end } = text;
  let next = at;
  if (at >= start) { while (next < end && bytes[next] - 0x30 >>> 0 < 10) next++; }
  return next - at;
}

export function countLetters(at: number): number {
  const { bytes, start, end } = text;
  let next = at;
  if (at >= start) { while (next < end && (bytes[next] | 0x20) - 0x61 >>> 0 < 26) next++; }
  return next - at;
}

/** Skips to the next digit or letter, or to the end. With a locale, it stops at any character beyond ASCII too. */
export function skipToToken(at: number): number {
  const { bytes, end } = text;
  const foreign = text.locale === undefined ? 0x100 : 0xc2;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte - 0x30 >>> 0 < 10 || (byte | 0x20) - 0x61 >>> 0 < 26 || byte >= foreign) break;
  }
  return at;
}

/** The length of what {@linkcode skipToToken} stopped at. */
export function tokenLength(at: number): number {
  return countDigits(at) || countLetters(at) || 1;
}

/** Whether `at` lies between two digits, or between two letters of a script that puts spaces between its words. */
export function isWithinWord(at: number): boolean {
  if (isDigit(peek(at))) return isDigit(peek(at - 1));
  let before = at - 1;
  while (at - before < 4 && peek(before) >> 6 === 2) before--;
  return isWordLetter(at) && isWordLetter(before) && isLatin(peek(at)) === isLatin(peek(before));
}

/** For the first byte of a letter. Combining accents count as Latin. */
function isLatin(byte: number): boolean {
  return byte <= 0xcd || byte === 0xe1;
}

/** By its first bytes: Latin, Greek, Cyrillic, Hebrew, Arabic but for its comma, or a script of India. */
function isWordLetter(at: number): boolean {
  const byte = peek(at);
  if (byte < 0xc3) return isLetter(byte);
  return byte === 0xe0 ? peek(at + 1) < 0xb8 : byte <= 0xe1 && !(byte === 0xd8 && peek(at + 1) === 0x8c);
}

/** Matches `expected`, whose ASCII letters are in lower case and match either case. */
export function skipBytes(at: number, expected: Uint8Array): number {
  const { bytes, start, end } = text;
  if (at < start || at + expected.length > end) return NONE;
  for (let index = 0; index < expected.length; index++) {
    const byte = bytes[at + index];
    if ((byte - 0x41 >>> 0 < 26 ? byte | 0x20 : byte) !== expected[index]) return NONE;
  }
  return at + expected.length;
}

/** The value of `count` bytes that are known to be digits. */
export function numberAt(at: number, count: number): number {
  let value = 0;
  for (let index = 0; index < count; index++) value = value * 10 + text.bytes[at + index] - 0x30;
  return value;
}

/** The first `places` digits after a decimal point, as a whole number, given that there are `count` digits. */
export function fractionAt(at: number, count: number, places: number): number {
  let value = numberAt(at, Math.min(count, places));
  for (; count < places; count++) value *= 10;
  return value;
}

/** Whether a word or number ends at `at`, and is not the start of `a_b`, `a-b`, `a.b` or `a=b`. */
export function endsToken(at: number): boolean {
  const byte = peek(at);
  if (isAlphanumeric(byte) || byte === UNDERSCORE || isOneOf(at, "=%")) return false;
  return !((byte === DASH || byte === DOT) && isAlphanumeric(peek(at + 1)));
}

/** Matches `expected`: lower-case ASCII, which matches either case, and other characters up to U+FFFF. */
export function skipText(at: number, expected: string): number {
  if (at < text.start || at + expected.length > text.end) return -1;
  for (let index = 0; index < expected.length; index++) {
    const code = expected.charCodeAt(index);
    const byte = peek(at++);
    if (code < 0x80) {
      if ((isUpper(byte) ? byte | 0x20 : byte) !== code) return NONE;
      continue;
    }
    const leadFits = code < 0x800
      ? byte === (0xc0 | code >> 6)
      : byte === (0xe0 | code >> 12) && peek(at++) === (0x80 | code >> 6 & 63);
    if (!leadFits || peek(at++) !== (0x80 | code & 63)) return NONE;
  }
  return at;
}

/** Matches the first of `choices` that fits. */
export function skipAny(at: number, choices: readonly string[]): number {
  const byte = peek(at);
  for (let index = 0; index < choices.length; index++) {
    // Most choices fail on their first character.
    const first = choices[index].charCodeAt(0);
    if (first < 0x80 ? (first | 0x20) !== (byte | 0x20) : byte < 0x80) continue;
    const end = skipText(at, choices[index]);
    if (end !== NONE) return end;
  }
  return NONE;
}

/** Skips `expected`, which is ASCII, if it is there. */
export function skipOptional(at: number, expected: string): number {
  const mayMatch = at >= 0 && at < text.end && (text.bytes[at] | 0x20) === (expected.charCodeAt(0) | 0x20);
  return mayMatch ? Math.max(at, skipText(at, expected)) : at;
}

/** Skips any spaces and tabs, and the no-break, narrow and wide spaces that `Intl` and word processors write. */
export function skipBlanks(at: number): number {
  for (;;) {
    const byte = at >= text.start && at < text.end ? text.bytes[at] : -1;
    if (byte === 0x20 || byte === 0x09) at++;
    else if (byte < 0x80) return at;
    else if (byte === 0xc2 && peek(at + 1) === 0xa0) at += 2;
    else if (skipAny(at, WIDE_BLANKS) !== NONE) at += 3;
    else return at;
  }
}

const WIDE_BLANKS = ["\u202f", "\u2009", "\u3000"];

/** Up to six letters as one number, whatever their case. */
export function wordKey(at: number, count: number): number {
  let key = 0;
  for (let index = 0; index < count; index++) key = key << 5 | text.bytes[at + index] & 31;
  return key;
}

/** The {@linkcode wordKey} of a string. */
export function keyOf(word: string): number {
  return [...word].reduce((key, letter) => key << 5 | letter.charCodeAt(0) & 31, 0);
}

/** Bytes of text kept in an error, or looked at for a zone's name. */
const MAX_EXCERPT = 100;

let decoder: TextDecoder | undefined;

/** Bytes as a string, cut short if they are many. */
export function excerpt(bytes: Uint8Array, start: number, end: number): string {
  const shown = (decoder ??= new TextDecoder()).decode(bytes.subarray(start, Math.min(end, start + MAX_EXCERPT)));
  return end - start > MAX_EXCERPT ? `${shown}…` : shown;
}

/** An {@linkcode excerpt} of the text. */
export function textAt(start: number, end: number): string {
  return excerpt(text.bytes, Math.max(start, text.start), Math.min(end, text.end));
}

/** Whether `mark` stands at `at`, and a digit after it. */
export function isBeforeDigit(at: number, mark: number): boolean {
  return peek(at) === mark && isDigit(peek(at + 1));
}

/** Skips what may follow a name or a number within a date: a full stop, a comma, blanks, a locale's `de` or `г.`. */
export function skipGap(at: number): number {
  return skipFillers(skipMarks(at));
}

/** Skips the words that the text's locale puts between the fields of a date and its time. */
export function skipFillers(at: number): number {
  const { locale } = text;
  // Catalan has `de` both as a filler and as the start of a month's name.
  for (let words = 0; locale !== undefined && words < 5 && locale.months.read(at) === null; words++) {
    const filler = locale.fillers.read(at);
    if (filler === null) break;
    at = skipMarks(filler.end);
  }
  return at;
}

function skipMarks(at: number): number {
  return skipBlanks(skipOptional(skipOptional(at, "."), ","));
}
