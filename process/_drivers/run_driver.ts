import type { Stage } from "../_arguments/plan.ts";
import type { Call } from "../_arguments/prepare_call.ts";
import type { Spec } from "../_arguments/spec.ts";
import { Child } from "../_lifetime/child.ts";
import { afterTimeout, ignore, onAbort, PIPE_END_MILLIS, settlesWithin } from "../_lifetime/timers.ts";
import { exitFailure, overflowFailure, pipelineFailure, type Subject, timeoutFailure } from "../_outcome/failures.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { Printed, quote } from "../_outcome/messages.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import { trace } from "../_spawn/trace.ts";
import { ByteQueue } from "../_stdio/byte_queue.ts";
import { echoSinks } from "../_stdio/echo.ts";
import { OutputPipe } from "../_stdio/output_pipe.ts";
import { LEAST_PIPE_BYTES, PipeReader } from "../_stdio/pipe_reader.ts";
import type { Sink } from "../_stdio/sink.ts";
import { StageLink } from "../_stdio/stage_link.ts";
import { feed } from "../_stdio/stdin_pipe.ts";
import type { Output } from "../output.ts";
import { Redirect } from "../redirect.ts";
import type { Result } from "../result.ts";
import { RunningStage } from "./running_stage.ts";

/** What cut a call short. */
interface Interruption {
  /** Called once the children are dead. Missing if the caller only has no use for the rest. */
  makeError?: (output: () => Output) => unknown;
  /** Whether what the children write as they are ended belongs in the error. */
  wantsRest?: boolean;
}

/** One call of `run` or `runLines`: its children, all that flows between them, and its one way out. */
export class RunDriver {
  /** The last stage's stdout, if the caller reads it and it could be started. */
  stdout: OutputPipe | undefined;
  readonly #call: Call;
  /** Whether the caller reads stdout as it arrives, in which case nothing is captured. */
  readonly #isStreamed: boolean;
  readonly #stages: RunningStage[] = [];
  readonly #readers: PipeReader[] = [];
  readonly #echoes: Sink[] = [];
  /** The reading of each output pipe. None rejects. */
  readonly #flows: Promise<void>[] = [];
  readonly #captured = { stdout: new ByteQueue(), stderr: new ByteQueue() };
  /** Every stage's stderr, and the last one's stdout. */
  #printed = new Printed();
  readonly #cleanups: (() => void)[] = [];
  readonly #interrupted = Promise.withResolvers<void>();
  #interruption: Interruption | undefined;
  #failure: { error: unknown } | undefined;
  #isEnding = false;
  #feeding: Promise<void> | undefined;

  constructor(call: Call, stdout: "captured" | "streamed") {
    this.#call = call;
    this.#isStreamed = stdout === "streamed";
  }

  /** Whether it was cut short, as against having run to its end, well or badly. */
  get wasInterrupted(): boolean {
    return this.#interruption !== undefined;
  }

  /** The four steps below, for a caller that has nothing to do between them. It starts before it returns. */
  async runToEnd(): Promise<Output> {
    this.start();
    await this.moveBytes();
    return this.outcome(await this.end());
  }

