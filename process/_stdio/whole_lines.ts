import { ByteQueue } from "./byte_queue.ts";

export const LF = 0x0a;
/** A longer line is passed on in pieces, so that output with no line ends is not held without bound. */
const MAX_HELD_BYTES = 1024 * 1024;

/** Holds back the unfinished line of one stream, so that what it passes on can be mixed with other streams' lines. */
export class WholeLines {
  readonly #held = new ByteQueue();

  /** The lines that `chunk` finishes, which may be none, in a buffer of their own. */
  push(chunk: Uint8Array): Uint8Array<ArrayBuffer> {
    const end = chunk.lastIndexOf(LF) + 1 || (this.#held.length > MAX_HELD_BYTES ? chunk.length : 0);
    const lines = end > 0 ? this.#held.push(chunk.subarray(0, end)).takeAll() : new Uint8Array();
    this.#held.push(chunk.subarray(end));
    return lines;
  }

  /** A last line that has no terminator. */
  takeRest(): Uint8Array<ArrayBuffer> {
    return this.#held.takeAll();
  }
}
