import type { TimeOfDay } from "./time_of_day.ts";

/** A date in some calendar, as that calendar's `toDate` returns it. Plain data, so it survives JSON unchanged. */
export interface CalendarDate {
  /** The era, numbered by the calendar. */
  readonly era: number;
  /** The year within the era. */
  readonly year: number;
  /** The month, from 1. */
  readonly month: number;
  /** The day of the month, from 1. */
  readonly day: number;
  /** The day of the week, from 0 for Sunday to 6 for Saturday. */
  readonly dayOfWeek: number;
  /** The day of the year, from 1. */
  readonly dayOfYear: number;
}

/** A date and a time of day, as a calendar's `split` returns them. */
export interface DateTime {
  /** The date. */
  readonly date: CalendarDate;
  /** The time on that date. */
  readonly time: TimeOfDay;
}
