// Walks a text and returns its timestamp: the whole of it for parseTime, the first that convinces for findTime.
//
// A line costs linear time: each attempt starts at a word or number and reads a bounded number of tokens on.

import {
  assembleClockFirst,
  assembleCount,
  assembleDateFirst,
  assembleWholeNumber,
  assembleYearFirst,
  assembleZoneFirst,
} from "./assemble.ts";
import { readLeadingMeridiem } from "./grammar/clock.ts";
import { SUBSECOND_DIGITS } from "./grammar/count.ts";
import {
  countDigits,
  countLetters,
  endsToken,
  isOneOf,
  NONE,
  peek,
  readUpTo,
  skipToToken,
  SPACE,
} from "./grammar/cursor.ts";
import { skipZoneRemarks } from "./grammar/zone_name.ts";
import { closerAfterRest, findStray, isSoundInBrackets } from "./judgement/edges.ts";
import {
  isConvincing,
  isConvincingClockFirst,
  isMarkedCount,
  mayStartClock,
  mayStartWithNumber,
  mayStartWithWord,
  mayStartWithZone,
} from "./judgement/stamp.ts";
import type { Stamp } from "./stamp.ts";

/** Reads the text from `start` to `end`, which has no blanks around it, as one timestamp. */
export function scanWholeText(start: number, end: number): Stamp | null {
  const first = isOneOf(start, "+-") && countDigits(start + 1) === 6 ? start + 1 : start;
  const stamp = reaching(assembleDateFirst(first, true), end) ?? reaching(assembleClockFirst(start, true), end) ??
    reaching(assembleZoneFirst(start, true), end) ?? reaching(assembleYearFirst(start, true), end);
  if (stamp !== null) return stamp;
  const number = assembleWholeNumber(start);
  return number?.end === end ? number : null;
}

function reaching(stamp: Stamp | null, end: number): Stamp | null {
  return stamp !== null && (stamp.end === end || skipZoneRemarks(stamp.end, stamp.zone) === end) ? stamp : null;
}

/** Finds the first timestamp from `start` to `end`. */
export function scanLine(start: number, end: number): Stamp | null {
  let isLead = true;
  for (let at = skipToToken(start); at < end; at = skipToToken(at)) {
    const digits = countDigits(at);
    const length = digits > 0 ? digits : countLetters(at);
    const stamp = digits > 0 ? acceptNumber(at, length, isLead) : acceptWord(at, length, isLead);
    if (stamp !== null) return stamp;
    at += length || 1;
    isLead = false;
  }
  return null;
}

/** The stamp that starts with this number, if it convinces. `isLead` says that it is the line's first token. */
export function acceptNumber(at: number, digits: number, isLead: boolean): Stamp | null {
  if (digits > 8) {
    const count = isMarkedCount(at, digits) ? assembleCount(at, digits, SUBSECOND_DIGITS[digits]) : null;
    return count !== null && endsToken(count.end) ? count : null;
  }
  // The sign of `[+03 Apr 16 06:07:08]` is no token.
  const zoneFirst = isOneOf(at - 1, "+-") && isOneOf(at - 2, "[(<")
    ? convincing(assembleZoneFirst(at - 1, false), isLead)
    : null;
  if (zoneFirst !== null || !mayStartWithNumber(at, digits)) return zoneFirst;
  const stamp = convincing(assembleDateFirst(at, false), isLead) ?? convincing(assembleYearFirst(at, false), isLead);
  if (stamp !== null) return stamp;
  const clockFirst = mayStartClock(at, digits) ? assembleClockFirst(clockStartOf(at), false) : null;
  return clockFirst !== null && isConvincingClockFirst(clockFirst) ? clockFirst : null;
}

/** Where a time whose hour is at `at` starts: before `下午` or its like, which is no token. */
function clockStartOf(at: number): number {
  const end = peek(at - 1) === SPACE ? at - 1 : at;
  return peek(end - 1) >= 0x80 && readLeadingMeridiem(end - 6)?.end === end ? end - 6 : at;
}

/** The same for a word. */
export function acceptWord(at: number, letters: number, isLead: boolean): Stamp | null {
  if (mayStartWithWord(at, letters)) return convincing(assembleDateFirst(at, false), isLead);
  return mayStartWithZone(at, letters) ? convincing(assembleZoneFirst(at, false), isLead) : null;
}

/** The stamp if it convinces, with all that belongs to it either read or refused. */
function convincing(stamp: Stamp | null, isLead: boolean): Stamp | null {
  if (stamp === null || !isConvincing(stamp, isLead)) return null;
  if (stamp.problem !== null) return stamp;
  const closer = closerAfterRest(stamp);
  const whole = closer === NONE ? null : readUpTo(closer, (at) => scanWholeText(at, closer), stamp.start);
  if (whole !== null && whole.end > stamp.end && isSoundInBrackets(whole, stamp)) return whole;
  const stray = findStray(stamp);
  return stray === null ? stamp : { ...stamp, ...stray };
}
