import { assert, assertEquals, assertThrows } from "@std/assert";
import { Time, TimeParseError, TimeSpan } from "../../../time/mod.ts";
import { type Calendar, Gregorian, GregorianType, Japanese } from "../../../time/chrono/mod.ts";
import { Random } from "../../support/random.ts";
import {
  at,
  civil,
  DAY,
  epochDay,
  gregorian,
  hebrew,
  japanese,
  korean,
  SUBJECTS,
  tabular,
  taiwan,
  thai,
  umalqura,
} from "./subjects.ts";

/** Checks each of the spellings, which `|` separates. */
function reads(calendar: Calendar, iso: string, ...spellings: string[]) {
  for (const text of spellings.flatMap((list) => list.split("|"))) assertEquals(calendar.parse(text), at(iso), text);
}

function refuses(calendar: Calendar, cause: string, spellings: string) {
  for (const text of spellings.split("|")) assertThrows(() => calendar.parse(text), TimeParseError, cause, text);
}

Deno.test("Gregorian dates are read with any separator, case, spacing and digits", () => {
  reads(
    gregorian,
    "2018-10-23",
    "2018-10-23|2018/10/23|2018.10.23|2018 10 23|2018_10_23|20181023|2018. 10. 23.|2018 - 10 - 23|2018–10–23",
    "23/10/2018|10/23/2018|23.10.2018|23. X. 2018|23-Oct-2018|23OCT2018|2018-Oct-23|23.-10.-2018",
    "October 23, 2018|oct. 23rd 2018|Tuesday, the 23rd of October, AD 2018|Tues 23 Oct 2018 C.E.|2018-10-23 (Tue)",
    " \t2018-10-23\r\n|\ufeff2018-10-23|2018\u00a010\u202f23|２０１８／１０／２３|٢٣\u200f/١٠\u200f/٢٠١٨|२०१८-१०-२३",
    "mar. 23 oct. 2018|mar. 23/10/2018|23 de octubre de 2018|2018年10月23日|二〇一八年十月二十三日|2018년 10월 23일",
    "23 تشرين الأول 2018|23 اكتوبر 2018م",
  );
  reads(gregorian, "2018-02-01", "1er février 2018|1 FEVRIER 2018|1º de fevereiro de 2018|1st/2/2018|2/1st/2018");
  reads(gregorian, "2018-03-05", "Mar 5 2018|5 Mrz 2018|5 mrt. 2018|5 MÄRZ 2018");
  reads(gregorian, "-000043-03-15", "15 March 44 BC|March 15, 44 b.c.e.|15/3/44 BC|0044-03-15 BC|紀元前44年3月15日");
  reads(gregorian, "0079-08-24", "24 August AD 79|24 August 79 CE|0079-08-24");
});

Deno.test("Japanese dates are read with eras long and short", () => {
  reads(
    japanese,
    "2019-07-27",
    "令和元年7月27日|R1.7.27|r01/07/27|R.1.7.27|R010727|Ｒ１．７．２７|令1.7.27|令和 元 年 ７ 月 ２７ 日|㋿元年七月二十七日",
    "令和元.7.27|R元.7.27|R1ー7ー27|R1・7・27|れいわ元年7月27日|令和壱年七月弐拾七日|令和元年七月廿七日",
    "Reiwa 1-7-27|REIWA gannen 7 27|July 27, Reiwa 1|July 27, 1 Reiwa|27 July Reiwa 1|2019年7月27日|西暦2019年7月27日",
    "令和元年7月27日(土)|令和元年7月27日（土曜日）|令和元年7月27日 土|令和元年7月27日㈯",
  );
  reads(japanese, "1989-01-07", "昭和64年1月7日|S64.1.7|Shōwa 64/1/7|㍼六十四年一月七日|昭64・1・7");
  reads(japanese, "2019-07-28", "令和元年7月28日日曜日|令和元年7月28日(日)");
  reads(japanese, "2019-07-29", "令和元年7月29日月曜日|令和元年7月29日(月)");
  reads(japanese, "2019-04-30", "平成31年4月30日(火・祝)|Heisei 31 nen 4 gatsu 30 nichi");
  reads(japanese, "1912-07-30", "T1.7.30|大正元年7月30日|M45.7.30");
});

