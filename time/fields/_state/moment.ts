import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
import { zoneDaylight, zoneOffset } from "../../time_zone.ts";
import type { Span } from "../_rules/day_line.ts";
import type { Rules } from "../_rules/rules.ts";
import { placeInWeek, weekAnchor, weekdayOf, weekNumber } from "../_rules/weeks.ts";
import { Field } from "../field.ts";

export const JULIAN_DAY_OF_1970 = 2_440_588;

/** An instant as a calendar's rules show it. It holds the date and wall time, and works out other fields when asked. */
export class Moment {
  rules!: Rules;
  epochMillis = NaN;
  offsetMillis = 0;
  /** The local date, as a day of the `DayLine`. */
  day = 0;
  millisInDay = 0;
  /** The extended year. */
  year = 0;
  month = 0;
  dayOfMonth = 0;

  /** Points this moment at an instant. Nothing else writes to it. */
  show(rules: Rules, epochMillis: number): this {
    const offsetMillis = zoneOffset(rules.zone, epochMillis);
    const day = Math.floor((epochMillis + offsetMillis) / MILLIS_PER_DAY) | 0;
    const date = rules.days.dateOf(day);
    this.rules = rules;
    this.epochMillis = epochMillis;
    this.offsetMillis = offsetMillis;
    this.day = day;
    this.millisInDay = epochMillis + offsetMillis - day * MILLIS_PER_DAY | 0;
    this.year = date.year;
    this.month = date.month - 1;
    this.dayOfMonth = date.day;
    return this;
  }

  get era(): number {
    return this.rules.eras.eraOf(this.year, this.month + 1, this.dayOfMonth);
  }

  get monthSpan(): Span {
    return this.rules.days.month(this.year, this.month, this.day);
  }

  get yearSpan(): Span {
    return this.rules.days.year(this.year, this.day);
  }

  /** The extended year that the week belongs to. */
  get weekYear(): number {
    return this.rules.days.dateOf(weekAnchor(this.rules.week, this.day)).year;
  }

  get weekYearSpan(): Span {
    return this.rules.days.year(this.weekYear, weekAnchor(this.rules.week, this.day));
  }

  get(field: Field): number {
    // The three fields that most callers want are kept apart, so that this much can be inlined.
    if (field === Field.YEAR) return this.rules.eras.yearOfEra(this.era, this.year);
    if (field === Field.MONTH) return this.month;
    return field === Field.DAY_OF_MONTH ? this.dayOfMonth : this.#derive(field);
  }

  #derive(field: Exclude<Field, typeof Field.YEAR | typeof Field.MONTH | typeof Field.DAY_OF_MONTH>): number {
    const { day, millisInDay, rules: { week, zone } } = this;
    switch (field) {
      case Field.HOUR_OF_DAY:
        return millisInDay / MILLIS_PER_HOUR | 0;
      case Field.MINUTE:
        return (millisInDay / MILLIS_PER_MINUTE | 0) % 60;
      case Field.SECOND:
        return (millisInDay / MILLIS_PER_SECOND | 0) % 60;
      case Field.MILLISECOND:
        return millisInDay % MILLIS_PER_SECOND;
      case Field.HOUR:
        return (millisInDay / MILLIS_PER_HOUR | 0) % 12;
      case Field.AM_PM:
        return millisInDay < MILLIS_PER_DAY / 2 ? 0 : 1;
      case Field.MILLISECONDS_IN_DAY:
        return millisInDay;
      case Field.ERA:
        return this.era;
      case Field.EXTENDED_YEAR:
        return this.year;
      case Field.ORDINAL_MONTH:
        return this.month;
      case Field.IS_LEAP_MONTH:
        return 0;
      case Field.DAY_OF_WEEK:
        return weekdayOf(day);
      case Field.DOW_LOCAL:
        return placeInWeek(week, weekdayOf(day)) + 1;
      case Field.DAY_OF_YEAR:
        return day - this.yearSpan.start + 1;
      case Field.DAY_OF_WEEK_IN_MONTH:
        return Math.floor((day - this.monthSpan.start) / 7) + 1;
      case Field.WEEK_OF_MONTH:
        return weekNumber(week, this.monthSpan, day);
      case Field.WEEK_OF_YEAR:
        return weekNumber(week, this.weekYearSpan, day);
      case Field.YEAR_WOY:
        return this.weekYear;
      case Field.JULIAN_DAY:
        return day + JULIAN_DAY_OF_1970;
      case Field.ZONE_OFFSET:
        return this.offsetMillis - zoneDaylight(zone, this.epochMillis);
      case Field.DST_OFFSET:
        return zoneDaylight(zone, this.epochMillis);
    }
  }
}
