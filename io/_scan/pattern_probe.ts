// A regular expression cannot say "more input might change this match". A probe can. It is the same pattern, run on
// the text so far plus one extra character that stands for whatever comes next. Every step that would look at that
// character swallows it instead and succeeds, so a match that includes it is undecided, and any other is final.

/** The character that stands for the input yet to come. It is known by its place, so the text may hold it too. */
export const UNREAD = "\uffff";

/** The end of the text. `$` alone also holds at line ends under the m flag, and the rest inside a surrogate pair. */
const END = "$(?![^])";
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(?:,\d*)?\})\??/;
const GROUP_OPENER = /^\((?:\?(?:[=!]|<[=!]|<[^>]+>|[a-z-]*:))?/;
const ESCAPE = /^\\(?:c[A-Za-z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|0[0-7]{0,2}|[^])/;
const UNICODE_ESCAPE = /^\\(?:[upP]\{[^}]*\}|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2})/;

/** A part of a pattern. */
interface Part {
  /** Its source, without capturing groups. */
  exact: string;
  probe: string;
  canBeEmpty: boolean;
}

/** A separator compiled for the end of input and for the middle of it. Both search from `lastIndex`. */
export interface StreamPattern {
  exact: RegExp;
  probe: RegExp;
}

/** @throws {RangeError} If the pattern can match the empty string or cannot be streamed. */
export function compilePattern(pattern: RegExp): StreamPattern {
  const parser = new Parser(pattern);
  const { exact, probe, canBeEmpty } = parser.alternatives();
  if (canBeEmpty) parser.refuse("it can match the empty string");
  const flags = pattern.flags.replace(/[dgy]/g, "") + "g";
  return { exact: new RegExp(exact, flags), probe: new RegExp(probe, flags) };
}

/** Walks a pattern that the runtime has already found to be valid. */
class Parser {
  readonly #pattern: RegExp;
  readonly #unicode: boolean;
  readonly #nestedClasses: boolean;
  #rest: string;

  constructor(pattern: RegExp) {
    this.#pattern = pattern;
    this.#nestedClasses = pattern.flags.includes("v");
    this.#unicode = pattern.unicode || this.#nestedClasses;
    this.#rest = pattern.source;
  }

  refuse(reason: string): never {
    throw new RangeError(`Cannot split a stream by ${this.#pattern}: ${reason}`);
  }

  alternatives(): Part {
    const first = this.#sequence();
    if (!this.#rest.startsWith("|")) return first;
    this.#take(1);
    const others = this.alternatives();
    return {
      exact: `${first.exact}|${others.exact}`,
      probe: `${first.probe}|${others.probe}`,
      canBeEmpty: first.canBeEmpty || others.canBeEmpty,
    };
  }

  #sequence(): Part {
    const whole = { exact: "", probe: "", canBeEmpty: true };
    while (this.#rest !== "" && this.#rest[0] !== "|" && this.#rest[0] !== ")") {
      const part = this.#rest[0] === "(" ? this.#group() : this.#step();
      const [quantifier = "", least] = QUANTIFIER.exec(this.#rest) ?? [];
      this.#take(quantifier.length);
      whole.exact += part.exact + quantifier;
      whole.probe += part.probe + quantifier;
      whole.canBeEmpty &&= part.canBeEmpty || /^[*?]/.test(quantifier) || Number(least) === 0;
    }
    return whole;
  }

  #group(): Part {
    const opener = this.#take(GROUP_OPENER.exec(this.#rest)![0].length);
    if (opener === "(?<=" || opener === "(?<!") this.refuse("lookbehind needs text that is no longer held");
    const inner = this.alternatives();
    this.#take(1);
    if (opener === "(?=" || opener === "(?!") {
      const exact = `${opener}${inner.exact})`;
      return { exact, probe: `(?:(?=(?:${inner.probe})${END})[^]*|${exact})`, canBeEmpty: true };
    }
    const kept = opener.endsWith(":") ? opener : "(?:";
    return { exact: `${kept}${inner.exact})`, probe: `${kept}${inner.probe})`, canBeEmpty: inner.canBeEmpty };
  }

  /** One character, class or assertion. */
  #step(): Part {
    if (/^\\(?:[1-9]|k<)/.test(this.#rest)) this.refuse("a backreference cannot be matched in pieces");
    const exact = this.#take(this.#stepLength());
    if (this.#nestedClasses && /^(?:\[|\\p)/.test(exact)) {
      try {
        // Only a class of single characters can be negated.
        new RegExp(`[^${exact}]`, "v");
      } catch {
        this.refuse("a class of strings cannot be matched in pieces");
      }
    }
    return { exact, probe: `(?:${UNREAD}?${END}|${exact})`, canBeEmpty: /^(?:[$^]|\\[bB])$/.test(exact) };
  }

  #stepLength(): number {
    const rest = this.#rest;
    if (rest[0] === "\\") return ((this.#unicode && UNICODE_ESCAPE.exec(rest)) || ESCAPE.exec(rest)!)[0].length;
    if (rest[0] !== "[") return this.#unicode && rest.codePointAt(0)! > 0xffff ? 2 : 1;
    let at = 1;
    for (let depth = 1; depth > 0; at++) {
      if (rest[at] === "\\") at++;
      else if (rest[at] === "]") depth--;
      else if (rest[at] === "[" && this.#nestedClasses) depth++;
    }
    return at;
  }

  #take(length: number): string {
    const taken = this.#rest.slice(0, length);
    this.#rest = this.#rest.slice(length);
    return taken;
  }
}
