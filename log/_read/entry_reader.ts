// One pass over one source: gathers lines into entries, and every way out of that.

import { isThenable } from "../../_common/thenable.ts";
import type { Batch } from "../../io/_read/batch.ts";
import type { Slice } from "../../io/slice.ts";
import { Time, timeFromParts } from "../../time/time.ts";
import type { Classifier } from "../_match/classifier.ts";
import { MAX_MATCHED, Verdict } from "../_match/verdict.ts";
import type { LogEntry } from "../entry.ts";
import { Entries, type Summary } from "./entries.ts";
import { lineAt, type LineQueue, viewOf } from "./line_queue.ts";
import { locateError, Notes, showName } from "./notes.ts";
import type { Input } from "./open.ts";
import { OpenEntry } from "./open_entry.ts";
import { findStart, Range } from "./range.ts";
import { Run } from "./run.ts";
import type { Settings } from "./settings.ts";

/** After this long without a line, an entry of a live source is taken to be whole. */
const SILENCE_MILLIS = 100;

/** What becomes of a line that starts no entry. */
const Rest = {
  /** There is no entry for it to continue. */
  Untimed: 0,
  /** It belongs to an entry that is out of range. */
  Dropped: 1,
  /** It belongs to the last entry, which may have been delivered in part. */
  Kept: 2,
} as const;

export class EntryReader extends Entries {
  readonly name: string;
  lines = 0;
  #entries = 0;
  #untimed = 0;
  #unreadable = 0;
  readonly #settings: Settings;
  readonly #input: Input;
  readonly #notes = new Notes();
  /** Made by the first read, with `queue`. */
  #classifier!: Classifier;
  readonly #range: Range;
  readonly #open = new OpenEntry();
  readonly #run: Run;
  /** No entry is left out by its time or its text. */
  readonly #wantsAll: boolean;
  #queue: LineQueue | undefined;
  #view: DataView = viewOf(new Uint8Array(0));
  #rest: number = Rest.Untimed;
  /** The time of the last entry in range. */
  #time = Time.epoch1970;
  /** The last `time` that was delivered, so that `include` keeps the later parts of its entry. */
  #includedTime: Time | undefined;
  #maySeek: boolean;
  #hasLineNumbers = true;
  /** What `more` must do before the line at hand can be read. */
  #step: (() => Promise<void>) | undefined;
  /** The open entry is to be delivered as it is. */
  #isDue = false;
  #hasEnded = false;
  #failure: { error: unknown } | undefined;
  #released: Promise<void> | undefined;
  readonly #onAbort = (): void => void this.#stop({ error: this.#settings.lines.signal!.reason });

