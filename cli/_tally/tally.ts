// The counting behind `tanda tally` and the Deploy example. It needs no Deno.

import type { Log, LogOptions } from "../../log/mod.ts";
import { type Time, TimeZone } from "../../time/mod.ts";
import { isFiltered, oneOf } from "../_input/log_options.ts";
import { AUTO_BARS, chooseUnit } from "./auto.ts";
import { CALENDAR_NAMES, type DateOf, loadCalendar } from "./calendars.ts";
import { Counter } from "./counter.ts";
import { LeftOut } from "./left_out.ts";
import { Periods, type Row, slotUnitOf, type Unit, UNITS } from "./periods.ts";

/** About two years of minutes, which bounds the memory that a tally can take. */
const MAX_SLOTS = 1_000_000;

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
    const { periods, filled } = chooseUnit(units, (unit) => {
      if (counter.unit !== slotUnitOf(unit)) counter.fold();
      const periods = new Periods(unit, this.#dateOf, this.#zone);
      return { periods, filled: periods.gather(counter.slots()) };
    });
    return {
      by: periods.unit,
      counts: () => Object.fromEntries(filled.map(({ key, count }) => [key, count])),
      rows: () => periods.rows(filled),
    };
  }
}

/** Says that a log is packed without the words about decoding. */
function shorten(error: Error, name: string): Error {
  const format = error.name === "DecodeError" && / holds ([\w ]+) data, not text\./.exec(error.message)?.[1];
  return format ? new RangeError(`${name && `${name}: `}this is ${format} data: unpack it first`) : error;
}
