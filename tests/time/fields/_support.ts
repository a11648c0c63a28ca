import { assertThrows } from "@std/assert";
import { Field, type FieldCalendar, GregorianCalendar, JapaneseCalendar } from "../../../time/fields/mod.ts";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const FIELDS = [...new Set(Object.values(Field))];

/** Epoch milliseconds from ISO 8601 text, which is always Gregorian, or as they are. */
export function millis(time: string | number): number {
  return typeof time === "string" ? Date.parse(time) : time;
}

export function gregorian(time: string | number, zone = "UTC", locale = "en-US"): GregorianCalendar {
  return new GregorianCalendar({ time: millis(time), zone, locale });
}

export function japanese(time: string | number): JapaneseCalendar {
  return new JapaneseCalendar({ time: millis(time), zone: "UTC", locale: "ja-JP" });
}

/** Sets fields by name, in the order given. */
export function withFields<T extends FieldCalendar>(calendar: T, fields: { [name in keyof typeof Field]?: number }): T {
  for (const [name, value] of Object.entries(fields)) calendar.set(Field[name as keyof typeof Field], value);
  return calendar;
}

export function strict<T extends FieldCalendar>(calendar: T): T {
  calendar.setLenient(false);
  return calendar;
}

export function cleared<T extends FieldCalendar>(calendar: T): T {
  calendar.clear();
  return calendar;
}

/** The calendar's own year, month from 1, and day, as `1582-10-4`. */
export function date(calendar: FieldCalendar): string {
  return `${calendar.get(Field.YEAR)}-${calendar.get(Field.MONTH) + 1}-${calendar.get(Field.DAY_OF_MONTH)}`;
}

export function instant(calendar: FieldCalendar): string {
  return new Date(calendar.getTimeInMillis()).toISOString().replace(":00.000Z", "Z");
}

export function assertUnresolvable(calendar: FieldCalendar, message: string): void {
  assertThrows(() => calendar.getTimeInMillis(), RangeError, message);
}
