// Says what each line of a log is: the start of an entry, more of one, or neither.

import { describe } from "../../_common/describe.ts";
import type { Batch } from "../../io/_read/batch.ts";
import type { Candidate } from "../../time/_parse/candidates.ts";
import { TimeParseError } from "../../time/time_parse_error.ts";
import { hasForeignDate, Learner, plainLine } from "../_learn/learner.ts";
import { namedDateIn, opensWithClock } from "../_learn/shapes.ts";
import { candidatesOf, isIndented, type Sighting, stampAt, stampText } from "../_learn/sightings.ts";
import { Standing } from "../_learn/standing.ts";
import { HASH, textOf } from "../_place/bytes.ts";
import { type Line, NOWHERE, type Place } from "../_place/place.ts";
import { viewOf } from "../_read/line_queue.ts";
import type { Notes } from "../_read/notes.ts";
import type { Settings } from "../_read/settings.ts";
import { type Question, StampReader } from "../_time/stamp_reader.ts";
import type { Timeline } from "../_time/timeline.ts";
import { FieldWatch } from "./field_watch.ts";
import type { Layout } from "./layout.ts";
import type { Stretch } from "./matcher.ts";
import { type Times, Verdict } from "./verdict.ts";

/** A log has settled on its layouts when this many lines in a row have needed no reading by themselves. */
const SETTLED_LINES = 1000;
const SHOWN_BYTES = 40;

export class Classifier {
  /** The time of the last stamped line. */
  millis = NaN;
  ticks = 0;
  error: TimeParseError | undefined;
  question: Question | undefined;
  readonly fieldWatch: FieldWatch | undefined;
  readonly #learner: Learner;
  readonly #stamps: StampReader;
  readonly #notes: Notes;
  readonly #times: Times;
  /** The first of the layouts, for the fast path. */
  #first: Layout | undefined;
  #firstPlace: Place | null = null;
  readonly #oneLine = new Int32Array(2);
  /** The positions, among the lines read, up to which a sample has been judged, and a table's head goes. */
  #judgedUntil = 0;
  #headUntil = 0;
  #lastAlone = 0;
  #lastMention = 0;
  /** Where the entry at hand started. The fast path does not note it, so it is told. */
  entryPosition = 0;

