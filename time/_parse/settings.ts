// Checks a caller's options, and turns them into the settings that reading goes by.

import { describe } from "../../_common/describe.ts";
import type { OptionNames } from "../../_common/options.ts";
import { toEpochMillis } from "../_core/instant.ts";
import type { ParseTimeOptions } from "../parse_time.ts";
import { type Time, timeFromParts } from "../time.ts";
import { checkZoneOptions, notOptions, resolveZone, TimeZone, ZONE_ALIASES } from "../time_zone.ts";
import { findLocale, type Locale } from "./locale.ts";
import { compilePattern, type Pattern } from "./pattern/compile.ts";
import type { Order } from "./settle_date.ts";

/** A caller's options, checked. */
export interface Settings {
  readonly zone: TimeZone | undefined;
  readonly nowMillis: number | undefined;
  readonly order: Order | undefined;
  readonly pattern?: Pattern;
  readonly locale?: Locale;
  /** Refuses what depends on the machine's zone or clock, and reads a date alone as UTC. */
  readonly isPortable: boolean;
  /** Is given the numbers that were read. `Time.from` uses the parser, so the parser does not import `Time`. */
  readonly makeTime: (epochMillis: number, ticks: number) => Time;
}

const OPTION_NAMES: OptionNames = {
  names: ["zone", "now", "order", "pattern", "locale"],
  aliases: { ...ZONE_ALIASES, dayFirst: "order", dayfirst: "order", referenceDate: "now" },
  allowsOthers: true,
};

const DEFAULTS: Settings = {
  zone: undefined,
  nowMillis: undefined,
  order: undefined,
  pattern: undefined,
  locale: undefined,
  isPortable: false,
  makeTime: timeFromParts,
};

/** The last options seen and their settings, so that a loop over lines checks them once and makes no object. */
const recent = {
  options: {} as object,
  zone: undefined as unknown,
  pattern: undefined as unknown,
  locale: undefined as unknown,
  settings: DEFAULTS,
};

export function toSettings(options: ParseTimeOptions | undefined): Settings {
  if (options === undefined) return DEFAULTS;
  if (options !== recent.options) checkNames(options);
  const { zone, now, order, pattern, locale } = options;
  const nowMillis = now === undefined ? undefined : toEpochMillis(now, "use the option now");
  const { settings } = recent;
  const isSame = zone === recent.zone && pattern === recent.pattern && locale === recent.locale;
  if (isSame && nowMillis === settings.nowMillis && order === settings.order) return settings;
  recent.settings = makeSettings({ zone, order, pattern, locale }, nowMillis);
  recent.zone = zone;
  recent.pattern = pattern;
  recent.locale = locale;
  return recent.settings;
}

function checkNames(options: ParseTimeOptions): void {
  if (typeof options === "string" || options === null) throw notOptions(options, "read a time");
  // A number is the index that `map` passes.
  if (typeof options !== "object") return;
  // A loop that writes `{ zone }` in the call makes a new object each time, so the usual keys are let by quickly.
  let isUsual = false;
  for (const key in options) {
    isUsual = key === "zone" || key === "now" || key === "order" || key === "pattern" || key === "locale";
    if (!isUsual) break;
  }
  if (isUsual) return;
  checkZoneOptions(options, OPTION_NAMES, "read a time");
  recent.options = options;
}

function makeSettings(options: ParseTimeOptions, nowMillis: number | undefined): Settings {
  const { order } = options;
  if (order !== undefined && order !== "dmy" && order !== "mdy" && order !== "ymd") {
    throw new RangeError(`Cannot read a time: order must be "dmy", "mdy" or "ymd", got ${describe(order)}`);
  }
  const pattern = options.pattern === undefined ? undefined : compilePattern(options.pattern);
  const locale = options.locale === undefined ? undefined : findLocale(options.locale, "read a time");
  const zone = options.zone !== undefined ? resolveZone(options.zone) : pattern?.saysUtc ? TimeZone.utc : undefined;
  return { zone, nowMillis, order, pattern, locale, isPortable: false, makeTime: timeFromParts };
}
