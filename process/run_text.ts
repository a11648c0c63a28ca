import { RUN_TEXT_OPTIONS } from "./_arguments/option_names.ts";
import { prepareCall } from "./_arguments/prepare_call.ts";
import { RunDriver } from "./_drivers/run_driver.ts";
import type { RunOptions } from "./options.ts";
import type { Output } from "./output.ts";
import type { Runnable } from "./pipe.ts";
import { Redirect } from "./redirect.ts";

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

/** As `run`, with stdout captured whatever `redirect` says. It also gives the command as errors show it. */
export async function runForStdout(command: unknown, options: RunOptions): Promise<[Output, string]> {
  const driver = new RunDriver(prepareCall(command, options, RUN_TEXT_OPTIONS, Redirect.Output), "captured");
  return [await driver.runToEnd(), driver.command];
}
