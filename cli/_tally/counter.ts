import type { TimeZone } from "../../time/mod.ts";
import { DAY_MILLIS } from "./calendars.ts";

export const SLOT_MILLIS = { minute: 60_000, hour: 3_600_000, day: DAY_MILLIS } as const;

/** A slot is a minute, an hour or a day on the zone's wall clock, numbered from 1970-01-01T00:00 there. */
export type SlotUnit = keyof typeof SLOT_MILLIS;

/** Counts instants by slot. Most cost two comparisons, as they fall in the slot of the one before. */
export class Counter {
  unit: SlotUnit;
  readonly #zone: TimeZone;
  readonly #maxSlots: number;
  readonly #foldAbove: number;
  #counts = new Map<number, number>();
  /** The slot at hand, the instants that surely fall in it, and how many have that `counts` lacks. */
  #slot = 0;
  #startMillis = Infinity;
  #endMillis = -Infinity;
  #pending = 0;

  /** @param foldAbove With more slots than this, minutes become hours, and hours days. */
  constructor(unit: SlotUnit, zone: TimeZone, maxSlots: number, foldAbove = Infinity) {
    this.unit = unit;
    this.#zone = zone;
    this.#maxSlots = maxSlots;
    this.#foldAbove = foldAbove;
  }

  /** @throws {RangeError} If that makes too many slots. */
  add(epochMillis: number): void {
    if (epochMillis < this.#startMillis || epochMillis >= this.#endMillis) this.#turnTo(epochMillis);
    this.#pending++;
  }

  /** Each slot that has a count, with that count, in time order. */
  slots(): [slot: number, count: number][] {
    this.#settle();
    return [...this.#counts].sort(([a], [b]) => a - b);
  }

  /** Goes over to the next longer unit. */
  fold(): void {
    this.#settle();
    const unit = this.unit === "minute" ? "hour" : "day";
    const ratio = SLOT_MILLIS[unit] / SLOT_MILLIS[this.unit];
    const counts = new Map<number, number>();
    for (const [slot, count] of this.#counts) {
      const longer = Math.floor(slot / ratio);
      counts.set(longer, (counts.get(longer) ?? 0) + count);
    }
    this.#counts = counts;
    this.unit = unit;
    this.#startMillis = Infinity;
  }

  #settle(): void {
    if (this.#pending > 0) this.#counts.set(this.#slot, (this.#counts.get(this.#slot) ?? 0) + this.#pending);
    this.#pending = 0;
  }

  #turnTo(epochMillis: number): void {
    this.#settle();
    while (this.#counts.size > this.#foldAbove && this.unit !== "day") this.fold();
    const zone = this.#zone, length = SLOT_MILLIS[this.unit];
    const offset = zone.getOffset(epochMillis);
    const slot = this.#slot = Math.floor((epochMillis + offset) / length);
    if (this.#counts.size >= this.#maxSlots && !this.#counts.has(slot)) {
      throw new RangeError(`the log has more than ${this.#maxSlots} different ${this.unit}s`);
    }
    // On a side where the offset changes, the slot's edge is not where this offset puts it.
    const start = slot * length - offset, end = start + length;
    this.#startMillis = zone.getOffset(start) === offset ? start : epochMillis;
    this.#endMillis = zone.getOffset(end - 1) === offset ? end : epochMillis + 1;
  }
}
