import { describe, wrongType } from "../_common/describe.ts";
import type { OptionNames } from "../_common/options.ts";
import {
  civilFromEpochDay,
  dayOfWeek,
  dayOfYear,
  floorMod,
  isoWeekFromEpochDay,
  MILLIS_PER_DAY,
  MILLIS_PER_SECOND,
  TICKS_PER_MILLI,
} from "./_core/civil.ts";
import { MONTH_NAMES, WEEKDAY_NAMES } from "./_parse/grammar/names.ts";
import { pad } from "./_core/ticks.ts";
import { formatOffset } from "./_zone/runtime_data.ts";
import { abbreviationAt } from "./_zone/abbreviations.ts";
import { checkZoneOptions, ZONE_ALIASES } from "./_zone/options.ts";
import { subMilliTicks, Time } from "./time.ts";
import { notOptions, resolveZone, TimeZone, type ZoneLike, zoneOffset } from "./time_zone.ts";

/** Options of {@linkcode formatTime}. */
export interface FormatTimeOptions {
  /** The zone whose wall time is written. The default is the system's. */
  zone?: ZoneLike;
}

const OPTION_NAMES: OptionNames = { names: ["zone"], aliases: ZONE_ALIASES, allowsOthers: true };

/** The last options seen, so that a loop checks their names once. */
let recentOptions: object | undefined;

/**
 * Writes a time by a `strftime` pattern, in the Gregorian calendar with English names, as GNU `date` does in the C
 * locale.
 *
 * | Part | Codes |
 * | --- | --- |
 * | Year | `%Y` `%y` `%C`; of the ISO week, `%G` `%g` |
 * | Month | `%m` `%B` `%b` `%h`; quarter, `%q` |
 * | Week | `%V` (ISO) `%U` (from Sunday) `%W` (from Monday) |
 * | Day | `%d` `%e` `%j` `%A` `%a` `%u` `%w` |
 * | Time | `%H` `%k` `%I` `%l` `%p` `%P` `%M` `%S` `%s` |
 * | Fraction | `%L` (3 digits) `%f` (6) `%N` (9), or a count as in `%7N` |
 * | Zone | `%z` `%:z` `%::z` `%Z` |
 * | Several | `%F` `%T` `%R` `%D` `%r` `%c` `%x` `%X` |
 * | Text | `%%` `%n` `%t` |
 *
 * After the `%` may come `-` (no padding), `_` (spaces), `0` (zeros) or `^` (capitals), and a width of up to 99.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { formatTime, Time } from "@tanda/core/time";
 *
 * const time = Time.from("2024-03-05T06:07:08.123Z");
 * assertEquals(formatTime(time, "%a %-d %b %Y, %T.%L %:z", { zone: "Asia/Tokyo" }), "Tue 5 Mar 2024, 15:07:08.123 +09:00");
 * ```
 *
 * @throws {RangeError} If the pattern has an unknown code, or the zone is unknown.
 */
export function formatTime(time: Time, pattern: string, options: FormatTimeOptions = {}): string {
  if (!(time instanceof Time)) throw wrongType("format a time", "time must be a Time", time);
  if (typeof pattern !== "string") throw wrongType("format a time", "pattern must be a string", pattern);
  if (typeof options !== "object" || options === null) throw notOptions(options, "format a time");
  if (options !== recentOptions) checkZoneOptions(options, OPTION_NAMES, "format a time");
  recentOptions = options;
  const zone = options.zone === undefined ? TimeZone.local : resolveZone(options.zone);
  const offset = zoneOffset(zone, time.epochMillis);
  const epochDay = Math.floor((time.epochMillis + offset) / MILLIS_PER_DAY);
  const { year, month, day } = civilFromEpochDay(epochDay);
  const millis = time.epochMillis + offset - epochDay * MILLIS_PER_DAY;
  return write(pattern, { time, zone, offset, epochDay, year, month, day, millis, hour: millis / 3_600_000 | 0 });
}

/** A time as a zone's calendar and clock show it. `millis` counts from midnight. */
interface Wall {
  time: Time;
  zone: TimeZone;
  offset: number;
  epochDay: number;
  year: number;
  month: number;
  day: number;
  millis: number;
  hour: number;
}

