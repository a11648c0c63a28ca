// What is known of a log's layouts, and how more is learnt when a line fits none of them.

import { describe } from "../../_common/describe.ts";
import { toPlainText } from "../../time/_parse/plain_text.ts";
import type { Settings } from "../../time/_parse/settings.ts";
import { Layout } from "../_match/layout.ts";
import { standsAt } from "../_place/bytes.ts";
import type { Line, Place } from "../_place/place.ts";
import type { Table } from "../_place/table.ts";
import type { Lookahead, Reach } from "../_read/line_queue.ts";
import type { Notes } from "../_read/notes.ts";
import { chooseLayouts, hasTimeLabel, isNewLayout, isSelfEvident } from "./choose.ts";
import { NameRank } from "./field_names.ts";
import { findHeader, isComment, MAX_LINES_BEFORE_HEADER } from "./header.ts";
import { isFar, NEAR_MILLIS, roughMillis } from "./rough_time.ts";
import { type Group, toRows } from "./sample.ts";
import { namedDateIn } from "./shapes.ts";
import { type Context, maySight, type Sighting, sightingsOf, stampText } from "./sightings.ts";
import { Standing } from "./standing.ts";

/** A sample ends at this many lines that may have a stamp, or this many in all, or at its reach. */
const SAMPLE_STAMPED_LINES = 128, SAMPLE_LINES = 2000;
const SAMPLE_REACH: Reach = { bytes: 1024 * 1024, silenceMillis: 200, waitMillis: 500 };
/** How many lines of a new layout show a change: where the old one comes back after them, and where it does not. */
const RUN_BETWEEN_ENTRIES = 8, RUN_AT_END = 3;
/** Each layout is tried on each line that fits no earlier one. Past this many, the last is replaced. */
const MAX_LAYOUTS = 32;
/** A longer line is not kept as a possible header or as evidence. */
const MAX_KEPT_BYTES = 16 * 1024;

/** The line without terminal colours and other disguises. */
export function plainLine(line: Line): Line {
  const bytes = toPlainText(line.bytes, line.start, line.end);
  return bytes === null ? line : { bytes, start: 0, end: bytes.length };
}

/** What one look ahead has settled. */
export interface Lesson {
  /** How many lines, from the one at hand, need no second look. */
  readonly lines: number;
  /** How many of them are a table's title and header. */
  readonly headLines: number;
  /** The new layouts, with the lines that showed them. */
  readonly learnt: readonly { layout: Layout; group: Group }[];
}

export class Learner implements Context {
  readonly settings: Settings;
  readonly field: string | number | undefined;
  table: Table | undefined;
  /** In the order in which they are tried. */
  readonly layouts: Layout[] = [];
  /** Lines that start with `#` belong to no entry. */
  hasComments = false;
  /** No layout fits most lines, so a line that fits none is read by itself. */
  isMixed = false;
  /** In a mixed log, the keys of the places where entries only mention a time. */
  mentionPlaces: ReadonlySet<string> | undefined;
  readonly #notes: Notes;
  /** Copies of the last lines that fitted no layout, which a live source may have sent long before the next. */
  #recent: Line[] = [];

  constructor(settings: Settings, field: string | number | undefined, notes: Notes) {
    this.settings = settings;
    this.field = field;
    this.#notes = notes;
  }

