import { describe, wrongType } from "../../_common/describe.ts";
import { checkWhole } from "../../_common/numbers.ts";
import { Time } from "../time.ts";
import { resolveZone, TimeZone, type ZoneLike } from "../time_zone.ts";
import {
  checkAmount,
  checkField,
  checkFieldValue,
  checkOptions,
  checkResult,
  checkTime,
  FIELD_COUNT,
} from "./_arguments/checks.ts";
import { readLocale, regionWeek } from "./_arguments/locale.ts";
import { add, difference } from "./_arithmetic/add.ts";
import { actualMaximum, actualMinimum, type Limits, limitsOf } from "./_arithmetic/limits.ts";
import { roll } from "./_arithmetic/roll.ts";
import { DayLine } from "./_rules/day_line.ts";
import { COMMON_ERAS, sameRules } from "./_rules/rules.ts";
import { checkWeek, isWeekendDay } from "./_rules/weeks.ts";
import { CalendarState } from "./_state/calendar_state.ts";
import { Moment } from "./_state/moment.ts";
import { stateText } from "./_state/text.ts";
import type { FieldCalendarOptions } from "./calendar_options.ts";
import { Field, WallTime } from "./field.ts";
import type { WeekData } from "./week_data.ts";

/** Internal. The calendars that `getInstance` can make. Each adds itself, as importing them here is a cycle. */
export const CALENDAR_TYPES: Map<string, new (options: FieldCalendarOptions) => FieldCalendar> = new Map();

/** Internal. A calendar's state, for the subclasses in this folder. */
export let stateOf: (calendar: FieldCalendar) => CalendarState;

/**
 * ICU's `Calendar`: one instant that is read and changed through 24 fields. Months count from 0, Sunday is 1, and a
 * time given as a number is epoch milliseconds, within the range of `Date`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Field, FieldCalendar } from "@tanda/core/fields";
 *
 * const calendar = FieldCalendar.getInstance("de-DE", "Europe/Berlin");
 * calendar.setTime(new Date("2024-01-31T12:00:00Z"));
 * calendar.add(Field.MONTH, 1);
 * assertEquals(calendar.get(Field.DAY_OF_MONTH), 29);
 * assertEquals(calendar.get(Field.WEEK_OF_YEAR), 9);
 * ```
 *
 * `NaN`, a fraction, an unknown field or a time out of range throws `RangeError` and leaves the calendar as it was.
 */
export abstract class FieldCalendar {
  #state: CalendarState;
  #locale: string;

  static {
    stateOf = (calendar) => calendar.#state;
  }

