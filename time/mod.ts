/**
 * Instants, spans and zones, exact to 100 ns, and the timestamps in logs and in the output of programs.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Time } from "@tanda/core/time";
 *
 * assertEquals(Time.epoch1970.toString(), "1970-01-01T00:00:00Z");
 * ```
 *
 * @module
 */

export type { CalendarDate, DateTime } from "./calendar_date.ts";
export { Clock } from "./clock.ts";
export { StopWatch } from "./stop_watch.ts";
export { Time } from "./time.ts";
export { TimeOfDay } from "./time_of_day.ts";
export { TimeSpan } from "./time_span.ts";
export { TimeZone, type ZoneLike } from "./time_zone.ts";
