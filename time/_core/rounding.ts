// Rounds a time or a span, held as milliseconds and ticks, to a multiple of a span.

import { wrongValue } from "../../_common/describe.ts";
import { TICKS_PER_MILLI } from "./civil.ts";
import { joinTicks, millisOf, splitTicks, ticksOf } from "./ticks.ts";

/**
 * The multiple of `step` that `mode` picks for `value`. `tieGoesUp` settles a value halfway between two, for
 * `"nearest"`. The result is not checked against any range.
 */
export function roundParts(
  value: object,
  step: object,
  mode: string,
  tieGoesUp: boolean,
  action: string,
): [millis: number, ticks: number] {
  if (mode !== "nearest" && mode !== "floor" && mode !== "ceil") {
    throw wrongValue(action, 'mode must be "nearest", "floor" or "ceil"', mode);
  }
  const stepMillis = millisOf(step);
  if (stepMillis < 0 || stepMillis === 0 && ticksOf(step) === 0) {
    throw new RangeError(`Cannot ${action}: the step must be longer than zero, got ${step}`);
  }
  /** `pastHalf` is negative, zero or positive as the value lies before, on or after the middle of its step. */
  const goesUp = (isMultiple: boolean, pastHalf: number): boolean =>
    mode === "ceil" ? !isMultiple : mode === "nearest" && (pastHalf > 0 || pastHalf === 0 && tieGoesUp);

  const millis = millisOf(value);
  const ticks = ticksOf(value);
  if (ticksOf(step) === 0) {
    // Whole milliseconds need no BigInt.
    const rest = (millis % stepMillis + stepMillis) % stepMillis;
    const up = goesUp(rest === 0 && ticks === 0, 2 * rest - stepMillis + 2 * ticks / TICKS_PER_MILLI);
    return [millis - rest + (up ? stepMillis : 0), 0];
  }
  const count = joinTicks(millis, ticks);
  const stepTicks = joinTicks(stepMillis, ticksOf(step));
  const rest = (count % stepTicks + stepTicks) % stepTicks;
  return splitTicks(count - rest + (goesUp(rest === 0n, Number(2n * rest - stepTicks)) ? stepTicks : 0n));
}
