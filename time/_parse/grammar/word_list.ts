// Words of any language, matched against UTF-8 in place, in any letter case and without their final dot.

import { isUpper, isWithinWord, NONE, peek, skipBytes } from "./cursor.ts";

export interface Word {
  /** With ASCII letters in lower case. */
  readonly bytes: Uint8Array;
  readonly value: number;
}

/** A word that was read, and where it ends. */
export interface Name {
  readonly value: number;
  readonly end: number;
}

const NO_WORDS: readonly Word[] = [];

export class WordList {
  /** By first byte, the longest first. */
  readonly #words = new Map<number, Word[]>();

  /** Where two words are spelt alike, the first counts. */
  constructor(entries: Iterable<readonly [word: string, value: number]>) {
    const values = new Map<string, number>();
    for (const [word, value] of entries) {
      for (const spelling of spellingsOf(word)) {
        if (spelling !== "" && !values.has(spelling)) values.set(spelling, value);
      }
    }
    const encoder = new TextEncoder();
    const words = [...values].map(([spelling, value]) => ({ bytes: encoder.encode(spelling), value }));
    for (const word of words.sort((a, b) => b.bytes.length - a.bytes.length)) {
      this.#words.set(word.bytes[0], [...this.#words.get(word.bytes[0]) ?? [], word]);
    }
  }

  /** The words whose first byte stands at `at`, the longest first. */
  startingAt(at: number): readonly Word[] {
    const byte = peek(at);
    return this.#words.get(isUpper(byte) ? byte | 0x20 : byte) ?? NO_WORDS;
  }

  /** The longest word at `at` that is not the start of a longer one. */
  read(at: number): Name | null {
    for (const { bytes, value } of this.startingAt(at)) {
      const end = skipBytes(at, bytes);
      if (end !== NONE && !isWithinWord(end)) return { value, end };
    }
    return null;
  }
}

/** Only ASCII is matched without regard to case, so other letters are listed in each case that a word comes in. */
function spellingsOf(word: string): string[] {
  const bare = word.replace(/\.$/, "");
  const lower = bare.toLowerCase();
  return [bare, lower, bare.toUpperCase(), lower.replace(/^./u, (initial) => initial.toUpperCase())]
    // macOS writes accents as characters of their own, and people type a plain space for a narrow one.
    .flatMap((spelling) => [spelling, spelling.normalize("NFD"), spelling.replace(/\s/g, " ")])
    .map((spelling) => spelling.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
}