  /** Starts every stage, with its pipes and limits. A failure to start comes out of {@linkcode outcome}. */
  start(): void {
    const { plan: { settings, stages }, streams: { input } } = this.#call;
    try {
      settings.signal?.throwIfAborted();
      trace(settings.trace, ...stages.map(({ spec }) => spec));
      settings.signal?.throwIfAborted();
      let previousStdout: PipeReader | null = null;
      for (const stage of stages) previousStdout = this.#startStage(stage, previousStdout);
      this.#applyLimits(settings, null);
      if (input) this.#feeding = feed(input, this.#stages[0].stdin!).catch((error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  /** Resolves once every child and output has ended, or the call has been cut short. */
  async moveBytes(): Promise<void> {
    if (this.#interruption) return;
    const over = Promise.race([this.#finish().catch((error) => this.fail(error)), this.#interrupted.promise]);
    for (const { child } of this.#stages) child.hold(over);
    await over;
  }

  /** Settles only once every child is dead and everything is released. Nothing can cut the call short after this. */
  async end(): Promise<Result[]> {
    this.#isEnding = true;
    for (const cleanup of this.#cleanups) cleanup();
    try {
      return await (this.#interruption ? this.#stop(this.#interruption) : this.#results());
    } catch (error) {
      this.#failure = { error };
      throw error;
    } finally {
      if (this.#interruption || this.#stages.length > 1 || this.#call.streams.input) await this.#release();
      for (const { child } of this.#stages) if (child.spec.killTree) await child.release();
    }
  }

  /** Returns the output, or throws the failure. */
  outcome(results: Result[]): Output {
    const failure = this.#failure ?? (this.#interruption ? undefined : this.#failureOf(results));
    if (failure) throw failure.error;
    return this.#makeOutput(results, false);
  }

  /** Ends the call with `error`, unless something else has already. */
  fail(error: unknown): void {
    this.#interrupt({ makeError: () => error });
  }

  /** Ends the call with no error, since the caller has read all that it wants. */
  leave(): void {
    this.#interrupt({});
  }

  #interrupt(interruption: Interruption): void {
    if (this.#isEnding) return;
    this.#interruption ??= interruption;
    this.#interrupted.resolve();
  }

  /** Returns the reader of its stdout, if that is for the next stage. */
  #startStage({ spec, stdin, handle }: Stage, previousStdout: PipeReader | null): PipeReader | null {
    if (this.#call.plan.settings.trace === null) trace(spec.trace, spec);
    const previous = this.#stages.at(-1);
    const stage = new RunningStage(new Child(spec, stdin));
    const isLast = this.#stages.push(stage) === this.#call.plan.stages.length;
    if (isLast && !previous) this.#printed = stage.printed;
    handle?.adopt(stage.child);
    this.#applyLimits(spec, stage);
    if (previous) this.#link(previous, previousStdout, stage);
    const { stdout, stderr } = stage.child.pipes;
    if (stderr) this.#collect(stage, "stderr", stderr);
    if (!isLast) return stdout && this.#read(stdout);
    const flow = stdout && (this.#isStreamed ? this.#stream(stage, stdout) : this.#collect(stage, "stdout", stdout));
    if (previous) this.#watchReader(stage, flow);
    return null;
  }

  #link(from: RunningStage, stdout: PipeReader | null, to: RunningStage): void {
    const link = from.link = stdout && new StageLink(stdout, to.stdin!, from.printed, from.child.ended);
    if (link === null) to.stdin!.close();
    this.#watchReader(from, link && this.#follow(from, "stdout", link.done, () => !link.isWriting));
  }

  /** When `stage` is over, nothing reads the stage before it. If it failed, the earlier ones are not needed. */
  #watchReader(stage: RunningStage, outputDone: Promise<void> | null): void {
    const earlier = this.#stages.slice(0, this.#stages.indexOf(stage));
    Promise.all([stage.child.ended, outputDone]).then(([result]) => {
      if (this.#interruption) return;
      earlier.at(-1)?.link?.readerLeft();
      if (stage.hasFailed(result)) earlier.forEach((other) => other.dismiss((error) => this.fail(error)));
    }, ignore);
  }

  #read(pipe: ReadableStream<Uint8Array>): PipeReader {
    const reader = new PipeReader(pipe);
    this.#readers.push(reader);
    return reader;
  }

  #follow(stage: RunningStage, name: OutputName, flow: Promise<void>, isWaiting: () => boolean): Promise<void> {
    stage.openOutputs.set(name, isWaiting);
    const followed = flow.then(() => void stage.openOutputs.delete(name), (error) => this.fail(error));
    this.#flows.push(followed);
    return followed;
  }

  #sinksFor({ child }: RunningStage, name: OutputName): Sink[] {
    const echoes = echoSinks(child.spec, name);
    this.#echoes.push(...echoes);
    return [...this.#call.streams[name], ...echoes];
  }

  /** Leaves the pipe for the caller to read. */
  #stream(stage: RunningStage, pipe: ReadableStream<Uint8Array>): Promise<void> {
    const { maxBuffer } = this.#call.plan.settings;
    const output = this.stdout = new OutputPipe(pipe, {
      sinks: this.#sinksFor(stage, "stdout"),
      limit: { bytes: maxBuffer, error: () => overflowFailure(this.#subject(), "an unread stdout", maxBuffer) },
      waiting: (promise) => stage.child.hold(promise),
      received: (chunk) => chunk && this.#printedBy(stage).forEach((printed) => printed.pushData(chunk)),
      failed: (error) => this.fail(error),
    });
    // A slow consumer must not make a command that ended in time look late.
    if (this.#call.plan.hasTimeout) stage.child.ended.then(() => output.drain(), ignore);
    return this.#follow(stage, "stdout", output.finished, () => output.isWaiting);
  }

  /** Reads the pipe into memory and into its sinks. */
  #collect(stage: RunningStage, name: OutputName, pipe: ReadableStream<Uint8Array>): Promise<void> {
    const reader = this.#read(pipe);
    const sinks = this.#sinksFor(stage, name);
    const copy = async (): Promise<void> => {
      try {
        for (let chunk; (chunk = await reader.read()) !== null;) {
          for (const printed of this.#printedBy(stage)) printed.push(name, chunk);
          if (this.#captures(name) && !this.#capture(name, chunk)) return;
          for (const sink of sinks) await sink.write(chunk);
        }
        for (const sink of sinks) await sink.flush?.();
      } finally {
        // After an early end, a child that is still writing must not block while it is being ended.
        if (!reader.isDone) reader.cancel();
      }
    };
    return this.#follow(stage, name, copy(), () => reader.isWaiting);
  }

  #printedBy({ printed }: RunningStage): Printed[] {
    return printed === this.#printed ? [printed] : [printed, this.#printed];
  }

  #captures(name: OutputName): boolean {
    return !this.#isStreamed && !(this.#call.streams.given & (name === "stdout" ? Redirect.Output : Redirect.Error));
  }

  /** Returns whether it fitted. */
  #capture(name: OutputName, chunk: Uint8Array): boolean {
    const { maxBuffer } = this.#call.plan.settings;
    const room = maxBuffer - this.#captured[name].length;
    this.#captured[name].push(chunk.length > room ? chunk.subarray(0, room) : chunk);
    if (chunk.length <= room) return true;
    const makeError = (output: () => Output) => overflowFailure(this.#subject(), name, maxBuffer, output());
    this.#interrupt({ makeError, wantsRest: true });
    return false;
  }

  /** Applies the timeout and signal of the whole call, or of one stage. */
  #applyLimits({ timeoutMillis, signal }: Spec, stage: RunningStage | null): void {
    if (signal) this.#cleanups.push(onAbort(signal, (reason) => this.fail(reason)));
    if (timeoutMillis === Infinity) return;
    const stages = stage ? [stage] : this.#stages;
    const timeOut = (): void => {
      const hasExited = stages.every(({ child }) => !child.isRunning);
      const held = [...new Set(stages.flatMap(({ heldOutputs }) => heldOutputs))];
      // A stage that has ended is late only if a descendant keeps its output open, however long the others take.
      if (stage && hasExited && !held.includes("stdout")) return;
      const command = stage ? quote(stage.child.spec) : this.command;
      this.#interrupt({
        makeError: (output) => timeoutFailure(this.#subject(command), timeoutMillis, output(), hasExited ? held : null),
        wantsRest: true,
      });
    };
    this.#cleanups.push(afterTimeout(timeoutMillis, timeOut, {
      mayWaitOnUs: () => this.#mayWaitOnUs(),
      hurry: () => stages.filter(({ child }) => child.stopLingering()).length > 0,
    }));
  }

  /** Whether the command can get on only as fast as this program moves its bytes. */
  #mayWaitOnUs(): boolean {
    const { stdout, stderr } = this.#printed;
    if (this.#stages.length > 1 || this.#call.streams.given !== Redirect.None) return true;
    return Math.max(stdout.total, stderr.total) >= LEAST_PIPE_BYTES;
  }

  #results(): Promise<Result[]> {
    return Promise.all(this.#stages.map(({ child }) => child.ended));
  }

  async #finish(): Promise<void> {
    const [results] = await Promise.all([this.#results(), ...this.#flows]);
    const { streams } = this.#call;
    if (this.#interruption || !(streams.given & (Redirect.Output | Redirect.Error))) return;
    // A command that a signal killed did not get to finish its output.
    if (this.#failedStages(results).some(({ result }) => result.signal)) this.#failure = this.#failureOf(results);
    await (this.#failure ? streams.abortSinks(this.#failure.error) : streams.closeSinks());
  }

  async #stop({ makeError, wantsRest }: Interruption): Promise<Result[]> {
    const endings = await Promise.allSettled(this.#stages.map(({ child }) => child.terminate()));
    if (wantsRest) await settlesWithin(Promise.all(this.#flows), PIPE_END_MILLIS);
    const results = endings.map((ending) => {
      if (ending.status === "rejected") throw ending.reason;
      return ending.value;
    });
    if (makeError) this.#failure = { error: makeError(() => this.#makeOutput(results, true)) };
    return results;
  }

  /** Inputs are closed only now, so that no stage takes an interrupted input for a whole one. */
  async #release(): Promise<void> {
    const { streams } = this.#call;
    const failure = this.#failure;
    const releases = [
      this.stdout?.close(failure),
      streams.input?.cancel(failure?.error),
      failure ? streams.abortSinks(failure.error) : streams.closeSinks(),
      ...this.#echoes.map((echo) => echo.abort(failure?.error)),
      this.#feeding,
      ...this.#stages.map(({ stdin }) => stdin?.close()),
      ...this.#readers.map((reader) => reader.cancel()),
    ];
    await settlesWithin(Promise.allSettled(releases), PIPE_END_MILLIS);
  }

  /** The command or pipeline, as errors show it. */
  get command(): string {
    return quote(...this.#call.plan.stages.map(({ spec }) => spec));
  }

  #subject(command = this.command, printed = this.#printed): Subject {
    return { command, printed: printed.text(this.#call.decoder.encoding) };
  }

  #failedStages(results: Result[]): { stage: RunningStage; result: Result }[] {
    const all = results.map((result, index) => ({ stage: this.#stages[index], result }));
    return all.filter(({ stage, result }) => stage.hasFailed(result));
  }

  /** The error for a call that ran to its end, if it has one. */
  #failureOf(results: Result[]): { error: unknown } | undefined {
    const failed = this.#call.check ? this.#failedStages(results) : [];
    if (failed.length === 0) return undefined;
    const each = failed.map(({ stage, result }) => ({
      ...this.#subject(quote(stage.child.spec), stage.printed),
      result,
    }));
    const output = this.#makeOutput(results, true);
    return { error: results.length > 1 ? pipelineFailure(this.command, each, output) : exitFailure(each[0], output) };
  }

  #makeOutput(results: Result[], isError: boolean): Output {
    const result = this.#failedStages(results).at(-1)?.result ?? results.at(-1)!;
    const stderr = isError && !this.#captures("stderr") ? this.#printed.stderr.copy() : this.#captured.stderr.takeAll();
    return makeOutput(this.#captured.stdout.takeAll(), stderr, result, results, this.#call.decoder);
  }
}
