import type { OptionNames } from "../_common/options.ts";
import { pickLinesOptions } from "../io/_read/settings.ts";
import { Lines } from "../io/lines.ts";
import { releasingOnRefusal } from "./_arguments/caller_streams.ts";
import { checkFlag } from "./_arguments/checks.ts";
import { buildEnvironment } from "./_arguments/environment.ts";
import {
  checkNames,
  DEFAULT_OPTIONS,
  RUN_LINES_OPTIONS,
  RUN_OPTIONS,
  RUN_TEXT_OPTIONS,
  strictly,
} from "./_arguments/option_names.ts";
import { makeSpec } from "./_arguments/spec.ts";
import type { RunLinesOptions, RunSyncOptions } from "./options.ts";
import { run } from "./run.ts";
import { runJson } from "./run_json.ts";
import { runLines } from "./run_lines.ts";
import { runSync } from "./run_sync.ts";
import { runText } from "./run_text.ts";

/**
 * Gives `run`, `runSync`, `runText`, `runJson` and `runLines` with `defaults` filled in. A call's own options win,
 * and its `env` is laid over the default `env`. A default that a function has no use for, such as `maxLength` for
 * `run`, is left out. One that `runSync` cannot honour, such as `echo`, makes that throw.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { withOptions } from "@tanda/core/process";
 *
 * const { runText } = withOptions({ env: { A: "1" }, copyEnv: true, timeout: "1m" });
 * const sum = ["deno", "eval", "console.log(Deno.env.get('A') + Deno.env.get('B'))"];
 * assertEquals(await runText(sum, { env: { B: "2" } }), "12");
 * ```
 *
 * @throws {TypeError | RangeError} If a default is unknown or not valid.
 */
export function withOptions(defaults: Omit<RunLinesOptions, "input">): {
  run: typeof run;
  runSync: typeof runSync;
  runText: typeof runText;
  runJson: typeof runJson;
  runLines: typeof runLines;
} {
  const fixed = checkDefaults(defaults);
  const merge = (options: RunLinesOptions, known: OptionNames) => mergeOptions(fixed, options, known);
  return {
    run: async (command, options = {}) => await run(command, merge(options, RUN_OPTIONS)),
    runSync: (command, options = {}) => runSync(command, merge(options, RUN_OPTIONS) as RunSyncOptions),
    runText: async (command, options = {}) => await runText(command, merge(options, RUN_TEXT_OPTIONS)),
    runJson: async (command, options = {}) => await runJson(command, merge(options, RUN_TEXT_OPTIONS)),
    runLines: (command, options = {}) => runLines(command, merge(options, RUN_LINES_OPTIONS)),
  };
}

/** A copy that later changes to `defaults` do not reach, with `env` read once. */
function checkDefaults(defaults: RunLinesOptions): RunLinesOptions {
  checkNames(defaults, DEFAULT_OPTIONS);
  const fixed = { ...defaults, env: defaults.env === undefined ? undefined : buildEnvironment(defaults.env) };
  makeSpec([], fixed);
  checkFlag("check", fixed.check ?? true);
  new Lines(null, pickLinesOptions(fixed)).close();
  if ((fixed.stdout || fixed.stderr) && !fixed.preventClose) {
    throw new TypeError("Cannot set up a process: a default stdout or stderr needs preventClose, to outlast one call");
  }
  return fixed;
}

function mergeOptions(defaults: RunLinesOptions, options: RunLinesOptions, known: OptionNames): RunLinesOptions {
  return releasingOnRefusal(options, () => {
    checkNames(options, strictly(known));
    const names = known.names as (keyof RunLinesOptions)[];
    const merged: RunLinesOptions = Object.fromEntries(
      names.map((name) => [name, options[name] === undefined ? defaults[name] : options[name]]),
    );
    if (defaults.env && options.env) {
      merged.env = [...Object.entries(defaults.env), ...Object.entries(buildEnvironment(options.env))];
    }
    return merged;
  });
}
