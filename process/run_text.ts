import { runForStdout } from "./_drivers/run_for_stdout.ts";
import type { RunOptions } from "./options.ts";
import type { Runnable } from "./pipe.ts";

/**
 * Runs a command as `run` does, and gives its stdout without the line ends at its end, as `$(…)` does in a shell.
 * Other whitespace is kept.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { runText } from "@tanda/core/process";
 *
 * assertEquals(await runText(["deno", "eval", "console.log(' M main.ts')"]), " M main.ts");
 * ```
 *
 * @throws {ProcessError} As `run` does.
 */
export async function runText(command: Runnable, options: Omit<RunOptions, "stdout"> = {}): Promise<string> {
  const [{ stdout }] = await runForStdout(command, options);
  let end = stdout.length;
  while (stdout[end - 1] === "\n") end -= stdout[end - 2] === "\r" ? 2 : 1;
  return stdout.slice(0, end);
}
