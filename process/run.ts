import { RUN_OPTIONS } from "./_arguments/option_names.ts";
import { prepareCall } from "./_arguments/prepare_call.ts";
import { RunDriver } from "./_drivers/run_driver.ts";
import type { RunOptions } from "./options.ts";
import type { Output } from "./output.ts";
import type { Runnable } from "./pipe.ts";
import { Redirect } from "./redirect.ts";

/**
 * Runs a command or pipeline to its end, and gives its output. It waits for the output to end as well, so it includes
 * what a descendant writes after the command's exit, for as long as `linger` allows. However it settles, no child is
 * left running.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { run } from "@tanda/core/process";
 *
 * const { stdout } = await run("deno fmt --ext=json -", { input: '{"a":1}', timeout: 60_000 });
 * assertEquals(stdout, '{ "a": 1 }\n');
 * ```
 *
 * @throws {ProcessCreateError} If the command cannot be started.
 * @throws {ProcessFailedError} If it fails and `check` is not false, or if it writes more than `maxBuffer`.
 * @throws {ProcessTimeoutError} If it runs past `timeout`. After an abort, it throws the signal's reason.
 */
export async function run(command: Runnable, options: RunOptions = {}): Promise<Output> {
  const call = prepareCall(command, options, RUN_OPTIONS, Redirect.None);
  const driver = new RunDriver(call, "captured");
  driver.start();
  await driver.moveBytes();
  const results = await driver.end();
  return driver.outcome(results);
}
