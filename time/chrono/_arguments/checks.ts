// Checks on what callers pass in. `action` completes "Cannot …" in the message.

import { wrongType, wrongValue } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import type { OptionNames } from "../../../_common/options.ts";
import { checkZoneOptions, TimeZone, ZONE_ALIASES as aliases, type ZoneLike } from "../../time_zone.ts";
import type { CalendarUnit } from "../calendar_unit.ts";

export const PARSE_OPTIONS: OptionNames = { names: ["zone", "order", "century", "era"], aliases, allowsOthers: true };
export const FORMAT_OPTIONS: OptionNames = { names: ["zone", "style"], aliases, allowsOthers: true };
export const UNIT_OPTIONS: OptionNames = {
  names: ["zone", "firstDay"],
  aliases: { ...aliases, weekStartsOn: "firstDay", firstDayOfWeek: "firstDay" },
};

const UNITS: readonly CalendarUnit[] = ["minute", "hour", "day", "week", "month", "year"];

/** A zone given alone stands for `{ zone }`. Anything that is no object is left to the zone's check. */
export function optionsOf<T extends { zone?: ZoneLike }>(
  given: ZoneLike | T | undefined,
  known: OptionNames,
  action: string,
): T {
  if (typeof given !== "object" || given === null || given instanceof TimeZone) return { zone: given } as T;
  checkZoneOptions(given, known, action);
  return given;
}

export function checkUnit(unit: CalendarUnit, action: string): void {
  if (UNITS.includes(unit)) return;
  const rule = 'unit must be "minute", "hour", "day", "week", "month" or "year"';
  throw (typeof unit === "string" ? wrongValue : wrongType)(action, rule, unit);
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
