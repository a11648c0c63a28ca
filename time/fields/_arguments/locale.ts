// What a locale says about calendars, in either spelling: "ja-JP-u-ca-japanese" or "ja_JP@calendar=japanese".

import { describe, wrongType } from "../../../_common/describe.ts";
import { REGIONS_BY_RULE, WORLD_RULE } from "../_rules/region_weeks.ts";
import type { WeekData } from "../week_data.ts";

export interface LocaleFacts {
  /** The language, script and region, as a BCP 47 tag. */
  readonly tag: string;
  /** The calendar that the locale names, in ICU's spelling. */
  readonly calendar: string | undefined;
  readonly week: WeekData;
}

/** Locales remembered. One more, and the memory starts afresh. */
const MAX_LOCALES = 256;
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

const known = new Map<string, LocaleFacts>();
let systemLocale: LocaleFacts | undefined;

export function readLocale(locale: string | Intl.Locale | undefined): LocaleFacts {
  if (locale === undefined) return systemLocale ??= parseLocale(new Intl.DateTimeFormat().resolvedOptions().locale);
  if (typeof locale !== "string" && !(locale instanceof Intl.Locale)) {
    throw wrongType("read a locale", "it must be a string or an Intl.Locale", locale);
  }
  const text = locale.toString();
  let facts = known.get(text);
  if (facts === undefined) {
    if (known.size === MAX_LOCALES) known.clear();
    known.set(text, facts = parseLocale(text));
  }
  return facts;
}

/** The week of a region such as `"DE"`. One that CLDR does not single out has the world's default. */
export function regionWeek(region: string): WeekData {
  const rule = Object.keys(REGIONS_BY_RULE).find((key) => REGIONS_BY_RULE[key].split(" ").includes(region));
  const [firstDayOfWeek, minimalDaysInFirstWeek, weekendOnset, weekendCease] = Array.from(rule ?? WORLD_RULE, Number);
  return { firstDayOfWeek, minimalDaysInFirstWeek, weekendOnset, weekendCease };
}

function parseLocale(text: string): LocaleFacts {
  const refuse = (rule: string): RangeError => new RangeError(`Cannot read the locale ${describe(text)}: ${rule}`);
  const [name, keywordText = ""] = text.split("@");
  let locale: Intl.Locale;
  try {
    // A value of LANG carries an encoding, and may be "C" or "POSIX".
    locale = new Intl.Locale(name.replace(/\..*/s, "").replace(/^(C|POSIX)$/, "en-US").replaceAll("_", "-") || "und");
  } catch {
    throw refuse('write it like "de-DE", "ja-JP-u-ca-japanese" or "ja_JP@calendar=japanese"');
  }
  const keywords = new Map(
    keywordText.toLowerCase().split(";").map((pair) => {
      const [key, value] = pair.split("=").map((part) => part.trim());
      return [key, value];
    }),
  );
  const extension = /-u(-.*?)(?:-[a-z0-9]-|$)/.exec(locale.toString().split("-x-")[0])?.[1] ?? "";
  const keyword = (key: string): string | undefined =>
    keywords.get(key) ?? new RegExp(`-${key}-([a-z0-9]{3,})`).exec(extension)?.[1];

  const week = regionWeek(keyword("rg")?.slice(0, 2).toUpperCase() ?? locale.region ?? locale.maximize().region ?? "");
  const firstDay = keyword("fw");
  if (firstDay !== undefined && !WEEKDAYS.includes(firstDay)) throw refuse(`fw must be one of ${WEEKDAYS.join(", ")}`);
  const calendar = keywords.get("calendar") ?? keywords.get("ca") ?? locale.calendar;
  return {
    tag: locale.baseName,
    calendar: calendar === "gregory" ? "gregorian" : calendar,
    week: firstDay === undefined ? week : { ...week, firstDayOfWeek: WEEKDAYS.indexOf(firstDay) + 1 },
  };
}
