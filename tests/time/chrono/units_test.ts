import { assert, assertEquals, assertThrows } from "@std/assert";
import { Time, TimeSpan } from "../../../time/mod.ts";
import { Calendar, type CalendarUnit, DayOfWeek } from "../../../time/chrono/mod.ts";
import { SimpleTimeZone } from "../../../time/fields/mod.ts";
import { Random } from "../../support/random.ts";
import { transitions } from "../zone_oracle.ts";
import { COPTIC_RULES, Custom, JULIAN_RULES } from "./user_calendars.ts";
import { at, DAY, epochDay, gregorian, hebrew, japanese, persian, SUBJECTS, taiwan, umalqura } from "./subjects.ts";

const withTemporal = { ignore: typeof Temporal === "undefined" };
const UNITS: CalendarUnit[] = ["minute", "hour", "day", "week", "month", "year"];
const TICK = new TimeSpan(1);
const HOUR = 3_600_000;
const NEW_YORK = "America/New_York";

/** Zones that skip or repeat midnight, skip or repeat a whole day, or move by other than an hour on the hour. */
const AWKWARD_ZONES = [
  "America/Sao_Paulo",
  "America/Havana",
  "America/St_Johns",
  "America/Toronto",
  "Asia/Tehran",
  "Pacific/Apia",
  "Pacific/Kwajalein",
  "Pacific/Chatham",
  "Australia/Lord_Howe",
  "Africa/Monrovia",
];

function zoned(time: Time, zone: string, calendar = "iso8601"): Temporal.ZonedDateTime {
  return time.toInstant().toZonedDateTimeISO(zone).withCalendar(calendar);
}

/** Times at and around each of a zone's transitions, some with ticks. */
function* nearTransitions(zone: string, random: Random): Generator<Time> {
  for (const millis of transitions(zone, 1890, 2025)) {
    for (const shift of [0, -1, random.int(-HOUR, HOUR), random.int(-DAY, DAY)]) {
      yield Time.fromEpochMillis(millis + shift).add(new TimeSpan(random.pick([0, 9999])));
    }
  }
}

function until(from: Temporal.ZonedDateTime, to: Temporal.ZonedDateTime, unit: CalendarUnit): number {
  return from.until(to, { largestUnit: unit })[`${unit}s`];
}

Deno.test("the same time tomorrow keeps the wall clock through a change of offset", () => {
  assertEquals(gregorian.addDays(at("2024-03-09T12:00-05:00"), 1, NEW_YORK), at("2024-03-10T12:00-04:00"));
  assertEquals(gregorian.addDays(at("2024-03-09T02:30-05:00"), 1, NEW_YORK), at("2024-03-10T03:30-04:00"));
  assertEquals(gregorian.addDays(at("2024-11-04T01:30-05:00"), -1, NEW_YORK), at("2024-11-03T01:30-04:00"));
  assertEquals(gregorian.addDays(at("2024-11-03T01:30-05:00"), 0, NEW_YORK), at("2024-11-03T01:30-05:00"));
  assertEquals(hebrew.addDays(at("2024-02-28T06:00Z").add(TICK), 2), at("2024-03-01T06:00Z").add(TICK));
});

Deno.test("March 9 to March 11, 2024 is two days in New York, though it is 47 hours", () => {
  const [from, to] = [at("2024-03-09T00:00-05:00"), at("2024-03-11T00:00-04:00")];
  assertEquals(UNITS.map((unit) => gregorian.difference(from, to, unit, NEW_YORK)), [2820, 47, 2, 0, 0, 0]);
  assertEquals(UNITS.map((unit) => gregorian.difference(to, from, unit, NEW_YORK)), [-2820, -47, -2, 0, 0, 0]);
  assertEquals(gregorian.difference(from, to, "day"), 1);
  assertEquals(gregorian.difference(from.add(TICK), to, "day", NEW_YORK), 1);
});

