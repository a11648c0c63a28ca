import { assertEquals, assertThrows } from "@std/assert";
import { Field, FieldCalendar, GregorianCalendar } from "../../../time/fields/mod.ts";
import { DAY, gregorian, millis } from "./_support.ts";

const { SUNDAY, MONDAY, WEDNESDAY, FRIDAY, SATURDAY } = GregorianCalendar;

function weeksOf(firstDay: number, dates: string[]): string[] {
  return dates.map((date) => {
    const calendar = gregorian(date);
    calendar.setFirstDayOfWeek(firstDay);
    calendar.setMinimalDaysInFirstWeek(4);
    return `${calendar.get(Field.YEAR_WOY)}/${calendar.get(Field.WEEK_OF_YEAR)}`;
  });
}

Deno.test("from Monday with four days, week 1 of 1998 runs from December 29 to January 4", () => {
  const weeks = weeksOf(MONDAY, ["1997-12-28", "1997-12-29", "1998-01-04", "1998-01-05"]);
  assertEquals(weeks, ["1997/52", "1998/1", "1998/1", "1998/2"]);
});

Deno.test("from Sunday with four days, it runs from January 4 to 10, after week 53 of 1997", () => {
  const weeks = weeksOf(SUNDAY, ["1998-01-01", "1998-01-03", "1998-01-04", "1998-01-10", "1998-01-11"]);
  assertEquals(weeks, ["1997/53", "1997/53", "1998/1", "1998/1", "1998/2"]);
});

Deno.test("2022-01-01 is in week 1 in the United States and week 52 in Germany", () => {
  assertEquals(["en-US", "de-DE"].map((locale) => gregorian("2022-01-01", "UTC", locale).get(Field.WEEK_OF_YEAR)), [
    1,
    52,
  ]);
});

Deno.test("the locale's region decides the first day of the week", () => {
  const expected = {
    "en-AU": MONDAY,
    "ar-EG": SATURDAY,
    "ar_EG": SATURDAY,
    "dv-MV": FRIDAY,
    "pt": SUNDAY,
    "de": MONDAY,
    "zh-Hant": SUNDAY,
    "es-419": MONDAY,
    "en_GB.UTF-8": MONDAY,
    "de_DE@euro": MONDAY,
    "C.UTF-8": SUNDAY,
    "en-US-u-rg-gbzzzz": MONDAY,
    "en-US-u-ca-gregory-fw-wed-nu-latn": WEDNESDAY,
    "en_US@fw=wed": WEDNESDAY,
    "en-US-x-u-fw-wed": SUNDAY,
  };
  for (const [locale, day] of Object.entries(expected)) {
    assertEquals(gregorian(0, "UTC", locale).getFirstDayOfWeek(), day, locale);
  }
  assertThrows(() => gregorian(0, "UTC", "en-u-fw-abc"), RangeError, "fw must be one of");
});

Deno.test("the locale's region decides the weekend", () => {
  const sunday = millis("2024-01-07");
  const expected = {
    "en-US": "S-----S",
    "he-IL": "-----FS",
    "hi-IN": "S------",
    "fa-IR": "-----F-",
    "ps-AF": "----TF-",
  };
  for (const [locale, days] of Object.entries(expected)) {
    const calendar = gregorian(sunday, "UTC", locale);
    assertEquals([..."SMTWTFS"].map((name, i) => calendar.isWeekend(sunday + i * DAY) ? name : "-").join(""), days);
    assertEquals([calendar.isWeekend(), calendar.getTimeInMillis()], [days[0] === "S", sunday]);
  }
});

Deno.test("the weekend is that of the calendar's zone", () => {
  assertEquals(["UTC", "Asia/Tokyo"].map((zone) => gregorian("2024-01-05T20:00Z", zone).isWeekend()), [false, true]);
});

Deno.test("one region's week can be given to a calendar of another", () => {
  const calendar = gregorian("2022-01-01");
  const week = FieldCalendar.getWeekDataForRegion("de");
  assertEquals(week, {
    firstDayOfWeek: MONDAY,
    minimalDaysInFirstWeek: 4,
    weekendOnset: SATURDAY,
    weekendCease: SUNDAY,
  });
  calendar.setWeekData(week);
  assertEquals([calendar.getMinimalDaysInFirstWeek(), calendar.get(Field.WEEK_OF_YEAR)], [4, 52]);
  assertThrows(() => FieldCalendar.getWeekDataForRegion("Germany"), RangeError, '"Germany"');
});
