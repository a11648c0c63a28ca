import { describe } from "../../_common/describe.ts";
import { checkWhole } from "../../_common/numbers.ts";
import { showAsText } from "../_core/ticks.ts";
import { checkOptions } from "./_arguments/checks.ts";
import { ImperialEras } from "./_rules/imperial_eras.ts";
import type { FieldCalendarOptions, JapaneseCalendarOptions } from "./calendar_options.ts";
import { Field } from "./field.ts";
import { CALENDAR_TYPES, stateOf } from "./field_calendar.ts";
import { GregorianCalendar } from "./gregorian_calendar.ts";

/**
 * A `GregorianCalendar` whose `ERA` and `YEAR` follow the 237 Japanese eras since AD 645, numbered as in ICU. An era's
 * year 1 ends on the December 31 after it starts. When lenient, either era may be used for a date in that year.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Field, JapaneseCalendar } from "@tanda/core/fields";
 *
 * const calendar = new JapaneseCalendar(JapaneseCalendar.SHOWA, 64, JapaneseCalendar.JANUARY, 7);
 * calendar.add(Field.DAY_OF_MONTH, 1);
 * assertEquals([calendar.getEraName(), calendar.get(Field.YEAR)], ["Heisei", 1]);
 * ```
 */
export class JapaneseCalendar extends GregorianCalendar {
  /** The era from 1868-10-23. */
  static readonly MEIJI = 232;
  /** The era from 1912-07-30. */
  static readonly TAISHO = 233;
  /** The era from 1926-12-25. */
  static readonly SHOWA = 234;
  /** The era from 1989-01-08. */
  static readonly HEISEI = 235;
  /** The era from 2019-05-01. */
  static readonly REIWA = 236;
  /** The last known era. A tentative era has the next number. */
  static readonly CURRENT_ERA: number = ImperialEras.known.last;

  /** Makes a calendar, by default set to now in the system's zone and locale. */
  constructor(options?: JapaneseCalendarOptions);
  /** Makes a calendar set to midnight of a date in the current era, in the system's zone. Months count from 0. */
  constructor(year: number, month: number, day: number);
  /** The same in any era. As in ICU, the first of exactly four numbers is the era. */
  constructor(era: number, year: number, month: number, day: number);
  /** Makes a calendar set to a date in the current era and a wall time, in the system's zone. */
  constructor(year: number, month: number, day: number, hour: number, minute: number, second?: number);
  constructor(first: JapaneseCalendarOptions | number = {}, ...rest: (number | undefined)[]) {
    super(typeof first === "number" ? {} : commonOptions(first));
    const tentative = typeof first === "number" ? undefined : first.tentativeEra;
    const eras = tentative === undefined ? ImperialEras.known : ImperialEras.withTentative(tentative);
    stateOf(this).configure({ eras });
    if (typeof first !== "number") return;
    const [era, year, month, day, hour, minute, second] = rest.length === 3
      ? [first, ...rest]
      : [eras.last, first, ...rest];
    this.clear();
    this.set(Field.ERA, era!);
    this.set(year!, month!, day!, hour, minute, second);
  }

  /** The name of an era, by default the calendar's own: `"Reiwa"` in Latin letters, or `"令和"` in kanji. */
  getEraName(era: number = this.get(Field.ERA), script: "latin" | "kanji" = "latin"): string {
    const { eras } = stateOf(this).rules;
    if (script !== "latin" && script !== "kanji") {
      throw new RangeError(`Cannot name an era: script must be "latin" or "kanji", got ${describe(script)}`);
    }
    checkWhole(era, 0, eras.last, "era", "name an era", `a whole number from 0 to ${eras.last}`);
    return eras.name(era, script);
  }
}

CALENDAR_TYPES.set("japanese", JapaneseCalendar);
showAsText(JapaneseCalendar.prototype, "JapaneseCalendar");

function commonOptions(options: JapaneseCalendarOptions): FieldCalendarOptions {
  checkOptions(options, ["zone", "locale", "time", "tentativeEra"]);
  return { zone: options.zone, locale: options.locale, time: options.time };
}
