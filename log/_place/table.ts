// Rows of cells. With SPACE as the delimiter, any run of blanks parts two cells.

import { isBlank, isOneOf, QUOTE, skipBlanks, skipSpaces, SPACE, textOf } from "./bytes.ts";
import { type Field, type Line, NOWHERE, type Place } from "./place.ts";

/** Tab, comma, semicolon, bar and blanks, in the order in which they are tried. */
export const DELIMITERS: readonly number[] = [0x09, 0x2c, 0x3b, 0x7c, 0x20];

/** Where the cell that starts at `at` ends. Double quotes keep a delimiter in it. */
function cellEnd(bytes: Uint8Array, at: number, end: number, delimiter: number): number {
  const mayQuote = bytes[at] === QUOTE;
  for (let isQuoted = false; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) isQuoted = mayQuote && !isQuoted;
    else if (!isQuoted && (delimiter === SPACE ? isBlank(byte) : byte === delimiter)) break;
  }
  return at;
}

function cellStart(bytes: Uint8Array, at: number, end: number, delimiter: number): number {
  return delimiter === SPACE ? skipBlanks(bytes, at, end) : skipSpaces(bytes, at, end);
}

/** Where a cell's value starts: after a quote, or the bracket that logs put around a time. */
function valueStart(bytes: Uint8Array, at: number, end: number): number {
  return at < end && isOneOf(bytes[at], "\"'[(") ? at + 1 : at;
}

/** The start and end of each cell's value. */
export function cellsOf({ bytes, start, end }: Line, delimiter: number): [start: number, end: number][] {
  const cells: [number, number][] = [];
  for (let at = start; at <= end;) {
    at = cellStart(bytes, at, end, delimiter);
    if (at === end && delimiter === SPACE) break;
    const after = cellEnd(bytes, at, end, delimiter);
    const first = valueStart(bytes, at, after);
    let last = after;
    while (last > first && (isBlank(bytes[last - 1]) || (first > at && isOneOf(bytes[last - 1], "\"'])")))) last--;
    cells.push([first, last]);
    at = after + 1;
  }
  return cells;
}

export function cellTexts(line: Line, delimiter: number): string[] {
  return cellsOf(line, delimiter).map(([start, end]) => textOf(line.bytes, start, end));
}

/** A column, from 0, of rows that have `width` cells, or of any rows if that is not known. */
export class Column implements Place {
  readonly key: string;
  readonly isNamed: boolean;
  readonly #delimiter: number;
  readonly #index: number;
  readonly #width: number | undefined;

  constructor(delimiter: number, index: number, width?: number) {
    this.key = `column ${delimiter} ${index}`;
    this.isNamed = width !== undefined;
    this.#delimiter = delimiter;
    this.#index = index;
    this.#width = width;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    const delimiter = this.#delimiter;
    let at = cellStart(bytes, start, end, delimiter);
    for (let left = this.#index; left > 0; left--) {
      at = cellEnd(bytes, at, end, delimiter) + 1;
      if (at > end) return NOWHERE;
      at = cellStart(bytes, at, end, delimiter);
    }
    return valueStart(bytes, at, end);
  }

  /** In `06:07:08,123` the last digits are the next cell. A date's cell may be followed by its time's, though. */
  limit({ bytes, end }: Line, at: number): number {
    if (this.#delimiter === SPACE || this.#width === undefined) return end;
    const first = bytes[at - 1] === QUOTE ? at - 1 : at;
    const after = cellEnd(bytes, first, end, this.#delimiter);
    const hasClock = /\d:\d|^"?[\d.]{9,}"?$/.test(textOf(bytes, first, Math.min(after, first + 64)));
    return hasClock || after === end ? after : cellEnd(bytes, after + 1, end, this.#delimiter);
  }

  isBinding(line: Line): boolean {
    return this.#delimiter !== SPACE && line.bytes[line.start] !== SPACE &&
      cellsOf(line, this.#delimiter).length === this.#width;
  }
}

/** A table whose header names its columns. */
export interface Table {
  readonly delimiter: number;
  readonly names: readonly string[];
  /** The header's line, which may come again where files were joined. */
  readonly header: Uint8Array;
}

/** The cells of a row of the table. A line with more cells is no row. One with fewer may go on in the next line. */
export function tableFields(line: Line, { delimiter, names }: Table): Field[] {
  const cells = cellsOf(line, delimiter);
  if (cells.length < 2 || cells.length > names.length) return [];
  return cells.map(([start, end], index) => ({
    name: names[index],
    depth: 0,
    start,
    end,
    recordStart: line.start,
    place: () => new Column(delimiter, index, names.length),
  }));
}
