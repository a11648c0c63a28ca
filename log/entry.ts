import type { Slice } from "../io/slice.ts";
import type { Time } from "../time/time.ts";

/** A stamped line of a log, with the lines that continue it. */
export interface LogEntry {
  /**
   * When it happened. The rest of an entry that had to be delivered in parts, because it came after a silence or was
   * longer than `maxLength`, has the very same `Time` object as the part before it.
   */
  time: Time;
  /**
   * The lines as they were written, without the last line end. The slice is on loan until the log moves on: keep its
   * `text()` or a `dup()`.
   */
  content: Slice;
  /** The number of its first line, from 1. It is `null` once `sorted` has let the reader skip a part of the file. */
  lineNumber: number | null;
  /** The `name` option, or else the path, or else an empty string. */
  name: string;
}
