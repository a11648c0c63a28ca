import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Time, TimeZone } from "../../../time/mod.ts";
import { type Calendar, Gregorian, GregorianType } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import {
  at,
  DAY,
  epochDay,
  gregorian,
  hebrew,
  japanese,
  korean,
  persian,
  SUBJECTS,
  taiwan,
  thai,
  umalqura,
} from "./subjects.ts";

const WRITTEN: [Calendar, string, string, string][] = [
  [gregorian, "2018-10-23", "2018-10-23", "23 October 2018"],
  [gregorian, "-000043-03-15", "0044-03-15 BC", "15 March 44 BC"],
  [new Gregorian(GregorianType.USEnglish), "2018-10-23", "October 23, 2018", "October 23, 2018"],
  [new Gregorian(GregorianType.MiddleEastFrench), "2018-08-23", "23 août 2018", "23 August 2018"],
  [hebrew, "2018-02-28", "י״ג באדר תשע״ח", "13 Adar 5778"],
  [hebrew, "2024-03-24", "י״ד באדר ב׳ תשפ״ד", "14 Adar II 5784"],
  [hebrew, "2020-02-10", "ט״ו בשבט תש״ף", "15 Shevat 5780"],
  [hebrew, "1948-05-14", "ה׳ באייר תש״ח", "5 Iyar 5708"],
  [umalqura, "2018-10-23", "14 صفر 1440 هـ", "14 Safar 1440 AH"],
  [japanese, "2019-07-27", "令和元年7月27日", "27 July Reiwa 1"],
  [japanese, "1989-01-07", "昭和64年1月7日", "7 January Showa 64"],
  [korean, "1948-08-15", "단기 4281년 8월 15일", "15 August Dangi 4281"],
  [persian, "1979-02-11", "۲۲ بهمن ۱۳۵۷", "22 Bahman 1357 AP"],
  [taiwan, "2012-05-25", "民國101年5月25日", "25 May Minguo 101"],
  [thai, "2018-10-23", "23 ตุลาคม พ.ศ. 2561", "23 October 2561 BE"],
];

Deno.test("each calendar writes a date as its users do, or in English", () => {
  for (const [calendar, iso, native, english] of WRITTEN) {
    assertEquals(calendar.format(at(iso)), native);
    assertEquals(calendar.format(at(iso), { style: "english" }), english);
  }
});

Deno.test("month names and layout are the ones that Intl writes", () => {
  const locales: [Calendar, string][] = [
    [new Gregorian(GregorianType.USEnglish), "en-US"],
    [new Gregorian(GregorianType.MiddleEastFrench), "fr"],
    [new Gregorian(GregorianType.TransliteratedEnglish), "ar-u-nu-latn"],
    [umalqura, "ar-u-ca-islamic-umalqura-nu-latn"],
    [japanese, "ja-u-ca-japanese"],
    [persian, "fa"],
    [taiwan, "zh-TW-u-ca-roc"],
  ];
  for (const [calendar, locale] of locales) {
    const intl = new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" });
    for (let day = epochDay("2018-11-05"); day < epochDay("2020-02-01"); day += 20) {
      assertEquals(calendar.format(Time.fromEpochMillis(day * DAY)), intl.format(day * DAY));
    }
  }
});

const TYPES = Object.values(GregorianType).slice(1)
  .map((type) => ({ ...SUBJECTS[0], name: `gregorian type ${type}`, calendar: new Gregorian(type) }));

for (const { name, calendar, firstDay, lastDay } of [...SUBJECTS, ...TYPES]) {
  Deno.test(`${name} parses what it formats, in both styles`, () => {
    const random = new Random(10);
    // Years of one or two digits, and those that look Gregorian, are the ones most easily misread.
    const starts = [firstDay, firstDay + 1900 * 360, epochDay("-000050-01-01"), epochDay("1200-01-01"), 0];
    for (let step = 0; step < 1200; step++) {
      const day = step % 3 === 0 ? random.int(firstDay, lastDay) : random.pick(starts) + random.int(0, 60_000);
      const time = Time.fromEpochMillis(Math.min(Math.max(day, firstDay), lastDay) * DAY);
      const english = calendar.format(time, { style: "english" });
      assertMatch(english, /^[ -~]+$/);
      for (const text of [calendar.format(time), english]) assertEquals(calendar.parse(text), time, text);
    }
  });
}

Deno.test("format writes the zone's date, however the zone is given", () => {
  const time = at("2019-04-30T15:00Z");
  assertEquals(japanese.format(time), "平成31年4月30日");
  for (const zone of ["Asia/Tokyo", TimeZone.get("+09:00"), { zone: "Asia/Tokyo" }]) {
    assertEquals(japanese.format(time, zone), "令和元年5月1日");
  }
});

Deno.test("format refuses an unknown style, and a time outside the range", () => {
  assertThrows(() => hebrew.format(Time.epoch, { style: "order" as never }), RangeError, "style must be");
  assertThrows(() => taiwan.format(at("1911-12-31")), RangeError, "covers 1912-01-01 to 9999-12-31");
});
