// Hebrew dates, in Hebrew letters and in the usual Latin spellings.

import type { CalendarDate } from "../../calendar_date.ts";
import { ADAR_I, isLeapYear, leapYearMonth, monthInYear } from "../_days/hebrew.ts";
import { wholeYear } from "./format_date.ts";
import { nameAt, type Notation, type WordTest } from "./notation.ts";

// Numbers from 1 to 999 in Hebrew letters, whose values are added up.

/** Worth 1 to 9, 10 to 90, and 100 to 400. */
const LETTERS = "אבגדהוזחטיכלמנסעפצקרשת";
const FINAL_FORMS: Record<string, string> = { ך: "כ", ם: "מ", ן: "נ", ף: "פ", ץ: "צ" };

function valueAt(index: number): number {
  return (index % 9 + 1) * 10 ** Math.floor(index / 9);
}

function lettersFor(value: number): string {
  let letters = "";
  for (let index = LETTERS.length - 1; value > 0;) {
    // Ten and five, or ten and six, would spell a name of God, so they are written as nine and six, or seven.
    if (value === 15 || value === 16) index = 8;
    if (valueAt(index) > value) index--;
    else [letters, value] = [letters + LETTERS[index], value - valueAt(index)];
  }
  return letters;
}

/** The numeral with its mark: a geresh after one letter, or gershayim before the last of several. */
function writeNumeral(value: number): string {
  const letters = lettersFor(value);
  if (letters.length === 1) return `${letters}׳`;
  const last = letters.slice(-1);
  return `${letters.slice(0, -1)}״${Object.keys(FINAL_FORMS).find((form) => FINAL_FORMS[form] === last) ?? last}`;
}

/** The value of a folded word, or `undefined` if it is not how that value is written. */
function readNumeral(word: string): number | undefined {
  const letters = [...word.replace(/['"]/g, "")].map((letter) => FINAL_FORMS[letter] ?? letter);
  const value = letters.reduce((sum, letter) => sum + valueAt(LETTERS.indexOf(letter)), 0);
  if (value < 1 || value > 999) return undefined;
  const usual = lettersFor(value);
  if (letters.join("") === usual) return value;
  // A year that spells an ill word has its letters shuffled: 5744 is written תשד״ם.
  const shuffled = value > 100 && word.includes('"') && letters[0] === usual[0];
  return shuffled && letters.sort().join("") === [...usual].sort().join("") ? value : undefined;
}

/** The months of a leap year, and then the Adar of a common one. */
const ENGLISH = "Tishri,Heshvan,Kislev,Tevet,Shevat,Adar I,Adar II,Nisan,Iyar,Sivan,Tammuz,Av,Elul,Adar";
const HEBREW = "תשרי,חשוון,כסלו,טבת,שבט,אדר א׳,אדר ב׳,ניסן,אייר,סיוון,תמוז,אב,אלול,אדר";
const ADAR_II = ADAR_I + 1;
const PLAIN_ADAR = 14;

/** Years in letters leave out their thousands, which are taken to be these. */
const MILLENNIUM = 5000;

export const HEBREW_NOTATION: Notation = {
  months: [ENGLISH, HEBREW],
  monthPatterns: [
    "ti(sc?|c)hr(i|ei|ey|e|ay)",
    "(mar)?[ck]?he(sc?|c)h[vw][ao]n|(מר)?חשוו?ן",
    "kisle[vw]|chislev|כסליו",
    "te[vb]e(t|th|s)|teiveis",
    "(sc?h|ch)e?[vb]at",
    "adar(i|a|ale(f|ph)|rishon)|אדר(ראשון|I)",
    "adar(ii|b|be(t|th|it|is)|sheni)|[vw]eadar|ואדר|אדר(שני|II)",
    "niss?[ao]n",
    "iy?yy?ar|איר",
    "si[vw][ao]n|סיון",
    "tamm?uz",
    "(menac?hem)?a[vb]|מנחםאב",
    "ell?ul",
  ],
  weekdays: [
    "ראשון,שני,שלישי,רביעי,חמישי,שישי,שבת",
    "יום א,יום ב,יום ג,יום ד,יום ה,יום ו",
    ",,,,,,Shabbat",
    ",,,,,,Shabbos",
  ],
  // Day, of the month, year, and "without the thousands".
  fillers: "יום,ביום,לחודש,בחודש,לחדש,שנת,בשנת,לפ״ק",
  westernYears: "doubt",
  prepare,
  monthNumber(place, year, action, refuse) {
    if (place === PLAIN_ADAR) {
      return isLeapYear(year) ? refuse(`${year} has two Adars; write Adar I or Adar II`, "ambiguous") : ADAR_I;
    }
    if ((place === ADAR_I || place === ADAR_II) && !isLeapYear(year)) {
      throw new RangeError(`Cannot ${action}: ${year} is no leap year, so it has one Adar`);
    }
    return monthInYear(year, place);
  },
  native(date) {
    // Under 100, a year in letters would look like a day.
    const inLetters = date.year >= MILLENNIUM + 100 && date.year < MILLENNIUM + 1000;
    const year = inLetters ? writeNumeral(date.year - MILLENNIUM) : wholeYear(date.year);
    return `${writeNumeral(date.day)} ב${monthName(HEBREW, date)} ${year}`;
  },
  english: (date) => `${date.day} ${monthName(ENGLISH, date)} ${wholeYear(date.year)}`,
};

function monthName(names: string, { year, month }: CalendarDate): string {
  return nameAt(names, month === ADAR_I && !isLeapYear(year) ? PLAIN_ADAR : leapYearMonth(year, month));
}

/** Rewrites numerals in digits, and takes the prefixes ב and ל (in, of) off the names that they are joined to. */
function prepare(text: string, isWord: WordTest): string {
  let numbers = 0;
  return text.replaceAll("''", '"').replace(/^ב-?(?=\d)/, "").replace(/[א-ת][א-ת'"]*|\d+/g, (word, at, whole) => {
    const letters = word.replace(/['"]/g, "");
    const before = whole.slice(0, at);
    if (/^[אב]$/.test(letters) && /אדר[\s-]+$/.test(before) || /^[א-ו]$/.test(letters) && /יום\s+$/.test(before)) {
      return word;
    }
    const value = /^\d/.test(word) ? word : numberOf(word);
    // Gershayim mark a numeral even where its letters start a name: תמ״ו is 5446, not Tammuz.
    if (isWord(letters) && !(value !== undefined && word.includes('"'))) return word;
    if (/^[בל][א-ת]{2}/.test(word) && isWord(letters.slice(1))) return word.slice(1);
    // After the day, a lone ה before the year is its five thousands.
    if (letters === "ה" && numbers > 0 && /^\s+[קרשת]/.test(whole.slice(at + word.length))) return "";
    if (value === undefined) return word;
    numbers++;
    return typeof value === "string" ? value : ` ${value} `;
  });
}

function numberOf(word: string): number | undefined {
  const [, thousands, rest] = /^([א-ט](?='.)|ה(?=[קרשת]))?'?(.*)$/.exec(word)!;
  const value = readNumeral(rest);
  if (value === undefined) return undefined;
  if (thousands !== undefined) return readNumeral(thousands)! * 1000 + value;
  return value >= 100 ? MILLENNIUM + value : value;
}
