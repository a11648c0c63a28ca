import { checkCommand } from "./_arguments/checks.ts";
import { joinCommandLine } from "./_arguments/command_line.ts";
import type { Command } from "./options.ts";
import { Process } from "./process.ts";

/** Commands that each read the output of the one before. It describes them, so it can be run many times. */
export interface Pipeline {
  /** The stages, in order. */
  readonly stages: readonly (readonly string[] | Process)[];
  /** The stages' command lines, joined by `|`. */
  toString(): string;
}

/** What `run` and `runLines` can run. */
export type Runnable = Command | Process | Pipeline;

/**
 * Joins commands into a pipeline for `run` or `runLines`. It fails if any stage does, except one that ended only
 * because a later stage stopped reading. A stage given as a `Process` keeps its own settings.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { pipe, run } from "@tanda/core/process";
 *
 * const greet = ["deno", "eval", "console.log('hello')"];
 * const shout = ["deno", "eval", "console.log((await new Response(Deno.stdin.readable).text()).toUpperCase())"];
 * const { stdout, results } = await run(pipe(greet, shout));
 * assertEquals([stdout.trim(), results.length], ["HELLO", 2]);
 * ```
 *
 * @throws {TypeError} If there is no stage, or one is not a command.
 */
export function pipe(...stages: Runnable[]): Pipeline {
  if (stages.length === 0) throw new TypeError("Cannot make a pipeline: it needs at least one stage");
  const flat = stages.flatMap((stage) => {
    if (stage instanceof Process) return [stage];
    return (stage as Pipeline | null)?.stages ?? [checkCommand(stage)];
  });
  return Object.freeze({
    stages: Object.freeze(flat),
    toString: () => flat.map((stage) => stage instanceof Process ? `${stage}` : joinCommandLine(stage)).join(" | "),
  });
}
