import { describe, wrongType } from "../../_common/describe.ts";
import { checkOptionNames } from "../../_common/options.ts";
import { CIVIL_DAYS, TABULAR_DAYS, UMALQURA_DAYS } from "./_days/hijri.ts";
import { UMALQURA_FIRST_YEAR, UMALQURA_LAST_YEAR } from "./_days/umalqura_months.ts";
import { HIJRI_NOTATION } from "./_text/hijri.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarRules } from "./calendar_rules.ts";

/**
 * The rules of a {@linkcode Hijri} calendar.
 *
 * - `"tabular"`: arithmetic, from Thursday 15 July 622 (Julian). ICU calls it `islamic-tbla`.
 * - `"civil"`: the same arithmetic from a day later. ICU calls it `islamic-civil`.
 * - `"umalqura"`: the table of Saudi Arabia, for AH 1300 to 1600 (1882-11-12 to 2174-11-25).
 */
export type HijriVariant = "tabular" | "civil" | "umalqura";

/** Options for {@linkcode Hijri}. */
export interface HijriOptions {
  /**
   * Which rules to follow.
   *
   * @default {"tabular"}
   */
  readonly variant?: HijriVariant;
}

const TABULAR = withNotation(HIJRI_NOTATION, {
  ...TABULAR_DAYS,
  id: 6,
  name: "Hijri",
  eras: [{
    era: 1,
    year: 1,
    names: ["AH", "H", "Hijri", "Hijriah", "Hijrah", "Hicri", "هـ", "ه.ق", "هجري", "هجرية", "للهجرة"],
  }],
});

const RULES: Record<HijriVariant, CalendarRules> = {
  tabular: TABULAR,
  civil: { ...TABULAR, ...CIVIL_DAYS },
  umalqura: {
    ...TABULAR,
    ...UMALQURA_DAYS,
    name: "Umm al-Qura",
    firstYear: UMALQURA_FIRST_YEAR,
    lastYear: UMALQURA_LAST_YEAR,
  },
};

/**
 * The Hijri (Islamic) calendar, from AH 1. A date here runs from midnight, not from sunset. No variant predicts a
 * sighting of the moon, so a locally announced date can be a day or two off from any of them.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Hijri } from "@tanda/core/chrono";
 *
 * const time = Gregorian.generic.toTime(2018, 10, 23);
 * assertEquals(new Hijri().getDayOfMonth(time), 13);
 * assertEquals(new Hijri({ variant: "umalqura" }).getDayOfMonth(time), 14);
 * ```
 */
export class Hijri extends Calendar {
  /** The only era, Anno Hegirae. */
  static readonly HIJRI_ERA = 1;

  /** The rules that this calendar follows. */
  readonly variant: HijriVariant;

  /** Makes the calendar, by default the tabular one. */
  constructor(options: HijriOptions = {}) {
    const variant = variantOf(options);
    super(RULES[variant]);
    this.variant = variant;
  }
}

function variantOf(options: HijriOptions): HijriVariant {
  const action = "make a Hijri calendar";
  if (typeof options !== "object" || options === null) throw wrongType(action, "expected { variant }", options);
  checkOptionNames(options, { names: ["variant"], allowsOthers: true }, action);
  const { variant = "tabular" } = options;
  if (Object.hasOwn(RULES, variant)) return variant;
  throw new RangeError(`Cannot ${action}: variant must be "tabular", "civil" or "umalqura", got ${describe(variant)}`);
}
