// What the fast paths have in common: each reads lines for as long as their stamps are like the last one read in full.

import type { Place } from "../_place/place.ts";

/** The most lines that are matched in one go, so that their times stay in the processor's nearest cache. */
export const MAX_MATCHED = 256;

/** The lines from `from` on, and before `to`. */
export interface Stretch {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Each line's start and end. */
  readonly bounds: Int32Array;
  readonly from: number;
  readonly to: number;
  /** Where each stamp stands, or `null` if it starts its line. */
  readonly place: Place | null;
}

/** The times of lines in a row, as epoch milliseconds and the ticks beyond them. */
export class Times {
  readonly millis: Float64Array = new Float64Array(MAX_MATCHED);
  readonly ticks: Int32Array = new Int32Array(MAX_MATCHED);
}

export interface Matcher {
  /** Puts the lines' times in `times`, up to the first line that does not match, and returns how many there are. */
  match(stretch: Stretch, times: Times): number;
}
