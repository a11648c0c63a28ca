import type { ByteSource } from "./byte_source.ts";
import { compilePattern } from "./_scan/pattern_probe.ts";
import { PatternScanner } from "./_scan/pattern_scanner.ts";
import { checkSeparator, separatorScanner } from "./_scan/sequence_scanner.ts";
import { checkOptions } from "./_read/settings.ts";
import type { ReaderOptions } from "./options.ts";
import { TokenReader } from "./token_reader.ts";

/**
 * Reads tokens that end at each match of a regular expression, or of a literal string.
 *
 * The matches are those of the whole input, wherever its chunks were cut. A token is delivered as soon as no further
 * input could change the match that ends it. Captured groups are not delivered.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Patterns } from "@tanda/core/io";
 *
 * // A record runs up to the next line that is not indented.
 * const records = new Patterns(/\n(?! )/, "Error: no disk\n  at save\nRetrying\n");
 * assertEquals(await records.text().toArray(), ["Error: no disk\n  at save", "Retrying"]);
 * ```
 */
export class Patterns extends TokenReader {
  /**
   * Takes ownership of `source`.
   *
   * @throws {RangeError} If `separator` can match the empty string, or has what cannot be streamed: lookbehind, a
   * backreference, or a class of strings.
   * @throws {TypeError | RangeError} If the source or an option is not valid.
   */
  constructor(separator: RegExp | string, source?: ByteSource | null, options: ReaderOptions = {}) {
    super(source, () => {
      if (!(separator instanceof RegExp)) {
        return checkOptions(
          options,
          separatorScanner([checkSeparator(separator, "a separator that is no RegExp")]),
        );
      }
      const pattern = compilePattern(separator);
      return checkOptions(options, () => new PatternScanner(pattern));
    });
  }
}
