import { NO_BYTES } from "../_decode/utf8.ts";
import type { FilePart, Source } from "../_source/source.ts";
import { fileError, quotePath } from "./path.ts";

/** Timers and other I/O get a turn this often while files are being read. */
const TURN_EVERY_MILLIS = 20;

let turnDue = 0;
let turn: Promise<void> | null = null;

/** What tells one file from another, whatever its name. The system reuses a deleted file's inode number at once. */
export function identityOf({ dev, ino, birthtime }: Deno.FileInfo): string {
  return `${dev}:${ino}:${birthtime?.getTime()}`;
}

/** An open regular file. It is read on this thread, which takes half the time of a read on another. */
export class RegularFile {
  readonly #path: string;
  #file: Deno.FsFile | null;
  #position = 0;
  #identity: string | undefined;

  /** @throws {Error} If it cannot be opened. */
  constructor(path: string) {
    this.#path = path;
    this.#file = this.#naming(() => Deno.openSync(path));
  }

  /** How errors name the file. */
  get name(): string {
    return quotePath(this.#path);
  }

  get identity(): string {
    return this.#identity ??= identityOf(this.stat());
  }

  stat(): Deno.FileInfo {
    return this.#naming(() => this.#file!.statSync());
  }

  /** Reads from `position` into `buffer`, and returns the part that it filled. */
  readNow(buffer: Uint8Array, position: number): Uint8Array {
    return this.#naming(() => {
      if (position !== this.#position) this.#file!.seekSync(position, Deno.SeekMode.Start);
      const length = this.#file!.readSync(buffer) ?? 0;
      this.#position = position + length;
      return buffer.subarray(0, length);
    });
  }

  /** As `readNow`, for a long series of reads, amid which the event loop must turn. A closed file has no bytes. */
  async read(buffer: Uint8Array, position: number): Promise<Uint8Array> {
    const due = dueTurn();
    if (due !== null) await due;
    return this.#file === null ? buffer.subarray(0, 0) : this.readNow(buffer, position);
  }

  /** Closes the file at once. It is harmless to repeat. */
  async cancel(): Promise<void> {
    this.#file?.close();
    this.#file = null;
    await turn;
  }

  #naming<T>(act: () => T): T {
    try {
      return act();
    } catch (error) {
      throw fileError(this.#path, error);
    }
  }
}

/** What to await before the next of a long series of reads, if it is time for the event loop to turn. */
export function dueTurn(): Promise<void> | null {
  return turn ??= performance.now() >= turnDue ? takeTurn() : null;
}

/** Unlike a timer, an immediate does not wait for the next millisecond. */
async function takeTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  await new Promise<void>((resolve) => setImmediate(resolve));
  turnDue = performance.now() + TURN_EVERY_MILLIS;
  turn = null;
}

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
