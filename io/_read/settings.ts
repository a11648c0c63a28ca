import { wrongType, wrongValue } from "../../_common/describe.ts";
import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { CR, encode, LF } from "../_decode/utf8.ts";
import { AnyNewlineScanner, ByteScanner } from "../_scan/byte_scanner.ts";
import type { Scanner } from "../_scan/scanner.ts";
import type { LinesOptions } from "../options.ts";

const DEFAULT_MAX_LENGTH = 64 * 1024 * 1024;
/** Offsets into the buffer are 32-bit. */
const LARGEST_MAX_LENGTH = 1024 * 1024 * 1024;

/**
 * A reader's checked options.
 *
 * @internal
 */
export interface Settings {
  readonly encoding: string | undefined;
  readonly fatal: boolean;
  readonly maxLength: number;
  readonly signal: AbortSignal | undefined;
  readonly makeScanner: () => Scanner;
  /** What ends a line, or `undefined` when tokens are not lines. */
  readonly newline?: "lf" | "any";
  /** The UTF-8 of the texts of which a line must hold one. */
  readonly include?: readonly Uint8Array[];
  readonly onTooLong?: (lineNumber: number) => void;
}

export const ACTION = "make a reader";

/** The keys that every reader takes. */
export const READER_OPTIONS: OptionNames = {
  names: ["encoding", "fatal", "maxLength", "signal"],
  aliases: { abortSignal: "signal", cancelSignal: "signal", charset: "encoding", maxLineLength: "maxLength" },
  allowsOthers: true,
};

/** @throws {TypeError | RangeError} If an option is not valid. */
export function checkOptions(
  options: LinesOptions,
  makeScanner: () => Scanner,
  known: OptionNames = READER_OPTIONS,
): Settings {
  checkOptionNames(options, known, ACTION);
  const { encoding, fatal = true, maxLength = DEFAULT_MAX_LENGTH, newline = "lf", signal } = options;
  if (typeof fatal !== "boolean") throw wrongType(ACTION, "fatal must be true or false", fatal);
  if (newline !== "lf" && newline !== "any") throw wrongValue(ACTION, 'newline must be "lf" or "any"', newline);
  if (!(Number.isInteger(maxLength) || maxLength === Infinity) || maxLength < 1) {
    throw wrongValue(ACTION, "maxLength must be a whole number of bytes, at least 1", maxLength);
  }
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw wrongType(ACTION, "signal must be an AbortSignal", signal);
  }
  return {
    encoding: encoding === undefined ? undefined : encodingName(encoding),
    fatal,
    maxLength: Math.min(maxLength, LARGEST_MAX_LENGTH),
    signal,
    makeScanner,
  };
}

function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw wrongValue(ACTION, 'encoding must be a TextDecoder label, such as "utf-16le" or "windows-1252"', label);
  }
}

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
