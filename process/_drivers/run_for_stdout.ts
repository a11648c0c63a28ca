import { RUN_TEXT_OPTIONS } from "../_arguments/option_names.ts";
import { prepareCall } from "../_arguments/prepare_call.ts";
import type { RunOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { Redirect } from "../redirect.ts";
import { RunDriver } from "./run_driver.ts";

/** As `run`, with stdout captured whatever `redirect` says. It also gives the command as errors show it. */
export async function runForStdout(command: unknown, options: RunOptions): Promise<[Output, string]> {
  const driver = new RunDriver(prepareCall(command, options, RUN_TEXT_OPTIONS, Redirect.Output), "captured");
  return [await driver.runToEnd(), driver.command];
}
