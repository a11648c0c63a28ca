// Compares a zone with Temporal around its transitions. The tests run it on a sample, and tools/check_zones.ts on all.

import { wallReadings, wallToInstant } from "../../time/_zone/wall_time.ts";
import { TimeZone } from "../../time/mod.ts";

const MINUTE = 60_000;

/** A zone's transitions between two years, in epoch milliseconds. */
export function transitions(id: string, fromYear: number, toYear: number): number[] {
  const found = [];
  let at: Temporal.ZonedDateTime | null = new Temporal.PlainDate(fromYear, 1, 1).toZonedDateTime(id);
  while ((at = at.getTimeZoneTransition("next")) && at.year < toYear) found.push(at.epochMilliseconds);
  return found;
}

/** How the zone differs from Temporal at and around each of `instants`, in offsets and in wall times. */
export function differences(id: string, instants: readonly number[]): string[] {
  const zone = TimeZone.get(id);
  const offsetAt = (millis: number) =>
    Temporal.Instant.fromEpochMilliseconds(millis).toZonedDateTimeISO(id).offsetNanoseconds / 1e6;
  const problems: string[] = [];
  const expect = (what: string, millis: number, actual: number, expected: number) => {
    if (actual !== expected) {
      problems.push(`${id} ${what} ${new Date(millis).toISOString()}: ${actual}, not ${expected}`);
    }
  };
  for (const instant of instants) {
    const [before, after] = [offsetAt(instant - 1), offsetAt(instant)];
    expect("offset at", instant - 1, zone.getOffset(instant - 1), before);
    expect("offset at", instant, zone.getOffset(instant), after);
    for (const shift of [before - 1, before, after - 1, after, Math.floor((before + after) / 2), after + 90 * MINUTE]) {
      const wall = instant + shift;
      const plain = Temporal.Instant.fromEpochMilliseconds(wall).toZonedDateTimeISO("UTC").toPlainDateTime();
      const read = (disambiguation: "compatible" | "earlier" | "later") =>
        plain.toZonedDateTime(id, { disambiguation }).epochMilliseconds;
      const { earlier, later, kind, transition } = wallReadings(zone, wall);
      expect("wall time", wall, wallToInstant(zone, wall), read("compatible"));
      expect("earlier wall time", wall, earlier, read("earlier"));
      expect("later wall time", wall, later, read("later"));
      if (kind !== "unique" && before !== after) expect("transition near", wall, transition, instant);
    }
  }
  return problems;
}
