// Gets at the UTF-8 bytes of whatever text a caller passes, without a copy where there are bytes already.

import { wrongType } from "../../_common/describe.ts";

export type BytesReader<A, R> = (bytes: Uint8Array, start: number, end: number, argument: A) => R;

/** The method by which a `Slice` of the io module lends its buffer without making a view of it. */
const LEND = Symbol.for("tanda.lend");

/** Strings up to a third of this are encoded into one reused buffer. */
const SCRATCH_BYTES = 12_288;
/** Up to this length, copying characters one by one beats a call to `TextEncoder`. */
const SHORT_STRING = 64;

let scratch: Uint8Array | undefined;
let encoder: TextEncoder | undefined;

/** Calls `read` with the bytes of a string, a `Uint8Array` or a `Slice`. They are valid only during the call. */
export function withBytes<A, R>(text: unknown, read: BytesReader<A, R>, argument: A): R {
  if (typeof text === "string") return withEncoded(text, read, argument);
  const lender = text as { [LEND]?: (read: BytesReader<A, R>, argument: A) => R; bytes?: unknown } | null | undefined;
  if (lender?.[LEND] !== undefined) return lender[LEND](read, argument);
  const bytes = text instanceof Uint8Array ? text : lender?.bytes;
  if (bytes instanceof Uint8Array) return read(bytes, 0, bytes.length, argument);
  throw wrongType("read a time", "text must be a string, a Uint8Array or a Slice", text);
}

function withEncoded<A, R>(text: string, read: BytesReader<A, R>, argument: A): R {
  const bytes = scratch ??= new Uint8Array(SCRATCH_BYTES);
  const length = text.length;
  if (length <= SHORT_STRING) {
    let bits = 0;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      bits |= code;
      bytes[index] = code;
    }
    if (bits < 0x80) return read(bytes, 0, length, argument);
  }
  encoder ??= new TextEncoder();
  if (length * 3 <= SCRATCH_BYTES) return read(bytes, 0, encoder.encodeInto(text, bytes).written, argument);
  const encoded = encoder.encode(text);
  return read(encoded, 0, encoded.length, argument);
}
