// Dates in Japanese, Chinese and Korean.

import { WEEKDAY_NAMES } from "../../_parse/grammar/names.ts";
import type { CalendarDate } from "../../calendar_date.ts";
import type { CalendarEra } from "../calendar_rules.ts";
import { wholeYear } from "./format_date.ts";
import { ENGLISH_MONTHS, nameAt, type Notation } from "./notation.ts";

/** From Sunday, in Japanese, Chinese and Korean, and then Chinese's other name for Sunday. */
const WEEKDAY_SIGNS = "日月火水木金土日一二三四五六일월화수목금토天";
const SIGN = `([${WEEKDAY_SIGNS}])`;
/** Alone, the signs for Sunday and Monday also mean day and month, so they need brackets or a word with them. */
const WEEKDAY =
  `${SIGN}(?:曜日?|요일)|(?:星期|[週周]|禮拜)${SIGN}|\\(\\s*${SIGN}(?:曜日?)?[.,\\s]*(?:祝日?)?\\)|(?<=[日일])\\s*([日月火水木金土일월화수목금토])$`;

/** By value: the everyday signs, and the formal ones of contracts and cheques. */
const DIGITS = ["〇○零", "一壱壹", "二弐貳贰", "三参參叁", "四肆", "五伍", "六陸陆", "七柒", "八捌", "九玖"];
const POWERS: Record<string, number> = { 十: 10, 拾: 10, 百: 100, 佰: 100, 千: 1000, 仟: 1000 };

let patterns: { weekday: RegExp; numeral: RegExp } | undefined;

/** Rewrites weekdays in English, and numerals such as 二十七 and the 元 of a first year in digits. */
export function prepareEastAsian(text: string): string {
  if (!/[\u25cb-\ud7a3]|gannen/.test(text)) return text;
  const { weekday, numeral } = patterns ??= {
    weekday: new RegExp(WEEKDAY, "g"),
    numeral: new RegExp(`[${DIGITS.join("")}${Object.keys(POWERS).join("")}]+`, "g"),
  };
  return text
    .replace(
      weekday,
      (_, a, b, c, d) => ` ${WEEKDAY_NAMES[WEEKDAY_SIGNS.indexOf(a ?? b ?? c ?? d) % 7].toLowerCase()} `,
    )
    .replace(/(?<![西公紀])元|gannen/g, " 1 ")
    .replaceAll("廿", "二十").replaceAll("卅", "三十")
    .replace(numeral, (signs) => ` ${numeralDigits(signs) ?? signs} `);
}

/** Reads both 一〇一 and 一百零一, and returns `undefined` for signs that make no number. */
function numeralDigits(signs: string): string | undefined {
  const digitOf = (sign: string): number => DIGITS.findIndex((forms) => forms.includes(sign));
  if ([...signs].every((sign) => digitOf(sign) >= 0)) return [...signs].map(digitOf).join("");
  let total = 0;
  let digit = 0;
  let lastPower = Infinity;
  for (const sign of signs) {
    const power = POWERS[sign];
    if (power === undefined ? digit !== 0 : power >= lastPower) return undefined;
    if (power === undefined) digit = digitOf(sign);
    else [total, digit, lastPower] = [total + (digit || 1) * power, 0, power];
  }
  return String(total + digit);
}

/** Official papers add the other year in brackets: 令和元年(2019年)7月27日, or 2019(令和元)年7月27日. */
function versions(text: string): string[] {
  const match = /^([^()]*\d)[\s年년]*\(([^()]*\d)[\s年년]*\)[\s年년]*(\d.*)$/s.exec(text);
  if (match === null) return [text];
  return [match[1], match[2]].map((year) => `${/^\s*[12]\d{3}$/.test(year) ? "ad " : ""}${year}年${match[3]}`);
}

const COMMON = {
  months: [ENGLISH_MONTHS],
  westernEra: "AD,CE,西暦,西曆,西元,公元,서기,西紀",
  order: "ymd",
  prepare: prepareEastAsian,
  versions,
} as const;

function english({ year, month, day }: CalendarDate, era: string): string {
  return `${day} ${nameAt(ENGLISH_MONTHS, month)} ${era} ${year}`;
}

/** Each era's names must start with its romanization and then its kanji. */
export function japaneseNotation(eras: readonly CalendarEra[]): Notation {
  return {
    ...COMMON,
    westernYears: "read",
    native: ({ era, year, month, day }) => `${eras[era - 1].names![1]}${year === 1 ? "元" : year}年${month}月${day}日`,
    english: (date) => english(date, eras[date.era - 1].names![0]),
  };
}

export const TAIWAN_NOTATION: Notation = {
  ...COMMON,
  westernYears: "read",
  prepare: (text, _, refuse) =>
    /民[國国]?前/.test(text) ? refuse("there are no years before 1912", "invalid") : prepareEastAsian(text),
  native: ({ year, month, day }) => `民國${year}年${month}月${day}日`,
  english: (date) => english(date, "Minguo"),
};

export const KOREAN_NOTATION: Notation = {
  ...COMMON,
  westernYears: "doubt",
  native: ({ year, month, day }) => `단기 ${wholeYear(year)}년 ${month}월 ${day}일`,
  english: (date) => english(date, "Dangi"),
};
