import { assert, assertEquals, assertFalse, assertNotEquals, assertThrows } from "@std/assert";
import { TimeOfDay, TimeSpan } from "../../time/mod.ts";
import { Random } from "../support/random.ts";

const MIN = -(2n ** 63n);
const MAX = 2n ** 63n - 1n;

/** Tick counts of every size, and many at the ends of the range. */
function anyTicks(random) {
  const near = random.bigint(0n, 20_000n);
  const limit = 2n ** BigInt(random.int(1, 63)) - 1n;
  return random.pick([MIN + near, MAX - near, random.bigint(-limit, limit), random.bigint(-limit, limit)]);
}

function assertTicks(compute, expected) {
  if (expected < MIN || expected > MAX) assertThrows(compute, RangeError);
  else assertEquals(compute(), new TimeSpan(expected));
}

Deno.test("a span's totals are its ticks cut toward zero", () => {
  const random = new Random(1);
  for (let round = 0; round < 5000; round++) {
    const ticks = anyTicks(random);
    const span = new TimeSpan(ticks);
    assertEquals([span.ticks, span.nanos, span.micros], [ticks, ticks * 100n, ticks / 10n]);
    assertEquals(
      [span.millis, span.seconds, span.minutes, span.hours, span.days],
      [10_000n, 10_000_000n, 600_000_000n, 36_000_000_000n, 864_000_000_000n].map((unit) => Number(ticks / unit)),
    );
    assert(Math.abs(span.interval - Number(ticks) / 1e7) <= Math.abs(span.interval) * 1e-15);
  }
});

Deno.test("span arithmetic is bigint arithmetic, or a RangeError", () => {
  const random = new Random(2);
  for (let round = 0; round < 3000; round++) {
    const [a, b] = [anyTicks(random), anyTicks(random)];
    const [x, y] = [new TimeSpan(a), new TimeSpan(b)];
    const factor = random.int(-1000, 1000) || -1;
    assertTicks(() => x.add(y), a + b);
    assertTicks(() => x.subtract(y), a - b);
    assertTicks(() => x.negate(), -a);
    assertTicks(() => x.abs(), a < 0n ? -a : a);
    assertTicks(() => x.multiply(factor), a * BigInt(factor));
    assertTicks(() => x.divide(factor), a / BigInt(factor));
    assertEquals([x.compare(y), x.equals(y)], [a < b ? -1 : a > b ? 1 : 0, a === b]);
    if (b !== 0n && Number.isSafeInteger(Number(a / b))) assertEquals(x.divide(y), Number(a / b));
    else assertThrows(() => x.divide(y), RangeError);
  }
});

Deno.test("the ends of the range are those of a signed 64-bit count", () => {
  assertEquals([TimeSpan.min.ticks, TimeSpan.zero.ticks, TimeSpan.max.ticks], [MIN, 0n, MAX]);
  assertThrows(() => TimeSpan.min.negate(), RangeError, "64-bit");
  assertThrows(() => TimeSpan.max.add(new TimeSpan(1)), RangeError);
  assertThrows(() => TimeSpan.fromDays(10_675_200), RangeError);
  assertThrows(() => TimeSpan.fromDays(1e300), RangeError);
  assertThrows(() => TimeSpan.max.divide(0), RangeError, "zero");
});

Deno.test("whole units are exact, as numbers and as bigints", () => {
  const random = new Random(3);
  const units = { Micros: 10n, Millis: 10n ** 4n, Seconds: 10n ** 7n, Minutes: 6n * 10n ** 8n, Hours: 36n * 10n ** 9n };
  for (const [unit, ticks] of Object.entries({ ...units, Days: 864n * 10n ** 9n })) {
    for (let round = 0; round < 300; round++) {
      const amount = Number(anyTicks(random) / ticks);
      assertTicks(() => TimeSpan[`from${unit}`](amount), BigInt(amount) * ticks);
      assertTicks(() => TimeSpan[`from${unit}`](BigInt(amount)), BigInt(amount) * ticks);
    }
  }
  assertEquals([199, -199, 199n].map((nanos) => TimeSpan.fromNanos(nanos).ticks), [1n, -1n, 1n]);
});

Deno.test("a decimal fraction gives the tick that was meant", () => {
  for (let tenths = -300; tenths <= 300; tenths++) {
    assertEquals(TimeSpan.fromInterval(tenths / 10).ticks, BigInt(tenths) * 1_000_000n);
    assertEquals(TimeSpan.fromMillis(tenths / 10).ticks, BigInt(tenths) * 1000n);
    assertEquals(TimeSpan.fromSeconds(1).multiply(tenths / 10).ticks, BigInt(tenths) * 1_000_000n);
  }
  assertEquals(TimeSpan.fromSeconds(1).divide(0.1), TimeSpan.fromSeconds(10));
  assertEquals(TimeSpan.max.multiply(0.5).ticks, 2n ** 62n);
});

