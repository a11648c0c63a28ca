import { assert, assertEquals, assertFalse, assertInstanceOf, assertStrictEquals, assertThrows } from "@std/assert";
import { Field, FieldCalendar, GregorianCalendar, JapaneseCalendar, WallTime } from "../../../time/fields/mod.ts";
import { Time, TimeZone } from "../../../time/mod.ts";
import { Random } from "../../support/random.ts";
import { cleared, date, DAY, FIELDS, gregorian, instant, japanese, strict, withFields } from "./_support.ts";

const NOON = "2000-02-10T12:00Z";
const LAST_MILLIS = 8.64e15;

Deno.test("a calendar starts at now, in the system's zone, lenient", () => {
  const before = Date.now();
  const calendar = new GregorianCalendar();
  assert(calendar.getTimeInMillis() >= before && calendar.getTimeInMillis() <= Date.now());
  assertStrictEquals(calendar.getTimeZone(), TimeZone.local);
  assert(calendar.isLenient());
  assertEquals([calendar.getRepeatedWallTimeOption(), calendar.getSkippedWallTimeOption()], [0, 0]);
});

Deno.test("a date given as numbers is a wall time in the system's zone", () => {
  assertEquals(new GregorianCalendar(2024, 6, 4).getTimeInMillis(), new Date(2024, 6, 4).getTime());
  assertEquals(new GregorianCalendar(2024, 6, 4, 13, 5, 9).getTimeInMillis(), new Date(2024, 6, 4, 13, 5, 9).getTime());
  assertEquals(date(new GregorianCalendar(24, 6, 4)), "24-7-4");
});

Deno.test("set with a whole date keeps the parts of the time that are not given", () => {
  const calendar = gregorian("2000-02-10T12:34:56.789Z");
  calendar.set(2024, 6, 4, 1);
  assertEquals(instant(calendar), "2024-07-04T01:34:56.789Z");
});

Deno.test("a time may be a Time, a Date or a number", () => {
  const calendar = gregorian(0);
  for (const time of [Time.from("1969-12-31T23:59:59.9995Z"), new Date(-1), -1]) {
    calendar.setTime(0);
    calendar.setTime(time);
    assertEquals(calendar.getTime().toString(), "1969-12-31T23:59:59.999Z");
    assertEquals(calendar.compareTo(time), 0);
  }
});

Deno.test("a cleared field is unset until a field is read", () => {
  const calendar = withFields(cleared(gregorian(NOON)), { YEAR: 2000 });
  assertEquals(FIELDS.filter((field) => calendar.isSet(field)), [Field.YEAR]);
  calendar.getTimeInMillis();
  assertFalse(calendar.isSet(Field.MONTH));
  calendar.get(Field.DATE);
  assert(FIELDS.every((field) => calendar.isSet(field)));
  calendar.clear(Field.MINUTE);
  assertEquals(FIELDS.filter((field) => !calendar.isSet(field)), [Field.MINUTE]);
});

Deno.test("sets are resolved together, and only reading a field carries them over", () => {
  const overflowing = () => withFields(gregorian(NOON), { DAY_OF_MONTH: 35 });
  const [timeRead, fieldRead] = [overflowing(), overflowing()];
  timeRead.getTimeInMillis();
  fieldRead.get(Field.DATE);
  assertEquals([timeRead, fieldRead].map((calendar) => date(withFields(calendar, { MONTH: 5 }))), [
    "2000-7-5",
    "2000-6-6",
  ]);
});

Deno.test("a new zone keeps the instant, but reads unresolved fields as its own wall time", () => {
  const [resolved, pending] = [gregorian(NOON), withFields(gregorian(NOON), { HOUR_OF_DAY: 3 })];
  for (const calendar of [resolved, pending]) calendar.setTimeZone("+09:00");
  assertEquals([instant(resolved), resolved.get(Field.HOUR_OF_DAY)], [NOON, 21]);
  assertEquals(instant(pending), "2000-02-09T18:00Z");
});

Deno.test("an offset that is set wins over the zone's", () => {
  const calendar = gregorian("2000-07-10T00:00Z", "America/New_York");
  assert(calendar.inDaylightTime());
  assertEquals(instant(withFields(calendar, { DST_OFFSET: 0 })), "2000-07-10T01:00Z");
});

