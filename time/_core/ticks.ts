// How a Time and a TimeSpan hold their value: whole milliseconds, rounded down, plus 0 to 9999 ticks.
//
// The two numbers are own properties under symbols, not #private fields, because deep equality cannot see #private
// fields: `assertEquals` would pass for any two times.

import { wrongType } from "../../_common/describe.ts";

export const MILLIS: unique symbol = Symbol("millis");
export const TICKS: unique symbol = Symbol("ticks");

/** Passed to a constructor to say that its other arguments are the two parts, already checked. */
export const TRUSTED: unique symbol = Symbol("trusted");

/** Ruling out `undefined` first lets V8 compare by identity, where it would call its general `===`. */
export function isTrusted(key: unknown): boolean {
  return key !== undefined && key === TRUSTED;
}

export interface Parts {
  [MILLIS]: number;
  [TICKS]: number;
}

export function setParts(value: object, millis: number, ticks: number): void {
  (value as Parts)[MILLIS] = millis;
  // One value that arrived as a double would make V8 box this field in every later one. It also turns -0 into 0.
  (value as Parts)[TICKS] = ticks | 0;
}

export function millisOf(value: object): number {
  return (value as Parts)[MILLIS];
}

export function ticksOf(value: object): number {
  return (value as Parts)[TICKS];
}

export function compareParts(a: object, b: object): -1 | 0 | 1 {
  const difference = millisOf(a) - millisOf(b) || ticksOf(a) - ticksOf(b);
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

export function joinTicks(millis: number, ticks: number): bigint {
  return BigInt(millis) * 10_000n + BigInt(ticks);
}

export function splitTicks(count: bigint): [millis: number, ticks: number] {
  const ticks = (count % 10_000n + 10_000n) % 10_000n;
  return [Number((count - ticks) / 10_000n), Number(ticks)];
}

/** Checks a tick count from a caller. A number past 2^53 has already lost ticks, so it is refused. */
export function toTickCount(ticks: bigint | number, action: string): bigint {
  if (typeof ticks === "bigint") return ticks;
  if (typeof ticks !== "number") throw wrongType(action, "ticks must be a bigint or a number", ticks);
  if (Number.isSafeInteger(ticks)) return BigInt(ticks);
  throw new RangeError(`Cannot ${action}: ticks must be a bigint or a whole number below 2^53, got ${ticks}`);
}

export function pad(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

/** The ticks within a second as a decimal fraction with its point, or nothing for zero. */
export function fractionText(ticks: number): string {
  return ticks === 0 ? "" : `.${pad(ticks, 7).replace(/0+$/, "")}`;
}

/**
 * Gives a class frozen constants, as a whole program shares them. Freezing every value would slow each parse. They must
 * not be static fields first: redefining one makes V8 look the class up slowly in every `instanceof` and static call.
 */
export function defineConstants<T extends object>(owner: T, constants: Partial<T>): void {
  for (const [name, value] of Object.entries(constants)) {
    Object.defineProperty(owner, name, { value: Object.freeze(value), enumerable: true });
  }
}

/** Makes `console.log` show instances as `Name <toString()>`, in Deno, Node and Bun. */
export function showAsText(prototype: object, name: string): void {
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), {
    configurable: true,
    writable: true,
    value(this: object): string {
      return `${name} ${this.toString()}`;
    },
  });
}

/** The runtime's `Temporal`, as far as it is used here. */
interface TemporalApi {
  Instant: new (epochNanos: bigint) => never;
  Duration: { from(text: string): never };
  PlainTime: new (hours: number, minutes: number, seconds: number, millis: number) => never;
}

export function requireTemporal(type: keyof TemporalApi): TemporalApi {
  const { Temporal } = globalThis as unknown as { Temporal?: TemporalApi };
  if (Temporal === undefined) throw new TypeError(`Cannot make a Temporal.${type}: this runtime has no Temporal`);
  return Temporal;
}
