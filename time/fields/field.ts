/**
 * The 24 calendar fields, numbered as in ICU.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Field, GregorianCalendar } from "@tanda/core/fields";
 *
 * assertEquals(new GregorianCalendar(2024, GregorianCalendar.MARCH, 1).get(Field.DAY_OF_YEAR), 61);
 * ```
 */
export const Field = {
  /** `BC` or `AD`, or the number of a Japanese era. */
  ERA: 0,
  /** The year within the era, from 1. */
  YEAR: 1,
  /** January is 0. */
  MONTH: 2,
  /** The week of `YEAR_WOY`, from 1. */
  WEEK_OF_YEAR: 3,
  /** The week of the month. Days before the month's first week are in week 0. */
  WEEK_OF_MONTH: 4,
  /** The day of the month, from 1. */
  DAY_OF_MONTH: 5,
  /** Another name for `DAY_OF_MONTH`. */
  DATE: 5,
  /** The day of the year, from 1. */
  DAY_OF_YEAR: 6,
  /** Sunday is 1 and Saturday 7. */
  DAY_OF_WEEK: 7,
  /** 2 on the month's second Tuesday. It can be set to -1 for the last. */
  DAY_OF_WEEK_IN_MONTH: 8,
  /** 0 before noon, 1 from noon on. */
  AM_PM: 9,
  /** The hour of the morning or afternoon, 0 to 11. */
  HOUR: 10,
  /** 0 to 23. */
  HOUR_OF_DAY: 11,
  /** 0 to 59. */
  MINUTE: 12,
  /** 0 to 59. */
  SECOND: 13,
  /** 0 to 999. */
  MILLISECOND: 14,
  /** The zone's offset from UTC without daylight saving, in milliseconds. */
  ZONE_OFFSET: 15,
  /** The daylight saving in force, in milliseconds. */
  DST_OFFSET: 16,
  /** The extended year that the week belongs to. Around New Year it may be the year before or after. */
  YEAR_WOY: 17,
  /** The day of the week, where the calendar's first day is 1. */
  DOW_LOCAL: 18,
  /** The year without eras: AD 1 is 1, 1 BC is 0 and 2 BC is -1. */
  EXTENDED_YEAR: 19,
  /** The Julian day number, changing at local midnight. 1970-01-01 is 2440588. */
  JULIAN_DAY: 20,
  /** The wall time in milliseconds, 0 to 86399999. */
  MILLISECONDS_IN_DAY: 21,
  /** 1 in a leap month. These calendars have none, so it reads 0, and setting it changes no date. */
  IS_LEAP_MONTH: 22,
  /** The month's place in its year, from 0. In these calendars that is the same as `MONTH`. */
  ORDINAL_MONTH: 23,
} as const;
Object.freeze(Field);

/** One of the values of {@linkcode Field}. */
export type Field = typeof Field[keyof typeof Field];

/** How to read a wall time that a change of the zone's offset repeats or skips. */
export const WallTime = {
  /** The later instant. A skipped time moves forward by the gap: 02:30 becomes 03:30. */
  Last: 0,
  /** The earlier instant. A skipped time moves back by the gap: 02:30 becomes 01:30. */
  First: 1,
  /** For skipped times only: the first wall time after the gap, so 02:30 becomes 03:00. */
  NextValid: 2,
} as const;
Object.freeze(WallTime);

/** One of the values of {@linkcode WallTime}. */
export type WallTime = typeof WallTime[keyof typeof WallTime];
