// Fields of a JSON object on one line. The line is not checked: a record that was cut short still has its time.

import { closingQuote, COLON, isOneOf, QUOTE, skipBlanks, standsAt, textOf } from "./bytes.ts";
import { type Field, type Line, NOWHERE, type Place } from "./place.ts";

const OPEN = 0x7b, CLOSE = 0x7d;
/** Deeper values are not looked at, which keeps the cost of a line linear. */
const MAX_DEPTH = 16;

/** Where the line's first `{"` is. Programs such as `docker compose` put a name before each record. */
function objectStart(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== OPEN) continue;
    const next = skipBlanks(bytes, at + 1, end);
    if (next < end && bytes[next] === QUOTE) return at;
  }
  return NOWHERE;
}

/** Where the value starts, if the string that closes at `quote` is a key. */
function valueAfter(bytes: Uint8Array, quote: number, end: number): number {
  const colon = skipBlanks(bytes, quote + 1, end);
  return colon < end && bytes[colon] === COLON ? skipBlanks(bytes, colon + 1, end) : NOWHERE;
}

function valueEnd(bytes: Uint8Array, at: number, end: number): number {
  if (bytes[at - 1] === QUOTE) return closingQuote(bytes, at, end);
  while (at < end && !isOneOf(bytes[at], ",}] \t")) at++;
  return at;
}

/** The first value at a path of keys. Arrays on the way are looked through. */
class JsonPath implements Place {
  readonly key: string;
  readonly isNamed = true;
  readonly #path: readonly Uint8Array[];
  readonly #opensLine: boolean;

  constructor(name: string, path: readonly Uint8Array[], opensLine: boolean) {
    this.key = `json ${opensLine} ${path.length} ${name}`;
    this.#path = path.map((key) => key.slice());
    this.#opensLine = opensLine;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    const first = this.#opensLine ? start : objectStart(bytes, start, end);
    if (first === NOWHERE || bytes[first] !== OPEN) return NOWHERE;
    const path = this.#path;
    // `matched` counts the keys of the path that lead to the object at hand.
    for (let at = first + 1, depth = 0, matched = 0; at < end; at++) {
      const byte = bytes[at];
      if (byte === OPEN) depth++;
      else if (byte === CLOSE) {
        if (--depth < 0) break;
      } else if (byte === QUOTE) {
        const keyStart = at + 1;
        at = closingQuote(bytes, keyStart, end);
        if (depth > matched) continue;
        const value = valueAfter(bytes, at, end);
        if (value === NOWHERE) continue;
        matched = depth;
        if (at - keyStart !== path[depth].length || !standsAt(bytes, keyStart, at, path[depth])) continue;
        if (depth === path.length - 1) return bytes[value] === QUOTE ? value + 1 : value;
        matched++;
      }
    }
    return NOWHERE;
  }

  isBinding(): boolean {
    return true;
  }
}

/** The strings, numbers and constants of the line's object, in order. */
export function* jsonFields({ bytes, start, end }: Line): Generator<Field> {
  const recordStart = objectStart(bytes, start, end);
  if (recordStart === NOWHERE) return;
  const keys: Uint8Array[] = [];
  const names: string[] = [];
  for (let at = recordStart + 1, depth = 0; at < end && depth >= 0; at++) {
    if (bytes[at] === OPEN) depth++;
    else if (bytes[at] === CLOSE) depth--;
    else if (bytes[at] === QUOTE) {
      const keyStart = at + 1;
      at = closingQuote(bytes, keyStart, end);
      const value = valueAfter(bytes, at, end);
      if (value === NOWHERE || depth >= MAX_DEPTH || depth > keys.length) continue;
      keys.length = names.length = depth;
      keys.push(bytes.subarray(keyStart, at));
      names.push(textOf(bytes, keyStart, at));
      if (value === end || isOneOf(bytes[value], "{[")) continue;
      const valueStart = bytes[value] === QUOTE ? value + 1 : value;
      const name = names.join("."), path = keys.slice();
      const place = (): Place => new JsonPath(name, path, recordStart === start);
      yield { name, depth, start: valueStart, end: valueEnd(bytes, valueStart, end), recordStart, place };
    }
  }
}
