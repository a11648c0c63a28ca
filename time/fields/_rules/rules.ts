import type { TimeZone } from "../../time_zone.ts";
import type { WallTime } from "../field.ts";
import { SimpleTimeZone } from "../simple_time_zone.ts";
import type { WeekData } from "../week_data.ts";
import type { DayLine } from "./day_line.ts";
import type { Eras } from "./eras.ts";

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
