// The words that may appear in one calendar's dates.

import { WEEKDAY_NAMES } from "../../_parse/grammar/names.ts";
import type { CalendarSystem, Era } from "../_system/calendar_system.ts";
import { lettersOf } from "./fold.ts";
import { notationOf } from "./notation.ts";

export type Role = "y" | "m" | "d";

/** What a word means. One with no meaning is a filler. An abbreviation such as `mar` can be a month or a weekday. */
export interface Word {
  /** A place in the lists of months, or `SEVERAL`. */
  month?: number;
  /** From 0 for Sunday, or `SEVERAL`. */
  weekday?: number;
  era?: Era | "western";
  /** What the number before this word is. */
  marks?: Role;
}

/** Stands for an abbreviation that fits more than one name. */
export const SEVERAL = -1;

const MARKS: Record<Role, string> = { y: "年,년,nen", m: "月,월,gatsu", d: "日,號,号,일,nichi,st,nd,rd,th,er,º" };
const FILLERS = "of,the,on,in,year";
const SHORTEST_ABBREVIATION = 3;

const vocabularies = new WeakMap<CalendarSystem, Vocabulary>();

export function vocabularyOf(system: CalendarSystem): Vocabulary {
  let vocabulary = vocabularies.get(system);
  if (vocabulary === undefined) vocabularies.set(system, vocabulary = new Vocabulary(system));
  return vocabulary;
}

export class Vocabulary {
  readonly #whole = new Map<string, Word>();
  readonly #abbreviated = new Map<string, Word>();
  /** Has one group for each month. */
  readonly #spellings: RegExp | undefined;

  constructor(system: CalendarSystem) {
    const { months, monthPatterns, weekdays = [], fillers = "", westernEra = "" } = notationOf(system);
    // The first meaning given to a whole word wins.
    for (const names of [system.rules.monthNames ?? [], ...months.map((list) => list.split(","))]) {
      names.forEach((name, index) => this.#addName(name, "month", index + 1));
    }
    for (const era of system.eras) this.#addAll(era.names, { era });
    this.#addAll(westernEra.split(","), { era: "western" });
    for (const marks of ["y", "m", "d"] as const) this.#addAll(MARKS[marks].split(","), { marks });
    this.#addAll(`${FILLERS},${fillers}`.split(","), {});
    for (const list of [WEEKDAY_NAMES.join(), ...weekdays]) {
      list.split(",").forEach((name, index) => this.#addName(name, "weekday", index));
    }
    const groups = monthPatterns?.map((pattern) => `(${pattern.replaceAll("(", "(?:")})`);
    this.#spellings = groups && new RegExp(`^(?:${groups.join("|")})$`);
  }

  /** Looks up folded letters. */
  find(letters: string): Word | undefined {
    const word = this.#whole.get(letters);
    if (word !== undefined) return word;
    const groups = this.#spellings?.exec(letters);
    return groups ? { month: groups.indexOf(letters, 1) } : this.#abbreviated.get(letters);
  }

  #addAll(names: readonly string[], word: Word): void {
    for (const letters of names.map(lettersOf)) {
      if (letters && !this.#whole.has(letters)) this.#whole.set(letters, word);
    }
  }

  #addName(name: string, kind: "month" | "weekday", value: number): void {
    this.#addAll([name], { [kind]: value });
    const letters = lettersOf(name);
    for (let length = SHORTEST_ABBREVIATION; length < letters.length; length++) {
      const word = this.#abbreviated.get(letters.slice(0, length)) ?? {};
      word[kind] = (word[kind] ?? value) === value ? value : SEVERAL;
      this.#abbreviated.set(letters.slice(0, length), word);
    }
  }
}
