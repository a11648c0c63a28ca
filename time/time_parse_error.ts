/**
 * Why a timestamp was refused. These codes are stable; the wording of messages is not.
 *
 * - `"unrecognized"`: the text is in no known format. `findTime` returns `null` instead.
 * - `"invalid"`: the format is known, but there is no such date, time or offset, or it lies outside `Time`'s range.
 * - `"ambiguous"`: a calendar cannot tell which era, century, month or hour is meant, or a pattern's digits split in two
 *   ways. The message says what settles it.
 * - `"ambiguous-order"`: day and month can be read either way. The `order` option settles it.
 * - `"ambiguous-zone"`: the zone abbreviation has several meanings. The `zone` option settles it.
 * - `"unknown-zone"`: the timestamp names a zone that is not known.
 */
export type TimeParseErrorCode =
  | "unrecognized"
  | "invalid"
  | "ambiguous"
  | "ambiguous-order"
  | "ambiguous-zone"
  | "unknown-zone";

/**
 * Thrown for text that is no timestamp, an impossible one, or one with more than one reading.
 *
 * @example
 * ```ts
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { parseTime, TimeParseError } from "@tanda/core/time";
 *
 * const error = assertThrows(() => parseTime("03/04/2024"), TimeParseError) as TimeParseError;
 * assertEquals(error.code, "ambiguous-order");
 * ```
 */
export class TimeParseError extends Error {
  /** `"TimeParseError"`. */
  override readonly name: string = "TimeParseError";
  /** The cause, for programs. */
  readonly code: TimeParseErrorCode;
  /** The timestamp that was refused, without the rest of its line, and cut short if it is very long. */
  readonly text: string;

  /** Makes the message `Cannot read "text" as a time: reason`. */
  constructor(code: TimeParseErrorCode, text: string, reason: string) {
    super(`Cannot read ${JSON.stringify(text)} as a time: ${reason}`);
    this.code = code;
    this.text = text;
  }
}
