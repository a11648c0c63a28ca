import type { OptionNames } from "../../_common/options.ts";
import { CR, LF } from "../_decode/utf8.ts";
import { AnyNewlineScanner, ByteScanner } from "../_scan/byte_scanner.ts";
import type { LinesOptions } from "../options.ts";
import { checkOptions, READER_OPTIONS, type Settings } from "./settings.ts";

/** An option that is added to `LinesOptions` and not here does not compile. */
const IS_LINES_OPTION: Record<keyof LinesOptions, true> = {
  encoding: true,
  fatal: true,
  maxLength: true,
  newline: true,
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
  return checkOptions(options, makeScanner, LINES_OPTIONS, true);
}
