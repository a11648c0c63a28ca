import { fromEpochDay, isLeapYear, leapYearMonth, monthInYear, monthStart } from "./_days/hebrew.ts";
import { HEBREW_NOTATION } from "./_text/hebrew.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

const RULES: CalendarRules = withNotation(HEBREW_NOTATION, {
  id: 8,
  name: "Hebrew",
  eras: [{ era: 1, year: 1, names: ["AM", "Anno Mundi", "לבריאת העולם", "לבה״ע", "ליצירה"] }],
  monthStart,
  isLeapYear,
  fromEpochDay,
  monthsInYear: (year) => isLeapYear(year) ? 13 : 12,
  sameMonthIn: (toYear, year, month) => monthInYear(toYear, leapYearMonth(year, month)),
});

/**
 * The Hebrew calendar, from AM 1 (7 September 3761 BC). A date here runs from midnight, not from sunset.
 *
 * Tishri is month 1. A leap year has 13 months, with Adar I as 6 and Adar II as 7, so Nisan is 7 in a common year and
 * 8 in a leap year. `addYears` keeps the named month: Adar becomes Adar II, and either Adar becomes Adar.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Hebrew } from "@tanda/core/chrono";
 *
 * const hebrew = new Hebrew();
 * const passover = hebrew.toTime(5784, 8, 15);
 * assertEquals(hebrew.addYears(passover, 1), hebrew.toTime(5785, 7, 15));
 * ```
 */
export class Hebrew extends Calendar {
  /** The only era, Anno Mundi. */
  static readonly HEBREW_ERA = 1;

  /** Makes the calendar. */
  constructor() {
    super(RULES);
  }
}
