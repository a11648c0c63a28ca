/** A `Slice` was used after its reader moved on. Keep `slice.dup()` or `slice.text()` instead of the slice. */
export class ExpiredSliceError extends Error {
  /** Always `"ExpiredSliceError"`. */
  override name = "ExpiredSliceError";
  /** The line that the slice was part of, counted from 1. */
  readonly lineNumber: number;

  /** Makes the error for a slice of the given line. */
  constructor(lineNumber: number) {
    super(
      `Cannot use the slice of line ${lineNumber}: its reader has moved on. ` +
        "To keep a line, call dup() or text() on it before the next one is read",
    );
    this.lineNumber = lineNumber;
  }
}

/** A line or token was longer than `maxLength`. Every line before it has been delivered. */
export class LineTooLongError extends RangeError {
  /** Always `"LineTooLongError"`. */
  override name = "LineTooLongError";
  /** The line that was too long, counted from 1. */
  readonly lineNumber: number;
  /** The limit that it passed, in bytes. */
  readonly maxLength: number;

  /** Makes the error for the given line and limit. */
  constructor(lineNumber: number, maxLength: number) {
    super(`Cannot read line ${lineNumber}: it is longer than maxLength, ${maxLength} bytes`);
    this.lineNumber = lineNumber;
    this.maxLength = maxLength;
  }
}

/** Bytes were not valid in the source's encoding. It is a `TypeError`, as a fatal `TextDecoder`'s is. */
export class DecodeError extends TypeError {
  /** Always `"DecodeError"`. */
  override name = "DecodeError";
  /** The line that holds the bytes, counted from 1. */
  readonly lineNumber: number;
  /** The encoding that they were read in. */
  readonly encoding: string;

  /** Makes the error for the given line and encoding. `reason` replaces the usual explanation. */
  constructor(lineNumber: number, encoding: string, reason?: string) {
    reason ??= `it is not valid ${encoding}. Set the encoding option to what the source uses ` +
      '(such as "windows-1252" or "shift_jis"), or fatal: false to get U+FFFD for bad bytes';
    super(`Cannot decode line ${lineNumber}: ${reason}`);
    this.lineNumber = lineNumber;
    this.encoding = encoding;
  }
}

/** A line that `json()` read was not JSON, or could not be decoded. `cause` is the error of the parser or decoder. */
export class JsonLineError extends SyntaxError {
  /** Always `"JsonLineError"`. */
  override name = "JsonLineError";
  /** The bad line, counted from 1. */
  readonly lineNumber: number;

  /** Makes the error for the given line and reason. */
  constructor(lineNumber: number, reason: string, options?: ErrorOptions) {
    super(`Cannot read line ${lineNumber} as JSON: ${reason}`, options);
    this.lineNumber = lineNumber;
  }
}

/** The input of a `Quotes` reader ended inside a quote. */
export class UnclosedQuoteError extends SyntaxError {
  /** Always `"UnclosedQuoteError"`. */
  override name = "UnclosedQuoteError";
  /** The line of the input where the quote opened, counted from 1 by LF. */
  readonly line: number;
  /** Where the quote opened, in UTF-8 bytes from the start of the input, counted from 0. */
  readonly offset: number;

  /** Makes the error for the quote mark that opened in token number `token`, at the given place. */
  constructor(quote: string, token: number, line: number, offset: number) {
    super(`Cannot read token ${token}: the ${quote} quote opened on line ${line}, at byte ${offset}, is never closed`);
    this.line = line;
    this.offset = offset;
  }
}
