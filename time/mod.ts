/**
 * Instants, spans and zones, exact to 100 ns, and the timestamps in logs and in the output of programs.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { findTime, formatTime, parseTime } from "@tanda/core/time";
 *
 * const started = findTime("[05/Mar/2024:06:07:08 +0100] build started")!;
 * const ended = parseTime("2024-03-05T05:52:08Z");
 * assertEquals(ended.subtract(started).minutes, 45);
 * assertEquals(formatTime(ended, "%F %R", { zone: "Asia/Tokyo" }), "2024-03-05 14:52");
 * ```
 *
 * @module
 */

export type { CalendarDate, DateTime } from "./calendar_date.ts";
export { Clock } from "./clock.ts";
export { findTime } from "./find_time.ts";
export { formatTime, type FormatTimeOptions } from "./format_time.ts";
export { parseTime, type ParseTimeOptions, type TimeText } from "./parse_time.ts";
export { StopWatch } from "./stop_watch.ts";
export { Time } from "./time.ts";
export { TimeOfDay } from "./time_of_day.ts";
export { TimeParseError, type TimeParseErrorCode } from "./time_parse_error.ts";
export { TimeSpan } from "./time_span.ts";
export { TimeZone, type ZoneLike } from "./time_zone.ts";
