// The first and last instant of the unit that holds a time. The unit is found on the wall clock, and its two ends are
// then turned into instants.

import { checkWhole } from "../../../_common/numbers.ts";
import {
  dayOfWeek,
  floorMod,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  TICKS_PER_MILLI,
} from "../../_core/civil.ts";
import { firstInstantFrom, type WallReadings, wallReadings } from "../../_zone/wall_time.ts";
import { type Time, timeFromParts } from "../../time.ts";
import { resolveZone, type TimeZone } from "../../time_zone.ts";
import { checkUnit } from "../_arguments/checks.ts";
import { wallMillisOf } from "../_arguments/wall_time.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";
import type { CalendarUnit, CalendarUnitOptions } from "../calendar_unit.ts";
import { DayOfWeek } from "../day_of_week.ts";

/** A unit's first and last millisecond on the wall clock. */
interface WallRange {
  readonly first: number;
  readonly last: number;
}

export const FIND_START = "find a unit's start";
export const FIND_END = "find a unit's end";

export function startOf(system: CalendarSystem, time: Time, unit: CalendarUnit, options: CalendarUnitOptions): Time {
  const { first } = wallRange(system, time, unit, options, FIND_START);
  system.checkDay(Math.floor(first / MILLIS_PER_DAY), FIND_START);
  if (options.zone === undefined) return timeFromParts(first, 0);
  const zone = resolveZone(options.zone);
  const repeat = repeatOf(zone, first, unit);
  const isSecond = repeat !== undefined && time.epochMillis >= repeat.transition;
  return timeFromParts(isSecond ? repeat.later : firstInstantFrom(zone, first), 0);
}

export function endOf(system: CalendarSystem, time: Time, unit: CalendarUnit, options: CalendarUnitOptions): Time {
  const range = wallRange(system, time, unit, options, FIND_END);
  system.checkDay(Math.floor(range.last / MILLIS_PER_DAY), FIND_END);
  const millis = options.zone === undefined ? range.last : lastInstant(resolveZone(options.zone), time, unit, range);
  return timeFromParts(millis, TICKS_PER_MILLI - 1);
}

function lastInstant(zone: TimeZone, time: Time, unit: CalendarUnit, { first, last }: WallRange): number {
  const repeat = repeatOf(zone, first, unit);
  if (repeat !== undefined && time.epochMillis < repeat.transition) {
    return Math.min(repeat.earlier + last - first, repeat.transition - 1);
  }
  const { kind, later, transition } = wallReadings(zone, last);
  return kind === "gap" ? transition - 1 : later;
}

/** An hour or minute whose start the clock shows twice counts as two. A day that starts twice is one long day. */
function repeatOf(zone: TimeZone, first: number, unit: CalendarUnit): WallReadings | undefined {
  if (unit !== "hour" && unit !== "minute") return undefined;
  const readings = wallReadings(zone, first);
  return readings.kind === "fold" ? readings : undefined;
}

function wallRange(
  system: CalendarSystem,
  time: Time,
  unit: CalendarUnit,
  { zone, firstDay = DayOfWeek.Monday }: CalendarUnitOptions,
  action: string,
): WallRange {
  checkUnit(unit, action);
  checkWhole(firstDay, 0, 6, "firstDay", action);
  const wallMillis = wallMillisOf(time, zone);
  const epochDay = system.checkDay(Math.floor(wallMillis / MILLIS_PER_DAY), action);
  switch (unit) {
    case "minute":
    case "hour": {
      const length = unit === "hour" ? MILLIS_PER_HOUR : MILLIS_PER_MINUTE;
      const first = wallMillis - floorMod(wallMillis, length);
      return { first, last: first + length - 1 };
    }
    case "day":
      return days(epochDay, 1);
    case "week":
      return days(epochDay - floorMod(dayOfWeek(epochDay) - firstDay, 7), 7);
    case "month": {
      const { year, month, day } = system.fromEpochDay(epochDay);
      return days(epochDay - day + 1, system.daysInMonth(year, month));
    }
    case "year": {
      const { year } = system.fromEpochDay(epochDay);
      const start = system.rules.monthStart(year, 1);
      return days(start, system.rules.monthStart(year + 1, 1) - start);
    }
  }
}

function days(firstDay: number, count: number): WallRange {
  return { first: firstDay * MILLIS_PER_DAY, last: (firstDay + count) * MILLIS_PER_DAY - 1 };
}
