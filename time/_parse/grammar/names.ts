// Reads the names of months and weekdays: the English ones, and those of the text's locale.

import { countLetters, isWithinWord, keyOf, skipText, textLocale, wordKey } from "./cursor.ts";
import type { Name } from "./word_list.ts";

export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const NAMES = [...MONTH_NAMES, ...WEEKDAY_NAMES].map((name) => name.toLowerCase());
const OTHER_SPELLINGS = ["sept", "tues", "weds", "thur", "thurs"];

/** From the key of a name's first three letters to its place in NAMES, counted from 1. */
let places: Uint8Array | undefined;

function indexNames(): Uint8Array {
  const table = new Uint8Array(1 << 15);
  NAMES.forEach((name, index) => table[keyOf(name.slice(0, 3))] = index + 1);
  return table;
}

/** By key: 1 to 12 for a month's first three letters, 13 to 19 for a weekday's, and otherwise 0. */
export function namePlaces(): Uint8Array {
  return places ??= indexNames();
}

/** 1 to 12 if the `length` letters at `at` name a month, 13 to 19 for a weekday, and otherwise 0. */
function nameAt(at: number, length: number): number {
  if (length < 3) return 0;
  const place = namePlaces()[wordKey(at, 3)];
  if (place === 0 || length === 3 || skipText(at, NAMES[place - 1]) === at + length) return place;
  for (const spelling of OTHER_SPELLINGS) if (skipText(at, spelling) === at + length) return place;
  return 0;
}

/** The month, from 1, that the word at `at` names. Its end is before any final dot. */
export function readMonth(at: number): Name | null {
  const local = textLocale()?.months.read(at);
  if (local) return local;
  const letters = countLetters(at);
  const place = nameAt(at, letters);
  return place >= 1 && place <= 12 ? { value: place, end: at + letters } : null;
}

/** The same for a weekday, from 0 for Sunday. */
export function readWeekday(at: number): Name | null {
  const local = textLocale()?.weekdays.read(at);
  if (local) return local;
  const letters = countLetters(at);
  const place = nameAt(at, letters);
  return place > 12 ? { value: place - 13, end: at + letters } : null;
}

/** Whether a month's or a weekday's name starts at `at`, where there are `letters` ASCII letters. */
export function isName(at: number, letters: number): boolean {
  if (textLocale() === undefined) return nameAt(at, letters) !== 0;
  return !isWithinWord(at) && (readMonth(at) ?? readWeekday(at)) !== null;
}
