// Watches for the field that the caller named, to say which there are if no line has it.

import { describe } from "../../_common/describe.ts";
import type { Learner } from "../_learn/learner.ts";
import { chosenPlaces, fieldsOf } from "../_learn/sightings.ts";
import { type Line, NOWHERE } from "../_place/place.ts";
import { ACTION } from "../_read/settings.ts";

/** How many names an error lists. */
const MAX_NAMES = 40;

export class FieldWatch {
  readonly #learner: Learner;
  readonly #names = new Set<string>();
  #isSeen = false;

  constructor(learner: Learner) {
    this.#learner = learner;
  }

  get isMissing(): boolean {
    return !this.#isSeen && this.#learner.layouts.length === 0;
  }

  see(line: Line): void {
    if (!this.isMissing) return;
    for (const { name } of fieldsOf(line, this.#learner.table)) {
      this.#isSeen ||= name === this.#learner.field;
      if (this.#names.size <= MAX_NAMES) this.#names.add(name);
    }
  }

  /** Where the named field's value starts in the line. */
  valueIn(line: Line): number {
    if (typeof this.#learner.field === "number") return NOWHERE;
    return chosenPlaces(line, this.#learner)[0]?.locate(line.bytes, line.start, line.end) ?? NOWHERE;
  }

  /** Why there are no entries. */
  explain(): string {
    const { field, table } = this.#learner;
    const names = [...table?.names ?? this.#names];
    const listed = names.slice(0, MAX_NAMES).map(describe).join(", ") + (names.length > MAX_NAMES ? " and more" : "");
    const lack = typeof field === "number" ? `a time in column ${field}` : `the field ${describe(field)}`;
    return `no line has ${lack}; ${
      names.length === 0 ? "no named fields were found" : `set field to one of ${listed}`
    }`;
  }

  toError(): Error {
    return new RangeError(`Cannot ${ACTION}: ${this.explain()}`);
  }
}