  constructor(input: Input, settings: Settings) {
    super();
    this.name = settings.name;
    this.#input = input;
    this.#settings = settings;
    this.#range = new Range(settings);
    this.#run = new Run(settings.name);
    this.#wantsAll = this.#range.isAll && settings.include === undefined;
    this.#maySeek = settings.since !== undefined && settings.disorderMillis < Infinity;
    const { signal } = settings.lines;
    if (signal?.aborted) this.#onAbort();
    else signal?.addEventListener("abort", this.#onAbort);
  }

  get isLive(): boolean {
    return this.#queue?.isLive ?? this.#input.isLive;
  }

  take(): LogEntry | null {
    if (this.#run.hasNext) return this.#run.take();
    const queue = this.#queue;
    if (queue === undefined) return null;
    if (this.#isDue) return this.#takeDue();
    const classifier = this.#classifier, { batch } = queue;
    while (queue.index < batch.count && this.#step === undefined && !this.#hasEnded) {
      const index = queue.index;
      const most = this.#wantsAll && this.#open.isOpen && this.#open.isIn(batch) ? MAX_MATCHED : 1;
      const matched = classifier.match(batch, this.#view, index, Math.min(index + most, batch.count));
      if (matched > 1) return this.#beginRun(queue, matched);
      const verdict = matched === 1
        ? Verdict.Stamped
        : classifier.classify(lineAt(batch, index), this.#view, this.lines);
      const entry = verdict === Verdict.Stamped ? this.#begin(batch, index) : this.#other(verdict, batch, index);
      if (this.#step === undefined) {
        queue.index++;
        this.lines++;
      }
      if (entry !== null) return entry;
    }
    return null;
  }

  override visit(callback: (entry: LogEntry) => unknown): PromiseLike<unknown> | null {
    const run = this.#run;
    for (let entry; (entry = this.take()) !== null;) {
      const result = callback(entry);
      const pending = isThenable(result) ? result : run.visit(callback);
      if (pending !== null) return pending;
    }
    return null;
  }

  async more(): Promise<boolean> {
    // Calls that overlap may ask for more before all that is at hand has been taken.
    if (this.#run.hasNext) return true;
    this.#open.detach();
    try {
      if (!this.#hasEnded) await this.#proceed();
    } catch (error) {
      this.#end(error);
    }
    if (this.#queue !== undefined) this.#view = viewOf(this.#queue.batch.bytes);
    if (!this.#hasEnded) return true;
    this.#isDue = this.#open.isOpen;
    if (this.#isDue) return true;
    await this.#release(this.#failure?.error);
    if (this.#failure !== undefined) throw this.#failure.error;
    return false;
  }

  close(reason?: unknown): Promise<void> {
    this.#open.endLoan();
    return this.#stop(undefined, reason);
  }

  summarize(): Summary {
    const notes = this.#notes.list();
    const watch = this.lines > 0 ? this.#classifier.fieldWatch : undefined;
    if (watch?.isMissing) notes.push(`So far ${watch.explain()}.`);
    const { left } = this.#run;
    return {
      entries: this.#entries - left,
      lines: this.lines - left,
      untimed: this.#untimed,
      unreadable: this.#unreadable,
      notes,
    };
  }

  async #proceed(): Promise<void> {
    const step = this.#step;
    if (step !== undefined) {
      await step();
      this.#step = undefined;
      return;
    }
    if (this.#queue === undefined) {
      // It is most of this module's code, which a program that reads no log need not load.
      const { Classifier } = await import("../_match/classifier.ts");
      if (this.#hasEnded) return;
      this.#classifier = new Classifier(this.#settings, this.#notes, this.#run.times);
      this.#queue = this.#input.open(0);
      this.#classifier.timeline.years.modifiedMillis = this.#input.file?.modifiedMillis;
    }
    if (this.#isDue || this.#queue.index < this.#queue.batch.count) return;
    const outcome = await this.#queue.advance(this.#open.isOpen ? SILENCE_MILLIS : Infinity);
    if (outcome === "silence") {
      this.#isDue = this.#open.isOpen;
      // What a followed file gets from here on is written now.
      this.#classifier.timeline.years.modifiedMillis = undefined;
    } else if (outcome === "end" && !this.#hasEnded) {
      this.#queue.throwIfFailed();
      const watch = this.#classifier.fieldWatch;
      if (watch?.isMissing && this.lines > 0) throw watch.toError();
      this.#hasEnded = true;
    }
  }

  /** Returns the open entry, which `count` stamped lines follow. All but the last of those are whole entries. */
  #beginRun(queue: LineQueue, count: number): LogEntry | null {
    const { batch, index } = queue;
    this.#run.start(batch, this.#open.loans(), index, count - 1);
    this.#entries += count - 1;
    this.lines += count - 1;
    const entry = this.#begin(batch, index + count - 1);
    queue.index += count;
    this.lines++;
    return entry;
  }

  /** Starts an entry at a stamped line, and returns the one before it if that is wanted. */
  #begin(batch: Batch, index: number): LogEntry | null {
    const classifier = this.#classifier, start = batch.bounds[2 * index], end = batch.bounds[2 * index + 1];
    const entry = this.#open.isOpen ? this.#finish() : null;
    classifier.entryPosition = this.lines;
    if (!this.#range.isAll && !this.#isInRange(batch, index)) this.#rest = Rest.Dropped;
    else {
      this.#rest = Rest.Kept;
      this.#time = timeFromParts(classifier.millis, classifier.ticks);
      this.#open.begin(batch, index, start, end);
    }
    return entry;
  }

  #isInRange(batch: Batch, index: number): boolean {
    const range = this.#range, { millis, ticks } = this.#classifier;
    if (this.#maySeek) {
      this.#maySeek = false;
      if (millis < range.sinceMillis && this.#input.file?.canSeek() && !this.#classifier.timeline.years.followsLog) {
        this.#step = () => this.#seek(millis);
        return false;
      }
    }
    const error = range.checkOrder(millis);
    if (error !== undefined) this.#end(this.#atLine(error, batch, index));
    else if (range.isPast(millis)) this.#hasEnded = true;
    return error === undefined && range.holds(millis, ticks);
  }

  async #seek(firstMillis: number): Promise<void> {
    const offset = await findStart(this.#input.file!, this.#classifier, this.#range, firstMillis);
    this.#classifier.millis = NaN;
    if (offset === 0) return;
    await this.#queue!.close();
    if (this.#hasEnded) return;
    this.#queue = this.#input.open(offset);
    this.#hasLineNumbers = false;
    this.#classifier.jump();
  }

  /** Deals with a line that starts no entry, and returns the entry that it ends, if any. */
  #other(verdict: number, batch: Batch, index: number): LogEntry | null {
    const { error, question } = this.#classifier;
    if (verdict === Verdict.Undecided) {
      this.#step = () => question!(this.#queue!, this.#input.file?.whole);
      return null;
    }
    if (verdict === Verdict.Unstamped || verdict === Verdict.Mentions) {
      if (this.#rest === Rest.Dropped) return null;
      if (this.#rest === Rest.Kept) return this.#continue(verdict, batch, index);
    }
    if (verdict === Verdict.Ambiguous) this.#end(this.#atLine(error, batch, index));
    else if (verdict === Verdict.Unreadable) {
      this.#unreadable++;
      const { message } = error!;
      const kind = message.includes("set locale") ? "locale" : "unreadable";
      this.#notes.countLine(
        kind,
        () => `had a time that cannot be read${this.#firstAt(batch, index)}: ${showName(message)}.`,
      );
    } else {
      this.#untimed++;
      this.#notes.countLine("untimed", () => `had no time and belonged to no entry${this.#firstAt(batch, index)}.`);
    }
    this.#rest = Rest.Untimed;
    return this.#open.isOpen ? this.#finish() : null;
  }

  #continue(verdict: number, batch: Batch, index: number): LogEntry | null {
    const open = this.#open, start = batch.bounds[2 * index], end = batch.bounds[2 * index + 1];
    if (verdict === Verdict.Mentions) {
      this.#notes.countLine(
        "mention",
        () => `mentioned a time but fitted no layout, and so continued the entry above${this.#firstAt(batch, index)}.`,
      );
    }
    if (open.isOpen && open.length + end - start + 2 <= this.#settings.lines.maxLength) {
      open.append(batch, start, end);
      return null;
    }
    const cause = open.isOpen ? "was longer than maxLength" : "went on after a silence";
    this.#notes.add(cause, `An entry that ${cause} was delivered in parts, each with the entry's time.`);
    const entry = open.isOpen ? this.#finish() : null;
    open.begin(batch, index, start, end);
    return entry;
  }

  #takeDue(): LogEntry | null {
    this.#isDue = false;
    return this.#open.isOpen ? this.#finish() : null;
  }

  #finish(): LogEntry | null {
    const content = this.#open.lend(), time = this.#time;
    if (this.#settings.include !== undefined && !this.#isIncluded(content, time)) return null;
    this.#entries++;
    return { time, content, lineNumber: this.#hasLineNumbers ? this.#open.lineNumber : null, name: this.name };
  }

  #isIncluded(content: Slice, time: Time): boolean {
    if (time !== this.#includedTime && !this.#settings.include!.some((text) => content.includes(text))) return false;
    this.#includedTime = time;
    return true;
  }

  #firstAt(batch: Batch, index: number): string {
    return this.#hasLineNumbers ? `, first at line ${batch.lineNumberAt(index)}` : "";
  }

  #atLine(error: unknown, batch: Batch, index: number): unknown {
    return this.#hasLineNumbers ? locateError(error, `line ${batch.lineNumberAt(index)}`) : error;
  }

  /** Ends the reading with an error, which is thrown once the entry before it has been delivered. */
  #end(error: unknown): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    const name = showName(this.name);
    const isNamed = name === "" || !(error instanceof Error) || error instanceof DOMException ||
      error.message.includes(name);
    this.#failure = { error: isNamed ? error : locateError(error, name) };
  }

  /** Ends the reading at once. */
  #stop(failure: { error: unknown } | undefined, reason: unknown = failure?.error): Promise<void> {
    if (this.#released === undefined) this.#failure = failure;
    this.#hasEnded = true;
    this.#open.isOpen = false;
    this.#run.stop();
    return this.#release(reason);
  }

  #release(reason: unknown): Promise<void> {
    this.#settings.lines.signal?.removeEventListener("abort", this.#onAbort);
    return this.#released ??= this.#input.close(reason);
  }
}
