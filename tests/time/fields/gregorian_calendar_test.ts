import { assert, assertEquals, assertFalse } from "@std/assert";
import { Field, GregorianCalendar, WallTime } from "../../../time/fields/mod.ts";
import { Random } from "../../support/random.ts";
import { cleared, date, DAY, FIELDS, gregorian, instant, millis, withFields } from "./_support.ts";

function changedAt(change: string | number, time = change): GregorianCalendar {
  const calendar = gregorian(time);
  calendar.setGregorianChange(millis(change));
  return calendar;
}

function moved(calendar: GregorianCalendar, method: "add" | "roll", field: Field, amount: number): string {
  calendar[method](field, amount);
  return date(calendar);
}

Deno.test("the day after 1582-10-04 is October 15", () => {
  const calendar = new GregorianCalendar(1582, GregorianCalendar.OCTOBER, 4);
  assertEquals(moved(calendar, "add", Field.DATE, 1), "1582-10-15");
  assertEquals(calendar.getGregorianChange(), millis("1582-10-15"));
});

Deno.test("with the change at 1752-09-14, the day before is September 2, 1700 is leap and 1752 has 355 days", () => {
  const calendar = changedAt("1752-09-14");
  assertEquals(moved(calendar, "add", Field.DATE, -1), "1752-9-2");
  assertEquals([1700, 1752, 1800].map((year) => calendar.isLeapYear(year)), [true, true, false]);
  assertEquals(calendar.getActualMaximum(Field.DAY_OF_YEAR), 355);
  assertEquals(calendar.getGregorianChange(), millis("1752-09-14"));
});

Deno.test("with the change at 1918-02-14, the day before is January 31", () => {
  const calendar = changedAt("1918-02-14");
  assertEquals(calendar.getActualMinimum(Field.DATE), 14);
  assertEquals(moved(calendar, "add", Field.DATE, -1), "1918-1-31");
});

Deno.test("a February that the change cuts short has no leap day, and ends where it was cut", () => {
  const calendar = withFields(changedAt("1700-03-01"), { MONTH: 0, DATE: 31 });
  assertFalse(calendar.isLeapYear(1700));
  assertEquals(moved(calendar, "add", Field.MONTH, 1), "1700-2-18");
  assertEquals(calendar.getActualMaximum(Field.DATE), 18);
});

Deno.test("the change falls at local midnight in every zone", () => {
  for (const zone of ["+14:00", "-12:00"]) {
    const calendar = withFields(cleared(gregorian(0, zone)), { YEAR: 1582, MONTH: 9, DATE: 15 });
    assertEquals(date(calendar), "1582-10-15");
    assertEquals(moved(calendar, "add", Field.MILLISECOND, -1), "1582-10-4");
  }
});

Deno.test("a date that the change skipped is read as Julian", () => {
  assertEquals(date(withFields(gregorian("1582-10-20"), { DATE: 10 })), "1582-10-20");
});

Deno.test("rolling through the month and year of the change visits each real day once", () => {
  for (const [field, days] of [[Field.DATE, 21], [Field.DAY_OF_YEAR, 355]] as const) {
    const calendar = gregorian("1582-10-15");
    const seen = new Set(Array.from({ length: days }, () => moved(calendar, "roll", field, 1)));
    assertEquals([seen.size, date(calendar)], [days, "1582-10-15"]);
    assert([...seen].every((text) => text.startsWith(field === Field.DATE ? "1582-10-" : "1582-")));
  }
});

Deno.test("a pure Gregorian calendar agrees with Date over its whole range", () => {
  const random = new Random(2);
  for (const change of [-Infinity, -8.64e15, -(2 ** 63)]) {
    const calendar = changedAt(change, 0);
    for (let i = 0; i < 1000; i++) {
      const at = new Date(random.int(-1e8, 1e8 - 1) * DAY + random.int(0, DAY - 1));
      calendar.setTime(at);
      assertEquals(
        [Field.EXTENDED_YEAR, Field.MONTH, Field.DATE, Field.DAY_OF_WEEK, Field.MILLISECOND].map((f) =>
          calendar.get(f)
        ),
        [at.getUTCFullYear(), at.getUTCMonth(), at.getUTCDate(), at.getUTCDay() + 1, at.getUTCMilliseconds()],
      );
    }
  }
});

Deno.test("a pure Julian calendar has a leap day every fourth year, counted from Julian day 0", () => {
  for (const change of [Infinity, 8.64e15]) {
    const calendar = changedAt(change, "2024-01-07");
    assertEquals([date(calendar), calendar.isLeapYear(2100)], ["2023-12-25", true]);
    for (let year = -4712, julianDay = 0; year < 3000; julianDay += year++ % 4 === 0 ? 366 : 365) {
      assertEquals(withFields(cleared(calendar), { EXTENDED_YEAR: year }).get(Field.JULIAN_DAY), julianDay);
    }
  }
});

