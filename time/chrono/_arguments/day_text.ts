// Days as plain numbers, for messages.

import { civilFromEpochDay } from "../../_core/civil.ts";
import { pad } from "../../_core/ticks.ts";

/** `year-month-day` with the usual zeros. */
export function numericText(year: number, month: number, day: number): string {
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** A day as a Gregorian date, for messages. */
export function isoText(epochDay: number): string {
  const { year, month, day } = civilFromEpochDay(epochDay);
  return year > 0 ? numericText(year, month, day) : `${numericText(1 - year, month, day)} BC`;
}