Deno.test("numbers that are not finite or have lost ticks are refused", () => {
  for (const bad of [NaN, Infinity, -Infinity]) {
    assertThrows(() => new TimeSpan(bad), RangeError);
    assertThrows(() => TimeSpan.fromMillis(bad), RangeError);
    assertThrows(() => TimeSpan.fromNanos(bad), RangeError);
    assertThrows(() => TimeSpan.zero.multiply(bad), RangeError);
  }
  assertThrows(() => new TimeSpan(2 ** 53), RangeError, "bigint");
  assertThrows(() => new TimeSpan(1.5), RangeError);
  assertThrows(() => TimeSpan.fromSeconds("5"), TypeError);
  assertThrows(() => TimeSpan.zero.add(5), TypeError, "TimeSpan");
});

Deno.test("a span's JSON reads back to the same tick", () => {
  const random = new Random(4);
  for (const ticks of [0n, MIN, MAX, ...Array.from({ length: 2000 }, () => anyTicks(random))]) {
    assertEquals(TimeSpan.parse(JSON.parse(JSON.stringify(new TimeSpan(ticks)))).ticks, ticks);
  }
  assertEquals(
    [TimeSpan.zero, TimeSpan.fromDays(2), TimeSpan.fromMillis(-250), TimeSpan.max].map(String),
    ["PT0S", "PT48H", "-PT0.25S", "PT256204778H48M5.4775807S"],
  );
});

Deno.test("spans are read as people and programs write them", () => {
  const cases = {
    "PT1H30M": 5_400_000,
    "pt0,5s": 500,
    "P1W2DT3S": 777_603_000,
    "P0Y0M1DT0H0M0S": 86_400_000,
    "1h30m": 5_400_000,
    "-1h30m": -5_400_000,
    " 1H 30M ": 5_400_000,
    "1 hour, 30 minutes": 5_400_000,
    "1.5h": 5_400_000,
    ".5s": 500,
    "250ms": 250,
    "2000µs": 2,
    "3000000ns": 3,
    "2d": 172_800_000,
    "100:30:00.5": 361_800_500,
    "0": 0,
  };
  for (const [text, millis] of Object.entries(cases)) assertEquals(TimeSpan.parse(text).millis, millis, text);
});

Deno.test("span text that has no one length is refused with the cause", () => {
  for (const text of ["P1M", "P1Y", "3 months", "1y"]) assertThrows(() => TimeSpan.parse(text), RangeError, "no fixed");
  for (const text of ["", "5", "1:30", "P", "PT", "P1DT", "1h30", "h", "1h-5m", "1,500ms", "--1s"]) {
    assertThrows(() => TimeSpan.parse(text), RangeError, "write it like");
  }
  assertThrows(() => TimeSpan.parse("3M"), RangeError, "months");
  assertThrows(() => TimeSpan.parse("5 parsecs"), RangeError, "parsecs");
  assertThrows(() => TimeSpan.parse("5m1h"), RangeError, "largest");
  assertThrows(() => TimeSpan.parse("9".repeat(1e6) + "s"), RangeError, "256");
});

Deno.test("a span's time of day wraps at 24 hours and is never negative", () => {
  assertEquals(TimeSpan.fromHours(25.5).time, new TimeOfDay(1, 30));
  assertEquals(new TimeSpan(-1).time, new TimeOfDay(23, 59, 59, 999));
});

Deno.test("operators throw, and deep equality and the console see the value", () => {
  assertThrows(() => TimeSpan.zero < TimeSpan.max, TypeError, "compare");
  assertNotEquals(new TimeSpan(1), new TimeSpan(2));
  assertEquals(TimeSpan.fromMillis(-0), TimeSpan.zero.negate());
  assertFalse(TimeSpan.zero.equals(0));
  assertEquals(Deno.inspect(TimeSpan.fromMinutes(90)), "TimeSpan PT1H30M");
});

Deno.test("spans convert to and from Temporal.Duration", { ignore: typeof Temporal === "undefined" }, () => {
  const random = new Random(5);
  for (let round = 0; round < 500; round++) {
    const span = new TimeSpan(anyTicks(random));
    assertEquals(new Temporal.Instant(0n).add(span.toDuration()).epochNanoseconds, span.nanos);
    assertEquals(TimeSpan.from(span.toDuration()), span);
  }
  assertEquals(TimeSpan.from(Temporal.Duration.from({ days: 1, milliseconds: 1500 })).millis, 86_401_500);
  assertThrows(() => TimeSpan.from(Temporal.Duration.from({ months: 1 })), RangeError);
});