Deno.test("a Japanese date past its era's end is read, but none before its start", () => {
  reads(japanese, "2019-07-27", "平成31年7月27日|H31.7.27");
  reads(japanese, "2025-01-01", "昭和100年1月1日");
  assertThrows(() => japanese.parse("令和元年4月30日"), RangeError, "Reiwa began on 2019-05-01");
  assertThrows(() => japanese.parse("H2019.7.27"), RangeError, "got 2019");
});

Deno.test("a year given in two ways is read if both agree", () => {
  reads(
    japanese,
    "2019-07-27",
    "令和元年(2019年)7月27日|2019年（令和元年）7月27日(土)|2019(令和元)年7月27日|令和元(2019)年7月27日",
  );
  reads(taiwan, "2012-05-25", "民國101年(2012)5月25日");
  reads(korean, "1948-08-15", "단기 4281년(1948년) 8월 15일");
  refuses(japanese, "two years give 2020-07-27 and 2019-07-27", "令和2年(2019年)7月27日");
});

Deno.test("a Japanese year needs its era, from the text or the option", () => {
  refuses(japanese, "era option", "30年10月23日|30.10.23|301023");
  assertEquals(japanese.parse("30.10.23", { era: Japanese.HEISEI }), at("2018-10-23"));
  assertEquals(japanese.parse("S30.10.23", { era: Japanese.HEISEI }), at("1955-10-23"));
});

Deno.test("Taiwanese dates are read as on forms, invoices and contracts", () => {
  reads(
    taiwan,
    "2012-05-25",
    "101/05/25|民國101年5月25日|101.5.25|101-05-25|1010525|0101/05/25|中華民國 101 年 05 月 25 日|民国101年5月25号",
    "中華民國一〇一年五月二十五日|民國一百零一年五月廿五日|民國壹佰零壹年伍月貳拾伍日|１０１／０５／２５",
    "ROC 101/5/25|R.O.C. 101.05.25|May 25, 101 Minguo|101/05/25(五)|101年5月25日 星期五|西元2012年5月25日|2012/05/25",
  );
  reads(taiwan, "1923-05-06", "12/05/06|120506|民國12年5月6日");
  reads(taiwan, "1912-01-01", "民國元年元月一日");
  refuses(taiwan, "before 1912", "民國前1年10月10日|民前1年10月10日");
});

Deno.test("Korean dates are read in Hangul, Hanja and digits", () => {
  reads(
    korean,
    "1948-08-15",
    "단기 4281년 8월 15일|단기4281년8월15일 일요일|4281. 8. 15.(일)|42810815|檀紀四二八一年八月十五日",
  );
  reads(korean, "1948-08-15", "Dangi 4281-08-15|서기 1948년 8월 15일", "단기 4281년 8월 15일".normalize("NFD"));
});

Deno.test("Thai dates are read with Thai digits, short months and short years", () => {
  reads(
    thai,
    "2018-10-23",
    "23 ตุลาคม 2561|วันอังคารที่ 23 ตุลาคม พ.ศ. 2561|๒๓ ต.ค. ๒๕๖๑|23ตค2561|23 ตุลา 61|23/10/2561|23/10/61|2561-10-23",
    "วันที่ ๒๓ เดือนตุลาคม พุทธศักราช ๒๕๖๑|23 October 2561|October 23, B.E. 2561|23 ตุลาคม ค.ศ. 2018",
  );
  reads(thai, "2024-01-05", "5 ม.ค. 2567|05/01/2567");
  reads(thai, "2024-03-05", "5 มี.ค. 2567");
  reads(thai, "1580-01-01", "1/1/2123");
  refuses(thai, "century", "1 ต.ค. 5|23 ต.ค. พ.ศ. 61|23 ต.ค. ค.ศ. 18");
});

