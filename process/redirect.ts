/**
 * Which of a child's standard streams are pipes. Combine the flags with `|`. A stream that is not a pipe is shared
 * with this program.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Redirect, run } from "@tanda/core/process";
 *
 * const redirect = Redirect.Output | Redirect.ErrorToOutput;
 * const { stdout } = await run(["deno", "eval", "console.error('oops')"], { redirect });
 * assertEquals(stdout, "oops\n");
 * ```
 */
export const Redirect: {
  /** No pipes: the child shares all three streams with this program. */
  readonly None: 0;
  /** stdout is a pipe. */
  readonly Output: 1;
  /** stderr is a pipe. */
  readonly Error: 2;
  /** stdin is a pipe. */
  readonly Input: 4;
  /** All three are pipes. This is the default. */
  readonly All: 7;
  /** stderr goes wherever stdout goes, as with `2>&1`. Wins over `Error`. */
  readonly ErrorToOutput: 16;
  /** stdout goes wherever stderr goes, as with `1>&2`. Wins over `Output`. */
  readonly OutputToError: 32;
} = Object.freeze({ None: 0, Output: 1, Error: 2, Input: 4, All: 7, ErrorToOutput: 16, OutputToError: 32 });

/** {@linkcode Redirect} flags, combined with `|`. */
export type Redirect = number;
