// Where in a line a stamp stands. A place is found by the bytes around it, without reading any stamp.

/** What a search gives when the line has no such place. */
export const NOWHERE = -1;

/** One line of UTF-8, without its line end. */
export interface Line {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

export interface Place {
  /** The same for all places that are found in the same way. */
  readonly key: string;
  /** It is a value that has a name, so a stamp of any form there is the time. */
  readonly isNamed?: boolean;
  /** It is the first byte of every line. */
  readonly isLineStart?: boolean;
  /** Where the stamp would start in this line, or {@linkcode NOWHERE}. */
  locate(bytes: Uint8Array, start: number, end: number): number;
  /** Where a stamp that starts at `at` must end, if the line's structure says so. */
  limit?(line: Line, at: number): number;
  /** Whether the line surely means a time here, so that it is unreadable if none can be read. */
  isBinding?(line: Line): boolean;
}

/** A value that a structured line gives a name or a number. */
export interface Field {
  /** A JSON path with dots, a logfmt key or a name from a table's header. */
  readonly name: string;
  /** 0 at the top level. */
  readonly depth: number;
  /** Where the value starts, inside any quotes. */
  readonly start: number;
  readonly end: number;
  /** Where the record that holds the field starts. Other text may come before it. */
  readonly recordStart: number;
  place(): Place;
}
