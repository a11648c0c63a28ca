import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Time, TimeOfDay, TimeSpan, TimeZone } from "../../../time/mod.ts";
import { Gregorian, GregorianType, Hijri, Japanese } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import {
  at,
  checkDay,
  civil,
  DAY,
  gregorian,
  hebrew,
  japanese,
  korean,
  SUBJECTS,
  tabular,
  taiwan,
  thai,
  umalqura,
} from "./subjects.ts";

const noTemporal = typeof Temporal === "undefined";

function ymd({ year, month, day }: { year: number; month: number; day: number }) {
  return [year, month, day];
}

for (const subject of SUBJECTS) {
  const { name, calendar, firstDay, lastDay } = subject;

  Deno.test(`${name} agrees with Temporal at both ends and across its range`, { ignore: noTemporal }, () => {
    const random = new Random(1);
    for (let step = 0; step < 800; step++) {
      for (const day of [firstDay + step, lastDay - step, 17_500 + step, random.int(firstDay, lastDay)]) {
        assertEquals(checkDay(subject, day, false), null);
      }
    }
  });

  Deno.test(`${name} reads back what split gives, to the millisecond and in any zone`, () => {
    const random = new Random(2);
    for (let step = 0; step < 1000; step++) {
      const time = Time.fromEpochMillis(random.int((firstDay + 1) * DAY, lastDay * DAY - 1));
      const zone = random.pick([undefined, "+14:00", "-09:30"]);
      assertEquals(calendar.toTime(calendar.split(time, zone), zone), time);
    }
  });

  Deno.test(`${name} has single getters that agree with toDate`, () => {
    const time = at("2019-04-30T20:00:00Z");
    for (const zone of [undefined, "Asia/Tokyo"]) {
      assertEquals(calendar.toDate(time, zone), {
        era: calendar.getEra(time, zone),
        year: calendar.getYear(time, zone),
        month: calendar.getMonth(time, zone),
        day: calendar.getDayOfMonth(time, zone),
        dayOfWeek: calendar.getDayOfWeek(time, zone),
        dayOfYear: calendar.getDayOfYear(time, zone),
      });
    }
    assertEquals([calendar.getDayOfWeek(time), calendar.getDayOfWeek(time, "Asia/Tokyo")], [2, 3]);
  });

  Deno.test(`${name} refuses the day before its range and the day after`, () => {
    const first = calendar.toDate(Time.fromEpochMillis(firstDay * DAY));
    const last = calendar.toDate(Time.fromEpochMillis(lastDay * DAY));
    assertThrows(() => calendar.toDate(Time.fromEpochMillis(firstDay * DAY - 1)), RangeError);
    assertThrows(() => calendar.toDate(Time.fromEpochMillis((lastDay + 1) * DAY)), RangeError);
    assertThrows(() => calendar.toTime({ ...first, year: first.year + (name === "gregorian" ? 1 : -1) }), RangeError);
    assertThrows(() => calendar.toTime({ ...last, day: last.day + 1 }), RangeError);
    assertThrows(() => calendar.toTime({ ...last, year: last.year + 1 }), RangeError);
    assertThrows(() => calendar.getDaysInYear(last.year + 1), RangeError, `got ${last.year + 1}`);
  });
}

// Intl is a second implementation, and the only one where Temporal is missing.
for (const { name, calendar, temporal } of SUBJECTS.filter(({ name }) => !["hebrew", "korean"].includes(name))) {
  Deno.test(`${name} agrees with Intl from 1912 to 2100`, () => {
    const fields = { year: "numeric", month: "numeric", day: "numeric" } as const;
    const intl = new Intl.DateTimeFormat("en", { ...fields, calendar: temporal, timeZone: "UTC" });
    const random = new Random(3);
    for (let step = 0; step < 500; step++) {
      const millis = random.int(Date.UTC(1912, 0), Date.UTC(2100, 0));
      const parts = intl.formatToParts(millis);
      const expected = Object.keys(fields).map((type) => Number(parts.find((part) => part.type === type)!.value));
      assertEquals(ymd(calendar.toDate(Time.fromEpochMillis(millis))), expected);
    }
  });
}

