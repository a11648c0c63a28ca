// The two kinds of input: a source that is read once, and a file, which can be read again and from the middle.

import { wrongType } from "../../_common/describe.ts";
import { inspectFile, openPath } from "../../io/_file/open_path.ts";
import { Reading } from "../../io/_read/reading.ts";
import type { Settings as LineSettings } from "../../io/_read/settings.ts";
import { fileLike } from "../../io/_source/file_like.ts";
import { openSource } from "../../io/_source/open_source.ts";
import type { ByteSource } from "../../io/byte_source.ts";
import { Lines } from "../../io/lines.ts";
import { readingOf } from "../../io/token_reader.ts";
import type { Line } from "../_place/place.ts";
import { LogLineScanner } from "./line_ends.ts";
import { lineAt, LineQueue, type Lookahead } from "./line_queue.ts";
import { showName } from "./notes.ts";
import { ACTION, type Settings } from "./settings.ts";

export interface Input {
  /** Whether it may make its reader wait without end. */
  readonly isLive: boolean;
  /** Set by `open` if it is a regular file. */
  readonly file?: LogFile;
  /** Its lines. Only a file that `canSeek` takes an offset, and only a file can be opened again. */
  open(offset: number): LineQueue;
  close(reason?: unknown): Promise<void>;
}

export interface LogFile {
  readonly size: number;
  readonly modifiedMillis: number | undefined;
  /** Shows all of its lines from the start, whatever the reach, and holds none. */
  readonly whole: Lookahead;
  canSeek(): boolean;
  /** Shows `visit` the lines that start at `offset` or in about `length` bytes after it, until it returns true. */
  scanFrom(offset: number, length: number, visit: (line: Line) => boolean): Promise<boolean>;
}

/** Takes ownership of a source. */
export function sourceInput(source: ByteSource | Lines, { lines, name }: Settings): Input {
  if (source instanceof Lines && lines.encoding !== undefined) {
    throw wrongType(ACTION, "a Lines decodes its own bytes, so encoding must be among its options", lines.encoding);
  }
  const reading = source instanceof Lines
    ? readingOf(source)
    : new Reading(fileLike(openSource(source), showName(name) || "the source"), {
      ...lines,
      makeScanner: () => new LogLineScanner(),
    });
  let queue: LineQueue | undefined;
  return {
    isLive: true,
    open: () => queue = new LineQueue(reading, true),
    close: (reason) => (queue ?? reading).close(reason),
  };
}

export class FileInput implements Input {
  isLive: boolean;
  file: LogFile | undefined;
  readonly #path: string;
  readonly #follow: boolean;
  readonly #settings: LineSettings;
  #queue: LineQueue | undefined;
  #scanner: LogLineScanner | undefined;
  /** The reading of a scan that is under way. */
  #aside: Reading | undefined;
  #isClosed = false;

  constructor(path: string, follow: boolean, settings: LineSettings) {
    this.isLive = this.#follow = follow;
    this.#path = path;
    this.#settings = settings;
  }

  open(offset: number): LineQueue {
    if (this.#queue === undefined) this.#inspect();
    const reading = this.#read(offset, this.#follow, () => this.#scanner = new LogLineScanner());
    return this.#queue = new LineQueue(reading, this.isLive);
  }

  async close(reason?: unknown): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#queue?.close(reason), this.#aside?.close(reason)]);
  }

  #inspect(): void {
    let facts;
    try {
      facts = inspectFile(this.#path, this.#settings.encoding);
    } catch {
      // Reading the path gives the error, or waits for a followed file to be there.
      return;
    }
    const { size, modified, isSeekable } = facts;
    this.isLive ||= modified === null;
    if (modified === null) return;
    this.file = {
      size,
      modifiedMillis: size === 0 ? undefined : modified.getTime(),
      whole: { isLive: false, scan: async (_, visit) => await this.#scan(0, Infinity, visit) ? "found" : "end" },
      canSeek: () => isSeekable && !this.#scanner?.endsAtCr,
      scanFrom: (offset, length, visit) => this.#scan(offset, length, visit),
    };
  }

  #read(offset: number, follow: boolean, makeScanner: () => LogLineScanner): Reading {
    const settings = { ...this.#settings, makeScanner };
    return new Reading(openPath(this.#path, { offset, follow }, settings), settings);
  }

  async #scan(offset: number, length: number, visit: (line: Line) => boolean): Promise<boolean> {
    if (this.#isClosed) return false;
    const reading = this.#aside = this.#read(offset, false, () => new LogLineScanner());
    try {
      // What is wrong with the file is for the main reading to report, after the lines before it.
      while (length > 0 && await reading.refill().catch(() => false)) {
        const { batch } = reading;
        for (let index = 0; index < batch.count; index++) if (visit(lineAt(batch, index))) return true;
        length -= batch.end;
      }
      return false;
    } finally {
      await reading.close();
    }
  }
}
