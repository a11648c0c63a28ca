// Turns a timestamp that has been read into an instant: checks its fields, and supplies its year and zone.

import {
  civilFromEpochDay,
  dayOfWeek,
  epochDayFromCivil,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
} from "../_core/civil.ts";
import { MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS } from "../_core/instant.ts";
import { isUsedBy, meaningOf, offsetInFold, placesOf } from "../_zone/abbreviations.ts";
import { formatOffset } from "../_zone/runtime_data.ts";
import { firstInstantFrom, wallToInstant } from "../_zone/wall_time.ts";
import { findZone, TimeZone, zoneOffset } from "../time_zone.ts";
import { ABSENT, type ClockPart, type Problem, type ZonePart } from "./grammar/parts.ts";
import type { Settings } from "./settings.ts";
import { dateExists, settleDate } from "./settle_date.ts";
import { hasZone, type Stamp } from "./stamp.ts";

/** What a stamp says once its order and its zone's name are settled. The date and the time exist. */
export interface Settled {
  /** ABSENT if the stamp has none. */
  year: number;
  month: number;
  day: number;
  /** From 0 for Sunday, or ABSENT. If there is a year, it agrees with the date. */
  weekday: number;
  /** On the wall clock. `24:00` gives a whole day. */
  millisInDay: number;
  /** It has no time, and so means the first instant of its day, whether or not the clock then showed midnight. */
  isDateAlone: boolean;
  /** 0 to 9999, beyond the millisecond. */
  ticks: number;
  /** An offset in milliseconds, the zone that the stamp names, or `null` if it has neither. */
  zone: TimeZone | number | null;
}

export const OUT_OF_RANGE: Problem = { code: "invalid", reason: "it must lie from 10000 BC to AD 9999" };

/** February 29 falls on a given weekday at least this often. */
const YEARS_TO_SEARCH = 40;

/** The parts of a stamp, or its first problem. It no longer looks at the text, as a zone may be a user's code. */
export function settle(stamp: Stamp, settings: Settings): Settled | Problem {
  if (stamp.problem !== null) return stamp.problem;
  const date = settleDate(stamp, settings.order);
  if ("code" in date) return date;
  const { year, month, day } = date;
  const { clock, weekday } = stamp;
  const problem = (clock && clockProblem(clock)) ?? (settings.isPortable ? portableProblem(stamp, year) : null);
  if (problem !== null) return problem;

  // A leap second is read as the second before it, which keeps it in its own minute and day.
  const seconds = clock === null ? 0 : (clock.hour * 60 + clock.minute) * 60 + Math.min(clock.second, 59);
  const ticks = clock === null ? 0 : clock.ticks;
  const millisInDay = seconds * 1000 + (ticks / 10_000 | 0);
  const settled: Settled = {
    year,
    month,
    day,
    weekday,
    millisInDay,
    isDateAlone: clock === null,
    ticks: ticks % 10_000,
    zone: null,
  };
  if (stamp.zone === null) return settled;
  if (stamp.zone.name !== "") return settleZoneName(settled, stamp.zone, stamp.isMailDate, settings);
  const { offsetMillis, criticalId } = stamp.zone;
  settled.zone = offsetMillis;
  if (criticalId === "") return settled;
  // An offset may be rounded to the minute.
  const actual = zoneOffset(findZone(criticalId)!, epochMillisOf(settled, settings) || 0);
  if (Math.abs(actual - offsetMillis) <= MILLIS_PER_MINUTE / 2) return settled;
  return {
    code: "invalid",
    reason: `${criticalId} is marked as critical, and has the offset ${formatOffset(actual)} then`,
  };
}

function clockProblem({ hour, minute, second, ticks }: ClockPart): Problem | null {
  // ISO 8601 lets 24:00 stand for the end of a day.
  if (hour > 23 && (hour > 24 || minute + second + ticks > 0)) {
    return { code: "invalid", reason: `hour must be 0 to 23, got ${hour}` };
  }
  if (minute > 59) return { code: "invalid", reason: `minute must be 0 to 59, got ${minute}` };
  return second > 60 ? { code: "invalid", reason: `second must be 0 to 60, got ${second}` } : null;
}

