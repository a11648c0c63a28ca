// findTime reads all that belongs to a stamp, or throws. It never returns the instant of a part.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { findTime, parseTime, TimeParseError, TimeZone } from "../../time/mod.ts";

const OPTIONS = { zone: "UTC", now: new Date("2026-12-15") };
const T = "2024-03-05T06:07:08Z";
const MS = "2024-03-05T06:07:08.123Z";

function assertFinds(cases) {
  for (const [line, expected] of Object.entries(cases)) assertEquals(String(findTime(line, OPTIONS)), expected, line);
}

/** Both readers must give the instant. */
function assertReads(cases) {
  for (const [text, expected] of Object.entries(cases)) {
    assertEquals(String(parseTime(text, OPTIONS)), expected, text);
    assertFinds({ [`${text} up`]: expected, [`x [${text}] y`]: expected });
  }
}

function assertRefused(code, texts, readers = [parseTime, findTime]) {
  for (const text of texts) {
    for (const read of readers) {
      assertEquals(assertThrows(() => read(text, OPTIONS), TimeParseError, undefined, text).code, code, text);
    }
  }
}

Deno.test("a fraction after a colon does not hide the year", () => {
  assertFinds({ "(Tue Mar  5 06:07:08:123456 2019) up": "2019-03-05T06:07:08.123456Z" });
  assertReads({ "Tue Mar  5 06:07:08 123 2019": "2019-03-05T06:07:08.123Z" });
});

Deno.test("a fraction after an underscore or an apostrophe is kept, and a file's number is not one", () => {
  assertReads({ "2024-03-05 06:07:08_123": MS, "2024-03-05 06:07:08'123": MS, "2024-03-05 08:07:08_123 +0200": MS });
  assertFinds({ "2024-03-05T06:07:08_123.log": T, "2024-03-05 06:07:08_12 x": T, "2024-03-05 06:07:08;123": T });
});

Deno.test("a zone before the date or the time is the stamp's", () => {
  assertFinds({ "[PDT Apr 16 06:07:08] error": "2026-04-16T13:07:08Z", "[+03 Mar  5 09:07:08 2024] error": T });
  assertReads({
    "CET 2024-03-05 07:07:08": T,
    "GMT+1 Tue Mar  5 07:07:08 2024": T,
    "2024-03-05 CET 07:07:08": T,
    "2024-03-05 +0200 08:07:08": T,
  });
  assertFinds({
    "CAT 2024-03-05 06:07:08": T,
    "PKT 2024-03-05 06:07:08": T,
    "paid -0200 2024-03-05 06:07:08": T,
    "CET 2024-03-05 06:07:08Z": T,
  });
});

Deno.test("milliseconds after a blank do not hide the offset", () => {
  assertFinds({ "<2024.03.05 06:07:08 123 +0200>": "2024-03-05T04:07:08.123Z", "[2024-03-05 06:07:08 123] up": MS });
  assertReads({ "2024-03-05 07:07:08 123 CET": MS, "2024-03-05 06:07:08 123 AM": MS });
  assertFinds({
    "2024-03-05 06:07:08 123 ok": T,
    "2024-03-05 06:07:08 200 -1000": T,
    "2024-03-05 06:07:08 100 CAT": T,
  });
});

Deno.test("a fourth number with no padding is whole milliseconds", () => {
  assertReads({
    "20240305-16:17:8:123": "2024-03-05T16:17:08.123Z",
    "20240305-16:7:8:12": "2024-03-05T16:07:08.012Z",
    "20240305-6:7:8:5": "2024-03-05T06:07:08.005Z",
    "20240305-16:17:18:12": "2024-03-05T16:17:18.012Z",
  });
});

Deno.test("a fraction of any length after a comma is kept, and a column is not taken for one", () => {
  assertFinds({
    "Mar  5 06:07:08,1234 x": "2026-03-05T06:07:08.1234Z",
    "2024-03-05 06:07:08,5 x": "2024-03-05T06:07:08.5Z",
  });
  assertFinds({ "2024-03-05 06:07:08,42": T, "2024-03-05,06:07:08,42 items": T, "2024-03-05 06:07:08,42,ok": T });
});