Deno.test("known dates are right in each calendar", () => {
  assertEquals(ymd(hebrew.toDate(at("2018-02-28"))), [5778, 6, 13]);
  assertEquals(ymd(tabular.toDate(at("2018-10-23"))), [1440, 2, 13]);
  assertEquals(ymd(civil.toDate(at("2018-10-23"))), [1440, 2, 12]);
  assertEquals(ymd(umalqura.toDate(at("2018-10-23"))), [1440, 2, 14]);
  assertEquals(ymd(thai.toDate(at("1580-01-01"))), [2123, 1, 1]);
  assertEquals(ymd(korean.toDate(at("1948-08-15"))), [4281, 8, 15]);
  assertEquals(ymd(taiwan.toDate(at("2012-05-25"))), [101, 5, 25]);
});

Deno.test("each Japanese era starts on its day, and the day before is in the last", () => {
  const starts = [["1912-07-30", 45], ["1926-12-25", 15], ["1989-01-08", 64], ["2019-05-01", 31]] as const;
  starts.forEach(([iso, lastYear], index) => {
    const eve = at(iso).subtract(new TimeSpan(1));
    assertEquals([japanese.getEra(eve), japanese.getYear(eve)], [index + 1, lastYear]);
    assertEquals([japanese.getEra(at(iso)), japanese.getYear(at(iso))], [index + 2, 1]);
  });
  assertEquals([Japanese.MEIJI, Japanese.TAISHO, Japanese.SHOWA, Japanese.HEISEI, Japanese.REIWA], japanese.eras);
});

Deno.test("toTime refuses a Japanese date outside its era, and says when the era ran", () => {
  const make = (era: number, year: number, month: number, day: number) => japanese.toTime({ era, year, month, day });
  assertThrows(() => make(Japanese.HEISEI, 31, 5, 1), RangeError, "Heisei ended on 2019-04-30");
  assertThrows(() => make(Japanese.REIWA, 1, 4, 30), RangeError, "Reiwa began on 2019-05-01");
  assertThrows(() => make(Japanese.MEIJI, 1, 10, 22), RangeError, "1868-10-23");
  assertThrows(() => make(Japanese.SHOWA, 65, 1, 1), RangeError, "1 to 64");
});

Deno.test("era 0, or none, is the current era", () => {
  assertEquals(japanese.toTime(6, 1, 1), at("2024-01-01"));
  assertEquals(japanese.toTime(6, 1, 1, 0, 0, 0, 0, 0), at("2024-01-01"));
  assertEquals(gregorian.toTime({ year: 44, month: 3, day: 15, era: 0 }), at("0044-03-15"));
});

Deno.test("there is no year 0, and 1 BC is a leap year", () => {
  const { BC_ERA } = Gregorian;
  assertEquals(gregorian.toTime(1, 12, 31, 0, 0, 0, 0, BC_ERA), Time.epoch.subtract(TimeSpan.fromDays(1)));
  assertThrows(() => gregorian.toTime(0, 1, 1), RangeError, "1 to 9999, got 0");
  assertEquals([1, 4, 5, 101, 401].map((year) => gregorian.isLeapYear(year, BC_ERA)), [true, false, true, false, true]);
});

Deno.test("the last tick before a midnight belongs to the day before, also before 1970", () => {
  const { date, time } = gregorian.split(new Time(-1n));
  assertEquals(date, { era: 2, year: 1, month: 12, day: 31, dayOfWeek: 0, dayOfYear: 366 });
  assertEquals(time, new TimeOfDay(23, 59, 59, 999));
});

