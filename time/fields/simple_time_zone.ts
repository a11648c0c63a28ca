import { wrongType } from "../../_common/describe.ts";
import { checkWhole } from "../../_common/numbers.ts";
import { civilFromEpochDay, MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../_core/civil.ts";
import { TimeZone } from "../time_zone.ts";
import { MAX_FIELD_VALUE } from "./_arguments/checks.ts";
import { occurrence, readRule, type YearlyRule } from "./_rules/yearly_rule.ts";

/**
 * A zone with one offset from UTC, and daylight saving between the same two rules every year. It has daylight saving
 * once both rules are set, and a start later in the year than the end makes a southern zone. It is a `TimeZone`, and
 * goes wherever one does.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { GregorianCalendar, SimpleTimeZone } from "@tanda/core/fields";
 *
 * const HOUR = 3_600_000;
 * const { APRIL, OCTOBER, SUNDAY } = GregorianCalendar;
 * const pacific = new SimpleTimeZone(-8 * HOUR, "Pacific");
 * pacific.setStartRule(APRIL, 1, SUNDAY, 2 * HOUR);
 * pacific.setEndRule(OCTOBER, -1, SUNDAY, 2 * HOUR);
 * assertEquals(pacific.getOffset(Date.UTC(2000, 6, 1)), -7 * HOUR);
 * ```
 */
export class SimpleTimeZone extends TimeZone {
  readonly #rawOffsetMillis: number;
  #savingMillis = MILLIS_PER_HOUR;
  #startYear = 0;
  #start: YearlyRule | undefined;
  #end: YearlyRule | undefined;

  /**
   * Makes a zone without daylight saving. The id is only a name.
   *
   * @throws {RangeError} Unless the offset is whole milliseconds, under 24 hours either way.
   */
  constructor(rawOffsetMillis: number, id: string) {
    if (typeof id !== "string") throw wrongType("make a zone", "id must be a string", id);
    super(id);
    const limit = MILLIS_PER_DAY - 1;
    this.#rawOffsetMillis = checkWhole(rawOffsetMillis, -limit, limit, "rawOffsetMillis", "make a zone");
  }

  /**
   * Starts daylight saving on a month's first to fifth such weekday, or its last with -1. Months count from 0, Sunday
   * is 1, and `millisInDay` is in standard time, up to 24 hours.
   */
  setStartRule(month: number, weekInMonth: number, dayOfWeek: number, millisInDay: number): void;
  /** Starts daylight saving on a fixed date. */
  setStartRule(month: number, dayOfMonth: number, millisInDay: number): void;
  /** Starts daylight saving on the first such weekday on or after a date, or the last one on or before it. */
  setStartRule(month: number, dayOfMonth: number, dayOfWeek: number, millisInDay: number, after: boolean): void;
  setStartRule(month: number, day: number, ...rest: unknown[]): void {
    const rule = readRule("set the start rule", month, day, rest);
    this.#checkSaving(this.#savingMillis, "set the start rule");
    this.#start = rule;
  }

  /** Ends daylight saving, like {@linkcode setStartRule}. Here `millisInDay` is in daylight time. */
  setEndRule(month: number, weekInMonth: number, dayOfWeek: number, millisInDay: number): void;
  /** Ends daylight saving on a fixed date. */
  setEndRule(month: number, dayOfMonth: number, millisInDay: number): void;
  /** Ends daylight saving on the first such weekday on or after a date, or the last one on or before it. */
  setEndRule(month: number, dayOfMonth: number, dayOfWeek: number, millisInDay: number, after: boolean): void;
  setEndRule(month: number, day: number, ...rest: unknown[]): void {
    this.#end = readRule("set the end rule", month, day, rest);
  }

  /** Sets the first extended year that has daylight saving. The default is 0. */
  setStartYear(year: number): void {
    this.#startYear = checkWhole(year, -MAX_FIELD_VALUE, MAX_FIELD_VALUE, "year", "set the start year");
  }

  /** The offset from UTC in standard time, in milliseconds. */
  getRawOffset(): number {
    return this.#rawOffsetMillis;
  }

  /** How far daylight saving moves the clock, in milliseconds. The default is an hour. */
  getDSTSavings(): number {
    return this.#savingMillis;
  }

  /** Sets how far daylight saving moves the clock forward. The whole offset must stay under 24 hours. */
  setDSTSavings(millis: number): void {
    this.#savingMillis = this.#checkSaving(millis, "set the daylight saving");
  }

  /** Whether both rules are set. */
  useDaylightTime(): boolean {
    return this.#start !== undefined && this.#end !== undefined;
  }

  /** Whether another zone is a `SimpleTimeZone` that differs at most in its id. */
  hasSameRules(other: TimeZone): boolean {
    return other instanceof SimpleTimeZone && other.#ruleText() === this.#ruleText();
  }

  /** The whole offset at an instant. */
  protected offsetAt(epochMillis: number): number {
    return this.#rawOffsetMillis + this.daylightAt(epochMillis);
  }

  /** The daylight saving at an instant. */
  protected daylightAt(epochMillis: number): number {
    if (this.#start === undefined || this.#end === undefined) return 0;
    const standard = epochMillis + this.#rawOffsetMillis;
    const { year } = civilFromEpochDay(Math.floor(standard / MILLIS_PER_DAY));
    if (year < this.#startYear) return 0;
    // The season that began last, this year or the year before, ends at the first end after its start.
    const season = standard >= occurrence(this.#start, year) ? year : year - 1;
    const start = occurrence(this.#start, season);
    const end = occurrence(this.#end, season);
    const wallEnd = end >= start ? end : occurrence(this.#end, season + 1);
    return standard + this.#savingMillis < wallEnd ? this.#savingMillis : 0;
  }

  #checkSaving(millis: number, action: string): number {
    const limit = MILLIS_PER_DAY - 1 - Math.max(this.#rawOffsetMillis, 0);
    return checkWhole(millis, 1, limit, "the daylight saving in milliseconds", action);
  }

  #ruleText(): string {
    const daylight = this.useDaylightTime() && [this.#savingMillis, this.#startYear, this.#start, this.#end];
    return JSON.stringify([this.#rawOffsetMillis, daylight]);
  }
}
