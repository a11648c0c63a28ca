import { wrongType, wrongValue } from "../_common/describe.ts";
import type { OptionNames } from "../_common/options.ts";
import type { ByteSource } from "./byte_source.ts";
import { checkOptions, READER_OPTIONS } from "./_read/settings.ts";
import { checkSeparator, type Quoting, separatorScanner } from "./_scan/sequence_scanner.ts";
import type { QuotesOptions } from "./options.ts";
import { TokenReader } from "./token_reader.ts";

const QUOTES_OPTIONS: OptionNames = {
  ...READER_OPTIONS,
  names: [...READER_OPTIONS.names, "escape", "quotes"],
  aliases: { ...READER_OPTIONS.aliases, escapeChar: "escape", quote: "quotes", quoteChar: "quotes" },
};

/**
 * Reads tokens that end at any one of some characters, except inside `"…"` or `'…'`.
 *
 * The quote marks stay in the token. A quote may open anywhere, and only the same mark closes it. If the input ends
 * inside a quote, reading throws `UnclosedQuoteError`. The options choose other marks, and an escape character.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Quotes } from "@tanda/core/io";
 *
 * assertEquals(await new Quotes(" ", 'level=warn msg="disk full"').text().toArray(), ["level=warn", 'msg="disk full"']);
 *
 * const rows = new Quotes("\n", `1,O'Brien\n2,"two\nlines"\n`, { quotes: '"' });
 * assertEquals(await rows.text().toArray(), ["1,O'Brien", '2,"two\nlines"']);
 * ```
 */
export class Quotes extends TokenReader {
  /**
   * Takes ownership of `source`. Each code point of `delimiters` ends a token.
   *
   * @throws {TypeError | RangeError} If there are no delimiters or one is a quote mark, or the source or an option is
   * not valid.
   */
  constructor(delimiters: string, source?: ByteSource | null, options: QuotesOptions = {}) {
    super(source, () => {
      const quoting = checkQuoting(checkSeparator(delimiters, "delimiters"), options ?? {});
      return checkOptions(options, separatorScanner([...delimiters], quoting), QUOTES_OPTIONS);
    });
  }
}

function checkQuoting(delimiters: string, { quotes = `"'`, escape = "" }: QuotesOptions): Quoting {
  for (const [name, marks] of Object.entries({ quotes, escape })) {
    if (typeof marks !== "string") throw wrongType("split", `${name} must be a string`, marks);
    if (/\P{ASCII}/u.test(marks)) throw wrongValue("split", `${name} must be ASCII`, marks);
  }
  if (escape.length > 1) throw wrongValue("split", "escape must be one character", escape);
  if ([...quotes].some((mark) => delimiters.includes(mark))) {
    throw wrongValue("split", "a quote mark cannot be a delimiter", delimiters);
  }
  if (escape !== "" && delimiters.includes(escape)) throw wrongValue("split", "escape cannot be a delimiter", escape);
  // CSV escapes a mark by doubling it, which closes the quote and opens it again.
  return { quotes, escape: quotes.includes(escape) ? "" : escape };
}
