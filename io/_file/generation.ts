import { matchesAt, NO_BYTES } from "../_decode/utf8.ts";
import type { FilePart } from "../_source/source.ts";
import type { Entry } from "./open_path.ts";
import type { RegularFile } from "./regular_file.ts";

/** How many bytes at a file's start, and before the place reached, must stay the same for it to be the same content. */
const FINGERPRINT_BYTES = 1024;

export function headOf(file: RegularFile): Uint8Array {
  return file.readNow(new Uint8Array(FINGERPRINT_BYTES), 0);
}

export function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return start.length <= bytes.length && matchesAt(bytes, 0, start);
}

/** Whether two heads are those of one content, at two moments. */
export function isSameStart(a: Uint8Array, b: Uint8Array): boolean {
  return a.length > 0 && b.length > 0 && (startsWith(a, b) || startsWith(b, a));
}

/**
 * The content of a followed file from one rotation to the next, and how far it has been read. A size cannot show that
 * a file was truncated and refilled, so each read checks that bytes which were read before are still in their place.
 */
export class Generation {
  file: RegularFile;
  part: FilePart;
  /** The first bytes. While there are none, a truncation leaves no trace in the file itself. */
  head: Uint8Array;
  /** When the file was last seen to have this content, as `Date.now()` gives it. */
  intactAt: number;
  /** From when on the end of the file is the end of this generation, as `performance.now()` gives it. */
  overAt = Infinity;
  #position = 0;
  /** The bytes before the position. */
  #tail = NO_BYTES;

  constructor(file: RegularFile, part: FilePart, head: Uint8Array = headOf(file), intactAt: number = Date.now()) {
    this.file = file;
    this.part = part;
    this.head = head;
    this.intactAt = intactAt;
  }

  /** Moves to an entry. */
  enter({ position, part }: Entry): void {
    const length = Math.min(position, FINGERPRINT_BYTES);
    this.#tail = this.file.readNow(new Uint8Array(length), position - length);
    this.#position = position;
    this.part = part;
  }

  /** Whether the file still has this content. */
  get isIntact(): boolean {
    return this.#hasTail(this.file) && startsWith(headOf(this.file), this.head);
  }

  /** Whether `copy` has this content up to the position. It may have been made before all of the head was written. */
  goesOnIn(copy: RegularFile): boolean {
    return this.#hasTail(copy) && isSameStart(headOf(copy), this.head);
  }

  /** The next bytes, which are none at the end, or `null` if the file no longer has this content. */
  read(buffer: Uint8Array): Uint8Array | null {
    const known = this.#tail.length, now = Date.now();
    // One read takes both the known bytes and the new ones, so that no truncation can come between them.
    const bytes = this.file.readNow(buffer, this.#position - known);
    const head = headOf(this.file);
    if (!startsWith(bytes, this.#tail) || !startsWith(head, this.head)) return null;
    this.intactAt = now;
    if (bytes.length === known) return NO_BYTES;
    this.head = head;
    this.#tail = bytes.slice(-FINGERPRINT_BYTES);
    this.#position += bytes.length - known;
    return bytes.subarray(known);
  }

  #hasTail(file: RegularFile): boolean {
    const tail = this.#tail;
    return startsWith(file.readNow(new Uint8Array(tail.length), this.#position - tail.length), tail);
  }
}
