import { ByteQueue } from "./_stdio/byte_queue.ts";
import { checkFlag, refusal } from "./_arguments/checks.ts";
import { CallerStreams } from "./_arguments/caller_streams.ts";
import { isWindows, mayRun, resolveProgram } from "./_spawn/host.ts";
import { failed, overflowed, quote, timedOut, withStderr } from "./_outcome/messages.ts";
import { decoderFor, makeOutput } from "./_outcome/make_output.ts";
import { attempts, type Launch, launchFor } from "./_spawn/spawn.ts";
import { makeSpec, type Spec } from "./_arguments/spec.ts";
import { checkStartable, startError } from "./_spawn/start_error.ts";
import { resultOf, resultOfUnnamedSignal, waitError } from "./_outcome/status.ts";
import { MAX_SHARED_BYTES, runInWorker, type SyncRun } from "./_drivers/sync_worker.ts";
import { elapsedSince } from "./_lifetime/timers.ts";
import { ProcessFailedError, ProcessTimeoutError } from "./errors.ts";
import type { Command, RunOptions, RunSyncOptions } from "./options.ts";
import type { Output } from "./output.ts";
import { Redirect } from "./redirect.ts";

const ASYNC_OPTIONS = ["stdout", "stderr", "echo", "killTree", "detached"] as const;

/**
 * Like `run`, but blocks until the command has ended. It runs one command, not a pipeline, and looks at `signal` only
 * before the start.
 *
 * With `input`, `timeout` or `maxBuffer` it starts a worker to watch the child, which takes some milliseconds. With
 * none of them, the default `maxBuffer` is checked only once the command has ended.
 *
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
  const input = readInput(options);
  const spec = makeSpec(command, options);
  const check = checkFlag("check", options.check ?? true);
  const decoder = decoderFor(options.encoding);
  checkStartable(spec);

  const stdin = input ? "piped" : spec.redirect & Redirect.Input ? "null" : "inherit";
  const { timeoutMillis, graceMillis } = spec;
  const watched = input !== null || timeoutMillis !== Infinity || options.maxBuffer !== undefined;
  const maxBuffer = Math.min(spec.maxBuffer, MAX_SHARED_BYTES);
  const startMillis = performance.now();
  let ran!: SyncRun;
  for (const { launch, merge } of attempts(spec, stdin)) {
    ran = watched || merge
      ? runInWorker({ launch, input, merge, maxBuffer, timeoutMillis, graceMillis })
      : runUnwatched(launch, maxBuffer);
    if (ran.started) break;
  }

  const elapsed = elapsedSince(startMillis);
  const { error } = ran;
  if (!ran.started) throw startError(spec, workDirError(spec) ?? error!);
  const result = ran.status ? resultOf(ran.status, elapsed) : resultOfUnnamedSignal(error, elapsed);
  if (result === null) throw waitError(quote(spec), error!, elapsed);
  const output = makeOutput(ran.stdout, ran.stderr, result, [result], decoder);
  const explain = (message: string) => withStderr(message, ran.stderr, decoder.encoding);
  if (ran.stopped === "timeout") {
    throw new ProcessTimeoutError(explain(timedOut(quote(spec), spec.timeoutMillis)), output);
  }
  if (ran.stopped) throw new ProcessFailedError(explain(overflowed(quote(spec), ran.stopped, maxBuffer)), output);
  if (check && !result.success) {
    throw new ProcessFailedError(explain(failed(null, [`${quote(spec)} ${result}`])), output);
  }
  return output;
}

/** All of the input. What only `run` can take is refused, and released. */
function readInput(options: RunOptions): Uint8Array | null {
  if (typeof options !== "object" || options === null) throw new TypeError(refusal("options", "be an object", options));
  const { input } = options;
  const isSync = input === undefined || typeof input === "string" || Symbol.iterator in Object(input);
  const refused = ASYNC_OPTIONS.find((name) => options[name]) ?? (isSync ? null : "an input that must be awaited");
  if (refused !== null) {
    new CallerStreams(options).release();
    throw new TypeError(`Cannot use ${refused} with runSync: use run`);
  }
  if (input === undefined) return null;
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (input instanceof Uint8Array) return input;
  const bytes = new ByteQueue();
  for (const chunk of input as Iterable<unknown>) {
    if (!(chunk instanceof Uint8Array)) throw new TypeError(refusal("each chunk of input", "be a Uint8Array", chunk));
    bytes.push(chunk);
  }
  return bytes.takeAll();
}

function runUnwatched({ program, options }: Launch, maxBuffer: number): SyncRun {
  const ran: SyncRun = { started: true, stdout: new Uint8Array(), stderr: new Uint8Array() };
  try {
    const output = ran.status = new Deno.Command(program, options).outputSync();
    for (const name of ["stdout", "stderr"] as const) {
      if (options[name] !== "piped") continue;
      if (output[name].length > maxBuffer) ran.stopped ??= name;
      ran[name] = output[name].subarray(0, maxBuffer);
    }
  } catch (error) {
    ran.error = error as Error;
    // These come after the run, which must not be repeated: a signal with no name, and a lost status (ECHILD).
    ran.started = /^(?!Failed to spawn|Requires).*signal|\(os error 10\)$/i.test(ran.error.message);
  }
  return ran;
}

/** Deno's blocking call reports a missing working directory as a missing program. Its other call knows better. */
function workDirError(spec: Spec): Error | null {
  const { program, options } = launchFor(spec, "null");
  if (spec.workDir === null || isWindows() || !mayRun(program)) return null;
  try {
    resolveProgram(program, options);
    return null;
  } catch (error) {
    return (error as Error).message.includes("cwd") ? error as Error : null;
  }
}
