/**
 * Runs other programs without hanging, leaking or losing their output. No shell ever reads a command.
 *
 * @example
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { cmd, run, runLines } from "@tanda/core/process";
 *
 * const { stdout } = await run("deno --version");
 * assert(stdout.startsWith("deno "));
 *
 * const script = "console.log('one\\ntwo')";
 * assertEquals(await runLines(cmd`deno eval ${script}`).text().toArray(), ["one", "two"]);
 * ```
 *
 * @module
 */
export { type Argument, cmd } from "./cmd.ts";
export {
  ProcessCreateError,
  ProcessError,
  ProcessFailedError,
  ProcessForkError,
  ProcessKillError,
  ProcessTimeoutError,
  ProcessWaitError,
} from "./errors.ts";
export type {
  ByteSink,
  Command,
  Environment,
  ProcessOptions,
  RunLinesOptions,
  RunOptions,
  RunSyncOptions,
} from "./options.ts";
export type { Output } from "./output.ts";
export { pipe, type Pipeline, type Runnable } from "./pipe.ts";
export { Process } from "./process.ts";
export { Redirect } from "./redirect.ts";
export { Reason, Result } from "./result.ts";
export { run } from "./run.ts";
export { runJson } from "./run_json.ts";
export { runLines } from "./run_lines.ts";
export { runSync } from "./run_sync.ts";
export { runText } from "./run_text.ts";
export { which, type WhichOptions } from "./which.ts";
export { withOptions } from "./with_options.ts";

// The types of other entry points that the signatures here mention.
export type {
  ByteSource,
  JsonLineError,
  JsonOptions,
  JsonRecords,
  Lines,
  LinesOptions,
  ReaderOptions,
  Slice,
  TextTokens,
  TokenReader,
} from "../io/mod.ts";
export type { TimeOfDay, TimeSpan } from "../time/mod.ts";
