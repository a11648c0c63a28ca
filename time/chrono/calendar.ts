import { checkWhole } from "../../_common/numbers.ts";
import { dayOfWeek, MILLIS_PER_DAY } from "../_core/civil.ts";
import type { CalendarDate, DateTime } from "../calendar_date.ts";
import { Time } from "../time.ts";
import { type TimeOfDay, timeOfDayFromMillis } from "../time_of_day.ts";
import type { ZoneLike } from "../time_zone.ts";
import { clockMillis, FORMAT_OPTIONS, optionsOf, PARSE_OPTIONS, UNIT_OPTIONS } from "./_arguments/checks.ts";
import { notTime, timeFromWall, wallDayOf, wallMillisOf } from "./_arguments/wall_time.ts";
import { addDays, shift } from "./_arithmetic/add.ts";
import { endOf, FIND_END, FIND_START, startOf } from "./_arithmetic/bounds.ts";
import { difference } from "./_arithmetic/difference.ts";
import { weekOfYear } from "./_arithmetic/weeks.ts";
import { type CalendarSystem, systemFor } from "./_system/calendar_system.ts";
import { findDate } from "./_system/find_date.ts";
import { epochDayOfFields, MAKE_DATE, timeOfDate } from "./_system/find_time.ts";
import { formatDate } from "./_text/format_date.ts";
import { parseDate } from "./_text/parse_date.ts";
import type { CalendarRules } from "./calendar_rules.ts";
import type { CalendarUnit, CalendarUnitOptions } from "./calendar_unit.ts";
import type { DayOfWeek } from "./day_of_week.ts";
import type { CalendarFormatOptions, CalendarParseOptions } from "./text_options.ts";
import type { WeekRule } from "./week_rule.ts";

/** The fields that name a day. A {@linkcode CalendarDate} has them. */
export interface DateFields {
  /** The year within the era. */
  readonly year: number;
  /** The month, from 1. */
  readonly month: number;
  /** The day of the month, from 1. */
  readonly day: number;
  /** The era. 0 or none means the current one. */
  readonly era?: number;
}

/**
 * Turns times into dates and back. A calendar has no state, so one instance can serve a whole program.
 *
 * Months count from 1. Era 0, or none, is the current era. Without a `zone`, times are read as UTC. A date that does
 * not exist, or lies outside the calendar's range, throws `RangeError`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { type Calendar, Gregorian, Hebrew } from "@tanda/core/chrono";
 *
 * const hebrew: Calendar = new Hebrew();
 * const { year, month, day } = hebrew.toDate(Gregorian.generic.toTime(2018, 2, 28));
 * assertEquals([year, month, day], [5778, 6, 13]);
 * ```
 *
 * To add a calendar, extend this class and pass its {@linkcode CalendarRules} to `super`.
 */
export abstract class Calendar {
  /** The number that identifies this kind of calendar. */
  readonly id: number;
  /** The numbers of the calendar's eras, in ascending order. */
  readonly eras: readonly number[];
  readonly #system: CalendarSystem;

