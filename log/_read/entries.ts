import { isThenable } from "../../_common/thenable.ts";
import type { LogEntry } from "../entry.ts";
import type { Log } from "../log.ts";

export type Summary = Log["summary"];

/** Where a `Log` gets its entries: one source, or several merged. Calls must not overlap, except with `close`. */
export abstract class Entries {
  /** The option, or the path. */
  abstract readonly name: string;
  /** Whether it may wait without end for its next entry. */
  abstract readonly isLive: boolean;
  /** How many lines have been read, at less cost than `summarize`. */
  abstract readonly lines: number;
  /** The next entry, or `null` if `more` must be awaited first. It ends the loan of the entry before. */
  abstract take(): LogEntry | null;
  /** Resolves to whether `take` is worth calling again. When it is not, and when it rejects, all is released. */
  abstract more(): Promise<boolean>;
  /** Releases everything. A pending `more` finds the end. */
  abstract close(reason?: unknown): Promise<void>;
  abstract summarize(): Summary;

  /** Calls back for each entry at hand, and stops early to return a promise that the callback gave. */
  visit(callback: (entry: LogEntry) => unknown): PromiseLike<unknown> | null {
    for (let entry; (entry = this.take()) !== null;) {
      const result = callback(entry);
      if (isThenable(result)) return result;
    }
    return null;
  }
}
