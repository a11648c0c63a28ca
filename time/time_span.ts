import { wrongType } from "../_common/describe.ts";
import { checkOptionNames } from "../_common/options.ts";
import {
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
  TICKS_PER_MILLI,
} from "./_core/civil.ts";
import { roundParts } from "./_core/rounding.ts";
import { formatSpan, isoSpan, parseSpan } from "./_core/span_text.ts";
import {
  compareParts,
  defineConstants,
  isTrusted,
  joinTicks,
  millisOf,
  requireTemporal,
  setParts,
  showAsText,
  splitTicks,
  ticksOf,
  toTickCount,
  TRUSTED,
} from "./_core/ticks.ts";
import { type TimeOfDay, timeOfDayAfter } from "./time_of_day.ts";

const MIN_TICKS = -(2n ** 63n);
const MAX_TICKS = 2n ** 63n - 1n;

/** Spans of fewer milliseconds than this are in range whatever their ticks. */
const SAFE_MILLIS = 922_337_203_685_477;

/**
 * A length of time, exact to one tick (100 ns), over the range of a signed 64-bit tick count (±29,227 years).
 * It is immutable, and a result out of range throws `RangeError`. A day is always 24 hours.
 *
 * The `from…` functions take fractions, and round them to the nearest tick.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { TimeSpan } from "@tanda/core/time";
 *
 * const span = TimeSpan.parse("1h30m").add(TimeSpan.fromSeconds(0.25));
 * assertEquals(span.minutes, 90);
 * assertEquals(span.toString(), "PT1H30M0.25S");
 * ```
 */
export class TimeSpan {
  /** The most negative span, -2^63 ticks. */
  declare static readonly min: TimeSpan;
  /** The longest span, 2^63 - 1 ticks. */
  declare static readonly max: TimeSpan;
  /** No time at all. */
  declare static readonly zero: TimeSpan;

  /**
   * A span of `ticks` × 100 ns.
   *
   * @throws {RangeError} If `ticks` is out of range, or is a number that is not a safe integer.
   */
  constructor(ticks: bigint | number);
  constructor(ticks: bigint | number, key?: typeof TRUSTED, rest = 0) {
    if (isTrusted(key)) setParts(this, ticks as number, rest);
    else setParts(this, ...splitTicks(checkRange(toTickCount(ticks, "make a TimeSpan"))));
  }

  /** A span of nanoseconds, cut toward zero to a whole tick. */
  static fromNanos(nanos: bigint | number): TimeSpan {
    return new TimeSpan((typeof nanos === "bigint" ? nanos : BigInt(Math.trunc(checkFinite(nanos)))) / 100n);
  }

  /** A span of microseconds. */
  static fromMicros(micros: bigint | number): TimeSpan {
    return fromUnits(micros, 10);
  }

  /** A span of milliseconds. */
  static fromMillis(millis: bigint | number): TimeSpan {
    return fromUnits(millis, TICKS_PER_MILLI);
  }

  /** A span of seconds. */
  static fromSeconds(seconds: bigint | number): TimeSpan {
    return fromUnits(seconds, MILLIS_PER_SECOND * TICKS_PER_MILLI);
  }

  /** A span of minutes. */
  static fromMinutes(minutes: bigint | number): TimeSpan {
    return fromUnits(minutes, MILLIS_PER_MINUTE * TICKS_PER_MILLI);
  }

  /** A span of hours. */
  static fromHours(hours: bigint | number): TimeSpan {
    return fromUnits(hours, MILLIS_PER_HOUR * TICKS_PER_MILLI);
  }

  /** A span of 24-hour days. */
  static fromDays(days: bigint | number): TimeSpan {
    return fromUnits(days, MILLIS_PER_DAY * TICKS_PER_MILLI);
  }

  /** A span of seconds with a fraction: the inverse of {@linkcode interval}. */
  static fromInterval(seconds: number): TimeSpan {
    return TimeSpan.fromSeconds(seconds);
  }

  /**
   * Reads `"PT1H30M"`, `"1h30m"`, `"250ms"`, `"1.5 hours"` or `"01:30:00"`, with or without a sign. What
   * {@linkcode toString} or {@linkcode format} wrote reads back to the same tick. Anything below a tick is cut.
   *
   * It also reads what other programs write, as they mean it: Java's `"PT-6H3M"`, .NET's `"1.02:03:04"`, Python's
   * `"-1 day, 23:00:00"` and the `"1-02:03:04"` of `ps`.
   *
   * @throws {RangeError} If the text is none of these, counts months or years, or is out of range.
   */
  static parse(text: string): TimeSpan {
    if (typeof text !== "string") throw wrongType("read a TimeSpan", "text must be a string", text);
    return new TimeSpan(parseSpan(text));
  }

  /**
   * Converts a `Temporal.Duration`, or text as {@linkcode parse} does. A `TimeSpan` is returned as it is.
   *
   * @throws {RangeError} If the duration counts months or years.
   */
  static from(value: TimeSpan | string | { readonly sign: number; readonly nanoseconds: number }): TimeSpan {
    if (value instanceof TimeSpan) return value;
    if (typeof value === "string") return TimeSpan.parse(value);
    if (Object.prototype.toString.call(value) === "[object Temporal.Duration]") return TimeSpan.parse(String(value));
    throw wrongType("make a TimeSpan", "value must be text, a TimeSpan or a Temporal.Duration", value);
  }

