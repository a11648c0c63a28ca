// Names days in a calendar. Only the other calendars load the code for them.

import { Time } from "../../time/mod.ts";

export const CALENDAR_NAMES = [
  "gregorian",
  "hebrew",
  "hijri",
  "umalqura",
  "japanese",
  "korean",
  "persian",
  "taiwan",
  "thai",
] as const;

export const DAY_MILLIS = 86_400_000;

/** Gives the date of a day, counted from 1970-01-01. */
export type DateOf = (epochDay: number) => { year: string; month: number; day: number; dayOfYear: number };

/** Japanese years take their era's initial, as in R6, and years before any other calendar's epoch a minus. */
export async function loadCalendar(name: typeof CALENDAR_NAMES[number]): Promise<DateOf> {
  if (name === "gregorian") return gregorianDate;
  const { Hebrew, Hijri, Japanese, Korean, Persian, Taiwan, ThaiBuddhist } = await import("../../time/chrono/mod.ts");
  const plain = { hebrew: Hebrew, hijri: Hijri, japanese: Japanese, korean: Korean, persian: Persian };
  const calendar = name === "umalqura"
    ? new Hijri({ variant: name })
    : new { ...plain, taiwan: Taiwan, thai: ThaiBuddhist }[name]();
  const presentEra = calendar.getEra(Time.epoch1970);
  return (epochDay) => {
    const { era, year, month, day, dayOfYear } = calendar.toDate(Time.fromEpochMillis(epochDay * DAY_MILLIS));
    const prefix = name === "japanese" ? "MTSHR"[era - Japanese.MEIJI] : era === presentEra ? "" : "-";
    return { year: prefix + year, month, day, dayOfYear };
  };
}

function gregorianDate(epochDay: number): ReturnType<DateOf> {
  const date = new Date(epochDay * DAY_MILLIS);
  const year = date.getUTCFullYear(), month = date.getUTCMonth() + 1, day = date.getUTCDate();
  const dayOfYear = epochDay - date.setUTCMonth(0, 1) / DAY_MILLIS + 1;
  return { year: (year > 0 ? "" : "-") + String(year > 0 ? year : 1 - year).padStart(4, "0"), month, day, dayOfYear };
}
