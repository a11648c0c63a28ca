/**
 * Calendars: Gregorian, Hebrew, Hijri, Japanese, Korean, Persian, Taiwan, Thai Buddhist, and your own.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Hebrew } from "@tanda/core/chrono";
 *
 * const time = Gregorian.generic.toTime(2018, 2, 28);
 * assertEquals(new Hebrew().getYear(time), 5778);
 * ```
 *
 * @module
 */

export { Calendar, type DateFields } from "./calendar.ts";
export type { CalendarEra, CalendarRules } from "./calendar_rules.ts";
export type { CalendarUnit, CalendarUnitOptions } from "./calendar_unit.ts";
export { DayOfWeek } from "./day_of_week.ts";
export { Gregorian, GregorianType } from "./gregorian.ts";
export { Hebrew } from "./hebrew.ts";
export { Hijri, type HijriOptions, type HijriVariant } from "./hijri.ts";
export { isoWeek } from "./iso_week.ts";
export { Japanese } from "./japanese.ts";
export { Korean } from "./korean.ts";
export { Persian } from "./persian.ts";
export { Taiwan } from "./taiwan.ts";
export type { CalendarFormatOptions, CalendarParseOptions } from "./text_options.ts";
export { ThaiBuddhist } from "./thai_buddhist.ts";
export { WeekRule } from "./week_rule.ts";

// The types of other entry points that the signatures here mention.
export type { CalendarDate, DateTime, Time, TimeOfDay, TimeSpan, TimeZone, ZoneLike } from "../mod.ts";
