import { GREGORIAN_DAYS } from "./_days/gregorian.ts";
import { ERA_KANJI, ERA_ROMANIZED, ERA_STARTS, MEIJI_INDEX } from "./_days/japanese_eras.ts";
import { japaneseNotation } from "./_text/east_asian.ts";
import { withNotation } from "./_text/notation.ts";
import { Calendar } from "./calendar.ts";
import type { CalendarEra, CalendarRules } from "./calendar_rules.ts";

/** Names in use beside an era's kanji, its romanization, and the first character of each. */
const OTHER_NAMES = [
  "めいじ メイジ",
  "たいしょう タイショウ Taishou Taisyo",
  "しょうわ ショウワ Shouwa Syowa",
  "へいせい ヘイセイ",
  "れいわ レイワ",
];

let rules: CalendarRules | undefined;

/**
 * The Japanese calendar: Gregorian months and days, with years counted in the eras from Meiji (1868-10-23) on. Year 1
 * of an era runs from its first day to December 31. Japan kept a lunisolar calendar until 1873; the dates here are
 * Gregorian before that too.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Gregorian, Japanese } from "@tanda/core/chrono";
 *
 * const { era, year } = new Japanese().toDate(Gregorian.generic.toTime(1989, 1, 8));
 * assertEquals([era, year], [Japanese.HEISEI, 1]);
 * ```
 */
export class Japanese extends Calendar {
  /** From 1868-10-23. */
  static readonly MEIJI = 1;
  /** From 1912-07-30. */
  static readonly TAISHO = 2;
  /** From 1926-12-25. */
  static readonly SHOWA = 3;
  /** From 1989-01-08. */
  static readonly HEISEI = 4;
  /** From 2019-05-01, and the current era. */
  static readonly REIWA = 5;

  /** Makes the calendar. */
  constructor() {
    super(rules ??= makeRules());
  }
}

function makeRules(): CalendarRules {
  const eras = modernEras();
  return withNotation(japaneseNotation(eras), { ...GREGORIAN_DAYS, id: 3, name: "Japanese", eras });
}

function modernEras(): CalendarEra[] {
  const kanji = ERA_KANJI.split(" ").slice(MEIJI_INDEX);
  const latin = ERA_ROMANIZED.replaceAll("ō", "o").split(" ").slice(MEIJI_INDEX);
  return ERA_STARTS.slice(MEIJI_INDEX).map((start, index) => ({
    era: index + 1,
    year: Math.floor(start / 10_000),
    month: Math.floor(start / 100) % 100,
    day: start % 100,
    names: [latin[index], kanji[index], latin[index][0], kanji[index][0], ...OTHER_NAMES[index]?.split(" ") ?? []],
  }));
}
