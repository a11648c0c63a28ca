import { lineSettings } from "./_read/settings.ts";
import type { ByteSource } from "./byte_source.ts";
import type { LinesOptions } from "./options.ts";
import { TokenReader } from "./token_reader.ts";

/**
 * Reads a source line by line, and lends each line as a `Slice` without its terminator.
 *
 * A last line needs no terminator, a last terminator adds no empty line, and empty lines in between are kept. Unless
 * `encoding` is given, UTF-16 is recognized even without a byte-order mark.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Lines } from "@tanda/core/io";
 *
 * let failures = 0;
 * for await (const line of new Lines(new Response("ok\r\nFAIL one\r\nFAIL two"))) {
 *   if (line.startsWith("FAIL")) failures++;
 * }
 * assertEquals(failures, 2);
 * ```
 */
export class Lines extends TokenReader {
  /**
   * Takes ownership of `source`. Without one, call `set` before reading.
   *
   * @throws {TypeError | RangeError} If the source or an option is not valid.
   */
  constructor(source?: ByteSource | null, options: LinesOptions = {}) {
    super(source, () => lineSettings(options));
  }
}