Deno.test("a day starts when the gap ends, where the clock jumped from 23:30 to 00:30", () => {
  const [zone, start] = ["America/Toronto", at("1919-03-31T04:30Z")];
  assertEquals(gregorian.startOf(at("1919-03-31T16:00Z"), "day", zone), start);
  assertEquals(gregorian.endOf(at("1919-03-30T16:00Z"), "day", zone), start.subtract(TICK));
  assertEquals(gregorian.toTime({ year: 1919, month: 3, day: 31 }, zone), start);
});

Deno.test("a repeated hour is two hours, and a day whose midnight repeats is one day", () => {
  const bounds = (time: string, unit: CalendarUnit, zone: string) => [
    gregorian.startOf(at(time), unit, zone),
    gregorian.endOf(at(time), unit, zone).add(TICK),
  ];
  assertEquals(bounds("2024-11-03T05:30Z", "hour", NEW_YORK), [at("2024-11-03T05:00Z"), at("2024-11-03T06:00Z")]);
  assertEquals(bounds("2024-11-03T06:30Z", "hour", NEW_YORK), [at("2024-11-03T06:00Z"), at("2024-11-03T07:00Z")]);
  const havana = "America/Havana";
  assertEquals(bounds("2024-11-03T05:30Z", "day", havana), [at("2024-11-03T04:00Z"), at("2024-11-04T05:00Z")]);
  assertEquals(bounds("2024-11-02T12:00Z", "day", havana), [at("2024-11-02T04:00Z"), at("2024-11-03T04:00Z")]);
  // At 00:01 the clock went back to 23:01, so the date came back for 59 minutes.
  assertEquals(bounds("2010-11-06T12:00Z", "day", "America/St_Johns")[1], at("2010-11-07T00:00-03:30"));
});

for (const zone of AWKWARD_ZONES) {
  Deno.test(`addDays and difference agree with Temporal around every transition in ${zone}`, withTemporal, () => {
    const random = new Random(21);
    for (const time of nearTransitions(zone, random)) {
      const days = random.pick([-366, -31, -7, -2, -1, 1, 2, 7, 31, 366]);
      const other = Time.from(zoned(time, zone).add({ days }));
      assertEquals(gregorian.addDays(time, days, zone), other);
      const from = other.add(TimeSpan.fromMinutes(random.pick([0, 0, -30, 30, -60, 60])));
      assertEquals(gregorian.addDays(from, -days, zone), Time.from(zoned(from, zone).subtract({ days })));
      for (const unit of UNITS) {
        for (const [a, b] of [[from, time], [time, from]]) {
          const expected = until(zoned(a, zone), zoned(b, zone), unit);
          assertEquals(gregorian.difference(a, b, unit, zone), expected, `${unit}s from ${a} to ${b}`);
        }
      }
    }
  });

  Deno.test(`startOf and endOf agree with Temporal around every transition in ${zone}`, withTemporal, () => {
    for (const time of nearTransitions(zone, new Random(22))) {
      for (const unit of UNITS) {
        const label = `the ${unit} of ${time}`;
        const [start, end] = [gregorian.startOf(time, unit, zone), gregorian.endOf(time, unit, zone)];
        assert(start.compare(time) <= 0 && time.compare(end) <= 0, label);
        assertEquals([gregorian.startOf(end, unit, zone), gregorian.endOf(start, unit, zone)], [start, end], label);
        assert(!gregorian.startOf(end.add(TICK), unit, zone).equals(start), label);
        assertEquals(start, temporalStart(zoned(time, zone), unit), label);
      }
    }
  });
}

function temporalStart(time: Temporal.ZonedDateTime, unit: CalendarUnit): Time {
  if (unit === "minute" || unit === "hour") {
    const rounding = { smallestUnit: unit, roundingMode: "floor" } as const;
    const start = time.round(rounding);
    // Temporal moves a start that lies in a gap forward by the whole gap, which can take it past the time itself.
    const isSkipped = !start.toPlainDateTime().equals(time.toPlainDateTime().round(rounding));
    return Time.from(isSkipped ? time.add({ nanoseconds: 1 }).getTimeZoneTransition("previous")! : start);
  }
  const daysIn = { day: 1, week: time.dayOfWeek, month: time.day, year: time.dayOfYear }[unit];
  return Time.from(time.toPlainDate().subtract({ days: daysIn - 1 }).toZonedDateTime(time.timeZoneId));
}

