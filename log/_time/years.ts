// The year of a stamp that has none.

import { civilFromEpochDay, epochDayFromCivil, MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../../time/_core/civil.ts";
import type { Candidate } from "../../time/_parse/candidates.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import { latestInstant, type Settled } from "../../time/_parse/resolve.ts";
import { dateExists, settleDate } from "../../time/_parse/settle_date.ts";
import type { TimeZone } from "../../time/time_zone.ts";
import { NEAR_MILLIS } from "../_learn/rough_time.ts";
import type { Notes } from "../_read/notes.ts";

/** Two programs that stamp one event do so within this, whatever their zones. */
const SAME_EVENT_MILLIS = 10 * 60_000;

/** A year that another stamp of the same line gives. */
export interface SecondStamp {
  readonly year: number;
  readonly epochDay: number;
  /** Its time of day is the same too, so the same day is no chance. */
  readonly isSameEvent: boolean;
}

/** The stamp among `others` that has the day of a yearless one, and a year. */
export function secondStampOf(settled: Settled, others: readonly Candidate[]): SecondStamp | undefined {
  for (const other of others) {
    if (other.year === ABSENT || !other.isAccepted) continue;
    for (const order of ["dmy", "mdy"] as const) {
      const date = settleDate(other, order);
      if ("code" in date || date.year === ABSENT || date.month !== settled.month || date.day !== settled.day) continue;
      const { clock } = other;
      const gap = clock === null
        ? NaN
        : Math.abs((clock.minute * 60 + clock.second) * 1000 - settled.millisInDay % MILLIS_PER_HOUR);
      const isSameEvent = Math.min(gap, MILLIS_PER_HOUR - gap) <= SAME_EVENT_MILLIS;
      return { year: date.year, epochDay: epochDayFromCivil(date.year, date.month, date.day), isSameEvent };
    }
  }
}

export class Years {
  /** When the file was last changed, if the log is one and has not been read to its end. */
  modifiedMillis: number | undefined;
  readonly #nowMillis: number | undefined;
  readonly #notes: Notes;
  /** A day near the lines at hand whose year the log itself has given, or NaN. */
  #knownDay = NaN;

  constructor(nowMillis: number | undefined, notes: Notes) {
    this.#nowMillis = nowMillis;
    this.#notes = notes;
  }

  /** Whether years depend on earlier lines, so that the log cannot be entered in the middle. */
  get followsLog(): boolean {
    return !Number.isNaN(this.#knownDay);
  }

  /** Believes a second stamp, for its own line and for those near it in time. */
  believe({ year, epochDay }: SecondStamp, settled: Settled, zone: TimeZone | number): void {
    if (!this.followsLog && year === this.#byPresent(settled, zone)) return;
    this.#knownDay = epochDay;
    this.#notes.add(
      "second stamp",
      "Times with no year took the year of another stamp on the same line, or on a line near it.",
    );
  }

  /** NaN if no year has such a day. */
  yearOf(settled: Settled, zone: TimeZone | number): number {
    const { month, day } = settled;
    const around = this.followsLog ? civilFromEpochDay(this.#knownDay).year : NaN;
    for (let year = around - 1; year <= around + 1; year++) {
      const epochDay = epochDayFromCivil(year, month, day);
      if (!dateExists(year, month, day) || Math.abs(epochDay - this.#knownDay) * MILLIS_PER_DAY > NEAR_MILLIS) continue;
      this.#knownDay = epochDay;
      return year;
    }
    if (!this.#notes.has("year")) this.#notes.add("year", this.#explain());
    return this.#byPresent(settled, zone);
  }

  /** The year that puts the stamp nearest before the present, allowing a day for clocks and zones that differ. */
  #byPresent({ month, day, weekday, millisInDay }: Settled, zone: TimeZone | number): number {
    const millis = latestInstant(month, day, weekday, millisInDay, zone, this.#presentMillis() + MILLIS_PER_DAY);
    if (Number.isNaN(millis)) return NaN;
    const utc = civilFromEpochDay(Math.floor(millis / MILLIS_PER_DAY));
    return utc.year + (month === 1 && utc.month === 12 ? 1 : month === 12 && utc.month === 1 ? -1 : 0);
  }

  #presentMillis(): number {
    return this.#nowMillis ?? this.modifiedMillis ?? Date.now();
  }

  #explain(): string {
    const day = new Date(this.#presentMillis()).toISOString().split("T")[0];
    const start = `Times with no year were placed in the year up to ${day}`;
    if (this.#nowMillis !== undefined) return `${start}.`;
    const ground = this.modifiedMillis === undefined ? "today's date" : "the file's modification time";
    return `${start}, ${ground}; set now if the log ends at another time.`;
  }
}
