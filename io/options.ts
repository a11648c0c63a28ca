import type { JsonLineError } from "./errors.ts";

/** The options of every reader. */
export interface ReaderOptions {
  /**
   * Any `TextDecoder` label. By default a byte-order mark decides, and without one the input is UTF-8. It does not
   * apply to a source that is a string.
   *
   * @default {undefined}
   */
  encoding?: string;
  /**
   * Whether the text of undecodable bytes throws `DecodeError`, or holds U+FFFD in their place.
   *
   * @default {true}
   */
  fatal?: boolean;
  /**
   * The most UTF-8 bytes in one token, without its terminator. A longer one throws `LineTooLongError`. Anything above
   * 1 GiB counts as 1 GiB.
   *
   * @default {67108864}
   */
  maxLength?: number;
  /** Aborting it releases the source, and reading then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `Lines` and `LineStream`, which `openLines` and `runLines` take too. */
export interface LinesOptions extends ReaderOptions {
  /**
   * `"lf"` ends a line at LF, and drops one CR before it. `"any"` ends one at a lone CR too.
   *
   * @default {"lf"}
   */
  newline?: "lf" | "any";
  /**
   * Delivers only the lines that hold this text, or one of these texts. It is much faster than a test of each line.
   * Case matters, and `lineNumber` still counts every line.
   */
  include?: string | readonly string[];
  /**
   * Skips each line that is longer than `maxLength`, and calls this with its number, instead of throwing
   * `LineTooLongError`. The line is not kept in memory. An error that this throws ends the reading.
   */
  onTooLong?(lineNumber: number): void;
}

/** The options of `openLines`. */
export interface OpenLinesOptions extends LinesOptions {
  /**
   * Starts this many lines before the end, as `tail -n` does. `include` then picks among those lines, and
   * `lineNumber` counts from the first of them.
   */
  last?: number;
  /**
   * Waits at the end for more lines, as `tail -F` does, through rotation, and for a file that is not there yet.
   *
   * @default {false}
   */
  follow?: boolean;
}

/** The options of `Quotes`. */
export interface QuotesOptions extends ReaderOptions {
  /**
   * The ASCII characters that open and close a quote. For CSV, give `'"'`, so that an apostrophe is an ordinary one.
   *
   * @default {"\"'"}
   */
  quotes?: string;
  /**
   * An ASCII character, such as a backslash, that makes the next one ordinary, inside a quote and outside. It stays in
   * the token. A doubled quote mark, as in CSV, needs none.
   */
  escape?: string;
}

/** The options of `json()`. */
export interface JsonOptions {
  /** Skips each bad line, and calls this with its error instead of throwing. An error that this throws ends the reading. */
  onError?(error: JsonLineError): void;
}
