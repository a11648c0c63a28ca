// Undoes the disguises that a timestamp wears in some text, so that the readers see it plainly: terminal escapes,
// full-width characters, typographic hyphens, JSON's `\/`, and a URL's `%3A`, `%2B` and `%20`.

import { COLON, DASH, isDigit, PLUS, SLASH, SPACE } from "./grammar/cursor.ts";

const BELL = 0x07, ESCAPE = 0x1b, PERCENT = 0x25;
const OPEN = 0x5b, BACKSLASH = 0x5c, CLOSE = 0x5d;

/** A plain copy of the text, or `null` if it is plain already. */
export function toPlainText(bytes: Uint8Array, start: number, end: number): Uint8Array | null {
  let at = skipPlain(bytes, start, end);
  while (at < end && !startsDisguise(bytes, at, start, end)) at = skipPlain(bytes, at + 1, end);
  if (at === end) return null;

  const plain = new Uint8Array(end - start);
  let length = 0;
  for (at = start; at < end; at++) {
    const disguised = disguisedAt(bytes, at, start, end);
    if (disguised !== 0) {
      plain[length++] = disguised;
      at += 2;
    } else if (bytes[at] === ESCAPE) at = lastOfEscape(bytes, at + 1, end);
    else if (bytes[at] !== BACKSLASH || at + 1 === end || bytes[at + 1] !== SLASH) plain[length++] = bytes[at];
  }
  return plain.subarray(0, length);
}

/** By byte: 1 if a disguise may start with it. */
let suspects: Uint8Array | undefined;

export function mayStartDisguise(byte: number): boolean {
  return byte === ESCAPE || byte === PERCENT || byte === BACKSLASH || byte >= 0xe2;
}

function skipPlain(bytes: Uint8Array, at: number, end: number): number {
  const table = suspects ??= new Uint8Array(256).map((_, byte) => Number(mayStartDisguise(byte)));
  while (
    at + 4 <= end && (table[bytes[at]] | table[bytes[at + 1]] | table[bytes[at + 2]] | table[bytes[at + 3]]) === 0
  ) at += 4;
  while (at < end && table[bytes[at]] === 0) at++;
  return at;
}

function startsDisguise(bytes: Uint8Array, at: number, start: number, end: number): boolean {
  return bytes[at] === ESCAPE || (bytes[at] === BACKSLASH && bytes[at + 1] === SLASH) ||
    disguisedAt(bytes, at, start, end) !== 0;
}

/** The ASCII character that the three bytes at `at` stand for, or 0. */
function disguisedAt(bytes: Uint8Array, at: number, start: number, end: number): number {
  if (at + 3 > end) return 0;
  const [first, second, third] = [bytes[at], bytes[at + 1], bytes[at + 2]];
  if (first === PERCENT) {
    const pair = String.fromCharCode(second, third).toUpperCase();
    if (pair === "20") return isEscapedSpace(bytes, at, start, end) ? SPACE : 0;
    return pair === "3A" ? COLON : pair === "2B" ? PLUS : 0;
  }
  if (first < 0xe0 || first > 0xef) return 0;
  const code = (first & 15) << 12 | (second & 63) << 6 | third & 63;
  if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0;
  // Right after a time, an en dash marks a range, and must not turn into the sign of an offset.
  if (code === 0x2013) return at - 3 >= start && bytes[at - 3] === COLON ? 0 : DASH;
  return code >= 0x2010 && code <= 0x2012 ? DASH : 0;
}

/** Whether `%20` parts a date from its time or a time from its zone, and is not the start of `%2024-03-05`. */
function isEscapedSpace(bytes: Uint8Array, at: number, start: number, end: number): boolean {
  const isDigitAt = (index: number): boolean => index >= start && index < end && isDigit(bytes[index]);
  const isHour = at + 5 < end && (bytes[at + 5] === COLON || bytes[at + 5] === PERCENT);
  return isDigitAt(at - 1) && (isHour || !(isDigitAt(at + 3) && isDigitAt(at + 4)));
}

/** Where an escape ends, given where its second byte is. */
function lastOfEscape(bytes: Uint8Array, at: number, end: number): number {
  if (at < end && bytes[at] === CLOSE) {
    // A link or a title runs to a bell, or to ESC \, which is then dropped as an escape of its own.
    while (at + 1 < end && bytes[at] !== BELL && bytes[at + 1] !== ESCAPE) at++;
    return at;
  }
  // ESC [ runs to a byte from @ on, and any other escape to a byte from 0 on.
  const isControl = at < end && bytes[at] === OPEN;
  if (isControl) at++;
  while (at < end && bytes[at] >= 0x20 && bytes[at] < (isControl ? 0x40 : 0x30)) at++;
  return at;
}
