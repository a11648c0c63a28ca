// Turns settled stamps into instants, in the order of the log.

import { epochDayFromCivil, MILLIS_PER_DAY, MILLIS_PER_MINUTE } from "../../time/_core/civil.ts";
import { MAX_EPOCH_MILLIS, MIN_EPOCH_MILLIS } from "../../time/_core/instant.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import type { Settled } from "../../time/_parse/resolve.ts";
import type { Settings } from "../../time/_parse/settings.ts";
import { wallReadings, wallToInstant } from "../../time/_zone/wall_time.ts";
import { TimeZone } from "../../time/time_zone.ts";
import type { Notes } from "../_read/notes.ts";
import { Years } from "./years.ts";

/** Threads and slow requests write their lines this much out of order, which is no sign that the clocks went back. */
const JITTER_MILLIS = 2 * MILLIS_PER_MINUTE;
/** A step back this long between stamps with no year means that the log has passed the present's day of the year. */
const YEAR_STEP_MILLIS = 300 * MILLIS_PER_DAY;

export class Timeline {
  readonly years: Years;
  /** The log lists its newest entry first, as git does. */
  isDescending = false;
  /** The start of the day of the last stamp, if all of that day has one year and one offset. Otherwise NaN. */
  dayMillis = NaN;
  readonly #zone: TimeZone | undefined;
  readonly #notes: Notes;

  constructor({ zone, nowMillis }: Settings, notes: Notes) {
    this.years = new Years(nowMillis, notes);
    this.#zone = zone;
    this.#notes = notes;
  }

  /** The zone of stamps that name none. */
  get zone(): TimeZone {
    return this.#zone ?? TimeZone.local;
  }

  /** The epoch milliseconds of a stamp that follows one at `lastMillis`. NaN if it is out of range. */
  millisOf(settled: Settled, lastMillis: number): number {
    const zone = settled.zone ?? this.zone;
    if (settled.zone === null && this.#zone === undefined && !this.#notes.has("zone")) {
      const assumed = `Times with no offset were read in this system's zone, ${this.zone.id}`;
      this.#notes.add("zone", `${assumed}; set zone if the log was written in another.`);
    }
    const { month, day, millisInDay } = settled;
    const hasYear = settled.year !== ABSENT;
    const year = hasYear ? settled.year : this.years.yearOf(settled, zone);
    if (Number.isNaN(year)) return NaN;
    const midnight = epochDayFromCivil(year, month, day) * MILLIS_PER_DAY;
    const hasOneYear = hasYear ||
      [0, MILLIS_PER_DAY - 1].every((millisInDay) => this.years.yearOf({ ...settled, millisInDay }, zone) === year);
    const dayMillis = typeof zone === "number" ? midnight - zone : wallToInstant(zone, midnight);
    const hasOneOffset = typeof zone === "number" ||
      wallToInstant(zone, midnight + 2 * MILLIS_PER_DAY) - wallToInstant(zone, midnight - MILLIS_PER_DAY) ===
        3 * MILLIS_PER_DAY;
    const isInRange = dayMillis >= MIN_EPOCH_MILLIS && dayMillis + MILLIS_PER_DAY <= MAX_EPOCH_MILLIS;
    this.dayMillis = hasOneYear && hasOneOffset && isInRange ? dayMillis : NaN;

    const millis = hasOneOffset ? dayMillis + millisInDay : this.#nearChange(zone, midnight + millisInDay, lastMillis);
    if (!hasYear && (lastMillis - millis) * (this.isDescending ? -1 : 1) > YEAR_STEP_MILLIS) {
      const doubt = "The log may span more than a year, or end later than was assumed";
      this.#notes.add("years", `${doubt}: some times with no year may be a year out; set now to the time of its end.`);
    }
    return millis >= MIN_EPOCH_MILLIS && millis <= MAX_EPOCH_MILLIS ? millis : NaN;
  }

  #nearChange(zone: TimeZone, wallMillis: number, lastMillis: number): number {
    const { kind, earlier, later } = wallReadings(zone, wallMillis);
    if (kind === "unique") return later;
    if (kind === "gap") {
      this.#notes.add(
        "gap",
        `Some times fall in the hour that ${zone.id} skips; set zone if the log was written in another.`,
      );
      return later;
    }
    this.#notes.add("fold", `Times in the hour that ${zone.id} repeats were placed by the order of the log.`);
    if (this.isDescending) return later > lastMillis + JITTER_MILLIS ? earlier : later;
    if (!(earlier < lastMillis - JITTER_MILLIS)) return earlier;
    // A line that was written late may be nearer to the first showing still. Far from both, the order says nothing.
    return later < lastMillis - (later - earlier) ? earlier : later;
  }
}
