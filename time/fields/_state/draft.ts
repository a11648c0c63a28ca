import { FIELD_COUNT } from "../_arguments/checks.ts";
import { Field } from "../field.ts";
import type { Moment } from "./moment.ts";

/** The rank of a field that has no value. */
export const CLEARED = 0;
/** The rank of a field that still has its value from the calendar's last time. Each `set` ranks above all before it. */
export const INHERITED = 1;

/** Fields that a caller has set or cleared, laid over the time that the calendar had before, if any. */
export class Draft {
  #base: Moment | null = null;
  #values: number[] = new Array(FIELD_COUNT).fill(0);
  #ranks: number[] = new Array(FIELD_COUNT).fill(CLEARED);
  #topRank = INHERITED;

  get base(): Moment | null {
    return this.#base;
  }

  /** Starts over from a moment that will not change or, without one, with every field cleared. */
  reset(base: Moment | null): this {
    this.#base = base;
    this.#topRank = INHERITED;
    for (let field = 0; field < FIELD_COUNT; field++) this.#ranks[field] = base === null ? CLEARED : INHERITED;
    return this;
  }

  set(field: Field, value: number): void {
    this.#values[field] = value;
    this.#ranks[field] = ++this.#topRank;
  }

  clear(field: Field): void {
    this.#ranks[field] = CLEARED;
    // Either of the two would go on supplying the month that the other has lost.
    if (field === Field.MONTH) this.#ranks[Field.ORDINAL_MONTH] = CLEARED;
    if (field === Field.ORDINAL_MONTH) this.#ranks[Field.MONTH] = CLEARED;
  }

  rank(field: Field): number {
    return this.#ranks[field];
  }

  /** The highest rank among some fields. */
  topRank(fields: readonly Field[]): number {
    let top = CLEARED;
    for (let i = 0; i < fields.length; i++) top = Math.max(top, this.#ranks[fields[i]]);
    return top;
  }

  /** Whether the caller set this field. */
  isGiven(field: Field): boolean {
    return this.#ranks[field] > INHERITED;
  }

  /** Whether the caller set this field after all of some others. */
  outranks(field: Field, others: readonly Field[]): boolean {
    return this.isGiven(field) && this.#ranks[field] > this.topRank(others);
  }

  get(field: Field, ifCleared = 0): number {
    const rank = this.#ranks[field];
    return rank === CLEARED ? ifCleared : rank === INHERITED ? this.#base!.get(field) : this.#values[field];
  }

  copy(): Draft {
    const copy = new Draft();
    copy.#base = this.#base;
    copy.#values = this.#values.slice();
    copy.#ranks = this.#ranks.slice();
    copy.#topRank = this.#topRank;
    return copy;
  }
}