Deno.test("fieldDifference splits a difference into years, months and days", () => {
  const calendar = gregorian("1999-06-01T00:00Z");
  const target = new Date("2002-03-05T06:00Z");
  const parts = [Field.YEAR, Field.MONTH, Field.DATE].map((field) => calendar.fieldDifference(target, field));
  assertEquals([parts, instant(calendar)], [[2, 9, 4], "2002-03-05T00:00Z"]);
});

Deno.test("fieldDifference is the most that add can take, over the whole range", () => {
  const random = new Random(1);
  for (let i = 0; i < 500; i++) {
    const [from, to] = [0, 0].map(() => random.int(-4e15, 4e15));
    const field = random.pick([Field.YEAR, Field.YEAR_WOY, Field.MONTH, Field.DATE, Field.AM_PM, Field.MILLISECOND]);
    const calendar = gregorian(from, "Europe/London");
    const [reached, beyond] = [calendar.clone(), calendar.clone()];
    const steps = calendar.fieldDifference(to, field);
    const direction = Math.sign(to - from);
    reached.add(field, steps);
    beyond.add(field, steps + direction);
    assert(reached.equals(calendar) && reached.compareTo(to) !== direction && beyond.compareTo(to) === direction);
  }
});

Deno.test("huge amounts are added and rolled exactly", () => {
  const calendar = gregorian(0);
  calendar.add(Field.DATE, 99_999_999);
  assertEquals(calendar.getTimeInMillis(), 99_999_999 * DAY);
  calendar.setTime(0);
  calendar.add(Field.MONTH, 12 * 200_000 + 1);
  assertEquals(calendar.getTimeInMillis(), Date.UTC(201_970, 1, 1));
  for (const [field, count] of [[Field.MONTH, 12], [Field.DAY_OF_YEAR, 365], [Field.MINUTE, 60]] as const) {
    const first = calendar.get(field);
    calendar.roll(field, Number.MAX_SAFE_INTEGER);
    const steps = Number(BigInt(Number.MAX_SAFE_INTEGER) % BigInt(count));
    assertEquals([calendar.get(field), calendar.get(Field.YEAR)], [first + steps, 201_970]);
  }
});

Deno.test("roll takes a direction as well as an amount", () => {
  const calendar = gregorian("2000-12-31T00:00Z");
  calendar.roll(Field.MONTH, true);
  assertEquals(date(calendar), "2000-1-31");
  calendar.roll(Field.DATE, false);
  assertEquals(date(calendar), "2000-1-30");
});

Deno.test("bad arguments get a RangeError and leave the calendar as it was", () => {
  const calendar = withFields(gregorian(NOON), { DAY_OF_MONTH: 35 });
  const original = calendar.clone();
  const calls: (() => unknown)[] = [];
  for (const bad of [NaN, 0.5, Infinity, 2 ** 53]) {
    calls.push(
      () => calendar.set(Field.YEAR, bad),
      () => calendar.set(1990, 1, 1, 1, 1, bad),
      () => calendar.add(Field.DATE, bad),
      () => calendar.roll(Field.DATE, bad),
      () => calendar.setTimeInMillis(bad),
      () => calendar.fieldDifference(bad, Field.DATE),
      () => calendar.setFirstDayOfWeek(bad),
      () => calendar.isLeapYear(bad),
      () => calendar.isWeekend(bad),
    );
  }
  for (const field of [-1, 24, 1.5, NaN, undefined, "YEAR"] as unknown as Field[]) {
    calls.push(
      () => calendar.get(field),
      () => calendar.set(field, 1),
      () => calendar.isSet(field),
      () => calendar.clear(field),
      () => calendar.add(field, 0),
      () => calendar.roll(field, 1),
      () => calendar.fieldDifference(0, field),
      () => calendar.getMaximum(field),
      () => calendar.getActualMinimum(field),
      () => calendar.getActualMaximum(field),
    );
  }
  for (const field of FIELDS.filter((field) => field !== Field.ERA)) {
    calls.push(() => calendar.add(field, Number.MAX_SAFE_INTEGER), () => calendar.add(field, Number.MIN_SAFE_INTEGER));
  }
  calls.push(
    () => calendar.setTime(new Date(NaN)),
    () => calendar.setTime(LAST_MILLIS + 1),
    () => calendar.roll(Field.YEAR, 1e6),
    () => calendar.roll(Field.ZONE_OFFSET, 1),
    () => calendar.fieldDifference(0, Field.ERA),
    () => calendar.setMinimalDaysInFirstWeek(8),
    () => calendar.setRepeatedWallTimeOption(WallTime.NextValid),
    () => calendar.setSkippedWallTimeOption(3 as WallTime),
    () => calendar.setTimeZone("Nowhere/Land"),
    () => calendar.setGregorianChange(NaN),
    () => calendar.setGregorianChange(0.5),
    () => calendar.setTemporalMonthCode("M13"),
  );
  for (const call of calls) {
    assertThrows(call, RangeError, undefined, String(call));
    assert(calendar.equals(original), String(call));
  }
  assertEquals(date(withFields(calendar, { MONTH: 5 })), "2000-7-5");
});