function portableProblem(stamp: Stamp, year: number): Problem | null {
  if (year !== ABSENT && (stamp.clock === null || hasZone(stamp))) return null;
  const lack = year === ABSENT ? "it has no year" : "it has no offset; add one, such as Z";
  return { code: "unrecognized", reason: `${lack}, or use parseTime` };
}

function settleZoneName(
  settled: Settled,
  { name, isId, mayBeWord }: ZonePart,
  isMailDate: boolean,
  settings: Settings,
): Settled | Problem {
  // With no year, the wall time read as UTC is near enough to find the year that the name is looked up in.
  const wallMillis = settled.year === ABSENT
    ? epochMillisOf({ ...settled, zone: 0 }, settings) || 0
    : wallMillisOf(settled);
  if (mayBeWord && !isUsedBy(settings.zone ?? TimeZone.local, name, wallMillis)) {
    const reason = `${name} may be a zone or a word of the message; set zone to the zone that the time is in`;
    return settings.zone === undefined ? { code: "ambiguous-zone", reason } : settled;
  }
  const meaning = isId
    ? name
    : meaningOf(name, wallMillis, settings.zone ?? (mayBeWord ? TimeZone.local : undefined)) ??
      (name === "CST" && isMailDate ? -6 * MILLIS_PER_HOUR : null);
  if (meaning === null) {
    const reason = `${name} is ambiguous: it is used in ${placesOf(name)}; set zone to the one that is meant`;
    return { code: "ambiguous-zone", reason };
  }
  const zone = typeof meaning === "number" ? meaning : findZone(meaning);
  if (zone === null) return { code: "unknown-zone", reason: `the zone ${JSON.stringify(name)} is not known` };
  settled.zone = typeof zone === "number" || meaning === name ? zone : offsetInFold(name, zone, wallMillis) ?? zone;
  return settled;
}

function wallMillisOf({ year, month, day, millisInDay }: Settled): number {
  return epochDayFromCivil(year, month, day) * MILLIS_PER_DAY + millisInDay;
}

/** The epoch milliseconds of a settled stamp, with what it lacks taken from the settings. NaN if out of range. */
export function epochMillisOf(settled: Settled, settings: Settings): number {
  const { year, month, day, weekday, millisInDay } = settled;
  const zone = settled.zone ?? (settings.isPortable ? 0 : settings.zone ?? TimeZone.local);
  const millis = year === ABSENT
    ? latestInstant(month, day, weekday, millisInDay, zone, (settings.nowMillis ?? Date.now()) + MILLIS_PER_DAY)
    : settled.isDateAlone && typeof zone !== "number"
    ? firstInstantFrom(zone, wallMillisOf(settled))
    : toInstant(wallMillisOf(settled), zone);
  return millis >= MIN_EPOCH_MILLIS && millis <= MAX_EPOCH_MILLIS ? millis : NaN;
}

function toInstant(wallMillis: number, zone: TimeZone | number): number {
  return typeof zone === "number" ? wallMillis - zone : wallToInstant(zone, wallMillis);
}

/** The last instant, up to `limit`, with this month, day, time and weekday (if there is one). */
export function latestInstant(
  month: number,
  day: number,
  weekday: number,
  inDay: number,
  zone: TimeZone | number,
  limit: number,
): number {
  const lastYear = civilFromEpochDay(Math.floor(limit / MILLIS_PER_DAY) + 1).year;
  for (let year = lastYear; year >= lastYear - YEARS_TO_SEARCH - 1; year--) {
    const epochDay = epochDayFromCivil(year, month, day);
    if (!dateExists(year, month, day) || (weekday !== ABSENT && dayOfWeek(epochDay) !== weekday)) continue;
    const millis = toInstant(epochDay * MILLIS_PER_DAY + inDay, zone);
    if (millis <= limit) return millis;
  }
  return NaN;
}
