// The counting behind `tanda tally` and the Deploy example. It needs no Deno.

import type { Log, LogOptions } from "../../log/mod.ts";
import { type Time, TimeZone } from "../../time/mod.ts";
import { isFiltered, oneOf } from "../_input/log_options.ts";
import { CALENDAR_NAMES, type DateOf, loadCalendar } from "./calendars.ts";
import { Counter } from "./counter.ts";
import { LeftOut } from "./left_out.ts";
import { type Period, Periods, type Row, slotUnitOf, type Unit, UNITS } from "./periods.ts";

/** About two years of minutes, which bounds the memory that a tally can take. */
const MAX_SLOTS = 1_000_000;
/** `auto` takes the shortest unit that needs no more bars than this. */
const AUTO_BARS = 60;
/** In judging that, it disregards the gaps among this share of the entries at each end, which may be strays. */
const STRAY_SHARE = 0.01;

export interface TallyResult {
  by: Unit;
  /** The count of each period that has one, in time order. */
  counts(): Record<string, number>;
  rows(): Row[];
}

/** Counts the entries of logs by period, and names the periods only at the end. */
export class Tally {
  readonly leftOut: LeftOut;
  readonly #by: Unit | "auto";
  readonly #dateOf: DateOf;
  readonly #zone: TimeZone;
  readonly #counter: Counter;

  /**
   * @param options Those of the logs that it will read.
   * @throws {RangeError} If a setting is not valid.
   */
  static async create(
    { by = "day", calendar = "gregorian" }: { by?: string; calendar?: string },
    options: LogOptions,
    maxSlots: number = MAX_SLOTS,
  ): Promise<Tally> {
    const unit = oneOf("by", by, [...UNITS, "auto"]);
    return new Tally(unit, await loadCalendar(oneOf("calendar", calendar, CALENDAR_NAMES)), options, maxSlots);
  }

  private constructor(by: Unit | "auto", dateOf: DateOf, options: LogOptions, maxSlots: number) {
    this.#by = by;
    this.#dateOf = dateOf;
    this.#zone = TimeZone.get(options.zone ?? TimeZone.local);
    this.#counter = by === "auto"
      ? new Counter("minute", this.#zone, maxSlots, AUTO_BARS)
      : new Counter(slotUnitOf(by), this.#zone, maxSlots);
    this.leftOut = new LeftOut(isFiltered(options));
  }

  async read(log: Log, name: string): Promise<void> {
    const counter = this.#counter;
    let last: Time | undefined, laterParts = 0;
    await log.forEach(({ time }) => {
      if (time === last) laterParts++;
      else counter.add((last = time).epochMillis);
    }).catch((error) => Promise.reject(shorten(error, name)));
    this.leftOut.add(name, { ...log.summary, entries: log.summary.entries - laterParts });
  }

  /** @throws {RangeError} If no line had a time, or one lies outside the calendar's range. */
  result(): TallyResult {
    if (!this.leftOut.hasTimes) throw new RangeError(this.leftOut.whyNoTimes());
    const counter = this.#counter;
    const units = this.#by === "auto" ? UNITS.slice(UNITS.indexOf(counter.unit)) : [this.#by];
    for (let index = 0;; index++) {
      const by = units[index], periods = new Periods(by, this.#dateOf, this.#zone);
      if (counter.unit !== slotUnitOf(by)) counter.fold();
      const filled = periods.gather(counter.slots());
      if (index < units.length - 1 && !fitsChart(filled, periods)) continue;
      return {
        by,
        counts: () => Object.fromEntries(filled.map(({ key, count }) => [key, count])),
        rows: () => periods.rows(filled),
      };
    }
  }
}

/** Says that a log is packed without the words about decoding. */
function shorten(error: Error, name: string): Error {
  const format = error.name === "DecodeError" && / holds ([\w ]+) data, not text\./.exec(error.message)?.[1];
  return format ? new RangeError(`${name && `${name}: `}this is ${format} data: unpack it first`) : error;
}

function fitsChart(filled: readonly Period[], periods: Periods): boolean {
  if (filled.length > AUTO_BARS) return false;
  const total = filled.reduce((sum, { count }) => sum + count, 0), strays = total * STRAY_SHARE;
  let seen = 0;
  const body = filled.filter(({ count }) => (seen += count) > strays && seen - count < total - strays);
  return periods.rows(body).reduce((sum, row) => sum + ("empty" in row ? row.empty : 1), 0) <= AUTO_BARS;
}
