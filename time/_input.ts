// Gets at the UTF-8 bytes of whatever text a caller passes, without a copy where there are bytes already.

import { wrongType } from "./_ticks.ts";

export type BytesReader<A, R> = (bytes: Uint8Array, start: number, end: number, argument: A) => R;

/** The method by which a `Slice` of the io module lends its buffer without making a view of it. */
const LEND = Symbol.for("tanda.lend");

/** Strings up to a third of this are encoded into one reused buffer. */
const SCRATCH_BYTES = 12_288;
/** Up to this length, copying characters one by one beats a call to `TextEncoder`. */
const SHORT_STRING = 64;

const ESCAPE = 0x1b;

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

export function hasEscape(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === ESCAPE) return true;
  return false;
}

/** A copy of the text without its terminal escapes: colours, cursor moves, and the hidden part of links. */
export function stripEscapes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const plain = new Uint8Array(end - start);
  let length = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] !== ESCAPE) plain[length++] = bytes[at];
    else if (++at < end && bytes[at] === 0x5d) {
      // ESC ] runs to a bell, or to ESC \, which the next round drops.
      while (at + 1 < end && bytes[at] !== 0x07 && bytes[at + 1] !== ESCAPE) at++;
    } else {
      // ESC [ runs to a byte from @ on. Any other escape runs to a byte from 0 on.
      const final = at < end && bytes[at] === 0x5b ? (at++, 0x40) : 0x30;
      while (at < end && bytes[at] >= 0x20 && bytes[at] < final) at++;
    }
  }
  return plain.subarray(0, length);
}
