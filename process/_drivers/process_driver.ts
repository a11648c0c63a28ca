import type { Reading } from "../../io/_read/reading.ts";
import { Lines } from "../../io/lines.ts";
import type { LinesOptions } from "../../io/options.ts";
import { attachSource, readingOf } from "../../io/token_reader.ts";
import type { Wait } from "../_arguments/prepare_call.ts";
import type { Child } from "../_lifetime/child.ts";
import { after, afterTimeout, ignore, onAbort, PIPE_END_MILLIS, settlesWithin } from "../_lifetime/timers.ts";
import {
  closedOutputFailure,
  overflowFailure,
  type Subject,
  timeoutFailure,
  unseenFailure,
} from "../_outcome/failures.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { lastPrinted, quote } from "../_outcome/messages.ts";
import { OUTPUT_NAMES, type OutputName } from "../_spawn/spawn.ts";
import { TAIL_BYTES } from "../_stdio/byte_queue.ts";
import { echoSinks } from "../_stdio/echo.ts";
import { MAX_SEARCHED_BYTES } from "../_stdio/line_search.ts";
import { OutputPipe } from "../_stdio/output_pipe.ts";
import { LEAST_PIPE_BYTES } from "../_stdio/pipe_reader.ts";
import type { Sink } from "../_stdio/sink.ts";
import { StdinPipe } from "../_stdio/stdin_pipe.ts";
import { Reason, Result } from "../result.ts";
import { OutputWatch } from "./output_watch.ts";

/** How long a caller who is busy with something else, such as a server's port, has to take a pipe unspooled. */
const UNTOUCHED_MILLIS = 500;

/** One `execute()` of a `Process`: a child whose pipes are the caller's to use, with its timeout and signal. */
export class ProcessDriver {
  readonly #child: Child;
  readonly #stdin: StdinPipe | null;
  readonly #echoes: Sink[] = [];
  readonly #named: Record<OutputName, OutputPipe | null>;
  readonly #outputs: OutputPipe[];
  readonly #watch: OutputWatch;
  /** Outputs that `lines()` has had from the start. Closing drops what it has not read. */
  readonly #paced = new Set<OutputPipe>();
  /** The readers that `lines()` has made, each with a promise that it has no line left. */
  readonly #readings = new Map<Reading, Promise<void>>();
  /** Resolves once the child has ended and its untaken pipes are spooled. */
  readonly #settled = Promise.withResolvers<void>();
  readonly #finished = Promise.withResolvers<void>();
  readonly #outcome = Promise.withResolvers<Result>();
  /** Set on a timeout, an abort or a failed echo. It rejects with the error once the child is dead. */
  #interruption: Promise<never> | undefined;
  #closing: Promise<void> | undefined;

  constructor(child: Child) {
    this.#child = child;
    this.#stdin = child.pipes.stdin && new StdinPipe(child.pipes.stdin);
    this.#named = { stdout: this.#makeOutputPipe("stdout"), stderr: this.#makeOutputPipe("stderr") };
    this.#outputs = Object.values(this.#named).filter((output) => output !== null);
    this.#watch = new OutputWatch(this.#outputs);
    this.#outcome.promise.catch(ignore);
  }

