// What the fast paths have in common: each reads lines for as long as their stamps are like the last one read in full.

import type { Place } from "../_place/place.ts";
import type { Times } from "./verdict.ts";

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

export interface Matcher {
  /** Puts the lines' times in `times`, up to the first line that does not match, and returns how many there are. */
  match(stretch: Stretch, times: Times): number;
}
