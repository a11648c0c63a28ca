const MAX_BLOCK_BYTES = 1024 * 1024;
export const TAIL_BYTES = 16 * 1024;

/** Copies of bytes, first in, first out. They are packed in blocks, so tiny writes cost no more than their size. */
export class ByteQueue {
  #blocks: Uint8Array<ArrayBuffer>[] = [];
  /** How much of the last block is filled. The others are full. */
  #filled = 0;
  #length = 0;

  /** A queue that takes `bytes` over, with no copy. */
  static holding(bytes: Uint8Array<ArrayBuffer>): ByteQueue {
    const queue = new ByteQueue();
    queue.#blocks = [bytes];
    queue.#filled = queue.#length = bytes.length;
    return queue;
  }

  get length(): number {
    return this.#length;
  }

  push(bytes: Uint8Array): this {
    const last = this.#blocks.at(-1);
    const fits = last ? Math.min(bytes.length, last.length - this.#filled) : 0;
    last?.set(bytes.subarray(0, fits), this.#filled);
    this.#filled += fits;
    if (fits < bytes.length) {
      this.#filled = bytes.length - fits;
      const block = new Uint8Array(Math.max(this.#filled, Math.min(this.#length, MAX_BLOCK_BYTES)));
      block.set(bytes.subarray(fits));
      this.#blocks.push(block);
    }
    this.#length += bytes.length;
    return this;
  }

  /** Removes and returns the oldest block. The queue must not be empty. */
  takeBlock(): Uint8Array<ArrayBuffer> {
    const block = this.#blocks.shift()!;
    const bytes = this.#blocks.length === 0 ? block.subarray(0, this.#filled) : block;
    if (this.#blocks.length === 0) this.#filled = 0;
    this.#length -= bytes.length;
    return bytes;
  }

  /** All of the bytes, in a buffer of exactly their size. */
  copy(): Uint8Array<ArrayBuffer> {
    const all = new Uint8Array(this.#length);
    let offset = 0;
    for (const block of this.#blocks) {
      all.set(block.subarray(0, all.length - offset), offset);
      offset += block.length;
    }
    return all;
  }

  takeAll(): Uint8Array<ArrayBuffer> {
    const all = this.#blocks[0]?.length === this.#length ? this.#blocks[0] : this.copy();
    this.clear();
    return all;
  }

  clear(): void {
    this.#blocks = [];
    this.#filled = this.#length = 0;
  }
}

/** The last bytes of a stream, kept for an error to show. */
export class Tail {
  #buffer: Uint8Array<ArrayBuffer> | undefined;
  #end = 0;
  #total = 0;

  /** How many bytes the stream has had. */
  get total(): number {
    return this.#total;
  }

  push(bytes: Uint8Array): void {
    this.#total += bytes.length;
    const kept = bytes.subarray(-TAIL_BYTES);
    if (kept.length === TAIL_BYTES) this.#end = 0;
    const buffer = this.#bufferFor(kept.length);
    if (this.#end + kept.length > buffer.length) {
      buffer.copyWithin(0, this.#end - TAIL_BYTES, this.#end);
      this.#end = TAIL_BYTES;
    }
    buffer.set(kept, this.#end);
    this.#end += kept.length;
  }

  /** Most outputs are one short chunk, which does not pay for a full buffer. */
  #bufferFor(count: number): Uint8Array {
    const buffer = this.#buffer ??= new Uint8Array(count);
    if (this.#end + count <= buffer.length || buffer.length === 2 * TAIL_BYTES) return buffer;
    this.#buffer = new Uint8Array(2 * TAIL_BYTES);
    this.#buffer.set(buffer);
    return this.#buffer;
  }

  /** What is kept, leaving out the stream's first `skipped` bytes. */
  copy(skipped = 0): Uint8Array<ArrayBuffer> {
    return this.#buffer?.slice(this.#end - Math.min(this.#total - skipped, TAIL_BYTES), this.#end) ?? new Uint8Array();
  }
}
