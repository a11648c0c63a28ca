import { GREGORIAN_DAYS } from "./_days/gregorian.ts";
import { KOREAN_NOTATION } from "./_text/east_asian.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

const RULES: CalendarRules = withNotation(KOREAN_NOTATION, {
  ...GREGORIAN_DAYS,
  id: 5,
  name: "Korean",
  eras: [{ era: 1, year: -2332, names: ["Dangi", "Tangi", "단기", "단군기원", "檀紀", "檀君紀元"] }],
});

/**
 * The Korean Dangi calendar: Gregorian months and days, with the year plus 2333. It starts on 1 January 2333 BC. It is
 * not the Korean lunisolar calendar, which ICU calls `dangi`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Korean } from "@tanda/core/chrono";
 *
 * assertEquals(new Korean().getYear(Gregorian.generic.toTime(2012, 5, 25)), 4345);
 * ```
 */
export class Korean extends Calendar {
  /** The only era. */
  static readonly KOREAN_ERA = 1;

  /** Makes the calendar. */
  constructor() {
    super(RULES);
  }
}