Deno.test("spans are read as Java, .NET, Python, PostgreSQL and ps mean them", () => {
  const seconds = {
    "PT-6H3M": -21_420,
    "-PT6H3M": -21_780,
    "-PT-6H+3M": 21_420,
    "PT-0.5S": -0.5,
    "PT-1H-30M-0.25S": -5400.25,
    "P-2DT1H": -169_200,
    "1.02:03:04": 93_784,
    "-1.02:03:04.5000000": -93_784.5,
    "1:2:03:04": 93_784,
    "1 day, 2:03:04": 93_784,
    "2 days, 0:00:00.500000": 172_800.5,
    "-1 day, 23:00:00": -3600,
    "-1 days +23:00:00": -3600,
    "-1 days -02:03:04": -93_784,
    "1 day -02:00:00": 79_200,
    "1-02:03:04": 93_784,
  };
  for (const [text, length] of Object.entries(seconds)) assertEquals(TimeSpan.parse(text).interval, length, text);
  assertEquals(TimeSpan.parse("-10675199.02:48:05.4775808"), TimeSpan.min);
  assertEquals(TimeSpan.parse("PT-0.00000019S").ticks, -1n);
  for (
    const text of ["1.24:00:00", "1.5:00", "1 day, 2:03", "1 day, 2:60:00", "PT--1S", "-1d 02:03:04", "1.2.3:04:05"]
  ) {
    assertThrows(() => TimeSpan.parse(text), RangeError, "write it like", text);
  }
});

Deno.test("format writes a span for people, and parse reads it back", () => {
  const written = ["1d 2h 3m 4.5s", "-1h 30m", "2d 0.05s", "10m", "1s", "250ms", "-1.5ms", "0.0001ms", "0s"];
  for (const text of written) assertEquals(TimeSpan.parse(text).format(), text);
  assertEquals(TimeSpan.fromHours(49).format(), "2d 1h");
  const random = new Random(6);
  for (const ticks of [MIN, MAX, ...Array.from({ length: 2000 }, () => anyTicks(random))]) {
    assertEquals(TimeSpan.parse(new TimeSpan(ticks).format()).ticks, ticks);
  }
});

Deno.test("format cuts what lies below smallestUnit, toward zero", () => {
  const units = ["day", "hour", "minute", "second", "millisecond", "microsecond"];
  const each = (text) => units.map((smallestUnit) => TimeSpan.parse(text).format({ smallestUnit }));
  assertEquals(each("-1d 23h 59.9999999s"), [
    "-1d",
    "-1d 23h",
    "-1d 23h",
    "-1d 23h 59s",
    "-1d 23h 59.999s",
    "-1d 23h 59.999999s",
  ]);
  assertEquals(each("-0.5ms"), ["0d", "0h", "0m", "0s", "0s", "-0.5ms"]);
  for (const smallestUnit of ["week", "month", "", 1, null]) {
    assertThrows(() => TimeSpan.zero.format({ smallestUnit }), RangeError, "smallestUnit must be");
  }
  assertThrows(() => TimeSpan.zero.format({ largestUnit: "hour" }), TypeError, "largestUnit");
  assertThrows(() => TimeSpan.zero.format("second"), TypeError, "options must be an object");
});

Deno.test("a span rounds to a multiple of any step, and a half goes away from zero", () => {
  const random = new Random(7);
  for (let round = 0; round < 4000; round++) {
    const step = random.pick([random.bigint(1n, 30_000n), random.bigint(1n, 9n) * 10n ** BigInt(random.int(4, 18))]);
    const any = anyTicks(random);
    const ticks = random.pick([any, any / step * step, (any / step * step + step / 2n) / 2n, -step / 2n, step / 2n]);
    const towardZero = ticks / step * step;
    const away = towardZero === ticks ? ticks : towardZero + (ticks < 0n ? -step : step);
    const rounded = (mode) => () => new TimeSpan(ticks).round(new TimeSpan(step), mode);
    assertTicks(rounded("floor"), ticks < 0n ? away : towardZero);
    assertTicks(rounded("ceil"), ticks < 0n ? towardZero : away);
    assertTicks(rounded(), (ticks - towardZero) ** 2n < (away - ticks) ** 2n ? towardZero : away);
  }
  assertThrows(() => TimeSpan.zero.round(TimeSpan.zero), RangeError, "longer than zero, got PT0S");
  assertThrows(() => TimeSpan.zero.round(new TimeSpan(-1)), RangeError, "longer than zero");
  assertThrows(() => TimeSpan.zero.round(TimeSpan.max, "up"), RangeError, "mode must be");
  assertThrows(() => TimeSpan.zero.round(1000), TypeError, "must be a TimeSpan");
});
