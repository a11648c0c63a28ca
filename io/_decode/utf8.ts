// UTF-8 in and out. The platform's coders are made on first use, so that importing costs nothing.

export const LF = 0x0a;
export const CR = 0x0d;
export const REPLACEMENT = "\ufffd";
/** Never part of UTF-8. */
export const INVALID_BYTE = 0xff;
export const NO_BYTES: Uint8Array = new Uint8Array(0);

const PIECE_BYTES = 64 * 1024;

let encoder: TextEncoder | undefined;
let lenientDecoder: TextDecoder | undefined;
let strictDecoder: TextDecoder | undefined;

export function encode(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

/** Two runs of bytes as one, which is `second` itself if `first` is empty. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Encodes a long string without holding all of its bytes at once. Each piece overwrites the last. */
export function* encodeInPieces(text: string): Generator<Uint8Array> {
  if (text.length <= PIECE_BYTES) return yield encode(text);
  const buffer = new Uint8Array(PIECE_BYTES);
  for (let at = 0; at < text.length;) {
    // The buffer fills before the last unit of the slice could be written as half of a surrogate pair.
    const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text.slice(at, at + PIECE_BYTES), buffer);
    at += read;
    yield buffer.subarray(0, written);
  }
}

/** Decodes with U+FFFD for bad bytes. A leading U+FEFF is text here: only the input's first is a BOM. */
export function decode(bytes: Uint8Array): string {
  return (lenientDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/** Whether `text`, as `decode` made it from `bytes`, lost nothing. The lenient decoder is the faster one. */
export function decodedWhole(text: string, bytes: Uint8Array): boolean {
  if (!text.includes(REPLACEMENT)) return true;
  try {
    (strictDecoder ??= new TextDecoder("utf-8", { fatal: true })).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** How many bytes the character that starts with `lead` has. A byte that starts none counts as 1. */
function lengthByLead(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
}

/** Where the bytes up to `end` stop if a character that is still arriving is left out. */
export function wholeCharactersEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let at = end - 1; at >= start && at > end - 4; at--) {
    if ((bytes[at] & 0xc0) !== 0x80) return at + lengthByLead(bytes[at]) > end ? at : end;
  }
  return end;
}

/** How many bytes at `at` one U+FFFD stands for: the longest start of a valid character, or else one byte. */
function replacedLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  const full = lengthByLead(lead);
  if (full === 1 || !(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 1;
  let length = 2;
  while (length < full && (bytes[at + length] & 0xc0) === 0x80) length++;
  return length;
}

/** Given that `text[from]` was decoded from `bytes[at]`, finds the byte that `text[to]` was decoded from. */
export function byteOffset(text: string, from: number, to: number, bytes: Uint8Array, at: number): number {
  for (let index = from; index < to; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) at += 1;
    else if (unit < 0x800 || (unit & 0xf800) === 0xd800) at += 2;
    else at += unit === 0xfffd ? replacedLength(bytes, at) : 3;
  }
  return at;
}

/** Whether `needle` lies at `at`. The caller keeps it within bounds. */
export function matchesAt(bytes: Uint8Array, at: number, needle: Uint8Array): boolean {
  for (let index = 0; index < needle.length; index++) {
    if (bytes[at + index] !== needle[index]) return false;
  }
  return true;
}
