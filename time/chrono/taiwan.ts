import { GREGORIAN_DAYS } from "./_days/gregorian.ts";
import { TAIWAN_NOTATION } from "./_text/east_asian.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

const RULES: CalendarRules = withNotation(TAIWAN_NOTATION, {
  ...GREGORIAN_DAYS,
  id: 4,
  name: "Taiwan",
  eras: [{
    era: 1,
    year: 1912,
    names: ["Minguo", "ROC", "Republic of China", "民國", "中華民國", "民国", "中华民国", "民"],
  }],
});

/**
 * The Minguo calendar of Taiwan: Gregorian months and days, with the year less 1911. It starts on 1912-01-01.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Taiwan } from "@tanda/core/chrono";
 *
 * assertEquals(new Taiwan().getYear(Gregorian.generic.toTime(2012, 5, 25)), 101);
 * ```
 */
export class Taiwan extends Calendar {
  /** The only era. */
  static readonly TAIWAN_ERA = 1;

  /** Makes the calendar. */
  constructor() {
    super(RULES);
  }
}
