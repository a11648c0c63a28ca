// Tells where a file changes between UTF-16 and an encoding that extends ASCII, as it does when PowerShell and another
// program append to one log. Each verdict weighs at most a window of bytes, and none waits past a Windows line end.
import { guessUnmarked, isLineEnd, UNDECIDED, WINDOW_BYTES } from "./detect_encoding.ts";
import { CR, decode, decodedWhole, LF, wholeCharactersEnd } from "./utf8.ts";

/** How a part of a file is encoded. "narrow" is UTF-8, or the code page that the caller gave. */
export type Width = "narrow" | "utf-16le" | "utf-16be";
export type Verdict = boolean | typeof UNDECIDED;

/** Up to this many bytes that read as ASCII may well be a few Chinese or Japanese characters in UTF-16. */
export const AMBIGUOUS_BYTES = 8;
const TAB = 0x09;
const ESCAPE = 0x1b;

/** The width of an encoding that `TextDecoder` named. */
export function widthOf(encoding: string | undefined): Width {
  return encoding === "utf-16le" || encoding === "utf-16be" ? encoding : "narrow";
}

/** Whether `rest`, which has a NUL in its first line, is UTF-16LE up to the end of its line. */
export function startsLittleEndian(rest: Uint8Array, ended: boolean): Verdict {
  const guess = guessUnmarked(rest, ended);
  if (guess !== "utf-8") return guess === UNDECIDED ? UNDECIDED : guess === "utf-16le";
  // A line of mostly Chinese has few NULs, but it still ends in the four bytes of CRLF.
  const limit = Math.min(rest.length, WINDOW_BYTES);
  for (let at = 0; at < limit; at++) {
    if (rest[at] === LF) return at % 2 === 0 && rest[at - 2] === CR && rest[at - 1] === 0;
  }
  return limit < WINDOW_BYTES && !ended ? UNDECIDED : false;
}

/** What is known of the UTF-16 before the bytes in question. */
export interface WideContext {
  /** Which byte of a unit is the high one. */
  readonly high: 0 | 1;
  /** Whether there were lines before, and none with a character whose two bytes could pass for narrow text. */
  readonly isAlphabetic: boolean;
}

/** Whether `rest`, which follows UTF-16, is narrow text. UTF-16 shows itself by a NUL before long. */
export function startsNarrow(rest: Uint8Array, ended: boolean, { high, isAlphabetic }: WideContext): Verdict {
  const limit = Math.min(rest.length, WINDOW_BYTES);
  let end = 0;
  while (end < limit && !isControl(rest[end]) && !isLineEnd(rest[end])) end++;
  // In UTF-16 these two bytes are no character, or lie among Malayalam letters, which all have a byte 0D.
  if (rest[end] === CR && rest[end + 1] === LF && (end > 1 || end === 0 && high === 1)) return true;
  // Here an LF would be the high byte of a Gurmukhi or Gujarati letter, and those do not follow Chinese ones.
  const cannotBeUtf16 = end % 2 === high || isAlphabetic && end + 1 === rest.length;
  if (rest[end] === LF && end >= AMBIGUOUS_BYTES - 1 && cannotBeUtf16 && isUtf8Text(rest.subarray(0, end), high)) {
    return true;
  }

  while (end < limit && !isControl(rest[end])) end++;
  if (end < limit) return false;
  if (end < WINDOW_BYTES && !ended) return UNDECIDED;
  if (rest[high] === LF && !isAlphabetic) return false;
  // Only the end of the file cuts the window short, and UTF-16 seldom stops where narrow text would.
  const isLongEnough = end >= WINDOW_BYTES / 4 || end >= 4 && isAlphabetic ||
    (rest[end - 1] === LF ? high === 1 || isAlphabetic && end > 2 : end >= 2 * AMBIGUOUS_BYTES && !rest.includes(LF));
  return isLongEnough && isUtf8Text(rest.subarray(0, end), high);
}

/** Whether bytes, which may end within a character, read better as UTF-8 than as UTF-16 with that high byte. */
export function isUtf8Text(bytes: Uint8Array, high: 0 | 1): boolean {
  if (bytes.some(isControl) || isOneScript(bytes, high)) return false;
  const whole = bytes.subarray(0, wholeCharactersEnd(bytes, 0, bytes.length));
  return decodedWhole(decode(whole), whole);
}

/** The letters of one script, such as Hiragana, have the same high byte, and may all look like ASCII. */
function isOneScript(bytes: Uint8Array, high: 0 | 1): boolean {
  const script = bytes[high];
  if (bytes.length < 4 || script === LF || bytes.every((byte) => byte === script)) return false;
  return bytes.every((byte, at) => at % 2 !== high || byte === script);
}

function isControl(byte: number): boolean {
  return byte < 0x20 && byte !== TAB && byte !== ESCAPE && !isLineEnd(byte);
}

/**
 * The encoding of a sample from the middle of a file, and how many bytes to leave out so that it starts with a whole
 * unit. `atStart` is the encoding of the file's first line, and `offset` is where the sample lies.
 */
export function widthWithin(sample: Uint8Array, offset: number, atStart: Width): { width: Width; skip: number } {
  const width = atStart === "narrow" ? "utf-16le" : atStart;
  const high = width === "utf-16le" ? 1 : 0;
  let first = 0;
  while ((sample[first] & 0xc0) === 0x80 && first < 3) first++;
  if (isUtf8Text(sample.subarray(first, 4 * AMBIGUOUS_BYTES), offset % 2 === 0 ? high : high === 1 ? 0 : 1)) {
    return { width: "narrow", skip: 0 };
  }
  for (let at = 0; at + 1 < sample.length; at++) {
    // An LF before a run of NULs is no line end of UTF-16.
    const isTerminator = isLineEnd(sample[at + 1 - high]) && sample[at + high] === 0 &&
      (sample[at + 2] !== 0 || sample[at + 3] !== 0);
    if (isTerminator) return { width, skip: at % 2 };
    if (sample[at] === CR && sample[at + 1] === LF && sample[at + 2] !== CR) return { width: "narrow", skip: 0 };
  }
  return atStart === "narrow" || !sample.includes(0) && sample.includes(LF)
    ? { width: "narrow", skip: 0 }
    : { width, skip: offset % 2 };
}
