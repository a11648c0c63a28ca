// From a zone's wall clock to instants. Wall milliseconds count from 1970-01-01T00:00 on that clock.
//
// An offset is under a day, so the instants sought lie within a day of the wall time read as UTC. No zone changes
// twice within two days, so the offsets a day before and a day after are the only two that can apply.

import { MILLIS_PER_DAY } from "../_core/civil.ts";
import { findChange } from "./offset_cache.ts";
import { type TimeZone, zoneOffset } from "../time_zone.ts";

/** The instant of a wall time: in a fold the earlier one, and in a gap the time moved forward by the gap. */
export function wallToInstant(zone: TimeZone, wallMillis: number): number {
  const before = zoneOffset(zone, wallMillis - MILLIS_PER_DAY);
  if (zoneOffset(zone, wallMillis - before) === before) return wallMillis - before;
  const after = zoneOffset(zone, wallMillis + MILLIS_PER_DAY);
  return wallMillis - (zoneOffset(zone, wallMillis - after) === after ? after : before);
}

/** The first instant at which a zone's clock shows `wallMillis` or, if it skips that, the end of the gap. */
export function firstInstantFrom(zone: TimeZone, wallMillis: number): number {
  const instant = wallToInstant(zone, wallMillis);
  return instant + zoneOffset(zone, instant) === wallMillis ? instant : wallReadings(zone, wallMillis).transition;
}

/** The ways to read one wall time, in epoch milliseconds. */
export interface WallReadings {
  /** The clock showed it once, twice or never. */
  kind: "unique" | "fold" | "gap";
  /** In a fold its first showing. In a gap, the wall time moved back by the gap. */
  earlier: number;
  /** In a fold its second showing. In a gap, the wall time moved forward by the gap. */
  later: number;
  /** In a fold or gap, the first instant of the new offset. Otherwise the one reading. */
  transition: number;
}

export function wallReadings(zone: TimeZone, wallMillis: number): WallReadings {
  const offsetAt = (epochMillis: number): number => zoneOffset(zone, epochMillis);
  const byOld = wallMillis - offsetAt(wallMillis - MILLIS_PER_DAY);
  const byNew = wallMillis - offsetAt(wallMillis + MILLIS_PER_DAY);
  const oldFits = byOld + offsetAt(byOld) === wallMillis;
  const newFits = byNew + offsetAt(byNew) === wallMillis;
  if (byOld === byNew || oldFits !== newFits) {
    const instant = oldFits ? byOld : byNew;
    return { kind: "unique", earlier: instant, later: instant, transition: instant };
  }
  const earlier = Math.min(byOld, byNew);
  const later = Math.max(byOld, byNew);
  return { kind: oldFits ? "fold" : "gap", earlier, later, transition: findChange(offsetAt, earlier, later, 1) };
}
