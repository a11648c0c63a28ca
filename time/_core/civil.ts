// Proleptic Gregorian day arithmetic. Years are astronomical (0 is 1 BC), months count from 1, and epoch day 0 is
// 1970-01-01. Arguments are trusted to be whole numbers, with years within ±6 million.

export const TICKS_PER_MILLI = 10_000;
export const MILLIS_PER_SECOND = 1000;
export const MILLIS_PER_MINUTE = 60_000;
export const MILLIS_PER_HOUR = 3_600_000;
export const MILLIS_PER_DAY = 86_400_000;

/** After 400 years the calendar repeats, weekdays included. */
export const DAYS_PER_CYCLE = 146_097;

/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const MARCH_0000_TO_EPOCH = 719_468;

/** Whole cycles added so that years from -12000 on are positive and can be divided as 32-bit integers. */
const BIAS_YEARS = 12_000;
const BIAS_DAYS = BIAS_YEARS / 400 * DAYS_PER_CYCLE + MARCH_0000_TO_EPOCH;

/** Within these bounds every step fits 32 bits. Values beyond are first moved by whole cycles. */
const NEAR_YEARS = 11_000;
const NEAR_DAYS = 5_000_000;

/** A proleptic Gregorian date, with an astronomical year. */
export interface Civil {
  year: number;
  month: number;
  day: number;
}

export function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  // Odd months are long up to July, and even ones from August.
  return month === 2 ? (isLeapYear(year) ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
}

/** The day of the year, from 1. */
export function dayOfYear(year: number, month: number, day: number): number {
  return month <= 2 ? (month - 1) * 31 + day : daysFromMarch(month - 3) + day + (isLeapYear(year) ? 60 : 59);
}

/** Sunday is 0. */
export function dayOfWeek(epochDay: number): number {
  // A negative remainder may be -0, which would take V8 off whole-number arithmetic.
  return epochDay >= 0 ? (epochDay + 4) % 7 : 6 - (2 - epochDay) % 7;
}

/** From March on, every five months have 153 days. */
function daysFromMarch(months: number): number {
  return (153 * months + 2) / 5 | 0;
}

/** `month` must be 1 to 12. `day` may lie outside the month, and counts on from its start. */
export function epochDayFromCivil(year: number, month: number, day: number): number {
  if (year < -NEAR_YEARS || year > NEAR_YEARS) return farEpochDay(year, month, day);
  // 1 in January and February, which end the year that began in March, and else 0.
  const early = month - 3 >>> 31;
  const years = year - early + BIAS_YEARS;
  const centuries = years / 100 | 0;
  const yearStart = years * 365 + (years >> 2) - centuries + (centuries >> 2);
  return yearStart + daysFromMarch(month - 3 + 12 * early) - BIAS_DAYS + day - 1;
}

function farEpochDay(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400);
  return epochDayFromCivil(year - cycles * 400, month, day) + cycles * DAYS_PER_CYCLE;
}

/** The inverse of {@linkcode epochDayFromCivil}. */
export function civilFromEpochDay(epochDay: number): Civil {
  const cycles = epochDay < -NEAR_DAYS || epochDay > NEAR_DAYS ? Math.floor(epochDay / DAYS_PER_CYCLE) : 0;
  // Counted in quarter days, a mean century (146097) and a mean year within it (1461) are whole numbers.
  const quarters = (epochDay - cycles * DAYS_PER_CYCLE + BIAS_DAYS | 0) * 4 + 3;
  const centuries = quarters / DAYS_PER_CYCLE | 0;
  const inCentury = quarters - centuries * DAYS_PER_CYCLE | 3;
  const years = inCentury / 1461 | 0;
  const days = inCentury - years * 1461 >> 2;
  const months = (5 * days + 2) / 153 | 0;
  // 1 in January and February, and else 0. A branch here is mispredicted for one date in six.
  const nextYear = months + 6 >> 4;
  return {
    year: cycles * 400 + centuries * 100 + years - BIAS_YEARS + nextYear | 0,
    month: months + 3 - 12 * nextYear,
    day: days - daysFromMarch(months) + 1,
  };
}

/** The remainder with the sign of the divisor, and never -0. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor + 0;
}

/** The ISO 8601 week of a day. A week belongs to the year that holds its Thursday. */
export function isoWeekFromEpochDay(epochDay: number): { year: number; week: number } {
  const { year, month, day } = civilFromEpochDay(epochDay - (dayOfWeek(epochDay) + 6) % 7 + 3);
  return { year, week: Math.ceil(dayOfYear(year, month, day) / 7) };
}
