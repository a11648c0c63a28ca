// What the grammar returns: the parts of a timestamp as they are written, each with its place in the text.

import type { TimeParseErrorCode } from "../../time_parse_error.ts";

/** In a field that the text did not give. No year or offset is this large. */
export const ABSENT = 1e9;

/** Why a timestamp names no instant. */
export interface Problem {
  readonly code: TimeParseErrorCode;
  readonly reason: string;
}

/**
 * How a date is written. `Y` is a year of four digits or more, `y` one of two, `b` a month's name, and `n` a number
 * that may be the day or the month (or, where there is no `Y`, the year). `L` is the letter of a log's level.
 * A dash stands for the date's `separator`.
 */
export type DateShape =
  | "Y-m-d"
  | "Y-m"
  | "Y-b-d"
  | "Ymd"
  | "Y年m月d日"
  | "Y-Ww-d"
  | "YWwd"
  | "Y-Ww"
  | "Y-j"
  | "n-n-Y"
  | "n-n-n"
  | "nnn"
  | "n-n"
  | "d-b-Y"
  | "d-b-y"
  | "d-b-'y"
  | "d-b"
  | "b-d-Y"
  | "b-d-y"
  | "b-d-'y"
  | "b-d"
  | "Lmd"
  | "LYmd"
  | "md"
  | "count"
  | "tai64n"
  | "pattern";

/** What a date's `year`, `month` and `day` hold. */
export const Layout = {
  /** What their names say. */
  Plain: 0,
  /** `day` is the first number and `month` the second, but they may be the other way round. The year may be absent. */
  YearLast: 1,
  /** The same with a year of two digits, which may also be the first number. */
  ShortYear: 2,
  /** `month` is an ISO week and `day` its day, from 1 for Monday. */
  Week: 3,
  /** `day` counts from the start of the year. */
  Ordinal: 4,
} as const;

export interface DatePart {
  start: number;
  end: number;
  shape: DateShape;
  /** The byte between the fields, or 0 if there is none. Beside a month's name, any blanks count as a space. */
  separator: number;
  /** Blanks follow the separator: `13. 4. 2024`. */
  isSpaced: boolean;
  layout: number;
  year: number;
  month: number;
  day: number;
}

export function datePart(
  start: number,
  end: number,
  shape: DateShape,
  separator: number,
  year: number,
  month: number,
  day: number,
  layout: number = Layout.Plain,
): DatePart {
  return { start, end, shape, separator, isSpaced: false, layout, year, month, day };
}

/** How a time of day is written. A dash stands for any mark but a colon. */
export type ClockShape =
  | "H:M:S"
  | "H:M"
  | "H-M-S"
  | "H-M"
  | "HMS"
  | "HM"
  | "H"
  | "HhM"
  | "HhMmS"
  | "H時M分S秒"
  | "count";

export interface ClockPart {
  start: number;
  /** After any fraction and AM or PM. */
  end: number;
  shape: ClockShape;
  /** Of 24 hours. Like the minute and the second, it is not checked. */
  hour: number;
  minute: number;
  second: number;
  /** Within the second. */
  ticks: number;
  hasMeridiem: boolean;
  problem: Problem | null;
}

export function clockPart(
  start: number,
  end: number,
  shape: ClockShape,
  hour: number,
  minute: number,
  second: number,
): ClockPart {
  return { start, end, shape, hour, minute, second, ticks: 0, hasMeridiem: false, problem: null };
}

export interface ZonePart {
  /** At its bracket, if it has one. A count from 1970 has a zone of no length at its end. */
  start: number;
  end: number;
  /** Nothing stands between it and what it follows. */
  isAttached: boolean;
  /** ABSENT if there is only a name. */
  offsetMillis: number;
  /** An abbreviation or an IANA id, if the text has one and no offset. */
  name: string;
  /** The name is an id, even if it is spelt like an abbreviation: `[CET]` follows summer time. */
  isId: boolean;
  /** The id in a `[!…]` after the offset, whose zone must have that offset. */
  criticalId: string;
  /** The abbreviation may as well be the first word of the message. */
  mayBeWord: boolean;
  problem: Problem | null;
}

export function zonePart(
  start: number,
  end: number,
  offsetMillis: number,
  name = "",
  problem: Problem | null = null,
): ZonePart {
  return { start, end, isAttached: true, offsetMillis, name, isId: false, criticalId: "", mayBeWord: false, problem };
}

/** 50 to 99 are 1950 to 1999 and the rest are 2000 to 2049, as in RFC 2822. */
export function widenYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}
