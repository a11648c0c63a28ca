// What the text before a stamp says about it: whether it heads its line, and by which places it can be found again.

import { isAlphanumeric, isBlank, isLower, isOneOf, SPACE, textOf } from "../_place/bytes.ts";
import type { Line, Place } from "../_place/place.ts";
import { AfterMark, AfterPrefix, AfterWord, AfterWords } from "../_place/text.ts";

/** The higher, the likelier that a stamp is the time of its line. */
export const Standing = {
  /** Inside a longer token, such as a file's name or a URL. */
  Embedded: 0,
  /** In a sentence, after a label, or on an indented line. Only repetition can show that it is the line's time. */
  Mentioned: 1,
  /** After other parts of a line's head, such as a level or an address, or under the usual name in a record. */
  Heads: 2,
  /** Only punctuation comes before it. */
  Opens: 3,
} as const;

/** No line's head is longer than this many bytes. */
const MAX_HEAD_BYTES = 256;
const LEVEL = /^(?:trace|debug|verbose|info|notice|warn|warning|err|error|severe|crit|critical|alert|emerg|fatal):?$/i;
/** Marks that part a line into fields, and so can be counted to find one. */
const MARKS = "[(|,;:=<>\"'\t]";

/** The standing of whatever starts at `at`, which is no part of a longer token. */
export function standingAt({ bytes, start }: Line, at: number): number {
  if (at === start) return Standing.Opens;
  if (isBlank(bytes[start]) || at - start > MAX_HEAD_BYTES || isOneOf(bytes[at - 1], "'")) return Standing.Mentioned;
  if (isPunctuation(bytes, start, at)) return Standing.Opens;
  const head = textOf(bytes, start, at);
  // `expired 2019-…`, `NotAfter: [2019-…`, `valid since:2019-…`. A user's name may stand before the bracket of an access log.
  const label = /(\p{L}+)(?:,? +"?|:\s+["[(]?|\s*=\s*"?)$|\s(\p{L}+):$/u.exec(head);
  const word = label?.[1] ?? label?.[2];
  if (word !== undefined && word.length > 1 && !LEVEL.test(word)) return Standing.Mentioned;
  return countPlainWords(head) < 2 ? Standing.Heads : Standing.Mentioned;
}

/** Counts the words that a sentence could have. Those in brackets are tags, as is `sshd[7]`, and a level is no prose. */
export function countPlainWords(text: string): number {
  const words = text.replace(/\w+\[\d+\]:|\[[^[\]]*\]/g, " ").split(/\s+/);
  return words.filter((word) => /^\p{L}{2,}[,.:]?$/u.test(word) && !LEVEL.test(word)).length;
}

function isPunctuation(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (isAlphanumeric(bytes[at])) return false;
  return true;
}

/** The ways to find `at` again in lines like this one, from the most exact to the loosest. */
export function textPlacesAt(line: Line, at: number, standing: number): Place[] {
  const { bytes, start, end } = line;
  const isIndented = isBlank(bytes[start]);
  const places: Place[] = [];
  let wordEnd = at;
  while (wordEnd > start && bytes[wordEnd - 1] === SPACE) wordEnd--;
  let wordStart = wordEnd;
  while (wordStart > start && !isBlank(bytes[wordStart - 1])) wordStart--;
  const word = bytes.subarray(wordStart, wordEnd);
  const mark = bytes[wordEnd - 1];

  if (isPunctuation(bytes, start, at)) {
    const prefix = new AfterPrefix(bytes.subarray(start, at));
    // A dash that holds the place of a missing first column opens the line too.
    if (word.length === 0 || wordEnd === at || isOneOf(mark, MARKS)) return [prefix];
    places.push(prefix);
  } else if (word.length > 0 && (standing <= Standing.Mentioned || (wordEnd < at && isLower(mark)))) {
    const place = new AfterWord(word, isIndented);
    if (place.locate(bytes, start, end) === at) places.push(place);
    // A level in lower case must be matched by name, or any word of a sentence would do in its place.
    if (standing === Standing.Heads && places.length > 0) return places;
  }
  if (wordEnd === at || isOneOf(mark, MARKS)) {
    let count = 0;
    for (let index = start; index < wordEnd; index++) if (bytes[index] === mark) count++;
    places.push(new AfterMark(mark, count, isIndented));
  } else {
    const isNumbered = /^\s*\d+\s+$/.test(textOf(bytes, start, Math.min(at, start + MAX_HEAD_BYTES)));
    const mayFollowProse = standing <= Standing.Mentioned && !isNumbered || isLower(mark);
    places.push(new AfterWords(columnAt(line, at), mayFollowProse, isNumbered ? undefined : isIndented));
  }
  return places;
}

/** How many words end before `at`. */
export function columnAt({ bytes, start }: Line, at: number): number {
  let count = 0;
  for (let index = start + 1; index < at; index++) if (isBlank(bytes[index]) && !isBlank(bytes[index - 1])) count++;
  return count;
}
