import type { Civil } from "../../_core/civil.ts";
import type { TimeZone } from "../../time_zone.ts";
import type { WallTime } from "../field.ts";
import { SimpleTimeZone } from "../simple_time_zone.ts";
import type { WeekData } from "../week_data.ts";
import type { DayLine } from "./day_line.ts";

/** Everything about a calendar but its time. A setter replaces the whole, so it can be shared freely. */
export interface Rules {
  readonly days: DayLine;
  readonly eras: Eras;
  readonly week: WeekData;
  readonly zone: TimeZone;
  readonly lenient: boolean;
  readonly repeated: WallTime;
  readonly skipped: WallTime;
}

export function sameRules(a: Rules, b: Rules): boolean {
  return a.days.changeDay === b.days.changeDay && a.eras.equals(b.eras) && sameWeek(a.week, b.week) &&
    sameZone(a.zone, b.zone) && a.lenient === b.lenient && a.repeated === b.repeated && a.skipped === b.skipped;
}

function sameWeek(a: WeekData, b: WeekData): boolean {
  return a.firstDayOfWeek === b.firstDayOfWeek && a.minimalDaysInFirstWeek === b.minimalDaysInFirstWeek &&
    a.weekendOnset === b.weekendOnset && a.weekendCease === b.weekendCease;
}

function sameZone(a: TimeZone, b: TimeZone): boolean {
  return a.id === b.id && a.constructor === b.constructor && (!(a instanceof SimpleTimeZone) || a.hasSameRules(b));
}

/** How a calendar divides extended years into eras, which are numbered from 0. */
export interface Eras {
  /** ICU's name for the calendar. */
  readonly type: "gregorian" | "japanese";
  /** The highest era number. */
  readonly last: number;
  /** What a cleared `ERA` and a cleared `YEAR` stand for. */
  readonly defaultEra: number;
  readonly defaultYear: number;
  /** The era of a date whose month counts from 1. */
  eraOf(year: number, month: number, day: number): number;
  yearOfEra(era: number, extendedYear: number): number;
  extendedYear(era: number, yearOfEra: number): number;
  /** The date on which an era starts, if eras can start within a year. */
  start(era: number): Civil | undefined;
  /** The highest `YEAR` of an era, unless it has no end. */
  length(era: number): number | undefined;
  name(era: number, script: "latin" | "kanji"): string;
  equals(other: Eras): boolean;
}

const BC = 0;
const AD = 1;

export const COMMON_ERAS: Eras = {
  type: "gregorian",
  last: AD,
  defaultEra: AD,
  defaultYear: 1970,
  eraOf: (year) => year > 0 ? AD : BC,
  yearOfEra: (era, extendedYear) => era === AD ? extendedYear : 1 - extendedYear,
  extendedYear: (era, yearOfEra) => era === AD ? yearOfEra : 1 - yearOfEra,
  start: () => undefined,
  length: () => undefined,
  name: (era) => era === AD ? "AD" : "BC",
  equals: (other) => other === COMMON_ERAS,
};