Deno.test("Hebrew dates are read in letters and in Latin spellings", () => {
  reads(
    hebrew,
    "2018-02-28",
    "י״ג באדר תשע״ח|י\"ג אדר ה'תשע\"ח|י''ג אדר התשע''ח|יג אדר תשעח|י״ג לאדר ה׳ תשע״ח|13 באדר 5778|ב-13 באדר 5778",
    "יום רביעי, י״ג בַּאֲדָר תשע״ח|יום ד׳ י״ג לחודש אדר שנת תשע״ח לפ״ק|13 Adar 5778|ADAR 13, 5778 AM|13th of Adar, 5778|5778-6-13",
  );
  reads(hebrew, "2018-02-17", "ב׳ אדר תשע״ח|ב אדר תשעח|Adar 2, 5778");
  reads(hebrew, "2018-04-15", "ל׳ ניסן תשע״ח|30 Nissan 5778");
  reads(hebrew, "2017-09-25", "ה׳ תשרי תשע״ח|יום ב׳ ה׳ תשרי תשע״ח|5 Tishrei 5778");
  reads(
    hebrew,
    "2024-02-23",
    "י״ד אדר א׳ תשפ״ד|י״ד אדר ראשון תשפ״ד|14 Adar I 5784|14 Adar 1 5784|14 Adar Aleph 5784|14 AdarI 5784",
  );
  reads(hebrew, "2024-03-24", "י״ד באדר ב' תשפ״ד|14 adar ii 5784|Adar 2 14, 5784|14 Adar Sheni 5784|14 Ve'Adar 5784");
  reads(hebrew, "2020-02-10", "ט״ו בשבט תש״פ|ט״ו שבט תש״ף|15 Sh'vat 5780");
  reads(hebrew, "2018-10-23", "14 Cheshvan 5779|14 Marcheshvan 5779|14 Ḥeshvan 5779|י״ד מרחשון תשע״ט");
  reads(hebrew, "1983-09-08", "א׳ תשרי תשד״מ|א׳ תשרי תשמ״ד");
  assertEquals(hebrew.parse("א׳ בתמוז תמ״ו"), hebrew.parse("1 Tammuz 5446"));
  refuses(hebrew, "not one of", "בא׳ אדר תשע״ח|א׳ אדר בתש״ע|5 Mar 5778");
});

Deno.test("Adar is never guessed in a leap year, and has no number in a common one", () => {
  refuses(hebrew, "Adar I or Adar II", "14 Adar 5784|י״ד אדר תשפ״ד|Adar 2, 5784");
  for (const name of ["Adar I", "Adar II"]) assertThrows(() => hebrew.parse(`14 ${name} 5785`), RangeError, "one Adar");
});

Deno.test("Hijri dates are read in Arabic and as documents number them", () => {
  reads(
    umalqura,
    "2018-10-23",
    "14 صفر 1440 هـ|الثلاثاء، ١٤ صفر ١٤٤٠ هـ|1440/02/14هـ|١٤٤٠/٢/١٤|۱۴۴۰/۲/۱۴ ه‍.ق.|14/2/1440",
  );
  reads(
    umalqura,
    "2018-10-23",
    "14400214|14 Safar 1440 AH|Safar 14, 1440 A.H.|14 safar 1440H|2/14/1440 AH|Hicri 14 Safer 1440 Salı",
  );
  reads(umalqura, "2018-10-12", "3/2/1440|3/2/1440 هـ|3/2/1440 H");
  assertEquals(civil.parse("10 Muharram 61 AH"), at("0680-10-13"));
});

