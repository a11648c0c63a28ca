// The Hijri calendars' days: by arithmetic, and by the Umm al-Qura table.

import { floorMod } from "../../_core/civil.ts";
import type { CalendarRules } from "../calendar_rules.ts";
import {
  UMALQURA_FIRST_DAY,
  UMALQURA_FIRST_YEAR,
  UMALQURA_LAST_YEAR,
  UMALQURA_LONG_MONTHS,
} from "./umalqura_months.ts";

type DayRules = Required<Pick<CalendarRules, "monthStart" | "isLeapYear" | "fromEpochDay">>;

/** 30 years of 354 days, and 11 leap days. */
const CYCLE_DAYS = 10_631;
const MEAN_MONTH_DAYS = CYCLE_DAYS / 360;

/** Months alternate 30 and 29 days, and years 2, 5, 7, 10, 13, 16, 18, 21, 24, 26 and 29 of each 30 add a last day. */
function arithmeticDays(firstDay: number): DayRules {
  const yearStart = (year: number): number => firstDay + 354 * (year - 1) + Math.floor((11 * year + 3) / 30);
  const daysBefore = (month: number): number => 59 * (month - 1) + 1 >> 1;
  return {
    monthStart: (year, month) => yearStart(year) + daysBefore(month),
    isLeapYear: (year) => floorMod(11 * year + 14, 30) < 11,
    fromEpochDay(epochDay) {
      const year = Math.floor((30 * (epochDay - firstDay) + 15) / CYCLE_DAYS) + 1 | 0;
      const days = epochDay - yearStart(year);
      const month = Math.min((2 * days / 59 | 0) + 1, 12);
      return { year, month, day: days - daysBefore(month) + 1 };
    },
  };
}

/** From Thursday 15 July 622, Julian. */
export const TABULAR_DAYS: DayRules = arithmeticDays(-492_149);
/** From Friday 16 July 622, Julian. */
export const CIVIL_DAYS: DayRules = arithmeticDays(-492_148);

let monthStarts: Int32Array | undefined;

/** The first day of every month in the table, and of the month after it. */
function buildMonthStarts(): Int32Array {
  const starts = new Int32Array(UMALQURA_LONG_MONTHS.length * 12 + 1);
  starts[0] = UMALQURA_FIRST_DAY;
  for (let index = 0; index + 1 < starts.length; index++) {
    starts[index + 1] = starts[index] + 29 + (UMALQURA_LONG_MONTHS[index / 12 | 0] >> index % 12 & 1);
  }
  return starts;
}

function umalquraMonthStart(year: number, month: number): number {
  // The civil calendar meets the table at both ends. It closes the last year, and numbers the week before the first.
  if (year < UMALQURA_FIRST_YEAR || year > UMALQURA_LAST_YEAR) return CIVIL_DAYS.monthStart(year, month);
  return (monthStarts ??= buildMonthStarts())[(year - UMALQURA_FIRST_YEAR) * 12 + month - 1];
}

export const UMALQURA_DAYS: DayRules = {
  monthStart: umalquraMonthStart,
  isLeapYear: (year) => umalquraMonthStart(year + 1, 1) - umalquraMonthStart(year, 1) === 355,
  fromEpochDay(epochDay) {
    const starts = monthStarts ??= buildMonthStarts();
    // A month starts within a few days of its mean.
    let index = (epochDay - UMALQURA_FIRST_DAY) / MEAN_MONTH_DAYS | 0;
    if (epochDay < starts[index]) index--;
    else if (epochDay >= starts[index + 1]) index++;
    return { year: UMALQURA_FIRST_YEAR + (index / 12 | 0), month: index % 12 + 1, day: epochDay - starts[index] + 1 };
  },
};
