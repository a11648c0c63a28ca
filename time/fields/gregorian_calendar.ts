import { describe } from "../../_common/describe.ts";
import { checkWhole } from "../../_common/numbers.ts";
import { toEpochMillis } from "../_core/instant.ts";
import { showAsText } from "../_core/ticks.ts";
import type { Time } from "../time.ts";
import { MAX_FIELD_VALUE } from "./_arguments/checks.ts";
import { DayLine } from "./_rules/day_line.ts";
import type { FieldCalendarOptions } from "./calendar_options.ts";
import { Field } from "./field.ts";
import { CALENDAR_TYPES, FieldCalendar, stateOf } from "./field_calendar.ts";

/**
 * The calendar of most of the world: Julian up to a change, by default 1582-10-15, and Gregorian from then on. Years
 * start on January 1 throughout.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Field, GregorianCalendar } from "@tanda/core/fields";
 *
 * const calendar = new GregorianCalendar(1582, GregorianCalendar.OCTOBER, 4);
 * calendar.add(Field.DAY_OF_MONTH, 1);
 * assertEquals(calendar.get(Field.DAY_OF_MONTH), 15);
 * ```
 */
export class GregorianCalendar extends FieldCalendar {
  /** The `ERA` before AD 1, whose years count backwards. */
  static readonly BC = 0;
  /** The `ERA` from AD 1 on. */
  static readonly AD = 1;
  /** `AM_PM` before noon. */
  static readonly AM = 0;
  /** `AM_PM` from noon on. */
  static readonly PM = 1;

  /** `MONTH` 0. */
  static readonly JANUARY = 0;
  /** `MONTH` 1. */
  static readonly FEBRUARY = 1;
  /** `MONTH` 2. */
  static readonly MARCH = 2;
  /** `MONTH` 3. */
  static readonly APRIL = 3;
  /** `MONTH` 4. */
  static readonly MAY = 4;
  /** `MONTH` 5. */
  static readonly JUNE = 5;
  /** `MONTH` 6. */
  static readonly JULY = 6;
  /** `MONTH` 7. */
  static readonly AUGUST = 7;
  /** `MONTH` 8. */
  static readonly SEPTEMBER = 8;
  /** `MONTH` 9. */
  static readonly OCTOBER = 9;
  /** `MONTH` 10. */
  static readonly NOVEMBER = 10;
  /** `MONTH` 11. */
  static readonly DECEMBER = 11;
  /** `MONTH` 12, the thirteenth month of lunar calendars. When lenient, it is January of the next year here. */
  static readonly UNDECIMBER = 12;

  /** `DAY_OF_WEEK` 1. */
  static readonly SUNDAY = 1;
  /** `DAY_OF_WEEK` 2. */
  static readonly MONDAY = 2;
  /** `DAY_OF_WEEK` 3. */
  static readonly TUESDAY = 3;
  /** `DAY_OF_WEEK` 4. */
  static readonly WEDNESDAY = 4;
  /** `DAY_OF_WEEK` 5. */
  static readonly THURSDAY = 5;
  /** `DAY_OF_WEEK` 6. */
  static readonly FRIDAY = 6;
  /** `DAY_OF_WEEK` 7. */
  static readonly SATURDAY = 7;

  /** Makes a calendar, by default set to now in the system's zone and locale. */
  constructor(options?: FieldCalendarOptions);
  /** Makes a calendar set to a date AD and a wall time in the system's zone. Months count from 0. */
  constructor(year: number, month: number, day: number, hour?: number, minute?: number, second?: number);
  constructor(first: FieldCalendarOptions | number = {}, ...rest: (number | undefined)[]) {
    super(typeof first === "number" ? {} : first);
    if (typeof first !== "number") return;
    this.clear();
    this.set(Field.ERA, GregorianCalendar.AD);
    this.set(first, rest[0]!, rest[1]!, rest[2], rest[3], rest[4]);
  }

  /** The change in epoch milliseconds, as it was set. */
  getGregorianChange(): number {
    return stateOf(this).rules.days.changeMillis;
  }

  /**
   * Moves the change, and keeps the instant. The UTC date of `time` is the first Gregorian date, in every zone.
   * `Infinity` makes the calendar Julian throughout and `-Infinity` Gregorian, as do the last and first `Date`.
   */
  setGregorianChange(time: Time | Date | number): void {
    const action = "set the Gregorian change";
    if (typeof time === "number" && Math.floor(time) !== time) {
      throw new RangeError(`Cannot ${action}: time must be whole epoch milliseconds or infinite, got ${time}`);
    }
    stateOf(this).configure({ days: new DayLine(typeof time === "number" ? time + 0 : toEpochMillis(time, action)) });
  }

  /** Whether an extended year, in which 1 BC is 0, has a February 29 under this calendar's change. */
  isLeapYear(year: number): boolean {
    checkWhole(year, -MAX_FIELD_VALUE, MAX_FIELD_VALUE, "year", "tell a leap year");
    return stateOf(this).rules.days.has(year, GregorianCalendar.FEBRUARY, 29);
  }

  /** Whether the calendar's own year is a leap year. */
  inTemporalLeapYear(): boolean {
    return this.isLeapYear(this.get(Field.EXTENDED_YEAR));
  }

  /** The month as `Temporal` writes it, `"M01"` to `"M12"`. */
  getTemporalMonthCode(): string {
    return `M${String(this.get(Field.MONTH) + 1).padStart(2, "0")}`;
  }

  /** Sets `MONTH` from a code, `"M01"` to `"M12"`. */
  setTemporalMonthCode(code: string): void {
    if (typeof code !== "string" || !/^M(0[1-9]|1[0-2])$/.test(code)) {
      throw new RangeError(`Cannot set the month: code must be "M01" to "M12", got ${describe(code)}`);
    }
    this.set(Field.MONTH, Number(code.slice(1)) - 1);
  }
}

CALENDAR_TYPES.set("gregorian", GregorianCalendar);
showAsText(GregorianCalendar.prototype, "GregorianCalendar");
