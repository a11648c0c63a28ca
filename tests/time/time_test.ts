import { assert, assertEquals, assertFalse, assertNotEquals, assertThrows } from "@std/assert";
import { Clock, StopWatch, Time, TimeOfDay, TimeParseError, TimeSpan, TimeZone } from "../../time/mod.ts";
import { SimpleTimeZone } from "../../time/fields/mod.ts";
import { Random } from "../support/random.ts";

const MIN = -3155695200000000000n;
const MAX = 3155378975999999999n;
const UNIX = 621355968000000000n;
const DAY = 864_000_000_000n;
const hasTemporal = typeof Temporal !== "undefined";

function anyTicks(random) {
  const near = random.bigint(0n, 30_000n);
  return random.pick([MIN + near, MAX - near, near - 15_000n, UNIX + near - 15_000n, random.bigint(MIN, MAX)]);
}

function floorMod(value, divisor) {
  return (value % divisor + divisor) % divisor;
}

Deno.test("the named times have their fixed tick counts and text", () => {
  const named = [Time.min, Time.max, Time.epoch, Time.epoch1601, Time.epoch1970];
  assertEquals(named.map((time) => time.ticks), [MIN, MAX, 0n, 504911232000000000n, UNIX]);
  assertEquals(named.map(String), [
    "-009999-01-01T00:00:00Z",
    "9999-12-31T23:59:59.9999999Z",
    "0001-01-01T00:00:00Z",
    "1601-01-01T00:00:00Z",
    "1970-01-01T00:00:00Z",
  ]);
});

Deno.test("date rounds down and time is never negative, before tick 0 and 1970 too", () => {
  const random = new Random(1);
  for (let round = 0; round < 5000; round++) {
    const ticks = anyTicks(random);
    const time = new Time(ticks);
    assertEquals([time.ticks, time.span.ticks, time.unix.ticks], [ticks, ticks, ticks - UNIX]);
    assertEquals(time.date.ticks, ticks - floorMod(ticks, DAY));
    assertEquals(time.time.span.millis, Number(floorMod(ticks, DAY) / 10_000n));
    assertEquals(time.time, TimeOfDay.fromTicks(ticks));
    assertEquals(time.epochMillis, Number((ticks - UNIX - floorMod(ticks, 10_000n)) / 10_000n));
  }
});

Deno.test("time arithmetic is bigint arithmetic, or a RangeError", () => {
  const random = new Random(2);
  const check = (compute, ticks) =>
    ticks < MIN || ticks > MAX ? assertThrows(compute, RangeError) : assertEquals(compute(), new Time(ticks));
  for (let round = 0; round < 3000; round++) {
    const [a, b] = [anyTicks(random), anyTicks(random)];
    const [x, y] = [new Time(a), new Time(b)];
    check(() => x.add(new TimeSpan(b)), a + b);
    check(() => x.subtract(new TimeSpan(b)), a - b);
    assertEquals(x.subtract(y).ticks, a - b);
    assertEquals([x.compare(y), x.equals(y)], [a < b ? -1 : a > b ? 1 : 0, a === b]);
  }
});

Deno.test("the largest FILETIME, NaN and Infinity are RangeErrors", () => {
  assertThrows(() => Time.epoch1601.add(new TimeSpan(2n ** 63n - 1n)), RangeError, "AD 9999");
  for (const bad of [NaN, Infinity, -Infinity, 1e18]) {
    assertThrows(() => Time.fromEpochMillis(bad), RangeError);
    assertThrows(() => new Time(bad), RangeError);
  }
  assertThrows(() => new Time(MAX + 1n), RangeError);
  assertThrows(() => new Time(MIN - 1n), RangeError);
  assertThrows(() => Time.from(new Date(NaN)), RangeError, "invalid");
});

Deno.test("a time's text is Date's, and its JSON reads back to the same tick", () => {
  const random = new Random(3);
  for (let round = 0; round < 5000; round++) {
    const time = new Time(anyTicks(random));
    assertEquals(Time.from(JSON.parse(JSON.stringify(time))), time);
    assertEquals(String(Time.from(time.toJSDate())), time.toJSDate().toISOString().replace(/\.?0*Z$/, "Z"));
  }
});

