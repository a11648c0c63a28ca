// Splits a zone's offset into its raw and daylight parts, which the runtime does not tell apart.
//
// Two signs are used. From 1970 on, most zones have an English name that says "Standard", "Daylight" or "Summer",
// and that decides whether daylight saving is in force. Where there is no name, it is in force when the zone has a
// lower offset both in the year before and in the year after. Its size is the step down to the nearest lower offset.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../_core/civil.ts";
import { CELL_MILLIS, cellStart, equivalentInstant, type OffsetCache } from "./offset_cache.ts";
import { zoneName } from "./runtime_data.ts";

const YEAR_MILLIS = 366 * MILLIS_PER_DAY;

/** From 1940 to 1945 many places kept daylight saving for years on end, so the search reaches further there. */
const WAR_START_MILLIS = -946_771_200_000;
const WAR_END_MILLIS = -757_382_400_000;

/** Double summer time. A longer step is a change of zone. */
export const MAX_DAYLIGHT_MILLIS = 2 * MILLIS_PER_HOUR;

/** Answers kept for each zone, one for each end of a cell of the offset cache. One more, and the lot is dropped. */
const MAX_ANSWERS = 256;

export class DaylightSplit {
  readonly #id: string;
  readonly #offsets: OffsetCache;
  readonly #answers = new Map<number, number>();

  constructor(id: string, offsets: OffsetCache) {
    this.#id = id;
    this.#offsets = offsets;
  }

  /** The daylight part of the offset at any finite instant, in milliseconds. It is never negative. */
  daylightAt(epochMillis: number): number {
    const millis = equivalentInstant(epochMillis);
    const offset = this.#offsets.offsetAt(millis);
    const start = cellStart(millis);
    const end = start + CELL_MILLIS;
    if (this.#offsets.offsetAt(start) !== offset) return this.#remember(end);
    const daylight = this.#remember(start);
    if (this.#offsets.offsetAt(end) !== offset || this.#remember(end) === daylight) return daylight;
    // The split changes within the cell while the offset stays, as when a place changes zones as summer time starts.
    return this.#infer(millis);
  }

  #remember(at: number): number {
    let daylight = this.#answers.get(at);
    if (daylight === undefined) {
      if (this.#answers.size === MAX_ANSWERS) this.#answers.clear();
      this.#answers.set(at, daylight = this.#infer(at));
    }
    return daylight;
  }

  #infer(at: number): number {
    const name = zoneName(this.#id, at, "en-US", "long");
    const isNamed = !/^(GMT[-+−].*|GMT|)$/.test(name);
    // Irish Standard Time is Ireland's summer time.
    if (isNamed && !/Daylight|Summer|Irish/.test(name)) return 0;
    const before = this.#stepDown(at, -CELL_MILLIS);
    const after = this.#stepDown(at, CELL_MILLIS);
    if (before > 0 && after > 0) {
      if (before === after) return before;
      return before === MILLIS_PER_HOUR || after === MILLIS_PER_HOUR ? MILLIS_PER_HOUR : Math.min(before, after);
    }
    return isNamed ? before || after || MILLIS_PER_HOUR : 0;
  }

  /** How far the offset at `at` stands above the next trough within a year in one direction, or 0. */
  #stepDown(at: number, step: number): number {
    const offset = this.#offsets.offsetAt(at);
    let lowest = offset;
    const reach = at >= WAR_START_MILLIS && at < WAR_END_MILLIS ? WAR_END_MILLIS - WAR_START_MILLIS : YEAR_MILLIS;
    for (let distance = step; Math.abs(distance) < reach; distance += step) {
      const other = this.#offsets.offsetAt(at + distance);
      if (offset - other > MAX_DAYLIGHT_MILLIS || (other > lowest && lowest < offset)) break;
      lowest = Math.min(lowest, other);
    }
    return offset - lowest;
  }
}
