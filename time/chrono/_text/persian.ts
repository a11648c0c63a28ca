// Solar Hijri dates in the Persian of Iran and of Afghanistan, and in the usual Latin spellings.
// Patterns here meet folded text, in which ی is ي, ک is ك and آ is ا, and a half space is gone.

import { wholeYear } from "./format_date.ts";
import { nameAt, type Notation, PERSIAN_WEEKDAYS } from "./notation.ts";

const ENGLISH = "Farvardin,Ordibehesht,Khordad,Tir,Mordad,Shahrivar,Mehr,Aban,Azar,Dey,Bahman,Esfand";
const PERSIAN = "فروردین,اردیبهشت,خرداد,تیر,مرداد,شهریور,مهر,آبان,آذر,دی,بهمن,اسفند";
const DARI = "حمل,ثور,جوزا,سرطان,اسد,سنبله,میزان,عقرب,قوس,جدی,دلو,حوت";
const DIGITS = "۰۱۲۳۴۵۶۷۸۹";

/** First to twentieth. */
const ORDINALS = "يكم,دوم,سوم,چهارم,پنجم,ششم,هفتم,هشتم,نهم,دهم," +
  "يازدهم,دوازدهم,سيزدهم,چهاردهم,پانزدهم,شانزدهم,هفدهم,هجدهم,نوزدهم,بيستم";
const OTHER_ORDINALS: Record<string, number> = { "اول": 1, "هيجدهم": 18, "سيام": 30 };
const TENS: Record<string, number> = { "بيست": 20, "سي": 30 };

export const PERSIAN_NOTATION: Notation = {
  months: [ENGLISH, PERSIAN, DARI, "Hamal,Sawr,Jawza,Saratan,Asad,Sunbula,Mizan,Aqrab,Qaws,Jadi,Dalw,Hut"],
  monthPatterns: [
    "far[vw]ard(i|ee)n",
    "[ou]rd(i|ee)behesht",
    "(kh|x)[ou]rdaa?d",
    "t(i|ee)r",
    "a?m[ou]rdaa?d|امرداد",
    "shahr(i|ee)[vw]ar",
    "m[ei]hr",
    "aa?baa?n",
    "aa?zar",
    "d[ae][iy]",
    "bahman",
    "[ei]sfand",
  ],
  weekdays: [PERSIAN_WEEKDAYS, "Yekshanbeh,Doshanbeh,Seshanbeh,Chaharshanbeh,Panjshanbeh,Jomeh,Shanbeh"],
  // Day, month, year, and "dated" in three forms.
  fillers: "روز,ماه,سال,مورخ,مورخه,تاریخ,mah",
  westernYears: "doubt",
  order: "ymd",
  prepare: (text) => /[ا-ي]/.test(text) ? prepareClock(prepareDay(text)) : text,
  native: ({ year, month, day }) =>
    `${day} ${nameAt(PERSIAN, month)} ${wholeYear(year)}`.replace(/\d/g, (digit) => DIGITS[Number(digit)]),
  english: ({ year, month, day }) => `${day} ${nameAt(ENGLISH, month)} ${year} AP`,
};

/** Rewrites a day such as بیست و دوم or ۲۲ام as 22nd, and parts ماه (month) from the name that it is joined to. */
function prepareDay(text: string): string {
  return text
    .replace(/(?<=[ا-ي])ماه/g, " ماه")
    .replace(/(?<=\d|سي)\s*ام(?![ا-ي])/g, "ام")
    .replace(/(?<=\d)ام(?![ا-ي])/g, "th ")
    .replace(/(?:(بيست|سي)\s*و\s*)?([ا-يپچژگ]+)/g, (whole, tens: string | undefined, word: string) => {
      const value = OTHER_ORDINALS[word] ?? ORDINALS.split(",").indexOf(word) + 1;
      if (value === 0 || tens !== undefined && value > 9) return whole;
      return ` ${value + (tens === undefined ? 0 : TENS[tens])}th `;
    });
}

/** Rewrites the words for "at", "before noon" and "after noon" in English. */
function prepareClock(text: string): string {
  return text
    .replace(/ساعت(?=\s*\d)/, " at ")
    .replace(/(?<=:\d\d)\s*(?:ق[.\s]*ظ\.?|قبل\s*از\s*ظهر|صبح|بامداد)/, " am ")
    .replace(/(?<=:\d\d)\s*(?:ب[.\s]*ظ\.?|بعد\s*از\s*ظهر|عصر)/, " pm ");
}
