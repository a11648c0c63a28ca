// The line of days, labelled by the Julian calendar before a change and by the Gregorian one from then on.
// Years are astronomical, months count from 0, and day 0 is 1970-01-01.

import { type Civil, civilFromEpochDay, epochDayFromCivil, floorMod, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { MAX_MILLIS } from "../_arguments/checks.ts";

/** The days from `start` up to, not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** 1582-10-15T00:00Z. */
const PAPAL_CHANGE_MILLIS = -12_219_292_800_000;

/** Any four Julian years are laid out like the Gregorian years 2000 to 2003. */
const MODEL_YEAR = 2000;
const MODEL_START = 10_957;
const DAYS_PER_FOUR_YEARS = 1461;
/** Julian 2000-01-01 fell 13 days after the Gregorian one. */
const JULIAN_MODEL_START = MODEL_START + 13;

/**
 * A change before AD 200 repeats some dates instead of skipping them. Where a method takes `near`, the side of the
 * change on which that day lies settles which is meant.
 */
export class DayLine {
  static readonly papal: DayLine = new DayLine(PAPAL_CHANGE_MILLIS);

  readonly changeMillis: number;
  /** The first Gregorian day. Infinite for a pure calendar. */
  readonly changeDay: number;

  constructor(changeMillis: number) {
    this.changeMillis = changeMillis;
    this.changeDay = Math.abs(changeMillis) < MAX_MILLIS
      ? Math.floor(changeMillis / MILLIS_PER_DAY)
      : changeMillis * Infinity;
  }

  /** The date of a day. Unlike elsewhere here, its month counts from 1. */
  dateOf(day: number): Civil {
    if (day >= this.changeDay) return civilFromEpochDay(day);
    const cycles = Math.floor((day - JULIAN_MODEL_START) / DAYS_PER_FOUR_YEARS);
    const date = civilFromEpochDay(day - JULIAN_MODEL_START - cycles * DAYS_PER_FOUR_YEARS + MODEL_START);
    date.year += cycles * 4;
    return date;
  }

  /** The day of a date whose month and day may overflow. A skipped date is read as Julian. */
  dayOf(year: number, month: number, dayOfMonth: number, near: number): number {
    const gregorian = gregorianMonthStart(year, month) + dayOfMonth - 1;
    if (gregorian >= this.changeDay && near >= this.changeDay) return gregorian;
    const julian = julianMonthStart(year, month) + dayOfMonth - 1;
    return gregorian >= this.changeDay && julian >= this.changeDay ? gregorian : julian;
  }

  /** The same, but a day past the end of the month gives its last day. */
  dayWithinMonth(year: number, month: number, dayOfMonth: number, near: number): number {
    const day = this.dayOf(year, month, dayOfMonth, near);
    // Every month that is Gregorian from its start has 28 days.
    if (dayOfMonth <= 28 && gregorianMonthStart(year, month) >= this.changeDay && near >= this.changeDay) return day;
    return Math.min(day, this.month(year, month, near).end - 1);
  }

  month(year: number, month: number, near: number): Span {
    return this.#months(year, month, 1, near);
  }

  year(year: number, near: number): Span {
    return this.#months(year, 0, 12, near);
  }

  /** Whether some day has this date. */
  has(year: number, month: number, dayOfMonth: number): boolean {
    const date = this.dateOf(this.dayOf(year, month, dayOfMonth, -Infinity));
    return date.year === year && date.month === month + 1 && date.day === dayOfMonth;
  }

  #months(year: number, month: number, count: number, near: number): Span {
    const change = this.changeDay;
    const gregorian = { start: gregorianMonthStart(year, month), end: gregorianMonthStart(year, month + count) };
    if (gregorian.start > change && near >= change) return gregorian;
    const julian = { start: julianMonthStart(year, month), end: julianMonthStart(year, month + count) };
    const hasJulianDays = julian.start < change;
    const hasGregorianDays = gregorian.end > change;
    if (hasJulianDays && hasGregorianDays && julian.end >= change && gregorian.start <= change) {
      return { start: julian.start, end: gregorian.end };
    }
    if (hasGregorianDays && !(hasJulianDays && near < change)) {
      return { start: Math.max(gregorian.start, change), end: gregorian.end };
    }
    // Months that the change skips whole are read as Julian, like single dates.
    return hasJulianDays ? { start: julian.start, end: Math.min(julian.end, change) } : julian;
  }
}

function gregorianMonthStart(year: number, month: number): number {
  if (month >= 0 && month < 12) return epochDayFromCivil(year, month + 1, 1);
  return epochDayFromCivil(year + Math.floor(month / 12), floorMod(month, 12) + 1, 1);
}

function julianMonthStart(year: number, month: number): number {
  const cycles = Math.floor((year + Math.floor(month / 12) - MODEL_YEAR) / 4);
  const inModel = gregorianMonthStart(year - cycles * 4, month) - MODEL_START;
  return JULIAN_MODEL_START + cycles * DAYS_PER_FOUR_YEARS + inModel;
}
