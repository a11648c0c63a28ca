// Whole units between two times. Hours and minutes are elapsed time. Longer units are counted between two dates: the
// first time's, and the last date on which its wall time comes without passing the second time.

import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import { ticksOf } from "../../_core/ticks.ts";
import { wallToInstant } from "../../_zone/wall_time.ts";
import type { Time } from "../../time.ts";
import { resolveZone, type ZoneLike } from "../../time_zone.ts";
import { checkUnit } from "../_arguments/checks.ts";
import { wallMillisOf } from "../_arguments/wall_time.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";
import type { CalendarUnit } from "../calendar_unit.ts";

const ACTION = "count a difference";

export function difference(
  system: CalendarSystem,
  from: Time,
  to: Time,
  unit: CalendarUnit,
  zone: ZoneLike | undefined,
): number {
  checkUnit(unit, ACTION);
  const fromWall = wallMillisOf(from, zone);
  const toWall = wallMillisOf(to, zone);
  const fromDay = system.checkDay(Math.floor(fromWall / MILLIS_PER_DAY), ACTION);
  const toDay = system.checkDay(Math.floor(toWall / MILLIS_PER_DAY), ACTION);
  if (unit === "minute") return to.subtract(from).minutes;
  if (unit === "hour") return to.subtract(from).hours;

  const sign = to.compare(from);
  const extraTicks = ticksOf(from) - ticksOf(to);
  const isPast = (extraMillis: number): boolean => (extraMillis || extraTicks) * sign > 0;
  // A day is whole once both the wall clock and the instant have reached it. They differ in a gap or a fold.
  const passes = (days: number): boolean => {
    const wall = fromWall + days * MILLIS_PER_DAY;
    return isPast(wall - toWall) ||
      zone !== undefined && isPast(wallToInstant(resolveZone(zone), wall) - to.epochMillis);
  };
  let days = toDay - fromDay;
  while (days * sign > 0 && passes(days)) days -= sign;
  // A fold across midnight can put the later time on the earlier date.
  if (days * sign <= 0) return 0;

  if (unit === "day") return days;
  if (unit === "week") return Math.trunc(days / 7) + 0;
  return (unit === "month" ? wholeMonths : wholeYears)(system, fromDay, fromDay + days, sign);
}

/** The day of the month is not cut to a shorter month's last, so January 31 to February 29 is no whole month. */
function wholeMonths(system: CalendarSystem, fromDay: number, toDay: number, sign: number): number {
  const from = system.fromEpochDay(fromDay);
  const to = system.fromEpochDay(toDay);
  const months = sign * monthsInYears(system, Math.min(from.year, to.year), Math.max(from.year, to.year)) +
    to.month - from.month;
  return ((from.day - to.day) * sign > 0 ? months - sign : months) + 0;
}

/** The months from the start of one year to the start of a later one. */
function monthsInYears(system: CalendarSystem, firstYear: number, endYear: number): number {
  if (system.rules.monthsInYear === undefined) return 12 * (endYear - firstYear);
  let months = 0;
  for (let year = firstYear; year < endYear; year++) months += system.monthsInYear(year);
  return months;
}

function wholeYears(system: CalendarSystem, fromDay: number, toDay: number, sign: number): number {
  const from = system.fromEpochDay(fromDay);
  const to = system.fromEpochDay(toDay);
  const month = system.rules.sameMonthIn?.(to.year, from.year, from.month) ?? from.month;
  // A leap month that the other year lacks must be passed whole, as in Temporal: going back from Adar I, a year is
  // complete only once Adar, which stands in for it and comes after it, has been left.
  const standIn = system.rules.sameMonthIn?.(from.year, to.year, month) ?? month;
  const isShort = (month - to.month || from.day - to.day) * sign > 0 ||
    month === to.month && (from.month - standIn) * sign > 0;
  return to.year - from.year - (isShort ? sign : 0);
}
