// Checks on what callers pass in, and the step between instants and wall clocks.

import { wrongType } from "../../../_common/describe.ts";
import { civilFromEpochDay, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { millisOf, pad } from "../../_core/ticks.ts";
import { wallToInstant } from "../../_zone/wall_time.ts";
import { Time, timeFromParts } from "../../time.ts";
import { checkZoneless, resolveZone, TimeZone, type ZoneLike, zoneOffset } from "../../time_zone.ts";

export function checkWhole(value: number, least: number, most: number, name: string, action: string): void {
  if (!(Number.isInteger(value) && value >= least && value <= most)) throw notWhole(value, least, most, name, action);
}

export function notWhole(value: unknown, least: number, most: number, name: string, action: string): Error {
  if (typeof value !== "number") return wrongType(action, `${name} must be a number`, value);
  const rule = Number.isInteger(value) ? `${least} to ${most}` : "a whole number";
  return new RangeError(`Cannot ${action}: ${name} must be ${rule}, got ${value}`);
}

/** What a zone's clock shows at `time`, in milliseconds since 1970-01-01T00:00 on that clock. */
export function wallMillisOf(time: Time, zone: ZoneLike | undefined): number {
  if (!(time instanceof Time)) throw wrongType("find a date", "time must be a Time (see Time.from)", time);
  const millis = millisOf(time);
  return zone === undefined ? millis : millis + zoneOffset(resolveZone(zone), millis);
}

/** The epoch day that it is in a zone at `time`. */
export function wallDayOf(time: Time, zone: ZoneLike | undefined): number {
  return Math.floor(wallMillisOf(time, zone) / MILLIS_PER_DAY) | 0;
}

export function timeFromWall(wallMillis: number, ticks: number, zone: ZoneLike | undefined): Time {
  return timeFromParts(zone === undefined ? wallMillis : wallToInstant(resolveZone(zone), wallMillis), ticks);
}

/** A zone given alone stands for `{ zone }`. Anything that is no plain options object is left to the zone's check. */
export function optionsOf<T extends { zone?: ZoneLike }>(given: ZoneLike | T | undefined, action: string): T {
  if (typeof given !== "object" || given === null || given instanceof TimeZone) return { zone: given } as T;
  if (given.zone === undefined) checkZoneless(given, action);
  return given;
}

/** Checks a time of day, and returns its milliseconds since midnight. */
export function clockMillis(hour: number, minute: number, second: number, millis: number, action: string): number {
  if (hour === 0 && minute === 0 && second === 0 && millis === 0) return 0;
  checkWhole(hour, 0, 23, "hour", action);
  checkWhole(minute, 0, 59, "minute", action);
  checkWhole(second, 0, 59, "second", action);
  checkWhole(millis, 0, 999, "millisecond", action);
  return ((hour * 60 + minute) * 60 + second) * 1000 + millis;
}

/** `year-month-day` with the usual zeros. */
export function numericText(year: number, month: number, day: number): string {
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** A day as a Gregorian date, for messages. */
export function isoText(epochDay: number): string {
  const { year, month, day } = civilFromEpochDay(epochDay);
  return year > 0 ? numericText(year, month, day) : `${numericText(1 - year, month, day)} BC`;
}
