// Keeps a stamp in a line from being read in part.
//
// A piece that is doubtful by itself belongs to the stamp when something that plainly does stands beyond it: an offset,
// UTC, AM or PM, a missing year, or the bracket that closes what the stamp opened. It is then read, or the stamp refused.

import { readMeridiem } from "../grammar/clock.ts";
import {
  countDigits,
  countLetters,
  endsToken,
  isAlphanumeric,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipBlanks,
  SPACE,
  textAt,
} from "../grammar/cursor.ts";
import { ABSENT, type Problem } from "../grammar/parts.ts";
import { hasZone, type Stamp } from "../stamp.ts";
import { isLikelyYear } from "./date.ts";
import { isBeforePlainZone, isTag } from "./zone.ts";

const OPENERS = "[(<\"'", CLOSERS = "])>\"'";

/** How far past a stamp its closing bracket is looked for, in bytes. */
const MAX_REST = 40;

/** A longer number is more likely a count from 1970, with an offset of its own. */
const MAX_STRAY_DIGITS = 9;

/** Whether a zone, or the year that the stamp lacks, plainly follows what ends at `at`. */
export function isBeforePlainPart(at: number, stamp: Stamp): boolean {
  if (isBeforePlainZone(at)) return true;
  const start = skipBlanks(at);
  // After a stamp of syslog's, two numbers may be a host and a count.
  const mayBeYear = stamp.year === ABSENT && (stamp.weekday !== ABSENT || skipBlanks(stamp.end) === stamp.end);
  return mayBeYear && countDigits(start) === 4 && isLikelyYear(numberAt(start, 4)) && endsToken(start + 4);
}

/** Where the bracket or quote that opens right before a stamp closes, if there is more before that. Or NONE. */
export function closerAfterRest({ start, end }: Stamp): number {
  if (!isOneOf(start - 1, OPENERS)) return NONE;
  const closer = CLOSERS.charCodeAt(OPENERS.indexOf(String.fromCharCode(peek(start - 1))));
  for (let at = end; at < end + MAX_REST && peek(at) !== NONE; at++) {
    if (peek(at) === closer) return at > end ? at : NONE;
  }
  return NONE;
}

/** Whether all that a pair of brackets holds is a timestamp, and not one followed by a level, a tag or an id. */
export function isSoundInBrackets({ problem, clock, zone, year }: Stamp, shorter: Stamp): boolean {
  if (problem !== null || clock === null || (year !== shorter.year && !isLikelyYear(year))) return false;
  if (zone === null || zone.offsetMillis === ABSENT) return zone === null || !isTag(zone.name);
  return Math.abs(zone.offsetMillis) <= 14 * 3_600_000 && zone.offsetMillis % 900_000 === 0;
}

/** What was left unread between the time and a part that plainly belongs to it, as the `;12` of `06:07:08;12 +0200`. */
export function findStray(stamp: Stamp): { end: number; problem: Problem } | null {
  const { clock, end: at } = stamp;
  if (clock === null || clock.end !== at || hasZone(stamp) || isOneOf(at, '"]|\t')) return null;
  const isApart = peek(at) === SPACE;
  const start = isAlphanumeric(peek(at)) ? at : at + 1;
  const digits = countDigits(start);
  const letters = isApart ? 0 : countLetters(start + digits);
  const end = start + digits + letters;
  if ((digits === 0 && start > at) || digits > MAX_STRAY_DIGITS || letters > 3) return null;
  const meridiem = isApart ? null : readMeridiem(end);
  if (!isBeforePlainPart(end, stamp) && !(meridiem !== null && endsToken(meridiem.end))) return null;
  const reason = `${JSON.stringify(textAt(isApart ? start : at, end))} after the time is not understood; set pattern`;
  return { end, problem: { code: "invalid", reason } };
}
