import { wrongType } from "../_common/describe.ts";
import { checkPath } from "../io/_file/path.ts";
import { discardSource } from "../io/_source/open_source.ts";
import type { ByteSource } from "../io/byte_source.ts";
import { Lines } from "../io/lines.ts";
import { Entries, type Summary } from "./_read/entries.ts";
import { EntryReader } from "./_read/entry_reader.ts";
import { Merge } from "./_read/merge.ts";
import { FileInput, sourceInput } from "./_read/open.ts";
import { ACTION, checkOptions, LOG_OPTIONS, OPEN_OPTIONS } from "./_read/settings.ts";
import type { LogEntry } from "./entry.ts";
import type { LogOptions } from "./options.ts";

/**
 * Reads a whole log as timed entries. It learns from the log where its stamps stand and how they are written, in plain
 * text, JSON Lines, logfmt and tables. A line with no stamp of its own, such as a line of a stack trace, continues the
 * entry before it. What the reader had to assume is in `summary.notes`, and what it cannot know is an error that names
 * the option to set.
 *
 * A log owns its source, and releases it at the end, on `break`, on a throw, on abort and on `close`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Log } from "@tanda/core/log";
 *
 * const text = "01/04/2024 09:00:00 failed\n  cert expired 2019-01-01\n25/04/2024 10:30:00 renewed\n";
 * const times: string[] = [];
 * await new Log(text, { zone: "UTC" }).forEach(({ time }) => times.push(time.toString()));
 * assertEquals(times, ["2024-04-01T09:00:00Z", "2024-04-25T10:30:00Z"]);
 * ```
 */
export class Log implements AsyncIterable<LogEntry>, AsyncDisposable {
  readonly #entries: Entries;
  readonly #summary: Summary = { entries: 0, lines: 0, untimed: 0, unreadable: 0, notes: [] };
  #use: "unread" | "read" | "merged" = "unread";
  /** The read that is under way. Calls that overlap wait for it in turn. */
  #filling: Promise<boolean> | null = null;

  /**
   * Takes ownership of bytes, or of the `Lines` that `runLines` or `openLines` gives. Bytes may be gzip data.
   *
   * @throws {TypeError | RangeError} If the source or an option is not valid.
   */
  constructor(source: ByteSource | Lines, options: LogOptions = {}) {
    if (source instanceof Entries) {
      this.#entries = source;
      return;
    }
    try {
      const settings = checkOptions(options, LOG_OPTIONS, "");
      this.#entries = new EntryReader(sourceInput(source, settings), settings);
    } catch (error) {
      if (source instanceof Lines) source.close();
      else discardSource(source);
      throw error;
    }
  }

  /**
   * Reads a file as `openLines` does, and with `follow` waits at its end for more. A stamp with no year is placed by
   * the file's modification time, unless `now` is given. An error about the file comes from the first read.
   *
   * @throws {TypeError | RangeError} If the path or an option is not valid.
   */
  static open(path: string | URL, options: LogOptions & { follow?: boolean } = {}): Log {
    const checked = checkPath(path, ACTION);
    const settings = checkOptions(options, OPEN_OPTIONS, checked);
    const { follow = false } = options;
    if (typeof follow !== "boolean") throw wrongType(ACTION, "follow must be true or false", follow);
    return Log.#of(new EntryReader(new FileInput(checked, follow, settings.lines), settings));
  }

