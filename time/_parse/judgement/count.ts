// Decides whether a number in a line is a count from 1970. It is one only when something beside it says so.

import { skipGitOffset, SUBSECOND_DIGITS } from "../grammar/count.ts";
import { isAlphanumeric, isOneOf, NONE, peek, skipText, SPACE } from "../grammar/cursor.ts";

/** The keys under which pino, zap, logfmt and others write the time of an entry. */
const KEYS = ["timestamp", "time", "ts"];

/** git's `1700000000 +0100`, `"time":1700000000000`, `audit(1700000000.123:45)`. */
export function isMarkedCount(at: number, digits: number): boolean {
  const below = SUBSECOND_DIGITS[digits];
  if (below === undefined || isAlphanumeric(peek(at - 1)) || isOneOf(at - 1, "-._")) return false;
  if (below === 0 && skipGitOffset(at + digits) !== NONE) return true;
  // From 2001 to 2065. Under such a key, other values are more likely lengths of time.
  return digits - below === 10 && isOneOf(at, "12") && followsKey(at);
}

function followsKey(at: number): boolean {
  if (skipText(at - 6, "audit(") === at) return true;
  if (isOneOf(at - 1, '"')) at--;
  if (peek(at - 1) === SPACE) at--;
  const keyEnd = isOneOf(at - 1, "=") ? at - 1 : skipText(at - 2, '":') === at ? at - 2 : NONE;
  for (const key of keyEnd === NONE ? [] : KEYS) {
    const start = keyEnd - key.length;
    if (skipText(start, key) !== NONE && !isAlphanumeric(peek(start - 1)) && !isOneOf(start - 1, "_-.")) return true;
  }
  return false;
}
