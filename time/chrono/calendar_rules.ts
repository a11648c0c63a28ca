/**
 * What a calendar supplies to {@linkcode Calendar}, which derives everything else and checks every argument first.
 *
 * The functions know nothing of eras. They take a *continuous year*, a count that runs on through 0 and across every
 * change of era, and they speak in *epoch days*, days since 1970-01-01. They are asked about the years of the
 * calendar's range, and `monthStart` also about the years just outside it.
 */
export interface CalendarRules {
  /** The number that {@linkcode Calendar.id} gives. The built-in calendars use 1 to 12, and 22. */
  readonly id: number;
  /** The calendar's name, for messages. */
  readonly name: string;
  /** The epoch day on which a month starts. Months count from 1. The lengths of months and years follow from it. */
  monthStart(year: number, month: number): number;
  /** Whether a year is a leap year. */
  isLeapYear(year: number): boolean;
  /** How many months a year has. Without it, every year has 12. */
  monthsInYear?(year: number): number;
  /** The date of an epoch day, in a continuous year. Without it, the date is found by searching `monthStart`. */
  fromEpochDay?(epochDay: number): { year: number; month: number; day: number };
  /** The month of `toYear` that corresponds to `month` of `year`, for `addYears`. Without it, the number is kept. */
  sameMonthIn?(toYear: number, year: number, month: number): number;
  /** The eras, earliest first. The last is the current one. Without it there is one, era 1, from year 1. */
  readonly eras?: readonly CalendarEra[];
  /** The first continuous year that the calendar covers. Without it, the calendar starts with its first era. */
  readonly firstYear?: number;
  /** The last continuous year that the calendar covers. Without it, the calendar runs to `Time.max`. */
  readonly lastYear?: number;
  /** The months' names, for `parse` and `format`. Without them, dates are written as `year-month-day`. */
  readonly monthNames?: readonly string[];
}

/** One era of a calendar. It lasts until the next one starts. */
export interface CalendarEra {
  /** The era's number, from 1. */
  readonly era: number;
  /** The continuous year that the era calls year 1. */
  readonly year: number;
  /** The month in which the era starts, if not the first. */
  readonly month?: number;
  /** The day on which the era starts, if not the first of its month. */
  readonly day?: number;
  /** Whether years count back into the past, as BC does. Only the first era may, and it then has no start. */
  readonly backward?: boolean;
  /**
   * The names that `parse` accepts, in any letter case and with or without dots. `format` writes the first.
   * Each of several eras needs one.
   */
  readonly names?: readonly string[];
}
