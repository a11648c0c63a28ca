// Finds the day that a draft's date fields name. Several combinations of fields can each name a day, and the one
// that was touched last decides.

import type { Rules } from "../_rules/rules.ts";
import { dayInWeek, nthWeekday } from "../_rules/weeks.ts";
import { CLEARED, type Draft, INHERITED } from "../_state/draft.ts";
import { JULIAN_DAY_OF_1970 } from "../_state/moment.ts";
import { Field } from "../field.ts";

/** The reading of a draft that wins. */
export interface DateChoice {
  /** The field that finds the day: in the month, in the year, or on its own. */
  readonly by: Field;
  /** That field's value. */
  readonly value: number;
  /** The field that gave the year. */
  readonly yearFrom: Field | undefined;
  readonly year: number;
  /** It may lie outside 0 to 11. */
  readonly month: number;
  readonly weekday: number;
  /** A day on the side of the Gregorian change that is meant, should a date occur on both. */
  readonly near: number;
}

const WEEKDAY_FIELDS = [Field.DAY_OF_WEEK, Field.DOW_LOCAL];
const YEAR_FIELDS = [Field.ERA, Field.YEAR, Field.EXTENDED_YEAR];
const MONTH_FIELDS = [Field.MONTH, Field.ORDINAL_MONTH];
const WEEK_FIELDS = [Field.WEEK_OF_YEAR, Field.WEEK_OF_MONTH, Field.DAY_OF_WEEK_IN_MONTH];
/** In the order that breaks a tie. */
const DAY_FINDERS = [Field.DAY_OF_MONTH, ...WEEK_FIELDS, Field.DAY_OF_YEAR];
const DATE_FIELDS = [...YEAR_FIELDS, Field.YEAR_WOY, ...MONTH_FIELDS, ...DAY_FINDERS, ...WEEKDAY_FIELDS];

export function chooseDate(rules: Rules, draft: Draft): DateChoice {
  const by = chooseFinder(draft);
  const yearFrom = chooseYearField(draft, by);
  const year = readYear(rules, draft, yearFrom, by);
  // In the first year of an era, a cleared month and day stand for the era's first day.
  const start = rules.eras.start(readEra(rules, draft));
  const isFirstYear = start?.year === year;
  const monthFrom = draft.rank(Field.ORDINAL_MONTH) > draft.rank(Field.MONTH) ? Field.ORDINAL_MONTH : Field.MONTH;
  const month = draft.get(monthFrom, isFirstYear ? start.month - 1 : 0);
  const firstDay = isFirstYear && month === start.month - 1 ? start.day : 1;
  const weekday = draft.rank(Field.DOW_LOCAL) > draft.rank(Field.DAY_OF_WEEK)
    ? rules.week.firstDayOfWeek + draft.get(Field.DOW_LOCAL) - 1
    : draft.get(Field.DAY_OF_WEEK, rules.week.firstDayOfWeek);
  const value = draft.get(by, by === Field.DAY_OF_MONTH ? firstDay : by === Field.DAY_OF_WEEK_IN_MONTH ? 1 : 0);
  return { by, value, yearFrom, year, month, weekday, near: draft.base?.day ?? Infinity };
}

export function findDay({ days, week }: Rules, { by, value, year, month, weekday, near }: DateChoice): number {
  switch (by) {
    case Field.JULIAN_DAY:
      return value - JULIAN_DAY_OF_1970;
    case Field.DAY_OF_YEAR:
      return days.year(year, near).start + value - 1;
    case Field.WEEK_OF_YEAR:
      return dayInWeek(week, days.year(year, near), value, weekday);
    case Field.WEEK_OF_MONTH:
      return dayInWeek(week, days.month(year, month, near), value, weekday);
    case Field.DAY_OF_WEEK_IN_MONTH:
      return nthWeekday(days.month(year, month, near), weekday, value);
    default:
      return days.dayOf(year, month, value, near);
  }
}