Deno.test("a short year after a month's name and day is read", () => {
  assertReads({
    "Mar-05-24 06:07:08": T,
    "Mar/05/24 06:07:08": T,
    "Tue Mar 5 24 06:07:08": T,
    "Mar 5 06:07:08 '24": T,
  });
});

Deno.test("a year before the month or joined to the time is kept", () => {
  assertReads({
    "2024 Mar  5 06:07:08": T,
    "2024.Mar.05 06:07:08": T,
    "2024 Tue Mar 5 06:07:08": T,
    "Mar 5 06:07:08-2024": T,
    "Mar 5 06:07:08/2024": T,
  });
  assertFinds({ "<189>: 2024 Mar  5 06:07:08 UTC: %ETHPORT-5-IF_UP": T, "[05/mar./2024:06:07:08 +0000]": T });
});

Deno.test("a time is kept whatever joins it to the date", () => {
  assertReads({
    "2024-03-05 06-07-08": T,
    "2024-03-05 06h07m08s": T,
    "2024-03-05 ~ 06:07:08": T,
    "2024-03-05 AM 6:07:08": T,
    "2024-03-05%2006:07:08": T,
    "06:07:08|2024-03-05": T,
    "06:07:08-2024/03/05": T,
    "2024-03-05_06-07": "2024-03-05T06:07:00Z",
    "13.03.2024 kl. 6.07": "2024-03-13T06:07:00Z",
    "2024年3月5日 6時半": "2024-03-05T06:30:00Z",
    "2024年3月5日 6点07": "2024-03-05T06:07:00Z",
  });
  assertFinds({ "[06:07:08][2024-03-05] up": T, "app.log:06:07:08 2024-03-05": T, "'2024-03-05','06:07:08'": T });
  assertFinds({
    "2024-03-05 at 3.50 each": "2024-03-05T00:00:00Z",
    "2024-03-05 00-11-22-33-44-55": "2024-03-05T00:00:00Z",
  });
});

Deno.test("a plain zone is kept across marks and a word for o'clock", () => {
  assertReads({
    "13.03.2024 07:07 Uhr MEZ": "2024-03-13T06:07:00Z",
    "2024-03-05 08:07:08 hrs +0200": T,
    "2024-03-05 08:07:08;+02:00": T,
  });
  assertFinds({
    "2024-03-05 08:07:08|+0200|up": T,
    "2024-03-05 06:07:08|+1200|EUR": T,
    "[2024-03-05 08:07:08] [+0200] up": T,
    "[2024-03-05 06:07:08] +01:00 elapsed": T,
  });
});

Deno.test("what brackets hold is read whole if it is one stamp", () => {
  assertFinds({ "[2024-03-05 060708] up": T, "(2024-03-05 07:07:08 cet) up": T, '"2024-03-05 08:07:08 +2"': T });
  assertFinds({
    "[2024-03-05 06:07:08 INFO]": T,
    '"2024-03-05 06:07:08 wet"': T,
    "[2024-03-05 06:07:08 -1234]": T,
    "[Mar  5 06:07:08 1234]": "2026-03-05T06:07:08Z",
  });
});

Deno.test("what cannot be read between a time and its zone or year is refused", () => {
  assertRefused("invalid", [
    "2024-03-05 06:07:08;12 +0200",
    "2024-03-05 06:07:08 12 UTC",
    "2024-03-05 06:07:08.5ms +0200",
    "Mar  5 06:07:08'12 2019",
    "2024-03-05 06:07:08;12 PM",
  ], [findTime]);
  assertRefused("unknown-zone", [
    "Tue Mar  5 06:07:08 Mitteleuropa 2019",
    "Tue Mar  5 06:07:08 NST DST 2019",
    "[Mar  5 06:07:08 XYZT 2019]",
  ], [findTime]);
});

