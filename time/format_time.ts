import { wrongType } from "../_common/describe.ts";
import type { OptionNames } from "../_common/options.ts";
import { englishLocale, findLocale } from "./_parse/locale.ts";
import { writeTime } from "./_parse/pattern/write.ts";
import { Time } from "./time.ts";
import { checkZoneOptions, notOptions, resolveZone, TimeZone, ZONE_ALIASES, type ZoneLike } from "./time_zone.ts";

/** Options of {@linkcode formatTime}. */
export interface FormatTimeOptions {
  /**
   * The zone whose wall time is written.
   *
   * @default {TimeZone.local}
   */
  zone?: ZoneLike;
  /**
   * The language of months, weekdays and AM or PM, as a tag such as `"fr"` or `"pt-BR"`. The names are those of `Intl`.
   *
   * @default English
   */
  locale?: string;
}

const ACTION = "format a time";

const OPTION_NAMES: OptionNames = { names: ["zone", "locale"], aliases: ZONE_ALIASES, allowsOthers: true };

/** The last options seen, so that a loop checks their names once. */
let recentOptions: object | undefined;

/**
 * Writes a time by a `strftime` pattern, in the Gregorian calendar, as GNU `date` does in the C locale. `parseTime`
 * reads the text back by the same pattern.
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
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { formatTime, Time } from "@tanda/core/time";
 *
 * const time = Time.from("2024-03-05T06:07:08.123Z");
 * assertEquals(formatTime(time, "%a %-d %b %Y, %T.%L %:z", { zone: "Asia/Tokyo" }), "Tue 5 Mar 2024, 15:07:08.123 +09:00");
 * assertEquals(formatTime(time, "%A %-d %B", { zone: "UTC", locale: "fr" }), "mardi 5 mars");
 * ```
 *
 * @throws {RangeError} If the pattern has an unknown code, or the zone or the locale is unknown.
 */
export function formatTime(time: Time, pattern: string, options: FormatTimeOptions = {}): string {
  if (!(time instanceof Time)) throw wrongType(ACTION, "time must be a Time", time);
  if (typeof pattern !== "string") throw wrongType(ACTION, "pattern must be a string", pattern);
  if (typeof options !== "object" || options === null) throw notOptions(options, ACTION);
  if (options !== recentOptions) checkZoneOptions(options, OPTION_NAMES, ACTION);
  recentOptions = options;
  const zone = options.zone === undefined ? TimeZone.local : resolveZone(options.zone);
  const { names } = options.locale === undefined ? englishLocale() : findLocale(options.locale, ACTION);
  return writeTime(time, pattern, zone, names);
}
