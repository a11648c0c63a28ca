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
  isLetter,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipBlanks,
  skipOptional,
  skipText,
  SPACE,
  textAt,
} from "../grammar/cursor.ts";
import { ABSENT, type Problem } from "../grammar/parts.ts";
import { hasZone, type Stamp } from "../stamp.ts";
import { isLikelyYear } from "./date.ts";
import { isAmountLike } from "./offset.ts";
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
  if (isAmountLike(zone) && peek(zone.start - 1) !== SPACE) return false;
  return Math.abs(zone.offsetMillis) <= 14 * 3_600_000 && zone.offsetMillis % 900_000 === 0;
}

/** Text that belongs to a stamp and was not understood. */
export interface Stray {
  readonly end: number;
  readonly problem: Problem;
}

export function findStray(stamp: Stamp): Stray | null {
  const { clock, end: at } = stamp;
  if (hasZone(stamp)) return null;
  const end = clock === null ? skipOddClock(at) : clock.end === at ? skipToPlainPart(at, stamp) : NONE;
  if (end === NONE) return null;
  const text = JSON.stringify(textAt(skipBlanks(at), end));
  return {
    end,
    problem: { code: "invalid", reason: `${text} seems to be part of it, and is not understood; set pattern` },
  };
}

/** Skips what is between a time and a part that plainly belongs to it, as the `;12` of `06:07:08;12 +0200`. */
function skipToPlainPart(at: number, stamp: Stamp): number {
  if (isOneOf(at, '"]|\t')) return NONE;
  const isApart = peek(at) === SPACE;
  if (isApart && isLetter(peek(at + 1))) return NONE;
  const start = isAlphanumeric(peek(at)) ? at : isApart ? skipOptional(at + 1, "(") : at + 1;
  const digits = countDigits(start);
  const letters = isApart ? 0 : countLetters(start + digits);
  if ((digits === 0 && start > at) || digits > MAX_STRAY_DIGITS || letters > 3) return NONE;
  const end = isOneOf(start - 1, "(") ? skipText(start + digits + letters, ")") : start + digits + letters;
  const meridiem = isApart ? null : readMeridiem(end);
  return isBeforePlainPart(end, stamp) || (meridiem !== null && endsToken(meridiem.end)) ? end : NONE;
}

/** Skips three fields after a date that start as a time does, such as `06:07.08` or `06: 7: 8`. */
function skipOddClock(at: number): number {
  const start = skipBlanks(at);
  if (countDigits(start) !== 2) return NONE;
  const minuteStart = skipOptional(skipText(start + 2, ":"), " ");
  const minuteEnd = minuteStart + countDigits(minuteStart);
  if (minuteEnd !== start + 5 || !isOneOf(minuteEnd, ":.")) return NONE;
  const secondStart = skipOptional(minuteEnd + 1, " ");
  const end = secondStart + countDigits(secondStart);
  return end === start + 8 && end > secondStart && numberAt(start, 2) < 24 && !isOneOf(end, ":") && endsToken(end)
    ? end
    : NONE;
}
