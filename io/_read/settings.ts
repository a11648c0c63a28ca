import { describe } from "../_describe.ts";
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
  /** Whether tokens are lines. */
  readonly byLine: boolean;
  readonly makeScanner: () => Scanner;
}

function refuse(kind: new (message: string) => Error, rule: string, value: unknown): never {
  throw new kind(`Cannot make a reader: ${rule}, got ${describe(value)}`);
}

/** @throws {TypeError | RangeError} If an option is not valid. */
export function checkOptions(options: LinesOptions, makeScanner: () => Scanner, byLine = false): Settings {
  if (typeof options !== "object" || options === null) refuse(TypeError, "options must be an object", options);
  const { encoding, fatal = true, maxLength = DEFAULT_MAX_LENGTH, newline = "lf", signal } = options;
  if (typeof fatal !== "boolean") refuse(TypeError, "fatal must be true or false", fatal);
  if (newline !== "lf" && newline !== "any") refuse(RangeError, 'newline must be "lf" or "any"', newline);
  if (!(Number.isInteger(maxLength) || maxLength === Infinity) || maxLength < 1) {
    refuse(RangeError, "maxLength must be a whole number of bytes, at least 1", maxLength);
  }
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    refuse(TypeError, "signal must be an AbortSignal", signal);
  }
  return {
    encoding: encoding === undefined ? undefined : encodingName(encoding),
    fatal,
    maxLength: Math.min(maxLength, LARGEST_MAX_LENGTH),
    signal,
    byLine,
    makeScanner,
  };
}

function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    refuse(RangeError, 'encoding must be a TextDecoder label, such as "utf-16le" or "windows-1252"', label);
  }
}
