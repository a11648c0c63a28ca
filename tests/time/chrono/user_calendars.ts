import { Calendar, type CalendarRules } from "../../../time/chrono/mod.ts";
import { epochDay } from "./subjects.ts";

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

export const JULIAN_RULES: CalendarRules = {
  id: 100,
  name: "Julian",
  eras: [{ era: 2, year: 0, backward: true, names: ["BC"] }, { era: 1, year: 1, names: ["AD"] }],
  monthNames: "January February March April May June July August September October November December".split(" "),
  isLeapYear: (year) => year % 4 === 0,
  monthStart: (year, month) =>
    -719_164 + 365 * (year - 1) + Math.floor((month > 2 ? year : year - 1) / 4) + DAYS_BEFORE_MONTH[month - 1],
};

/** Thirteen months, the last of five or six days. */
export const COPTIC_RULES: CalendarRules = {
  id: 101,
  name: "Coptic",
  monthsInYear: () => 13,
  isLeapYear: (year) => year % 4 === 3,
  monthStart: (year, month) => epochDay("0284-08-29") + 365 * (year - 1) + Math.floor(year / 4) + 30 * (month - 1),
};

export class Custom extends Calendar {}
