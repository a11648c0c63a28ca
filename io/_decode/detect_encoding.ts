// Works out an encoding from the first bytes. Each verdict depends on the bytes alone, never on how many have
// arrived, and none waits for bytes past the first line's terminator, so that no line is held back.
import { DecodeError } from "../errors.ts";
import { CR, LF } from "./utf8.ts";

/** The verdict when more bytes must arrive first. */
export const UNDECIDED = "undecided";

/** An encoding and the length of the byte-order mark that named it. */
export interface Mark {
  encoding: string;
  length: number;
}

/** A longer mark stands before a shorter one that it starts with. */
const MARKS: readonly (readonly [string, ...number[]])[] = [
  ["utf-8", 0xef, 0xbb, 0xbf],
  ["utf-32le", 0xff, 0xfe, 0, 0],
  ["utf-32be", 0, 0, 0xfe, 0xff],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
];

/** How much of a line is weighed. */
export const WINDOW_BYTES = 256;
/** Latin, Greek, Cyrillic, Hebrew and Arabic letters have a high byte below this, which UTF-8 text rarely holds. */
const ALPHABET_HIGH_BYTE_END = 0x09;

/** The byte-order mark at the start of `head`, among those whose encoding `wanted` accepts. */
export function findMark(
  head: Uint8Array,
  ended: boolean,
  wanted: (encoding: string) => boolean,
): Mark | null | typeof UNDECIDED {
  if (head[0] > 0 && head[0] < 0xef) return null;
  for (const [encoding, ...mark] of MARKS) {
    if (!wanted(encoding) || mark.some((byte, at) => at < head.length && head[at] !== byte)) continue;
    if (head.length >= mark.length) return { encoding, length: mark.length };
    if (!ended) return UNDECIDED;
  }
  return null;
}

/** @throws {DecodeError} If the encoding that a mark named is UTF-32. */
export function refuseUtf32(encoding: string): void {
  if (!encoding.startsWith("utf-32")) return;
  throw new DecodeError(1, encoding, "its byte-order mark says UTF-32, which is not supported. Save it as UTF-8");
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** Tells UTF-16 with no mark from UTF-8 by the alternating zero bytes of its first line. */
export function guessUnmarked(head: Uint8Array, ended: boolean): string {
  // An empty first line is no evidence, so it is weighed along with the second.
  let end = isLineEnd(head[0]) && head[1] === 0 || head[0] === 0 && isLineEnd(head[1]) ? 2 : 0;
  if (isLineEnd(head[0]) && head.length === 1 && !ended) return UNDECIDED;
  const limit = Math.min(head.length, WINDOW_BYTES);
  while (end < limit && !isLineEnd(head[end])) end++;

  if (end === limit) {
    if (end < WINDOW_BYTES && !ended) return UNDECIDED;
    if (end % 2 === 1 || end < 4) return "utf-8";
    return alternates(head, 1, end, 1) ? "utf-16le" : alternates(head, 0, end, 1) ? "utf-16be" : "utf-8";
  }
  if (end % 2 === 1) {
    return head[end - 1] === 0 && alternates(head, 0, end - 1, ALPHABET_HIGH_BYTE_END) ? "utf-16be" : "utf-8";
  }
  if (!alternates(head, 1, end, ALPHABET_HIGH_BYTE_END)) return "utf-8";
  // In UTF-16LE the terminator is not whole until its zero byte arrives.
  if (end + 1 === head.length && !ended) return UNDECIDED;
  return head[end + 1] === 0 ? "utf-16le" : "utf-8";
}

/** Whether most pairs before `end` have a byte below `highEnd` on side `high`, and no zero on the other side. */
function alternates(head: Uint8Array, high: 0 | 1, end: number, highEnd: number): boolean {
  let likely = 0;
  for (let at = 0; at < end; at += 2) {
    if (head[at + high] < highEnd && head[at + 1 - high] !== 0) likely++;
  }
  return likely * 4 > end;
}
