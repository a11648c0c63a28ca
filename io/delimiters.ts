import type { ByteSource } from "./byte_source.ts";
import { checkSeparator, separatorScanner } from "./_scan/sequence_scanner.ts";
import { checkOptions } from "./_read/settings.ts";
import type { ReaderOptions } from "./options.ts";
import { TokenReader } from "./token_reader.ts";

/**
 * Reads tokens that end at any one of some characters, such as the NUL-separated paths of `find -print0`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Delimiters } from "@tanda/core/io";
 *
 * assertEquals(await new Delimiters(",;", "a,b;;c,").text().toArray(), ["a", "b", "", "c"]);
 * ```
 */
export class Delimiters extends TokenReader {
  /**
   * Takes ownership of `source`. Each code point of `delimiters` ends a token.
   *
   * @throws {TypeError | RangeError} If there are no delimiters, or the source or an option is not valid.
   */
  constructor(delimiters: string, source?: ByteSource | null, options: ReaderOptions = {}) {
    super(source, () => checkOptions(options, separatorScanner([...checkSeparator(delimiters, "delimiters")])));
  }
}
