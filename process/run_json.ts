import { jsonFailure } from "./_outcome/failures.ts";
import type { RunOptions } from "./options.ts";
import type { Runnable } from "./pipe.ts";
import { runForStdout } from "./run_text.ts";

/**
 * Runs a command as `run` does, and reads its stdout as one JSON value. Nothing checks that the value is a `T`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { runJson } from "@tanda/core/process";
 *
 * const { port } = await runJson<{ port: number }>(["deno", "eval", "console.log(JSON.stringify({ port: 80 }))"]);
 * assertEquals(port, 80);
 * ```
 *
 * @throws {ProcessFailedError} If the output is not JSON. The message names the command and shows how it starts.
 * @throws {ProcessError} As `run` does.
 */
export async function runJson<T = unknown>(command: Runnable, options: Omit<RunOptions, "stdout"> = {}): Promise<T> {
  const [output, quoted] = await runForStdout(command, options);
  const text = output.stdout.replace(/^\ufeff/, "");
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw jsonFailure(quoted, output, cause);
  }
}
