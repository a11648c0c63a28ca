/** The options of every reader. */
export interface ReaderOptions {
  /**
   * Any `TextDecoder` label. By default a byte-order mark decides, and without one the input is UTF-8. It does not
   * apply to a source that is a string.
   */
  encoding?: string;
  /** Whether the text of undecodable bytes throws `DecodeError` (the default), or holds U+FFFD in their place. */
  fatal?: boolean;
  /**
   * The most UTF-8 bytes in one token, without its terminator. A longer one throws `LineTooLongError`. The default is
   * 64 MiB, and anything above 1 GiB counts as 1 GiB.
   */
  maxLength?: number;
  /** Aborting it releases the source, and reading then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `Lines` and `LineStream`. */
export interface LinesOptions extends ReaderOptions {
  /** `"lf"` (the default) ends a line at LF, and drops one CR before it. `"any"` ends one at a lone CR too. */
  newline?: "lf" | "any";
}
