// From wall times to instants, by a calendar's options for repeated and skipped times.

import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import { wallReadings } from "../../_zone/wall_time.ts";
import { zoneOffset } from "../../time_zone.ts";
import { MAX_MILLIS } from "../_arguments/checks.ts";
import type { Rules } from "../_rules/rules.ts";
import type { Moment } from "../_state/moment.ts";
import { clockText } from "../_state/text.ts";
import { WallTime } from "../field.ts";

/** The result may be out of range. */
export function instantOfWall(rules: Rules, wallMillis: number, allowSkipped: boolean): number {
  if (Math.abs(wallMillis) > MAX_MILLIS + MILLIS_PER_DAY) return wallMillis;
  const offset = zoneOffset(rules.zone, wallMillis - MILLIS_PER_DAY);
  if (offset === zoneOffset(rules.zone, wallMillis + MILLIS_PER_DAY)) return wallMillis - offset;
  return nearTransition(rules, wallMillis, allowSkipped);
}

function nearTransition(rules: Rules, wallMillis: number, allowSkipped: boolean): number {
  const { kind, earlier, later, transition } = wallReadings(rules.zone, wallMillis);
  if (kind !== "gap") return rules.repeated === WallTime.First ? earlier : later;
  if (allowSkipped) {
    return rules.skipped === WallTime.Last ? later : rules.skipped === WallTime.First ? earlier : transition;
  }
  const [from, to] = [transition - 1, transition].map((at) => clockText(transition + zoneOffset(rules.zone, at)));
  throw new RangeError(
    `Cannot work out the time in strict mode: HOUR_OF_DAY and MINUTE must not fall where ${rules.zone.id} skips ` +
      `from ${from} to ${to}, got ${clockText(wallMillis)}`,
  );
}

/** The same wall time on another day. */
export function onDay(moment: Moment, day: number, allowSkipped: boolean): number {
  return instantOfWall(moment.rules, day * MILLIS_PER_DAY + moment.millisInDay, allowSkipped);
}

/**
 * Moves the wall clock by `millis`. Of two readings it takes the one with the offset that it started with, and a day
 * that a zone skipped by crossing the date line is not counted.
 */
export function moveWallClock({ rules, epochMillis, offsetMillis }: Moment, millis: number): number {
  const elapsed = epochMillis + millis;
  if (Math.abs(elapsed) > MAX_MILLIS + MILLIS_PER_DAY) return elapsed;
  const newOffset = zoneOffset(rules.zone, elapsed);
  const corrected = elapsed + (offsetMillis - newOffset) % MILLIS_PER_DAY;
  if (corrected === elapsed || zoneOffset(rules.zone, corrected) === newOffset) return corrected;
  return instantOfWall(rules, corrected + newOffset, true);
}
