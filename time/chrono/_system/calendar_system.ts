// A calendar's rules with all that follows from them: its range, its eras' bounds, and checked conversions.

import { describe, wrongType } from "../../../_common/describe.ts";
import { checkWhole, notWhole } from "../../../_common/numbers.ts";
import { type Civil, daysInMonth, epochDayFromCivil, MILLIS_PER_DAY } from "../../_core/civil.ts";
import { MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS } from "../../_core/instant.ts";
import type { ZoneLike } from "../../time_zone.ts";
import { isoText } from "../_arguments/day_text.ts";
import { GREGORIAN_DAYS } from "../_days/gregorian.ts";
import { YearMemo } from "../_days/year_memo.ts";
import type { CalendarEra, CalendarRules } from "../calendar_rules.ts";
import { checkRules, inverseOf } from "./user_rules.ts";

/** The range of `Time`, in epoch days. */
export const MIN_DAY = MIN_EPOCH_MILLIS / MILLIS_PER_DAY;
export const MAX_DAY = (MAX_EPOCH_MILLIS + 1) / MILLIS_PER_DAY - 1;

/** An era with its bounds. A day bound is infinite where only the range of `Time` limits it. */
export interface Era {
  readonly era: number;
  readonly names: readonly string[];
  /** Year N of the era is the continuous year `origin + N * direction`. */
  readonly origin: number;
  readonly direction: 1 | -1;
  readonly firstDay: number;
  readonly lastDay: number;
  /** The era's own year numbers that lie within the range. */
  readonly leastYear: number;
  readonly mostYear: number;
}

const systems = new WeakMap<CalendarRules, CalendarSystem>();

/** Calendars made from the same rules share one system, so making a calendar costs next to nothing. */
export function systemFor(rules: CalendarRules): CalendarSystem {
  let system = systems.get(rules);
  if (system === undefined) systems.set(rules, system = new CalendarSystem(rules));
  return system;
}

/** At `Time.min` and `Time.max` some zones show a date in the year beyond. Returns how many such years an era has. */
export function spareAtEdge(era: Era, zone: ZoneLike | undefined): number {
  return zone !== undefined && !Number.isFinite(era.lastDay - era.firstDay) ? 1 : 0;
}

export class CalendarSystem {
  readonly rules: CalendarRules;
  readonly fromEpochDay: (epochDay: number) => Civil;
  /** Earliest first. */
  readonly eras: readonly Era[];
  readonly currentEra: Era;
  readonly firstDay: number;
  readonly lastDay: number;
  /** The continuous years of the range. */
  readonly firstYear: number;
  readonly lastYear: number;
  /** Gregorian months have a formula for what other calendars work out from two month starts. */
  readonly hasGregorianMonths: boolean;
  readonly newYears: YearMemo = new YearMemo((year) => this.rules.monthStart(year, 1));

  constructor(rules: CalendarRules) {
    const eras = rules?.eras ?? [{ era: 1, year: 1 }];
    checkRules(rules, eras);
    this.rules = rules;
    this.hasGregorianMonths = rules.monthStart === GREGORIAN_DAYS.monthStart;
    this.fromEpochDay = inverseOf(rules, rules.firstYear ?? eras[0].year);
    this.lastDay = rules.lastYear === undefined ? Infinity : rules.monthStart(rules.lastYear + 1, 1) - 1;
    const startOf = ({ backward, year, month = 1, day = 1 }: CalendarEra): number =>
      backward || year < (rules.firstYear ?? year) ? -Infinity : rules.monthStart(year, month) + day - 1;
    this.firstDay = Math.max(
      startOf(eras[0]),
      rules.firstYear === undefined ? -Infinity : rules.monthStart(rules.firstYear, 1),
    );
    const yearOf = (day: number): number => this.fromEpochDay(Math.min(Math.max(day, MIN_DAY), MAX_DAY)).year;
    this.firstYear = yearOf(this.firstDay);
    this.lastYear = yearOf(this.lastDay);
    this.eras = eras.map((era, index): Era => {
      const firstDay = Math.max(startOf(era), this.firstDay);
      const lastDay = index + 1 < eras.length ? startOf(eras[index + 1]) - 1 : this.lastDay;
      if (lastDay < firstDay) throw new RangeError(`Cannot make a calendar: era ${era.era} ends before it starts`);
      const direction = era.backward ? -1 : 1;
      const origin = era.year - direction;
      const ends = [firstDay, lastDay].map((day) => (yearOf(day) - origin) * direction);
      const [leastYear, mostYear] = era.backward ? ends.reverse() : ends;
      if (leastYear < 1) throw new RangeError(`Cannot make a calendar: era ${era.era} must end with its year 1`);
      return { era: era.era, names: era.names ?? [], origin, direction, firstDay, lastDay, leastYear, mostYear };
    });
    this.currentEra = this.eras[eras.length - 1];
  }

