import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { findTime, parseTime, Time, TimeParseError, TimeZone } from "../../time/mod.ts";
import { Random } from "../support/random.ts";
import { NOW, STAMPS } from "./stamps.ts";

const OPTIONS = { zone: "UTC", now: NOW };

/** Both readers must agree on text that is a timestamp and nothing else. */
function read(text, options) {
  const time = parseTime(text, { ...OPTIONS, ...options });
  assertEquals(findTime(`x ${text} y`, { ...OPTIONS, ...options }), time, text);
  return String(time);
}

function assertRefused(text, code, cause, options) {
  for (const [reader, input] of [[parseTime, text], [findTime, `x ${text} y 2020-01-01T00:00:00Z`]]) {
    const error = assertThrows(() => reader(input, { ...OPTIONS, ...options }), TimeParseError, cause, input);
    assertEquals([error.code, error.text], [code, text]);
  }
}

for (const [kind, stamps] of Object.entries(STAMPS)) {
  Deno.test(`parseTime reads ${kind}`, () => {
    for (const [text, expected] of Object.entries(stamps)) {
      for (const input of [text, new TextEncoder().encode(text), `\ufeff \t${text}\r\n`, `\x1b[1m${text}\x1b[0m`]) {
        assertEquals(String(parseTime(input, OPTIONS)), expected, text);
      }
    }
  });
}

Deno.test("what Date writes reads back", () => {
  const random = new Random(1);
  const formats = ["en-US", "en-GB"].flatMap((locale) =>
    ["medium", "long", "full"].map((dateStyle) =>
      new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: "long", timeZone: "America/Denver" })
    )
  );
  for (let round = 0; round < 500; round++) {
    const date = new Date(random.int(-2e9, 2e11) * 1000);
    for (const text of [date.toISOString(), date.toUTCString(), ...formats.map((format) => format.format(date))]) {
      assertEquals(read(text), String(Time.from(date)), text);
    }
  }
});

Deno.test("shapes too common to look for in a line are read as a whole text", () => {
  const cases = {
    "20240305": "2024-03-05T00:00:00Z",
    "20240305060708.5+0100": "2024-03-05T05:07:08.5Z",
    "2024-03": "2024-03-01T00:00:00Z",
    "2024-W10": "2024-03-04T00:00:00Z",
    "2024-065": "2024-03-05T00:00:00Z",
    "Mar 5": "2024-03-05T00:00:00Z",
    "13.4.2024": "2024-04-13T00:00:00Z",
    "2024 03 05": "2024-03-05T00:00:00Z",
    "2024-03-05 07:00 cet": "2024-03-05T06:00:00Z",
    "[05/Mar/2024:06:07:08 +0000]": "2024-03-05T06:07:08Z",
  };
  for (const [text, expected] of Object.entries(cases)) assertEquals(String(parseTime(text, OPTIONS)), expected, text);
});

Deno.test("a count from 1970 is seconds, milliseconds, microseconds or nanoseconds by its length", () => {
  const cases = {
    "1700000000": "2023-11-14T22:13:20Z",
    "1700000000.5": "2023-11-14T22:13:20.5Z",
    "1700000000000": "2023-11-14T22:13:20Z",
    "1700000000123.45": "2023-11-14T22:13:20.12345Z",
    "1700000000123456": "2023-11-14T22:13:20.123456Z",
    "1700000000123456789": "2023-11-14T22:13:20.1234567Z",
    "999999999": "2001-09-09T01:46:39Z",
    "999999999000": "2001-09-09T01:46:39Z",
    "@0": "1970-01-01T00:00:00Z",
    "@-1.25": "1969-12-31T23:59:58.75Z",
    "0 +0100": "1970-01-01T00:00:00Z",
  };
  for (const [text, expected] of Object.entries(cases)) {
    assertEquals(String(parseTime(text, { zone: "Asia/Tokyo" })), expected, text);
  }
  for (const text of ["0", "2024", "17000000000", "133500000000000000"]) {
    assertThrows(() => parseTime(text), TimeParseError, "10, 13, 16 or 19 digits");
  }
  assertThrows(() => parseTime("202403050607"), TimeParseError, "twelve digits");
  assertThrows(() => parseTime("@999999999999"), TimeParseError, "AD 9999");
});

Deno.test("a stamp with no year gets the one nearest before now, allowing a day of skew", () => {
  const at = (text, now, zone = "UTC") => read(text, { now: Time.from(now), zone });
  assertEquals(at("Mar  5 06:07:08", "2024-03-04T06:07:08Z"), "2024-03-05T06:07:08Z");
  assertEquals(at("Mar  5 06:07:08", "2024-03-04T06:07:07Z"), "2023-03-05T06:07:08Z");
  assertEquals(at("Dec 31 23:59:59", "2024-01-01T00:00:01Z"), "2023-12-31T23:59:59Z");
  assertEquals(at("Jan  1 00:00:01", "2023-12-31T23:59:59Z"), "2024-01-01T00:00:01Z");
  assertEquals(at("Jan  1 00:00:00", "2023-12-30T12:00:00Z", "+14:00"), "2023-12-31T10:00:00Z");
  assertEquals(at("Feb 29 12:00:00", "2023-06-01"), "2020-02-29T12:00:00Z");
  assertEquals(at("Sun Mar 5 06:07", "2024-06-01"), "2023-03-05T06:07:00Z");
});

