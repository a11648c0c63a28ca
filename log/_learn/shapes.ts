// Text that looks like a stamp, though none can be read from it.

import { COLON, isBlank, isDigit, isLetter, textOf } from "../_place/bytes.ts";
import type { Line } from "../_place/place.ts";

/** How much of a line is looked at. */
const HEAD_BYTES = 100;

/** `août 19 11:08:37`, `mar. 5 mars 2024 06:07:08` at the start, or `05/Mai/2024:06:07:08` in the first brackets. */
const NAMED_DATE = new RegExp(
  String.raw`^(?:[^[]*\[)??((?:\p{L}{2,9}\.?,? )?` +
    String
      .raw`(?:\p{L}{3,9}\.? +[0-3]?\d(?:,? \d{4})?|[0-3]?\d\.?[ /-]\p{L}{3,9}\.?[ /-]\d{4})[ :,]+[0-2]?\d:\d\d:\d\d)`,
  "u",
);

function hasClock({ bytes, start, end }: Line): boolean {
  const last = Math.min(end, start + HEAD_BYTES) - 4;
  for (let at = start + 1; at < last; at++) {
    if (bytes[at] === COLON && bytes[at + 3] === COLON && isDigit(bytes[at + 1])) return true;
  }
  return false;
}

/** The text at the line's head that is written like a date with a month's name, and where it ends. */
export function namedDateIn(line: Line): { text: string; end: number } | null {
  if (isBlank(line.bytes[line.start]) || !hasClock(line)) return null;
  const match = NAMED_DATE.exec(textOf(line.bytes, line.start, Math.min(line.end, line.start + HEAD_BYTES)));
  return match && { text: match[1], end: line.start + new TextEncoder().encode(match[0]).length };
}

export function opensWithClock(line: Line): boolean {
  return hasClock(line) &&
    /^\W?(?:\d+ +)?\d\d?:\d\d:\d\d\b/.test(textOf(line.bytes, line.start, Math.min(line.end, line.start + 24)));
}

/**
 * The outline of the text from `at` on, up to `length` characters: `a` for a word, a space for blanks, `n` for a number
 * of one or two digits, and `N` for a longer one.
 */
export function outlineOf(bytes: Uint8Array, at: number, end: number, length = Infinity): string {
  let outline = "";
  while (at < end && outline.length < length) {
    const start = at;
    const isAlike = [isDigit, isLetter, isBlank].find((test) => test(bytes[at]));
    do at++; while (at < end && isAlike?.(bytes[at]));
    if (isAlike === isDigit) outline += at - start > 2 ? "N" : "n";
    else outline += isAlike === isLetter ? "a" : isAlike === isBlank ? " " : String.fromCharCode(bytes[start]);
  }
  return outline;
}