Deno.test("arguments of the wrong type, and options that would be ignored, get a TypeError", () => {
  const make = (options: unknown) => () => new GregorianCalendar(options as never);
  assertThrows(make({ timeZone: "UTC" }), TypeError, 'the options are zone, locale, time, got "timeZone"');
  assertThrows(make({ tentativeEra: {} }), TypeError, "tentativeEra");
  for (const options of [new Date(), TimeZone.utc, "en-US", null]) assertThrows(make(options), TypeError, "or options");
  assertThrows(() => new JapaneseCalendar(new Date() as never), TypeError, "or options");
  assertThrows(() => gregorian(0).set(Field.YEAR, "2000" as never), TypeError, "YEAR must be a number");
  assertThrows(() => gregorian(0).setTime("2000-01-01" as never), TypeError);
  assertThrows(() => gregorian(0).setLenient(0 as never), TypeError);
});

Deno.test("fields that name a time out of range are refused when read, and can be mended", () => {
  const calendar = withFields(gregorian(NOON), { YEAR: 2 ** 31 - 1 });
  assertThrows(() => calendar.get(Field.YEAR), RangeError, "range of Date");
  assertEquals(instant(withFields(calendar, { YEAR: 2001 })), "2001-02-10T12:00Z");
});

Deno.test("huge fields that cancel out give the exact time", () => {
  const cycles = 14_600;
  const calendar = withFields(gregorian(NOON), { YEAR: 200_000 + 400 * cycles, DAY_OF_YEAR: 1 - 146_097 * cycles });
  assertEquals(calendar.getTimeInMillis(), Date.UTC(200_000, 0, 1, 12));
});

Deno.test("both ends of the range can be read, though not as a Time", () => {
  const [first, last] = [gregorian(-LAST_MILLIS), gregorian(LAST_MILLIS)];
  assertEquals([date(first), date(last)], ["271817-11-20", "275760-9-13"]);
  for (const calendar of [first, last]) {
    assertEquals(calendar.getActualMaximum(Field.YEAR), calendar.get(Field.YEAR));
    assertThrows(() => calendar.getTime(), RangeError);
  }
  assertThrows(() => first.fieldDifference(LAST_MILLIS, Field.MILLISECOND), RangeError, "2^53");
  assertEquals(first.fieldDifference(LAST_MILLIS, Field.DATE), 200_000_000);
});

Deno.test("a clone has the same class, settings and unresolved fields, and changes on its own", () => {
  const calendar = withFields(strict(japanese(NOON)), { DAY_OF_MONTH: 30 });
  const copy = calendar.clone();
  assertInstanceOf(copy, JapaneseCalendar);
  assertEquals([copy.isEquivalentTo(calendar), copy.getLocale()], [true, "ja-JP"]);
  assertEquals(date(withFields(copy, { MONTH: 2 })), "12-3-30");
  assertEquals(date(withFields(calendar, { MONTH: 3 })), "12-4-30");
});

