import { assertEquals } from "@std/assert";
import { Field, JapaneseCalendar } from "../../../time/fields/mod.ts";
import { assertUnresolvable, date, gregorian, instant, japanese, strict, withFields } from "./_support.ts";

const february = () => strict(gregorian("2001-02-02"));

Deno.test("strict mode names the field, its range and its value", () => {
  const cases: [Parameters<typeof withFields>[1], string][] = [
    [{ MONTH: 12 }, "MONTH must be 0 to 11, got 12"],
    [{ DATE: 29 }, "DAY_OF_MONTH must be 1 to 28, got 29"],
    [{ DATE: 0 }, "DAY_OF_MONTH must be 1 to 28, got 0"],
    [{ DAY_OF_YEAR: 366 }, "DAY_OF_YEAR must be 1 to 365, got 366"],
    [{ HOUR: 12 }, "HOUR must be 0 to 11, got 12"],
    [{ DAY_OF_WEEK: 0 }, "DAY_OF_WEEK must be 1 to 7, got 0"],
    [{ DAY_OF_WEEK_IN_MONTH: 0 }, "DAY_OF_WEEK_IN_MONTH must be 1 to 5 or -1, got 0"],
    [{ YEAR: 0 }, "YEAR must be 1 to 275760, got 0"],
    [{ ERA: 2 }, "ERA must be 0 to 1, got 2"],
  ];
  for (const [fields, message] of cases) assertUnresolvable(withFields(february(), fields), message);
});

Deno.test("strict mode refuses a day or week that the month or year lacks, set or not", () => {
  assertUnresolvable(withFields(strict(gregorian("2001-01-31")), { MONTH: 1 }), "DAY_OF_MONTH must be 1 to 28, got 31");
  assertUnresolvable(withFields(february(), { WEEK_OF_YEAR: 53 }), "WEEK_OF_YEAR must be 1 to 52, got 53");
  assertUnresolvable(withFields(february(), { WEEK_OF_MONTH: 6 }), "WEEK_OF_MONTH must be 1 to 5, got 6");
  assertUnresolvable(withFields(february(), { DAY_OF_WEEK_IN_MONTH: 5 }), "must be -1 to 4, got 5");
});

Deno.test("strict mode refuses a date that the Gregorian change skipped", () => {
  const calendar = withFields(february(), { YEAR: 1582, MONTH: 9, DATE: 10 });
  assertUnresolvable(
    calendar,
    "DAY_OF_MONTH must not fall in the Gregorian change, from 1582-10-04 to 1582-10-15, got 10",
  );
});

Deno.test("strict mode refuses a wall time that the zone skipped, but add steps over it", () => {
  const saturday = () => strict(gregorian("2017-03-11T07:30Z", "America/New_York"));
  assertUnresolvable(withFields(saturday(), { DATE: 12 }), "America/New_York skips from 02:00 to 03:00, got 02:30");
  const calendar = saturday();
  calendar.add(Field.DATE, 1);
  assertEquals(instant(calendar), "2017-03-12T07:30Z");
});

Deno.test("strict mode refuses a date outside its era", () => {
  const heisei = (YEAR: number, DATE: number) =>
    withFields(strict(japanese(0)), { ERA: JapaneseCalendar.HEISEI, YEAR, MONTH: 0, DATE });
  assertUnresolvable(heisei(1, 7), "ERA must be 234 on 1989-01-07, got 235");
  assertUnresolvable(heisei(32, 1), "YEAR must be 1 to 31, got 32");
  assertEquals(instant(heisei(1, 8)), "1989-01-08T00:00Z");
});

Deno.test("refused fields stay as they were set, and can be mended", () => {
  const calendar = withFields(february(), { DATE: 30 });
  assertUnresolvable(calendar, "got 30");
  assertEquals(calendar.getActualMaximum(Field.DATE), 28);
  assertEquals(date(withFields(calendar, { MONTH: 3 })), "2001-4-30");
});
