// Reads one of the suffixes that RFC 9557 lets follow a timestamp:
//
//   annotation = "[" ["!"] (zone | key "=" value) "]"

import { isAlphanumeric, isOneOf, peek, skipOptional, textAt } from "./cursor.ts";

/** The longest that is looked for, in bytes. */
const MAX_LENGTH = 64;

export interface Annotation {
  readonly start: number;
  readonly end: number;
  /** It has a `!`, and so must be understood. */
  readonly isCritical: boolean;
  /** The zone, or else the key. */
  readonly name: string;
  readonly isZone: boolean;
}

export function readAnnotation(at: number): Annotation | null {
  if (!isOneOf(at, "[")) return null;
  const start = skipOptional(at + 1, "!");
  const nameEnd = skipName(start);
  const isZone = !isOneOf(nameEnd, "=");
  const end = isZone ? nameEnd : skipName(nameEnd + 1);
  if (nameEnd === start || !isOneOf(end, "]")) return null;
  return { start: at, end: end + 1, isCritical: start > at + 1, name: textAt(start, nameEnd), isZone };
}

function skipName(at: number): number {
  const limit = at + MAX_LENGTH;
  while (at < limit && (isAlphanumeric(peek(at)) || isOneOf(at, "/_+-:."))) at++;
  return at;
}
