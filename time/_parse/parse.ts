// The way from a caller's text and options to a Time or an error, for parseTime, findTime and Time.from.

import { describe } from "../../_common/describe.ts";
import { closeText, excerpt, openText, SPACE } from "./grammar/cursor.ts";
import { withBytes } from "./input.ts";
import { toPlainText } from "./plain_text.ts";
import { findQuickly, parseQuickly } from "./fast_path.ts";
import { resolveStamp, type Settings } from "./resolve.ts";
import { found, mayHoldStamp, scanLine, scanWholeText } from "./scan.ts";
import type { ParseTimeOptions } from "../parse_time.ts";
import { Time, toEpochMillis } from "../time.ts";
import { TimeParseError } from "../time_parse_error.ts";
import { checkZoneless, notOptions, resolveZone } from "../time_zone.ts";

const DEFAULTS: Settings = { zone: undefined, nowMillis: undefined, order: undefined, isPortable: false };
const PORTABLE: Settings = { ...DEFAULTS, isPortable: true };

/** The last options seen, so that a loop over lines makes no new object for each. */
let recent = DEFAULTS;

export function toSettings(options: ParseTimeOptions | undefined): Settings {
  if (options === undefined) return DEFAULTS;
  if (typeof options === "string" || options === null) throw notOptions(options, "read a time");
  const { order, now } = options;
  // A number is the index that `map` passes.
  if (options.zone === undefined && typeof options !== "number") checkZoneless(options, "read a time");
  const zone = options.zone === undefined ? undefined : resolveZone(options.zone);
  const nowMillis = now === undefined ? undefined : toEpochMillis(now, "use the option now");
  if (zone === recent.zone && nowMillis === recent.nowMillis && order === recent.order) return recent;
  if (order !== undefined && order !== "dmy" && order !== "mdy" && order !== "ymd") {
    throw new RangeError(`Cannot read a time: order must be "dmy", "mdy" or "ymd", got ${describe(order)}`);
  }
  return recent = { zone, nowMillis, order, isPortable: false };
}

export function parsePortable(text: string): Time {
  return withBytes(text, parseBytes, PORTABLE);
}

export function parseBytes(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  return parseQuickly(bytes, start, end, settings) ?? parseInFull(bytes, start, end, settings);
}

export function findInBytes(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  return findQuickly(bytes, start, end, settings) ??
    (mayHoldStamp(bytes, start, end) ? findInFull(bytes, start, end, settings) : null);
}

export function parseInFull(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  const plain = toPlainText(bytes, start, end);
  return plain ? parsePlain(plain, 0, plain.length, settings) : parsePlain(bytes, start, end, settings);
}

function parsePlain(bytes: Uint8Array, start: number, end: number, settings: Settings): Time {
  if (end - start >= 3 && bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  while (start < end && isWhitespace(bytes[start])) start++;
  while (start < end && isWhitespace(bytes[end - 1])) end--;
  // The brackets that Apache and others put around a stamp.
  const inset = end - start > 2 && bytes[start] === 0x5b && bytes[end - 1] === 0x5d ? 1 : 0;
  openText(bytes, start + inset, end - inset);
  if (scanWholeText(start + inset, end - inset)) return resolveFound(bytes, settings);
  closeText();
  const text = excerpt(bytes, start, end);
  throw new TimeParseError("unrecognized", text, whyUnrecognized(text));
}

export function findInFull(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  const plain = toPlainText(bytes, start, end);
  return plain ? findInPlain(plain, 0, plain.length, settings) : findInPlain(bytes, start, end, settings);
}

function findInPlain(bytes: Uint8Array, start: number, end: number, settings: Settings): Time | null {
  openText(bytes, start, end);
  if (scanLine(start, end)) return resolveFound(bytes, settings);
  closeText();
  return null;
}

function resolveFound(bytes: Uint8Array, settings: Settings): Time {
  closeText();
  const { start, end } = found;
  const result = resolveStamp(settings);
  if (result instanceof Time) return result;
  throw new TimeParseError(result.code, excerpt(bytes, start, end), result.reason);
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
  return 'it is not in a known format, such as "2024-03-05T06:07:08Z"; findTime looks for a time within other text';
}