Deno.test("every form of toTime gives the same time", () => {
  const date = { year: 2024, month: 3, day: 5 };
  const clock = new TimeOfDay(6, 7, 8, 9);
  const expected = at("2024-03-05T06:07:08.009Z");
  const split = gregorian.split(expected);
  assertEquals(gregorian.toTime(2024, 3, 5, 6, 7, 8, 9), expected);
  assertEquals(gregorian.toTime(date, clock), expected);
  assertEquals(gregorian.toTime(JSON.parse(JSON.stringify(split))), expected);
  assertEquals(gregorian.toTime(date, clock, "+05:30"), at("2024-03-05T06:07:08.009+05:30"));
  assertEquals(gregorian.toTime(split, TimeZone.get("Asia/Tokyo")), at("2024-03-05T06:07:08.009+09:00"));
  assertEquals(gregorian.toTime(date, "Asia/Tokyo"), at("2024-03-05T00:00+09:00"));
});

Deno.test("a wall time in a fold is the earlier instant, and one in a gap moves forward", () => {
  const fold = gregorian.toTime({ year: 2023, month: 11, day: 5 }, new TimeOfDay(1, 30), "America/New_York");
  assertEquals(fold, at("2023-11-05T05:30Z"));
  assertEquals(gregorian.toTime({ year: 2018, month: 11, day: 4 }, "America/Sao_Paulo"), at("2018-11-04T03:00Z"));
});

Deno.test("the ends of Time have a date in every zone, which reads back", () => {
  for (const [time, zone] of [[at("9999-12-31T10:00Z"), "+14:00"], [at("-009999-01-01T00:00Z"), "-12:00"]] as const) {
    assert(gregorian.getYear(time, zone) >= 10_000);
    assertEquals(gregorian.toTime(gregorian.split(time, zone), zone), time);
  }
  assertEquals(gregorian.parse("10000-01-01", "+14:00"), at("9999-12-31T10:00Z"));
});

Deno.test("no field rolls over, and the error gives the rule and the value", () => {
  assertThrows(() => gregorian.toTime(2024, 13, 1), RangeError, "Cannot make a date: month must be 1 to 12, got 13");
  assertThrows(() => gregorian.toTime(2023, 2, 29), RangeError, "day must be 1 to 28, got 29");
  assertThrows(() => gregorian.toTime(2024, 0, 1), RangeError, "month");
  assertThrows(() => gregorian.toTime(2024, 1, 1, 24), RangeError, "hour must be 0 to 23");
  assertThrows(() => gregorian.toTime(2024, 1, 1, 0, 60), RangeError, "minute");
  assertThrows(() => gregorian.toTime(2024, 1, 1, 0, 0, 60), RangeError, "second");
  assertThrows(() => gregorian.toTime(2024, 1, 1, 0, 0, 0, 1000), RangeError, "millisecond");
  assertThrows(() => gregorian.toTime({ year: 2024, month: 1, day: 1 }, new TimeOfDay(25)), RangeError, "hour");
  assertThrows(() => gregorian.toTime(2024, 1, 1, 0, 0, 0, 0, 3), RangeError, "era must be");
  assertThrows(() => hebrew.toTime(5785, 13, 1), RangeError, "month must be 1 to 12");
  assertThrows(() => hebrew.getDaysInMonth(5785, 13), RangeError, "month must be 1 to 12");
  for (const bad of [1.5, NaN, Infinity]) {
    assertThrows(() => gregorian.toTime(bad, 1, 1), RangeError, "whole number");
    assertThrows(() => gregorian.toTime(2024, 1, bad), RangeError, "whole number");
  }
});

Deno.test("an argument of the wrong type is refused, never coerced", () => {
  // deno-lint-ignore no-explicit-any
  const loose = gregorian as any;
  const date = { year: 2024, month: 1, day: 1 };
  assertThrows(() => loose.toTime("2024", 1, 1), TypeError, "must be a number");
  assertThrows(() => loose.toTime(2024, 1), TypeError, "day must be a number");
  assertThrows(() => loose.toTime(new Date()), TypeError, "must be a number");
  assertThrows(() => loose.toTime(Time.epoch), TypeError, "a year, a month and a day");
  assertThrows(() => loose.toTime({ ...date, era: "bce" }), TypeError, "era must be a number");
  assertThrows(() => loose.toTime(date, { zone: "UTC" }), TypeError, "a TimeOfDay or a zone");
  assertThrows(() => loose.toTime(2024, 1, 1, "Asia/Tokyo"), TypeError, "hour must be a number");
  assertThrows(() => loose.toDate(new Date()), TypeError, "Time.from");
  assertThrows(() => loose.getYear(2024), TypeError, "must be a Time");
  assertThrows(() => loose.toDate(Time.epoch, "Mars/Olympus"), RangeError, "Mars/Olympus");
});