  /**
   * For subclasses.
   *
   * @throws {TypeError | RangeError} If the rules are incomplete or contradict each other.
   */
  constructor(rules: CalendarRules) {
    this.#system = systemFor(rules);
    this.id = rules.id;
    this.eras = Object.freeze(this.#system.eras.map(({ era }) => era).sort((a, b) => a - b));
  }

  /** The date at `time`. One call is cheaper than several of the single getters. */
  toDate(time: Time, zone?: ZoneLike): CalendarDate {
    // `instanceof` alone would make V8 allocate a time that the caller made just for this call.
    if (time?.constructor !== Time && !(time instanceof Time)) throw notTime(time);
    return findDate(this.#system, time.epochMillis, zone);
  }

  /** The date and the time of day at `time`, rounded down to a millisecond. */
  split(time: Time, zone?: ZoneLike): DateTime {
    const wallMillis = wallMillisOf(time, zone);
    return { date: findDate(this.#system, wallMillis, undefined), time: timeOfDayFromMillis(wallMillis) };
  }

  /** The time at which these fields are shown in UTC. No field rolls over. */
  toTime(
    year: number,
    month: number,
    day: number,
    hour?: number,
    minute?: number,
    second?: number,
    millisecond?: number,
    era?: number,
  ): Time;
  /** The start of a date, or the time of a date and time as {@linkcode split} gives them. */
  toTime(date: DateFields | DateTime, zone?: ZoneLike): Time;
  /** A time on a date. In a zone's fold it is the earlier instant, and in a gap it moves forward by the gap. */
  toTime(date: DateFields, timeOfDay: TimeOfDay, zone?: ZoneLike): Time;
  toTime(
    first: number | DateFields | DateTime,
    second?: number | TimeOfDay | ZoneLike,
    third?: number | ZoneLike,
    hours = 0,
    minutes = 0,
    seconds = 0,
    millis = 0,
    era?: number,
  ): Time {
    if (typeof first === "object" && first !== null) return timeOfDate(this.#system, first, second, third);
    const epochDay = epochDayOfFields(this.#system, first, second as number, third as number, era);
    const sinceMidnight = clockMillis(hours, minutes, seconds, millis, MAKE_DATE);
    return timeFromWall(epochDay * MILLIS_PER_DAY + sinceMidnight, 0, undefined);
  }

  /** The year within its era. */
  getYear(time: Time, zone?: ZoneLike): number {
    return this.toDate(time, zone).year;
  }

  /** The month, from 1. */
  getMonth(time: Time, zone?: ZoneLike): number {
    return this.toDate(time, zone).month;
  }

  /** The day of the month, from 1. */
  getDayOfMonth(time: Time, zone?: ZoneLike): number {
    return this.toDate(time, zone).day;
  }

  /** The day of the year, from 1. A change of era within a year does not restart it. */
  getDayOfYear(time: Time, zone?: ZoneLike): number {
    return this.toDate(time, zone).dayOfYear;
  }

  /** The day of the week, from 0 for Sunday. It is the same in every calendar, and known for every time. */
  getDayOfWeek(time: Time, zone?: ZoneLike): DayOfWeek {
    return dayOfWeek(wallDayOf(time, zone)) as DayOfWeek;
  }

  /** The era, one of {@linkcode eras}. */
  getEra(time: Time, zone?: ZoneLike): number {
    return this.toDate(time, zone).era;
  }

  /** The length of a month, even if an era starts or ends within it. */
  getDaysInMonth(year: number, month: number, era?: number): number {
    const action = "count a month's days";
    const continuous = this.#year(year, era, action);
    checkWhole(month, 1, this.#system.monthsInYear(continuous), "month", action);
    return this.#system.daysInMonth(continuous, month);
  }

  /** The length of a year, even if an era starts or ends within it. */
  getDaysInYear(year: number, era?: number): number {
    const continuous = this.#year(year, era, "count a year's days");
    return this.#system.rules.monthStart(continuous + 1, 1) - this.#system.rules.monthStart(continuous, 1);
  }

  /** How many months a year has. */
  getMonthsInYear(year: number, era?: number): number {
    return this.#system.monthsInYear(this.#year(year, era, "count a year's months"));
  }

  /** Whether a year has a leap day or a leap month. */
  isLeapYear(year: number, era?: number): boolean {
    return this.#system.rules.isLeapYear(this.#year(year, era, "tell a leap year"));
  }

  /**
   * The week of the year, from 1, where weeks start on `firstDay`. Days before week 1 are in the last week of the year
   * before, but a year's last days never count as week 1 of the next. For ISO 8601 weeks, use `isoWeek`.
   */
  getWeekOfYear(time: Time, rule: WeekRule, firstDay: DayOfWeek, zone?: ZoneLike): number {
    return weekOfYear(this.#system, wallDayOf(time, zone), rule, firstDay);
  }

  /**
   * The same time of day, `days` later, or earlier if negative. Across a change of the zone's offset, that is more or
   * less than 24 hours a day.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Gregorian } from "@tanda/core/chrono";
   * import { Time } from "@tanda/core/time";
   *
   * const noon = Time.from("2024-03-09T12:00-05:00");
   * assertEquals(Gregorian.generic.addDays(noon, 1, "America/New_York"), Time.from("2024-03-10T12:00-04:00"));
   * ```
   */
  addDays(time: Time, days: number, zone?: ZoneLike): Time {
    return addDays(this.#system, time, days, zone);
  }

  /**
   * The same day and time of day, `months` later, or earlier if negative. Eras are crossed freely.
   *
   * @example
   * ```ts
   * import { assertEquals, assertThrows } from "@std/assert";
   * import { Gregorian } from "@tanda/core/chrono";
   *
   * const calendar = Gregorian.generic;
   * const time = calendar.toTime(2000, 1, 31);
   * assertThrows(() => calendar.addMonths(time, 1), RangeError);
   * assertEquals(calendar.addMonths(time, 1, true), calendar.toTime(2000, 2, 29));
   * ```
   *
   * @param truncateDay Gives the month's last day, rather than throwing, when the month is too short.
   */
  addMonths(time: Time, months: number, truncateDay = false, zone?: ZoneLike): Time {
    return shift(this.#system, time, months, "months", truncateDay, zone);
  }

  /**
   * The same month, day and time of day, `years` later, or earlier if negative. Eras are crossed freely.
   *
   * @param truncateDay Gives the month's last day, rather than throwing, when the month is too short.
   */
  addYears(time: Time, years: number, truncateDay = false, zone?: ZoneLike): Time {
    return shift(this.#system, time, years, "years", truncateDay, zone);
  }

  /**
   * The first instant of the minute, hour, day, week, month or year that holds `time`. Where the clock skips midnight,
   * a day starts when the gap ends. A change of era does not start a new month or year.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { DayOfWeek, Gregorian } from "@tanda/core/chrono";
   * import { Time } from "@tanda/core/time";
   *
   * const calendar = Gregorian.generic;
   * const time = Time.from("2024-03-05T06:07:08Z");
   * assertEquals(calendar.startOf(time, "month", "Asia/Tokyo"), Time.from("2024-03-01T00:00+09:00"));
   * assertEquals(calendar.startOf(time, "week", { firstDay: DayOfWeek.Sunday }), Time.from("2024-03-03"));
   * ```
   *
   * @param zone A zone, or options that may hold one.
   */
  startOf(time: Time, unit: CalendarUnit, zone?: ZoneLike | CalendarUnitOptions): Time {
    return startOf(this.#system, time, unit, optionsOf(zone, UNIT_OPTIONS, FIND_START));
  }

  /**
   * The last tick of the unit whose first instant {@linkcode startOf} gives.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Gregorian } from "@tanda/core/chrono";
   * import { Time } from "@tanda/core/time";
   *
   * const end = Gregorian.generic.endOf(Time.from("2024-02-05"), "month");
   * assertEquals(end.toString(), "2024-02-29T23:59:59.9999999Z");
   * ```
   *
   * @param zone A zone, or options that may hold one.
   */
  endOf(time: Time, unit: CalendarUnit, zone?: ZoneLike | CalendarUnitOptions): Time {
    return endOf(this.#system, time, unit, optionsOf(zone, UNIT_OPTIONS, FIND_END));
  }

  /**
   * The whole units from one time to another, cut toward zero, and negative if `to` is the earlier. Minutes and hours
   * are elapsed time. Longer units follow the zone's clock and this calendar, as in `Temporal`'s `until`.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Gregorian } from "@tanda/core/chrono";
   * import { Time } from "@tanda/core/time";
   *
   * const from = Time.from("2024-03-09T00:00-05:00");
   * const to = Time.from("2024-03-11T00:00-04:00");
   * assertEquals(Gregorian.generic.difference(from, to, "day", "America/New_York"), 2);
   * assertEquals(Gregorian.generic.difference(from, to, "hour", "America/New_York"), 47);
   * ```
   */
  difference(from: Time, to: Time, unit: CalendarUnit, zone?: ZoneLike): number {
    return difference(this.#system, from, to, unit, zone);
  }

  /**
   * Reads a date as this calendar's users type it, and returns the start of that day, or the time of day written with
   * it. Letter case, accents, spacing, separators and the script of the digits do not matter. A weekday is checked.
   *
   * @example
   * ```ts
   * import { assertEquals, assertThrows } from "@std/assert";
   * import { Gregorian, Japanese } from "@tanda/core/chrono";
   * import { TimeParseError } from "@tanda/core/time";
   *
   * const calendar = Gregorian.generic;
   * assertEquals(new Japanese().parse("R1.7.27"), calendar.toTime(2019, 7, 27));
   * assertThrows(() => calendar.parse("03/04/2024"), TimeParseError, "order");
   * assertEquals(calendar.parse("03/04/2024", { order: "dmy" }), calendar.toTime(2024, 4, 3));
   * ```
   *
   * @param zone A zone, or options that may hold one.
   * @throws {TimeParseError} If the text is not a date, or can mean more than one day.
   * @throws {RangeError} If the date does not exist, or lies outside the calendar's range.
   */
  parse(text: string, zone?: ZoneLike | CalendarParseOptions): Time {
    return parseDate(this.#system, text, optionsOf(zone, PARSE_OPTIONS, "parse a date"));
  }

  /**
   * The date at `time` as this calendar's users write it. The text is the same in every runtime, and
   * {@linkcode parse} reads it back.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Gregorian, Japanese } from "@tanda/core/chrono";
   *
   * const time = Gregorian.generic.toTime(2019, 7, 27);
   * assertEquals(new Japanese().format(time), "令和元年7月27日");
   * assertEquals(new Japanese().format(time, { style: "english" }), "27 July Reiwa 1");
   * ```
   *
   * @param zone A zone, or options that may hold one.
   */
  format(time: Time, zone?: ZoneLike | CalendarFormatOptions): string {
    const options = optionsOf(zone, FORMAT_OPTIONS, "format a date");
    return formatDate(this.#system, this.toDate(time, options.zone), options.style);
  }

  #year(year: number, era: number | undefined, action: string): number {
    return this.#system.continuousYear(year, this.#system.findEra(era, action), action);
  }
}
