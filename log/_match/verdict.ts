// What the classifier says of lines.

export const Verdict = {
  /** It starts an entry at `millis` and `ticks`. */
  Stamped: 0,
  /** It continues the entry before it, if there is one. */
  Unstamped: 1,
  /** The same, though it has a time in it. */
  Mentions: 2,
  /** It belongs to no entry, as a table's header or footer does not. */
  Outside: 3,
  /** It looks stamped, but is not for the reason in `error`. */
  Unreadable: 4,
  /** Its time depends on an option that `error` names. */
  Ambiguous: 5,
  /** `question` must be settled, and the line given again. */
  Undecided: 6,
} as const;

/** The most lines that are matched in one go, so that their times stay in the processor's nearest cache. */
export const MAX_MATCHED = 256;

/** The times of lines in a row, as epoch milliseconds and the ticks beyond them. */
export class Times {
  readonly millis: Float64Array = new Float64Array(MAX_MATCHED);
  readonly ticks: Int32Array = new Int32Array(MAX_MATCHED);
}