Deno.test("calendars are equivalent whatever their time, unless a setting differs", () => {
  const base = gregorian(NOON);
  assert(base.isEquivalentTo(gregorian(0)) && base.equals(gregorian(NOON)));
  assertFalse(base.equals(gregorian(0)));
  const changes: ((calendar: GregorianCalendar) => void)[] = [
    (calendar) => calendar.setLenient(false),
    (calendar) => calendar.setTimeZone("Asia/Tokyo"),
    (calendar) => calendar.setFirstDayOfWeek(2),
    (calendar) => calendar.setMinimalDaysInFirstWeek(2),
    (calendar) => calendar.setWeekData({ ...calendar.getWeekData(), weekendOnset: 6 }),
    (calendar) => calendar.setRepeatedWallTimeOption(WallTime.First),
    (calendar) => calendar.setSkippedWallTimeOption(WallTime.First),
    (calendar) => calendar.setGregorianChange(0),
  ];
  for (const change of changes) {
    const other = base.clone();
    change(other);
    assertFalse(base.isEquivalentTo(other) || base.equals(other), String(change));
  }
  for (const other of [japanese(NOON), null, new Date(NOON)]) assertFalse(base.equals(other));
});

Deno.test("before and after compare instants, whatever the calendars", () => {
  const [early, late] = [gregorian(0, "Asia/Tokyo"), japanese(1)];
  assertEquals([early.before(late), early.after(late), late.after(early), early.before(0)], [true, false, true, false]);
});

Deno.test("getInstance reads both spellings of a locale", () => {
  for (
    const locale of ["ja-JP-u-ca-japanese", "ja_JP@calendar=japanese", new Intl.Locale("ja", { calendar: "japanese" })]
  ) {
    const calendar = FieldCalendar.getInstance(locale, "Asia/Tokyo");
    assertInstanceOf(calendar, JapaneseCalendar);
    assertEquals([calendar.getType(), calendar.getTimeZone().id], ["japanese", "Asia/Tokyo"]);
  }
  for (const locale of [undefined, "ja-JP", "th-TH", "en-u-ca-gregory", "en_US@calendar=gregorian;currency=EUR"]) {
    assertEquals(FieldCalendar.getInstance(locale).getType(), "gregorian");
  }
});

Deno.test("getInstance refuses a calendar that it does not have, and text that is no locale", () => {
  for (const locale of ["he-IL-u-ca-hebrew", "he_IL@calendar=hebrew"]) {
    assertThrows(() => FieldCalendar.getInstance(locale), RangeError, 'gregorian or japanese, got "hebrew"');
  }
  assertThrows(() => FieldCalendar.getInstance("Asia/Tokyo"), RangeError, 'locale "Asia/Tokyo"');
});

Deno.test("showing a calendar neither resolves its fields nor throws", () => {
  assertEquals(Deno.inspect(japanese("1989-01-08T09:00Z")), "JapaneseCalendar Heisei 1-01-08 09:00 +00:00 UTC");
  const calendar = withFields(gregorian(NOON), { SECOND: 5 });
  assertEquals(String(calendar), "AD 2000-02-10 12:00:05 +00:00 UTC");
  calendar.setTimeZone("Asia/Tokyo");
  assertEquals(String(calendar), "AD 2000-02-10 12:00:05 +09:00 Asia/Tokyo");
  assert(String(withFields(strict(calendar), { MONTH: 12 })).includes("MONTH must be 0 to 11"));
});

Deno.test("calendars cannot be compared with <, which would compare their text", () => {
  const [early, late] = [["Asia/Tokyo", 0], ["UTC", 1]].map(([zone, time]) => new GregorianCalendar({ zone, time }));
  assertThrows(() => early < late, TypeError, "before()");
  assertEquals(`${early}`, early.toString());
});

Deno.test("the newer fields have ICU's numbers, and getFieldCount covers every field", () => {
  const calendar = gregorian(NOON);
  assertEquals([Field.IS_LEAP_MONTH, Field.ORDINAL_MONTH, calendar.getFieldCount()], [22, 23, 24]);
  assertEquals<number[]>(FIELDS, Array.from({ length: calendar.getFieldCount() }, (_, field) => field));
});

Deno.test("UNDECIMBER is the next year's January when lenient, and an error when strict", () => {
  assertEquals(date(new GregorianCalendar(2024, GregorianCalendar.UNDECIMBER, 5)), "2025-1-5");
  const calendar = strict(new JapaneseCalendar(6, JapaneseCalendar.UNDECIMBER, 5));
  assertThrows(() => calendar.getTime(), RangeError, "MONTH must be 0 to 11, got 12");
});
