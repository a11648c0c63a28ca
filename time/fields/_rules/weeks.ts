// Week numbering. A week belongs to the year that holds at least the minimal number of its last days, so one day of
// each week, its anchor, decides: Thursday under ISO 8601, Saturday in the United States.

import { checkWhole } from "../../../_common/numbers.ts";
import { dayOfWeek, floorMod } from "../../_core/civil.ts";
import type { WeekData } from "../week_data.ts";
import type { Span } from "./day_line.ts";

/** Sunday is 1. */
export function weekdayOf(day: number): number {
  return dayOfWeek(day) + 1;
}

/** How many days into the week a weekday falls, 0 to 6. */
export function placeInWeek(week: WeekData, weekday: number): number {
  return floorMod(weekday - week.firstDayOfWeek, 7);
}

export function weekStart(week: WeekData, day: number): number {
  return day - placeInWeek(week, weekdayOf(day));
}

export function weekAnchor(week: WeekData, day: number): number {
  return weekStart(week, day) + 7 - week.minimalDaysInFirstWeek;
}

/** The first day of week 1 of a month or year. It may lie before the period does. */
export function firstWeekStart(week: WeekData, period: Span): number {
  return weekStart(week, period.start + week.minimalDaysInFirstWeek - 1);
}

/** The number of a day's week within a month or year, or 0 before week 1. */
export function weekNumber(week: WeekData, period: Span, day: number): number {
  return Math.floor((day - firstWeekStart(week, period)) / 7) + 1;
}

/** A weekday in a numbered week of a month or year. */
export function dayInWeek(week: WeekData, period: Span, number: number, weekday: number): number {
  return firstWeekStart(week, period) + (number - 1) * 7 + placeInWeek(week, weekday);
}

/** The weeks that belong to a year. Its last days may be in the next year's week 1. */
export function weeksInYear(week: WeekData, year: Span): number {
  return weekNumber(week, year, year.end + week.minimalDaysInFirstWeek - 1) - 1;
}

/** The weeks of a month from week 1 on, however short the last one. */
export function weeksInMonth(week: WeekData, month: Span): number {
  return weekNumber(week, month, month.end - 1);
}

/** The `count`-th such weekday of a month. -1 is the last, and 0 is a week before the first. */
export function nthWeekday(month: Span, weekday: number, count: number): number {
  const from = count >= 0 ? month.start + (count - 1) * 7 : month.end + count * 7;
  return from + floorMod(weekday - weekdayOf(from), 7);
}

/** How many of this weekday a month has. */
export function weekdayCount(month: Span, weekday: number): number {
  return Math.ceil((month.end - nthWeekday(month, weekday, 1)) / 7);
}

export function isWeekendDay({ weekendOnset, weekendCease }: WeekData, day: number): boolean {
  return floorMod(weekdayOf(day) - weekendOnset, 7) <= floorMod(weekendCease - weekendOnset, 7);
}

/** A checked copy of a caller's week data. */
export function checkWeek(week: WeekData): WeekData {
  const check = (name: keyof WeekData): number => checkWhole(week?.[name], 1, 7, name, "set the week");
  return {
    firstDayOfWeek: check("firstDayOfWeek"),
    minimalDaysInFirstWeek: check("minimalDaysInFirstWeek"),
    weekendOnset: check("weekendOnset"),
    weekendCease: check("weekendCease"),
  };
}
