// Cuts folded text into numbers and known words.

import type { TimeParseErrorCode } from "../../time_parse_error.ts";
import type { Role, Vocabulary, Word } from "./vocabulary.ts";

export interface NumberToken {
  readonly digits: string;
  role?: Role;
}

export interface WordToken {
  readonly letters: string;
  readonly word: Word;
}

export type Token = NumberToken | WordToken;

/** Throws the error for text that cannot be read. The code is `"unrecognized"` unless given. */
export type Refuse = (reason: string, code?: TimeParseErrorCode) => never;

const SEPARATOR = /[\s,./\\_'"()[\]-]/;
const LONGEST_NAME = 64;

let letter: RegExp | undefined;

export function tokenize(text: string, vocabulary: Vocabulary, refuse: Refuse): Token[] {
  letter ??= new RegExp("[\\p{L}\\p{M}]", "u");
  const chars = [...text];
  const tokens: Token[] = [];
  for (let at = 0; at < chars.length;) {
    const start = at;
    if (isDigit(chars[at])) {
      while (isDigit(chars[at])) at++;
      tokens.push({ digits: chars.slice(start, at).join("") });
    } else if (SEPARATOR.test(chars[at])) {
      at++;
    } else if (letter.test(chars[at])) {
      const { end, token } = longestWord(chars, at, vocabulary, refuse);
      at = end;
      const last = tokens.at(-1);
      if (token.word.marks === undefined) tokens.push(token);
      else if (last !== undefined && "digits" in last && last.role === undefined) last.role = token.word.marks;
      else refuse(`"${token.letters}" must follow a number`);
    } else {
      refuse(`${JSON.stringify(chars[at])} has no place in a date`);
    }
  }
  return tokens;
}

/** A name may have separators inside it, as `Rabi' al-Awwal` and `B.C.` do, so words are tried joined up. */
function longestWord(
  chars: string[],
  start: number,
  vocabulary: Vocabulary,
  refuse: Refuse,
): { end: number; token: WordToken } {
  let found: { end: number; token: WordToken } | undefined;
  let letters = "";
  let firstWord: string | undefined;
  for (let at = start; at < chars.length && letters.length < LONGEST_NAME; at++) {
    if (SEPARATOR.test(chars[at])) continue;
    if (!letter!.test(chars[at])) break;
    letters += chars[at];
    const next = chars[at + 1] ?? " ";
    if (!letter!.test(next)) firstWord ??= letters;
    else if (isSpaced(chars[at]) && isSpaced(next)) continue;
    const word = vocabulary.find(letters);
    if (word !== undefined) found = { end: at + 1, token: { letters, word } };
  }
  return found ?? refuse(`"${firstWord ?? letters}" is not one of its months, eras or weekdays`);
}

function isDigit(char: string | undefined): boolean {
  return char !== undefined && char >= "0" && char <= "9";
}

/** Thai and the East Asian scripts, from U+0E00 on, put no space between words. */
function isSpaced(char: string): boolean {
  return char < "\u0e00";
}
