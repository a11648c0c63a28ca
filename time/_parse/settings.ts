// Checks a caller's options, and turns them into the settings that reading goes by.

import { describe } from "../../_common/describe.ts";
import type { OptionNames } from "../../_common/options.ts";
import { toEpochMillis } from "../_core/instant.ts";
import { checkZoneOptions, ZONE_ALIASES } from "../_zone/options.ts";
import type { ParseTimeOptions } from "../parse_time.ts";
import { type Time, timeFromParts } from "../time.ts";
import { notOptions, resolveZone, type TimeZone } from "../time_zone.ts";
import type { Order } from "./settle_date.ts";

/** A caller's options, checked. */
export interface Settings {
  readonly zone: TimeZone | undefined;
  readonly nowMillis: number | undefined;
  readonly order: Order | undefined;
  /** Refuses what depends on the machine's zone or clock, and reads a date alone as UTC. */
  readonly isPortable: boolean;
  /** Is given the numbers that were read. `Time.from` uses the parser, so the parser does not import `Time`. */
  readonly makeTime: (epochMillis: number, ticks: number) => Time;
}

const OPTION_NAMES: OptionNames = {
  names: ["zone", "now", "order"],
  aliases: { ...ZONE_ALIASES, dayFirst: "order", dayfirst: "order", referenceDate: "now" },
  allowsOthers: true,
};

const DEFAULTS: Settings = {
  zone: undefined,
  nowMillis: undefined,
  order: undefined,
  isPortable: false,
  makeTime: timeFromParts,
};

/** The last options seen and their settings, so that a loop over lines checks names once and makes no object. */
let recentOptions: object | undefined;
let recent = DEFAULTS;

export function toSettings(options: ParseTimeOptions | undefined): Settings {
  if (options === undefined) return DEFAULTS;
  if (options !== recentOptions) {
    if (typeof options === "string" || options === null) throw notOptions(options, "read a time");
    // A number is the index that `map` passes.
    if (typeof options === "object") checkZoneOptions(options, OPTION_NAMES, "read a time");
    recentOptions = options;
  }
  const { order, now } = options;
  const zone = options.zone === undefined ? undefined : resolveZone(options.zone);
  const nowMillis = now === undefined ? undefined : toEpochMillis(now, "use the option now");
  if (zone === recent.zone && nowMillis === recent.nowMillis && order === recent.order) return recent;
  if (order !== undefined && order !== "dmy" && order !== "mdy" && order !== "ymd") {
    throw new RangeError(`Cannot read a time: order must be "dmy", "mdy" or "ymd", got ${describe(order)}`);
  }
  return recent = { zone, nowMillis, order, isPortable: false, makeTime: timeFromParts };
}
