// The way from a caller's text to a Time or an error, for parseTime, findTime and Time.from.

import { describe, wrongType } from "../../_common/describe.ts";
import type { Time } from "../time.ts";
import { TimeParseError } from "../time_parse_error.ts";
import { findQuickly, parseQuickly } from "./fast_path.ts";
import { closeText, excerpt, openText, SPACE } from "./grammar/cursor.ts";
import { findByPattern, parseByPattern } from "./pattern/scan.ts";
import { toPlainText } from "./plain_text.ts";
import { mayHoldStamp } from "./prefilter.ts";
import { epochMillisOf, OUT_OF_RANGE, settle } from "./resolve.ts";
import { scanLine, scanWholeText } from "./scan.ts";
import type { Settings } from "./settings.ts";
import type { Stamp } from "./stamp.ts";

export function parseBytes(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  return (isBuiltIn(settings) ? parseQuickly(bytes, start, end, settings) : null) ??
    parseInFull(bytes, start, end, settings);
}

export function findInBytes(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  if (!isBuiltIn(settings)) return findInFull(bytes, start, end, settings);
  return findQuickly(bytes, start, end, settings) ??
    (mayHoldStamp(bytes, start, end, false) ? findInFull(bytes, start, end, settings) : null);
}

/** The fast path and the prefilter know only the built-in formats, in English. */
function isBuiltIn(settings: Settings): boolean {
  return settings.pattern === undefined && settings.locale === undefined;
}

export function parseInFull(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  // A pattern may spell out what looks like a disguise, so it sees the text as it is first.
  const stamp = settings.pattern ? scanWhole(bytes, start, end, settings) : null;
  if (stamp !== null) return timeOf(stamp, settings, bytes, stamp.start, stamp.end);
  const plain = toPlainText(bytes, start, end);
  return plain ? parsePlain(plain, 0, plain.length, settings) : parsePlain(bytes, start, end, settings);
}

function scanWhole(bytes: Uint8Array, start: number, end: number, { pattern, locale }: Settings): Stamp | null {
  openText(bytes, start, end, locale);
  const stamp = pattern ? parseByPattern(pattern, start) : scanWholeText(start, end);
  closeText();
  return stamp;
}

function parsePlain(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  if (end - start >= 3 && bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  while (start < end && isWhitespace(bytes[start])) start++;
  while (start < end && isWhitespace(bytes[end - 1])) end--;
  // The brackets that Apache and others put around a stamp.
  const inset = !settings.pattern && end - start > 2 && bytes[start] === 0x5b && bytes[end - 1] === 0x5d ? 1 : 0;
  const stamp = scanWhole(bytes, start + inset, end - inset, settings);
  if (stamp !== null) return timeOf(stamp, settings, bytes, start + inset, end - inset);
  const text = excerpt(bytes, start, end);
  const reason = settings.pattern
    ? `it does not fit the pattern ${describe(settings.pattern.source)}`
    : whyUnrecognized(text);
  throw new TimeParseError("unrecognized", text, reason);
}

export function findInFull(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  const plain = toPlainText(bytes, start, end);
  return plain ? findInPlain(plain, 0, plain.length, settings) : findInPlain(bytes, start, end, settings);
}

function findInPlain(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  openText(bytes, start, end, settings.locale);
  const stamp = settings.pattern ? findByPattern(settings.pattern, start, end) : scanLine(start, end);
  closeText();
  return stamp && timeOf(stamp, settings, bytes, stamp.start, stamp.end);
}

/** The stamp's time. An error shows the bytes from `start` to `end`. */
function timeOf(stamp: Stamp, settings: Settings, bytes: Uint8Array, start: number, end: number): Time {
  const settled = settle(stamp, settings);
  const millis = "code" in settled ? NaN : epochMillisOf(settled, settings);
  if ("ticks" in settled && !Number.isNaN(millis)) return settings.makeTime(millis, settled.ticks);
  const { code, reason } = "code" in settled ? settled : OUT_OF_RANGE;
  throw new TimeParseError(code, excerpt(bytes, start, end), reason);
}

function isWhitespace(byte: number): boolean {
  return byte === SPACE || (byte >= 0x09 && byte <= 0x0d);
}

function whyUnrecognized(text: string): string {
  if (text === "") return "the text is empty";
  if (/^-?\d+(\.\d+)?$/.test(text)) {
    return "a count from 1970 must have 10, 13, 16 or 19 digits (s, ms, µs or ns), or be seconds after an @";
  }
  if (/\bago$|^(now|today|yesterday|tomorrow)\b/i.test(text)) return "a relative time names no exact instant";
  if (/^(\w{3} )?\d\d?:\d\d(:[\d.]+)?( ?[ap]m| [-+]\d{4}|Z)?$/i.test(text)) return "it has no date";
  return 'it is not in a known format, such as "2024-03-05T06:07:08Z"; set pattern or locale, or use findTime to look for a time within other text';
}

type BytesReader<A, R> = (bytes: Uint8Array, start: number, end: number, argument: A) => R;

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
