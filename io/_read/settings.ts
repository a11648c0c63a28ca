import { wrongType, wrongValue } from "../../_common/describe.ts";
import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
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
