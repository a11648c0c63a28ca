// The differences from ICU that docs/field-calendars.md lists, and the oddities of ICU that it says are kept.
// Those of strict mode are in strict_test.ts.

import { assertEquals } from "@std/assert";
import { Field, GregorianCalendar, SimpleTimeZone } from "../../../time/fields/mod.ts";
import { assertUnresolvable, cleared, date, gregorian, instant, japanese, millis, withFields } from "./_support.ts";

const { BC, MONDAY } = GregorianCalendar;

Deno.test("ERA takes effect on its own, whether set, added or rolled", () => {
  const [set, added, rolled] = [0, 0, 0].map(() => gregorian("2000-02-10"));
  set.set(Field.ERA, BC);
  added.add(Field.ERA, -1);
  rolled.roll(Field.ERA, 1);
  for (const calendar of [set, added, rolled]) {
    assertEquals([calendar.get(Field.ERA), date(calendar)], [BC, "2000-2-10"]);
  }
});

Deno.test("an era that does not exist is refused even when lenient", () => {
  assertUnresolvable(withFields(gregorian(0), { ERA: 235, YEAR: 1 }), "ERA must be 0 to 1, got 235");
  assertUnresolvable(withFields(japanese(0), { ERA: 237 }), "ERA must be 0 to 236, got 237");
});

Deno.test("a week is looked for in the year that was set last, by whichever field", () => {
  assertEquals(date(withFields(gregorian("2000-02-10"), { WEEK_OF_YEAR: 25, EXTENDED_YEAR: 2005 })), "2005-6-16");
  assertEquals(date(withFields(japanese("2000-02-10"), { ERA: 234, WEEK_OF_YEAR: 2 })), "12-1-7");
});

Deno.test("a set after add, roll or a change of zone starts from their result", () => {
  const calendar = gregorian("2000-02-10");
  calendar.add(Field.MONTH, 4);
  assertEquals(date(withFields(calendar, { DAY_OF_WEEK: MONDAY })), "2000-6-5");
  calendar.setTimeZone("+03:00");
  assertEquals(instant(withFields(calendar, { MINUTE: 1 })), "2000-06-05T00:01Z");
});

Deno.test("YEAR_WOY moves forward in time before AD 1 too", () => {
  for (const method of ["add", "roll"] as const) {
    const calendar = gregorian("-000100-02-10");
    calendar[method](Field.YEAR_WOY, 1);
    assertEquals(calendar.get(Field.YEAR_WOY), -99);
  }
});

Deno.test("rolling a weekday and adding half a day keep the wall clock through a change of offset", () => {
  const rolled = gregorian("2017-03-13T04:30Z", "America/New_York");
  rolled.roll(Field.DAY_OF_WEEK, -1);
  assertEquals(String(rolled), "AD 2017-03-12 00:30 -05:00 America/New_York");
  const added = gregorian("2008-02-17T13:00Z", "America/Sao_Paulo");
  added.add(Field.AM_PM, -1);
  assertEquals(String(added), "AD 2008-02-16 22:00 -02:00 America/Sao_Paulo");
});

Deno.test("1582 has the days and weeks that it really had", () => {
  const calendar = gregorian("1582-12-31", "UTC", "de-DE");
  assertEquals([Field.DAY_OF_YEAR, Field.WEEK_OF_YEAR].map((field) => calendar.get(field)), [355, 51]);
  assertEquals([Field.DAY_OF_YEAR, Field.WEEK_OF_YEAR].map((field) => calendar.getActualMaximum(field)), [355, 51]);
});

Deno.test("a difference may pass 32 bits", () => {
  assertEquals(gregorian(0).fieldDifference(1e12, Field.MILLISECOND), 1e12);
});

Deno.test("daylight saving that ends earlier in the month than it starts lasts until the next year", () => {
  const zone = new SimpleTimeZone(0, "Nearly always");
  zone.setStartRule(3, 20, 0);
  zone.setEndRule(3, 10, 0);
  assertEquals(["2001-04-15", "2001-07-01"].map((day) => zone.inDaylightTime(millis(day))), [false, true]);
});

Deno.test("as in ICU, a week with no year at all is in 1 BC, and a week's year with no week means week 0", () => {
  assertEquals(withFields(cleared(gregorian(0)), { WEEK_OF_YEAR: 3 }).get(Field.EXTENDED_YEAR), 0);
  assertEquals(date(withFields(cleared(gregorian(0)), { YEAR_WOY: 2005 })), "2004-12-19");
});

Deno.test("as in ICU, rolling WEEK_OF_YEAR can leave the year", () => {
  const [fromMonday, farBack] = [gregorian("2021-01-04", "UTC", "de-DE"), gregorian("2021-01-04")];
  fromMonday.roll(Field.WEEK_OF_YEAR, -1);
  farBack.roll(Field.WEEK_OF_YEAR, -60);
  assertEquals([date(fromMonday), date(farBack)], ["2022-1-3", "2020-11-9"]);
});

Deno.test("IS_LEAP_MONTH reads 0 even after it is set to 1", () => {
  const calendar = withFields(gregorian("2024-07-03"), { IS_LEAP_MONTH: 1 });
  assertEquals([calendar.get(Field.IS_LEAP_MONTH), date(calendar)], [0, "2024-7-3"]);
});

Deno.test("inDaylightTime knows the summers of a zone that has since given them up", () => {
  assertEquals(gregorian("2010-01-15", "America/Sao_Paulo").inDaylightTime(), true);
});
