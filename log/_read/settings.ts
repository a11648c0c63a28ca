// Checks a log's options, once.

import { wrongType, wrongValue } from "../../_common/describe.ts";
import { checkWhole } from "../../_common/numbers.ts";
import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { checkInclude, lineSettings, type Settings as LineSettings } from "../../io/_read/settings.ts";
import { type Settings as TimeSettings, toSettings } from "../../time/_parse/settings.ts";
import { parseTime, type ParseTimeOptions } from "../../time/parse_time.ts";
import { Time } from "../../time/time.ts";
import { TimeSpan } from "../../time/time_span.ts";
import { ZONE_ALIASES } from "../../time/time_zone.ts";
import type { LogOptions } from "../options.ts";
import { locateError } from "./notes.ts";

export const ACTION = "read a log";

/** An option that is added to `LogOptions` and not here does not compile. */
const IS_OPTION: Record<keyof LogOptions, true> = {
  zone: true,
  now: true,
  order: true,
  pattern: true,
  locale: true,
  field: true,
  since: true,
  until: true,
  sorted: true,
  include: true,
  name: true,
  encoding: true,
  maxLength: true,
  signal: true,
};

export const LOG_OPTIONS: OptionNames = { names: Object.keys(IS_OPTION), aliases: ZONE_ALIASES };
export const OPEN_OPTIONS: OptionNames = { ...LOG_OPTIONS, names: [...LOG_OPTIONS.names, "follow"] };

export interface Settings {
  readonly time: TimeSettings;
  readonly lines: LineSettings;
  readonly field: string | number | undefined;
  readonly since: Time | undefined;
  readonly until: Time | undefined;
  /** How far entries may be out of order. Infinity where nothing is promised. */
  readonly disorderMillis: number;
  readonly include: readonly Uint8Array[] | undefined;
  readonly name: string;
}

export function checkOptions(options: LogOptions, known: OptionNames, defaultName: string): Settings {
  checkOptionNames(options, known, ACTION);
  const { zone, now, order, pattern, locale, field, sorted = false, name = defaultName, encoding, maxLength, signal } =
    options;
  if (typeof field === "number") checkWhole(field, 1, Infinity, "a column in field", ACTION);
  else if (field !== undefined && (typeof field !== "string" || field === "")) {
    throw wrongType(ACTION, "field must be a name or a column's number", field);
  }
  if (typeof name !== "string") throw wrongType(ACTION, "name must be a string", name);
  const time = toSettings({ zone, now, order, pattern, locale });
  const since = checkBound(options.since, "since", { zone, now, order, locale });
  const until = checkBound(options.until, "until", { zone, now, order, locale });
  if (since !== undefined && until !== undefined && since.ticks > until.ticks) {
    throw new RangeError(`Cannot ${ACTION}: since must not be after until, got ${since} and ${until}`);
  }
  const lines = lineSettings({ encoding, maxLength, signal });
  return {
    time,
    lines,
    field,
    since,
    until,
    disorderMillis: checkSorted(sorted),
    include: checkInclude(options.include, ACTION),
    name,
  };
}

function checkBound(bound: LogOptions["since"], name: string, options: ParseTimeOptions): Time | undefined {
  if (bound === undefined || bound instanceof Time) return bound;
  if (typeof bound !== "string" && !(bound instanceof Date)) {
    throw wrongType(ACTION, `${name} must be a Time, a Date or text`, bound);
  }
  try {
    return typeof bound === "string" ? parseTime(bound, options) : Time.from(bound);
  } catch (error) {
    throw locateError(error, name);
  }
}

function checkSorted(sorted: boolean | TimeSpan): number {
  if (typeof sorted === "boolean") return sorted ? 0 : Infinity;
  if (!(sorted instanceof TimeSpan)) throw wrongType(ACTION, "sorted must be true, false or a TimeSpan", sorted);
  if (sorted.ticks < 0n) throw wrongValue(ACTION, "sorted must not be negative", sorted.toString());
  return Math.ceil(Number(sorted.ticks) / 10_000);
}
