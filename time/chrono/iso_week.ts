import { isoWeekFromEpochDay } from "../_core/civil.ts";
import type { Time } from "../time.ts";
import type { ZoneLike } from "../time_zone.ts";
import { wallDayOf } from "./_arguments/wall_time.ts";

/**
 * The ISO 8601 week of a time, in UTC unless a zone is given. Weeks start on Monday and belong to the year that holds
 * their Thursday, so near New Year `year` can differ from the date's own. As in ISO 8601, 1 BC is year 0.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { isoWeek } from "@tanda/core/chrono";
 * import { Time } from "@tanda/core/time";
 *
 * assertEquals(isoWeek(Time.from("2023-01-01T12:00:00Z")), { year: 2022, week: 52 });
 * ```
 */
export function isoWeek(time: Time, zone?: ZoneLike): { year: number; week: number } {
  return isoWeekFromEpochDay(wallDayOf(time, zone));
}
