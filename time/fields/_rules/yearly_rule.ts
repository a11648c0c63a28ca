// A date and wall time that comes once a year, such as the last Sunday in October at 02:00. Dates are Gregorian.

import { wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import { daysInMonth, epochDayFromCivil, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { nthWeekday } from "./weeks.ts";

export interface YearlyRule {
  readonly kind: "date" | "nth weekday" | "weekday on or after" | "weekday on or before";
  /** From 0. */
  readonly month: number;
  /** A day of the month or, for "nth weekday", which one: -1 is the last. */
  readonly day: number;
  readonly weekday: number;
  readonly millisInDay: number;
}

/** Reads the three argument lists of `setStartRule` and `setEndRule`. */
export function readRule(action: string, month: number, day: number, rest: readonly unknown[]): YearlyRule {
  const [weekday, millis, after] = (rest[1] === undefined ? [1, rest[0]] : rest) as [number, number, unknown];
  if (after !== undefined && typeof after !== "boolean") throw wrongType(action, "after must be a boolean", after);
  const bounded = after ? "weekday on or after" : "weekday on or before";
  const kind = rest[1] === undefined ? "date" : after === undefined ? "nth weekday" : bounded;
  checkWhole(month, 0, 11, "month", action, "a whole number from 0 to 11");
  if (kind !== "nth weekday") checkWhole(day, 1, daysInMonth(LEAP_YEAR, month + 1), "dayOfMonth", action);
  else if (checkWhole(day, -5, 5, "weekInMonth", action) === 0) {
    throw new RangeError(`Cannot ${action}: weekInMonth must be 1 to 5, or -1 to -5 from the month's end, got 0`);
  }
  checkWhole(weekday, 1, 7, "dayOfWeek", action);
  return { kind, month, day, weekday, millisInDay: checkWhole(millis, 0, MILLIS_PER_DAY, "millisInDay", action) };
}

const LEAP_YEAR = 2000;

/** When a rule falls in a year, in wall milliseconds. As in ICU, it never leaves its month. */
export function occurrence(rule: YearlyRule, year: number): number {
  const start = epochDayFromCivil(year, rule.month + 1, 1);
  const end = start + daysInMonth(year, rule.month + 1);
  const date = Math.min(start + rule.day, end) - 1;
  const day = rule.kind === "date"
    ? date
    : rule.kind === "nth weekday"
    ? nthWeekday({ start, end }, rule.weekday, rule.day)
    : nthWeekday({ start: date, end: date + 1 }, rule.weekday, rule.kind === "weekday on or after" ? 1 : -1);
  return Math.min(Math.max(day * MILLIS_PER_DAY + rule.millisInDay, start * MILLIS_PER_DAY), end * MILLIS_PER_DAY);
}
