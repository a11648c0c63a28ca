// How a calendar's users write dates. A built-in calendar carries a notation on its rules. A user's own gets one from
// its month names and eras.

import { MONTH_NAMES } from "../../_parse/grammar/names.ts";
import type { CalendarDate } from "../../calendar_date.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";
import type { CalendarRules } from "../calendar_rules.ts";
import type { Refuse } from "./tokens.ts";

export type Order = "ymd" | "dmy" | "mdy";

/** Says whether folded text is a word that the calendar knows. */
export type WordTest = (word: string) => boolean;

export interface Notation {
  /** Comma-separated lists of month names, the English one first. Three or more of a name's first letters will do. */
  readonly months: readonly string[];
  /** For each month, the source of a pattern for its other spellings, as folded letters alone. */
  readonly monthPatterns?: readonly string[];
  /** Comma-separated lists of weekdays from Sunday, beside the English ones. */
  readonly weekdays?: readonly string[];
  /** Comma-separated words that carry no meaning. */
  readonly fillers?: string;
  /** Names for AD, in a calendar that shares the Gregorian months and so can read a Gregorian year. */
  readonly westernEra?: string;
  /** What a year with no era means if it looks Gregorian: that it is, or that nobody can tell. Else it is as written. */
  readonly westernYears?: "read" | "doubt";
  /** The order in which this calendar's users all write a date of three numbers. */
  readonly order?: Order;
  /** The century that they all mean by a year of two digits. */
  readonly century?: number;
  /** Rewrites folded text so that its numbers are in digits. */
  prepare?(text: string, isWord: WordTest, refuse: Refuse): string;
  /** Prepared text that gives its year in two ways, as one date for each. Other text comes back alone. */
  versions?(text: string): string[];
  /** The number in a year of the month at a place in the lists. It throws if there is not just one. */
  monthNumber?(place: number, year: number, action: string, refuse: Refuse): number;
  native?(date: CalendarDate): string;
  english?(date: CalendarDate): string;
}

const NOTATION = Symbol("notation");

type NotatedRules = CalendarRules & { [NOTATION]?: Notation };

export function withNotation(notation: Notation, rules: CalendarRules): CalendarRules {
  const notated: NotatedRules = { ...rules, [NOTATION]: notation };
  return notated;
}

const NO_NOTATION: Notation = { months: [] };

export function notationOf(system: CalendarSystem): Notation {
  return (system.rules as NotatedRules)[NOTATION] ?? NO_NOTATION;
}

const splitLists = new Map<string, readonly string[]>();

/** The name at `place`, from 1, in one of the lists written in this folder. */
export function nameAt(list: string, place: number): string {
  let names = splitLists.get(list);
  if (names === undefined) splitLists.set(list, names = list.split(","));
  return names[place - 1];
}

// Names that several calendars share.

export const ENGLISH_MONTHS: string = MONTH_NAMES.join();
export const ARABIC_WEEKDAYS = "الأحد,الاثنين,الثلاثاء,الأربعاء,الخميس,الجمعة,السبت";
export const PERSIAN_WEEKDAYS = "یکشنبه,دوشنبه,سه‌شنبه,چهارشنبه,پنجشنبه,جمعه,شنبه";
/** Day, of, month, and year in three forms. */
export const ARABIC_FILLERS = "يوم,من,شهر,سنة,عام,لعام";
