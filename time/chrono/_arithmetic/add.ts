// Adding days, months and years. Years are continuous ones, so that a change of era is no special case.

import { wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import { floorMod, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { subMilliTicks, type Time } from "../../time.ts";
import type { ZoneLike } from "../../time_zone.ts";
import { isoText } from "../_arguments/day_text.ts";
import { timeFromWall, wallMillisOf } from "../_arguments/wall_time.ts";
import { type CalendarSystem, MAX_DAY, MIN_DAY } from "../_system/calendar_system.ts";

/** Moves a time by whole days, keeping its time of day. */
export function addDays(system: CalendarSystem, time: Time, count: number, zone: ZoneLike | undefined): Time {
  const action = "add days";
  checkWhole(count, -Infinity, Infinity, "days", action);
  const wallMillis = wallMillisOf(time, zone);
  const from = system.checkDay(Math.floor(wallMillis / MILLIS_PER_DAY), action);
  // Going through the wall clock would move a time in a fold to its earlier reading.
  if (count === 0) return time;
  // At the two ends of `Time`, some zones show the day beyond.
  if (from + count < Math.max(system.firstDay, MIN_DAY - 1) || from + count > Math.min(system.lastDay, MAX_DAY + 1)) {
    throw system.outOfRange(action, `${isoText(from)} plus ${count} days`);
  }
  return timeFromWall(wallMillis + count * MILLIS_PER_DAY, subMilliTicks(time), zone);
}

/** Moves a time by whole months or years, keeping its day of the month and its time of day. */
export function shift(
  system: CalendarSystem,
  time: Time,
  count: number,
  unit: "months" | "years",
  truncateDay: boolean,
  zone: ZoneLike | undefined,
): Time {
  const action = unit === "months" ? "add months" : "add years";
  checkWhole(count, -Infinity, Infinity, unit, action);
  if (typeof truncateDay !== "boolean") throw wrongType(action, "truncateDay must be true or false", truncateDay);
  const wallMillis = wallMillisOf(time, zone);
  const from = system.checkDay(Math.floor(wallMillis / MILLIS_PER_DAY), action);
  // Going through the wall clock would move a time in a fold to its earlier reading.
  if (count === 0) return time;

  const start = system.fromEpochDay(from);
  let { year, month } = start;
  if (unit === "years") year += count;
  else if (system.rules.monthsInYear === undefined) {
    year += Math.floor((month - 1 + count) / 12);
    month = floorMod(month - 1 + count, 12) + 1;
  } else {
    month += count;
    while (month < 1 && --year >= system.firstYear) month += system.monthsInYear(year);
    while (year >= system.firstYear && year <= system.lastYear && month > system.monthsInYear(year)) {
      month -= system.monthsInYear(year++);
    }
  }
  if (year < system.firstYear || year > system.lastYear) {
    throw system.outOfRange(action, `${isoText(from)} plus ${count} ${unit}`);
  }
  if (unit === "years") month = system.rules.sameMonthIn?.(year, start.year, month) ?? month;

  const months = system.monthsInYear(year);
  const days = system.daysInMonth(year, Math.min(month, months));
  if (!truncateDay && (month > months || start.day > days)) {
    const lack = month > months ? `a year with no month ${month}` : `a month with no day ${start.day}`;
    throw new RangeError(`Cannot ${action}: the result falls in ${lack}; pass truncateDay to get its last day`);
  }
  const day = month > months ? days : Math.min(start.day, days);
  const to = system.rules.monthStart(year, Math.min(month, months)) + day - 1;
  if (to < system.firstDay) throw system.outOfRange(action, isoText(to));
  return timeFromWall(wallMillis + (to - from) * MILLIS_PER_DAY, subMilliTicks(time), zone);
}
