/** The tokens found in a buffer. Token `i` is `bounds[2i]` to `bounds[2i + 1]`, and the open one starts after them. */
export class TokenTable {
  // 16 entries is the most that V8 keeps on its heap, which makes a new table cheap.
  bounds: Int32Array = new Int32Array(16);
  count = 0;

  /** Where the token that has not ended yet starts. */
  get openStart(): number {
    return this.bounds[2 * this.count];
  }

  /** Ends the open token at `end`, and opens the next at `nextStart`. */
  add(end: number, nextStart: number): void {
    const at = 2 * this.count;
    if (at + 3 > this.bounds.length) this.#grow(at + 3);
    this.bounds[at + 1] = end;
    this.bounds[at + 2] = nextStart;
    this.count++;
  }

  /** As `add`, for each pair in turn. */
  addAll(pairs: Int32Array): void {
    const at = 2 * this.count + 1;
    if (at + pairs.length > this.bounds.length) this.#grow(at + pairs.length);
    this.bounds.set(pairs, at);
    this.count += pairs.length >> 1;
  }

  clear(): void {
    this.count = this.bounds[0] = 0;
  }

  #grow(needed: number): void {
    const bounds = new Int32Array(Math.max(2 * needed, 128));
    bounds.set(this.bounds);
    this.bounds = bounds;
  }
}

/**
 * Finds where tokens end: the one part in which the four readers differ. One scanner serves one source.
 *
 * @internal
 */
export interface Scanner {
  /** Whether every terminator is ASCII and ends in a byte that its token cannot hold. */
  readonly plain: boolean;
  /** How many bytes at the end of the open token may yet turn out to be its terminator. */
  readonly undecided: number;
  /** Adds the tokens that end in the new bytes, `from` to `to`. The open token starts at 0, and `table` is empty. */
  scan(bytes: Uint8Array, from: number, to: number, table: TokenTable): void;
  /** Adds the tokens that only the end of input settles. `tokens` counts those before them. */
  finish?(bytes: Uint8Array, length: number, table: TokenTable, tokens: number): void;
}
