// The fixed Hebrew calendar. A year starts on or just after the mean new moon (molad) of Tishri, and its length then
// settles how long Heshvan and Kislev are.

import { type Civil, floorMod } from "../../_core/civil.ts";
import { YearMemo } from "./year_memo.ts";

/** The calendar's unit of time is the part, of which an hour has 1080. */
const HOUR = 1080;
const DAY = 24 * HOUR;
const LUNATION = 29 * DAY + 12 * HOUR + 793;
/** 19 years hold 235 months. */
const MEAN_YEAR_DAYS = LUNATION / DAY * 235 / 19;

/** 1 Tishri AM 1, a Monday, as an epoch day. */
const FIRST_DAY = -2_092_590;
/** The first molad, in parts since that day began at 6 pm the evening before. */
const FIRST_MOLAD = 5 * HOUR + 204;

/** Days of the week, counted from that Monday. */
const MONDAY = 0, TUESDAY = 1, WEDNESDAY = 2, FRIDAY = 4, SUNDAY = 6;

/** The month that a leap year inserts. Adar II, which follows it, is the Adar of other years. */
export const ADAR_I = 6;

/** Years 3, 6, 8, 11, 14, 17 and 19 of each cycle. */
export function isLeapYear(year: number): boolean {
  return floorMod(7 * year + 1, 19) < 7;
}

function computeNewYear(year: number): number {
  const molad = FIRST_MOLAD + Math.floor((235 * year - 234) / 19) * LUNATION;
  let day = Math.floor(molad / DAY);
  const parts = molad - day * DAY;
  const moladWeekday = floorMod(day, 7);
  // The year is put off if the molad is past noon, or if the year would be 356 days long, or the one before 382.
  if (
    parts >= 18 * HOUR ||
    moladWeekday === TUESDAY && parts >= 9 * HOUR + 204 && !isLeapYear(year) ||
    moladWeekday === MONDAY && parts >= 15 * HOUR + 589 && isLeapYear(year - 1)
  ) day++;
  const weekday = floorMod(day, 7);
  return FIRST_DAY + day + (weekday === SUNDAY || weekday === WEDNESDAY || weekday === FRIDAY ? 1 : 0);
}

const newYears = new YearMemo(computeNewYear);

/** The days before `month` in a year of `length` days: 353 to 355, or 383 to 385. */
function daysBefore(month: number, length: number): number {
  const leap = length > 355;
  const afterAdarI = leap && month > ADAR_I;
  // Months alternate 30 and 29 days, but for Adar I, a Heshvan of 30 in a long year, and a Kislev of 29 in a short one.
  const alternating = (59 * (afterAdarI ? month - 2 : month - 1) + 1 >> 1) + (afterAdarI ? 30 : 0);
  const excess = length - (leap ? 384 : 354);
  return month > 3 || month === 3 && excess > 0 ? alternating + excess : alternating;
}

export function monthStart(year: number, month: number): number {
  const start = newYears.startOf(year);
  return month === 1 ? start : start + daysBefore(month, newYears.startOf(year + 1) - start);
}

export function fromEpochDay(epochDay: number): Civil {
  // A new year is within a month of its mean, so this is the year or one next to it.
  let year = Math.floor((epochDay - FIRST_DAY) / MEAN_YEAR_DAYS) + 1 | 0;
  let start = newYears.startOf(year);
  let end = newYears.startOf(year + 1);
  if (epochDay < start) {
    end = start;
    start = newYears.startOf(--year);
  } else if (epochDay >= end) {
    start = end;
    end = newYears.startOf(++year + 1);
  }
  const days = epochDay - start;
  // No month is over 30 days, so this is the month or the one before.
  let month = (days / 30 | 0) + 1;
  if (days >= daysBefore(month + 1, end - start)) month++;
  return { year, month, day: days - daysBefore(month, end - start) + 1 };
}

/** A month's place in a leap year, which stands for its name. Plain Adar counts as Adar II. */
export function leapYearMonth(year: number, month: number): number {
  return month >= ADAR_I && !isLeapYear(year) ? month + 1 : month;
}

/** The inverse of {@linkcode leapYearMonth}. In a common year, both Adars become Adar. */
export function monthInYear(year: number, leapYearMonth: number): number {
  return leapYearMonth > ADAR_I && !isLeapYear(year) ? leapYearMonth - 1 : leapYearMonth;
}
