// What the readers have found out about the timestamp at hand. There is one record, reused for every attempt.

import type { TimeParseErrorCode } from "../../time_parse_error.ts";

/** In a field that the text did not give. No year or offset is this large. */
export const ABSENT = 1e9;

/** What `year`, `month` and `day` hold. */
export const Layout = {
  /** What their names say. */
  Plain: 0,
  /** `day` is the first number and `month` the second, but they may be the other way round. */
  YearLast: 1,
  /** The same with a year of two digits, which may also be the first number. */
  ShortYear: 2,
  /** `month` is an ISO week and `day` its day, from 1 for Monday. */
  Week: 3,
  /** `day` counts from the start of the year. */
  Ordinal: 4,
} as const;

/** What a date needs before it is taken for one in the middle of other text. */
export const Needs = {
  Nothing: 0,
  /** It might be a version: it needs a time of day, or to open the line. */
  ClockOrLead: 1,
  Clock: 2,
  /** It might be a count followed by a date with no year: it needs a time of day and a zone. */
  ClockAndZone: 3,
  /** It is read only when it is the whole text. */
  WholeText: 4,
} as const;

class Stamp {
  /** The text is to hold a timestamp and nothing else, so there is no need to be wary. */
  isWholeText = false;

  layout: number = Layout.Plain;
  needs: number = Needs.Nothing;
  isYearFirst = false;
  /** The date is written as RFC 2822 has it, which fixes the meaning of American zone abbreviations. */
  isMailDate = false;
  /** As in `12 Mar 05 06:07:08`: the day may be a count, and the short year the day of a date with no year. */
  mayFollowCount = false;
  year = ABSENT;
  month = 0;
  day = 0;
  /** From 0 for Sunday. */
  weekday = ABSENT;

  hasClock = false;
  /** The time has no seconds, or has AM or PM: a person wrote it, or it was written for one. */
  isCasual = false;
  hour = 0;
  minute = 0;
  second = 0;
  /** Within the second. */
  ticks = 0;

  offsetMillis = ABSENT;
  /** An abbreviation or an IANA id, if the text has one and no offset. */
  zoneName = "";
  /** The abbreviation may as well be the first word of the message. */
  mayBeWord = false;

  /** The first thing found wrong. It counts only once the text is known to be a timestamp. */
  problem: { code: TimeParseErrorCode; reason: string } | null = null;

  reset(): void {
    this.layout = Layout.Plain;
    this.needs = Needs.Nothing;
    this.isYearFirst =
      this.isMailDate =
      this.mayFollowCount =
      this.mayBeWord =
      this.hasClock =
      this.isCasual =
        false;
    this.year = this.weekday = this.offsetMillis = ABSENT;
    this.hour =
      this.minute =
      this.second =
      this.ticks =
        0;
    this.zoneName = "";
    this.problem = null;
  }

  setDate(year: number, month: number, day: number): void {
    this.year = year;
    this.month = month;
    this.day = day;
  }

  setClock(hour: number, minute: number, second: number): void {
    this.hasClock = true;
    this.hour = hour;
    this.minute = minute;
    this.second = second;
  }

  get hasZone(): boolean {
    return this.offsetMillis !== ABSENT || this.zoneName !== "";
  }

  /** So far it is a stamp as syslog writes them, after which comes the name of a host. */
  get isSyslog(): boolean {
    return this.year === ABSENT && this.weekday === ABSENT && !this.isWholeText;
  }

  refuse(code: TimeParseErrorCode, reason: string): void {
    this.problem ??= { code, reason };
  }
}

export const stamp: Stamp = new Stamp();

/** 50 to 99 are 1950 to 1999 and the rest are 2000 to 2049, as in RFC 2822. */
export function widenYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}

/** A year that logs are likely to hold. Other four-digit numbers in doubtful places are taken for counts and ids. */
export function isLikelyYear(year: number): boolean {
  return year >= 1900 && year < 2100;
}
