/**
 * Reads any source of bytes line by line, or token by token, without copying or decoding more than is asked for.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Lines } from "@tanda/core/io";
 *
 * const failures: string[] = [];
 * await new Lines("ok 1\nnot ok 2\nok 3\n").forEach((line) => {
 *   if (line.startsWith("not ok")) failures.push(line.text());
 * });
 * assertEquals(failures, ["not ok 2"]);
 * ```
 *
 * @module
 */
export type { ByteSource } from "./byte_source.ts";
export { Delimiters } from "./delimiters.ts";
export { DecodeError, ExpiredSliceError, JsonLineError, LineTooLongError, UnclosedQuoteError } from "./errors.ts";
export { LineStream } from "./line_stream.ts";
export { Lines } from "./lines.ts";
export { openLines } from "./open_lines.ts";
export type { JsonOptions, LinesOptions, OpenLinesOptions, QuotesOptions, ReaderOptions } from "./options.ts";
export { Patterns } from "./patterns.ts";
export { Quotes } from "./quotes.ts";
export { Slice } from "./slice.ts";
export type { JsonRecords, TextTokens, TokenReader } from "./token_reader.ts";
