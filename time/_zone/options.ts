// The check of an options object that may hold a zone.

import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { isTime } from "../_core/instant.ts";
import { notOptions, TimeZone } from "../time_zone.ts";

/** What `Intl` and other libraries call the `zone` option. */
export const ZONE_ALIASES: Readonly<Record<string, string>> = { timeZone: "zone", timezone: "zone", tz: "zone" };

/** Refuses a wrong key, and a zone or a time given where the options go, which would be passed over in silence. */
export function checkZoneOptions(options: object, names: OptionNames, action: string): void {
  if (options instanceof TimeZone || options instanceof Date || isTime(options)) throw notOptions(options, action);
  checkOptionNames(options, names, action);
}
