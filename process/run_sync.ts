import { prepareSyncCall } from "./_arguments/prepare_call.ts";
import { SyncDriver } from "./_drivers/sync_driver.ts";
import type { Command, RunSyncOptions } from "./options.ts";
import type { Output } from "./output.ts";

/**
 * Like `run`, but blocks until the command has ended. It runs one command, not a pipeline, and looks at `signal` only
 * before the start.
 *
 * With `input`, `timeout`, `linger` or `maxBuffer` it starts a worker to watch the child, which takes some
 * milliseconds. With none of them, the default `maxBuffer` is checked only once the command has ended.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { runSync } from "@tanda/core/process";
 *
 * assertEquals(runSync(["deno", "eval", "console.log('hello')"]).stdout, "hello\n");
 * ```
 *
 * @throws {ProcessCreateError} If the command cannot be started.
 * @throws {ProcessFailedError} If it fails and `check` is not false, or if it writes more than `maxBuffer`.
 * @throws {ProcessTimeoutError} If it runs past `timeout`.
 */
export function runSync(command: Command, options: RunSyncOptions = {}): Output {
  const call = prepareSyncCall(command, options);
  const driver = new SyncDriver(call);
  const result = driver.runToEnd();
  return driver.outcome(result);
}
