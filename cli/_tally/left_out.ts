import type { Log } from "../../log/mod.ts";
import { plural } from "../_shell/messages.ts";

/** The two notes of a log that a tally gives in its own words, as totals over all of its logs. */
const UNTIMED_NOTE = /^\d+ lines? had no time and belonged to no entry/;
const UNREADABLE_NOTE = /^\d+ lines? had a time that cannot be read(?:, first at (line \d+))?: (.*)\.$/s;
/** How many logs a note that they share names. */
const NAMES_SHOWN = 3;

/** What a tally did not count, and what its logs assumed. */
export class LeftOut {
  lines = 0;
  /** The lines with no time of their own. Of a log that is filtered, only those that continue no entry are known. */
  untimed = 0;
  impossible = 0;
  /** Whether any line had a time, counted or not. */
  hasTimes = false;
  readonly #isFiltered: boolean;
  readonly #namesByNote = new Map<string, string[]>();
  #logs = 0;
  #entries = 0;
  #first: { name: string; problem: string } | undefined;

  constructor(isFiltered: boolean) {
    this.#isFiltered = isFiltered;
  }

  add(name: string, { entries, lines, untimed, unreadable, notes }: Log["summary"]): void {
    this.#logs++;
    this.#entries += entries;
    this.lines += lines;
    this.untimed += this.#isFiltered ? untimed : lines - entries - unreadable;
    this.impossible += unreadable;
    this.hasTimes ||= lines > untimed + unreadable;
    for (const note of notes) {
      const unreadable = this.#first === undefined ? UNREADABLE_NOTE.exec(note) : null;
      if (unreadable !== null) this.#first = { name, problem: unreadable.slice(1).filter(Boolean).join(": ") };
      else if (!UNTIMED_NOTE.test(note)) this.#namesByNote.set(note, [...this.#namesByNote.get(note) ?? [], name]);
    }
  }

  /** For a tally that lacks `hasTimes`. */
  whyNoTimes(): string {
    return this.#firstImpossible() ??
      [`no time found in ${plural(this.lines, "line")}`, ...this.#otherNotes()].join("\n");
  }

  notes(): string[] {
    const notes: string[] = [];
    if (this.#entries === 0) notes.push("no entry matches");
    if (this.untimed > 0) notes.push(`${plural(this.untimed, "line")} with no time`);
    if (this.impossible > 0) {
      notes.push(`${plural(this.impossible, "line")} with an impossible time, first ${this.#firstImpossible()}`);
    }
    return [...notes, ...this.#otherNotes()];
  }

  #firstImpossible(): string | undefined {
    return this.#first && (this.#logs > 1 ? `${this.#first.name}, ` : "") + this.#first.problem;
  }

  /** A note that all the logs share names none of them. */
  #otherNotes(): string[] {
    return Array.from(this.#namesByNote, ([note, names]) => {
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
      return names.length === this.#logs ? note : `${names.slice(0, NAMES_SHOWN).join(", ")}${more}: ${note}`;
    });
  }
}
