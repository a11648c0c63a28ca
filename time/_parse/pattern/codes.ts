// The `strftime` codes, and the splitting of a pattern into them. Writing and reading both start here.

import { describe } from "../../../_common/describe.ts";
import {
  type Civil,
  dayOfWeek,
  dayOfYear,
  epochDayFromCivil,
  floorMod,
  isoWeekFromEpochDay,
} from "../../_core/civil.ts";

/** A code with its flags: `%-d`, `%^10B`. */
export interface Directive {
  readonly code: string;
  /** What its last flag says: `"0"`, `" "`, or `""` for none. `undefined` if no flag does. */
  readonly padding: string | undefined;
  readonly width: number | undefined;
  readonly isCapitals: boolean;
  /** For a code that stands for several, such as `%F`. */
  readonly pieces: readonly Piece[] | undefined;
}

export type Piece = string | Directive;

/** For each code that stands for a number: its usual width and padding, and its range. */
export const NUMBERS: Readonly<Record<string, readonly [width: number, padding: string, least: number, most: number]>> =
  {
    Y: [4, "0", -10_000, 10_000],
    y: [2, "0", 0, 99],
    C: [2, "0", -100, 100],
    G: [4, "0", -10_000, 10_000],
    g: [2, "0", 0, 99],
    q: [1, "0", 1, 4],
    m: [2, "0", 1, 12],
    V: [2, "0", 1, 53],
    U: [2, "0", 0, 53],
    W: [2, "0", 0, 53],
    d: [2, "0", 1, 31],
    e: [2, " ", 1, 31],
    j: [3, "0", 1, 366],
    u: [1, "0", 1, 7],
    w: [1, "0", 0, 6],
    H: [2, "0", 0, 24],
    k: [2, " ", 0, 24],
    I: [2, "0", 1, 12],
    l: [2, " ", 1, 12],
    M: [2, "0", 0, 59],
    S: [2, "0", 0, 60],
    s: [1, "0", -999_999_999_999, 999_999_999_999],
  };

/** The value of each of those codes that depends on the day alone. */
export const DATE_VALUES: Readonly<Record<string, (date: Civil) => number>> = {
  Y: ({ year }) => year,
  y: ({ year }) => floorMod(year, 100),
  C: ({ year }) => Math.floor(year / 100),
  G: (date) => isoWeekFromEpochDay(epochDayOf(date)).year,
  g: (date) => floorMod(isoWeekFromEpochDay(epochDayOf(date)).year, 100),
  q: ({ month }) => Math.ceil(month / 3),
  m: ({ month }) => month,
  V: (date) => isoWeekFromEpochDay(epochDayOf(date)).week,
  U: (date) => weeksBegun(date, 0),
  W: (date) => weeksBegun(date, 1),
  d: ({ day }) => day,
  e: ({ day }) => day,
  j: ({ year, month, day }) => dayOfYear(year, month, day),
  u: (date) => dayOfWeek(epochDayOf(date)) || 7,
  w: (date) => dayOfWeek(epochDayOf(date)),
};

export const FRACTION_DIGITS: Readonly<Record<string, number>> = { L: 3, f: 6, N: 9 };

export const ZONE_CODES: readonly string[] = ["z", ":z", "::z", "Z"];

const NAME_CODES = [..."BbAapP"];

const SEVERAL: Readonly<Record<string, string>> = {
  h: "%b",
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  r: "%I:%M:%S %p",
  c: "%a %b %e %H:%M:%S %Y",
};

const CHARACTERS: Readonly<Record<string, string>> = { n: "\n", t: "\t", "%": "%" };

const PADDINGS: Readonly<Record<string, string>> = { "-": "", _: " ", 0: "0" };

/**
 * A pattern as plain text and directives. `action` completes "Cannot …".
 *
 * @throws {RangeError} If it has an unknown code.
 */
export function splitPattern(pattern: string, action: string): Piece[] {
  return Array.from(pattern.matchAll(/%([-_0^]*)(\d{0,2})(:{0,2}.?)|[^%]+/gsu), ([text, flags, digits, code]) => {
    if (code === undefined) return text;
    const pieces = code in SEVERAL
      ? splitPattern(SEVERAL[code], action)
      : code in CHARACTERS
      ? [CHARACTERS[code]]
      : undefined;
    if (
      !(pieces || code in NUMBERS || code in FRACTION_DIGITS || NAME_CODES.includes(code) || ZONE_CODES.includes(code))
    ) {
      throw new RangeError(`Cannot ${action}: ${describe(text)} is not a known code; write %% for a percent sign`);
    }
    const padding = PADDINGS[flags.replaceAll("^", "").slice(-1)];
    return {
      code,
      padding,
      width: digits === "" ? undefined : Number(digits),
      isCapitals: flags.includes("^"),
      pieces,
    };
  });
}

function epochDayOf({ year, month, day }: Civil): number {
  return epochDayFromCivil(year, month, day);
}

/** How many weeks have begun in the year, on the given weekday, up to this day. */
function weeksBegun(date: Civil, firstDay: number): number {
  const daysIntoWeek = (dayOfWeek(epochDayOf(date)) - firstDay + 7) % 7;
  return Math.floor((dayOfYear(date.year, date.month, date.day) + 6 - daysIntoWeek) / 7);
}
