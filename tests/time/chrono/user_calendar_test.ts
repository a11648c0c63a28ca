import { assertEquals, assertThrows } from "@std/assert";
import { Time, TimeParseError } from "../../../time/mod.ts";
import { type CalendarRules, DayOfWeek, Hebrew, WeekRule } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import { COPTIC_RULES, Custom, JULIAN_RULES } from "./user_calendars.ts";
import { at, DAY, epochDay, SUBJECTS } from "./subjects.ts";

const julian = new Custom(JULIAN_RULES);

Deno.test("Julian dates match the ones that history records", () => {
  assertEquals(julian.toTime(1582, 10, 4), at("1582-10-14"));
  assertEquals(julian.format(at("1917-11-07")), "25 October 1917");
  assertEquals(julian.parse("Feb. 11, 1732"), at("1732-02-22"));
  assertEquals(julian.parse("15 March 44 BC"), at("-000043-03-13"));
  assertEquals([julian.isLeapYear(1900), julian.getDaysInMonth(1900, 2), julian.getDaysInYear(1900)], [true, 29, 366]);
  assertEquals(julian.addYears(julian.toTime(1896, 2, 29), 4), at("1900-03-13"));
  assertEquals([julian.id, julian.eras], [100, [1, 2]]);
});

Deno.test("a calendar of month starts alone agrees with Intl's Coptic", () => {
  const coptic = new Custom(COPTIC_RULES);
  const intl = new Intl.DateTimeFormat("en-u-ca-coptic", { timeZone: "UTC" });
  const random = new Random(7);
  for (let step = 0; step < 1000; step++) {
    const millis = random.int(Date.UTC(300, 0), Date.UTC(9999, 0));
    const { year, month, day } = coptic.toDate(Time.fromEpochMillis(millis));
    assertEquals([month, day, year], intl.format(millis).match(/\d+/g)!.slice(0, 3).map(Number));
  }
});

Deno.test("the search for a date copes with leap months", () => {
  const hebrew = new Hebrew();
  const searched = new Custom({
    id: 102,
    name: "Searched",
    lastYear: 13_000,
    monthStart: (year, month) => hebrew.toTime(year, month, 1).epochMillis / DAY,
    monthsInYear: (year) => hebrew.getMonthsInYear(year),
    isLeapYear: (year) => hebrew.isLeapYear(year),
  });
  const random = new Random(8);
  for (let step = 0; step < 2000; step++) {
    const time = Time.fromEpochMillis(random.int(epochDay("-003700-01-01"), epochDay("9000-01-01")) * DAY);
    assertEquals(searched.toDate(time), hebrew.toDate(time));
  }
  const elul = hebrew.toTime(5784, 13, 1);
  assertThrows(() => searched.addYears(elul, 1), RangeError, "no month 13");
  assertEquals(searched.addYears(elul, 1, true), hebrew.toTime(5785, 12, 29));
});

Deno.test("a user's calendar reads back what it writes, with or without names and eras", () => {
  const reigns = [{ era: 1, year: -500, names: ["Old"] }, { era: 2, year: 2000, month: 3, day: 9, names: ["New"] }];
  const variants: [CalendarRules, number][] = [
    [JULIAN_RULES, SUBJECTS[0].firstDay],
    [{ ...JULIAN_RULES, monthNames: undefined }, SUBJECTS[0].firstDay],
    [{ ...JULIAN_RULES, eras: reigns }, epochDay("-000499-01-01")],
    [{ ...JULIAN_RULES, eras: [{ era: 1, year: 1990 }] }, epochDay("1990-01-14")],
    [COPTIC_RULES, epochDay("0284-08-29")],
  ];
  const random = new Random(9);
  for (const [rules, firstDay] of variants) {
    const calendar = new Custom(rules);
    for (let step = 0; step < 1000; step++) {
      const near = random.pick([firstDay, epochDay("0001-01-01"), epochDay("2000-01-01")]) + random.int(0, 40_000);
      const day = step % 2 === 0 ? Math.max(near, firstDay) : random.int(firstDay, SUBJECTS[0].lastDay);
      const time = Time.fromEpochMillis(day * DAY);
      assertEquals(calendar.parse(calendar.format(time)), time, calendar.format(time));
    }
  }
  assertThrows(() => new Custom(variants[2][0]).parse("5 May 12"), TimeParseError, "era");
});

Deno.test("a calendar from a table keeps to the table's years", () => {
  const starts = [0, 360, 720, 1085];
  const table = new Custom({
    id: 103,
    name: "Table",
    firstYear: 10,
    lastYear: 12,
    isLeapYear: (year) => year === 12,
    monthStart: (year, month) => starts[year - 10] + 30 * (month - 1),
  });
  const last = table.toDate(Time.fromEpochMillis(1084 * DAY));
  assertEquals([last.year, last.month, last.day], [12, 12, 35]);
  assertThrows(() => table.toDate(Time.fromEpochMillis(1085 * DAY)), RangeError, "1970-01-01 to 1972-12-20");
  assertThrows(() => table.toTime(9, 1, 1), RangeError, "10 to 12");
  assertThrows(() => table.getWeekOfYear(Time.epoch1970, WeekRule.FirstFullWeek, DayOfWeek.Monday), RangeError);
});

Deno.test("slips in the rules are reported when the calendar is made", () => {
  const make = (change: object) => () => new Custom({ ...JULIAN_RULES, ...change });
  const { monthStart } = JULIAN_RULES;
  assertThrows(() => new Custom(undefined as never), TypeError, "rules must be an object");
  assertThrows(make({ monthStart: undefined }), TypeError, "monthStart must be a function");
  assertThrows(make({ monthStart: (year: number, month: number) => monthStart(year, month + 1) }), RangeError, "NaN");
  assertThrows(make({ monthStart: (year: number) => year * 365 }), RangeError, "after the month before");
  assertThrows(
    make({ monthStart: (year: number, month: number) => monthStart(Math.min(year, 200), month) }),
    RangeError,
    "increase",
  );
  assertThrows(make({ fromEpochDay: () => ({ year: 1, month: 0, day: 1 }) }), RangeError, "must undo");
  assertThrows(make({ monthNames: ["One"] }), RangeError, "all 12 months");
  assertThrows(make({ eras: [] }), TypeError, "at least one");
  assertThrows(make({ eras: [{ era: 0, year: 1 }] }), RangeError, "number");
  assertThrows(make({ eras: [{ era: 1, year: 1, names: ["A1"] }] }), RangeError, "no digits");
  assertThrows(make({ eras: [{ era: 1, year: 1 }, { era: 2, year: 9 }] }), RangeError, "needs a name");
  const [bc, ad] = JULIAN_RULES.eras!;
  assertThrows(make({ eras: [ad, bc] }), RangeError, "backward");
  assertThrows(make({ eras: [ad, ad] }), RangeError, "twice");
  assertThrows(make({ eras: [{ ...ad, era: 3, year: 9 }, ad] }), RangeError, "ends before it starts");
  assertThrows(make({ eras: [{ ...bc, year: -1 }, ad] }), RangeError, "end with its year 1");
});
