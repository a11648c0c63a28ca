import { decoderFor } from "../_outcome/make_output.ts";
import type { Stdin } from "../_spawn/spawn.ts";
import { ByteQueue } from "../_stdio/byte_queue.ts";
import type { RunOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import { releasingOnRefusal } from "./caller_streams.ts";
import { checkFlag, refused } from "./checks.ts";
import { checkNames, RUN_OPTIONS } from "./option_names.ts";
import { makeSpec, type Spec } from "./spec.ts";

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