Deno.test("calendars have their ids and eras, which cannot be changed through the list", () => {
  const calendars = [
    gregorian,
    japanese,
    taiwan,
    korean,
    tabular,
    thai,
    hebrew,
  ];
  assertEquals(calendars.map(({ id }) => id), [1, 3, 4, 5, 6, 7, 8]);
  assertEquals(calendars.map(({ eras }) => eras), [[1, 2], [1, 2, 3, 4, 5], [1], [1], [1], [1], [1]]);
  assertThrows(() => (gregorian.eras as number[]).push(3), TypeError);
  for (const type of Object.values(GregorianType)) {
    assertEquals([new Gregorian(type).id, new Gregorian(type).calendarType], [type, type]);
  }
  assertStrictEquals(tabular.variant, "tabular");
});

Deno.test("an unknown Gregorian type or Hijri variant is refused", () => {
  assertThrows(() => new Gregorian(3 as never), RangeError, "1, 2 or 9 to 12");
  assertThrows(() => new Hijri({ variant: "toString" as never }), RangeError, '"umalqura"');
  assertThrows(() => new Hijri("umalqura" as never), TypeError, "{ variant }");
});

Deno.test("the date changes at the very millisecond of midnight, across the whole range", () => {
  const random = new Random(12);
  const { firstDay, lastDay } = SUBJECTS[0];
  for (let step = 0; step < 20_000; step++) {
    const midnight = random.pick([firstDay + 1 + step, lastDay - step, random.int(firstDay + 1, lastDay)]) * DAY;
    for (const millis of [midnight - 1, midnight]) {
      const { month, day } = gregorian.toDate(Time.fromEpochMillis(millis));
      const date = new Date(millis);
      if (month !== date.getUTCMonth() + 1 || day !== date.getUTCDate()) throw new Error(date.toISOString());
    }
  }
});

Deno.test("a zone of one's own may find a date while a date is being found", () => {
  class Summer extends TimeZone {
    constructor() {
      super("Summer");
    }
    protected offsetAt(epochMillis: number): number {
      return this.daylightAt(epochMillis);
    }
    protected daylightAt(epochMillis: number): number {
      return hebrew.getMonth(Time.fromEpochMillis(epochMillis - 90 * DAY)) > 6 ? 3_600_000 : 0;
    }
  }
  assertEquals(ymd(gregorian.toDate(at("2024-07-31T23:30Z"), new Summer())), [2024, 8, 1]);
  assertEquals(ymd(gregorian.toDate(at("2024-01-31T23:30Z"), new Summer())), [2024, 1, 31]);
});

Deno.test("a misspelt option is refused, and other keys are let through", () => {
  const time = gregorian.toTime(2024, 4, 3);
  assertThrows(() => new Hijri({ varient: "civil" } as never), TypeError, "named variant");
  assertThrows(() => gregorian.parse("03/04/24", { centruy: 2000 } as never), TypeError, "named century");
  assertThrows(() => gregorian.format(time, { stlye: "english" } as never), TypeError, "named style");
  assertThrows(() => gregorian.format(time, new Date() as never), TypeError, "such as { zone }");
  const shared = { order: "dmy", style: "english", variant: "civil", verbose: true } as const;
  assertEquals(gregorian.format(gregorian.parse("03/04/2024", shared), shared), "3 April 2024");
  assertEquals(new Hijri(shared).variant, "civil");
});
