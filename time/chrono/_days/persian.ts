// The Solar Hijri calendar. By law its year starts at the March equinox. A cycle of 8 leap days in 33 years gives the
// same days for the present centuries, and a table lists the later years in which the two part.

import type { Civil } from "../../_core/civil.ts";
import { PERSIAN_EARLY_YEARS, PERSIAN_FIRST_DAY } from "./persian_years.ts";
import { YearMemo } from "./year_memo.ts";

const CYCLE_YEARS = 33;
const CYCLE_DAYS = CYCLE_YEARS * 365 + 8;
/** Six months of 31 days come first. Five of 30 follow, and then one of 29 or 30. */
const LONG_MONTHS = 6;

const newYears = new YearMemo((year) => {
  const inCycle = PERSIAN_FIRST_DAY + 365 * (year - 1) + Math.floor((8 * year + 21) / CYCLE_YEARS);
  return PERSIAN_EARLY_YEARS.includes(year) ? inCycle - 1 : inCycle;
});

function daysBefore(month: number): number {
  return 30 * (month - 1) + Math.min(month - 1, LONG_MONTHS);
}

export function monthStart(year: number, month: number): number {
  return newYears.startOf(year) + daysBefore(month);
}

export function isLeapYear(year: number): boolean {
  return newYears.startOf(year + 1) - newYears.startOf(year) === 366;
}

export function fromEpochDay(epochDay: number): Civil {
  // This is the year by the cycle, which is one short on the first day of a year that starts early.
  let year = Math.floor((CYCLE_YEARS * (epochDay - PERSIAN_FIRST_DAY) + 3) / CYCLE_DAYS) + 1 | 0;
  if (epochDay >= newYears.startOf(year + 1)) year++;
  const days = epochDay - newYears.startOf(year);
  const month = Math.max(days / 31 | 0, (days - LONG_MONTHS) / 30 | 0) + 1;
  return { year, month, day: days - daysBefore(month) + 1 };
}
