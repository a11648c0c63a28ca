// Places in plain text, from the most exact to the loosest.

import { isBlank, isLower, skipBlanks, skipSpaces, standsAt, textOf } from "./bytes.ts";
import { NOWHERE, type Place } from "./place.ts";

/** After exactly these bytes at the start of the line, which may be none. */
export class AfterPrefix implements Place {
  readonly key: string;
  readonly isLineStart: boolean;
  readonly #prefix: Uint8Array;

  constructor(prefix: Uint8Array) {
    this.#prefix = prefix.slice();
    this.isLineStart = prefix.length === 0;
    this.key = `prefix ${textOf(prefix, 0, prefix.length)}`;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    return standsAt(bytes, start, end, this.#prefix) ? start + this.#prefix.length : NOWHERE;
  }
}

/** After the first word of the line that is this one, such as `Date:`, and any blanks. */
export class AfterWord implements Place {
  readonly key: string;
  readonly #word: Uint8Array;
  readonly #isIndented: boolean;

  constructor(word: Uint8Array, isIndented: boolean) {
    this.#word = word.slice();
    this.#isIndented = isIndented;
    this.key = `after ${textOf(word, 0, word.length)} ${isIndented}`;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    if (isBlank(bytes[start]) !== this.#isIndented) return NOWHERE;
    const word = this.#word;
    for (let at = start; at < end; at++) {
      if (bytes[at] === word[0] && (at === start || isBlank(bytes[at - 1])) && standsAt(bytes, at, end, word)) {
        return skipBlanks(bytes, at + word.length, end);
      }
    }
    return NOWHERE;
  }
}

/** After the line's `count`th `mark`, such as its first `[`, and any spaces. */
export class AfterMark implements Place {
  readonly key: string;
  readonly #mark: number;
  readonly #count: number;
  readonly #isIndented: boolean;

  constructor(mark: number, count: number, isIndented: boolean) {
    this.#mark = mark;
    this.#count = count;
    this.#isIndented = isIndented;
    this.key = `mark ${mark} ${count} ${isIndented}`;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    if (isBlank(bytes[start]) !== this.#isIndented) return NOWHERE;
    const mark = this.#mark;
    for (let at = start, left = this.#count; at < end; at++) {
      if (bytes[at] === mark && --left === 0) return skipSpaces(bytes, at + 1, end);
    }
    return NOWHERE;
  }
}

/** After `count` words. Unless `mayFollowProse`, the last of them must not end as the words of a sentence do. */
export class AfterWords implements Place {
  readonly key: string;
  readonly #count: number;
  readonly #mayFollowProse: boolean;
  readonly #isIndented: boolean | undefined;

  /** A column of numbers that is aligned to the right is indented on some lines only: give `undefined` for that. */
  constructor(count: number, mayFollowProse: boolean, isIndented: boolean | undefined) {
    this.#count = count;
    this.#mayFollowProse = mayFollowProse;
    this.#isIndented = isIndented;
    this.key = `words ${count} ${mayFollowProse} ${isIndented}`;
  }

  locate(bytes: Uint8Array, start: number, end: number): number {
    if (isBlank(bytes[start]) === !this.#isIndented && this.#isIndented !== undefined) return NOWHERE;
    let at = start;
    for (let left = this.#count; left > 0; left--) {
      at = skipBlanks(bytes, at, end);
      while (at < end && !isBlank(bytes[at])) at++;
    }
    if (at === end || (!this.#mayFollowProse && at > start && isLower(bytes[at - 1]))) return NOWHERE;
    return skipBlanks(bytes, at, end);
  }
}
