// The names that a language gives to months, weekdays and the halves of the day, asked of Intl once and kept.

import { wrongType, wrongValue } from "../../_common/describe.ts";
import { MONTH_NAMES, WEEKDAY_NAMES } from "./grammar/names.ts";
import { WordList } from "./grammar/word_list.ts";

/** One set of names. Many languages bend a name that stands in a date: Russian has `март`, but `5 марта`. */
export interface NameForms {
  readonly alone: readonly string[];
  readonly inDate: readonly string[];
}

/** What is written. Months start with January, weekdays with Sunday, and the halves with AM. */
export interface Names {
  readonly longMonths: NameForms;
  readonly shortMonths: NameForms;
  readonly longWeekdays: NameForms;
  readonly shortWeekdays: NameForms;
  readonly halves: readonly string[];
}

/** What is read: every form of each name, and the English ones. */
export interface Locale {
  readonly names: Names;
  /** From 1. */
  readonly months: WordList;
  /** From 0 for Sunday. */
  readonly weekdays: WordList;
  /** 0 for AM and 1 for PM. */
  readonly halves: WordList;
  /** The words between the fields of a date and its time: `de`, `г.`, `kl.`. */
  readonly fillers: WordList;
  /** What follows the hour in its times: `:`, or the `.` of `6.07`, or the `h` of `6 h 07`. */
  readonly hourMark: string;
}

/** Locales kept. One more, and the lot is dropped. */
const MAX_LOCALES = 64;

const byTag = new Map<string, Locale>();
let english: Locale | undefined;

/** The names of the C locale, which need no `Intl`. */
export function englishLocale(): Locale {
  return english ??= toLocale(englishNames(), [], ":");
}

/** The locale with a BCP 47 tag. `action` completes "Cannot …". */
export function findLocale(tag: string, action: string): Locale {
  let locale = byTag.get(tag);
  if (locale !== undefined) return locale;
  if (typeof tag !== "string") throw wrongType(action, "locale must be a string", tag);
  if (!isSupported(tag)) {
    throw wrongValue(action, 'locale must be one that the runtime has, such as "fr" or "pt-BR"', tag);
  }
  locale = askIntl(tag);
  if (byTag.size === MAX_LOCALES) byTag.clear();
  byTag.set(tag, locale);
  return locale;
}

/** `Intl` itself would fall back on the system's language without a word. */
function isSupported(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

function englishNames(): Names {
  const forms = (names: readonly string[], length?: number): NameForms => {
    const cut = names.map((name) => name.slice(0, length));
    return { alone: cut, inDate: cut };
  };
  return {
    longMonths: forms(MONTH_NAMES),
    shortMonths: forms(MONTH_NAMES, 3),
    longWeekdays: forms(WEEKDAY_NAMES),
    shortWeekdays: forms(WEEKDAY_NAMES, 3),
    halves: ["AM", "PM"],
  };
}

function askIntl(tag: string): Locale {
  const partsOf = (options: Intl.DateTimeFormatOptions, dates: readonly number[]): Intl.DateTimeFormatPart[][] => {
    const format = new Intl.DateTimeFormat(tag, {
      calendar: "gregory",
      numberingSystem: "latn",
      timeZone: "UTC",
      ...options,
    });
    return dates.map((date) => format.formatToParts(date));
  };
  const valueOf = (parts: Intl.DateTimeFormatPart[], type: string): string =>
    parts.find((part) => part.type === type)?.value ?? "";
  const formsOf = (
    type: "month" | "weekday",
    style: "long" | "short",
    dates: number[],
    fallback: NameForms,
  ): NameForms => {
    const whole = partsOf({ [type]: style }, dates).map((parts) => parts.map((part) => part.value).join(""));
    const alone = areNames(whole) ? whole : fallback.alone;
    const inDate = partsOf({ year: "numeric", month: "long", day: "numeric", [type]: style }, dates)
      .map((parts) => valueOf(parts, type));
    return { alone, inDate: areNames(inDate) ? inDate : alone };
  };
  const months = MONTH_NAMES.map((_, index) => Date.UTC(2023, index, 15));
  // 2023 began on a Sunday.
  const days = WEEKDAY_NAMES.map((_, index) => Date.UTC(2023, 0, 1 + index));
  const hours = [6, 18].map((hour) => Date.UTC(2023, 0, 1, hour));
  const inEnglish = englishNames();
  const longMonths = formsOf("month", "long", months, inEnglish.longMonths);
  const longWeekdays = formsOf("weekday", "long", days, inEnglish.longWeekdays);
  const halves = partsOf({ hour: "numeric", minute: "numeric", hour12: true }, hours).map((parts) =>
    valueOf(parts, "dayPeriod")
  );
  const names = {
    longMonths,
    shortMonths: formsOf("month", "short", months, longMonths),
    longWeekdays,
    shortWeekdays: formsOf("weekday", "short", days, longWeekdays),
    halves: areNames(halves) && halves[0] !== "am" ? halves : inEnglish.halves,
  };
  const samples = (["full", "long", "medium"] as const).flatMap((dateStyle) =>
    partsOf({ dateStyle, timeStyle: "medium" }, hours)
  );
  const literals = samples.flat().filter((part) => part.type === "literal" || part.type === "era").map((part) =>
    part.value
  );
  const fillers = literals.join(" ").match(/[\p{L}\p{M}]+|[،।]/gu) ?? [];
  return toLocale(names, fillers, samples[0][samples[0].findIndex((part) => part.type === "hour") + 1].value.trim());
}

/** Some locales write a number for a month in a date, or one abbreviation for two names. */
function areNames(names: readonly string[]): boolean {
  return names.every((name) => /\p{L}/u.test(name)) && new Set(names.map(plainName)).size === names.length;
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/\.$/, "");
}

function toLocale(names: Names, fillers: readonly string[], hourMark: string): Locale {
  const { longMonths, shortMonths, longWeekdays, shortWeekdays, halves } = englishNames();
  const listOf = (first: number, long: NameForms, short: NameForms, inEnglish: NameForms[]): WordList => {
    const sets = [long.inDate, long.alone, short.inDate, short.alone, ...inEnglish.map((forms) => forms.alone)];
    // The C library abbreviates to three letters where Intl keeps more: `фев` for `февр.`.
    const starts = long.alone.map((name) => plainName(name).slice(0, 3));
    sets.push(
      starts.map((start) =>
        /^\p{L}{3}$/u.test(start) && starts.indexOf(start) === starts.lastIndexOf(start) ? start : ""
      ),
    );
    return new WordList(sets.flatMap((set) => set.map((name, index) => [name, first + index] as const)));
  };
  return {
    names,
    months: listOf(1, names.longMonths, names.shortMonths, [longMonths, shortMonths]),
    weekdays: listOf(0, names.longWeekdays, names.shortWeekdays, [longWeekdays, shortWeekdays]),
    halves: new WordList([names.halves, halves, ["a.m.", "p.m."]].flatMap(([am, pm]) => [[am, 0], [pm, 1]] as const)),
    fillers: new WordList(fillers.map((word) => [word, 0])),
    hourMark,
  };
}