  constructor({ time, field }: Settings, notes: Notes, times: Times) {
    this.#times = times;
    this.#notes = notes;
    this.#learner = new Learner(time, field, notes);
    this.#stamps = new StampReader(this.#learner, notes);
    this.fieldWatch = field === undefined ? undefined : new FieldWatch(this.#learner);
  }

  get timeline(): Timeline {
    return this.#stamps.timeline;
  }

  /** Forgets which lines are to come, as the reader is moving to another part of the file. */
  jump(): void {
    this.#judgedUntil = this.#headUntil = 0;
    this.millis = NaN;
    this.#learner.forget();
  }

  /**
   * The fast path: how many lines from `from` on, and before `to`, are stamped just as the one before was. Their times
   * are put in `times`. Of a line that is not, `classify` tells what it is.
   */
  match({ bytes, bounds }: Batch, view: DataView, from: number, to: number): number {
    const layout = this.#first;
    if (layout === undefined) return 0;
    return this.#matchBy(layout, { bytes, view, bounds, from, to, place: this.#firstPlace });
  }

  /** `position` counts the lines before this one. */
  classify(raw: Line, view: DataView, position: number): number {
    const learner = this.#learner;
    const line = plainLine(raw);
    if (position < this.#headUntil || learner.isOutside(line)) return Verdict.Outside;
    this.fieldWatch?.see(line);
    const verdict = this.#byLayouts(line, line === raw ? view : viewOf(line.bytes));
    return verdict === Verdict.Unstamped ? this.#byItself(line, position) : verdict;
  }

  /** The time of a line from another part of the file, by the layouts that are known. NaN if it has none. */
  probe(raw: Line): number {
    const line = plainLine(raw);
    this.millis = NaN;
    const isStamped = !this.#learner.isOutside(line) && this.#byLayouts(line, viewOf(line.bytes)) === Verdict.Stamped;
    return isStamped ? this.millis : NaN;
  }

  #matchBy({ template }: Layout, stretch: Stretch): number {
    const count = template.match(stretch, this.#times);
    if (count > 0) {
      this.millis = this.#times.millis[count - 1];
      this.ticks = this.#times.ticks[count - 1];
    }
    return count;
  }

  #matchesAt(layout: Layout, bytes: Uint8Array, view: DataView, at: number, end: number): boolean {
    const bounds = this.#oneLine;
    bounds[0] = at;
    bounds[1] = end;
    return this.#matchBy(layout, { bytes, view, bounds, from: 0, to: 1, place: null }) === 1;
  }

  #putFirst(): void {
    const { layouts, hasComments } = this.#learner;
    const place = (this.#first = layouts[0])?.place;
    if (place === undefined || place.isLineStart) this.#firstPlace = null;
    else if (!hasComments) this.#firstPlace = place;
    else {
      const locate: Place["locate"] = (bytes, start, end) =>
        bytes[start] === HASH ? NOWHERE : place.locate(bytes, start, end);
      this.#firstPlace = { key: place.key, locate };
    }
  }

  #byLayouts(line: Line, view: DataView): number {
    const { bytes, start, end } = line;
    let stamp: Candidate | null = null, stampStart = NOWHERE, damagedAt = NOWHERE;
    for (const layout of this.#learner.layouts) {
      const at = layout.place.locate(bytes, start, end);
      if (at === NOWHERE) continue;
      if (this.#matchesAt(layout, bytes, view, at, end)) return Verdict.Stamped;
      if (at !== stampStart) stamp = stampAt(line, layout.place, stampStart = at, this.#learner.settings);
      if (damagedAt === NOWHERE && layout.isDamagedAt(line, at, stamp)) damagedAt = at;
      else if (
        stamp !== null && layout.takes(line, stamp) &&
        (damagedAt === NOWHERE || at < damagedAt || stamp.clock !== null && at === damagedAt)
      ) {
        return this.#read(line, view, stamp, layout);
      }
    }
    return damagedAt === NOWHERE ? Verdict.Unstamped : this.#refuse(line, damagedAt);
  }

  /** Judges a line that fits no layout. */
  #byItself(line: Line, position: number): number {
    const learner = this.#learner;
    const { layouts } = learner;
    const best = learner.bestOf(line);
    if (
      hasForeignDate(line, best === undefined ? [] : [best]) && learner.field === undefined &&
      learner.settings.pattern === undefined
    ) {
      return this.#refuse(line, line.start);
    }
    const layout = best !== undefined && layouts.length > 0 ? learner.adopt(best, this.millis) : undefined;
    if (layout !== undefined) {
      this.#putFirst();
      return this.#read(line, viewOf(line.bytes), best!.stamp, layout);
    }
    for (const { place } of layouts) {
      const at = place.locate(line.bytes, line.start, line.end);
      if (at !== NOWHERE && place.isBinding?.(line)) return this.#refuse(line, at);
    }
    if (best !== undefined && this.#standsAlone(best, position)) {
      return this.#read(line, viewOf(line.bytes), best.stamp, undefined);
    }

    const mayTeach = layouts.length === 0
      ? best !== undefined || (learner.field !== undefined && candidatesOf(line, learner).length > 0)
      : best !== undefined && best.standing > Standing.Embedded && !isIndented(line);
    if (layouts.length > 0 && this.entryPosition >= this.#lastMention) learner.forget();
    if (mayTeach && position >= this.#judgedUntil) return this.#ask(position);
    if (mayTeach || layouts.length === 0) {
      learner.remember(line);
      this.#lastMention = position;
    }
    if (layouts.length === 0) {
      const at = this.fieldWatch?.valueIn(line) ?? NOWHERE;
      if (at !== NOWHERE && best === undefined) return this.#refuse(line, at);
    }
    if (opensWithClock(line)) this.#notes.countLine("clock", () => "started with a time of day that has no date.");
    return best?.stamp.isAccepted ? Verdict.Mentions : Verdict.Unstamped;
  }

  /** Whether a line that fits no layout is an entry all the same, since the log has no one layout. */
  #standsAlone({ line, stamp, standing, places }: Sighting, position: number): boolean {
    const learner = this.#learner;
    learner.isMixed &&= position < Math.max(this.#lastAlone, this.#judgedUntil) + SETTLED_LINES;
    if (!learner.isMixed || !stamp.isAccepted || standing === Standing.Embedded) return false;
    if (isIndented(line) && learner.layouts[0].standing >= Standing.Heads) return false;
    if (places.some(({ key }) => learner.mentionPlaces!.has(key))) return false;
    this.#lastAlone = position;
    this.#notes.add(
      "mixed",
      "No one layout fits most lines, so each was searched for a time; set field or pattern to say where it is.",
    );
    return true;
  }

  #ask(position: number): number {
    this.question = async (ahead) => {
      const { lines, headLines, learnt } = await this.#learner.learn(ahead, this.millis);
      this.#judgedUntil = position + lines;
      this.#headUntil = position + headLines;
      for (const { layout, group } of learnt) this.#stamps.study(layout, group);
      this.#putFirst();
    };
    return Verdict.Undecided;
  }

  #read(line: Line, view: DataView, stamp: Candidate, layout: Layout | undefined): number {
    const stamps = this.#stamps;
    const result = stamps.read(line, stamp, layout, this.millis);
    if (typeof result === "function") {
      this.question = result;
      return Verdict.Undecided;
    }
    if (typeof result !== "number") {
      this.error = new TimeParseError(result.code, stampText(line, stamp), result.reason);
      return result.code.startsWith("ambiguous") ? Verdict.Ambiguous : Verdict.Unreadable;
    }
    this.millis = result;
    this.ticks = stamps.ticks;
    if (stamps.isWhole) layout?.expect(line, view, stamp, result, stamps.timeline.dayMillis);
    return Verdict.Stamped;
  }

  #refuse(line: Line, at: number): number {
    const named = namedDateIn(line);
    const text = named?.text ?? textOf(line.bytes, at, Math.min(line.end, at + SHOWN_BYTES));
    const { locale } = this.#learner.settings;
    const reason = named === null
      ? "it is not a time in a known format; set pattern to say how it is written"
      : `its month has no name ${
        locale === undefined ? "in English" : "in that locale"
      }; set locale to the log's language, such as ${describe("fr")}`;
    this.error = new TimeParseError("unrecognized", text, reason);
    return Verdict.Unreadable;
  }
}
