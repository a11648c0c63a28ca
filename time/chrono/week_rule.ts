/**
 * Which week is the first of a year.
 *
 * - `FirstDay`: the one that holds the year's first day, however short it is.
 * - `FirstFullWeek`: the first with all seven days in the year.
 * - `FirstFourDayWeek`: the first with four or more days in the year.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { DayOfWeek, Gregorian, WeekRule } from "@tanda/core/chrono";
 *
 * const calendar = Gregorian.generic;
 * const saturday = calendar.toTime(2022, 1, 1);
 * assertEquals(calendar.getWeekOfYear(saturday, WeekRule.FirstDay, DayOfWeek.Sunday), 1);
 * assertEquals(calendar.getWeekOfYear(saturday, WeekRule.FirstFourDayWeek, DayOfWeek.Monday), 52);
 * ```
 */
export const WeekRule: {
  readonly FirstDay: 0;
  readonly FirstFullWeek: 1;
  readonly FirstFourDayWeek: 2;
} = Object.freeze({ FirstDay: 0, FirstFullWeek: 1, FirstFourDayWeek: 2 });

/** A rule for the first week of a year. */
export type WeekRule = 0 | 1 | 2;