  /** For `GregorianCalendar` and `JapaneseCalendar`. */
  protected constructor(options: FieldCalendarOptions) {
    checkOptions(options, ["zone", "locale", "time"]);
    const { tag, week } = readLocale(options.locale);
    const zone = options.zone === undefined ? TimeZone.local : resolveZone(options.zone);
    const time = options.time === undefined ? Date.now() : checkTime(options.time, "make a calendar");
    const days = DayLine.papal;
    const { Last } = WallTime;
    this.#locale = tag;
    this.#state = new CalendarState({
      days,
      eras: COMMON_ERAS,
      week,
      zone,
      lenient: true,
      repeated: Last,
      skipped: Last,
    }, time);
  }

  /**
   * A calendar set to now: Japanese for `"ja-JP-u-ca-japanese"` or `"ja_JP@calendar=japanese"`, and Gregorian for a
   * locale that names none.
   *
   * @throws {RangeError} If the locale names any other calendar.
   */
  static getInstance(locale?: string | Intl.Locale, zone?: ZoneLike): FieldCalendar {
    const { calendar = "gregorian" } = readLocale(locale);
    const Calendar = CALENDAR_TYPES.get(calendar);
    if (Calendar !== undefined) return new Calendar({ locale, zone });
    const types = [...CALENDAR_TYPES.keys()].join(" or ");
    throw new RangeError(`Cannot make a calendar: the locale's calendar must be ${types}, got ${describe(calendar)}`);
  }

  /** How a region such as `"EG"` counts weeks. */
  static getWeekDataForRegion(region: string): WeekData {
    if (typeof region === "string" && /^([a-z]{2}|\d{3})$/i.test(region)) return regionWeek(region.toUpperCase());
    throw new RangeError(`Cannot get week data: region must be a code such as "DE" or "001", got ${describe(region)}`);
  }

  /** How many fields there are. They are numbered from 0 without a gap. */
  getFieldCount(): number {
    return FIELD_COUNT;
  }

  /** A field's value. Fields that were set are first resolved to an instant, which then supplies all of them. */
  get(field: Field): number {
    checkField(field, "get a field");
    return this.#state.settle().get(field);
  }

  /**
   * Sets a field. Nothing is worked out until the next read, and then the combination of fields that was set last
   * decides. A value outside the field's range carries over, or in strict mode makes that read throw.
   */
  set(field: Field, value: number): void;
  /** Sets `YEAR`, `MONTH` and `DAY_OF_MONTH`, and those of `HOUR_OF_DAY`, `MINUTE` and `SECOND` that are given. */
  set(year: number, month: number, day: number, hour?: number, minute?: number, second?: number): void;
  set(first: number, second: number, ...rest: (number | undefined)[]): void {
    if (rest.length > 0) return setDateTime(this.#state, first, second, rest);
    checkField(first as Field, "set a field");
    checkFieldValue(first as Field, second);
    this.#state.edit().set(first as Field, second);
  }

  /** Whether a field has a value. It has none from `clear` until it is set or any field is read. */
  isSet(field: Field): boolean {
    checkField(field, "test a field");
    return this.#state.isSet(field);
  }

  /** Takes away the value of one field or, with no argument, of all: they then stand for 1970-01-01 at midnight. */
  clear(...field: [field?: Field]): void {
    if (field.length === 0) return this.#state.clear();
    checkField(field[0]!, "clear a field");
    this.#state.edit().clear(field[0]!);
  }

  /**
   * Adds to a field, carrying into larger ones. Months and years keep the day, or stop at a shorter month's last.
   * Half days and more keep the wall time through a change of offset, while hours and less are elapsed time.
   */
  add(field: Field, amount: number): void {
    checkField(field, "add");
    if (checkAmount(amount, "add") === 0) return;
    this.#state.moveTo(checkResult(add(this.#state.current(), field, amount), "add"));
  }

  /** Adds to a field without carrying: December rolls to January of the same year. `true` is 1 and `false` is -1. */
  roll(field: Field, amount: number | boolean): void {
    checkField(field, "roll");
    const steps = typeof amount === "boolean" ? (amount ? 1 : -1) : checkAmount(amount, "roll");
    if (steps !== 0) this.#state.moveTo(checkResult(roll(this.#state.current(), field, steps), "roll"));
  }

  /**
   * The most that can be added to a field without passing `time`, negative if that is earlier. The calendar moves by
   * that much, so asking for years, then months, then days splits a difference.
   */
  fieldDifference(time: Time | Date | number, field: Field): number {
    const target = checkTime(time, "count a difference");
    checkField(field, "count a difference");
    const { steps, epochMillis } = difference(this.#state.current(), target, field);
    this.#state.moveTo(epochMillis);
    return steps;
  }

  /**
   * The instant.
   *
   * @throws {RangeError} Outside the range of `Time`, 10000 BC to AD 9999. `getTimeInMillis` reaches further.
   */
  getTime(): Time {
    return Time.fromEpochMillis(this.getTimeInMillis());
  }

  /** Sets the instant, and so every field. A `Time` is rounded down to a millisecond. */
  setTime(time: Time | Date | number): void {
    this.#state.moveTo(checkTime(time, "set the time"));
  }

  /** The instant in epoch milliseconds. */
  getTimeInMillis(): number {
    return this.#state.time();
  }

  /** The same as {@linkcode setTime}. */
  setTimeInMillis(time: Time | Date | number): void {
    this.setTime(time);
  }

  /** The lowest value that a field ever has. */
  getMinimum(field: Field): number {
    return this.#limits(field).minimum;
  }

  /** The highest value that a field ever has: 31 for `DAY_OF_MONTH`. */
  getMaximum(field: Field): number {
    return this.#limits(field).maximum;
  }

  /** The highest value that a field ever starts from: 1 for `WEEK_OF_MONTH`. */
  getGreatestMinimum(field: Field): number {
    return this.#limits(field).greatestMinimum;
  }

  /** The lowest value that a field ever ends at: 28 for `DAY_OF_MONTH`. */
  getLeastMaximum(field: Field): number {
    return this.#limits(field).leastMaximum;
  }

  /** The lowest value that a field can have at the calendar's date. */
  getActualMinimum(field: Field): number {
    checkField(field, "get a limit");
    return actualMinimum(this.#state.limiting(field), field);
  }

  /** The highest value that a field can have in the calendar's month, year or era: 29 for a leap February's days. */
  getActualMaximum(field: Field): number {
    checkField(field, "get a limit");
    return actualMaximum(this.#state.limiting(field), field);
  }

  /** The zone of the wall times. */
  getTimeZone(): TimeZone {
    return this.#state.rules.zone;
  }

  /** Changes the zone and keeps the instant. Fields that were set and not yet resolved are read in the new zone. */
  setTimeZone(zone: ZoneLike): void {
    this.#state.configure({ zone: resolveZone(zone) });
  }

  /** The day on which a week starts. Sunday is 1. */
  getFirstDayOfWeek(): number {
    return this.#state.rules.week.firstDayOfWeek;
  }

  /** Sets the day on which a week starts, 1 to 7. */
  setFirstDayOfWeek(firstDayOfWeek: number): void {
    this.setWeekData({ ...this.#state.rules.week, firstDayOfWeek });
  }

  /** How many days of a year or month its week 1 must hold. */
  getMinimalDaysInFirstWeek(): number {
    return this.#state.rules.week.minimalDaysInFirstWeek;
  }

  /** Sets how many days week 1 must hold, 1 to 7. ISO 8601 has 4, and starts weeks on Monday. */
  setMinimalDaysInFirstWeek(minimalDaysInFirstWeek: number): void {
    this.setWeekData({ ...this.#state.rules.week, minimalDaysInFirstWeek });
  }

  /** How weeks are counted, and which days are the weekend. */
  getWeekData(): WeekData {
    return { ...this.#state.rules.week };
  }

  /** Sets how weeks are counted, and which days are the weekend. */
  setWeekData(week: WeekData): void {
    this.#state.configure({ week: checkWeek(week) });
  }

  /** Which instant a wall time means when the clock shows it twice. The default is `WallTime.Last`. */
  getRepeatedWallTimeOption(): WallTime {
    return this.#state.rules.repeated;
  }

  /** Sets that option to `WallTime.Last` or `WallTime.First`. */
  setRepeatedWallTimeOption(option: WallTime): void {
    const repeated = checkWhole(option, WallTime.Last, WallTime.First, "option", "set the repeated wall time");
    this.#state.configure({ repeated: repeated as WallTime });
  }

  /** Which instant a wall time means when the clock skips it. The default is `WallTime.Last`. */
  getSkippedWallTimeOption(): WallTime {
    return this.#state.rules.skipped;
  }

  /** Sets that option. In strict mode, fields that name a skipped time are refused whatever it is. */
  setSkippedWallTimeOption(option: WallTime): void {
    const skipped = checkWhole(option, WallTime.Last, WallTime.NextValid, "option", "set the skipped wall time");
    this.#state.configure({ skipped: skipped as WallTime });
  }

  /** Whether values outside a field's range carry over, as they do by default: January 32 is February 1. */
  isLenient(): boolean {
    return this.#state.rules.lenient;
  }

  /** `false` is strict mode, where such a value gets a `RangeError` when the fields are resolved. */
  setLenient(lenient: boolean): void {
    if (typeof lenient !== "boolean") throw wrongType("set leniency", "it must be a boolean", lenient);
    this.#state.configure({ lenient });
  }

  /**
   * Whether the zone has daylight saving at the calendar's instant. As in ICU, setting `DST_OFFSET` moves that instant
   * and does not override the answer.
   */
  inDaylightTime(): boolean {
    return this.get(Field.DST_OFFSET) !== 0;
  }

  /** Whether the calendar's date, or that of `time` in its zone, is on its region's weekend. */
  isWeekend(time?: Time | Date | number): boolean {
    const { rules } = this.#state;
    const { day } = time === undefined
      ? this.#state.settle()
      : new Moment().show(rules, checkTime(time, "tell the weekend"));
    return isWeekendDay(rules.week, day);
  }

  /** -1, 0 or 1 as this calendar's instant is before, at or after the other. */
  compareTo(other: FieldCalendar | Time | Date | number): -1 | 0 | 1 {
    const millis = other instanceof FieldCalendar ? other.getTimeInMillis() : checkTime(other, "compare times");
    return Math.sign(this.getTimeInMillis() - millis) as -1 | 0 | 1;
  }

  /** Whether this calendar's instant is before the other. */
  before(other: FieldCalendar | Time | Date | number): boolean {
    return this.compareTo(other) < 0;
  }

  /** Whether this calendar's instant is after the other. */
  after(other: FieldCalendar | Time | Date | number): boolean {
    return this.compareTo(other) > 0;
  }

  /** Whether the other is an equivalent calendar at the same instant. */
  equals(other: unknown): boolean {
    return this.isEquivalentTo(other) && this.compareTo(other as FieldCalendar) === 0;
  }

  /** Whether the other is a calendar of the same class with the same settings, at whatever time. */
  isEquivalentTo(other: unknown): boolean {
    return other instanceof FieldCalendar && other.constructor === this.constructor &&
      sameRules(this.#state.rules, other.#state.rules);
  }

  /** A copy that changes on its own, with any fields that are not resolved yet. The two share their zone. */
  clone(): this {
    const Calendar = this.constructor as new (options: FieldCalendarOptions) => this;
    const copy = new Calendar({ zone: TimeZone.utc, locale: this.#locale, time: 0 });
    copy.#state = this.#state.copy();
    copy.#locale = this.#locale;
    return copy;
  }

  /** `"gregorian"` or `"japanese"`. */
  getType(): string {
    return this.#state.rules.eras.type;
  }

  /** The locale that the calendar was made with, as a BCP 47 tag without extensions. */
  getLocale(): string {
    return this.#locale;
  }

  /** The calendar's own date, wall time and zone, for people to read. It changes nothing and never throws. */
  toString(): string {
    return stateText(this.#state);
  }

  #limits(field: Field): Limits {
    checkField(field, "get a limit");
    return limitsOf(this.#state.rules, field);
  }
}

// Without this, `<` would compare the text of two wall times.
Object.defineProperty(FieldCalendar.prototype, "valueOf", {
  configurable: true,
  writable: true,
  value(): never {
    throw new TypeError("Cannot use a calendar as a number: use before(), after() or getTimeInMillis()");
  },
});

function setDateTime(state: CalendarState, year: number, month: number, rest: (number | undefined)[]): void {
  const [day, hour, minute, second] = rest;
  checkFieldValue(Field.YEAR, year);
  checkFieldValue(Field.MONTH, month);
  checkFieldValue(Field.DAY_OF_MONTH, day!);
  if (hour !== undefined) checkFieldValue(Field.HOUR_OF_DAY, hour);
  if (minute !== undefined) checkFieldValue(Field.MINUTE, minute);
  if (second !== undefined) checkFieldValue(Field.SECOND, second);
  const draft = state.edit();
  draft.set(Field.YEAR, year);
  draft.set(Field.MONTH, month);
  draft.set(Field.DAY_OF_MONTH, day!);
  if (hour !== undefined) draft.set(Field.HOUR_OF_DAY, hour);
  if (minute !== undefined) draft.set(Field.MINUTE, minute);
  if (second !== undefined) draft.set(Field.SECOND, second);
}
