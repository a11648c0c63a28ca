import { findInRange } from "../../io/_scan/find.ts";
import type { Chunks } from "./body.ts";

/** Looks ahead in chunks, and reads them up to a mark, wherever they happen to end. */
export class Cursor {
  readonly #chunks: Chunks;
  /** A copy of what has arrived and not been read. */
  #held: Uint8Array = new Uint8Array();

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** The next bytes, each as one character, without using them up. There are fewer only at the end. */
  async peek(count: number): Promise<string> {
    while (this.#held.length < count && await this.#fill());
    return String.fromCharCode(...this.#held.subarray(0, count));
  }

  /** The bytes before an ASCII mark, which is used up with them, or `null` if it never comes. */
  async readUntil(text: string): Promise<Uint8Array[] | null> {
    const mark = new TextEncoder().encode(text), pieces: Uint8Array[] = [];
    do {
      const held = this.#held, at = findInRange(held, 0, held.length, mark);
      // The last bytes may be the start of a mark.
      const end = at >= 0 ? at : Math.max(held.length - mark.length + 1, 0);
      pieces.push(held.subarray(0, end));
      this.#held = held.subarray(at >= 0 ? at + mark.length : end);
      if (at >= 0) return pieces;
    } while (await this.#fill());
    return null;
  }

  async *rest(): Chunks {
    yield this.#held;
    yield* this.#chunks;
  }

  async #fill(): Promise<boolean> {
    const { value } = await this.#chunks.next();
    if (value === undefined) return false;
    const joined = new Uint8Array(this.#held.length + value.length);
    joined.set(this.#held);
    joined.set(value, this.#held.length);
    this.#held = joined;
    return true;
  }
}
