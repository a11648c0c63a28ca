// Turns a timestamp that has been read into an instant: checks its fields, and supplies its year and zone.

import { civilFromEpochDay, dayOfWeek, epochDayFromCivil, MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../_core/civil.ts";
import { dateExists, type Order, settleDate } from "./settle_date.ts";
import { ABSENT, stamp } from "./grammar/stamp.ts";
import { wallToInstant } from "../_zone/wall_time.ts";
import { isUsedBy, meaningOf, placesOf } from "../_zone/abbreviations.ts";
import { MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS, type Time, timeFromParts } from "../time.ts";
import type { TimeParseErrorCode } from "../time_parse_error.ts";
import { findZone, TimeZone } from "../time_zone.ts";

/** A caller's options, checked. */
export interface Settings {
  readonly zone: TimeZone | undefined;
  readonly nowMillis: number | undefined;
  readonly order: Order | undefined;
  /** Refuses what depends on the machine's zone or clock, and reads a date alone as UTC. */
  readonly isPortable: boolean;
}

export interface Problem {
  readonly code: TimeParseErrorCode;
  readonly reason: string;
}

/** February 29 falls on a given weekday at least this often. */
const YEARS_TO_SEARCH = 40;

/** The instant of the stamp at hand. The stamp is copied before any zone is asked, as a zone may be a user's code. */
export function resolveStamp(settings: Settings): Time | Problem {
  settleDate(settings.order);
  checkClock();
  if (settings.isPortable && (stamp.year === ABSENT || (stamp.hasClock && !stamp.hasZone))) {
    const lack = stamp.year === ABSENT ? "it has no year" : "it has no offset; add one, such as Z";
    stamp.refuse("unrecognized", `${lack}, or use parseTime`);
  }
  if (stamp.problem !== null) return stamp.problem;

  const { year, month, day, weekday, ticks, zoneName, isMailDate, mayBeWord } = stamp;
  // A leap second is read as the second before it, which keeps it in its own minute and day.
  const inDay = ((stamp.hour * 60 + stamp.minute) * 60 + Math.min(stamp.second, 59)) * 1000 + (ticks / 10_000 | 0);
  const nowMillis = year === ABSENT ? settings.nowMillis ?? Date.now() : 0;
  const wallMillis = year === ABSENT ? nowMillis : epochDayFromCivil(year, month, day) * MILLIS_PER_DAY + inDay;
  let zone: TimeZone | number = stamp.offsetMillis;
  if (mayBeWord && !isUsedBy(settings.zone ?? TimeZone.local, zoneName, wallMillis)) {
    if (settings.zone === undefined) {
      const reason = `${zoneName} may be a zone or a word of the message; set zone to the zone that the time is in`;
      return { code: "ambiguous-zone", reason };
    }
    zone = settings.zone;
  } else if (zoneName !== "") {
    const meaning = meaningOf(zoneName, wallMillis, settings.zone ?? (mayBeWord ? TimeZone.local : undefined)) ??
      (zoneName === "CST" && isMailDate ? -6 * MILLIS_PER_HOUR : null);
    if (meaning === null) {
      const reason = `${zoneName} is ambiguous: it is used in ${placesOf(zoneName)}; set zone to the one that is meant`;
      return { code: "ambiguous-zone", reason };
    }
    const named = typeof meaning === "number" ? meaning : findZone(meaning);
    if (named === null) return { code: "unknown-zone", reason: `the zone ${JSON.stringify(zoneName)} is not known` };
    zone = named;
  } else if (zone === ABSENT) zone = settings.isPortable ? 0 : settings.zone ?? TimeZone.local;

  const millis = year === ABSENT
    ? latestInstant(month, day, weekday, inDay, zone, nowMillis + MILLIS_PER_DAY)
    : toInstant(wallMillis, zone);
  if (millis >= MIN_EPOCH_MILLIS && millis <= MAX_EPOCH_MILLIS) return timeFromParts(millis, ticks % 10_000);
  return { code: "invalid", reason: "it must lie from 10000 BC to AD 9999" };
}

function checkClock(): void {
  const { hour, minute, second, ticks } = stamp;
  // ISO 8601 lets 24:00 stand for the end of a day.
  if (hour > 23 && (hour > 24 || minute + second + ticks > 0)) {
    stamp.refuse("invalid", `hour must be 0 to 23, got ${hour}`);
  } else if (minute > 59) stamp.refuse("invalid", `minute must be 0 to 59, got ${minute}`);
  else if (second > 60) stamp.refuse("invalid", `second must be 0 to 60, got ${second}`);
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
