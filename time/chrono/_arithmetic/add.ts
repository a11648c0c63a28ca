// Months and years, counted in continuous years so that a change of era is no special case.

import { wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import { floorMod, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { subMilliTicks, type Time } from "../../time.ts";
import type { ZoneLike } from "../../time_zone.ts";
import { isoText } from "../_arguments/day_text.ts";
import { timeFromWall, wallMillisOf } from "../_arguments/wall_time.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";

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
  const from = Math.floor(wallMillis / MILLIS_PER_DAY);
  if (from < system.firstDay || from > system.lastDay) throw system.outOfRange(action, isoText(from));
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
