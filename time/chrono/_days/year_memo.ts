/** Years remembered at once. Two years share a slot only if they lie a multiple of this apart. */
const SLOTS = 512;
const NO_YEAR = -0x8000_0000;

/** Remembers the first days of recent years, in 4 KiB. A look-up has no branch that the processor can mispredict. */
export class YearMemo {
  readonly #compute: (year: number) => number;
  /** Pairs of a year and its first day. */
  #slots: Int32Array | undefined;

  constructor(compute: (year: number) => number) {
    this.#compute = compute;
  }

  startOf(year: number): number {
    const slots = this.#slots;
    const at = (year & SLOTS - 1) << 1;
    return slots !== undefined && slots[at] === year ? slots[at + 1] : this.#fill(year, at);
  }

  #fill(year: number, at: number): number {
    const slots = this.#slots ??= new Int32Array(2 * SLOTS).fill(NO_YEAR);
    slots[at + 1] = this.#compute(year);
    slots[at] = year;
    return slots[at + 1];
  }
}
