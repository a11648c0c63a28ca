/**
 * Anything that bytes can be read from: a pipe, file, socket or standard input, an HTTP body, a Node stream, a list
 * of chunks, or data in memory. A string is the text itself, never a path.
 */
export type ByteSource =
  | ReadableStream<Uint8Array>
  | { readonly readable: ReadableStream<Uint8Array> }
  | Request
  | Response
  | Blob
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>
  | Uint8Array
  | string;
