// Writes an instant through `Intl`, in a zone given as anywhere else in this library.

import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { MILLIS_PER_MINUTE } from "../_core/civil.ts";
import { findZone, resolveZone, type ZoneLike, zoneOffset } from "../time_zone.ts";
import { formatOffset } from "./runtime_data.ts";

const ACTION = "write a Time";

/** All other keys are `Intl`'s. */
const OPTIONS: OptionNames = { names: ["zone", "timeZone"], aliases: { tz: "zone" }, allowsOthers: true };

export function localeText(
  epochMillis: number,
  locales: Intl.LocalesArgument,
  options: (Intl.DateTimeFormatOptions & { zone?: ZoneLike }) | undefined,
): string {
  if (options?.zone === undefined || options.timeZone !== undefined) {
    if (typeof options === "object" && options !== null && options.timeZone === undefined) {
      checkOptionNames(options, OPTIONS, ACTION);
    }
    return new Date(epochMillis).toLocaleString(locales, options);
  }
  const zone = resolveZone(options.zone);
  const offset = zoneOffset(zone, epochMillis);
  const write = (millis: number, timeZone: string): string =>
    new Date(millis).toLocaleString(locales, { ...options, timeZone });

  // A zone with rules of its own may have any id, so `Intl` gets the id only if it means the same offset there.
  const named = /^[-+]/.test(zone.id) ? null : findZone(zone.id);
  if (named !== null && zoneOffset(named, epochMillis) === offset) return write(epochMillis, named.id);
  if (offset % MILLIS_PER_MINUTE === 0) return write(epochMillis, formatOffset(offset));
  // `Intl` takes no offset with seconds. It can write the wall time as if in UTC, but then not the zone's name.
  if (options.timeZoneName === undefined && options.timeStyle !== "long" && options.timeStyle !== "full") {
    return write(epochMillis + offset, "UTC");
  }
  throw new RangeError(`Cannot ${ACTION}: Intl names only offsets of whole minutes, got ${formatOffset(offset)}`);
}
