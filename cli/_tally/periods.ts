// Gathers slots into the periods that a tally shows, and finds the empty ones between them.

import type { TimeZone } from "../../time/mod.ts";
import { type DateOf, DAY_MILLIS } from "./calendars.ts";
import { SLOT_MILLIS, type SlotUnit } from "./counter.ts";

export const UNITS = ["minute", "hour", "day", "week", "month", "year"] as const;
export type Unit = typeof UNITS[number];

/** A period that has entries, with its first and last slots that do. */
export interface Period {
  key: string;
  count: number;
  first: number;
  last: number;
}

/** A line of a chart: a period, or a run of `empty` periods that is too long to list. */
export type Row = { key: string; count: number } | { empty: number };

/** A longer run of empty periods is shortened to one row. */
const LISTED_GAP = 5;
/** No week, month or year is shorter, but for the month in which a Japanese era begins. */
const STEP_DAYS = 7;

export function slotUnitOf(unit: Unit): SlotUnit {
  return unit === "minute" || unit === "hour" ? unit : "day";
}

const two = (number: number): string => String(number).padStart(2, "0");

export class Periods {
  readonly unit: Unit;
  readonly #dateOf: DateOf;
  readonly #zone: TimeZone;
  readonly #slotMillis: number;

  constructor(unit: Unit, dateOf: DateOf, zone: TimeZone) {
    this.unit = unit;
    this.#dateOf = dateOf;
    this.#zone = zone;
    this.#slotMillis = SLOT_MILLIS[slotUnitOf(unit)];
  }

  /** @throws {RangeError} If a day lies outside the calendar's range. */
  gather(slots: Iterable<[slot: number, count: number]>): Period[] {
    const periods: Period[] = [];
    for (const [slot, count] of slots) {
      const key = this.#key(slot), period = periods.at(-1);
      if (period?.key !== key) periods.push({ key, count, first: slot, last: slot });
      else period.count += count, period.last = slot;
    }
    return periods;
  }

  /** The periods with the empty ones between them. */
  rows(periods: readonly Period[]): Row[] {
    return periods.flatMap((period, index) => [
      ...index === 0 ? [] : this.#between(periods[index - 1], period),
      { key: period.key, count: period.count },
    ]);
  }

  #between(before: Period, after: Period): Row[] {
    const keys = new Set<string>();
    if (this.unit in SLOT_MILLIS) {
      const skipped = Math.max(this.#offsetIn(after.first) - this.#offsetIn(before.last), 0) / this.#slotMillis;
      const empty = after.first - before.last - 1 - Math.floor(skipped);
      if (empty > LISTED_GAP) return [{ empty }];
      for (let slot = before.last + 1; slot < after.first; slot++) if (this.#exists(slot)) keys.add(this.#key(slot));
    } else {
      for (let day = before.last + STEP_DAYS; day < after.first; day += STEP_DAYS) keys.add(this.#key(day));
      keys.delete(before.key);
      keys.delete(after.key);
    }
    return keys.size > LISTED_GAP ? [{ empty: keys.size }] : Array.from(keys, (key) => ({ key, count: 0 }));
  }

  #offsetIn(slot: number): number {
    const wall = slot * this.#slotMillis;
    return this.#zone.getOffset(wall - this.#zone.getOffset(wall));
  }

  /** Whether the zone's clocks show any of a slot, as they do not when they are put forward over it. */
  #exists(slot: number): boolean {
    const zone = this.#zone, start = slot * this.#slotMillis;
    return [start, start + this.#slotMillis - 1].some((wall) =>
      [wall - DAY_MILLIS, wall + DAY_MILLIS].map((near) => zone.getOffset(near))
        .some((offset) => zone.getOffset(wall - offset) === offset)
    );
  }

  #key(slot: number): string {
    const { unit } = this;
    const wall = slot * this.#slotMillis, epochDay = Math.floor(wall / DAY_MILLIS);
    // As in ISO 8601, a week belongs to the year that holds its Thursday. Day 0, 1970-01-01, was one.
    const { year, month, day, dayOfYear } = this.#dateOf(
      unit === "week" ? Math.floor((epochDay + 3) / 7) * 7 : epochDay,
    );
    if (unit === "year") return year;
    if (unit === "month") return `${year}-${two(month)}`;
    if (unit === "week") return `${year}-W${two(Math.ceil(dayOfYear / 7))}`;
    const date = `${year}-${two(month)}-${two(day)}`;
    if (unit === "day") return date;
    const minutes = (wall - epochDay * DAY_MILLIS) / SLOT_MILLIS.minute;
    return `${date}T${two(Math.floor(minutes / 60))}${unit === "hour" ? "" : `:${two(minutes % 60)}`}`;
  }
}