  /** Keeps a plain line that fitted no layout for the next sample. */
  remember({ bytes, start, end }: Line): void {
    if (end - start > MAX_KEPT_BYTES) return;
    if (this.#recent.length === MAX_LINES_BEFORE_HEADER) this.#recent.shift();
    this.#recent.push({ bytes: bytes.slice(start, end), start: 0, end: end - start });
  }

  forget(): void {
    if (this.#recent.length > 0) this.#recent = [];
  }

  /** Whether the line is a comment, or a table's header again. */
  isOutside(line: Line): boolean {
    if (this.hasComments && isComment(line)) return true;
    const header = this.table?.header;
    return header?.length === line.end - line.start && standsAt(line.bytes, line.start, line.end, header);
  }

  /** The likeliest sighting of one plain line. */
  bestOf(line: Line): Sighting | undefined {
    const sightings = sightingsOf(line, this);
    if (sightings.length < 2) return sightings[0];
    return this.layouts[0]?.counterpartIn(sightings) ?? toRows([{ line, sightings }])[0].best;
  }

  /** Makes a layout of a sighting that needs no other line to vouch for it, in a log that has one already. */
  adopt(sighting: Sighting, lastMillis: number): Layout | undefined {
    const { line, stamp, standing, places, isWeak } = sighting;
    const place = places.at(-1)!;
    if (this.table !== undefined && place.isNamed && place.key.startsWith("column")) return;
    if (typeof this.field === "number") {
      const isSameColumn = this.layouts[0].place.key === place.key && stamp.clock !== null;
      return isSameColumn ? this.#add(place, sighting) : undefined;
    }
    const isNearDate = standing === Standing.Opens && !isWeak && !isFar(roughMillis(stamp), lastMillis, NEAR_MILLIS);
    if (isSelfEvident(sighting) || isNearDate) return this.#add(places[0], sighting);
    const isKin = this.layouts.some((layout) => layout.isSiblingOf(sighting, lastMillis)) ||
      this.layouts[0].counterpartIn(sightingsOf(line, this))?.stamp.start === stamp.start;
    return isKin ? this.#add(place, sighting) : undefined;
  }

  /** Learns from the line at hand, which fits no layout, and from those after it up to the next that does. */
  async learn(ahead: Lookahead, lastMillis: number): Promise<Lesson> {
    const isFirst = this.layouts.length === 0;
    const lines = [...this.#recent];
    const before = lines.length;
    let stamped = 0, isClosed = false;
    await ahead.scan(SAMPLE_REACH, (raw) => {
      const line = plainLine(raw);
      isClosed = !isFirst && lines.length > before && this.#startsEntry(line);
      if (isClosed) return true;
      lines.push(line);
      if (maySight(line, this)) stamped++;
      return stamped >= SAMPLE_STAMPED_LINES || lines.length >= SAMPLE_LINES;
    });
    const least = isClosed ? RUN_BETWEEN_ENTRIES : RUN_AT_END;
    const lesson = { lines: Math.max(lines.length - before, 1), headLines: 0, learnt: [] };
    if (!isFirst && stamped + before < least) return lesson;

    const head = isFirst ? this.#learnHead(lines) : 0;
    const sample = lines.slice(head).filter((line) => !this.isOutside(line)).map((line) => {
      const sightings = sightingsOf(line, this);
      return { line, sightings: hasForeignDate(line, sightings) ? [] : sightings };
    });
    const choice = chooseLayouts(toRows(sample), sample);
    const enough = isClosed ? Infinity : SAMPLE_STAMPED_LINES / 2;
    const groups = choice.groups.filter((group, index) =>
      isFirst ? index === 0 || typeof this.field !== "number" : isNewLayout(group, lastMillis, least, enough)
    );
    if (isFirst && groups.length > 0) {
      this.mentionPlaces = choice.mixed;
      this.isMixed = choice.mixed !== undefined && this.field === undefined;
      this.hasComments ||= isComment(lines[0]) && !groups.some(({ first }) => isComment(first.line));
    }
    const learnt = groups.flatMap((group) => {
      // Lines that differ from the first layout's only in their head are adopted as they come, by the same stamp.
      const isCovered = group.rows.every(({ sightings, best }) =>
        (this.layouts[0]?.counterpartIn(sightings) ?? best) !== best
      );
      return isCovered ? [] : { group, layout: this.#add(group.place, group.first) };
    });
    // The lines that fit none of the first layouts are yet to be judged as a run.
    return { lines: isFirst && learnt.length > 0 ? 0 : lesson.lines, headLines: Math.max(head - before, 0), learnt };
  }

  /** Looks for a table's header, and returns how many lines it and its title take. */
  #learnHead(lines: readonly Line[]): number {
    const found = this.table === undefined ? findHeader(lines, this) : undefined;
    if (found === undefined) {
      this.hasComments ||= lines.some((line) =>
        /^#fields\b/i.test(String.fromCharCode(...line.bytes.subarray(line.start, line.start + 8)))
      );
      return 0;
    }
    this.table = found.table;
    this.hasComments = true;
    return found.index + 1;
  }

  #startsEntry(line: Line): boolean {
    if (!maySight(line, this)) return false;
    if (this.layouts.some((layout) => layout.stampIn(line, this.settings) !== null)) return true;
    const best = this.bestOf(line);
    return best !== undefined && isSelfEvident(best);
  }

  #add(place: Place, sighting: Sighting): Layout {
    const layout = new Layout(place, sighting, sightingsOf(sighting.line, this));
    const { layouts } = this;
    const same = layouts.find(({ place: { key }, form }) => key === place.key && form === layout.form);
    if (same !== undefined) return same;
    if (layouts.some(({ form }) => form !== layout.form)) {
      this.#notes.add("layouts", "The log writes its times in more than one way, and each of them starts an entry.");
    }
    this.#explain(sighting);
    if (layouts.length === MAX_LAYOUTS) layouts.pop();
    const after = layouts.findIndex(({ standing }) => standing < layout.standing);
    layouts.splice(after < 0 ? layouts.length : after, 0, layout);
    return layout;
  }

  /** Says what was assumed in taking a sighting that is not self-evident for the time. */
  #explain(sighting: Sighting): void {
    const { line, stamp, standing, field, nameRank, isWeak } = sighting;
    const example = describe(stampText(line, stamp));
    if (field !== undefined) {
      if (nameRank === NameRank.Usual && field.depth === 0) return;
      this.#notes.add("place", `Times were taken from the field ${describe(field.name)}; set field to use another.`);
    } else if (isWeak && stamp.clock?.shape === "count") {
      this.#notes.add("count", `Numbers such as ${example} were read as times, counted from 1970.`);
    } else if (standing < Standing.Heads && !hasTimeLabel(sighting)) {
      this.#notes.add(
        "place",
        `Times such as ${example} were taken from inside the lines; set field or pattern to use others.`,
      );
    }
  }
}

/** Whether the line's head has a date in words that none of its sightings reads, such as one with a French month. */
export function hasForeignDate(line: Line, sightings: readonly Sighting[]): boolean {
  if (sightings[0]?.standing === Standing.Opens && sightings[0].stamp.clock !== null) return false;
  const named = namedDateIn(line);
  return named !== null && !sightings.some(({ stamp }) => stamp.start < named.end && stamp.clock !== null);
}
