import { checkWhole } from "../../../_common/numbers.ts";
import { dayOfWeek } from "../../_core/civil.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";
import { WeekRule } from "../week_rule.ts";

/** The days before a year's first week belong to the last week of the year before. No week rolls forward. */
export function weekOfYear(system: CalendarSystem, epochDay: number, rule: number, firstDay: number): number {
  const action = "find the week";
  checkWhole(rule, 0, 2, "rule", action);
  checkWhole(firstDay, 0, 6, "firstDay", action);
  system.checkDay(epochDay, action);
  const leastDays = rule === WeekRule.FirstDay ? 1 : rule === WeekRule.FirstFourDayWeek ? 4 : 7;
  const startOfWeekOne = (year: number): number => {
    // Week 1 is the week that holds the year's `leastDays`th day.
    const anchor = system.rules.monthStart(year, 1) + leastDays - 1;
    return anchor - (dayOfWeek(anchor) + 7 - firstDay) % 7;
  };
  const { year } = system.fromEpochDay(epochDay);
  const start = startOfWeekOne(year);
  const days = epochDay - (epochDay >= start ? start : startOfWeekOne(year - 1));
  if (Number.isNaN(days)) throw system.outOfRange(action, "a week of the year before");
  return Math.floor(days / 7) + 1;
}
