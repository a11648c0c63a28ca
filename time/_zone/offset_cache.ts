// Remembers a zone's offsets, which the runtime gives only one instant at a time, and slowly.
//
// Time is cut into cells of about three days. No zone has left an offset and come back to it that fast, so a cell
// with the same offset at both ends has it throughout. In any other cell, bisection finds each transition once.

import { DAYS_PER_CYCLE, floorMod, MILLIS_PER_DAY, MILLIS_PER_SECOND } from "../_core/civil.ts";

/** The offset, in milliseconds, at an instant from 1800 to 2500. */
export type Probe = (epochMillis: number) => number;

/** 1800-01-01. Before it every zone keeps its local mean time. */
const FIRST_MILLIS = -5_364_662_400_000;
/** 2100-01-01. From then on every zone follows a yearly rule, and so repeats with the calendar. */
const REPEAT_MILLIS = 4_102_444_800_000;
const CYCLE_MILLIS = DAYS_PER_CYCLE * MILLIS_PER_DAY;

export const CELL_MILLIS = 2 ** 18 * MILLIS_PER_SECOND;
const PAGE_BITS = 8;
const PAGE_CELLS = 1 << PAGE_BITS;
const PAGE_COUNT = Math.ceil((REPEAT_MILLIS + CYCLE_MILLIS - FIRST_MILLIS) / CELL_MILLIS / PAGE_CELLS);

/** Marks in a cell, beyond any offset. */
const UNKNOWN = 1e9;
const MIXED = 1e9 + 1;

/** Pages of 1 KiB (about two years each) kept over all zones. One more, and every cache starts afresh. */
export const MAX_PAGES = 4096;

const filled = new Set<OffsetCache>();
let pagesHeld = 0;

/** An instant from 1800 to 2500 at which every zone has the offset that it has at `epochMillis`. */
export function equivalentInstant(epochMillis: number): number {
  if (epochMillis < FIRST_MILLIS) return FIRST_MILLIS;
  if (epochMillis < REPEAT_MILLIS + CYCLE_MILLIS) return epochMillis;
  return REPEAT_MILLIS + floorMod(epochMillis % CYCLE_MILLIS - REPEAT_MILLIS, CYCLE_MILLIS);
}

/** The start of the cell that holds an instant from 1800 to 2500. */
export function cellStart(epochMillis: number): number {
  return epochMillis - (epochMillis - FIRST_MILLIS) % CELL_MILLIS;
}

export class OffsetCache {
  readonly #probe: Probe;
  readonly #pages: (Int32Array | null)[] = new Array(PAGE_COUNT).fill(null);
  /** For each mixed cell: offset, transition, offset, and so on, in time order. */
  readonly #mixed = new Map<number, number[]>();

  constructor(probe: Probe) {
    this.#probe = probe;
  }

  /** The offset at any finite instant. */
  offsetAt(epochMillis: number): number {
    const millis = equivalentInstant(epochMillis);
    const cell = (millis - FIRST_MILLIS) / CELL_MILLIS | 0;
    const offset = this.#peek(cell);
    return offset < UNKNOWN ? offset : this.#search(cell, millis) | 0;
  }

  #peek(cell: number): number {
    const page = this.#pages[cell >> PAGE_BITS];
    return page ? page[cell & PAGE_CELLS - 1] : UNKNOWN;
  }

  /**
   * The offset in a cell that is mixed or not yet known. It is in one piece, too long for V8 to inline: inlined, it
   * would make `offsetAt` too long for its own callers, which must then allocate the number that they pass.
   */
  #search(cell: number, millis: number): number {
    let steps = this.#mixed.get(cell);
    if (steps === undefined) {
      const start = FIRST_MILLIS + cell * CELL_MILLIS;
      const end = start + CELL_MILLIS;
      // A cell shares its ends with its neighbours.
      const before = this.#peek(cell - 1);
      const after = this.#peek(cell + 1);
      let offset = before < UNKNOWN ? before : this.#probe(start);
      const last = after < UNKNOWN ? after : this.#probe(end);
      steps = [offset];
      for (let from = start; offset !== last;) {
        from = findChange(this.#probe, from, end, MILLIS_PER_SECOND);
        offset = this.#probe(from);
        steps.push(from, offset);
      }
      let page = this.#pages[cell >> PAGE_BITS];
      if (page === null) {
        if (pagesHeld === MAX_PAGES) OffsetCache.#emptyAll();
        filled.add(this);
        pagesHeld++;
        page = this.#pages[cell >> PAGE_BITS] = new Int32Array(PAGE_CELLS).fill(UNKNOWN);
      }
      page[cell & PAGE_CELLS - 1] = steps.length === 1 ? offset : MIXED;
      if (steps.length > 1) this.#mixed.set(cell, steps);
    }
    let index = 0;
    while (index + 1 < steps.length && millis >= steps[index + 1]) index += 2;
    return steps[index];
  }

  static #emptyAll(): void {
    for (const cache of filled) {
      cache.#pages.fill(null);
      cache.#mixed.clear();
    }
    filled.clear();
    pagesHeld = 0;
  }
}

/** The first instant after `from`, on a grid of `step`, at which the offset differs. It must differ at `to`. */
export function findChange(offsetAt: Probe, from: number, to: number, step: number): number {
  const offset = offsetAt(from);
  while (to - from > step) {
    const middle = from + Math.ceil((to - from) / step / 2) * step;
    // Past 2^53 there may be no number between the two.
    if (middle <= from || middle >= to) break;
    if (offsetAt(middle) === offset) from = middle;
    else to = middle;
  }
  return to;
}
