import { fromEpochDay, isLeapYear, monthStart } from "./_days/persian.ts";
import { withNotation } from "./_text/notation.ts";
import { PERSIAN_NOTATION } from "./_text/persian.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

const RULES: CalendarRules = withNotation(PERSIAN_NOTATION, {
  id: 22,
  name: "Persian",
  eras: [{
    era: 1,
    year: 1,
    names: ["AP", "SH", "HS", "Shamsi", "ه.ش", "ش", "شمسی", "هجری شمسی", "خورشیدی", "هجری خورشیدی"],
  }],
  monthStart,
  isLeapYear,
  fromEpochDay,
});

/**
 * The Persian (Solar Hijri, or Jalali) calendar of Iran and Afghanistan, from AP 1 (0622-03-21). Its dates are those of
 * `Temporal`'s `"persian"`. Farvardin, which starts at the March equinox, is month 1.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Persian } from "@tanda/core/chrono";
 *
 * const persian = new Persian();
 * const nowruz = persian.parse("1403/01/01");
 * assertEquals(nowruz, Gregorian.generic.toTime(2024, 3, 20));
 * assertEquals(persian.format(nowruz), "۱ فروردین ۱۴۰۳");
 * assertEquals(persian.format(nowruz, { style: "english" }), "1 Farvardin 1403 AP");
 * ```
 */
export class Persian extends Calendar {
  /** The only era, Anno Persico. */
  static readonly PERSIAN_ERA = 1;

  /** Makes the calendar. */
  constructor() {
    super(RULES);
  }
}