/** The same day, but kept within the month or year that the fields name. */
export function findDayWithoutCarry(rules: Rules, choice: DateChoice): number {
  const { by, year, month, near } = choice;
  const day = findDay(rules, choice);
  if (by === Field.JULIAN_DAY || by === Field.WEEK_OF_YEAR) return day;
  const { start, end } = by === Field.DAY_OF_YEAR ? rules.days.year(year, near) : rules.days.month(year, month, near);
  return Math.min(Math.max(day, start), end - 1);
}

function chooseFinder(draft: Draft): Field {
  if (draft.outranks(Field.JULIAN_DAY, DATE_FIELDS)) return Field.JULIAN_DAY;
  const weekdayRank = draft.topRank(WEEKDAY_FIELDS);
  let best: Field | undefined;
  let bestRank = CLEARED;
  for (const field of DAY_FINDERS) {
    const rank = combinationRank(draft, field, weekdayRank);
    if (rank <= bestRank) continue;
    best = field;
    bestRank = rank;
  }
  // A week's year, set last, asks for the same week of that year. A year set later still takes that back.
  if (best === Field.DAY_OF_MONTH) bestRank = Math.max(bestRank, draft.rank(Field.YEAR));
  if (draft.rank(Field.YEAR_WOY) > bestRank) return Field.WEEK_OF_YEAR;
  if (best !== undefined) return best;
  // No combination is whole, so the missing half of one takes its default.
  const partRank = draft.topRank(WEEK_FIELDS);
  if (partRank > weekdayRank) return WEEK_FIELDS.find((field) => draft.rank(field) === partRank)!;
  return weekdayRank === CLEARED ? Field.DAY_OF_MONTH : Field.DAY_OF_WEEK_IN_MONTH;
}

/** When a way of naming the day was last touched, or `CLEARED` if a part of it is missing. */
function combinationRank(draft: Draft, finder: Field, weekdayRank: number): number {
  const rank = draft.rank(finder);
  if (rank === CLEARED || finder === Field.DAY_OF_YEAR) return rank;
  if (finder !== Field.DAY_OF_MONTH) return weekdayRank === CLEARED ? CLEARED : Math.max(rank, weekdayRank);
  // Setting the year renews a day of the month that was set, unless a week of the month has replaced it since.
  return rank > draft.rank(Field.WEEK_OF_MONTH) ? Math.max(rank, draft.rank(Field.YEAR)) : rank;
}

function chooseYearField(draft: Draft, by: Field): Field | undefined {
  const yearRank = Math.max(draft.rank(Field.YEAR), draft.isGiven(Field.ERA) ? draft.rank(Field.ERA) : CLEARED);
  const extendedRank = draft.rank(Field.EXTENDED_YEAR);
  const topRank = Math.max(yearRank, extendedRank);
  const weekYearRank = draft.rank(Field.YEAR_WOY);
  if (weekYearRank > topRank || (by === Field.WEEK_OF_YEAR && weekYearRank === INHERITED && topRank === INHERITED)) {
    return Field.YEAR_WOY;
  }
  return topRank === CLEARED ? undefined : yearRank > extendedRank ? Field.YEAR : Field.EXTENDED_YEAR;
}

function readYear(rules: Rules, draft: Draft, from: Field | undefined, by: Field): number {
  // With no year at all ICU counts weeks in year 0, and everything else in 1970.
  if (from === undefined) return by === Field.WEEK_OF_YEAR ? 0 : 1970;
  if (from !== Field.YEAR) return draft.get(from);
  return rules.eras.extendedYear(readEra(rules, draft), draft.get(Field.YEAR, rules.eras.defaultYear));
}

/** An era that does not exist has no length to carry over, so it is refused even when lenient. */
export function readEra({ eras }: Rules, draft: Draft): number {
  const era = draft.get(Field.ERA, eras.defaultEra);
  if (era >= 0 && era <= eras.last) return era;
  throw new RangeError(`Cannot work out the time: ERA must be 0 to ${eras.last}, got ${era}`);
}