  /**
   * Takes ownership of logs that have not been read, and gives their entries by time. Entries of equal time come in
   * the order of the logs. A live log that stays quiet is not waited for. If one log fails, all are released, and the
   * error names it.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Log } from "@tanda/core/log";
   *
   * const web = new Log("2024-03-05T06:00:00Z GET /\n2024-03-05T06:00:02Z 500\n", { name: "web" });
   * const db = new Log('{"ts":1709618401,"msg":"deadlock"}\n', { name: "db" });
   * const names: string[] = [];
   * await Log.merge([web, db]).forEach(({ name }) => names.push(name));
   * assertEquals(names, ["web", "db", "web"]);
   * ```
   *
   * @throws {TypeError} If one is no `Log`, or has been read or merged already.
   */
  static merge(logs: Iterable<Log>): Log {
    const action = "merge logs";
    if (typeof logs?.[Symbol.iterator] !== "function") throw wrongType(action, "give an array of logs", logs);
    const taken: Log[] = [];
    try {
      let refusal: Error | undefined;
      for (const log of logs) {
        if (!(log instanceof Log)) refusal ??= wrongType(action, "each must be a Log", log);
        else if (log.#use !== "unread") refusal ??= new TypeError(`Cannot ${action}: one has been ${log.#use} already`);
        else taken.push(log), log.#use = "merged";
      }
      if (refusal !== undefined) throw refusal;
    } catch (error) {
      for (const log of taken) log.close();
      throw error;
    }
    return Log.#of(new Merge(taken.map((log) => log.#entries)));
  }

  static #of(entries: Entries): Log {
    return new Log(entries as never);
  }

  /** What has been read so far, and what was assumed or left out. */
  get summary(): {
    /** How many entries have been delivered. */
    entries: number;
    /** How many lines have been read, with those of the entries that `since`, `until` or `include` left out. */
    lines: number;
    /** How many lines belong to no entry, such as a title or a table's header. */
    untimed: number;
    /** How many lines look stamped, but have a stamp that cannot be read. They belong to no entry. */
    unreadable: number;
    /** What was assumed or left out, in sentences that a tool can print. */
    notes: string[];
  } {
    return Object.assign(this.#summary, this.#entries.summarize());
  }

  /**
   * Calls `callback` with each remaining entry. This is the fastest way to read. A promise that the callback returns is
   * awaited, and the entry's content stays valid until it settles.
   *
   * @throws {TimeParseError} If a stamp is ambiguous, and no other line settles it.
   * @throws {RangeError} If no line has the `field`, or the entries break the promise of `sorted`.
   */
  async forEach(callback: (entry: LogEntry) => unknown): Promise<void> {
    this.#startReading();
    const entries = this.#entries;
    try {
      if (typeof callback !== "function") throw wrongType(ACTION, "forEach needs a function", callback);
      for (;;) {
        const pending = this.#filling === null ? entries.visit(callback) : null;
        if (pending !== null) await pending;
        else if (!await this.#fill()) return;
      }
    } catch (error) {
      await entries.close(error);
      throw error;
    }
  }

  /** Releases the source and ends the loan of the last entry. A pending read finds the end. It is harmless to repeat. */
  close(): Promise<void> {
    return this.#entries.close();
  }

  /** Yields the remaining entries. Leaving the loop early closes the log. */
  [Symbol.asyncIterator](): AsyncIterableIterator<LogEntry> {
    this.#startReading();
    let waiting = 0;
    const take = (): LogEntry | null => this.#filling === null ? this.#entries.take() : null;
    const wait = async (): Promise<IteratorResult<LogEntry, undefined>> => {
      try {
        for (waiting++; await this.#fill();) {
          const value = take();
          if (value !== null) return { value, done: false };
        }
        return { value: undefined, done: true };
      } finally {
        waiting--;
      }
    };
    return {
      next: () => {
        const value = waiting === 0 ? take() : null;
        return value === null ? wait() : Promise.resolve({ value, done: false });
      },
      return: async () => {
        await this.close();
        return { value: undefined, done: true };
      },
      [Symbol.asyncIterator](): AsyncIterableIterator<LogEntry> {
        return this;
      },
    };
  }

  /** Closes the log at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #startReading(): void {
    if (this.#use === "merged") throw new TypeError(`Cannot ${ACTION} that has been merged: read the merged log`);
    this.#use = "read";
  }

  #fill(): Promise<boolean> {
    return this.#filling ??= this.#entries.more().then((hasMore) => {
      this.#filling = null;
      // A caller may have taken the summary before reading.
      if (!hasMore) Object.assign(this.#summary, this.#entries.summarize());
      return hasMore;
    });
  }
}