  monthsInYear(year: number): number {
    return this.rules.monthsInYear === undefined ? 12 : this.rules.monthsInYear(year);
  }

  daysInMonth(year: number, month: number): number {
    if (this.hasGregorianMonths) return daysInMonth(year, month);
    const { rules } = this;
    const next = month < this.monthsInYear(year) ? rules.monthStart(year, month + 1) : rules.monthStart(year + 1, 1);
    return next - rules.monthStart(year, month);
  }

  /** The era with this number. 0 and `undefined` mean the current one. */
  findEra(era: number | undefined, action: string): Era {
    return era === undefined || era === 0 ? this.currentEra : this.#numberedEra(era, action);
  }

  #numberedEra(era: number, action: string): Era {
    for (const known of this.eras) if (known.era === era) return known;
    if (typeof era !== "number") throw wrongType(action, "era must be a number", era);
    const choices = this.eras.map(({ era, names }) => names.length > 0 ? `${era} (${names[0]})` : era).join(", ");
    throw new RangeError(`Cannot ${action}: era must be ${choices} or 0 for the current one, got ${describe(era)}`);
  }

  /** Checks a year of an era, and returns the continuous year. */
  continuousYear(year: number, era: Era, action: string, spareYears = 0): number {
    if (!(Number.isInteger(year) && year >= era.leastYear && year <= era.mostYear + spareYears)) {
      throw this.#badYear(year, era, action);
    }
    return era.origin + year * era.direction;
  }

  /** Checks a month and a day of a continuous year, and returns their epoch day. */
  epochDayOf(year: number, month: number, day: number, action: string): number {
    // Asking the rules is slow in a program that uses several calendars, as V8 cannot tell whose they will be.
    if (this.hasGregorianMonths) {
      checkWhole(month, 1, 12, "month", action);
      return epochDayFromCivil(year, month, checkWhole(day, 1, daysInMonth(year, month), "day", action));
    }
    checkWhole(month, 1, this.monthsInYear(year), "month", action);
    checkWhole(day, 1, this.daysInMonth(year, month), "day", action);
    return this.rules.monthStart(year, month) + day - 1;
  }

  /** Returns an epoch day if it lies within the calendar's range. */
  checkDay(epochDay: number, action: string): number {
    if (epochDay < this.firstDay || epochDay > this.lastDay) throw this.outOfRange(action, isoText(epochDay));
    return epochDay;
  }

  #badYear(year: number, era: Era, action: string): Error {
    const name = `the ${this.rules.name} year${this.eras.length > 1 ? ` of ${era.names[0]}` : ""}`;
    return notWhole(year, era.leastYear, era.mostYear, name, action);
  }

  outOfRange(action: string, got: string): RangeError {
    const range = `${isoText(Math.max(this.firstDay, MIN_DAY))} to ${isoText(Math.min(this.lastDay, MAX_DAY))}`;
    return new RangeError(`Cannot ${action}: the ${this.rules.name} calendar covers ${range}, got ${got}`);
  }

  outOfEra(era: Era, epochDay: number, action: string): RangeError {
    const bound = epochDay < era.firstDay ? `began on ${isoText(era.firstDay)}` : `ended on ${isoText(era.lastDay)}`;
    return new RangeError(`Cannot ${action}: ${era.names[0] ?? `era ${era.era}`} ${bound}, got ${isoText(epochDay)}`);
  }
}