const COPTIC = { name: "a user's Coptic", calendar: new Custom(COPTIC_RULES), temporal: "coptic" };

for (const { name, calendar, temporal } of [...SUBJECTS, COPTIC]) {
  Deno.test(`${name} has Temporal's months and years in startOf, endOf and difference`, withTemporal, () => {
    const random = new Random(23);
    const zone = "Asia/Tehran";
    for (let step = 0; step < 400; step++) {
      const time = Time.fromEpochMillis(random.int(epochDay("1945-01-01") * DAY, epochDay("2100-01-01") * DAY));
      const oracle = zoned(time, zone, temporal);
      for (const [unit, days] of [["month", oracle.daysInMonth], ["year", oracle.daysInYear]] as const) {
        const start = temporalStart(oracle, unit);
        const next = zoned(start, zone).toPlainDate().add({ days }).toZonedDateTime(zone);
        assertEquals(calendar.startOf(time, unit, zone), start);
        assertEquals(calendar.endOf(time, unit, zone), Time.from(next).subtract(TICK));
      }
      // The ends of months, and dates near an anniversary, are where a count can be one off.
      const from = step % 2 === 0 ? oracle : oracle.with({ day: 31 });
      const near = from.add(step % 3 === 0 ? { months: random.int(-30, 30) } : { years: random.int(-20, 20) });
      const to = near.add({ days: random.pick([-30, -1, 0, 0, 1, 30]) }).add({ hours: random.int(-1, 1) });
      for (const unit of ["month", "year"] as const) {
        const ours = calendar.difference(Time.from(from), Time.from(to), unit, zone);
        assertEquals(ours, until(from, to, unit), `${unit}s from ${from} to ${to}`);
      }
    }
  });
}

Deno.test("Hebrew years to and from a leap month are counted as in Temporal", withTemporal, () => {
  const dates = [5782, 5783, 5784, 5785].flatMap((year) =>
    [5, 6, 7, 8].flatMap((month) => [1, 15, 29].map((day) => hebrew.toTime(year, month, day)))
  );
  for (const from of dates) {
    for (const to of dates) {
      const expected = until(zoned(from, "UTC", "hebrew"), zoned(to, "UTC", "hebrew"), "year");
      const label = [from, to].map((time) => hebrew.format(time, { style: "english" })).join(" to ");
      assertEquals(hebrew.difference(from, to, "year"), expected, label);
    }
  }
});

Deno.test("a change of era starts no new month or year", () => {
  const heisei = at("1989-01-10T12:00Z");
  assertEquals(japanese.startOf(heisei, "month"), at("1989-01-01"));
  assertEquals(japanese.startOf(at("2019-05-01"), "year"), at("2019-01-01"));
  assertEquals(japanese.endOf(at("2019-04-30"), "year"), at("2020-01-01").subtract(TICK));
  assertEquals(japanese.format(japanese.addDays(heisei, -3)), "昭和64年1月7日");
  assertEquals(japanese.difference(at("1988-01-10"), at("2020-01-10"), "year"), 32);
  for (const calendar of [gregorian, new Custom(JULIAN_RULES)]) {
    const [bc, ad] = [calendar.toTime(1, 6, 1, 0, 0, 0, 0, 2), calendar.toTime(1, 6, 1)];
    assertEquals([calendar.difference(bc, ad, "year"), calendar.difference(ad, bc, "month")], [1, -12]);
    assertEquals(calendar.endOf(bc, "year").add(TICK), calendar.toTime(1, 1, 1));
  }
});

Deno.test("a month is whole only when its day is reached", () => {
  const months = (from: string, to: string) => gregorian.difference(at(from), at(to), "month");
  assertEquals([months("2024-01-31", "2024-02-29"), months("2024-01-31", "2024-03-01")], [0, 1]);
  assertEquals([months("2024-03-31", "2024-02-29"), months("2024-03-30", "2024-03-01")], [-1, 0]);
  assertEquals(gregorian.difference(at("2020-02-29"), at("2021-02-28"), "year"), 0);
});

