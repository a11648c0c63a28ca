// Looks for a pattern in a text, decides which of its matches is a timestamp, and makes a stamp of its values.

import { type Civil, civilFromEpochDay, dayOfWeek, epochDayFromCivil } from "../../_core/civil.ts";
import { addFraction, applyMeridiem } from "../grammar/clock.ts";
import { toCount } from "../grammar/count.ts";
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
import { ABSENT, type ClockPart, clockPart, datePart, type Problem, widenYear, zonePart } from "../grammar/parts.ts";
import { complete } from "../judgement/clock_tail.ts";
import { isLikelyYear } from "../judgement/date.ts";
import { isAmountLike } from "../judgement/offset.ts";
import { takeZone } from "../judgement/zone.ts";
import { englishLocale } from "../locale.ts";
import { dateExists, firstMonday } from "../settle_date.ts";
import { emptyStamp, type Stamp } from "../stamp.ts";
import { DATE_VALUES } from "./codes.ts";
import { FIELDS, type Pattern } from "./compile.ts";
import { type Match, matchPattern, mayStartAt } from "./match.ts";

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

/** The place of each value, in the order of FIELDS. */
const YEAR = 0, SHORT_YEAR = 1, CENTURY = 2, WEEK_YEAR = 3, SHORT_WEEK_YEAR = 4, QUARTER = 5, MONTH = 6, ISO_WEEK = 7;
const SUNDAY_WEEK = 8, MONDAY_WEEK = 9, DAY = 10, DAY_OF_YEAR = 11, WEEKDAY = 12, HOUR = 13, HOUR_OF_12 = 14;
const MINUTE = 15, SECOND = 16, COUNT = 17, TICKS = 18, HALF = 19;

function toStamp(match: Match, pattern: Pattern, isWholeText: boolean): Stamp {
  const { start, end, values } = match;
  const stamp = emptyStamp(start, isWholeText);
  stamp.end = end;
  // A count names the instant by itself.
  const count = has(values[COUNT]) ? toCount(start, end, "count", values[COUNT], values[TICKS] || 0) : null;
  const date = count?.date ?? dateOf(values);
  stamp.date = datePart(start, end, "pattern", 0, date.year, date.month, date.day);
  stamp.year = date.year;
  stamp.clock = count?.clock ?? clockOf(match);
  stamp.zone = count ? zonePart(end, end, 0) : match.zone;
  if (count !== null) return stamp;
  if (values[WEEKDAY] <= 6) stamp.weekday = values[WEEKDAY] | 0;
  stamp.problem = stamp.clock?.problem ?? match.zone?.problem ?? contradiction(date, values, pattern);
  return stamp;
}

function has(value: number): boolean {
  return !Number.isNaN(value);
}

function yearOf(whole: number, short: number, century: number): number {
  if (has(whole)) return whole | 0;
  return !has(short) ? ABSENT : (has(century) ? century * 100 + short : widenYear(short)) | 0;
}

function dateOf(values: readonly number[]): Civil {
  const year = yearOf(values[YEAR], values[SHORT_YEAR], values[CENTURY]);
  const weekYear = yearOf(values[WEEK_YEAR], values[SHORT_WEEK_YEAR], NaN);
  const isByWeek = weekYear !== ABSENT && has(values[ISO_WEEK]);
  if (has(values[MONTH]) && has(values[DAY]) && (year !== ABSENT || !isByWeek)) {
    return { year, month: values[MONTH] | 0, day: values[DAY] | 0 };
  }
  if (year !== ABSENT && has(values[DAY_OF_YEAR])) {
    return civilFromEpochDay(epochDayFromCivil(year, 1, values[DAY_OF_YEAR]));
  }
  if (isByWeek) {
    return civilFromEpochDay(firstMonday(weekYear) + (values[ISO_WEEK] - 1) * 7 + daysInto(values[WEEKDAY], 1));
  }
  if (has(values[SUNDAY_WEEK])) return dayOfNumberedWeek(year, values[SUNDAY_WEEK], values[WEEKDAY], 0);
  if (has(values[MONDAY_WEEK])) return dayOfNumberedWeek(year, values[MONDAY_WEEK], values[WEEKDAY], 1);
  return {
    year,
    month: (has(values[MONTH]) ? values[MONTH] : has(values[QUARTER]) ? values[QUARTER] * 3 - 2 : 1) | 0,
    day: 1,
  };
}

/** How far a weekday lies into a week that starts on `firstDay`. With no weekday, the week's start is meant. */
function daysInto(weekday: number, firstDay: number): number {
  return has(weekday) ? (weekday - firstDay + 7) % 7 : 0;
}

/** Week 1 starts on the year's first `firstDay`, and week 0 is what comes before. */
function dayOfNumberedWeek(year: number, week: number, weekday: number, firstDay: number): Civil {
  const newYear = epochDayFromCivil(year, 1, 1);
  const epochDay = newYear + (firstDay - dayOfWeek(newYear) + 7) % 7 + (week - 1) * 7 + daysInto(weekday, firstDay);
  return civilFromEpochDay(has(weekday) ? epochDay : Math.max(epochDay, newYear));
}

function clockOf({ values, clockStart, clockEnd }: Match): ClockPart | null {
  if (clockStart === NONE) return null;
  const hour = has(values[HOUR]) ? values[HOUR] : values[HOUR_OF_12];
  const shape = has(values[SECOND]) ? "H:M:S" : has(values[MINUTE]) ? "H:M" : "H";
  const clock = clockPart(clockStart, clockEnd, shape, hour | 0, values[MINUTE] | 0, values[SECOND] | 0);
  clock.ticks = values[TICKS] | 0;
  if (has(values[HALF])) applyMeridiem(clock, { isPm: values[HALF] === 1 });
  return clock;
}

/** The first value that the date does not have: day 366 of a common year, or a week that another field belies. */
function contradiction(date: Civil, values: readonly number[], { checkedFields }: Pattern): Problem | null {
  if (values[WEEKDAY] > 6) return { code: "invalid", reason: `there is no weekday ${values[WEEKDAY]}` };
  if (date.year === ABSENT || !dateExists(date.year, date.month, date.day)) return null;
  // A day past the year's end changes the year too, but the day is the cause, and it is checked first.
  const wrong = checkedFields.find((field) => DATE_VALUES[FIELDS[field]](date) !== values[field]);
  if (wrong === undefined) return null;
  return { code: "invalid", reason: `no day has ${values[wrong]} for %${FIELDS[wrong]} and fits the rest of the date` };
}
