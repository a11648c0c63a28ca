// Fields written as `key=value` or `key="some value"`.

import { closingQuote, EQUALS, isAlphanumeric, isBlank, isOneOf, QUOTE, standsAt, textOf } from "./bytes.ts";
import { type Field, type Line, NOWHERE, type Place } from "./place.ts";

function isKeyByte(byte: number): boolean {
  return isAlphanumeric(byte) || isOneOf(byte, "_.-@");
}

/** Where the word at `at` ends. Quotes that follow an `=` keep its blanks in it. */
function wordEnd(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte <= 0x20 && isBlank(byte)) break;
    if (byte === EQUALS && at + 1 < end && bytes[at + 1] === QUOTE) at = closingQuote(bytes, at + 2, end);
  }
  return Math.min(at, end);
}

/** Whether the line's first word is a field, as in a record and not in `SET timestamp=1`. */
function opensWithField(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && isKeyByte(bytes[at])) at++;
  return at > start && at < end && bytes[at] === EQUALS;
}

class LogfmtKey implements Place {
  readonly key: string;
  readonly isNamed = true;
  /** With its `=`. */
  readonly #label: Uint8Array;
  readonly #opensLine: boolean;

  constructor(name: string, label: Uint8Array, opensLine: boolean) {
    this.key = `logfmt ${opensLine} ${name}`;
    this.#label = label.slice();
    this.#opensLine = opensLine;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    for (let at = start; at < end; at = wordEnd(bytes, at, end) + 1) {
      if (!standsAt(bytes, at, end, this.#label)) continue;
      if (this.#opensLine && at > start && !opensWithField(bytes, start, end)) break;
      const value = at + this.#label.length;
      return value < end && bytes[value] === QUOTE ? value + 1 : value;
    }
    return NOWHERE;
  }

  isBinding(): boolean {
    return this.#opensLine;
  }
}

/** The line's fields, in order, whatever other words it has. */
export function* logfmtFields({ bytes, start, end }: Line): Generator<Field> {
  let recordStart = NOWHERE;
  for (let at = start, after; at < end; at = after + 1) {
    after = wordEnd(bytes, at, end);
    if (!opensWithField(bytes, at, after)) continue;
    if (recordStart === NOWHERE) recordStart = at;
    const value = bytes.indexOf(EQUALS, at) + 1;
    const label = bytes.subarray(at, value);
    const name = textOf(bytes, at, value - 1);
    const isQuoted = value < end && bytes[value] === QUOTE;
    yield {
      name,
      depth: 0,
      start: isQuoted ? value + 1 : value,
      end: isQuoted ? closingQuote(bytes, value + 1, end) : after,
      recordStart,
      place: () => new LogfmtKey(name, label, recordStart === start),
    };
  }
}
