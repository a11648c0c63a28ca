/**
 * ICU's stateful calendars, for code and habits that come from Java and C++, and for dates before 1582 or in old
 * Japanese eras. ICU's conventions hold: months count from 0, Sunday is 1, and times are epoch milliseconds.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Field, GregorianCalendar } from "@tanda/core/fields";
 *
 * const calendar = new GregorianCalendar({ zone: "America/New_York", locale: "en-US" });
 * calendar.clear();
 * calendar.set(Field.YEAR, 2024);
 * calendar.set(Field.MONTH, GregorianCalendar.NOVEMBER);
 * calendar.set(Field.DAY_OF_WEEK, GregorianCalendar.THURSDAY);
 * calendar.set(Field.DAY_OF_WEEK_IN_MONTH, 4);
 * assertEquals(calendar.getTime().toString(), "2024-11-28T05:00:00Z");
 * ```
 *
 * @module
 */

export type { FieldCalendarOptions, JapaneseCalendarOptions, TentativeEra } from "./calendar_options.ts";
export { Field, WallTime } from "./field.ts";
export { FieldCalendar } from "./field_calendar.ts";
export { GregorianCalendar } from "./gregorian_calendar.ts";
export { JapaneseCalendar } from "./japanese_calendar.ts";
export { SimpleTimeZone } from "./simple_time_zone.ts";
export type { WeekData } from "./week_data.ts";

// The types of other entry points that the signatures here mention.
export type { Time, TimeOfDay, TimeSpan, TimeZone, ZoneLike } from "../mod.ts";