Deno.test("DST after a European zone, as old versions of date wrote it, is its summer time", () => {
  assertReads({
    "Fri Apr  2 11:32:09 MET DST 1993": "1993-04-02T09:32:09Z",
    "Sun Aug 25 23:57:08 EET DST 1991": "1991-08-25T20:57:08Z",
  });
});

Deno.test("every mix of fraction, zone and year is read whole or refused", () => {
  let read = 0;
  for (const mark of ".,: ;'_") {
    for (const digits of ["1", "12", "123", "1234", "123456", "123456789"]) {
      for (const zone of [" +0200", "+02:00", " CEST", " GMT+2", " Europe/Paris", " (UTC+02:00)"]) {
        const clock = `08:07:08${mark}${digits}`;
        for (
          const text of [
            `2019-08-05 ${clock}${zone}`,
            `Mon Aug  5 ${clock}${zone} 2019`,
            `Mon Aug  5 ${clock} 2019${zone}`,
          ]
        ) {
          for (const line of [text, `x ${text} y`, `[${text}] y`]) {
            try {
              assertEquals(String(findTime(line, OPTIONS)).slice(0, 19), "2019-08-05T06:07:08", line);
              read++;
            } catch (error) {
              if (!(error instanceof TimeParseError)) throw error;
            }
          }
        }
      }
    }
  }
  assert(read > 1000, `only ${read} were read`);
});

Deno.test("any id that TimeZone.get takes is a zone in square brackets", () => {
  assertReads({
    "2020-01-01T09:00[Japan]": "2020-01-01T00:00:00Z",
    "2020-01-01T09:00[asia/tokyo]": "2020-01-01T00:00:00Z",
  });
  for (
    const id of [
      "CET",
      "Etc/GMT+5",
      "GB-Eire",
      "est5edt",
      "W-SU",
      "Zulu",
      "us/pacific",
      "UTC+2",
      "America/Argentina/La_Rioja",
    ]
  ) {
    const wall = Date.UTC(2020, 6, 1, 9);
    assertEquals(findTime(`2020-07-01T09:00[${id}] x`).epochMillis, wall - TimeZone.get(id).getOffset(wall), id);
  }
  assertFinds({
    "2024-03-05 15:07:08 asia/tokyo x": T,
    "2024-03-05T06:07:08[main] x": T,
    "2024-03-05 06:07:08 [Japan] x": T,
  });
});

Deno.test("a critical annotation that is not understood, or contradicts the offset, is refused", () => {
  assertRefused("invalid", [
    "2020-01-01T09:00Z[!foo=bar]",
    "2020-01-01T09:00Z[UTC][a=b][!foo=bar]",
    "2020-01-01T09:00+05:00[!Europe/Paris]",
  ]);
  assertRefused("unknown-zone", ["2020-01-01T09:00+01:00[!Europe/Atlantis]", "2020-01-01T09:00[!Atlantis]"]);
  assertReads({
    "2024-03-05T06:07:08Z[foo=bar]": T,
    "2024-03-05T06:07:08[foo=bar]": T,
    "2024-03-05T06:07:08Z[!Asia/Tokyo][!u-ca=hebrew]": T,
    "2024-03-05T07:07:08+01:00[!Europe/Paris]": T,
    "2024-03-05T07:07:08+01:00[Europe/Atlantis]": T,
  });
});

Deno.test("an offset is kept whole, with marks in it or a name joined to it", () => {
  assertReads({ "2024-03-05T11:37:08+05'30": T, "2024-03-05T11-37-08+05-30": T, "2024-03-05 08:07:08 Tue +0200": T });
  assertFinds({
    "2024-03-05 08:07:08 +0200CEST": T,
    "2024-03-05 08:07:08 +0200_backup": T,
    "2024-03-05 06:07:08 +0200ms": T,
    "2024-03-05 06:07:08 -10-30": T,
  });
  assertRefused("unknown-zone", ["2024-03-05 06:07:08 UTC + 2"]);
});