/** For each code that writes a number: its usual width, its usual padding, and its value. */
const NUMBERS: Readonly<Record<string, readonly [width: number, padding: string, (wall: Wall) => number]>> = {
  Y: [4, "0", (wall) => wall.year],
  y: [2, "0", (wall) => floorMod(wall.year, 100)],
  C: [2, "0", (wall) => Math.floor(wall.year / 100)],
  G: [4, "0", (wall) => isoWeekFromEpochDay(wall.epochDay).year],
  g: [2, "0", (wall) => floorMod(isoWeekFromEpochDay(wall.epochDay).year, 100)],
  q: [1, "0", (wall) => Math.ceil(wall.month / 3)],
  m: [2, "0", (wall) => wall.month],
  V: [2, "0", (wall) => isoWeekFromEpochDay(wall.epochDay).week],
  U: [2, "0", (wall) => weeksBegun(wall, 0)],
  W: [2, "0", (wall) => weeksBegun(wall, 1)],
  d: [2, "0", (wall) => wall.day],
  e: [2, " ", (wall) => wall.day],
  j: [3, "0", (wall) => dayOfYear(wall.year, wall.month, wall.day)],
  u: [1, "0", (wall) => dayOfWeek(wall.epochDay) || 7],
  w: [1, "0", (wall) => dayOfWeek(wall.epochDay)],
  H: [2, "0", (wall) => wall.hour],
  k: [2, " ", (wall) => wall.hour],
  I: [2, "0", (wall) => wall.hour % 12 || 12],
  l: [2, " ", (wall) => wall.hour % 12 || 12],
  M: [2, "0", (wall) => (wall.millis / 60_000 | 0) % 60],
  S: [2, "0", (wall) => (wall.millis / MILLIS_PER_SECOND | 0) % 60],
  s: [1, "0", (wall) => Math.floor(wall.time.epochMillis / MILLIS_PER_SECOND)],
};

const TEXTS: Readonly<Record<string, (wall: Wall) => string>> = {
  B: (wall) => MONTH_NAMES[wall.month - 1],
  b: (wall) => MONTH_NAMES[wall.month - 1].slice(0, 3),
  h: (wall) => write("%b", wall),
  A: (wall) => WEEKDAY_NAMES[dayOfWeek(wall.epochDay)],
  a: (wall) => WEEKDAY_NAMES[dayOfWeek(wall.epochDay)].slice(0, 3),
  p: (wall) => wall.hour < 12 ? "AM" : "PM",
  P: (wall) => wall.hour < 12 ? "am" : "pm",
  z: (wall) => formatOffset(wall.offset, ""),
  ":z": (wall) => formatOffset(wall.offset),
  "::z": (wall) => formatOffset(wall.offset).padEnd(9, ":00"),
  Z: (wall) => abbreviationAt(wall.zone, wall.time.epochMillis),
  F: (wall) => write("%Y-%m-%d", wall),
  T: (wall) => write("%H:%M:%S", wall),
  X: (wall) => write("%H:%M:%S", wall),
  R: (wall) => write("%H:%M", wall),
  D: (wall) => write("%m/%d/%y", wall),
  x: (wall) => write("%m/%d/%y", wall),
  r: (wall) => write("%I:%M:%S %p", wall),
  c: (wall) => write("%a %b %e %H:%M:%S %Y", wall),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

const FRACTION_DIGITS: Readonly<Record<string, number>> = { L: 3, f: 6, N: 9 };

/** How many weeks have begun in the year, on the given weekday, up to this day. */
function weeksBegun(wall: Wall, firstDay: number): number {
  const daysIntoWeek = (dayOfWeek(wall.epochDay) - firstDay + 7) % 7;
  return Math.floor((dayOfYear(wall.year, wall.month, wall.day) + 6 - daysIntoWeek) / 7);
}

function write(pattern: string, wall: Wall): string {
  return pattern.replace(
    /%([-_0^]*)(\d{0,2})(:{0,2}.?)/gsu,
    (directive, flags: string, digits: string, code: string) => {
      const width = digits === "" ? undefined : Number(digits);
      const flag = flags.replaceAll("^", "").at(-1);
      if (code in NUMBERS) {
        const [usualWidth, usualPadding, read] = NUMBERS[code];
        const value = read(wall);
        if (flag === "-") return String(value);
        if (flag === "_" || (flag === undefined && usualPadding === " ")) {
          return String(value).padStart(
            width ?? usualWidth,
          );
        }
        return value < 0
          ? `-${pad(-value, width === undefined ? usualWidth : width - 1)}`
          : pad(value, width ?? usualWidth);
      }
      if (code in FRACTION_DIGITS) {
        const count = width ?? FRACTION_DIGITS[code];
        const ticks = wall.millis % MILLIS_PER_SECOND * TICKS_PER_MILLI + subMilliTicks(wall.time);
        return pad(ticks, 7).padEnd(count, "0").slice(0, count);
      }
      if (!(code in TEXTS)) {
        throw new RangeError(
          `Cannot format a time: ${describe(directive)} is not a known code; write %% for a percent sign`,
        );
      }
      const text = flags.includes("^") ? TEXTS[code](wall).toUpperCase() : TEXTS[code](wall);
      return flag === "-" ? text : text.padStart(width ?? 0, flag === "0" ? "0" : " ");
    },
  );
}