Deno.test("weeks start on Monday unless firstDay says otherwise", () => {
  const sunday = at("2024-03-10T12:00Z");
  assertEquals(persian.startOf(sunday, "week"), at("2024-03-04"));
  assertEquals(persian.startOf(sunday, "week", { firstDay: DayOfWeek.Saturday }), at("2024-03-09"));
  const options = { firstDay: DayOfWeek.Sunday, zone: NEW_YORK };
  assertEquals(gregorian.startOf(sunday, "week", options), at("2024-03-10T00:00-05:00"));
  assertEquals(gregorian.endOf(sunday, "week", options).add(TICK), at("2024-03-17T00:00-04:00"));
});

Deno.test("a zone with rules of its own is followed", () => {
  const zone = new SimpleTimeZone(HOUR, "Own");
  zone.setStartRule(2, 10, 0);
  zone.setEndRule(9, 10, 0);
  assertEquals(gregorian.startOf(at("2024-03-10T12:00Z"), "day", zone), at("2024-03-10T01:00+02:00"));
  assertEquals(gregorian.addDays(at("2024-03-09T12:00+01:00"), 1, zone), at("2024-03-10T12:00+02:00"));
});

Deno.test("units reach both ends of a calendar's range, and no further", () => {
  assertEquals([gregorian.startOf(Time.min, "year"), gregorian.endOf(Time.max, "year")], [Time.min, Time.max]);
  assertEquals(gregorian.difference(Time.min, Time.max, "year"), 19_998);
  assertEquals(umalqura.difference(at("1882-11-12"), at("2174-11-25"), "month"), 301 * 12 - 1);
  assertEquals(umalqura.endOf(at("2174-11-01"), "year").add(TICK), at("2174-11-26"));
  assertThrows(() => japanese.startOf(at("1868-12-01"), "year"), RangeError, "covers 1868-10-23");
  assertThrows(() => taiwan.addDays(at("1912-01-01"), -1), RangeError, "1912-01-01 plus -1 days");
  assertThrows(() => taiwan.difference(at("1911-01-01"), at("1913-01-01"), "year"), RangeError, "covers");
  assertThrows(() => gregorian.addDays(Time.epoch, 1e300, NEW_YORK), RangeError, "covers");
  assertThrows(() => gregorian.endOf(Time.max, "week"), RangeError, "9999");
});

Deno.test("a bad unit, count or option is refused with the cause", () => {
  const time = Time.epoch1970;
  assertThrows(() => gregorian.startOf(time, "quarter" as never), RangeError, 'or "year", got "quarter"');
  assertThrows(() => gregorian.difference(time, time, undefined as never), TypeError, "unit must be");
  assertThrows(() => gregorian.difference(time, new Date() as never, "day"), TypeError, "must be a Time");
  assertThrows(() => gregorian.difference(time, time, "hour", "Nowhere/Land"), RangeError, "Nowhere/Land");
  assertThrows(() => gregorian.addDays(time, 1.5), RangeError, "days must be a whole number");
  assertThrows(() => gregorian.endOf(time, "week", { firstDay: 7 as never }), RangeError, "firstDay must be 0 to 6");
  assertThrows(() => gregorian.startOf(time, "week", { weekStartsOn: 0 } as never), TypeError, "named firstDay");
  assertThrows(() => gregorian.startOf(time, "day", { timeZone: "UTC" } as never), TypeError, "named zone");
  assertThrows(() => gregorian.startOf(time, "day", { locale: "en" } as never), TypeError, "the options are");
});

Deno.test("a subclass with methods of its own under these names changes no other method", () => {
  class Own extends Calendar {
    override addDays(): never {
      throw new Error("The subclass's addDays was called");
    }
    override startOf(): never {
      throw new Error("The subclass's startOf was called");
    }
  }
  const julian = new Own(JULIAN_RULES);
  assertEquals(julian.endOf(at("2024-01-01"), "year").add(TICK), at("2024-01-14"));
  assertEquals(julian.difference(at("2024-01-14"), julian.toTime({ year: 2024, month: 3, day: 1 }), "month"), 2);
});
