import { findInBytes, withBytes } from "./_parse/parse.ts";
import { toSettings } from "./_parse/settings.ts";
import type { ParseTimeOptions, TimeText } from "./parse_time.ts";
import type { Time } from "./time.ts";

/**
 * Reads the first timestamp in a line, or returns `null` if there is none. It knows the formats of `parseTime`, looks
 * through terminal colours, and passes over versions, addresses, ids and bare numbers. It takes time linear in the
 * line. One line does not always show what is a timestamp, so it has to guess; `Log` reads a whole log and can know.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { findTime } from "@tanda/core/time";
 *
 * const line = '203.0.113.7 - - [23/Oct/2020:13:27:34 +0800] "GET /"';
 * assertEquals(findTime(line)?.toString(), "2020-10-23T05:27:34Z");
 * assertEquals(findTime("upgraded to 2024.1.15 on 10.1.12.20"), null);
 * ```
 *
 * @throws {TimeParseError} If the first timestamp is impossible or ambiguous. A later one is never taken in its place.
 * @throws {RangeError} If `zone`, `order` or `locale` is unknown, or `pattern` has an unknown code or names no date.
 */
export function findTime(line: TimeText, options?: ParseTimeOptions): Time | null {
  return withBytes(line, findInBytes, toSettings(options));
}
