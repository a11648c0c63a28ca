/** A seeded source of test data: the same seed gives the same values on every run. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c9277b5) + 0x6a09e667 | 0 || 1;
  }

  #word(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.imul(this.#state, 0x2545f491) >>> 0;
  }

  /** From 0 up to, not including, 1, with 53 random bits. */
  float(): number {
    return ((this.#word() >>> 5) * 2 ** 26 + (this.#word() >>> 6)) / 2 ** 53;
  }

  /** A whole number from `low` to `high`, both included. */
  int(low: number, high: number): number {
    return low + Math.floor(this.float() * (high - low + 1));
  }

  /** A `bigint` from `low` to `high`, both included. */
  bigint(low: bigint, high: bigint): bigint {
    const bits = BigInt(this.#word()) << 64n | BigInt(this.#word()) << 32n | BigInt(this.#word());
    return low + bits % (high - low + 1n);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }
}