Deno.test("day and month that can be read either way are refused, naming order", () => {
  for (const text of ["03/04/2024", "03.04.2024", "3-4-2024 10:00", "13/04/24", "17/06/09 20:10:40"]) {
    assertRefused(text, "ambiguous-order", "order");
  }
  assertEquals(read("03/04/2024", { order: "dmy" }), "2024-04-03T00:00:00Z");
  assertEquals(read("03/04/2024", { order: "mdy" }), "2024-03-04T00:00:00Z");
  assertEquals(read("17/06/09 20:10:40", { order: "ymd" }), "2017-06-09T20:10:40Z");
  assertEquals(read("2024-03-04", { order: "dmy" }), "2024-03-04T00:00:00Z");
  assertRefused("04/13/2024", "invalid", 'with order "dmy", month must be 1 to 12, got 13', { order: "dmy" });
});

Deno.test("an impossible stamp is refused with the cause, never rolled over", () => {
  const causes = {
    "2023-02-29": "day must be 1 to 28 in February 2023, got 29",
    "2023-02-29T10:00:00Z": "day must be 1 to 28",
    "2024-13-01": "month must be 1 to 12, got 13",
    "0000-00-00 00:00:00": "month",
    "31/04/2024": "day must be 1 to 30",
    "13/13/2024": "month",
    "Feb 30 10:00:00": "day must be 1 to 29",
    "April 31, 2024": "day",
    "2021-W53-1": "weeks 1 to 52",
    "2023-366T00:00Z": "days 1 to 365",
    "20230229T100000Z": "day",
    "20240305T060708+2500": "offset",
    "2024-03-05 25:00:00": "hour",
    "2024-03-05T24:00:01": "hour",
    "2024-03-05 06:60": "minute",
    "2024-03-05T06:07:61Z": "second",
    "2024-03-05T06:07:089": "two digits",
    "2024-03-05T060": "two digits",
    "2024-03-05 13:00 AM": "AM",
    "2024-03-05T06:07:08+24:00": "offset",
    "2024-03-05 06:07:08 +0290": "offset",
    "2024-03-05T06:07:08+020": "offset",
    "2024-03-05T06:07:08+02:0": "offset",
    "2024-03-05 06:07 UTC+5.5": "offset",
    "2024-03-05T06:07:08Z+02:00": "both",
    "Mon, 05 Mar 2024 06:07:08 GMT": "a Tuesday, not a Monday",
    "9999-12-31T23:59:59-01:00": "AD 9999",
  };
  for (const [text, cause] of Object.entries(causes)) assertRefused(text, "invalid", cause);
});

Deno.test("a wall time in a fold is the earlier instant, and one in a gap moves forward", () => {
  assertEquals(read("2023-11-05 01:30", { zone: "America/New_York" }), "2023-11-05T05:30:00Z");
  assertEquals(read("2023-11-05 01:30:00", { zone: "America/New_York" }), "2023-11-05T05:30:00Z");
  assertEquals(read("2023-11-05 01:30:00 EST", { zone: "America/New_York" }), "2023-11-05T06:30:00Z");
  assertEquals(read("2018-11-04", { zone: "America/Sao_Paulo" }), "2018-11-04T03:00:00Z");
  assertEquals(read("2011-12-30 12:00", { zone: TimeZone.get("Pacific/Apia") }), "2011-12-30T22:00:00Z");
});

Deno.test("an abbreviation with several meanings is refused until zone picks one", () => {
  const noon = (name, zone) => read(`2024-07-01 12:00:00 ${name}`, { zone }).slice(11, 16);
  for (const name of ["IST", "CST", "AST"]) assertRefused(`2024-07-01 12:00:00 ${name}`, "ambiguous-zone", "set zone");
  assertRefused("Tue 05 Mar 2024 06:07:08 AM CST", "ambiguous-zone", "North America, China or Cuba");
  assertEquals(
    ["Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem", "+01:00"].map((zone) => noon("IST", zone)),
    ["06:30", "11:00", "10:00", "11:00"],
  );
  assertEquals(["America/Chicago", "Asia/Taipei"].map((zone) => noon("CST", zone)), ["18:00", "04:00"]);
  assertEquals(["Asia/Manila", "Asia/Singapore", "+08:00"].map((zone) => noon("PST", zone)), [
    "04:00",
    "20:00",
    "20:00",
  ]);
  // Sharing an offset with Ireland or Cuba is no sign that they are meant.
  assertRefused("2024-01-01 12:00:00 IST", "ambiguous-zone", "IST", { zone: "Europe/Paris" });
  assertRefused("2024-01-01 12:00:00 CST", "ambiguous-zone", "CST", { zone: "America/New_York" });
  assertEquals(noon("CDT", "America/New_York"), "17:00");
});

