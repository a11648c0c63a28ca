import { wrongType, wrongValue } from "./describe.ts";

/**
 * Returns a whole number from `least` to `most`, with -0 made 0. `action` completes "Cannot …", and `rule`, where the
 * range alone would puzzle, completes "`name` must be …".
 */
export function checkWhole(
  value: number,
  least: number,
  most: number,
  name: string,
  action: string,
  rule?: string,
): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value + 0;
  throw notWhole(value, least, most, name, action, rule);
}

/** The error that {@linkcode checkWhole} throws. */
export function notWhole(
  value: unknown,
  least: number,
  most: number,
  name: string,
  action: string,
  rule?: string,
): Error {
  if (typeof value !== "number") return wrongType(action, `${name} must be a number`, value);
  const range = most === Infinity ? `${least} or more` : `${least} to ${most}`;
  return wrongValue(action, `${name} must be ${rule ?? (Number.isInteger(value) ? range : "a whole number")}`, value);
}
