import type { Candidate } from "../../time/_parse/candidates.ts";
import type { Settings } from "../../time/_parse/settings.ts";
import { outlineOf } from "../_learn/shapes.ts";
import { isEmbedded, isIndented, type Sighting, stampAt } from "../_learn/sightings.ts";
import { columnAt, countPlainWords, Standing } from "../_learn/standing.ts";
import { isFar, roughMillis } from "../_learn/rough_time.ts";
import { isDigit, isOneOf, skipBlanks, textOf } from "../_place/bytes.ts";
import { type Line, NOWHERE, type Place } from "../_place/place.ts";
import { MILLIS_PER_DAY } from "../../time/_core/civil.ts";
import { CountTemplate } from "./count_template.ts";
import { Template } from "./template.ts";

/** Where a line's stamp stands, and its form. */
export class Layout {
  readonly place: Place;
  readonly standing: number;
  /** `undefined` in a field, where any form will do. */
  readonly form: string | undefined;
  /** Reads the stamps that are like the last one. */
  template: Template | CountTemplate = new Template();
  /** Whether its last stamp had a zone, and `undefined` before the first. */
  hasZone: boolean | undefined;
  /** Most of its lines give the year in a second stamp, so that stamp is believed whatever its time of day. */
  hasSecondStamp = false;
  readonly #first: Candidate;
  readonly #outline: string;
  readonly #column: number;
  readonly #isLoose: boolean;
  readonly #opening: string;
  readonly #pattern: string;

  /** `all` are the sightings of the same line. */
  constructor(place: Place, { line, stamp, standing, places }: Sighting, all: readonly Sighting[]) {
    this.place = place;
    this.standing = standing;
    this.form = place.isNamed ? undefined : stamp.form;
    this.#first = stamp;
    // A fraction and a zone may come and go.
    const { clock, date } = stamp;
    const end = clock === null || clock.start < date.start ? stamp.end : Math.min(clock.end, clock.start + 5);
    this.#outline = clock?.shape === "count" ? "" : outlineOf(line.bytes, stamp.start, end);
    this.#column = columnAt(line, stamp.start);
    this.#isLoose = place.key === places.at(-1)!.key && !place.key.startsWith("after");
    this.#opening = openingOf(line);
    this.#pattern = patternOf(all);
  }

  /** Whether a stamp that stands at this layout's place is in its form. */
  takes(line: Line, stamp: Candidate): boolean {
    if (this.form === undefined) return true;
    if (stamp.form !== this.form) return false;
    return stamp.clock !== null && stamp.clock.shape !== "count" || this.standing === Standing.Embedded ||
      !isEmbedded(line, stamp) || stamp.clock !== null && !isDigit(line.bytes[stamp.end + 1]);
  }

  /** The stamp at this layout's place in a plain line, if there is one in its form. */
  stampIn(line: Line, settings: Settings): Candidate | null {
    const at = this.place.locate(line.bytes, line.start, line.end);
    const stamp = at === NOWHERE ? null : stampAt(line, this.place, at, settings);
    return stamp !== null && this.takes(line, stamp) ? stamp : null;
  }

  /** Makes the template expect stamps like this one, which was read in full. `dayMillis` is as in `Timeline`. */
  expect(line: Line, view: DataView, stamp: Candidate, millis: number, dayMillis: number): void {
    if (stamp.clock?.shape === "count") {
      if (!(this.template instanceof CountTemplate)) this.template = new CountTemplate();
      this.template.set(stamp, millis);
    } else {
      if (!(this.template instanceof Template)) this.template = new Template();
      const endsCell = (this.place.limit?.(line, stamp.start) ?? line.end) === stamp.end && stamp.end < line.end;
      this.template.set(line.bytes, view, line.end, stamp, dayMillis, endsCell);
    }
  }

  /** Whether the text at `at` is written like this layout's stamps, though it is none or only the date of one. */
  isDamagedAt({ bytes, end }: Line, at: number, stamp: Candidate | null): boolean {
    if (stamp === null) {
      return this.#outline.length >= 5 && outlineOf(bytes, at, end, this.#outline.length) === this.#outline;
    }
    if (stamp.clock !== null || this.#first.clock === null || stamp.date.shape !== this.#first.date.shape) return false;
    const next = isOneOf(bytes[stamp.end], "T:") ? stamp.end + 1 : skipBlanks(bytes, stamp.end, end);
    return next < end && /^\d\d?(?::|$)/.test(textOf(bytes, next, Math.min(end, next + 3)));
  }

  /**
   * Of a line's several stamps, the one that stands for this layout's, if the line has the same forms in the same
   * columns as the line that showed the layout. Its other stamps may be in another zone.
   */
  counterpartIn(sightings: readonly Sighting[]): Sighting | undefined {
    if (sightings.length < 2 || this.form === undefined || patternOf(sightings) !== this.#pattern) return;
    return sightings.find(({ line, stamp }) =>
      stamp.form === this.form && columnAt(line, stamp.start) === this.#column
    );
  }

  /**
   * Whether a stamp that fits no layout is this one's in a line with another head, such as another user's name. Its
   * time must follow on from the last entry's, unless the line is built like this layout's in another way too.
   */
  isSiblingOf({ line, stamp, standing }: Sighting, lastMillis: number): boolean {
    if (standing === Standing.Mentioned && this.standing === standing && stamp.isAccepted) {
      // A listing has one column for times of any form. A signature has a mark first, and a name of any length.
      if (this.#isLoose && this.place.locate(line.bytes, line.start, line.end) === stamp.start) return true;
      if (stamp.form === this.form && this.#opening !== "" && openingOf(line) === this.#opening) return true;
    }
    if (stamp.form !== this.form || this.standing === Standing.Opens || standing < Standing.Mentioned) return false;
    if (isIndented(line) || isFar(roughMillis(stamp), lastMillis, 2 * MILLIS_PER_DAY)) return false;
    const isSameColumn = columnAt(line, stamp.start) === this.#column;
    if (this.standing < Standing.Heads) return isSameColumn || this.#isLoose;
    return isSameColumn && this.#isLoose && countPlainWords(textOf(line.bytes, line.start, stamp.start)) < 2;
  }
}

/** The punctuation that the line starts with as a word of its own, with its indent, or "". */
function openingOf({ bytes, start, end }: Line): string {
  return /^\s*[^\s\p{L}\d]+\s/u.exec(textOf(bytes, start, Math.min(end, start + 16)))?.[0] ?? "";
}

/** The columns and forms of a line's first stamps. Later ones are more likely its message's. */
function patternOf(sightings: readonly Sighting[]): string {
  return sightings.slice(0, 2).map(({ line, stamp }) => `${columnAt(line, stamp.start)} ${stamp.form}`).join();
}
