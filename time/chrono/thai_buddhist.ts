import { GREGORIAN_DAYS } from "./_days/gregorian.ts";
import { withNotation } from "./_text/notation.ts";
import { THAI_NOTATION } from "./_text/thai.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

const RULES: CalendarRules = withNotation(THAI_NOTATION, {
  ...GREGORIAN_DAYS,
  id: 7,
  name: "Thai Buddhist",
  eras: [{ era: 1, year: -542, names: ["BE", "พ.ศ.", "พุทธศักราช"] }],
});

/**
 * The Thai solar calendar: Gregorian months and days, with the year plus 543. It starts on 1 January 543 BC. Every
 * year starts on January 1, though in Thailand they started in April until 1941.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, ThaiBuddhist } from "@tanda/core/chrono";
 *
 * assertEquals(new ThaiBuddhist().getYear(Gregorian.generic.toTime(2012, 5, 25)), 2555);
 * ```
 */
export class ThaiBuddhist extends Calendar {
  /** The only era. */
  static readonly THAI_BUDDHIST_ERA = 1;

  /** Makes the calendar. */
  constructor() {
    super(RULES);
  }
}