Deno.test("each Hijri month is known by its usual spellings", () => {
  [
    "Muharram|Moharram|Muharam|Muh.|Muḥarram|المحرم",
    "Safar|Safer|Ṣafar",
    "Rabi I|Rab. I|Rabiʻ I|Rabi 1|Rabi' al-Awwal|Rabi-ul-Awal|Rabiulawal|Rabiul Awwal|Rebiülevvel|ربيع الاول|ربيع أول",
    "Rabi II|Rab. II|Rabi 2|Rabīʿ ath-Thānī|Rabi al-Akhir|Rabi-us-Sani|Rabiulakhir|Rebiülahir|ربيع الثاني|ربيع الآخر",
    "Jumada I|Jum. I|Jumada al-Ula|Jumada al-Awwal|Jamadi-ul-Awwal|Jumadilawal|Cemaziyelevvel|جمادى الأولى|جمادي الاول",
    "Jumada II|Jum. II|Jumada al-Akhirah|Jumada ath-Thaniyah|Jamadi-us-Sani|Jamadilakhir|جمادى الآخرة|جمادى الثانية",
    "Rajab|Rejab|Recep|رجب",
    "Sha'ban|Shaʿbān|Shaaban|Syakban|Syaaban|Şaban|شعبان",
    "Ramadan|Ramadhan|Ramazan|Ramzan|Ramaḍān|رَمَضَان",
    "Shawwal|Shawal|Syawal|Şevval|شوّال",
    "Dhu al-Qi'dah|Dhul Qadah|Dhuʻl-Q.|Zul Qaada|Zulkaidah|Zulkaedah|Zilkade|Thul-Qi'dah|ذو القعدة|ذي القعده",
    "Dhu al-Hijjah|Dhul-Hijja|Dhuʻl-H.|Zil Hajj|Zulhijah|Dzulhijjah|Zilhicce|ذو الحجة|ذی الحجہ",
  ].forEach((names, index) => {
    for (const name of names.split("|")) {
      assertEquals(umalqura.getMonth(umalqura.parse(`5 ${name} 1440`)), index + 1, name);
    }
  });
});

Deno.test("a name that fits two months is refused", () => {
  refuses(umalqura, "more than one month", "5 Rabi 1440|5 Jumada 1440|5 Sha. 1440|5 ربيع 1440|5 Dhu 1440");
  refuses(umalqura, "not one of", "5 Jumadi 1440");
  refuses(gregorian, "more than one month", "5 jui 2018");
});

Deno.test("what Intl writes in full is read back", () => {
  const locales: [Calendar, string, string][] = [
    [gregorian, "gregory", "en en-GB fr de es pt it nl ar ja zh zh-TW ko"],
    [hebrew, "hebrew", "en"],
    [umalqura, "islamic-umalqura", "ar-SA en id ms tr"],
    [japanese, "japanese", "ja en"],
    [taiwan, "roc", "zh-TW en"],
    [thai, "buddhist", "th th-u-nu-thai en"],
  ];
  for (const [ours, calendar, list] of locales) {
    for (const locale of list.split(" ")) {
      const intl = new Intl.DateTimeFormat(locale, { calendar, dateStyle: "full", timeZone: "UTC" });
      for (let day = epochDay("2018-09-05"); day < epochDay("2020-05-01"); day += 20) {
        assertEquals(ours.parse(intl.format(day * DAY)).epochMillis, day * DAY, intl.format(day * DAY));
      }
    }
  }
});

Deno.test("an order that the text leaves open is asked for, with both readings", () => {
  const error = assertThrows(
    () => gregorian.parse("03/04/2024"),
    TimeParseError,
    '"dmy" for 2024-04-03 or "mdy" for 2024-03-04',
  );
  assertEquals((error as TimeParseError).code, "ambiguous-order");
  refuses(umalqura, "order", "3/4/1440 AH");
  refuses(japanese, "order", "10/12/30 Heisei");
  refuses(taiwan, "order", "05/06/101|12 May 25");
  reads(gregorian, "2024-04-04", "04/04/2024");
  assertEquals(gregorian.parse("03/04/2024", { order: "dmy" }), at("2024-04-03"));
  assertEquals(gregorian.parse("03/04/2024", { order: "mdy" }), at("2024-03-04"));
  assertEquals(gregorian.parse("2024/03/04", { order: "dmy" }), at("2024-03-04"));
  assertEquals(thai.parse("03/04/2567", { order: "mdy" }), at("2024-03-04"));
  reads(new Gregorian(GregorianType.USEnglish), "2024-03-04", "03/04/2024");
  reads(new Gregorian(GregorianType.MiddleEastFrench), "2024-04-03", "03/04/2024");
});

