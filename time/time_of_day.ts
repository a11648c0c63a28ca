import { describe, wrongType } from "../_common/describe.ts";
import { floorMod, MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "./_core/civil.ts";
import { millisOf, pad, requireTemporal, showAsText, splitTicks, toTickCount } from "./_core/ticks.ts";
import { TimeSpan } from "./time_span.ts";

/**
 * The reading that a span was taken from, so that `reading.span.time` is `reading` again. `@std/assert` follows
 * getters, and new objects at each step would lead it on for ever.
 */
const origins = new WeakMap<TimeSpan, TimeOfDay>();

/**
 * A reading of a 24-hour clock, to the millisecond. The constructor keeps the fields as given, in range or not.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Time, TimeOfDay } from "@tanda/core/time";
 *
 * assertEquals(Time.from("2024-03-05T06:07:08.5Z").time, new TimeOfDay(6, 7, 8, 500));
 * assertEquals(new TimeOfDay(1, 30).span.minutes, 90);
 * ```
 */
export class TimeOfDay {
  /** Hours since midnight, normally 0 to 23. */
  readonly hours: number;
  /** Minutes into the hour, normally 0 to 59. */
  readonly minutes: number;
  /** Seconds into the minute, normally 0 to 59. */
  readonly seconds: number;
  /** Milliseconds into the second, normally 0 to 999. */
  readonly millis: number;

  /** Stores the fields without checking or normalizing them. */
  constructor(hours = 0, minutes = 0, seconds = 0, millis = 0) {
    this.hours = hours;
    this.minutes = minutes;
    this.seconds = seconds;
    this.millis = millis;
    Object.freeze(this);
  }

  /** The clock's reading `ticks` after a midnight. It wraps at 24 hours, so -1 is 23:59:59.999. */
  static fromTicks(ticks: bigint | number): TimeOfDay {
    const ticksPerDay = 864_000_000_000n;
    return timeOfDayFromMillis(splitTicks(toTickCount(ticks, "make a TimeOfDay") % ticksPerDay)[0]);
  }

  /**
   * Converts text such as `"06:07"` or `"06:07:08.123"`, a `Temporal.PlainTime`, or the object that a `TimeOfDay`
   * becomes in JSON.
   *
   * @throws {RangeError} If the text is not a time from 00:00 to 23:59:59.999.
   */
  static from(
    value:
      | string
      | { hours: number; minutes: number; seconds: number; millis: number }
      | { hour: number; minute: number; second: number; millisecond: number },
  ): TimeOfDay {
    if (typeof value === "string") {
      const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/.exec(value.trim());
      if (!match) {
        throw new RangeError(`Cannot make a TimeOfDay: text must be 00:00 to 23:59:59.999, got ${describe(value)}`);
      }
      const [, hours, minutes, seconds = "0", fraction = ""] = match;
      return new TimeOfDay(+hours, +minutes, +seconds, +fraction.padEnd(3, "0").slice(0, 3));
    }
    if (typeof value === "object" && value !== null) {
      const fields = "hour" in value
        ? [value.hour, value.minute, value.second, value.millisecond]
        : [value.hours, value.minutes, value.seconds, value.millis];
      if (fields.every((field) => typeof field === "number")) return new TimeOfDay(...fields);
    }
    throw wrongType("make a TimeOfDay", "value must be text, a Temporal.PlainTime or a TimeOfDay's fields", value);
  }

  /** The time since midnight. Fields past their range carry, and the sum wraps at 24 hours. */
  get span(): TimeSpan {
    const span = TimeSpan.fromMillis(sinceMidnight(this));
    const { hours, minutes, seconds, millis } = timeOfDayFromMillis(millisOf(span));
    const isNormal = hours === this.hours && minutes === this.minutes && seconds === this.seconds &&
      millis === this.millis;
    if (isNormal) origins.set(span, this);
    return span;
  }

  /** Whether `other` has the same {@linkcode span}. */
  equals(other: TimeOfDay): boolean {
    return other instanceof TimeOfDay && sinceMidnight(this) === sinceMidnight(other);
  }

  /** -1, 0 or 1 as this comes before, with or after `other` in a day. */
  compare(other: TimeOfDay): -1 | 0 | 1 {
    if (!(other instanceof TimeOfDay)) throw wrongType("compare", "the other value must be a TimeOfDay", other);
    return TimeSpan.fromMillis(sinceMidnight(this)).compare(TimeSpan.fromMillis(sinceMidnight(other)));
  }

  /**
   * The same reading as a `Temporal.PlainTime`.
   *
   * @throws {TypeError} If the runtime has no `Temporal`.
   * @throws {RangeError} If a field is out of range.
   */
  toPlainTime(): typeof globalThis extends { Temporal: { PlainTime: { prototype: infer T } } } ? T : unknown {
    return new (requireTemporal("PlainTime").PlainTime)(this.hours, this.minutes, this.seconds, this.millis);
  }

  /** `06:07:08`, or `06:07:08.120` if there are milliseconds. */
  toString(): string {
    const fraction = this.millis === 0 ? "" : `.${pad(this.millis, 3)}`;
    return `${pad(this.hours, 2)}:${pad(this.minutes, 2)}:${pad(this.seconds, 2)}${fraction}`;
  }

  /** Always throws, so that `<` and `+` cannot mislead. Use {@linkcode compare}. */
  valueOf(): never {
    throw new TypeError("Cannot use a TimeOfDay as a number: use compare(), equals() or span");
  }
}

showAsText(TimeOfDay.prototype, "TimeOfDay");

function sinceMidnight({ hours, minutes, seconds, millis }: TimeOfDay): number {
  const total = hours * MILLIS_PER_HOUR + minutes * MILLIS_PER_MINUTE + seconds * MILLIS_PER_SECOND + millis;
  return floorMod(total, MILLIS_PER_DAY);
}

/** Internal. The clock's reading a span after any midnight. */
export function timeOfDayAfter(span: TimeSpan): TimeOfDay {
  return origins.get(span) ?? timeOfDayFromMillis(millisOf(span));
}

/** Internal. The clock's reading a whole number of milliseconds after, or before, any midnight. */
export function timeOfDayFromMillis(millis: number): TimeOfDay {
  const inDay = floorMod(millis, MILLIS_PER_DAY) | 0;
  const seconds = inDay / 1000 | 0;
  return new TimeOfDay(seconds / 3600 | 0, (seconds / 60 | 0) % 60, seconds % 60, inDay % 1000);
}
