import { checkFlag, refusal } from "./checks.ts";
import { CallerStreams } from "./caller_streams.ts";
import { decoderFor } from "../_outcome/make_output.ts";
import { type Plan, planStages } from "./plan.ts";
import { checkHost } from "../_spawn/start_error.ts";
import type { RunOptions } from "../options.ts";
import type { Redirect } from "../redirect.ts";

/** The checked arguments of `run` or `runLines`. */
export interface Call {
  plan: Plan;
  streams: CallerStreams;
  check: boolean;
  decoder: TextDecoder;
}

/** Takes the streams in `options`, and releases them if any argument is refused. */
export function prepareCall(command: unknown, options: RunOptions, needed: Redirect): Call {
  if (typeof options !== "object" || options === null) throw new TypeError(refusal("options", "be an object", options));
  const streams = new CallerStreams(options);
  try {
    const plan = planStages(command, options, needed | streams.given);
    checkHost(plan.stages[0].spec);
    if (streams.sharesInput) plan.stages[0].stdin = "inherit";
    return { plan, streams, check: checkFlag("check", options.check ?? true), decoder: decoderFor(options.encoding) };
  } catch (error) {
    streams.release(error);
    throw error;
  }
}
