import { type Time, timeFromParts } from "./time.ts";

/**
 * The system's clock. It can be set, and so can jump: measure with a `StopWatch`.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { Clock, Time } from "@tanda/core/time";
 *
 * assert(Clock.now.compare(Time.epoch1970) > 0);
 * ```
 */
export const Clock: {
  /** The present time, to the millisecond. */
  readonly now: Time;
} = {
  get now(): Time {
    return timeFromParts(Date.now(), 0);
  },
};
