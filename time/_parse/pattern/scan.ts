// Looks for a pattern in a text, and decides which of its matches is a timestamp.

import { addFraction } from "../grammar/clock.ts";
import {
  COLON,
  countDigits,
  DASH,
  DOT,
  isAlphanumeric,
  isBeforeDigit,
  isDigit,
  isWithinWord,
  NONE,
  numberAt,
  peek,
  SLASH,
  SPACE,
  textLocale,
} from "../grammar/cursor.ts";
import { ABSENT, type ClockPart } from "../grammar/parts.ts";
import { complete } from "../judgement/clock_tail.ts";
import { isLikelyYear } from "../judgement/date.ts";
import { isAmountLike } from "../judgement/offset.ts";
import { takeZone } from "../judgement/zone.ts";
import { englishLocale } from "../locale.ts";
import { dateExists } from "../settle_date.ts";
import type { Stamp } from "../stamp.ts";
import type { Pattern } from "./compile.ts";
import { type Match, matchPattern, mayStartAt } from "./match.ts";
import { toStamp } from "./to_stamp.ts";

/** Reads all of the text, which starts at `start`. */
export function parseByPattern(pattern: Pattern, start: number): Stamp | null {
  return choose(matchPattern(pattern, textLocale() ?? englishLocale(), start, isTextEnd), pattern, true);
}

/** The first timestamp that starts from `start` to `end`. */
export function findByPattern(pattern: Pattern, start: number, end: number): Stamp | null {
  for (let at = start; at < end; at++) {
    const stamp = readByPattern(pattern, at);
    if (stamp !== null) return stamp;
  }
  return null;
}

/** The timestamp that starts at `at` in a line, if one does. */
export function readByPattern(pattern: Pattern, at: number): Stamp | null {
  if (!mayStartAt(pattern, at) || isWithinWord(at)) return null;
  const stamp = choose(matchPattern(pattern, textLocale() ?? englishLocale(), at, isWordEnd), pattern, false);
  if (stamp === null || isOtherNumber(stamp, pattern)) return null;
  if (stamp.clock?.end === stamp.end && stamp.zone === null) addWhatFollows(stamp, stamp.clock, pattern);
  else if (pattern.steps.at(-1)!.code === "s") addFractionOfCount(stamp, stamp.clock!);
  return stamp;
}

function isTextEnd(at: number): boolean {
  return peek(at) === NONE;
}

function isWordEnd(at: number): boolean {
  return !isWithinWord(at);
}

function choose(matches: readonly Match[], pattern: Pattern, isWholeText: boolean): Stamp | null {
  if (matches.length <= 1) return matches.length === 0 ? null : toStamp(matches[0], pattern, isWholeText);
  const end = matches.reduce((most, match) => Math.max(most, match.end), 0);
  const readings = matches.filter((match) => match.end === end)
    .map((match) => ({
      key: `${match.values} ${match.zone?.offsetMillis}`,
      stamp: toStamp(match, pattern, isWholeText),
    }));
  const sound = readings.filter(({ stamp }) =>
    !stamp.problem && dateExists(stamp.year, stamp.date.month, stamp.date.day)
  );
  const { key, stamp } = sound[0] ?? readings[0];
  if (sound.some((other) => other.key !== key)) {
    stamp.problem = { code: "ambiguous", reason: "its digits run together, and fit the pattern in more than one way" };
  }
  return stamp;
}

/** Whether a match in a line is far from any date, or is a piece of a longer number such as `10.11.12.13`. */
function isOtherNumber({ start, end, year, date, clock }: Stamp, { steps }: Pattern): boolean {
  // The dash in `app-2024-03-05` or `INFO -2024-03-05` is no sign.
  const isSigned = steps[0].kind === "number" && peek(start) === DASH;
  if (isSigned && (isAlphanumeric(peek(start - 1)) || (peek(start - 1) === SPACE && isLikelyYear(0 - year)))) {
    return true;
  }
  if (date.month > 31 || date.day > 39 || (year !== ABSENT && Math.abs(year) > 10_000)) return true;
  if (!isDigit(peek(start))) return false;
  const mark = peek(start + countDigits(start));
  const isMark = mark === DOT || mark === DASH || mark === SLASH;
  return isMark &&
    ((peek(start - 1) === mark && isDigit(peek(start - 2))) || (clock === null && isBeforeDigit(end, mark)));
}

/** A pattern that ends with the time does not cut off the seconds, fraction, PM or zone that the line goes on with. */
function addWhatFollows(stamp: Stamp, clock: ClockPart, { steps }: Pattern): void {
  const last = steps[steps.length - 1];
  if (last.code === "M" && clock.shape === "H:M" && peek(clock.end) === COLON && countDigits(clock.end + 1) === 2) {
    clock.second = numberAt(clock.end + 1, 2);
    clock.shape = "H:M:S";
    clock.end += 3;
  }
  if (!clock.hasMeridiem) complete(clock, stamp, last.kind !== "fraction" && clock.shape === "H:M:S");
  stamp.end = clock.end;
  const zone = takeZone(clock.end, stamp);
  // The pattern has said that there is no zone, which settles what is in doubt.
  if (zone !== null && !zone.mayBeWord && !isAmountLike(zone)) {
    stamp.zone = zone;
    stamp.end = zone.end;
  }
  stamp.problem ??= clock.problem ?? stamp.zone?.problem ?? null;
}

/** Before 1970, programs disagree on which way a fraction counts, so the pattern has to say that there is one. */
function addFractionOfCount(stamp: Stamp, clock: ClockPart): void {
  if (stamp.year < 1970 || !isBeforeDigit(stamp.end, DOT)) return;
  addFraction(clock, countDigits(stamp.end + 1));
  stamp.end = clock.end;
}
