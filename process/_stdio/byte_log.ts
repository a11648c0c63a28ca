const BLOCK_BYTES = 128 * 1024;

/** A stretch of a stream, addressed by offsets from the stream's start. It grows at the end and is cut at the start. */
export class ByteLog {
  /** Each holds `BLOCK_BYTES`, but the stream's very first grows to that, since most outputs are short. */
  readonly #blocks: Uint8Array<ArrayBuffer>[] = [];
  #spare: Uint8Array<ArrayBuffer> | undefined;
  #start = 0;
  #end = 0;

  /** The offset of the oldest byte that is kept. */
  get start(): number {
    return this.#start;
  }

  /** How many bytes the stream has had. */
  get end(): number {
    return this.#end;
  }

  push(bytes: Uint8Array): void {
    while (bytes.length > 0) {
      const at = this.#end % BLOCK_BYTES;
      const piece = bytes.subarray(0, BLOCK_BYTES - at);
      this.#blockToFill(at, piece.length).set(piece, at);
      this.#end += piece.length;
      bytes = bytes.subarray(piece.length);
    }
  }

  /** Some of the bytes from `offset`, which must be before the end. They stay valid until they are dropped. */
  view(offset: number): Uint8Array<ArrayBuffer> {
    const at = offset % BLOCK_BYTES;
    return this.#blocks[(offset - at - this.#start) / BLOCK_BYTES].subarray(at, at + this.#end - offset);
  }

  copy(from: number, to: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(to - from);
    for (let filled = 0; filled < bytes.length;) {
      const view = this.view(from + filled).subarray(0, bytes.length - filled);
      bytes.set(view, filled);
      filled += view.length;
    }
    return bytes;
  }

  /** Drops the blocks that lie wholly before `offset`. */
  dropBefore(offset: number): void {
    for (; this.#start + BLOCK_BYTES <= offset; this.#start += BLOCK_BYTES) this.#spare = this.#blocks.shift();
  }

  #blockToFill(at: number, count: number): Uint8Array {
    const blocks = this.#blocks;
    if (at === 0) {
      blocks.push(this.#spare ?? new Uint8Array(this.#end === 0 ? count : BLOCK_BYTES));
      this.#spare = undefined;
    } else if (blocks[blocks.length - 1].length < at + count) {
      const grown = new Uint8Array(Math.min(2 * (at + count), BLOCK_BYTES));
      grown.set(blocks[0]);
      blocks[0] = grown;
    }
    return blocks[blocks.length - 1];
  }
}
