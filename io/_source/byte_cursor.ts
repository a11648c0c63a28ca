import { joinBytes, NO_BYTES } from "../_decode/utf8.ts";
import type { Source } from "./source.ts";

/** Reads a source by counts of bytes, where chunks may end anywhere. */
export class ByteCursor {
  /** The bytes that have been read and not yet used. They are valid until the next call. */
  bytes: Uint8Array = NO_BYTES;
  readonly #source: Source;
  #ended = false;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Reads on until there are `count` bytes, and says whether the source had that many. */
  async has(count: number): Promise<boolean> {
    while (this.bytes.length < count && !this.#ended) {
      // The next read may overwrite them.
      this.bytes = new Uint8Array(this.bytes);
      const chunk = await this.#source.read();
      if (chunk === null) this.#ended = true;
      else this.bytes = joinBytes(this.bytes, chunk);
    }
    return this.bytes.length >= count;
  }

  /** Uses up to `count` of the bytes. */
  take(count: number): Uint8Array {
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(count);
    return taken;
  }

  /** As `Source.read`. */
  read(): Promise<Uint8Array | null> {
    if (this.bytes.length > 0) return Promise.resolve(this.take(this.bytes.length));
    return this.#ended ? Promise.resolve(null) : this.#source.read();
  }
}
