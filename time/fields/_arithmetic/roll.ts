// Rolling a field: it wraps around within the next larger one, which stays as it is. Results are epoch milliseconds,
// not yet checked against the range.

import { floorMod, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { instantOfWall, onDay } from "../_resolve/wall_clock.ts";
import type { Span } from "../_rules/day_line.ts";
import { weekAnchor, weekdayCount, weekdayOf, weekNumber, weeksInMonth, weekStart } from "../_rules/weeks.ts";
import type { Moment } from "../_state/moment.ts";
import { Field } from "../field.ts";
import type { WeekData } from "../week_data.ts";
import { add, inEra, inMonth, unitMillis } from "./add.ts";
import { limitsOf } from "./limits.ts";

export function roll(moment: Moment, field: Field, amount: number): number {
  const { rules, day } = moment;
  const { lenient, week } = rules;
  /** How far the field moves when it wraps among `count` values from `first`. */
  const steps = (first: number, count: number): number => {
    const value = moment.get(field);
    return wrap(value, amount, first, count) - value;
  };
  switch (field) {
    case Field.ERA:
      return inEra(moment, moment.era + steps(0, rules.eras.last + 1), lenient);
    case Field.YEAR:
      return inMonth(moment, rollYear(moment, amount), moment.month, lenient);
    case Field.MONTH:
    case Field.ORDINAL_MONTH:
      return inMonth(moment, moment.year, moment.month + steps(0, 12), lenient);
    case Field.WEEK_OF_YEAR:
      return onDay(moment, day + 7 * weeksRolled(moment, amount), lenient);
    case Field.WEEK_OF_MONTH: {
      const month = moment.monthSpan;
      const target = day + 7 * steps(1, Math.max(weeksInMonth(week, month), 1));
      return onDay(moment, Math.min(Math.max(target, month.start), month.end - 1), lenient);
    }
    case Field.DAY_OF_WEEK_IN_MONTH:
      return onDay(moment, day + 7 * steps(1, weekdayCount(moment.monthSpan, weekdayOf(day))), lenient);
    case Field.DAY_OF_MONTH:
      return rollDay(moment, moment.monthSpan, amount);
    case Field.DAY_OF_YEAR:
      return rollDay(moment, moment.yearSpan, amount);
    case Field.DAY_OF_WEEK:
    case Field.DOW_LOCAL:
      return rollDay(moment, { start: weekStart(week, day), end: weekStart(week, day) + 7 }, amount);
    case Field.YEAR_WOY:
    case Field.EXTENDED_YEAR:
    case Field.JULIAN_DAY:
      // Nothing larger holds these.
      return add(moment, field, amount);
    default: {
      const unit = unitMillis(field, "roll");
      const millis = unit * steps(0, limitsOf(rules, field).maximum + 1);
      if (field === Field.HOUR || field === Field.HOUR_OF_DAY) return moment.epochMillis + millis;
      return instantOfWall(rules, day * MILLIS_PER_DAY + moment.millisInDay + millis, lenient);
    }
  }
}

function wrap(value: number, amount: number, first: number, count: number): number {
  return first + floorMod(value - first + amount % count, count);
}

function rollDay(moment: Moment, { start, end }: Span, amount: number): number {
  return onDay(moment, wrap(moment.day, amount, start, end - start), moment.rules.lenient);
}

/** ICU wraps backwards only once. Rolling back further than that gives a week of the year before. */
function weeksRolled(moment: Moment, amount: number): number {
  const from = moment.get(Field.WEEK_OF_YEAR);
  const count = lastRolledWeek(moment.rules.week, moment.weekYearSpan);
  // Every year has a week 52, whatever the count below says.
  if (from + amount >= 1 && from + amount <= 52) return amount;
  const to = wrap(from, amount, 1, count);
  return (from + amount <= -count && to !== 1 ? to - count : to) - from;
}

/**
 * The week after which ICU wraps. That is the year's last when weeks start on Sunday. Otherwise ICU numbers it as if
 * weeks started as many days later again as they start after Sunday, and in some years is one off.
 */
function lastRolledWeek(week: WeekData, year: Span): number {
  const lastDay = year.end - 1;
  const inLastWeek = weekAnchor(week, lastDay) < year.end ? lastDay : lastDay - 7;
  return weekNumber({ ...week, firstDayOfWeek: 2 * week.firstDayOfWeek - 1 }, year, inLastWeek);
}

/** A positive amount goes forward in time. An era with an end wraps, and any other stops at its year 1. */
function rollYear(moment: Moment, amount: number): number {
  const { eras } = moment.rules;
  const { era } = moment;
  const length = eras.length(era);
  const reached = eras.yearOfEra(era, moment.year + amount);
  if (length === undefined) return eras.extendedYear(era, Math.max(reached, 1));
  // The first Japanese era also holds all the years before it, so it wraps only at its end.
  if (era === 0 && reached <= length) return moment.year + amount;
  return eras.extendedYear(era, wrap(moment.get(Field.YEAR), amount, 1, length));
}
