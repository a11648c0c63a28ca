import { wrongType } from "../_common/describe.ts";
import { civilFromEpochDay, MILLIS_PER_DAY, TICKS_PER_MILLI } from "./_core/civil.ts";
import { markAsTime, MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS } from "./_core/instant.ts";
import { roundParts } from "./_core/rounding.ts";
import {
  compareParts,
  defineConstants,
  fractionText,
  joinTicks,
  MILLIS,
  millisOf,
  pad,
  type Parts,
  requireTemporal,
  setParts,
  showAsText,
  splitTicks,
  TICKS,
  ticksOf,
  toTickCount,
  TRUSTED,
} from "./_core/ticks.ts";
import { parseBytes, withBytes } from "./_parse/parse.ts";
import type { Settings } from "./_parse/settings.ts";
import { localeText } from "./_zone/locale_text.ts";
import { type TimeOfDay, timeOfDayFromMillis } from "./time_of_day.ts";
import { checkSpan, spanFromParts, TimeSpan } from "./time_span.ts";
import type { ZoneLike } from "./time_zone.ts";

/** Tick 0, which is 0001-01-01T00:00Z, in epoch milliseconds. */
const TICK_ZERO_MILLIS = -62_135_596_800_000;

// V8 can leave a short-lived Time unallocated only if it sees these keys as constants, which it never does for imports.
const MILLIS_KEY: typeof MILLIS = MILLIS;
const TICKS_KEY: typeof TICKS = TICKS;
const TRUSTED_KEY: typeof TRUSTED = TRUSTED;

/** How `Time.from` reads text: with nothing taken from the machine. */
const PORTABLE: Settings = {
  zone: undefined,
  nowMillis: undefined,
  order: undefined,
  pattern: undefined,
  locale: undefined,
  isPortable: true,
  makeTime: timeFromParts,
};

/**
 * An instant from 10000 BC January 1 to AD 9999 December 31, exact to one tick (100 ns). It has no zone and no
 * calendar. It is immutable, and a result out of range throws `RangeError`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Time, TimeSpan } from "@tanda/core/time";
 *
 * const start = Time.from("2024-02-28T23:00:00Z");
 * const end = start.add(TimeSpan.fromHours(1.5));
 * assertEquals(end.toString(), "2024-02-29T00:30:00Z");
 * assertEquals(end.subtract(start).minutes, 90);
 * ```
 */
export class Time {
  /** The earliest time: 10000 BC January 1, 00:00 UTC. */
  declare static readonly min: Time;
  /** The latest time: the last tick of AD 9999, UTC. */
  declare static readonly max: Time;
  /** Tick 0: 0001-01-01T00:00Z. */
  declare static readonly epoch: Time;
  /** 1601-01-01T00:00Z, from which a Windows FILETIME counts ticks. */
  declare static readonly epoch1601: Time;
  /** 1970-01-01T00:00Z, from which Unix time counts. */
  declare static readonly epoch1970: Time;

  /**
   * The time `ticks` × 100 ns after 0001-01-01T00:00Z.
   *
   * @throws {RangeError} If `ticks` is out of range, or is a number that is not a safe integer.
   */
  constructor(ticks: bigint | number);
  constructor(ticks: bigint | number, key?: typeof TRUSTED, rest = 0) {
    if (key !== undefined && key === TRUSTED_KEY) {
      (this as object as Parts)[MILLIS_KEY] = ticks as number;
      (this as object as Parts)[TICKS_KEY] = rest | 0;
    } else setTickCount(this, toTickCount(ticks, "make a Time"));
  }

  /**
   * Converts a `Date`, a `Temporal.Instant` or `ZonedDateTime` (rounded down to a tick), or text. A `Time` is
   * returned as it is.
   *
   * The result never depends on the machine, so text must give its offset, as {@linkcode toString} does, or be a date
   * alone, which means midnight UTC. `parseTime` reads the rest.
   *
   * @throws {TimeParseError} If the text is not such a timestamp.
   * @throws {RangeError} If the `Date` is invalid, or the value is out of range.
   */
  static from(value: Time | Date | { readonly epochNanoseconds: bigint } | string): Time {
    if (value instanceof Time) return value;
    if (typeof value === "string") return withBytes(value, parseBytes, PORTABLE);
    if (value instanceof Date) {
      if (Number.isNaN(value.getTime())) throw new RangeError("Cannot make a Time: the Date is invalid");
      return timeFromParts(value.getTime(), 0);
    }
    const nanos = value?.epochNanoseconds;
    if (typeof nanos === "bigint") return timeFromParts(...splitTicks((nanos < 0n ? nanos - 99n : nanos) / 100n));
    throw wrongType("make a Time", "value must be text, a Date or a Temporal.Instant", value);
  }

