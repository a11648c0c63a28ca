import type { OptionNames } from "../../_common/options.ts";
import { decoderFor } from "../_outcome/make_output.ts";
import { quote } from "../_outcome/messages.ts";
import { checkHost } from "../_spawn/start_error.ts";
import type { RunOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import { CallerStreams, releasingOnRefusal } from "./caller_streams.ts";
import { checkFlag } from "./checks.ts";
import { checkNames } from "./option_names.ts";
import { type Plan, planStages } from "./plan.ts";

/** The checked arguments of `run` or `runLines`. */
export interface Call {
  plan: Plan;
  streams: CallerStreams;
  check: boolean;
  decoder: TextDecoder;
}

/**
 * Takes the streams in `options`, and releases them if any argument is refused. `needed` has the `Redirect` flags of
 * the streams that the call itself uses.
 */
export function prepareCall(command: unknown, options: RunOptions, known: OptionNames, needed: Redirect): Call {
  releasingOnRefusal(options, () => checkNames(options, known));
  const streams = new CallerStreams(options);
  try {
    const plan = planStages(command, options, needed | streams.given);
    if (needed & Redirect.Output && plan.stages.at(-1)!.spec.redirect & Redirect.OutputToError) {
      throw new TypeError("Cannot read a command's output: with Redirect.OutputToError it has no stdout");
    }
    checkHost(plan.stages[0].spec);
    streams.command = () => quote(...plan.stages.map(({ spec }) => spec));
    if (streams.sharesInput) plan.stages[0].stdin = "inherit";
    return { plan, streams, check: checkFlag("check", options.check ?? true), decoder: decoderFor(options.encoding) };
  } catch (error) {
    streams.release(error);
    throw error;
  }
}