Deno.test("a plain zone in brackets of its own, on either side, is the stamp's", () => {
  assertFinds({
    "2024-03-05 08:07:08 <+0200> up": T,
    '2024-03-05 07:07:08 "CET" up': T,
    "(UTC+02:00) 2024-03-05 08:07:08": T,
    "[CET] 2024-03-05 07:07:08": T,
  });
  assertFinds({
    "[PKT] 2024-03-05 06:07:08": T,
    "[+02] 2024-03-05 06:07:08": T,
    '2024-03-05 06:07:08 "CET is odd"': T,
    '2024-03-05 06:07:08 "-1000"': T,
  });
});

Deno.test("what comes before a time that comes first is kept", () => {
  assertReads({ "CET 07:07:08 2024-03-05": T, "下午6:07:08 2024/3/5": "2024-03-05T18:07:08Z" });
});

Deno.test("a date is not returned alone when a malformed time follows it", () => {
  assertRefused("invalid", ["2024-03-05 06:07.08 up", "2024-03-05 06: 7: 8 up", "2024-03-05 06:07:08(123) +0200"], [
    findTime,
  ]);
});

Deno.test("a version, a row's number and an amount do not join the stamp beside them", () => {
  const day = "2024-03-05T00:00:00Z";
  assertFinds({
    '<a href="#12.22.12">12.22.12</a>': "null",
    "needs 12.22.12 ~ 13.11.12": "null",
    "[06:07:08] [1.2.30] started": "null",
    "06:07:08 | 1.2.30 started": "null",
    '.TH URI 3pm "2024-03-05" "perl v5.36.0"': day,
    "tzdata 2024.Mar.05": "null",
    "report_2024_Mar_05": "null",
    "2024-03-05 < 24:00": day,
    "2024-03-05 -> 00:00:05": day,
    "2024-03-05_-12.50": day,
    "1900,Jul,26,07:04:07,combo": "null",
    "2019,Mar  5 06:07:08,up": "2026-03-05T06:07:08Z",
    "2019\tMarch 5, 2024": day,
    "2019, March 5, 2024": day,
    "db:2019 Mar  5 06:07:08": "2026-03-05T06:07:08Z",
    '"2024-03-05 06:07:08,-1200"': T,
  });
});

Deno.test("the stamps of OpenSSL, WebLogic, IOS XR, pilots and screenshots are read whole", () => {
  assertReads({
    "Apr 29 17:52:38 2114 GMT": "2114-04-29T17:52:38Z",
    "Dec 31 23:59:59 9999 GMT": "9999-12-31T23:59:59Z",
    "Mar 5, 2024 6:07:08 o'clock PM CET": "2024-03-05T17:07:08Z",
    "2024-03-05 0607Z": "2024-03-05T06:07:00Z",
    "5 March 2024 0607 UTC": "2024-03-05T06:07:00Z",
    "6:07 PM · Mar 5, 2024": "2024-03-05T18:07:00Z",
  });
  assertFinds({
    "RP/0/RSP0/CPU0:2024 Mar  5 07:07:08.123 CET: up": MS,
    "Screenshot 2024-03-05 060708.png": T,
    "<2024-03-05><06:07:08> up": T,
    "13.03.2024 18:07 Uhr am Bahnhof": "2024-03-13T18:07:00Z",
  });
});

Deno.test("after a date and a dash, hours and minutes are a time unless they are written as an offset is", () => {
  assertReads({
    "2024-03-05-6:07 CET": "2024-03-05T05:07:00Z",
    "2024-03-05-10:07 pm": "2024-03-05T22:07:00Z",
    "2024-03-05-18:07": "2024-03-05T18:07:00Z",
    "2024-03-05-05:00": "2024-03-05T05:00:00Z",
    "2024-03-05+05:00": "2024-03-04T19:00:00Z",
    "7:07:08[Europe/Paris], 20240305": T,
  });
});