  /** The length in ticks of 100 ns. */
  get ticks(): bigint {
    return joinTicks(millisOf(this), ticksOf(this));
  }

  /** The length in nanoseconds. */
  get nanos(): bigint {
    return this.ticks * 100n;
  }

  /** The length in whole microseconds, cut toward zero. */
  get micros(): bigint {
    return this.ticks / 10n;
  }

  /** The length in whole milliseconds, cut toward zero. */
  get millis(): number {
    const millis = millisOf(this);
    return millis < 0 && ticksOf(this) > 0 ? millis + 1 : millis;
  }

  /** The length in whole seconds, cut toward zero. */
  get seconds(): number {
    return wholeUnits(this, MILLIS_PER_SECOND);
  }

  /** The length in whole minutes, cut toward zero. */
  get minutes(): number {
    return wholeUnits(this, MILLIS_PER_MINUTE);
  }

  /** The length in whole hours, cut toward zero. */
  get hours(): number {
    return wholeUnits(this, MILLIS_PER_HOUR);
  }

  /** The length in whole days, cut toward zero. */
  get days(): number {
    return wholeUnits(this, MILLIS_PER_DAY);
  }

  /** The length in seconds, with its fraction, as near as a number holds it. */
  get interval(): number {
    return (millisOf(this) * TICKS_PER_MILLI + ticksOf(this)) / (MILLIS_PER_SECOND * TICKS_PER_MILLI);
  }

  /** The clock's reading this long after a midnight. It wraps at 24 hours. */
  get time(): TimeOfDay {
    return timeOfDayAfter(this);
  }

  /** The sum of the two spans. */
  add(other: TimeSpan): TimeSpan {
    checkSpan(other, "add to a TimeSpan");
    return spanFromParts(millisOf(this) + millisOf(other), ticksOf(this) + ticksOf(other));
  }

  /** This span less `other`. */
  subtract(other: TimeSpan): TimeSpan {
    checkSpan(other, "subtract from a TimeSpan");
    return spanFromParts(millisOf(this) - millisOf(other), ticksOf(this) - ticksOf(other));
  }

  /** This span `factor` times. With a fractional factor the result is rounded to the nearest tick. */
  multiply(factor: bigint | number): TimeSpan {
    const [numerator, denominator] = toRatio(factor);
    return new TimeSpan(divideToNearest(this.ticks * numerator, denominator));
  }

  /**
   * A part of this span. It is cut toward zero for a whole divisor, and rounded to the nearest tick for a fraction.
   *
   * @throws {RangeError} If `divisor` is zero.
   */
  divide(divisor: bigint | number): TimeSpan;
  /**
   * How many whole times `divisor` fits in this span, cut toward zero.
   *
   * @throws {RangeError} If `divisor` is zero, or the count is past 2^53.
   */
  divide(divisor: TimeSpan): number;
  divide(divisor: bigint | number | TimeSpan): TimeSpan | number {
    const [numerator, denominator] = toRatio(divisor instanceof TimeSpan ? divisor.ticks : divisor);
    if (numerator === 0n) throw new RangeError("Cannot divide a TimeSpan by zero");
    const ticks = this.ticks;
    const quotient = denominator === 1n ? ticks / numerator : divideToNearest(ticks * denominator, numerator);
    if (!(divisor instanceof TimeSpan)) return new TimeSpan(quotient);
    if (Number.isSafeInteger(Number(quotient))) return Number(quotient);
    throw new RangeError(`Cannot divide the spans: a number cannot hold ${quotient} exactly; divide their ticks`);
  }

  /** The same length with the other sign. */
  negate(): TimeSpan {
    return spanFromParts(0 - millisOf(this), 0 - ticksOf(this));
  }

  /** The same length, not negative. */
  abs(): TimeSpan {
    return millisOf(this) < 0 ? this.negate() : this;
  }

  /**
   * The nearest multiple of `step`, where a half goes away from zero. `"floor"` gives the multiple at or below this
   * span, and `"ceil"` the one at or above it.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { TimeSpan } from "@tanda/core/time";
   *
   * const quarter = TimeSpan.fromMinutes(15);
   * assertEquals(TimeSpan.parse("52m").round(quarter).minutes, 45);
   * assertEquals(TimeSpan.parse("52m").round(quarter, "ceil").minutes, 60);
   * ```
   *
   * @throws {RangeError} If `step` is not longer than zero.
   */
  round(step: TimeSpan, mode: "nearest" | "floor" | "ceil" = "nearest"): TimeSpan {
    const action = "round a TimeSpan";
    checkSpan(step, action);
    return spanFromParts(...roundParts(this, step, mode, millisOf(this) >= 0, action));
  }

  /** Whether `other` is a span of the same length. */
  equals(other: TimeSpan): boolean {
    return other instanceof TimeSpan && compareParts(this, other) === 0;
  }