Deno.test("Time.from never depends on the machine's zone or clock", () => {
  assertEquals(Time.from("2024-03-05").epochMillis, Date.UTC(2024, 2, 5));
  assertEquals(Time.from("2024-03-05 07:00 +0100").epochMillis, Date.UTC(2024, 2, 5, 6));
  assertThrows(() => Time.from("2024-03-05T06:07:08"), TimeParseError, "no offset");
  assertThrows(() => Time.from("Mar 5 06:07:08 UTC"), TimeParseError, "no year");
  for (const bad of [5, null, undefined, {}]) assertThrows(() => Time.from(bad), TypeError);
});

Deno.test("fractional epoch milliseconds round to a tick", () => {
  assertEquals([0.0001, -0.0001, 0.99999].map((ms) => Time.fromEpochMillis(ms).unix.ticks), [1n, -1n, 10_000n]);
});

Deno.test("a time is not mixed up with a number or a span", () => {
  assertThrows(() => Time.min < Time.max, TypeError, "compare");
  assertThrows(() => Time.epoch.add(1000), TypeError, "TimeSpan");
  assertThrows(() => Time.epoch.add(Time.epoch), TypeError);
  assertThrows(() => Time.epoch.compare(new Date()), TypeError);
  assertFalse(Time.epoch1970.equals(TimeSpan.zero));
  assertThrows(() => Time.epoch.epochMillis = 1, TypeError);
});

Deno.test("deep equality and the console see a time's value", () => {
  assertNotEquals(new Time(1), new Time(2));
  assertEquals(Time.fromEpochMillis(-0), Time.epoch1970);
  assertEquals(Deno.inspect([Time.epoch1970]), "[ Time 1970-01-01T00:00:00Z ]");
});

Deno.test("toLocaleString takes Intl's options", () => {
  assertEquals(Time.epoch1970.toLocaleString("de-DE", { timeZone: "Asia/Tokyo" }), "1.1.1970, 09:00:00");
});

Deno.test("times convert to and from Temporal", { ignore: !hasTemporal }, () => {
  const random = new Random(4);
  for (let round = 0; round < 1000; round++) {
    const time = new Time(anyTicks(random));
    assertEquals(time.toInstant().toString(), time.toString());
    assertEquals(Time.from(time.toInstant().add({ nanoseconds: 99 })), time);
    assertEquals(TimeOfDay.from(time.time.toPlainTime()), time.time);
  }
});

Deno.test("without Temporal the conversions say that it is missing", { ignore: hasTemporal }, () => {
  assertThrows(() => Time.epoch.toInstant(), TypeError, "no Temporal");
});

Deno.test("a time of day keeps its fields as given, and its span wraps", () => {
  assertEquals({ ...new TimeOfDay(100, 100, 100, 10_000) }, { hours: 100, minutes: 100, seconds: 100, millis: 10_000 });
  assertEquals(new TimeOfDay(24, 60).span, TimeSpan.fromHours(1));
  assert(new TimeOfDay(25).equals(new TimeOfDay(1)));
  assertEquals(new TimeOfDay(1).compare(new TimeOfDay(0, 59)), 1);
  assertThrows(() => new TimeOfDay().hours = 1, TypeError);
});

Deno.test("a time of day reads back from its text and its JSON", () => {
  const time = new TimeOfDay(6, 7, 8, 90);
  assertEquals(String(time), "06:07:08.090");
  assertEquals([TimeOfDay.from(String(time)), TimeOfDay.from(JSON.parse(JSON.stringify(time)))], [time, time]);
  assertThrows(() => TimeOfDay.from("24:00"), RangeError);
  assertThrows(() => TimeOfDay.from({ hours: 1 }), TypeError);
});

Deno.test("the clock shows the system's time", () => {
  const [before, now, after] = [Date.now(), Clock.now.epochMillis, Date.now()];
  assert(before <= now && now <= after);
});

Deno.test("a stopwatch counts only while it runs, on the monotonic clock", () => {
  let now = 1000;
  performance.now = () => now;
  try {
    const watch = new StopWatch();
    now += 1.5;
    assertEquals([watch.isRunning, watch.stop().micros, watch.isRunning], [true, 1500n, false]);
    now += 100;
    assertEquals(watch.elapsed.micros, 1500n);
    watch.resume();
    now += 2;
    assertEquals(watch.resume().elapsed.micros, 3500n);
    assertEquals(watch.start().elapsed, TimeSpan.zero);
  } finally {
    delete performance.now;
  }
});

