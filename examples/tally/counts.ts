// The counting behind `deno task tally` and the Deno Deploy example.
import type { Lines, Slice } from "../../io/mod.ts";
import {
  type Calendar,
  Gregorian,
  Hebrew,
  Hijri,
  Japanese,
  Korean,
  Taiwan,
  ThaiBuddhist,
} from "../../time/chrono/mod.ts";
import { findTime, type ParseTimeOptions, Time, TimeParseError, TimeZone } from "../../time/mod.ts";

export const CALENDARS: Record<string, () => Calendar> = {
  gregorian: () => new Gregorian(),
  hebrew: () => new Hebrew(),
  hijri: () => new Hijri(),
  umalqura: () => new Hijri({ variant: "umalqura" }),
  japanese: () => new Japanese(),
  korean: () => new Korean(),
  taiwan: () => new Taiwan(),
  thai: () => new ThaiBuddhist(),
};

const DAY_MILLIS = 86_400_000;
/** Packed data by its signature and where that stands. It may show names and text with dates, which would be counted. */
const PACKED: [format: string, signature: string | Uint8Array, offset: number][] = [
  ["gzip", Uint8Array.of(0x1f, 0x8b), 0],
  ["zip", "PK\x03\x04", 0],
  ["xz", Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a), 0],
  ["zstd", Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd), 0],
  ["bzip2", "1AY&SY", 4],
  ["tar", "\0ustar", 256],
];
/** About 270 years of days, which bounds the memory that one log can take. */
const MAX_DAYS = 100_000;

/** The choices of a tally, as a user typed them. */
export interface TallySettings {
  by?: string;
  zone?: string;
  calendar?: string;
  order?: string;
}

function oneOf<T extends string>(name: string, value: string, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${allowed.join(", ")}, got ${JSON.stringify(value)}`);
}

/** Counts lines by the day of their first timestamp, and names the days only at the end. */
export class Tally {
  lines = 0;
  untimed = 0;
  impossible = 0;
  #firstImpossible = "";
  readonly #by: "day" | "week" | "month" | "year";
  readonly #calendar: Calendar;
  readonly #zone: TimeZone;
  readonly #options: ParseTimeOptions;
  readonly #days = new Map<number, { count: number }>();
  #lastDay = NaN;
  #last = { count: 0 };

  /** @throws {RangeError} If a setting is not valid. */
  constructor({ by = "day", zone, calendar = "gregorian", order }: TallySettings) {
    this.#by = oneOf("by", by, ["day", "week", "month", "year"]);
    this.#calendar = CALENDARS[oneOf("calendar", calendar, Object.keys(CALENDARS))]();
    this.#zone = zone === undefined ? TimeZone.local : TimeZone.get(zone);
    this.#options = {
      zone: zone === undefined ? undefined : this.#zone,
      order: order === undefined ? undefined : oneOf("order", order, ["dmy", "mdy", "ymd"] as const),
    };
  }

  /** @throws {RangeError} If the data is packed, or a timestamp can be read in two ways, as a guess would miscount. */
  read(lines: Lines): Promise<void> {
    return lines.forEach((line) => {
      this.lines++;
      if (lines.lineNumber === 1) refusePacked(line);
      const time = this.#timeOf(line, lines);
      if (time === null) return;
      const day = Math.floor((time.epochMillis + this.#zone.getOffset(time)) / DAY_MILLIS);
      if (day !== this.#lastDay) this.#turnTo(day);
      this.#last.count++;
    });
  }

  #timeOf(line: Slice, lines: Lines): Time | null {
    try {
      const time = findTime(line, this.#options);
      if (time !== null) return time;
    } catch (error) {
      if (!(error instanceof TimeParseError)) throw error;
      const problem = `line ${lines.lineNumber}: ${error.message}`;
      if (error.code !== "invalid") throw new RangeError(problem);
      if (this.impossible++ === 0) this.#firstImpossible = problem;
      return null;
    }
    this.untimed++;
    return null;
  }

  #turnTo(day: number): void {
    this.#lastDay = day;
    this.#last = this.#days.get(day) ?? { count: 0 };
    this.#days.set(day, this.#last);
    if (this.#days.size > MAX_DAYS) throw new RangeError(`the log has more than ${MAX_DAYS} different days`);
  }

  /**
   * The count of each period, in time order.
   *
   * @throws {RangeError} If no line had a time, or one lies outside the calendar's range.
   */
  counts(): Map<string, number> {
    if (this.#days.size === 0) {
      throw new RangeError(this.#firstImpossible || `no time found in ${plural(this.lines, "line")}`);
    }
    const counts = new Map<string, number>();
    for (const [day, { count }] of [...this.#days].sort(([a], [b]) => a - b)) {
      const key = this.#key(day);
      counts.set(key, (counts.get(key) ?? 0) + count);
    }
    return counts;
  }

  /** What was left out of the counts. */
  notes(): string[] {
    return [
      this.untimed > 0 && `${plural(this.untimed, "line")} with no time`,
      this.impossible > 0 &&
      `${plural(this.impossible, "line")} with an impossible time, first ${this.#firstImpossible}`,
    ].filter((note) => note !== false);
  }

  #key(day: number): string {
    // As in ISO 8601, a week belongs to the year that holds its Thursday. Day 0, 1970-01-01, was one.
    if (this.#by === "week") day = Math.floor((day + 3) / 7) * 7;
    const date = this.#calendar.toDate(Time.fromEpochMillis(day * DAY_MILLIS));
    const two = (number: number): string => String(number).padStart(2, "0");
    const year = this.#year(date.era, date.year);
    if (this.#by === "week") return `${year}-W${two(Math.ceil(date.dayOfYear / 7))}`;
    if (this.#by === "year") return year;
    return `${year}-${two(date.month)}${this.#by === "day" ? `-${two(date.day)}` : ""}`;
  }

  /** Japanese years take their era's initial, as in R6, and years before any other calendar's epoch a minus. */
  #year(era: number, year: number): string {
    if (this.#calendar instanceof Japanese) return "MTSHR"[era - Japanese.MEIJI] + year;
    const sign = era === this.#calendar.getEra(Time.epoch1970) ? "" : "-";
    return sign + String(year).padStart(this.#calendar instanceof Gregorian ? 4 : 0, "0");
  }
}

function refusePacked(firstLine: Slice): void {
  for (const [format, signature, offset] of PACKED) {
    if (firstLine.slice(offset).startsWith(signature)) throw new RangeError(`this is ${format} data: unpack it first`);
  }
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
