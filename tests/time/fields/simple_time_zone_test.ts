import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Field, GregorianCalendar, SimpleTimeZone } from "../../../time/fields/mod.ts";
import { TimeZone } from "../../../time/mod.ts";
import { DAY, FIELDS, HOUR, millis } from "./_support.ts";

const { MARCH, APRIL, SEPTEMBER, OCTOBER, NOVEMBER, SUNDAY, FRIDAY } = GregorianCalendar;

function pacific(id = "Pacific"): SimpleTimeZone {
  const zone = new SimpleTimeZone(-8 * HOUR, id);
  zone.setStartRule(APRIL, 1, SUNDAY, 2 * HOUR);
  zone.setEndRule(OCTOBER, -1, SUNDAY, 2 * HOUR);
  return zone;
}

/** Compares with the runtime's rules for a place, either side of every half hour in some years. */
function assertFollows(zone: SimpleTimeZone, id: string, fromYear: number, toYear: number): void {
  const place = TimeZone.get(id);
  for (let time = Date.UTC(fromYear, 0); time < Date.UTC(toYear + 1, 0); time += HOUR / 2) {
    for (const at of [time - 1, time]) {
      if (zone.getOffset(at) !== place.getOffset(at)) {
        throw new Error(`Differs from ${id} at ${new Date(at).toISOString()}`);
      }
    }
  }
}

Deno.test("the Pacific time program of ICU's reference gives the fields that it should", () => {
  const ids = TimeZone.availableIds(-8 * HOUR);
  assert(ids.includes("America/Los_Angeles") && !ids.includes("America/Denver"));
  const calendar = new GregorianCalendar({
    zone: pacific(ids[0]),
    locale: "en-US",
    time: millis("2001-07-04T23:13:11.5Z"),
  });
  const fields = () => FIELDS.slice(0, Field.DST_OFFSET + 1).map((field) => calendar.get(field));
  assertEquals(fields(), [1, 2001, 6, 27, 1, 4, 185, 4, 1, 1, 4, 16, 13, 11, 500, -8 * HOUR, HOUR]);
  calendar.clear(Field.HOUR_OF_DAY);
  calendar.set(Field.HOUR, 3);
  assertEquals(fields(), [1, 2001, 6, 27, 1, 4, 185, 4, 1, 1, 3, 15, 13, 11, 500, -8 * HOUR, HOUR]);
});

Deno.test("northern rules match Los Angeles while it kept them", () => {
  assertFollows(pacific(), "America/Los_Angeles", 2000, 2003);
});

Deno.test("southern rules with half an hour of saving match Lord Howe Island", () => {
  const zone = new SimpleTimeZone(10.5 * HOUR, "Lord Howe");
  zone.setDSTSavings(HOUR / 2);
  zone.setStartRule(OCTOBER, 1, SUNDAY, 2 * HOUR);
  zone.setEndRule(APRIL, 1, SUNDAY, 2 * HOUR);
  assertEquals([zone.getRawOffset(), zone.getDSTSavings()], [10.5 * HOUR, HOUR / 2]);
  assertFollows(zone, "Australia/Lord_Howe", 2015, 2018);
});

Deno.test("a weekday on or after a date, or on or before one, matches Israel", () => {
  const zone = new SimpleTimeZone(2 * HOUR, "Israel");
  zone.setStartRule(MARCH, 23, FRIDAY, 2 * HOUR, true);
  zone.setEndRule(OCTOBER, 31, SUNDAY, 2 * HOUR, false);
  assertFollows(zone, "Asia/Jerusalem", 2014, 2021);
});

Deno.test("fixed dates at the end of the day match Iran", () => {
  const zone = new SimpleTimeZone(3.5 * HOUR, "Iran");
  zone.setStartRule(MARCH, 21, DAY);
  zone.setEndRule(SEPTEMBER, 21, DAY);
  assertFollows(zone, "Asia/Tehran", 2017, 2019);
});

Deno.test("there is no daylight saving without both rules, or before the start year", () => {
  const july = millis("2000-07-01");
  const zone = new SimpleTimeZone(0, "Half");
  zone.setStartRule(APRIL, 1, SUNDAY, 0);
  assertFalse(zone.useDaylightTime() || zone.inDaylightTime(july));
  zone.setEndRule(NOVEMBER, 1, SUNDAY, 0);
  assert(zone.useDaylightTime() && zone.inDaylightTime(july));
  zone.setStartYear(2001);
  assertEquals([zone.inDaylightTime(july), zone.inDaylightTime(july + 365 * DAY)], [false, true]);
});

Deno.test("a calendar follows rules that are set after it was read", () => {
  const zone = pacific();
  const calendar = new GregorianCalendar({ zone, time: millis("2000-07-01T12:00Z") });
  assertEquals(calendar.get(Field.HOUR_OF_DAY), 5);
  zone.setDSTSavings(2 * HOUR);
  assertEquals([calendar.get(Field.HOUR_OF_DAY), calendar.get(Field.ZONE_OFFSET)], [6, -8 * HOUR]);
});

Deno.test("calendars are equivalent only if their zones have the same id and rules", () => {
  const equivalent = (zone: TimeZone) =>
    new GregorianCalendar({ zone }).isEquivalentTo(new GregorianCalendar({ zone: pacific() }));
  const zones = [pacific(), pacific("Other"), new SimpleTimeZone(-8 * HOUR, "Pacific")];
  assertEquals(zones.map(equivalent), [true, false, false]);
  assertEquals(zones.map((zone) => zone.hasSameRules(pacific())), [true, true, false]);
});

Deno.test("a rule that is out of range is refused, and the old one stays", () => {
  const zone = pacific();
  assertThrows(() => zone.setStartRule(12, 1, SUNDAY, 0), RangeError, "month must be a whole number from 0 to 11");
  assertThrows(() => zone.setStartRule(APRIL, 0, SUNDAY, 0), RangeError, "weekInMonth");
  assertThrows(() => zone.setStartRule(APRIL, 6, SUNDAY, 0), RangeError, "weekInMonth");
  assertThrows(() => zone.setEndRule(APRIL, 1, 0, 0), RangeError, "dayOfWeek");
  assertThrows(() => zone.setEndRule(APRIL, 31, 0), RangeError, "dayOfMonth");
  assertThrows(() => zone.setEndRule(APRIL, 1, SUNDAY, DAY + 1), RangeError, "millisInDay");
  assertThrows(() => zone.setDSTSavings(0), RangeError, "daylight saving");
  assert(zone.hasSameRules(pacific()));
  assertThrows(() => new SimpleTimeZone(DAY, "Far"), RangeError, "rawOffsetMillis");
  assertThrows(() => new SimpleTimeZone(23.5 * HOUR, "Far").setStartRule(APRIL, 1, 0), RangeError, "daylight saving");
  assertThrows(() => new SimpleTimeZone(0, undefined as never), TypeError, "id");
});
