// Every calendar with its range and its counterpart in Temporal. The tests sample what tools/check_calendars.ts sweeps.

import { Time } from "../../../time/mod.ts";
import * as chrono from "../../../time/chrono/mod.ts";

export const DAY = 86_400_000;

export const gregorian = new chrono.Gregorian();
export const hebrew = new chrono.Hebrew();
export const tabular = new chrono.Hijri();
export const civil = new chrono.Hijri({ variant: "civil" });
export const umalqura = new chrono.Hijri({ variant: "umalqura" });
export const japanese = new chrono.Japanese();
export const korean = new chrono.Korean();
export const persian = new chrono.Persian();
export const taiwan = new chrono.Taiwan();
export const thai = new chrono.ThaiBuddhist();

export interface Subject {
  name: string;
  calendar: chrono.Calendar;
  /** The Temporal calendar with the same months and days. */
  temporal: string;
  firstDay: number;
  lastDay: number;
  /** Our era and year for one of Temporal's dates. */
  eraAndYear(date: Temporal.PlainDate): [number, number];
}

export function epochDay(iso: string): number {
  return Date.parse(`${iso}T00:00:00Z`) / DAY;
}

export function at(iso: string): Time {
  return Time.fromEpochMillis(Date.parse(iso));
}

function subject(
  name: string,
  calendar: chrono.Calendar,
  temporal: string,
  first: string,
  eraAndYear: Subject["eraAndYear"] = (date) => [1, date.year],
  last = "9999-12-31",
): Subject {
  return { name, calendar, temporal, firstDay: epochDay(first), lastDay: epochDay(last), eraAndYear };
}

const JAPANESE_ERAS = ["meiji", "taisho", "showa", "heisei", "reiwa"];

export const SUBJECTS: Subject[] = [
  subject("gregorian", gregorian, "gregory", "-009999-01-01", (date) => [date.year > 0 ? 1 : 2, date.eraYear!]),
  subject("hebrew", hebrew, "hebrew", "-003760-09-07"),
  subject("hijri", tabular, "islamic-tbla", "0622-07-18"),
  subject("civil", civil, "islamic-civil", "0622-07-19"),
  subject("umalqura", umalqura, "islamic-umalqura", "1882-11-12", undefined, "2174-11-25"),
  // Temporal counts Meiji only from 1873, its sixth year.
  subject(
    "japanese",
    japanese,
    "japanese",
    "1868-10-23",
    (date) => date.year < 1873 ? [1, date.year - 1867] : [JAPANESE_ERAS.indexOf(date.era!) + 1, date.eraYear!],
  ),
  subject("korean", korean, "gregory", "-002332-01-01", (date) => [1, date.year + 2333]),
  subject("persian", persian, "persian", "0622-03-21"),
  subject("taiwan", taiwan, "roc", "1912-01-01"),
  subject("thai", thai, "buddhist", "-000542-01-01"),
];

export function temporalDate(subject: Subject, day: number): Temporal.PlainDate {
  const date = new Date(day * DAY);
  return new Temporal.PlainDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), subject.temporal);
}

/** Says what is wrong with a day, or returns `null`. */
export function checkDay(subject: Subject, epochDay: number, text: boolean): string | null {
  const { calendar } = subject;
  const time = Time.fromEpochMillis(epochDay * DAY);
  const date = calendar.toDate(time);
  const { era, year, month, day } = date;
  const oracle = temporalDate(subject, epochDay);
  const ours: unknown[] = [era, year, month, day, date.dayOfWeek, date.dayOfYear];
  const theirs: unknown[] = [...subject.eraAndYear(oracle), oracle.month, oracle.day];
  theirs.push(oracle.dayOfWeek % 7, oracle.dayOfYear);
  if (day === 1) {
    ours.push(calendar.getDaysInMonth(year, month, era), calendar.getDaysInYear(year, era));
    ours.push(calendar.getMonthsInYear(year, era), calendar.isLeapYear(year, era));
    theirs.push(oracle.daysInMonth, oracle.daysInYear, oracle.monthsInYear, oracle.inLeapYear);
  }
  if (ours.some((value, index) => value !== theirs[index])) return `${time}: we give ${ours}, Temporal ${theirs}`;
  if (!calendar.toTime(date).equals(time)) return `${time}: toTime gives ${calendar.toTime(date)}`;
  if (!text) return null;
  const written = calendar.format(time);
  return calendar.parse(written).equals(time) ? null : `${time}: ${written} reads as ${calendar.parse(written)}`;
}
