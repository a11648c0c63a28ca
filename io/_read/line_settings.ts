import { wrongType, wrongValue } from "../../_common/describe.ts";
import type { OptionNames } from "../../_common/options.ts";
import { CR, encode, LF } from "../_decode/utf8.ts";
import { AnyNewlineScanner, ByteScanner } from "../_scan/byte_scanner.ts";
import type { LinesOptions } from "../options.ts";
import { ACTION, checkOptions, READER_OPTIONS, type Settings } from "./settings.ts";

/** An option that is added to `LinesOptions` and not here does not compile. */
const IS_LINES_OPTION: Record<keyof LinesOptions, true> = {
  encoding: true,
  fatal: true,
  include: true,
  maxLength: true,
  newline: true,
  onTooLong: true,
  signal: true,
};

/** The keys that `Lines` takes. */
export const LINES_OPTIONS: OptionNames = { ...READER_OPTIONS, names: Object.keys(IS_LINES_OPTION) };

/** The options of `Lines`, out of an object that also holds those of another call. */
export function pickLinesOptions(options: LinesOptions): LinesOptions {
  return Object.fromEntries(LINES_OPTIONS.names.map((name) => [name, options[name as keyof LinesOptions]]));
}

/** The checked options of a reader of lines. */
export function lineSettings(options: LinesOptions): Settings {
  const anyNewline = options?.newline === "any";
  const makeScanner = anyNewline ? () => new AnyNewlineScanner() : () => new ByteScanner(LF, LF, CR);
  const settings = checkOptions(options, makeScanner, LINES_OPTIONS);
  const { include, onTooLong } = options;
  if (onTooLong !== undefined && typeof onTooLong !== "function") {
    throw wrongType(ACTION, "onTooLong must be a function", onTooLong);
  }
  return { ...settings, newline: anyNewline ? "any" : "lf", include: checkInclude(include, ACTION), onTooLong };
}

/** The needles of an `include` option, or `undefined` if every line holds one. `action` completes "Cannot …". */
export function checkInclude(include: LinesOptions["include"], action: string): Uint8Array[] | undefined {
  if (include === undefined) return undefined;
  const texts: readonly string[] = Array.isArray(include) ? include : [include];
  for (const text of texts) {
    if (typeof text !== "string") throw wrongType(action, "include must be a string or an array of strings", text);
    if (text.includes("\n")) throw wrongValue(action, "include must be text that one line can hold, with no LF", text);
    if (/\p{Surrogate}/u.test(text)) throw wrongValue(action, "include must be whole characters", text);
  }
  return texts.includes("") ? undefined : [...new Set(texts)].map(encode);
}
