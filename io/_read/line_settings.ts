import { AnyNewlineScanner, ByteScanner } from "../_scan/byte_scanner.ts";
import { checkOptions, type Settings } from "./settings.ts";
import { CR, LF } from "../_decode/utf8.ts";
import type { LinesOptions } from "../options.ts";

/** The checked options of a reader of lines. */
export function lineSettings(options: LinesOptions): Settings {
  const anyNewline = options?.newline === "any";
  return checkOptions(options, () => anyNewline ? new AnyNewlineScanner() : new ByteScanner(LF, LF, CR), true);
}
