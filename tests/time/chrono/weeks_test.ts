import { assertEquals, assertThrows } from "@std/assert";
import { Time } from "../../../time/mod.ts";
import { type Calendar, DayOfWeek, Gregorian, isoWeek, WeekRule } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import { at, DAY, SUBJECTS, temporalDate } from "./subjects.ts";

const gregorian = Gregorian.generic;
const LEAST_DAYS = { [WeekRule.FirstDay]: 1, [WeekRule.FirstFullWeek]: 7, [WeekRule.FirstFourDayWeek]: 4 };

/** Walks from a year's first day, counting a week at each `firstDay`. */
function countWeeks(calendar: Calendar, day: number, rule: WeekRule, firstDay: number): number {
  const newYear = day - calendar.getDayOfYear(Time.fromEpochMillis(day * DAY)) + 1;
  const startsWeek = (day: number) => new Date(day * DAY).getUTCDay() === firstDay;
  let stub = 0;
  while (!startsWeek(newYear + stub)) stub++;
  let week = stub >= LEAST_DAYS[rule] ? 1 : 0;
  for (let walked = newYear; walked <= day; walked++) if (startsWeek(walked)) week++;
  return week > 0 ? week : countWeeks(calendar, newYear - 1, rule, firstDay);
}

for (const { name, calendar, firstDay, lastDay } of SUBJECTS) {
  Deno.test(`${name} numbers weeks as a walk through the year does, by every rule and first day`, () => {
    const random = new Random(5);
    for (let step = 0; step < 600; step++) {
      let day = random.int(firstDay + 1200, lastDay);
      // Two in three lie near a new year, where the rules differ.
      if (step % 3 > 0) day += random.int(-8, 8) - calendar.getDayOfYear(Time.fromEpochMillis(day * DAY));
      const rule = random.int(0, 2) as WeekRule;
      const first = random.int(0, 6) as DayOfWeek;
      const week = calendar.getWeekOfYear(Time.fromEpochMillis(day * DAY), rule, first);
      assertEquals(week, countWeeks(calendar, day, rule, first), `day ${day}, rule ${rule}, first day ${first}`);
    }
  });

  Deno.test(`${name} has a week for its very first day`, () => {
    for (const first of Object.values(DayOfWeek)) {
      const week = calendar.getWeekOfYear(Time.fromEpochMillis(firstDay * DAY), WeekRule.FirstFullWeek, first);
      assertEquals(Number.isInteger(week) && week >= 1 && week <= 55, true, `week ${week}`);
    }
  });
}

Deno.test("a year's last days never roll into week 1, though in ISO weeks they do", () => {
  const monday = at("2024-12-30");
  assertEquals(gregorian.getWeekOfYear(monday, WeekRule.FirstFourDayWeek, DayOfWeek.Monday), 53);
  assertEquals(isoWeek(monday), { year: 2025, week: 1 });
});

Deno.test("a leap year that starts on a Saturday has a week 54", () => {
  assertEquals(gregorian.getWeekOfYear(at("2000-12-31"), WeekRule.FirstDay, DayOfWeek.Sunday), 54);
});

Deno.test("2023-01-01 is in ISO week 52 of 2022", () => {
  assertEquals(isoWeek(at("2023-01-01")), { year: 2022, week: 52 });
});

Deno.test("weeks follow the zone's date", () => {
  const time = at("2023-01-01T20:00Z");
  assertEquals(isoWeek(time, "Asia/Tokyo"), { year: 2023, week: 1 });
  assertEquals(gregorian.getWeekOfYear(time, WeekRule.FirstDay, DayOfWeek.Monday), 1);
  assertEquals(gregorian.getWeekOfYear(time, WeekRule.FirstDay, DayOfWeek.Monday, "Asia/Tokyo"), 2);
});

Deno.test("isoWeek agrees with Temporal over the range of Time", { ignore: typeof Temporal === "undefined" }, () => {
  const random = new Random(6);
  for (let step = 0; step < 5000; step++) {
    const day = random.int(SUBJECTS[0].firstDay, SUBJECTS[0].lastDay);
    const date = temporalDate(SUBJECTS[0], day).withCalendar("iso8601");
    assertEquals(isoWeek(Time.fromEpochMillis(day * DAY)), { year: date.yearOfWeek, week: date.weekOfYear });
  }
});

Deno.test("an unknown rule or first day is refused", () => {
  assertThrows(() => gregorian.getWeekOfYear(Time.epoch, 3 as never, 0), RangeError, "rule must be 0 to 2");
  assertThrows(() => gregorian.getWeekOfYear(Time.epoch, 0, 7 as never), RangeError, "firstDay must be 0 to 6");
});
