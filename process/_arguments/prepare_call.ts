// The first step of each kind of call: its arguments, checked.

import { describe, wrongType, wrongValue } from "../../_common/describe.ts";
import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { decoderFor } from "../_outcome/make_output.ts";
import { quote } from "../_outcome/messages.ts";
import type { Stdin } from "../_spawn/spawn.ts";
import { checkHost } from "../_spawn/start_error.ts";
import { ByteQueue } from "../_stdio/byte_queue.ts";
import type { RunOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import { CallerStreams, releasingOnRefusal } from "./caller_streams.ts";
import { checkFlag, checkMillis, checkSignal, refused } from "./checks.ts";
import { checkNames, RUN_OPTIONS, WAIT_FOR_OPTIONS } from "./option_names.ts";
import { type Plan, planStages } from "./plan.ts";
import { makeSpec, type Spec } from "./spec.ts";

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

const WAIT = "wait for output";

/** The checked arguments of `waitFor`. */
export interface Wait {
  /** A copy, with no `g` flag. */
  pattern: RegExp;
  isLiteral: boolean;
  /** The pattern as an error shows it. */
  shown: string;
  timeoutMillis: number;
  signal: AbortSignal | undefined;
}

export function prepareWait(pattern: unknown, options: { timeout?: unknown; signal?: unknown }): Wait {
  checkOptionNames(options, WAIT_FOR_OPTIONS, WAIT);
  const timeoutMillis = checkMillis("timeout", options.timeout ?? Infinity, WAIT);
  const limits = { timeoutMillis, signal: checkSignal(options.signal, WAIT) };
  if (pattern instanceof RegExp) {
    const copy = new RegExp(pattern, pattern.flags.replace("g", ""));
    return { pattern: copy, isLiteral: false, shown: `${pattern}`, ...limits };
  }
  if (typeof pattern !== "string") throw wrongType(WAIT, "the pattern must be a string or a RegExp", pattern);
  if (["\n", "\r", "\x1b"].some((character) => pattern.includes(character))) {
    throw wrongValue(WAIT, "the text must hold no line end or terminal escape, as it could never match", pattern);
  }
  const escaped = pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return { pattern: new RegExp(escaped), isLiteral: true, shown: describe(pattern), ...limits };
}

const ASYNC_OPTIONS = ["stdout", "stderr", "echo", "killTree", "detached"] as const;

/** The checked arguments of `runSync`. */
export interface SyncCall {
  spec: Spec;
  stdin: Stdin;
  input: Uint8Array | null;
  /** Whether the call asks for more than Deno's blocking call can do. */
  needsWorker: boolean;
  check: boolean;
  decoder: TextDecoder;
}

/** What only `run` can take is refused, and released. */
export function prepareSyncCall(command: unknown, options: RunOptions): SyncCall {
  releasingOnRefusal(options, () => {
    checkNames(options, RUN_OPTIONS);
    const { input } = options;
    const isSync = input === undefined || typeof input === "string" || Symbol.iterator in Object(input);
    const what = ASYNC_OPTIONS.find((name) => options[name]) ?? (isSync ? null : "an input that must be awaited");
    if (what !== null) throw new TypeError(`Cannot use ${what} with runSync: use run`);
  });
  const input = readInput(options.input);
  const spec = makeSpec(command, options);
  return {
    spec,
    stdin: input ? "piped" : spec.redirect & Redirect.Input ? "null" : "inherit",
    input,
    needsWorker: input !== null || Math.min(spec.timeoutMillis, spec.lingerMillis) !== Infinity ||
      options.maxBuffer !== undefined,
    check: checkFlag("check", options.check ?? true),
    decoder: decoderFor(options.encoding),
  };
}

function readInput(input: unknown): Uint8Array | null {
  if (input === undefined) return null;
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (input instanceof Uint8Array) return input;
  const bytes = new ByteQueue();
  for (const chunk of input as Iterable<unknown>) {
    if (!(chunk instanceof Uint8Array)) throw refused("each chunk of input", "be a Uint8Array", chunk);
    bytes.push(chunk);
  }
  return bytes.takeAll();
}
