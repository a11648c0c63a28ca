import { assert, assertEquals, assertThrows } from "@std/assert";
import { findTime, formatTime, parseTime, Time, TimeParseError } from "../../time/mod.ts";
import { NOW, STAMPS } from "./stamps.ts";

const OPTIONS = { zone: "UTC", now: new Date("2026-12-01") };
const TIME = Time.from("2024-03-05T18:07:08Z");

/** Languages whose dates the built-in formats must read. */
const READ = "en en-GB fr de es it pt pt-PT nl sv da nb fi pl cs ru uk hu el tr ro id ja zh ko".split(" ");
const OTHERS = "ca lt lv et sk sl hr sr bg he ar fa hi bn ta th vi sw am fr-CA zh-TW es-MX".split(
  " ",
);

function intl(locale, options) {
  return new Intl.DateTimeFormat(locale, { calendar: "gregory", numberingSystem: "latn", timeZone: "UTC", ...options });
}

Deno.test("a stamp with a month's name in another language is read with locale, and passed over without", () => {
  const cases = [
    ["fr", "août 19 11:08:37", "2026-08-19T11:08:37Z"],
    ["de", "05/Mai/2024:06:07:08 +0200", "2024-05-05T04:07:08Z"],
    ["fr", "02/févr./2015:00:11:31 +0200", "2015-02-01T22:11:31Z"],
    ["fr", "déc.  5 06:07:08", "2025-12-05T06:07:08Z"],
    ["fr", "5 AOÛT 2024", "2024-08-05T00:00:00Z"],
    ["fr", "5 aou\u0302t 2024", "2024-08-05T00:00:00Z"],
    ["de", "Di 5. Mär 07:07:08 CET 2024", "2024-03-05T06:07:08Z"],
    ["es", "mar 06 ago 2024 08:07:08 CEST", "2024-08-06T06:07:08Z"],
    ["ru", "фев 05 06:07:08", "2026-02-05T06:07:08Z"],
  ];
  for (const [locale, text, expected] of cases) {
    assertEquals(String(parseTime(text, { ...OPTIONS, locale })), expected, text);
    assertEquals(String(findTime(`«${text}» hôte`, { ...OPTIONS, locale })), expected, text);
    assertEquals(findTime(text, OPTIONS), null, text);
  }
});

Deno.test("English is still read, and a name inside a longer word is not", () => {
  const find = (line, locale) => String(findTime(line, { ...OPTIONS, locale }));
  assertEquals(find("Tue, 05 Mar 2024 18:07:08 GMT", "fi"), String(TIME));
  assertEquals(find("mar  5 18:07:08 host", "it"), "2026-03-05T18:07:08Z");
  assertEquals([find("5 maïs 2024", "fr"), find("émai 5 06:07:08", "fr")], ["null", "null"]);
});

Deno.test("what Intl writes is read right or not at all", () => {
  for (const locale of [...READ, ...OTHERS]) {
    for (const dateStyle of ["full", "long"]) {
      const format = intl(locale, { dateStyle, timeStyle: "medium" });
      for (let month = 0; month < 12; month++) {
        const date = new Date(Date.UTC(2019, month, 13 + month, 2 * month, 7, 8));
        const text = format.format(date);
        let found = null;
        try {
          found = findTime(text, { ...OPTIONS, locale });
        } catch (error) {
          assert(error instanceof TimeParseError, text);
        }
        if (found !== null || READ.includes(locale)) assertEquals(found?.toJSDate(), date, `${locale}: ${text}`);
      }
    }
  }
});

Deno.test("a pattern reads each name as it stands alone and in a date, with or without a final dot", () => {
  for (const locale of [...READ, ...OTHERS]) {
    for (const style of ["long", "short"]) {
      const formats = [{}, { day: "numeric", year: "numeric" }].map((more) => intl(locale, { month: style, ...more }));
      for (let month = 0; month < 12; month++) {
        const date = new Date(Date.UTC(2024, month, 5));
        const names = [
          formats[0].format(date),
          formats[1].formatToParts(date).find(({ type }) => type === "month").value,
        ];
        for (const name of names.filter((each) => /\p{L}/u.test(each)).map((each) => each.replace(/\.$/, ""))) {
          for (const text of [`5 ${name} 2024`, `5 ${name}. 2024`]) {
            assertEquals(
              parseTime(text, { ...OPTIONS, locale, pattern: "%d %b %Y" }).toJSDate(),
              date,
              `${locale}: ${text}`,
            );
          }
        }
      }
    }
  }
});

Deno.test("formatTime bends a name only beside a day of the month", () => {
  const write = (pattern, locale) => formatTime(TIME, pattern, { zone: "UTC", locale });
  assertEquals([write("%-d %B %Y", "ru"), write("%B %Y", "ru")], ["5 марта 2024", "март 2024"]);
  assertEquals(write("%A, %-d. %^B", "de"), "Dienstag, 5. MÄRZ");
  assertEquals(write("%B%-d日(%a) %p%-I時", "ja"), "3月5日(火) 午後6時");
  assertEquals(write("%d %B %Y", "th-u-ca-buddhist-nu-thai"), "05 มีนาคม 2024");
});

Deno.test("an unknown locale is a RangeError, not the system's language", () => {
  const calls = [
    (options) => parseTime("2024-03-05", options),
    (options) => findTime("", options),
    (options) => formatTime(TIME, "%F", options),
  ];
  for (const call of calls) {
    for (const locale of ["xx", "fr_FR", ""]) assertThrows(() => call({ locale }), RangeError, "locale");
    assertThrows(() => call({ locale: 5 }), TypeError, "locale");
  }
});

Deno.test("a locale does not change how the built-in formats are read", () => {
  for (const locale of [...READ, ...OTHERS]) {
    for (const [text, expected] of Object.values(STAMPS).flatMap(Object.entries)) {
      assertEquals(String(findTime(`x ${text} y`, { zone: "UTC", now: NOW, locale })), expected, `${locale}: ${text}`);
    }
  }
});
