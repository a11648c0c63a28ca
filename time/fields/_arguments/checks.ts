// Checks of what callers pass in. `action` completes "Cannot …" in the message.

import { describe, wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import { checkOptionNames } from "../../../_common/options.ts";
import { toEpochMillis } from "../../_core/instant.ts";
import type { Time } from "../../time.ts";
import { Field } from "../field.ts";

export const FIELD_COUNT = 24;

/** The range of `Date`, 100 million days either side of 1970. Every millisecond in it is an exact number. */
export const MAX_MILLIS = 8.64e15;

/** As in ICU a field holds 32 bits, which keeps sums of fields exact. */
export const MAX_FIELD_VALUE = 2 ** 31 - 1;

export function fieldName(field: Field): string {
  return Object.entries(Field).find(([, value]) => value === field)![0];
}

export function checkField(field: Field, action: string): void {
  if (Number.isInteger(field) && field >= 0 && field < FIELD_COUNT) return;
  throw new RangeError(`Cannot ${action}: field must be one of Field's values, 0 to 23, got ${describe(field)}`);
}

export function checkAmount(amount: number, action: string): number {
  return checkWhole(amount, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "amount", action);
}

export function checkFieldValue(field: Field, value: number): void {
  if (typeof value === "number" && (value | 0) === value) return;
  checkWhole(value, -MAX_FIELD_VALUE - 1, MAX_FIELD_VALUE, fieldName(field), "set a field");
}

/** The epoch milliseconds of a time within the calendars' range. */
export function checkTime(time: Time | Date | number, action: string): number {
  const millis = typeof time === "number" ? time : toEpochMillis(time, action);
  return checkWhole(millis, -MAX_MILLIS, MAX_MILLIS, "time in epoch milliseconds", action);
}

/** Returns a computed instant if it is within the calendars' range. */
export function checkResult(epochMillis: number, action: string): number {
  if (Math.abs(epochMillis) <= MAX_MILLIS) return epochMillis + 0;
  throw new RangeError(`Cannot ${action}: the result must be within 100,000,000 days of 1970, the range of Date`);
}

/** Refuses a misspelt option, and the `Date` or zone that ICU's constructors take in place of options. */
export function checkOptions(options: object, names: readonly string[]): void {
  if (typeof options !== "object" || options === null || !isPlain(options)) {
    throw wrongType("make a calendar", `give a year, month and day, or options { ${names.join(", ")} }`, options);
  }
  checkOptionNames(options, { names }, "make a calendar");
}

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
