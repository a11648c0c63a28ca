// Dates and calendars as text, for messages and for `console.log`.

import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import { pad } from "../../_core/ticks.ts";
import { formatOffset } from "../../_zone/runtime_data.ts";
import type { Rules } from "../_rules/rules.ts";
import { Field } from "../field.ts";
import type { CalendarState } from "./calendar_state.ts";

/** A day with its extended year, such as `1582-10-04`. */
export function dateText({ days }: Rules, day: number): string {
  const date = days.dateOf(day);
  return `${date.year < 0 ? "-" : ""}${pad(Math.abs(date.year), 4)}-${pad(date.month, 2)}-${pad(date.day, 2)}`;
}

/** The time of day of some wall milliseconds, without the seconds or milliseconds when they are 0. */
export function clockText(wallMillis: number): string {
  return new Date(wallMillis % MILLIS_PER_DAY).toISOString().slice(11, 23).replace(/(:00)?\.000$/, "");
}

/** Such as `Heisei 1-01-08 09:00 +09:00 Asia/Tokyo`. */
export function stateText(state: CalendarState): string {
  try {
    // Resolving a copy leaves open which zone and rules the fields will be read by.
    const moment = state.copy().current();
    const { rules, era, month, dayOfMonth, millisInDay, offsetMillis } = moment;
    const date = `${rules.eras.name(era, "latin")} ${moment.get(Field.YEAR)}-${pad(month + 1, 2)}-${
      pad(dayOfMonth, 2)
    }`;
    return `${date} ${clockText(millisInDay)} ${formatOffset(offsetMillis)} ${rules.zone.id}`;
  } catch (error) {
    if (error instanceof RangeError) return `(${error.message})`;
    throw error;
  }
}
