// The time of a date, from the fields that a caller gives.

import { wrongType } from "../../../_common/describe.ts";
import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import type { DateTime } from "../../calendar_date.ts";
import type { Time } from "../../time.ts";
import type { TimeOfDay } from "../../time_of_day.ts";
import { TimeZone, type ZoneLike } from "../../time_zone.ts";
import { clockMillis } from "../_arguments/checks.ts";
import { timeAtDayStart, timeFromWall } from "../_arguments/wall_time.ts";
import type { DateFields } from "../calendar.ts";
import { type CalendarSystem, spareAtEdge } from "./calendar_system.ts";

export const MAKE_DATE = "make a date";

/** Checks a date, and returns its epoch day. */
export function epochDayOfFields(
  system: CalendarSystem,
  year: number,
  month: number,
  day: number,
  eraNumber: number | undefined,
  zone?: ZoneLike,
): number {
  const era = system.findEra(eraNumber, MAKE_DATE);
  const continuous = system.continuousYear(year, era, MAKE_DATE, spareAtEdge(era, zone));
  const epochDay = system.epochDayOf(continuous, month, day, MAKE_DATE);
  if (epochDay < era.firstDay || epochDay > era.lastDay) throw system.outOfEra(era, epochDay, MAKE_DATE);
  return epochDay;
}

/** The forms of `toTime` that start with an object. A time of day, a zone or both may follow it. */
export function timeOfDate(
  system: CalendarSystem,
  first: DateFields | DateTime,
  second: unknown,
  third: unknown,
): Time {
  const zoneIsSecond = typeof second === "string" || second instanceof TimeZone;
  const zone = (zoneIsSecond ? second : third) as ZoneLike | undefined;
  const clock = (zoneIsSecond ? undefined : second) as TimeOfDay | undefined;
  if (!("date" in first)) return join(system, first, clock, zone);
  if (typeof first.date?.day !== "number") {
    throw wrongType(MAKE_DATE, "date must have a year, a month and a day", first);
  }
  return join(system, first.date, clock ?? first.time, zone);
}

function join(
  system: CalendarSystem,
  date: DateFields,
  clock: TimeOfDay | undefined,
  zone: ZoneLike | undefined,
): Time {
  const epochDay = epochDayOfFields(system, date.year, date.month, date.day, date.era, zone);
  if (clock === undefined) {
    if (!("hour" in date || "hours" in date)) return timeAtDayStart(epochDay, zone);
    throw new TypeError(`Cannot ${MAKE_DATE}: a date has no hour; pass a TimeOfDay after it`);
  }
  if (typeof clock?.hours !== "number") throw wrongType(MAKE_DATE, "expected a TimeOfDay or a zone", clock);
  const { hours, minutes, seconds, millis } = clock;
  return timeFromWall(epochDay * MILLIS_PER_DAY + clockMillis(hours, minutes, seconds, millis, MAKE_DATE), 0, zone);
}