Deno.test("a date against the given or customary order is refused, so that a list is never half misread", () => {
  assertThrows(() => gregorian.parse("04/13/2024", { order: "dmy" }), RangeError, "got 13");
  assertThrows(() => thai.parse("10/23/2561"), RangeError, "order option");
});

Deno.test("a year of two digits needs its century", () => {
  refuses(gregorian, "century", "23-Oct-18|10/23/18|Oct 23 '18|18年10月23日");
  refuses(umalqura, "century", "14/2/40هـ");
  assertEquals(gregorian.parse("23-Oct-18", { century: 2000 }), at("2018-10-23"));
  assertEquals(gregorian.parse("18/10/23", { century: 1900, order: "ymd" }), at("1918-10-23"));
  assertEquals(umalqura.parse("14/2/40هـ", { century: 1400 }), at("2018-10-23"));
  assertEquals(thai.parse("24/6/75", { century: 2400 }), at("1932-06-24"));
  assertThrows(() => gregorian.parse("18/10/23", { century: 2000 }), TimeParseError, "order");
});

Deno.test("a Gregorian date given to another calendar is not taken for one of its own", () => {
  for (const calendar of [hebrew, tabular, korean, thai]) {
    refuses(calendar, "looks like a Gregorian year", "2018-10-23");
  }
  refuses(thai, "looks like a Gregorian year", "23 ตุลาคม 2018");
  assertEquals(thai.parse("2018-10-23", { era: 1 }), at("1475-10-23"));
  reads(thai, "1475-10-23", "23 ตุลาคม พ.ศ. 2018");
});

Deno.test("a weekday that contradicts the date is an error", () => {
  refuses(gregorian, "is a Tuesday, not a Monday", "Mon 23 Oct 2018|2018年10月23日(月)");
});

Deno.test("a date that does not exist is a RangeError, never rolled over", () => {
  for (
    const text of [
      "2023-02-29",
      "2024-13-01",
      "31/04/2024",
      "0000-01-01",
      "0 May 2024",
      "12345-01-01",
      "2024-01-01 24:00",
    ]
  ) {
    assertThrows(() => gregorian.parse(text), RangeError, "must be", text);
  }
  assertThrows(() => gregorian.parse("04/31/2024"), RangeError, "day must be 1 to 30, got 31");
  assertThrows(() => umalqura.parse("1 Muharram 1299"), RangeError, "1300 to 1600");
  assertThrows(() => japanese.parse("1868年1月1日"), RangeError, "1868-10-23");
});

Deno.test("text that is not one whole date is refused, with the cause", () => {
  refuses(gregorian, "a year, a month and a day", "| |2018|October 2018|2018-10-23-5|181023|May June 5 2018");
  refuses(gregorian, '"octember" is not', "23 Octember 2018");
  refuses(gregorian, "negative", "-0044-03-15|15 March -44|3/15/-44");
  refuses(gregorian, "no place", "2018-10-23!|2018+10+23|2018:10:23");
  refuses(gregorian, "not in the order", "10-2018-23");
  refuses(japanese, "two eras", "H R 1.7.27");
  refuses(japanese, "not one of", "令和元年十十月1日");
  refuses(gregorian, "at most 1000", "1".repeat(1_000_000));
});

Deno.test("a time of day with the date is kept, to the tick", () => {
  reads(
    gregorian,
    "2018-10-23T14:30Z",
    "2018-10-23 14:30|2018-10-23T14:30:00|Oct 23, 2018 at 2:30 P.M.|Tue Oct 23 14:30:00 2018",
  );
  reads(gregorian, "2018-10-23T14:30Z", "23. Oktober 2018 um 14:30 Uhr|23 octobre 2018 à 14:30");
  reads(gregorian, "2018-10-23T00:30Z", "10/23/2018 12:30am");
  reads(
    japanese,
    "2019-07-27T14:30Z",
    "令和元年7月27日(土) 午後2時30分|R1.7.27 １４：３０|令和元年七月二十七日十四時三十分",
  );
  reads(taiwan, "2012-05-25T14:30Z", "101/5/25 下午 02:30:00");
  reads(korean, "1948-08-15T11:00Z", "단기 4281년 8월 15일 오전 11시");
  reads(thai, "2018-10-23T14:30Z", "23 ต.ค. 61 เวลา 14.30 น.|23/10/2561 14:30 น.");
  reads(umalqura, "2018-10-23T14:30Z", "١٤/٢/١٤٤٠ هـ، ٢:٣٠ م");
  assertEquals(gregorian.parse("2018-10-23 00:00:00.123456789"), at("2018-10-23").add(new TimeSpan(1_234_567)));
  refuses(thai, "not one of", "23 ต.ค. เวลา 10 น.|23 Oct at 10");
  refuses(japanese, "noon or midnight", "R1.7.27 午前12時");
  refuses(gregorian, "cannot go with", "2018-10-23 14:30 am");
});

