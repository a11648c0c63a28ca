// What zones and the parser need to know of an instant. `Time.from` uses them, so they cannot import `Time`.

import { wrongType } from "../../_common/describe.ts";
import type { Time } from "../time.ts";
import { millisOf } from "./ticks.ts";

/** `Time.min.epochMillis`. */
export const MIN_EPOCH_MILLIS = -377_705_116_800_000;
/** `Time.max.epochMillis`. */
export const MAX_EPOCH_MILLIS = 253_402_300_799_999;

const IS_TIME = Symbol("isTime");

/** Marks the prototype by which {@linkcode isTime} knows a `Time`. */
export function markAsTime(prototype: object): void {
  Object.defineProperty(prototype, IS_TIME, { value: true });
}

export function isTime(value: unknown): value is Time {
  return typeof value === "object" && value !== null && (value as { [IS_TIME]?: true })[IS_TIME] === true;
}

/** Checks an instant given in any of the three usual ways, and returns its whole epoch milliseconds. */
export function toEpochMillis(time: Time | Date | number, action: string): number {
  if (isTime(time)) return millisOf(time);
  const millis = time instanceof Date ? time.getTime() : time;
  if (typeof millis !== "number") throw wrongType(action, "time must be a Time, a Date or epoch milliseconds", time);
  if (!Number.isFinite(millis)) throw new RangeError(`Cannot ${action}: time must be finite, got ${millis}`);
  return Math.floor(millis);
}
