// Adding to a field, and counting how much can be added. Sums are epoch milliseconds, whose range is not checked.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
import { fieldName } from "../_arguments/checks.ts";
import { moveWallClock, onDay } from "../_resolve/wall_clock.ts";
import { firstWeekStart } from "../_rules/weeks.ts";
import type { Moment } from "../_state/moment.ts";
import { Field } from "../field.ts";

const MEAN_YEAR_MILLIS = 365.2425 * MILLIS_PER_DAY;

export function add(moment: Moment, field: Field, amount: number): number {
  const { year, month, rules } = moment;
  switch (field) {
    case Field.MONTH:
    case Field.ORDINAL_MONTH:
      return inMonth(moment, year, month + amount);
    case Field.YEAR:
    case Field.EXTENDED_YEAR:
      return inMonth(moment, year + amount, month);
    case Field.YEAR_WOY:
      return inWeekYear(moment, moment.weekYear + amount);
    case Field.ERA:
      return inEra(moment, Math.min(Math.max(moment.era + amount, 0), rules.eras.last));
    default: {
      const unit = unitMillis(field, "add to");
      // Hours and less are elapsed time. Longer units keep the wall clock through a change of offset.
      return unit <= MILLIS_PER_HOUR ? moment.epochMillis + amount * unit : moveWallClock(moment, amount * unit);
    }
  }
}

/** The usual length of one step of a field. `verb` completes the refusal of a field that has none. */
export function unitMillis(field: Field, verb: string): number {
  switch (field) {
    case Field.DAY_OF_MONTH:
    case Field.DAY_OF_YEAR:
    case Field.DAY_OF_WEEK:
    case Field.DOW_LOCAL:
    case Field.JULIAN_DAY:
      return MILLIS_PER_DAY;
    case Field.WEEK_OF_YEAR:
    case Field.WEEK_OF_MONTH:
    case Field.DAY_OF_WEEK_IN_MONTH:
      return 7 * MILLIS_PER_DAY;
    case Field.AM_PM:
      return MILLIS_PER_DAY / 2;
    case Field.HOUR:
    case Field.HOUR_OF_DAY:
      return MILLIS_PER_HOUR;
    case Field.MINUTE:
      return MILLIS_PER_MINUTE;
    case Field.SECOND:
      return MILLIS_PER_SECOND;
    case Field.MILLISECOND:
    case Field.MILLISECONDS_IN_DAY:
      return 1;
    case Field.MONTH:
    case Field.ORDINAL_MONTH:
      return MEAN_YEAR_MILLIS / 12;
    case Field.YEAR:
    case Field.YEAR_WOY:
    case Field.EXTENDED_YEAR:
      return MEAN_YEAR_MILLIS;
    default:
      throw new RangeError(`Cannot ${verb} ${fieldName(field)}: the field must be a unit of time`);
  }
}

/** The same day and wall time in another month, or that month's last day if it is shorter. */
export function inMonth(moment: Moment, year: number, month: number, allowSkipped = true): number {
  return onDay(moment, moment.rules.days.dayWithinMonth(year, month, moment.dayOfMonth, moment.day), allowSkipped);
}

/** The same year number, month and day in another era. */
export function inEra(moment: Moment, era: number, allowSkipped = true): number {
  return inMonth(moment, moment.rules.eras.extendedYear(era, moment.get(Field.YEAR)), moment.month, allowSkipped);
}

/** The same week number and weekday in another year. A week 53 that is not there runs on into the next year. */
export function inWeekYear(moment: Moment, year: number, allowSkipped = true): number {
  const { days, week } = moment.rules;
  const shift = firstWeekStart(week, days.year(year, moment.day)) - firstWeekStart(week, moment.weekYearSpan);
  return onDay(moment, moment.day + shift, allowSkipped);
}

/** The most steps of a field that can be added at once without passing the target, and the instant that they reach. */
export function difference(from: Moment, targetMillis: number, field: Field): { steps: number; epochMillis: number } {
  const distance = targetMillis - from.epochMillis;
  const direction = Math.sign(distance);
  // Steps differ from their usual length by little, so this is off by a few at most.
  let count = Math.floor(Math.abs(distance) / unitMillis(field, "count"));
  if (!Number.isSafeInteger(count + 1)) {
    throw new RangeError(`Cannot count ${fieldName(field)}: the difference must be below 2^53, got ${distance}`);
  }
  const reach = (count: number): number => count === 0 ? from.epochMillis : add(from, field, count * direction);
  const passes = (count: number): boolean => (reach(count) - targetMillis) * direction > 0;
  while (direction !== 0 && !passes(count + 1)) count++;
  while (passes(count)) count--;
  return { steps: count * direction + 0, epochMillis: reach(count) };
}
