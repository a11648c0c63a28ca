import type { Origin } from "../_read/batch.ts";

/** Where a decoder puts its UTF-8. It copies the bytes at once. */
export interface Utf8Sink {
  append(bytes: Uint8Array): void;
}

/** Turns the chunks of a source into UTF-8. */
export interface Decoder extends Origin {
  /** `ended` marks the last chunk, after which nothing is held back. */
  push(chunk: Uint8Array, ended: boolean, sink: Utf8Sink): void;
}