  /** -1, 0 or 1 as this span is less than, equal to or greater than `other`. */
  compare(other: TimeSpan): -1 | 0 | 1 {
    checkSpan(other, "compare with a TimeSpan");
    return compareParts(this, other);
  }

  /**
   * The same length as a `Temporal.Duration`, with hours as its largest unit.
   *
   * @throws {TypeError} If the runtime has no `Temporal`.
   */
  toDuration(): typeof globalThis extends { Temporal: { Duration: { prototype: infer T } } } ? T : unknown {
    return requireTemporal("Duration").Duration.from(this.toString());
  }

  /**
   * The span for people to read: `1d 2h 3m 4.5s`, or `250ms` if it is under a second. Units that count zero are left
   * out, and a minus sign covers the whole. {@linkcode TimeSpan.parse} reads it back.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { TimeSpan } from "@tanda/core/time";
   *
   * const span = TimeSpan.fromSeconds(93_784.5);
   * assertEquals(span.format(), "1d 2h 3m 4.5s");
   * assertEquals(span.format({ smallestUnit: "minute" }), "1d 2h 3m");
   * ```
   */
  format(
    options: {
      /**
       * What lies below this unit is cut, toward zero. To round it instead, call `round` first.
       *
       * @default {undefined} Every tick is written.
       */
      readonly smallestUnit?: "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond";
    } = {},
  ): string {
    const action = "format a TimeSpan";
    checkOptionNames(options, { names: ["smallestUnit"] }, action);
    return formatSpan(this.ticks, options.smallestUnit, action);
  }

  /** ISO 8601, with hours as the largest unit: `PT1H30M`, `-PT0.25S`, `PT48H`. */
  toString(): string {
    return isoSpan(this.ticks);
  }

  /** The same as {@linkcode toString}. {@linkcode TimeSpan.parse} reads it back. */
  toJSON(): string {
    return this.toString();
  }

  /** Always throws, so that `<` and `+` cannot mislead. Use {@linkcode compare} or {@linkcode millis}. */
  valueOf(): never {
    throw new TypeError("Cannot use a TimeSpan as a number: use compare(), add() or a unit such as millis");
  }
}

defineConstants(TimeSpan, { min: new TimeSpan(MIN_TICKS), max: new TimeSpan(MAX_TICKS), zero: new TimeSpan(0n) });
showAsText(TimeSpan.prototype, "TimeSpan");

type TrustedConstructor = new (millis: number, key: typeof TRUSTED, ticks: number) => TimeSpan;

/** Internal. A span of whole `millis` plus whole `ticks`, which may be negative or pass a millisecond. */
export function spanFromParts(millis: number, ticks: number): TimeSpan {
  const carry = Math.floor(ticks / TICKS_PER_MILLI);
  if (!(Math.abs(millis + carry) < SAFE_MILLIS)) return new TimeSpan(joinTicks(millis, ticks));
  return new (TimeSpan as TrustedConstructor)(millis + carry + 0, TRUSTED, ticks - carry * TICKS_PER_MILLI);
}

/** Internal. */
export function checkSpan(value: unknown, action: string): void {
  if (!(value instanceof TimeSpan)) throw wrongType(action, "the value must be a TimeSpan", value);
}

function checkRange(ticks: bigint): bigint {
  if (ticks >= MIN_TICKS && ticks <= MAX_TICKS) return ticks;
  throw new RangeError(`Cannot make a TimeSpan: ticks must fit a signed 64-bit integer, got ${ticks}`);
}

function checkFinite(amount: number): number {
  if (typeof amount !== "number") throw wrongType("make a TimeSpan", "the amount must be a number or a bigint", amount);
  if (Number.isFinite(amount)) return amount;
  throw new RangeError(`Cannot make a TimeSpan: the amount must be finite, got ${amount}`);
}

function fromUnits(amount: bigint | number, unitTicks: number): TimeSpan {
  if (typeof amount === "bigint") return new TimeSpan(amount * BigInt(unitTicks));
  const whole = Math.trunc(checkFinite(amount));
  const ticks = Math.sign(amount) * Math.round(Math.abs(amount - whole) * unitTicks);
  const millis = whole * (unitTicks / TICKS_PER_MILLI);
  if (unitTicks >= TICKS_PER_MILLI && Math.abs(millis) < SAFE_MILLIS) return spanFromParts(millis, ticks);
  return new TimeSpan(BigInt(whole) * BigInt(unitTicks) + BigInt(ticks));
}

function wholeUnits(span: TimeSpan, unitMillis: number): number {
  return Math.trunc(span.millis / unitMillis) + 0;
}

/** The exact value of a number, as a whole number over a power of two. */
function toRatio(value: bigint | number): [numerator: bigint, denominator: bigint] {
  if (typeof value === "bigint") return [value, 1n];
  let denominator = 1n;
  for (checkFinite(value); !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

/** Halves go away from zero. */
function divideToNearest(dividend: bigint, divisor: bigint): bigint {
  const halves = dividend * 2n / divisor;
  return (halves + (halves < 0n ? -1n : 1n)) / 2n;
}
