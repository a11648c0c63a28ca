// The step between the times that callers pass and a zone's wall clock. No zone means UTC.

import { wrongType } from "../../../_common/describe.ts";
import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import { firstInstantFrom, wallToInstant } from "../../_zone/wall_time.ts";
import { Time, timeFromParts } from "../../time.ts";
import { resolveZone, type ZoneLike, zoneOffset } from "../../time_zone.ts";

export function notTime(value: unknown): TypeError {
  return wrongType("find a date", "time must be a Time (see Time.from)", value);
}

/** What a zone's clock shows at `time`, in milliseconds since 1970-01-01T00:00 on that clock. */
export function wallMillisOf(time: Time, zone: ZoneLike | undefined): number {
  if (!(time instanceof Time)) throw notTime(time);
  const millis = time.epochMillis;
  return zone === undefined ? millis : millis + zoneOffset(resolveZone(zone), millis);
}

/** The epoch day that it is in a zone at `time`. */
export function wallDayOf(time: Time, zone: ZoneLike | undefined): number {
  return Math.floor(wallMillisOf(time, zone) / MILLIS_PER_DAY) | 0;
}

export function timeFromWall(wallMillis: number, ticks: number, zone: ZoneLike | undefined): Time {
  return timeFromParts(zone === undefined ? wallMillis : wallToInstant(resolveZone(zone), wallMillis), ticks);
}

/** The first time of an epoch day in a zone. */
export function timeAtDayStart(epochDay: number, zone: ZoneLike | undefined): Time {
  const midnight = epochDay * MILLIS_PER_DAY;
  return timeFromParts(zone === undefined ? midnight : firstInstantFrom(resolveZone(zone), midnight), 0);
}
