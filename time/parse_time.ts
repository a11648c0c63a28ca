import { parseBytes, withBytes } from "./_parse/parse.ts";
import { toSettings } from "./_parse/settings.ts";
import type { Time } from "./time.ts";
import type { ZoneLike } from "./time_zone.ts";

/** Text to read a time from: a string, UTF-8 bytes, or a `Slice` of a line, whose bytes are read in place. */
export type TimeText = string | Uint8Array | { readonly bytes: Uint8Array };

/** How {@linkcode parseTime} and `findTime` read a timestamp, and what they assume where it is silent. */
export interface ParseTimeOptions {
  /**
   * The zone of a timestamp that has no offset. When given, it also says which meaning of an abbreviation such as `IST`
   * or `CST` is meant.
   *
   * @default {TimeZone.local}
   */
  zone?: ZoneLike;
  /**
   * The present, for a timestamp that has no year: it gets the year that puts it nearest before this, allowing a day
   * of clock skew. A number is epoch milliseconds.
   *
   * @default {Clock.now}
   */
  now?: Time | Date | number;
  /**
   * The order in a date such as `03/04/2024`. Without it, a date with more than one reading is refused. `"ymd"` is for
   * two-digit years, as in `24/03/05`. A date that starts with a four-digit year is always year, month, day.
   */
  order?: "dmy" | "mdy" | "ymd";
  /**
   * How the timestamp is written, in the codes of `formatTime`: `"%d.%m.%y %Hh%M"`. No other format is then read.
   *
   * @default the built-in formats
   */
  pattern?: string;
  /**
   * The language of months, weekdays and AM or PM, as a tag such as `"fr"` or `"pt-BR"`. English is still read.
   *
   * @default English
   */
  locale?: string;
}

/**
 * Reads text that is one timestamp: ISO 8601, RFC 2822, HTTP, git, `date`, Apache, syslog, a date in figures or with
 * a month's name, a count from 1970, or whatever `pattern` describes. Blanks around it are ignored.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseTime } from "@tanda/core/time";
 *
 * assertEquals(parseTime("Fri Aug 23 09:36:10 2019 +0200").toString(), "2019-08-23T07:36:10Z");
 * assertEquals(parseTime("03/04/2024 9:30 PM", { order: "dmy", zone: "UTC" }).toString(), "2024-04-03T21:30:00Z");
 * assertEquals(parseTime("5 août 24", { pattern: "%d %B %y", locale: "fr", zone: "UTC" }).toString(), "2024-08-05T00:00:00Z");
 * ```
 *
 * @throws {TimeParseError} If the text is not a timestamp, or is an impossible or ambiguous one.
 * @throws {RangeError} If `zone`, `order` or `locale` is unknown, or `pattern` has an unknown code or names no date.
 */
export function parseTime(text: TimeText, options?: ParseTimeOptions): Time {
  return withBytes(text, parseBytes, toSettings(options));
}
