import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

/** Unpacks gzip. `DecompressionStream` reads one member only, and a log that was appended to has several. */
export function gunzip(packed: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  // Whoever reads the result gets its error, so the callback has nothing to do.
  return pipeline(packed, createGunzip({ chunkSize: 64 * 1024 }), () => {});
}
