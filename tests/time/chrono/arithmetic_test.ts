import { assertEquals, assertThrows } from "@std/assert";
import { Time, TimeSpan } from "../../../time/mod.ts";
import { Gregorian } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import { at, DAY, gregorian, hebrew, japanese, SUBJECTS, taiwan, temporalDate, umalqura } from "./subjects.ts";

const noTemporal = typeof Temporal === "undefined";

for (const subject of SUBJECTS) {
  Deno.test(`${subject.name} adds months and years as Temporal does`, { ignore: noTemporal }, () => {
    const { calendar, firstDay, lastDay } = subject;
    const random = new Random(4);
    for (let step = 0; step < 1500; step++) {
      const day = random.int(firstDay, lastDay);
      const unit = random.pick(["months", "years"]);
      const count = random.int(-1, 1) * random.int(0, random.pick([3, 40, 3000]));
      const start = temporalDate(subject, day);
      const end = start.add({ [unit]: count });
      const endDay = end.toZonedDateTime("UTC").epochMilliseconds / DAY;
      const add = (truncate: boolean) =>
        calendar[unit === "months" ? "addMonths" : "addYears"](Time.fromEpochMillis(day * DAY), count, truncate);
      const label = `${start} plus ${count} ${unit}`;
      if (endDay < firstDay || endDay > lastDay) {
        assertThrows(() => add(true), RangeError, "", label);
        continue;
      }
      assertEquals(add(true).epochMillis / DAY, endDay, label);
      if (end.day === start.day) assertEquals(add(false), add(true), label);
      else assertThrows(() => add(false), RangeError, "truncateDay", label);
    }
  });
}

Deno.test("January 31 plus a month throws, or with truncateDay is February's last day", () => {
  assertThrows(() => gregorian.addMonths(at("2000-01-31"), 1), RangeError, "truncateDay");
  assertEquals(gregorian.addMonths(at("2000-01-31"), 1, true), at("2000-02-29"));
});

Deno.test("February 29 plus a year throws, or with truncateDay is February 28", () => {
  assertThrows(() => gregorian.addYears(at("2024-02-29"), 1), RangeError, "truncateDay");
  assertEquals(gregorian.addYears(at("2024-02-29"), 1, true), at("2025-02-28"));
  assertEquals(gregorian.addYears(at("2024-02-29"), 4), at("2028-02-29"));
});

Deno.test("1 BC plus a year is AD 1", () => {
  const bc = gregorian.toTime({ era: Gregorian.BC_ERA, year: 1, month: 6, day: 1 });
  assertEquals(gregorian.addYears(bc, 1), gregorian.toTime(1, 6, 1));
  assertEquals(gregorian.addMonths(gregorian.toTime(1, 1, 1), -7), bc);
});

Deno.test("Japanese arithmetic crosses eras", () => {
  assertEquals(japanese.addMonths(at("2019-04-30"), 1), at("2019-05-30"));
  assertEquals(japanese.addYears(at("2020-01-01"), -100), at("1920-01-01"));
});

Deno.test("a Hebrew year later keeps the named month", () => {
  assertEquals(hebrew.addYears(hebrew.toTime(5784, 8, 15), 1), at("2025-04-13"));
  assertEquals(hebrew.toTime(5785, 7, 15), at("2025-04-13"));
  // Purim falls in Adar, and in a leap year in Adar II.
  assertEquals(hebrew.addYears(at("2023-03-07"), 1), at("2024-03-24"));
  assertEquals(hebrew.addYears(at("2024-03-24"), 1), at("2025-03-14"));
});

Deno.test("Adar I becomes Adar in a common year, which has no day 30", () => {
  assertEquals(hebrew.addYears(hebrew.toTime(5784, 6, 14), 1), hebrew.toTime(5785, 6, 14));
  assertEquals(hebrew.addYears(hebrew.toTime(5784, 6, 14), 3), hebrew.toTime(5787, 6, 14));
  assertThrows(() => hebrew.addYears(hebrew.toTime(5784, 6, 30), 1), RangeError, "truncateDay");
  assertEquals(hebrew.addYears(hebrew.toTime(5784, 6, 30), 1, true), hebrew.toTime(5785, 6, 29));
});

Deno.test("235 Hebrew months are 19 years", () => {
  assertEquals(hebrew.addMonths(hebrew.toTime(5784, 1, 1), 235), hebrew.toTime(5803, 1, 1));
  assertEquals(hebrew.addMonths(hebrew.toTime(5784, 1, 1), -235 * 300), hebrew.toTime(84, 1, 1));
});

Deno.test("the time of day is kept to the tick", () => {
  const ticks = new TimeSpan(9999);
  assertEquals(gregorian.addMonths(at("1969-01-15T06:07:08Z").add(ticks), 1), at("1969-02-15T06:07:08Z").add(ticks));
});

Deno.test("in a zone, the local date moves and the wall time is kept", () => {
  const zone = "America/New_York";
  assertEquals(gregorian.addMonths(at("2024-02-29T22:00-05:00"), 1, false, zone), at("2024-03-29T22:00-04:00"));
  assertEquals(gregorian.addYears(at("2023-03-10T02:30-05:00"), 1, false, zone), at("2024-03-10T03:30-04:00"));
});

Deno.test("adding nothing leaves a time in the second half of a fold where it is", () => {
  const time = at("2023-11-05T01:30-05:00");
  assertEquals(gregorian.addMonths(time, 0, false, "America/New_York"), time);
});

Deno.test("a start or a result outside the range throws, however large the count", () => {
  for (const { calendar } of SUBJECTS) {
    for (const count of [1e6, -1e6, 2 ** 32, -(2 ** 32), 1e300, -1e300]) {
      assertThrows(() => calendar.addMonths(Time.epoch1970, count), RangeError, "covers");
      assertThrows(() => calendar.addYears(Time.epoch1970, count), RangeError, "covers");
    }
  }
  assertThrows(() => japanese.addMonths(at("1868-11-01"), -1), RangeError, "1868-10-23");
  assertThrows(() => taiwan.addYears(at("1911-06-01"), 1), RangeError, "1912-01-01");
  assertThrows(() => umalqura.addMonths(at("2174-11-01"), 1), RangeError, "2174-11-25");
});

Deno.test("a count that is not whole, or a zone in place of truncateDay, is refused", () => {
  for (const count of [0.5, NaN, Infinity]) assertThrows(() => gregorian.addMonths(Time.epoch, count), RangeError);
  assertThrows(() => gregorian.addYears(Time.epoch, "1" as never), TypeError, "years must be a number");
  assertThrows(() => gregorian.addMonths(Time.epoch, 1, "UTC" as never), TypeError, "truncateDay");
});
