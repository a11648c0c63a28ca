const FIRST_ENTRIES = 256;
const MOST_SPARE_ENTRIES = 8192;

/** The array of a table that is no longer needed. Making a typed array is a large part of a small reader's cost. */
let spare: Int32Array | null = null;

/** The tokens found in a buffer. Token `i` is `bounds[2i]` to `bounds[2i + 1]`, and the open one starts after them. */
export class TokenTable {
  bounds: Int32Array = spare ?? new Int32Array(FIRST_ENTRIES);
  count = 0;

  constructor() {
    spare = null;
    this.clear();
  }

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

  /** Replaces the tokens with ones that need not follow each other, given as the start and the end of each. */
  setAll(pairs: Int32Array, openStart: number): void {
    if (pairs.length >= this.bounds.length) this.#grow(pairs.length + 1);
    this.bounds.set(pairs);
    this.bounds[pairs.length] = openStart;
    this.count = pairs.length >> 1;
  }

  clear(): void {
    this.count = this.bounds[0] = 0;
  }

  /** Offers the array to the next table. Nothing may read this one again. */
  retire(): void {
    if (this.bounds.length <= MOST_SPARE_ENTRIES) spare = this.bounds;
  }

  #grow(needed: number): void {
    const bounds = new Int32Array(2 * needed);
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
