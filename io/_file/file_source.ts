import { NO_BYTES } from "../_decode/utf8.ts";
import type { FilePart, Source } from "../_source/source.ts";
import type { RegularFile } from "./regular_file.ts";

/** A reader that wants only a few lines, as a probe of a search does, should not pay for a large buffer. */
const FIRST_READ_BYTES = 8 * 1024;
export const READ_BYTES = 64 * 1024;

/** Reads a range of a regular file into one reused buffer. */
export class FileSource implements Source {
  readonly part: FilePart;
  readonly #file: RegularFile;
  readonly #end: number;
  #position: number;
  #buffer = NO_BYTES;

  constructor(file: RegularFile, part: FilePart, start = 0, end = Infinity) {
    this.part = part;
    this.#file = file;
    this.#position = start;
    this.#end = end;
  }

  async read(): Promise<Uint8Array | null> {
    const left = this.#end - this.#position;
    if (!(left > 0)) return null;
    const size = this.#buffer.length;
    if (size < READ_BYTES) this.#buffer = new Uint8Array(size === 0 ? FIRST_READ_BYTES : READ_BYTES);
    const buffer = left < this.#buffer.length ? this.#buffer.subarray(0, left) : this.#buffer;
    const chunk = await this.#file.read(buffer, this.#position);
    this.#position += chunk.length;
    return chunk.length === 0 ? null : chunk;
  }

  cancel(): Promise<void> {
    this.#buffer = NO_BYTES;
    this.#position = Infinity;
    return this.#file.cancel();
  }
}
