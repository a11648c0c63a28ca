// Serves the `@std/assert` functions that the tests use, with the same signatures, where JSR cannot be reached.
import nodeAssert from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass = abstract new (...args: any[]) => Error;

function check(holds: boolean, claim: () => string, msg?: string): void {
  if (!holds) nodeAssert.fail(`Expected ${claim()}${msg ? `: ${msg}` : ""}`);
}

export function assert(value: unknown, msg?: string): asserts value {
  check(Boolean(value), () => "a truthy value", msg);
}

export function assertFalse(value: unknown, msg?: string): void {
  check(!value, () => "a falsy value", msg);
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    nodeAssert.deepEqual(actual, expected);
  } catch (error) {
    throw msg ? new Error(`${msg}\n${(error as Error).message}`) : error;
  }
}

export function assertNotEquals<T>(actual: T, expected: T, msg?: string): void {
  nodeAssert.notDeepEqual(actual, expected, msg);
}

export function assertStrictEquals<T>(actual: unknown, expected: T, msg?: string): void {
  check(Object.is(actual, expected), () => `${Deno.inspect(actual)} to be ${Deno.inspect(expected)}`, msg);
}

export function assertMatch(actual: string, expected: RegExp, msg?: string): void {
  check(expected.test(actual), () => `${JSON.stringify(actual)} to match ${expected}`, msg);
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  check(actual.includes(expected), () => `${JSON.stringify(actual)} to include ${JSON.stringify(expected)}`, msg);
}

export function assertInstanceOf<T>(actual: unknown, type: abstract new (...args: never[]) => T, msg?: string): void {
  check(actual instanceof type, () => `an instance of ${type.name}, got ${Deno.inspect(actual)}`, msg);
}

function matchError(error: unknown, type?: ErrorClass | string, includes?: string, msg?: string): unknown {
  if (typeof type === "function") {
    assertInstanceOf(error, type, msg);
    if (includes !== undefined) assertStringIncludes((error as Error).message, includes, msg);
  }
  return error;
}

export function assertThrows(fn: () => unknown, type?: ErrorClass | string, includes?: string, msg?: string): unknown {
  try {
    fn();
  } catch (error) {
    return matchError(error, type, includes, msg);
  }
  check(false, () => "the function to throw", typeof type === "string" ? type : msg);
}

/** As in `@std/assert`, a function that throws before it returns its promise does not count as rejecting. */
export async function assertRejects(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass | string,
  includes?: string,
  msg?: string,
): Promise<unknown> {
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return matchError(error, type, includes, msg);
  }
  check(false, () => "the function to reject", typeof type === "string" ? type : msg);
}
