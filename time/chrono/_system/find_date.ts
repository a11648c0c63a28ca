// The date of a time: the call that programs make by the million.
//
// It is fast when V8 inlines it into the caller, as neither the `Time` nor the date then has to be allocated. V8 will
// not inline a function that has itself inlined much, and in a program that has used zones and several calendars, this
// work is too much. So it is cut in two. `findDate` is small enough for any caller. `fillScratch` does the work, and is
// kept in one piece because V8 never inlines a function of over 460 bytes of bytecode. The two talk through `scratch`,
// since passing a large number or returning an object would allocate. `deno task bench chrono` shows the effect.

import { dayOfWeek, DAYS_PER_CYCLE, epochDayFromCivil, MILLIS_PER_DAY } from "../../_core/civil.ts";
import type { CalendarDate } from "../../calendar_date.ts";
import { resolveZone, type ZoneLike, zoneOffset } from "../../time_zone.ts";
import { isoText } from "../_arguments/day_text.ts";
import type { CalendarSystem } from "./calendar_system.ts";

/** Days are counted from March 1 of a year that starts a Gregorian cycle before `Time.min`, so are never negative. */
const ORIGIN_YEAR = -10_400;
const ORIGIN_DAY = epochDayFromCivil(ORIGIN_YEAR, 3, 1);
/** Half a millisecond early, which outweighs the rounding error of multiplying where one would divide. */
const ORIGIN_MILLIS = ORIGIN_DAY * MILLIS_PER_DAY - 0.5;
const DAYS_PER_MILLI = 1 / MILLIS_PER_DAY;

/** A user's rules or zone may find a date too, so this is read before they are called and written after. */
const scratch = { epochMillis: NaN, era: 0, year: 0, month: 0, day: 0, dayOfWeek: 0, dayOfYear: 0 };

/** The date at an instant, in UTC unless a zone is given. It must lie within the calendar's range. */
export function findDate(system: CalendarSystem, epochMillis: number, zone: ZoneLike | undefined): CalendarDate {
  const found = scratch;
  found.epochMillis = epochMillis;
  fillScratch(system, zone);
  const { era, year, month, day, dayOfWeek, dayOfYear } = found;
  return { era, year, month, day, dayOfWeek, dayOfYear };
}

function fillScratch(system: CalendarSystem, zone: ZoneLike | undefined): void {
  const found = scratch;
  let wallMillis = found.epochMillis;
  if (zone !== undefined) wallMillis += zoneOffset(resolveZone(zone), wallMillis);
  const days = (wallMillis - ORIGIN_MILLIS) * DAYS_PER_MILLI | 0;
  const epochDay = days + ORIGIN_DAY;
  if (epochDay < system.firstDay || epochDay > system.lastDay) {
    throw system.outOfRange("find a date", isoText(epochDay));
  }

  let era = system.currentEra;
  for (let index = system.eras.length - 2; epochDay < era.firstDay; index--) era = system.eras[index];

  let year: number;
  if (system.hasGregorianMonths) {
    // The steps of `civilFromEpochDay`, which explains them. A call that is not inlined would allocate its result.
    const quarters = days * 4 + 3;
    const centuries = quarters / DAYS_PER_CYCLE | 0;
    const inCentury = quarters - centuries * DAYS_PER_CYCLE | 3;
    const years = inCentury / 1461 | 0;
    const daysFromMarch = inCentury - years * 1461 >> 2;
    const months = (5 * daysFromMarch + 2) / 153 | 0;
    const nextYear = months + 6 >> 4;
    // 1 if the year in which this March lies is a leap year, and else 0, without a branch to mispredict.
    const leapDay = ((years === 0 ? centuries : years) & 3) - 1 >>> 31;
    year = centuries * 100 + years + ORIGIN_YEAR + nextYear;
    found.month = months + 3 - 12 * nextYear;
    found.day = daysFromMarch - ((153 * months + 2) / 5 | 0) + 1;
    found.dayOfYear = daysFromMarch + 60 + leapDay - (365 + leapDay) * nextYear;
  } else {
    const date = system.fromEpochDay(epochDay);
    year = date.year;
    found.dayOfYear = epochDay - system.newYears.startOf(year) + 1;
    found.month = date.month;
    found.day = date.day;
  }
  found.era = era.era;
  found.year = (year - era.origin) * era.direction | 0;
  found.dayOfWeek = dayOfWeek(epochDay);
}
