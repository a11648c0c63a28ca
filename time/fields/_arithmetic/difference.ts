import { fieldName } from "../_arguments/checks.ts";
import type { Moment } from "../_state/moment.ts";
import type { Field } from "../field.ts";
import { add, unitMillis } from "./add.ts";

/** The most steps of a field that can be added at once without passing the target, and the instant that they reach. */
export function difference(from: Moment, targetMillis: number, field: Field): { steps: number; epochMillis: number } {
  const distance = targetMillis - from.epochMillis;
  const direction = Math.sign(distance);
  // Steps differ from their usual length by little, so this is off by a few at most.
  let count = Math.floor(Math.abs(distance) / unitMillis(field, "count"));
  if (!Number.isSafeInteger(count + 1)) {
    throw new RangeError(`Cannot count ${fieldName(field)}: the difference must be below 2^53, got ${distance}`);
  }
  const reach = (count: number): number => count === 0 ? from.epochMillis : add(from, field, count * direction);
  const passes = (count: number): boolean => (reach(count) - targetMillis) * direction > 0;
  while (direction !== 0 && !passes(count + 1)) count++;
  while (passes(count)) count--;
  return { steps: count * direction + 0, epochMillis: reach(count) };
}