Deno.test("an offset in the text is never dropped or taken for a year", () => {
  refuses(gregorian, "parseTime", "2018-10-23T14:30Z|2018-10-23 14:30+09:00|23 Oct 14:30 -0500|23 Oct 2018 14:30 GMT");
});

Deno.test("a date starts at its zone's first instant, even where midnight was skipped", () => {
  assertEquals(japanese.parse("R1.7.27", "Asia/Tokyo"), at("2019-07-26T15:00Z"));
  assertEquals(gregorian.parse("2018-11-04", { zone: "America/Sao_Paulo" }), at("2018-11-04T03:00Z"));
});

Deno.test("bad options are refused whether or not the text needs them", () => {
  const parse = (options: unknown) => () => gregorian.parse("2018-10-23", options as never);
  assertThrows(parse({ order: "DMY" }), RangeError, "order must be");
  assertThrows(parse({ century: 20 }), RangeError, "century must be");
  assertThrows(parse({ era: 7 }), RangeError, "era must be");
  assertThrows(parse(null), TypeError, "zone");
  assertThrows(() => gregorian.parse(20181023 as never), TypeError, "must be a string");
});

Deno.test("mangled text gives a Time, a TimeParseError or a RangeError, and nothing else", () => {
  const random = new Random(11);
  const pieces = [
    ..."0123456789-/.: '\"()年月日元十百〇時分אבהלתש״׳هـمพ.ศ\ud800\0😀",
    "Adar",
    "II",
    "BC",
    "H",
    "pm",
    "mar",
    "9".repeat(400),
  ];
  let read = 0;
  for (const { calendar, firstDay, lastDay } of SUBJECTS) {
    for (let step = 0; step < 2000; step++) {
      const style = random.pick(["native", "english"] as const);
      const chars = [...calendar.format(Time.fromEpochMillis(random.int(firstDay, lastDay) * DAY), { style })];
      for (let edits = random.int(1, 4); edits > 0; edits--) {
        chars.splice(random.int(0, chars.length), random.int(0, 2), random.pick(["", random.pick(pieces)]));
      }
      try {
        calendar.toDate(calendar.parse(chars.join("")));
        read++;
      } catch (error) {
        assert(error instanceof TimeParseError || error instanceof RangeError, `${chars.join("")}: ${error}`);
        assert(error.message.startsWith("Cannot "), error.message);
      }
    }
  }
  assert(read > 500, `only ${read} were read`);
});

Deno.test("a doubt about the era, century or month has a code of its own", () => {
  const doubts = [
    () => new Japanese().parse("1年7月27日"),
    () => new Gregorian().parse("03/04/24", { order: "dmy" }),
    () => hebrew.parse("14 Adar 5784"),
  ];
  for (const doubt of doubts) assertEquals((assertThrows(doubt, TimeParseError) as TimeParseError).code, "ambiguous");
});

Deno.test("a zone or an hour in the wrong place is refused, not passed over", () => {
  const calendar = Gregorian.generic;
  const options = { timeZone: "Asia/Tokyo" };
  assertThrows(() => calendar.parse("2024-03-05", options), TypeError, "named zone");
  assertThrows(() => calendar.format(calendar.toTime(2024, 3, 5), options), TypeError, "named zone");
  assertThrows(() => calendar.toTime({ year: 2024, month: 3, day: 5, hour: 6 }), TypeError, "TimeOfDay");
});