  /** The time `millis` after 1970-01-01T00:00Z. A fraction is rounded to the nearest tick. */
  static fromEpochMillis(millis: number): Time {
    // The rare case stands apart, so that this is small enough to inline.
    return Number.isInteger(millis) ? timeFromParts(millis, 0) : fromFractionalMillis(millis);
  }

  /** Ticks of 100 ns since 0001-01-01T00:00Z. */
  get ticks(): bigint {
    return joinTicks(millisOf(this) - TICK_ZERO_MILLIS, ticksOf(this));
  }

  /** Whole milliseconds since 1970-01-01T00:00Z, rounded down. */
  get epochMillis(): number {
    return (this as object as Parts)[MILLIS_KEY];
  }

  /** The midnight, in UTC, at or before this time. */
  get date(): Time {
    const midnight = Math.floor(millisOf(this) / MILLIS_PER_DAY) * MILLIS_PER_DAY;
    // A midnight is its own date. `@std/assert` follows getters, and a new one each time would lead it on for ever.
    return midnight === millisOf(this) && ticksOf(this) === 0 ? this : timeFromParts(midnight, 0);
  }

  /** The time of day in UTC. */
  get time(): TimeOfDay {
    return timeOfDayFromMillis(millisOf(this));
  }

  /** The span since {@linkcode Time.epoch}. */
  get span(): TimeSpan {
    return spanFromParts(millisOf(this) - TICK_ZERO_MILLIS, ticksOf(this));
  }

  /** The span since {@linkcode Time.epoch1970}: `unix.seconds` is Unix time. */
  get unix(): TimeSpan {
    return spanFromParts(millisOf(this), ticksOf(this));
  }

  /** The time `span` later. */
  add(span: TimeSpan): Time {
    checkSpan(span, "add to a Time");
    return carryTicks(millisOf(this) + millisOf(span), ticksOf(this) + ticksOf(span));
  }

  /** The time `span` earlier. */
  subtract(span: TimeSpan): Time;
  /** The span from `time` to this time. */
  subtract(time: Time): TimeSpan;
  subtract(other: Time | TimeSpan): Time | TimeSpan {
    if (!(other instanceof Time || other instanceof TimeSpan)) {
      throw wrongType("subtract from a Time", "the value must be a Time or a TimeSpan", other);
    }
    const millis = millisOf(this) - millisOf(other);
    const ticks = ticksOf(this) - ticksOf(other);
    return other instanceof Time ? spanFromParts(millis, ticks) : carryTicks(millis, ticks);
  }

  /**
   * The nearest time that lies a multiple of `step` from 1970-01-01T00:00Z, where a half goes to the later one.
   * `"floor"` gives the one at or before this time, and `"ceil"` the one at or after it. For the start of a day or an
   * hour in a zone, use a calendar's `startOf`.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Time, TimeSpan } from "@tanda/core/time";
   *
   * const time = Time.from("2024-03-05T06:08:00Z");
   * assertEquals(time.round(TimeSpan.fromMinutes(5)).toString(), "2024-03-05T06:10:00Z");
   * assertEquals(time.round(TimeSpan.fromMinutes(5), "floor").toString(), "2024-03-05T06:05:00Z");
   * ```
   *
   * @throws {RangeError} If `step` is not longer than zero.
   */
  round(step: TimeSpan, mode: "nearest" | "floor" | "ceil" = "nearest"): Time {
    const action = "round a Time";
    checkSpan(step, action);
    return timeFromParts(...roundParts(this, step, mode, true, action));
  }

  /** Whether `other` is the same instant. */
  equals(other: Time): boolean {
    return other instanceof Time && compareParts(this, other) === 0;
  }

  /** -1, 0 or 1 as this time is before, at or after `other`. To sort: `times.sort((a, b) => a.compare(b))`. */
  compare(other: Time): -1 | 0 | 1 {
    if (!(other instanceof Time)) throw wrongType("compare with a Time", "the value must be a Time", other);
    return compareParts(this, other);
  }

  /** This time as a `Date`, rounded down to a millisecond. */
  toJSDate(): Date {
    return new Date(millisOf(this));
  }

