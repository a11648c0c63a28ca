import type { ByteSource } from "./byte_source.ts";
import { wrongValue } from "../_common/describe.ts";
import { checkSeparator, separatorScanner } from "./_scan/sequence_scanner.ts";
import { checkOptions } from "./_read/settings.ts";
import type { ReaderOptions } from "./options.ts";
import { TokenReader } from "./token_reader.ts";

/**
 * Reads tokens that end at any one of some characters, except inside `"…"` or `'…'`.
 *
 * The quote marks stay in the token. A quote may open anywhere, and only the same mark closes it: a backslash is an
 * ordinary character. If the input ends inside a quote, reading throws `UnclosedQuoteError`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Quotes } from "@tanda/core/io";
 *
 * assertEquals(await new Quotes(" ", 'level=warn msg="disk full"').text().toArray(), ["level=warn", 'msg="disk full"']);
 * ```
 */
export class Quotes extends TokenReader {
  /**
   * Takes ownership of `source`. Each code point of `delimiters` ends a token.
   *
   * @throws {TypeError | RangeError} If there are no delimiters or one is a quote mark, or the source or an option is
   * not valid.
   */
  constructor(delimiters: string, source?: ByteSource | null, options: ReaderOptions = {}) {
    super(source, () => {
      if (/["']/.test(checkSeparator(delimiters, "delimiters"))) {
        throw wrongValue("split", "a quote mark cannot be a delimiter", delimiters);
      }
      return checkOptions(options, separatorScanner([...delimiters], true));
    });
  }
}