Deno.test("an abbreviation that has changed its offset has the one of its day", () => {
  assertEquals(read("2012-07-01 12:00:00 MSK"), "2012-07-01T08:00:00Z");
  assertEquals(read("2020-07-01 12:00:00 MSK"), "2020-07-01T09:00:00Z");
});

Deno.test("a zone that is not known is refused, not dropped", () => {
  assertRefused("Tue Mar  5 06:07:08 XYZT 2024", "unknown-zone", '"XYZT"');
  assertRefused("2024-03-05 06:07:08 NOVT", "unknown-zone", '"NOVT"');
  assertRefused("2024-03-05T06:07:08XYZ", "unknown-zone", '"XYZ"');
  assertRefused("2024-03-05T06:07:08[Europe/Atlantis]", "unknown-zone", "Europe/Atlantis");
  assertRefused("2024-03-05 06:07:08 Central European Standard Time", "unknown-zone", "Central European");
  assertEquals(assertThrows(() => parseTime("2024-03-05 06:07:08 XYZT"), TimeParseError).code, "unknown-zone");
});

Deno.test("text that is not one timestamp is unrecognized, with the likely cause", () => {
  const causes = {
    "": "empty",
    "3 hours ago": "relative",
    "06:07:08": "no date",
    "Tue 06:07 +0200": "no date",
    "at 2024-03-05": "findTime",
    "2024-03-05T06:07:08Z and more": "findTime",
    "2024-03-05T06:07:08+02:00 PM": "known format",
    "2024-03-05T": "known format",
    "-000000-01-01T00:00:00Z": "known format",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertEquals(assertThrows(() => parseTime(text), TimeParseError, cause, text).code, "unrecognized");
  }
  assertStringIncludes(assertThrows(() => parseTime("x".repeat(1e6))).message.slice(0, 130), '…" as a time');
});

Deno.test("bad arguments are refused even when the text would not need them", () => {
  const text = "2024-03-05T06:07:08Z";
  for (const reader of [parseTime, findTime]) {
    assertThrows(() => reader(text, { zone: "Mars/Olympus" }), RangeError, "Mars/Olympus");
    assertThrows(() => reader(text, { order: "DMY" }), RangeError, "order");
    assertThrows(() => reader(text, { now: "today" }), TypeError, "now");
    assertThrows(() => reader(text, "UTC"), TypeError, "{ zone }");
    for (const bad of [1700000000, null, undefined, new Date()]) assertThrows(() => reader(bad), TypeError, "string");
  }
});

Deno.test("a zone under another option's name is refused, not passed over", () => {
  const text = "2024-03-05 06:07";
  for (const read of [parseTime, findTime]) {
    for (const name of ["timeZone", "timezone", "tz"]) {
      assertThrows(() => read(text, { [name]: "Asia/Tokyo" }), TypeError, `named zone, got ${name}`);
    }
    assertThrows(() => read(text, new Date()), TypeError, "options");
    assertEquals([text, text].map(read), [read(text), read(text)]);
  }
});

Deno.test("a misspelt option is refused, and an unrelated key is not", () => {
  const text = "2024-03-05 06:07";
  for (const read of [parseTime, findTime]) {
    assertThrows(() => read(text, { zoen: "UTC" }), TypeError, "named zone, got zoen");
    assertThrows(() => read(text, { zone: "UTC", dayFirst: true }), TypeError, "named order, got dayFirst");
    assertEquals(String(read(text, { zone: "UTC", verbose: true })), "2024-03-05T06:07:00Z");
  }
});

Deno.test("an abbreviation is understood on the night that the clocks go back", () => {
  const chicago = { zone: "America/Chicago" };
  assertEquals(read("Sun Nov  2 03:00:00 CST 2025", chicago), "2025-11-02T09:00:00Z");
  assertEquals(read("Sun Nov  2 01:30:00 CST 2025", chicago), "2025-11-02T07:30:00Z");
  assertEquals(read("Sun Nov  2 01:30:00 CDT 2025", chicago), "2025-11-02T06:30:00Z");
  assertEquals(read("2023-11-05 1:30 am ET"), "2023-11-05T05:30:00Z");
});

Deno.test("the name of a zone's standard time picks the second of a repeated hour", () => {
  assertEquals(read("2010-10-31 02:30:00 MSK", { zone: "Europe/Moscow" }), "2010-10-30T23:30:00Z");
  assertEquals(read("Oct 31 02:30:00 MSK", { now: new Date("2011-01-01") }), "2010-10-30T23:30:00Z");
  assertEquals(read("2010-10-31 02:30:00 Europe/Moscow"), "2010-10-30T22:30:00Z");
});