  /**
   * This time as a `Temporal.Instant`.
   *
   * @throws {TypeError} If the runtime has no `Temporal`.
   */
  toInstant(): typeof globalThis extends { Temporal: { Instant: { prototype: infer T } } } ? T : unknown {
    return new (requireTemporal("Instant").Instant)(this.unix.nanos);
  }

  /**
   * This time in a language, as `Date`'s method of the same name writes it. The zone is the system's, unless the options
   * have a `zone` or `Intl`'s own `timeZone`, which wins.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Time } from "@tanda/core/time";
   *
   * assertEquals(Time.epoch1970.toLocaleString("de", { zone: "Asia/Tokyo" }), "1.1.1970, 09:00:00");
   * ```
   */
  toLocaleString(locales?: Intl.LocalesArgument, options?: Intl.DateTimeFormatOptions & { zone?: ZoneLike }): string {
    return localeText(millisOf(this), locales, options);
  }

  /**
   * ISO 8601 in UTC, with as many fraction digits as it needs: `2024-01-01T00:00:00Z`, `2024-01-01T00:00:00.25Z`.
   * 1 BC is year `0000`, and 2 BC is `-000001`.
   */
  toString(): string {
    const { year, month, day } = civilFromEpochDay(Math.floor(millisOf(this) / MILLIS_PER_DAY));
    const { hours, minutes, seconds, millis } = this.time;
    return `${year < 0 ? `-${pad(-year, 6)}` : pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}` +
      `T${pad(hours, 2)}:${pad(minutes, 2)}:${pad(seconds, 2)}` +
      `${fractionText(millis * TICKS_PER_MILLI + ticksOf(this))}Z`;
  }

  /** The same as {@linkcode toString}. {@linkcode Time.from} reads it back to the same tick. */
  toJSON(): string {
    return this.toString();
  }

  /** Always throws, so that `<` and `-` cannot mislead. Use {@linkcode compare} or {@linkcode subtract}. */
  valueOf(): never {
    throw new TypeError("Cannot use a Time as a number: use compare(), subtract() or epochMillis");
  }
}

defineConstants(Time, {
  min: new Time(-3_155_695_200_000_000_000n),
  max: new Time(3_155_378_975_999_999_999n),
  epoch: new Time(0n),
  epoch1601: new Time(504_911_232_000_000_000n),
  epoch1970: new Time(621_355_968_000_000_000n),
});
showAsText(Time.prototype, "Time");
markAsTime(Time.prototype);

type TrustedConstructor = new (epochMillis: number, key: typeof TRUSTED, ticks: number) => Time;

/**
 * Internal. A time from whole epoch milliseconds and 0 to 9999 ticks.
 *
 * @throws {RangeError} If it is out of range or NaN.
 */
export function timeFromParts(epochMillis: number, ticks: number): Time {
  // Adding 0 turns -0 into 0, which deep equality tells apart.
  return new (Time as TrustedConstructor)(checkRange(epochMillis) + 0, TRUSTED_KEY, ticks);
}

/** Internal. The 0 to 9999 ticks that a time has beyond its `epochMillis`. */
export function subMilliTicks(time: Time): number {
  return ticksOf(time);
}

function fromFractionalMillis(millis: number): Time {
  if (typeof millis !== "number") throw wrongType("make a Time", "epoch milliseconds must be a number", millis);
  if (!Number.isFinite(millis)) throw outOfRange(millis);
  const whole = Math.floor(millis);
  return carryTicks(whole, Math.round((millis - whole) * TICKS_PER_MILLI));
}

function setTickCount(time: Time, count: bigint): void {
  const [millis, ticks] = splitTicks(count);
  setParts(time, checkRange(millis + TICK_ZERO_MILLIS), ticks);
}

function carryTicks(epochMillis: number, ticks: number): Time {
  const carry = Math.floor(ticks / TICKS_PER_MILLI);
  return timeFromParts(epochMillis + carry, ticks - carry * TICKS_PER_MILLI);
}

function checkRange(epochMillis: number): number {
  if (epochMillis >= MIN_EPOCH_MILLIS && epochMillis <= MAX_EPOCH_MILLIS) return epochMillis;
  throw outOfRange(epochMillis);
}

function outOfRange(epochMillis: number): RangeError {
  return new RangeError(`Cannot make a Time: it must lie from 10000 BC to AD 9999, got ${epochMillis} ms from 1970`);
}