Deno.test("the constants that a whole program shares cannot be changed", () => {
  for (const [owner, names] of [[Time, "min max epoch epoch1601 epoch1970"], [TimeSpan, "min max zero"]]) {
    for (const name of names.split(" ")) {
      assertThrows(() => owner[name] = new owner(1), TypeError);
      assertThrows(() => Object.assign(owner[name], new owner(1)), TypeError);
    }
  }
});

// `@std/assert` compares instances through their getters too, and stops only at an object that it has met before.
Deno.test("following the getters of a value comes to an end, so that deep equality does", () => {
  const time = Time.from("2024-03-05T06:07:08.1234567Z");
  for (const start of [time, time.date, new TimeSpan(-123456789n), new TimeOfDay(6, 7), new TimeOfDay(25, 61)]) {
    const met = new Set<object>([start]);
    for (const value of met) {
      for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(value))) {
        const part = Reflect.get(value, name);
        if (typeof part === "object") met.add(part);
      }
      assert(met.size < 50, `${start} leads to new objects without end`);
    }
  }
  assertEquals(new TimeOfDay(25, 61).span.time, new TimeOfDay(2, 1));
  assertEquals(new TimeOfDay(1, -1).span.time, new TimeOfDay(0, 59));
});

Deno.test("toLocaleString writes the time in the zone that it is given", () => {
  const time = Time.from("2024-03-05T06:07:08Z");
  const write = (options) => time.toLocaleString("de", options);
  const own = (offset) => new SimpleTimeZone(offset, "Asia/Tokyo");
  assertEquals(time.toLocaleString("en", { zone: "Asia/Tokyo" }).replace(/\s/g, " "), "3/5/2024, 3:07:08 PM");
  assertEquals(write({ zone: TimeZone.get("Europe/Berlin"), timeStyle: "long" }), "07:07:08 MEZ");
  assertEquals(write({ zone: "UTC-8", timeStyle: "long" }), "22:07:08 GMT-8");
  assertEquals(write({ zone: own(3_600_000), timeStyle: "long" }), "07:07:08 GMT+1");
  assertEquals(write({ zone: "+05:30:15" }), "5.3.2024, 11:37:23");
  assertEquals(write({ zone: "Asia/Tokyo", timeZone: "UTC" }), "5.3.2024, 06:07:08");
  assertThrows(() => write({ zone: own(15_000), timeZoneName: "short" }), RangeError, "whole minutes");
  assertThrows(() => write({ zone: "Nowhere/Land" }), RangeError, "Nowhere/Land");
  assertThrows(() => write({ tz: "UTC" }), TypeError, "named zone");
  assertThrows(() => write({ timezone: "UTC" }), TypeError, "named timeZone");
});

Deno.test("a time rounds as a Temporal.Instant does", { ignore: !hasTemporal }, () => {
  const random = new Random(8);
  const steps = [1n, 5n, 2500n, 10_000n, 15_000n, 10_000_000n, 9_000_000_000n, DAY];
  for (let round = 0; round < 3000; round++) {
    const step = random.pick(steps);
    const any = random.bigint(MIN + 2n * DAY, MAX - 2n * DAY);
    const time = new Time(random.pick([any, any / step * step, any / step * step + step / 2n]));
    const [mode, roundingMode] = random.pick([[undefined, "halfExpand"], ["floor", "floor"], ["ceil", "ceil"]]);
    const [smallestUnit, unitNanos] = step < 10_000_000n ? ["nanosecond", 1n] : ["second", 1_000_000_000n];
    const roundingIncrement = Number(step * 100n / unitNanos);
    const expected = time.toInstant().round({ smallestUnit, roundingIncrement, roundingMode });
    assertEquals(time.round(new TimeSpan(step), mode), Time.from(expected));
  }
});

Deno.test("a time is rounded from 1970, and never out of range", () => {
  assertEquals(String(Time.from("2024-03-05").round(TimeSpan.fromDays(7), "floor")), "2024-02-29T00:00:00Z");
  assertEquals(String(Time.from("1969-12-31T23:30Z").round(TimeSpan.fromHours(1))), "1970-01-01T00:00:00Z");
  assertThrows(() => Time.max.round(TimeSpan.fromSeconds(1)), RangeError, "9999");
  assertThrows(() => Time.epoch.round("5m"), TypeError, "must be a TimeSpan");
});