Deno.test("wherever the change is, each way of naming a day leads back to it", () => {
  const random = new Random(3);
  const ways = [
    [Field.ERA, Field.YEAR, Field.MONTH, Field.DATE],
    [Field.EXTENDED_YEAR, Field.DAY_OF_YEAR],
    [Field.EXTENDED_YEAR, Field.MONTH, Field.WEEK_OF_MONTH, Field.DOW_LOCAL],
    [Field.EXTENDED_YEAR, Field.MONTH, Field.DAY_OF_WEEK_IN_MONTH, Field.DAY_OF_WEEK],
    [Field.YEAR_WOY, Field.WEEK_OF_YEAR, Field.DAY_OF_WEEK],
    [Field.JULIAN_DAY],
  ];
  for (let i = 0; i < 3000; i++) {
    const change = Date.UTC(random.pick([random.int(300, 3000), random.int(3000, 200_000)]), 0, random.int(1, 366));
    const calendar = changedAt(change, change + random.int(-1, 1) * random.int(0, random.pick([20, 400])) * DAY);
    calendar.setFirstDayOfWeek(random.int(1, 7));
    calendar.setMinimalDaysInFirstWeek(random.int(1, 7));
    calendar.setLenient(i % 2 === 0);
    for (const way of ways) {
      const copy = cleared(calendar.clone());
      for (const field of way) copy.set(field, calendar.get(field));
      assertEquals(instant(copy), instant(calendar), `${calendar} by ${way}, change ${change}`);
    }
  }
});

Deno.test("where an early change repeats dates, a calendar stays on its own side of it", () => {
  const change = millis("-001000-06-15");
  for (let day = -20; day <= 20; day++) {
    const calendar = changedAt(change, change + day * DAY);
    calendar.set(Field.MINUTE, 1);
    assertEquals(calendar.getTimeInMillis(), change + day * DAY + 60_000);
  }
});

Deno.test("1 BC plus a year is AD 1", () => {
  const calendar = withFields(gregorian(0), { ERA: GregorianCalendar.BC, YEAR: 1 });
  assertEquals([calendar.get(Field.EXTENDED_YEAR), calendar.inTemporalLeapYear()], [0, true]);
  assertEquals([moved(calendar, "add", Field.YEAR, 1), calendar.get(Field.ERA)], ["1-1-1", GregorianCalendar.AD]);
});

Deno.test("month codes count from M01", () => {
  const calendar = gregorian(0);
  calendar.setTemporalMonthCode("M10");
  assertEquals([calendar.get(Field.MONTH), calendar.getTemporalMonthCode()], [GregorianCalendar.OCTOBER, "M10"]);
});

Deno.test("no field is ever -0", () => {
  for (const calendar of [gregorian(-0), gregorian(-DAY), gregorian("0000-01-03"), gregorian(0, "Europe/London")]) {
    const values = [calendar.getTimeInMillis(), ...FIELDS.map((field) => calendar.get(field))];
    assertFalse(
      [...values, calendar.fieldDifference(calendar.getTimeInMillis() - 1, Field.DATE)].some((value) =>
        Object.is(value, -0)
      ),
    );
  }
});

Deno.test({
  name: "in named zones, dates, ISO weeks and added months agree with Temporal",
  ignore: typeof Temporal === "undefined",
  fn() {
    const random = new Random(4);
    for (const zone of ["America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia", "Europe/Dublin"]) {
      const calendar = gregorian(0, zone, "de-DE");
      calendar.setRepeatedWallTimeOption(WallTime.First);
      for (let i = 0; i < 500; i++) {
        const months = random.pick([-1, 1]) * random.int(1, 30);
        const around = Temporal.Instant.fromEpochMilliseconds(random.int(-2e12, 1.4e12)).toZonedDateTimeISO(zone);
        const from = around.getTimeZoneTransition("next")!.subtract({ months }).add({
          minutes: random.int(-4, 4) * 30,
        });
        calendar.setTime(from.epochMilliseconds);
        assertEquals(
          [date(calendar), calendar.get(Field.WEEK_OF_YEAR), calendar.get(Field.YEAR_WOY)],
          [`${from.year}-${from.month}-${from.day}`, from.weekOfYear, from.yearOfWeek],
        );
        calendar.add(Field.MONTH, months);
        assertEquals(calendar.getTimeInMillis(), from.add({ months }).epochMilliseconds, `${from} + ${months}`);
      }
    }
  },
});

Deno.test("adding days steps over the day that Samoa skipped", () => {
  const calendar = gregorian("2011-12-29T22:00Z", "Pacific/Apia");
  assertEquals(moved(calendar, "add", Field.DATE, 1), "2011-12-31");
  assertEquals(moved(calendar, "add", Field.DATE, -1), "2011-12-29");
});
