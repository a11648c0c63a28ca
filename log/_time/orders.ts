// The order of day, month and year in a log's dates, as far as its lines have shown it.

import { epochDayFromCivil } from "../../time/_core/civil.ts";
import { type Candidate, ordersOf } from "../../time/_parse/candidates.ts";
import { type Order, settleDate } from "../../time/_parse/settle_date.ts";
import type { Notes } from "../_read/notes.ts";

/** What is known of the dates that are written one way. */
interface Evidence {
  orders: readonly Order[];
  last: Candidate | undefined;
}

const WORDS: Record<Order, string> = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

export class Orders {
  readonly #given: Order | undefined;
  readonly #notes: Notes;
  readonly #byShape = new Map<string, Evidence>();

  constructor(given: Order | undefined, notes: Notes) {
    this.#given = given;
    this.#notes = notes;
  }

  /** The order to read a stamp in, or `null` while the orders that are left give it different dates. */
  orderOf(stamp: Candidate): Order | undefined | null {
    if (this.#given !== undefined || ordersOf(stamp) === null) return this.#given;
    const orders = this.observe(stamp);
    const days = new Set(orders.map((order) => dayOf(stamp, order)));
    return days.size === 1 ? orders[0] : null;
  }

  /** Takes a stamp whose order is open as evidence, and returns the orders that are left for its like. */
  observe(stamp: Candidate): readonly Order[] {
    const evidence = this.#evidenceFor(stamp);
    if (evidence.orders.length === 1) return evidence.orders;
    const possible = ordersOf(stamp)!;
    const left = evidence.orders.filter((order) => possible.includes(order));
    if (left.length === 0) return evidence.orders;
    // From `240305` to `240306` a day has passed, and not a year to the day.
    const { last } = evidence;
    const steady = left.filter((order) => last === undefined || !isYearStep(last, stamp, order));
    const isDayStep = last !== undefined &&
      steady.some((order) => Math.abs(dayOf(stamp, order) - dayOf(last, order)) < 8);
    evidence.orders = isDayStep ? steady : left;
    evidence.last = stamp;
    if (evidence.orders.length === 1 && left.length > 1) {
      this.#assume(evidence, steady[0], "the way in which they advance");
    }
    return evidence.orders;
  }

  /** Whether one order is left for the dates that are written as this one is. */
  isSettledFor(stamp: Candidate): boolean {
    return this.#evidenceFor(stamp).orders.length === 1;
  }

  /** Settles what a log's own dates of this kind leave open, if anything else does. Returns whether it did. */
  fallBack(stamp: Candidate): boolean {
    const evidence = this.#evidenceFor(stamp);
    const shown = [...this.#byShape.values()].find(({ orders }) => orders.length === 1)?.orders[0];
    if (shown !== undefined && evidence.orders.includes(shown)) this.#assume(evidence, shown, "the log's other dates");
    else if (hasUsualOrder(stamp)) this.#assume(evidence, "mdy", "custom");
    return evidence.orders.length === 1;
  }

  #evidenceFor({ date }: Candidate): Evidence {
    const key = `${date.shape} ${date.separator}`;
    let evidence = this.#byShape.get(key);
    if (evidence === undefined) this.#byShape.set(key, evidence = { orders: ["dmy", "mdy", "ymd"], last: undefined });
    return evidence;
  }

  #assume(evidence: Evidence, order: Order, ground: string): void {
    evidence.orders = [order];
    this.#notes.add("order", `Dates were read as ${WORDS[order]}, going by ${ground}; set order if that is wrong.`);
  }
}

/** Whether the parser reads it with no order given, as it does `03-05 06:07:08`. */
export function hasUsualOrder(stamp: Candidate): boolean {
  return !("code" in settleDate(stamp, undefined));
}

/** NaN if the date does not exist in that order. */
function dayOf(stamp: Candidate, order: Order): number {
  const date = settleDate(stamp, order);
  return "code" in date ? NaN : epochDayFromCivil(Math.min(date.year, 10_000), date.month, date.day);
}

function isYearStep(last: Candidate, next: Candidate, order: Order): boolean {
  const [a, b] = [settleDate(last, order), settleDate(next, order)];
  return !("code" in a || "code" in b) && a.year !== b.year && a.month === b.month && a.day === b.day;
}
