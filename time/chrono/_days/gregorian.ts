import { civilFromEpochDay, epochDayFromCivil, isLeapYear } from "../../_core/civil.ts";
import type { CalendarRules } from "../calendar_rules.ts";

/** Shared by every calendar that only numbers the Gregorian years its own way. Its continuous year is astronomical. */
export const GREGORIAN_DAYS: Pick<CalendarRules, "monthStart" | "isLeapYear" | "fromEpochDay"> = {
  monthStart: (year, month) => epochDayFromCivil(year, month, 1),
  isLeapYear,
  fromEpochDay: civilFromEpochDay,
};
