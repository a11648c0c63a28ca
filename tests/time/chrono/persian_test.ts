import { assertEquals, assertThrows } from "@std/assert";
import { TimeParseError } from "../../../time/mod.ts";
import { at, checkDay, DAY, epochDay, persian, SUBJECTS } from "./subjects.ts";

function reads(iso: string, ...spellings: string[]) {
  for (const text of spellings) assertEquals(persian.parse(text), at(iso), text);
}

Deno.test("Nowruz falls on the days that Iran kept", () => {
  const days = { 1354: "1975-03-21", 1399: "2020-03-20", 1400: "2021-03-21", 1403: "2024-03-20", 1404: "2025-03-21" };
  for (const [year, iso] of Object.entries(days)) assertEquals(persian.toTime(Number(year), 1, 1), at(iso));
  // The cycle of 2,820 years, which some libraries follow, has these two the other way round.
  assertEquals([persian.isLeapYear(1403), persian.isLeapYear(1404)], [true, false]);
  assertThrows(() => persian.toTime(1404, 12, 30), RangeError, "day must be 1 to 29");
});

Deno.test("every Persian year starts and ends as in Temporal", { ignore: typeof Temporal === "undefined" }, () => {
  const subject = SUBJECTS.find(({ name }) => name === "persian")!;
  for (let year = 2; year <= 9378; year++) {
    const day = persian.toTime(year, 1, 1).epochMillis / DAY;
    assertEquals(checkDay(subject, day - 1, false) ?? checkDay(subject, day, false), null);
  }
});

Deno.test("Persian dates are read in numbers, in Persian and in English", () => {
  reads("1979-02-11", "1357/11/22", "۱۳۵۷/۱۱/۲۲", "١٣٥٧-١١-٢٢", "13571122", "22/11/1357", "1357/11/22 ه.ش");
  reads("1979-02-11", "۲۲ بهمن ۱۳۵۷", "۲۲ بهمن‌ماه ۱۳۵۷", "یکشنبه، ۲۲ بهمن ماه سال ۱۳۵۷ هجری شمسی", "۲۲ دلو ۱۳۵۷");
  reads("1979-02-11", "يك‌شنبه 22 بهمن 1357 هـ.ش.", "یک شنبه ۲۲ام بهمن ۱۳۵۷ خورشیدی", "مورخ ۱۳۵۷/۱۱/۲۲");
  reads("1979-02-11", "22 Bahman 1357", "Bahman 22, 1357 AP", "Sun, 22nd of Bah. 1357 SH", "Yekshanbe 22 Bahman 1357");
  reads("2024-07-26", "۵ مرداد ۱۴۰۳", "۵ امرداد ۱۴۰۳", "5 امردادماه 1403", "5 Amordad 1403", "5 Mordād 1403");
  reads("2024-12-25", "۵ دی ۱۴۰۳", "۵ دیماه ۱۴۰۳", "5 Dey 1403", "5 Dei 1403");
});

Deno.test("a Persian day is read in words", () => {
  const days = {
    1: "اول|یکم",
    3: "سوم",
    4: "چهارم",
    5: "پنجم",
    10: "دهم",
    15: "پانزدهم",
    18: "هجدهم|هیجدهم",
    20: "بیستم",
    22: "بیست و دوم|بیست‌ودوم",
    30: "سی‌ام|سی ام",
    31: "سی و یکم",
  };
  for (const [day, words] of Object.entries(days)) {
    for (const word of words.split("|")) {
      assertEquals(persian.parse(`${word} فروردین ۱۴۰۳`), persian.toTime(1403, 1, Number(day)), word);
    }
  }
  assertThrows(() => persian.parse("بیست و دهم فروردین ۱۴۰۳"), TimeParseError);
});

Deno.test("what Intl writes for the Persian calendar is read back, with its time of day", () => {
  const styles: Intl.DateTimeFormatOptions[] = [
    { dateStyle: "full", timeStyle: "medium" },
    { dateStyle: "long", timeStyle: "short", hour12: true },
    { dateStyle: "medium", timeStyle: "short", hour12: true },
  ];
  for (const locale of ["fa", "fa-AF", "en", "en-GB"]) {
    for (const style of styles) {
      const intl = new Intl.DateTimeFormat(locale, { ...style, calendar: "persian", timeZone: "UTC" });
      for (let day = epochDay("2023-03-05"); day < epochDay("2024-05-01"); day += 17) {
        const millis = day * DAY + (day % 24 * 60 + 30) * 60_000;
        assertEquals(persian.parse(intl.format(millis)).epochMillis, millis, intl.format(millis));
      }
    }
  }
  reads("2024-03-20T18:30Z", "۱۴۰۳/۱/۱ ۶:۳۰ ب.ظ", "۱ فروردین ۱۴۰۳ ساعت ۶:۳۰ عصر", "۱۴۰۳/۰۱/۰۱ - ۱۸:۳۰");
});

Deno.test("a Persian date that can mean two days is refused", () => {
  assertThrows(() => persian.parse("97/08/01"), TimeParseError, "century");
  assertEquals(persian.parse("03/02/01", { century: 1400 }), persian.toTime(1403, 2, 1));
  assertThrows(() => persian.parse("01/08/1397"), TimeParseError, "order");
  assertThrows(() => persian.parse("2018-10-23"), TimeParseError, "looks like a Gregorian year");
  assertThrows(() => persian.parse("شنبه ۲۲ بهمن ۱۳۵۷"), TimeParseError, "is a Sunday");
});
