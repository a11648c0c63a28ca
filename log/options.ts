import type { ParseTimeOptions } from "../time/parse_time.ts";
import type { Time } from "../time/time.ts";
import type { TimeSpan } from "../time/time_span.ts";

/** How a `Log` is read. `zone`, `now`, `order`, `pattern` and `locale` are those of `parseTime`. */
export interface LogOptions extends ParseTimeOptions {
  /**
   * Where the time is: a JSON path such as `"a.b"`, a logfmt key, a name from a table's header, or a column counted
   * from 1. Without it, the place is learnt from the log.
   */
  field?: string | number;
  /** Leaves out the entries before this time. Text is read by `parseTime`, in `zone`. */
  since?: Time | Date | string;
  /** Leaves out the entries at this time and after it. Text is read by `parseTime`, in `zone`. */
  until?: Time | Date | string;
  /**
   * Your word that the entries are in time order, or at most this far out of it. A file is then searched for `since`
   * by bisection, and any source is left once it is past `until`. If the reader sees the order broken, it throws.
   *
   * @default {false}
   */
  sorted?: boolean | TimeSpan;
  /** Delivers only the entries that hold this text, or one of these, on any of their lines. */
  include?: string | readonly string[];
  /** What entries, notes and errors call this log. `Log.open` takes the path if there is none. */
  name?: string;
  /** The source's encoding, as for `Lines`. Without it, UTF-8 and UTF-16 are recognized. */
  encoding?: string;
  /**
   * The most bytes that a line may have. An entry of several lines that has more is delivered in parts.
   *
   * @default {67108864}
   */
  maxLength?: number;
  /** Stops the reading, which then throws the signal's reason. */
  signal?: AbortSignal;
}
