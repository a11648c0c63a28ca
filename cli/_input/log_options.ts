// Turns what a user typed into the options of a Log. The Deploy example uses it too, so it needs no Deno.

import type { LogOptions } from "../../log/mod.ts";
import {
  Clock,
  formatTime,
  parseTime,
  type ParseTimeOptions,
  type Time,
  TimeParseError,
  TimeSpan,
  TimeZone,
} from "../../time/mod.ts";

/** The flags that `tally` and `log` share. */
export const LOG_FLAGS = {
  since: "value",
  until: "value",
  include: "values",
  sorted: "optional",
  field: "value",
  pattern: "value",
  locale: "value",
  now: "value",
  zone: "value",
  order: "value",
  encoding: "value",
} as const;

export const LOG_HELP = `Which entries:
  --since WHEN      from this time, or this long ago: 2024-03-05, 14:30, 2h
  --until WHEN      up to this time, and without it
  --include TEXT    only entries that hold this text; may be repeated
  --sorted[=SPAN]   the log is in time order, or at most SPAN out of it, so
                    --since and --until need not read all of it

How to read times, where the log does not show it:
  --zone ID         the zone of times with no offset: Asia/Tokyo, +05:30
                    (default: local)
  --order ORDER     dmy, mdy or ymd, for dates such as 03/04/2024
  --now TIME        when the log ends, for times with no year
  --field NAME      the JSON path, key, header or column (from 1) with the time
  --pattern CODES   how the time is written: '%d.%m.%y %Hh%M'
  --locale TAG      the language of month names: fr, de
  --encoding LABEL  such as shift_jis (default: UTF-8 or UTF-16)`;

export type LogSettings =
  & { [Name in Exclude<keyof typeof LOG_FLAGS, "include" | "sorted">]?: string }
  & { include?: string[]; sorted?: string | true };

const CLOCK_ALONE = /^\d\d?:\d\d(:\d\d(\.\d+)?)?$/;
/** Numbers that each have a unit, or an ISO duration. */
const SPAN = /^-?(([\d.]+ ?[a-zµ]+ ?)+|P[\dT]\S+)$/i;

/** @throws {Error} If a setting is not valid. Its message starts with the setting's name. */
export function logOptions(settings: LogSettings): LogOptions {
  const { field, pattern, locale, encoding, include, sorted } = settings;
  const zone = settings.zone === undefined ? undefined : TimeZone.get(settings.zone);
  const order = settings.order === undefined ? undefined : oneOf("order", settings.order, ["dmy", "mdy", "ymd"]);
  const now = read("now", settings.now, (text) => parseTime(text, { zone, order, locale }));
  const present = { zone, order, locale, now: now ?? Clock.now };
  return {
    zone,
    order,
    now,
    pattern,
    locale,
    encoding,
    include,
    field: field !== undefined && /^\d+$/.test(field) ? Number(field) : field,
    since: read("since", settings.since, (text) => parseWhen(text, present)),
    until: read("until", settings.until, (text) => parseWhen(text, present)),
    sorted: sorted === true || read("sorted", sorted, TimeSpan.parse),
  };
}

/** Whether some entries may be left out. */
export function isFiltered({ since, until, include }: LogOptions): boolean {
  return (since ?? until ?? include) !== undefined;
}

export function oneOf<const T extends string>(name: string, value: string, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${allowed.join(", ")}, got ${JSON.stringify(value)}`);
}

function read<T>(name: string, text: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return text === undefined ? undefined : parse(text);
  } catch (cause) {
    // The pattern is that of the log, and would not help here.
    throw new RangeError(`${name}: ${(cause as Error).message.replace(/; set pattern[^"]*$/, "")}`, { cause });
  }
}

/** Reads a time, a time of day on the present day, or a span before the present. */
function parseWhen(text: string, options: ParseTimeOptions & { now: Time }): Time {
  const { now, zone = TimeZone.local } = options;
  if (CLOCK_ALONE.test(text)) return parseTime(`${formatTime(now, "%F", { zone })} ${text}`, { zone });
  const span = text.replace(/ ago$/, "");
  try {
    return parseTime(text, options);
  } catch (error) {
    if (SPAN.test(span)) return now.subtract(TimeSpan.parse(span).abs());
    if (!(error instanceof TimeParseError) || error.code === "invalid" || error.code.startsWith("ambiguous")) {
      throw error;
    }
    throw new RangeError(`Cannot read ${JSON.stringify(text)}: write it as 2024-03-05, 14:30, or 2h for that long ago`);
  }
}
