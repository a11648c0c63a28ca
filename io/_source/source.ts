import { describe } from "../../_common/describe.ts";
import type { Width } from "../_decode/encoding_change.ts";

/** A stretch of a source that is read as a file is: a whole file, its end, or one of several after rotation. */
export interface FilePart {
  /** How errors name the file. */
  readonly name: string;
  /** Set when the part starts in the middle of the file, to the encoding there. */
  readonly entry?: Width;
  /** How many lines to leave out at the start. Only a source's first part may have any. */
  readonly skipLines?: number;
  /** Whether the part before this one was truncated, so that its unfinished line is no line. */
  readonly followsTruncation?: boolean;
}

/** An owned source of bytes, whatever its kind. Calls to `read` must not overlap. */
export interface Source {
  /** Set when the bytes were encoded from a string, so that no other encoding applies. */
  readonly isText?: boolean;
  /** For a file, the part that the last chunk was of. */
  readonly part?: FilePart;
  /** The next chunk, valid until the next read, or `null` at the end and after `cancel`. */
  read(): Promise<Uint8Array | null>;
  /** As `read`, for a source that never has to wait. */
  readonly readNow?: () => Uint8Array | null;
  /** Releases the source and ends a pending read. It never rejects, and calling it again is harmless. */
  cancel(reason?: unknown): Promise<void>;
  /** Work that remains once the last token has been delivered. */
  finish?(): Promise<void>;
}

export function ignore(): void {}

/** Waits for a promise to settle either way, but not for long. */
export function waitAtMost(millis: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, millis);
    promise.catch(ignore).then(() => resolve(clearTimeout(timer)));
  });
}

/** Views a chunk as bytes, or says why it is not bytes. */
export function toBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  const got = typeof chunk === "string"
    ? `the string ${describe(chunk)}. Pass the stream as it is before it is decoded`
    : describe(chunk);
  throw new TypeError(`Cannot read the source: each chunk must be bytes (a Uint8Array), got ${got}`);
}
