// Serves the `@std/streams` functions that the tests use, with the same signatures, where JSR cannot be reached.
import { arrayBuffer, text } from "node:stream/consumers";

export function toText(stream: ReadableStream<string> | ReadableStream<Uint8Array>): Promise<string> {
  return text(stream as AsyncIterable<string | Uint8Array>);
}

export function toArrayBuffer(stream: ReadableStream<Uint8Array>): Promise<ArrayBuffer> {
  return arrayBuffer(stream);
}
