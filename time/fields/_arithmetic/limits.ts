// The values that a field can take: over all time, and in the month, year or era of one moment.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../../_core/civil.ts";
import { MAX_MILLIS } from "../_arguments/checks.ts";
import type { Rules } from "../_rules/rules.ts";
import { weekdayCount, weekdayOf, weeksInMonth, weeksInYear } from "../_rules/weeks.ts";
import type { Moment } from "../_state/moment.ts";
import { Field } from "../field.ts";

export interface Limits {
  readonly minimum: number;
  readonly greatestMinimum: number;
  readonly leastMaximum: number;
  readonly maximum: number;
}

const MAX_DAY = MAX_MILLIS / MILLIS_PER_DAY;
/** ICU's figure, which is wider than the range of times here. */
const MAX_JULIAN_DAY = 0x7f00_0000;

/** As in ICU, these take no account of the month and year that the Gregorian change shortens. */
export function limitsOf(rules: Rules, field: Field): Limits {
  switch (field) {
    case Field.ERA:
      return limits(0, rules.eras.last);
    case Field.YEAR: {
      const lengths = [0, rules.eras.last].map((era) => lastYearOfEra(rules, era));
      // Some Japanese eras ended in the year that they began.
      return limits(1, rules.eras.type === "japanese" ? 1 : Math.min(...lengths), Math.max(...lengths));
    }
    case Field.YEAR_WOY:
    case Field.EXTENDED_YEAR:
      return limits(...yearRange(rules));
    case Field.MONTH:
    case Field.ORDINAL_MONTH:
      return limits(0, 11);
    case Field.WEEK_OF_YEAR:
      return limits(1, 52, 53);
    case Field.WEEK_OF_MONTH: {
      const { minimalDaysInFirstWeek: days } = rules.week;
      // Week 1 starts up to 7 - days before a month of 31 days, which fills a sixth week if that is 5 or more.
      return { minimum: days === 1 ? 1 : 0, greatestMinimum: 1, leastMaximum: 4, maximum: days <= 2 ? 6 : 5 };
    }
    case Field.DAY_OF_MONTH:
      return limits(1, 28, 31);
    case Field.DAY_OF_YEAR:
      return limits(1, 365, 366);
    case Field.DAY_OF_WEEK:
    case Field.DOW_LOCAL:
      return limits(1, 7);
    case Field.DAY_OF_WEEK_IN_MONTH:
      return limits(-1, 4, 5);
    case Field.AM_PM:
    case Field.IS_LEAP_MONTH:
      return limits(0, 1);
    case Field.HOUR:
      return limits(0, 11);
    case Field.HOUR_OF_DAY:
      return limits(0, 23);
    case Field.MINUTE:
    case Field.SECOND:
      return limits(0, 59);
    case Field.MILLISECOND:
      return limits(0, 999);
    case Field.ZONE_OFFSET:
      return limits(-16 * MILLIS_PER_HOUR, 12 * MILLIS_PER_HOUR, 30 * MILLIS_PER_HOUR);
    case Field.DST_OFFSET:
      return limits(-MILLIS_PER_HOUR, 2 * MILLIS_PER_HOUR);
    case Field.JULIAN_DAY:
      return limits(-MAX_JULIAN_DAY, MAX_JULIAN_DAY);
    case Field.MILLISECONDS_IN_DAY:
      return limits(0, MILLIS_PER_DAY - 1);
  }
}

export function actualMinimum(moment: Moment, field: Field): number {
  // Only a Gregorian change can take away the first days of a month, or the first months of a year.
  if (field === Field.DAY_OF_MONTH) return moment.rules.days.dateOf(moment.monthSpan.start).day;
  if (field === Field.MONTH || field === Field.ORDINAL_MONTH) {
    return moment.rules.days.dateOf(moment.yearSpan.start).month - 1;
  }
  return limitsOf(moment.rules, field).minimum;
}

export function actualMaximum(moment: Moment, field: Field): number {
  const { rules } = moment;
  switch (field) {
    case Field.YEAR:
      return lastYearOfEra(rules, moment.era);
    case Field.MONTH:
    case Field.ORDINAL_MONTH:
      return rules.days.dateOf(moment.yearSpan.end - 1).month - 1;
    case Field.WEEK_OF_YEAR:
      return weeksInYear(rules.week, moment.weekYearSpan);
    case Field.WEEK_OF_MONTH:
      return weeksInMonth(rules.week, moment.monthSpan);
    case Field.DAY_OF_MONTH:
      return rules.days.dateOf(moment.monthSpan.end - 1).day;
    case Field.DAY_OF_YEAR:
      return moment.yearSpan.end - moment.yearSpan.start;
    case Field.DAY_OF_WEEK_IN_MONTH:
      return weekdayCount(moment.monthSpan, weekdayOf(moment.monthSpan.start));
    default:
      return limitsOf(rules, field).maximum;
  }
}

/** An era without an end stops where the range of times does. */
function lastYearOfEra(rules: Rules, era: number): number {
  return rules.eras.length(era) ?? rules.eras.yearOfEra(era, yearRange(rules)[era === rules.eras.last ? 1 : 0]);
}

/** The extended years that the range of times reaches into. */
function yearRange({ days }: Rules): [number, number] {
  return [days.dateOf(-MAX_DAY).year, days.dateOf(MAX_DAY).year];
}

function limits(minimum: number, leastMaximum: number, maximum = leastMaximum): Limits {
  return { minimum, greatestMinimum: minimum, leastMaximum, maximum };
}
