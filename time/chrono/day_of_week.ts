/**
 * The days of the week, numbered as `Date.prototype.getDay` numbers them.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { DayOfWeek, Gregorian } from "@tanda/core/chrono";
 * import { Time } from "@tanda/core/time";
 *
 * assertEquals(Gregorian.generic.getDayOfWeek(Time.epoch1970), DayOfWeek.Thursday);
 * ```
 */
export const DayOfWeek: {
  readonly Sunday: 0;
  readonly Monday: 1;
  readonly Tuesday: 2;
  readonly Wednesday: 3;
  readonly Thursday: 4;
  readonly Friday: 5;
  readonly Saturday: 6;
} = Object.freeze({ Sunday: 0, Monday: 1, Tuesday: 2, Wednesday: 3, Thursday: 4, Friday: 5, Saturday: 6 });

/** A day of the week, from 0 (Sunday) to 6 (Saturday). */
export type DayOfWeek = 0 | 1 | 2 | 3 | 4 | 5 | 6;
