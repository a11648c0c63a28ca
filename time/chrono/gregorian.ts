import { describe } from "../../_common/describe.ts";
import { GREGORIAN_DAYS } from "./_days/gregorian.ts";
import { AD_NAMES, BC_NAMES, gregorianNotation } from "./_text/gregorian.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarEra, CalendarRules } from "./calendar_rules.ts";

/**
 * The language version of a {@linkcode Gregorian} calendar. It changes how dates are written, never which they are.
 *
 * | Type | `format` writes | `parse` reads `03/04/2024` as |
 * | --- | --- | --- |
 * | `Localized` | `2018-10-23` | ambiguous |
 * | `USEnglish` | `October 23, 2018` | March 4 |
 * | `MiddleEastFrench` | `23 octobre 2018` | April 3 |
 * | `Arabic` | Arabic, with the months of the Levant | April 3 |
 * | `TransliteratedEnglish` | Arabic, with the months of Egypt and the Gulf | April 3 |
 * | `TransliteratedFrench` | Arabic, with the months of Algeria and Tunisia | April 3 |
 */
export const GregorianType: {
  readonly Localized: 1;
  readonly USEnglish: 2;
  readonly MiddleEastFrench: 9;
  readonly Arabic: 10;
  readonly TransliteratedEnglish: 11;
  readonly TransliteratedFrench: 12;
} = Object.freeze({
  Localized: 1,
  USEnglish: 2,
  MiddleEastFrench: 9,
  Arabic: 10,
  TransliteratedEnglish: 11,
  TransliteratedFrench: 12,
});

/** A language version of the Gregorian calendar. */
export type GregorianType = 1 | 2 | 9 | 10 | 11 | 12;

const ERAS: readonly CalendarEra[] = [
  { era: 2, year: 0, backward: true, names: BC_NAMES },
  { era: 1, year: 1, names: AD_NAMES },
];

const rulesByType = new Map<GregorianType, CalendarRules>();
let generic: Gregorian | undefined;

/**
 * The Gregorian calendar, over the whole range of `Time`. It is proleptic: its leap rule holds before 1582 too. There
 * is no year 0, so 1 BC is followed by AD 1.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian } from "@tanda/core/chrono";
 * import { Time } from "@tanda/core/time";
 *
 * const { year, month, day } = Gregorian.generic.toDate(Time.from("2023-12-31T20:00:00Z"), "Asia/Tokyo");
 * assertEquals([year, month, day], [2024, 1, 1]);
 * ```
 */
export class Gregorian extends Calendar {
  /** The era from AD 1 on, and the current one. */
  static readonly AD_ERA = 1;
  /** The era before AD 1, whose years count backward. */
  static readonly BC_ERA = 2;

  /** The language version. It is also the calendar's `id`. */
  readonly calendarType: GregorianType;

  /** Makes the calendar in a language version, by default `GregorianType.Localized`. */
  constructor(calendarType: GregorianType = GregorianType.Localized) {
    super(rulesFor(calendarType));
    this.calendarType = calendarType;
  }

  /** A shared instance of the default type. */
  static get generic(): Gregorian {
    return generic ??= new Gregorian();
  }
}

function rulesFor(type: GregorianType): CalendarRules {
  let rules = rulesByType.get(type);
  if (rules !== undefined) return rules;
  if (!Object.values(GregorianType).includes(type)) {
    throw new RangeError(`Cannot make a Gregorian calendar: its type must be 1, 2 or 9 to 12, got ${describe(type)}`);
  }
  rules = withNotation(gregorianNotation(type), { ...GREGORIAN_DAYS, id: type, name: "Gregorian", eras: ERAS });
  rulesByType.set(type, rules);
  return rules;
}