  /** Has the pipes that the caller does not take read into memory, so that the child never blocks on them. */
  spoolUntakenPipes(): void {
    if (this.#echoes.length > 0) return this.#spoolOthers(null);
    const stopWaiting = after(UNTOUCHED_MILLIS, () => this.#spoolOthers(null), { keepAlive: false });
    this.#child.ended.then(stopWaiting, stopWaiting);
  }

  /** Applies the timeout and the signal. A descendant can hold a pipe after the exit, and they cover that too. */
  endAtLimits(): void {
    const { spec, ended } = this.#child;
    const stopTimer = afterTimeout(spec.timeoutMillis, () => this.#timeOut(), {
      keepAlive: false,
      mayWaitOnUs: () => this.#mayWaitOnUs(),
      hurry: () => this.#child.stopLingering(),
    });
    const stopListening = onAbort(spec.signal, (reason) => this.#interrupt(() => reason));
    Promise.allSettled([ended, this.#outputsFinished()]).then(() => {
      stopTimer();
      stopListening();
      this.#child.release();
      this.#finished.resolve();
    });
  }

  /** Makes the outcome that `wait()` gives, once the child has ended. */
  settleAfterExit(): void {
    this.#child.ended.then(ignore, ignore).then(async () => {
      this.#watch.noteExit();
      await this.#spoolRest();
      this.#settled.resolve();
      if (this.#echoes.length > 0) await new Promise<void>((resolve) => this.#watch.onExit(resolve));
      (this.#interruption ?? this.#child.ended).then(this.#outcome.resolve, this.#outcome.reject);
    });
  }

  /** Resolves once the child has ended and its output pipes are closed. Never rejects. */
  get finished(): Promise<void> {
    return this.#finished.promise;
  }

  get hasOutputPipe(): boolean {
    return this.#outputs.length > 0;
  }

  get stdin(): WritableStream<Uint8Array> | null {
    this.#spoolOthers(null);
    return this.#stdin?.stream(quote(this.#child.spec)) ?? null;
  }

  output(name: OutputName): ReadableStream<Uint8Array> | null {
    return this.#named[name]?.stream ?? null;
  }

  /** `null` if that output is not a pipe. */
  lines(name: OutputName, options: LinesOptions): Lines | null {
    const output = this.#named[name];
    if (output === null) return null;
    const { spec } = this.#child;
    if (output.state === "left" || output.isLocked) {
      const why = output.state === "left"
        ? `an earlier reader left early and closed its ${name}; keep one reader and use readln()`
        : `its ${name} already has a reader`;
      throw new TypeError(`Cannot read the lines of ${quote(spec)}: ${why}`);
    }
    // Made first, so that a rejected option leaves the pipe as it was.
    const lines = new Lines(null, withSignal(options, spec.signal));
    if (output.state === "untouched" && spec.timeoutMillis === Infinity && !spec.echo) this.#paced.add(output);
    const source = output.take();
    const readingOver = Promise.withResolvers<void>();
    attachSource(lines, {
      read: () => source.read(),
      finish: async () => {
        readingOver.resolve();
        await this.#interruption;
      },
      cancel: async (reason) => {
        readingOver.resolve();
        this.#readings.delete(reading);
        // A child that is being ended may write as it shuts down.
        await this.#interruption?.catch(ignore);
        await source.cancel(reason);
      },
    });
    const reading = readingOf(lines);
    this.#readings.set(reading, readingOver.promise);
    this.#spoolOthers(output);
    return lines;
  }

  wait(): Promise<Result> {
    this.#spoolOthers(null);
    // Put off, so that `Promise.all([process.wait(), source.pipeTo(process.stdin)])` can still take it.
    queueMicrotask(() => void (this.#stdin?.isKnown || this.#stdin?.close()));
    return this.#child.hold(this.#outcome.promise);
  }

  async waitFor({ pattern, isLiteral, shown, timeoutMillis, signal }: Wait): Promise<RegExpExecArray> {
    signal?.throwIfAborted();
    this.#paced.clear();
    const watch = this.#watch.watch(pattern, isLiteral);
    const over = Promise.withResolvers<"exit" | "closed" | "timeout">();
    const stopTimer = afterTimeout(timeoutMillis, () => over.resolve("timeout"), {
      mayWaitOnUs: () => this.#mayWaitOnUs(),
    });
    const stopListening = onAbort(signal, over.reject);
    const stopAwaitingExit = this.#watch.onExit(() => over.resolve("exit"));
    const stopAwaitingClose = this.#watch.onClosed(() => this.#child.isBeingEnded || over.resolve("closed"));
    try {
      const first = await this.#child.hold(Promise.race([watch.matched, over.promise]));
      const match = typeof first === "string" ? watch.finish() : first;
      if (match) return match;
      const result = first === "exit" ? await (this.#interruption ?? this.#child.ended) : null;
      const [stdout, stderr] = OUTPUT_NAMES.map((name) => this.#last(name, Infinity));
      const shownResult = result ?? new Result(Reason.Error, -1, null, this.#child.elapsed);
      const output = makeOutput(stdout, stderr, shownResult, [shownResult]);
      const ending = first === "timeout" ? { timeoutMillis } : result ? "exit" : "closed";
      throw unseenFailure(this.#subject(), shown, ending, watch.missedBytes(), output);
    } finally {
      for (const stop of [watch.cancel, stopTimer, stopListening, stopAwaitingExit, stopAwaitingClose]) stop();
    }
  }

  async kill(signal?: Deno.Signal): Promise<Result> {
    // A child may write as it shuts down.
    this.#spoolOthers(null);
    const result = await this.#child.terminate(signal);
    await this.#settled.promise;
    return result;
  }

  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  /** Closes the pipes that nobody can reach any more, now that the `Process` has moved on. */
  abandon(): void {
    const closeUnknown = () => this.#outputs.forEach((output) => output.isKnown || output.close());
    // An echo or a search may still need the last bytes.
    if (this.#echoes.length > 0 || this.#watch.isSearching) this.#outcome.promise.then(closeUnknown, closeUnknown);
    else closeUnknown();
  }

  /** A reader that has had all that the child wrote just ends. One that has not must not take the part for the whole. */
  async #close(): Promise<void> {
    try {
      await this.#end();
    } finally {
      for (const output of this.#outputs) if (output.isWaiting) await output.close();
      await this.#cutOff(closedOutputFailure(quote(this.#child.spec)));
    }
  }

  #makeOutputPipe(name: OutputName): OutputPipe | null {
    const { spec, pipes } = this.#child;
    if (pipes[name] === null) return null;
    const sinks = echoSinks(spec, name);
    this.#echoes.push(...sinks);
    const output: OutputPipe = new OutputPipe(pipes[name], {
      sinks,
      limit: {
        bytes: spec.maxBuffer,
        error: () => overflowFailure(this.#subject(), `an unread ${name}`, spec.maxBuffer),
      },
      keptBytes: MAX_SEARCHED_BYTES,
      waiting: (promise) => {
        this.#spoolOthers(output);
        return this.#child.hold(promise);
      },
      received: () => this.#watch.update(),
      failed: (error) => this.#interrupt(() => error),
      beforeEnd: async () => await this.#interruption,
    });
    return output;
  }

  #outputsFinished(outputs = this.#outputs): Promise<unknown> {
    return Promise.all(outputs.map((output) => output.finished));
  }

  /** The caller is about to wait on `busy`, or on something else. Put off, so that it can first take both pipes. */
  #spoolOthers(busy: OutputPipe | null): void {
    for (const output of this.#outputs) {
      if (output !== busy && output.state === "untouched") queueMicrotask(() => output.spool());
    }
  }

  /** Reads what the child has left in the pipes that nobody has taken. */
  async #spoolRest(): Promise<void> {
    const untaken = this.#outputs.filter((output) => output.state !== "taken");
    for (const output of untaken) output.spool();
    // A slow reader must not make a child that ended in time look late.
    if (this.#child.spec.timeoutMillis !== Infinity) this.#drain();
    if (!await settlesWithin(Promise.all([this.#stdin?.close(), this.#outputsFinished(untaken)]), PIPE_END_MILLIS)) {
      // A descendant holds a pipe, and spooling it must not keep this program alive.
      this.#child.unref();
    }
    if (this.#outputs.every((output) => output.isFinished)) await this.#child.release();
  }

  #drain(): void {
    for (const output of this.#outputs) if (!this.#paced.has(output)) output.drain();
  }

  /** Ends the child, and collects what it left in the pipes. */
  async #end(): Promise<Result> {
    this.#drain();
    const result = await this.#child.terminate();
    await Promise.all([this.#settled.promise, settlesWithin(this.#outputsFinished(), PIPE_END_MILLIS)]);
    return result;
  }

  async #cutOff(error: unknown): Promise<void> {
    this.#stdin?.close();
    await Promise.all(this.#outputs.map((output) => output.close({ error })));
    await settlesWithin(Promise.all(this.#echoes.map((echo) => echo.abort(error))), PIPE_END_MILLIS);
    if (!this.#child.isRunning) await this.#child.release();
  }

  #interrupt(makeError: (result: Result) => unknown): void {
    this.#paced.clear();
    this.#interruption ??= this.#end().then(makeError, (error) => error).then(async (error) => {
      await this.#cutOff(error);
      // A quick reader gets the last lines. A slow one is stopped amid those that it has in hand.
      await settlesWithin(Promise.all(this.#readings.values()), PIPE_END_MILLIS);
      for (const reading of this.#readings.keys()) reading.fail(error);
      throw error;
    });
    this.#interruption.catch(this.#outcome.reject);
  }

  #timeOut(): void {
    const { spec, isRunning } = this.#child;
    const held = isRunning ? null : OUTPUT_NAMES.filter((name) => this.#named[name]?.isWaiting);
    this.#interrupt((result) => {
      const output = makeOutput(new Uint8Array(), this.#last("stderr", TAIL_BYTES), result, [result]);
      return timeoutFailure(this.#subject(), spec.timeoutMillis, output, held);
    });
  }

  /** Whether the child can get on only as fast as this program moves its bytes. */
  #mayWaitOnUs(): boolean {
    return this.#stdin?.isKnown || this.#outputs.some((output) => output.log.end >= LEAST_PIPE_BYTES);
  }

  #last(name: OutputName, count: number): Uint8Array<ArrayBuffer> {
    const log = this.#named[name]?.log;
    return log?.copy(Math.max(log.start, log.end - count), log.end) ?? new Uint8Array();
  }

  #subject(): Subject {
    const { stdout, stderr } = this.#named;
    const isStdoutLast = stdout !== null &&
      this.#watch.order.otherBytesBefore(stdout, stdout.log.end - 1) === stderr?.log.end;
    const printed = lastPrinted(this.#last("stdout", TAIL_BYTES), this.#last("stderr", TAIL_BYTES), { isStdoutLast });
    return { command: quote(this.#child.spec), printed };
  }
}

/** An abort stops a reader at once, also after the child has ended. A reader made later still gets what is left. */
function withSignal(options: LinesOptions, signal: AbortSignal | undefined): LinesOptions {
  if (signal === undefined || signal.aborted) return options;
  if (options.signal === undefined) return { ...options, signal };
  return options.signal instanceof AbortSignal
    ? { ...options, signal: AbortSignal.any([options.signal, signal]) }
    : options;
}
