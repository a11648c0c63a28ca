import type { Source } from "../../io/_source/source.ts";
import type { Call } from "../_arguments/prepare_call.ts";
import type { Spec } from "../_arguments/spec.ts";
import { Child } from "../_lifetime/child.ts";
import { after, afterTimeout, ignore, LINGER_MILLIS, onAbort, settlesWithin, sleep } from "../_lifetime/timers.ts";
import { exitFailure, overflowFailure, pipelineFailure, type Subject, timeoutFailure } from "../_outcome/failures.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { lastPrinted, quote } from "../_outcome/messages.ts";
import { ByteQueue, Tail } from "../_stdio/byte_queue.ts";
import { PipeReader } from "../_stdio/pipe_reader.ts";
import { StageLink } from "../_stdio/stage_link.ts";
import { StdinPipe } from "../_stdio/stdin_pipe.ts";
import type { Output } from "../output.ts";
import { Redirect } from "../redirect.ts";
import type { Result } from "../result.ts";

/** How long earlier stages get to end by themselves once a later one has failed. */
const FAILED_PIPELINE_MILLIS = 1000;
/** An input that never has to wait would keep timers from running, and so the timeout from firing. */
const PAUSE_EVERY_MILLIS = 100;

/** Takes the last stage's stdout, in which case nothing is captured. Resolves once it is done with the pipe. */
export type Consumer = (pipe: ReadableStream<Uint8Array>, child: Child) => Promise<void>;

interface RunningStage {
  child: Child;
  stdinPipe: StdinPipe | null;
  link: StageLink | null;
  stderr: Tail;
  outputDone: boolean;
  /** Whether it was ended because a later stage had failed. */
  dismissed: boolean;
}

/** One call of `run` or `runLines`: its children, all that flows between them, and its one way out. */
export class RunDriver {
  readonly #call: Call;
  readonly #consume: Consumer | undefined;
  readonly #stages: RunningStage[] = [];
  readonly #readers: PipeReader[] = [];
  /** The reading of each output pipe. None rejects. */
  readonly #flows: Promise<void>[] = [];
  readonly #captured = { stdout: new ByteQueue(), stderr: new ByteQueue() };
  readonly #stderrTail = new Tail();
  readonly #cleanups: (() => void)[] = [];
  readonly #interrupted = Promise.withResolvers<void>();
  /** Set by the first thing to cut the call short. It is called once the children are dead. */
  #makeError: ((output: () => Output) => unknown) | undefined;
  #wantsRest = true;
  #isEnding = false;
  #feeding: Promise<void> | undefined;

  constructor(call: Call, consume?: Consumer) {
    this.#call = call;
    this.#consume = consume;
  }

  /** Whether it was cut short, as against having run to its end, well or badly. */
  get wasInterrupted(): boolean {
    return this.#makeError !== undefined;
  }

  /** Ends the call with `error`, unless something else has already. */
  fail(error: unknown): void {
    if (this.#makeError === undefined) this.#wantsRest = false;
    this.#interrupt(() => error);
  }

  #interrupt(makeError: (output: () => Output) => unknown): void {
    if (this.#isEnding) return;
    this.#makeError ??= makeError;
    this.#interrupted.resolve();
  }

  /** Starts every stage, with its pipes and limits. A failure to start comes out of {@linkcode outcome}. */
  start(): void {
    try {
      this.#start();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Resolves once every child and output has ended, or the call has been cut short. */
  async moveBytes(): Promise<void> {
    if (this.#makeError) return;
    const over = Promise.race([this.#finish().catch((error) => this.fail(error)), this.#interrupted.promise]);
    for (const { child } of this.#stages) child.hold(over);
    await over;
  }

  /** Settles only once every child is dead and everything is released. Nothing can cut the call short after this. */
  async end(): Promise<Result[]> {
    this.#isEnding = true;
    const isCutShort = this.wasInterrupted;
    for (const cleanup of this.#cleanups) cleanup();
    try {
      return await (isCutShort ? this.#stop() : Promise.all(this.#stages.map(({ child }) => child.ended)));
    } finally {
      if (isCutShort || this.#stages.length > 1 || this.#call.streams.input) await this.#release();
      for (const { child } of this.#stages) if (child.spec.killTree) await child.release();
    }
  }

  /** Returns the output, or throws the failure. */
  outcome(results: Result[]): Output {
    const failures = results.flatMap((result, index) => this.#hasFailed(index, result) ? [index] : []);
    const output = () => this.#makeOutput(results[failures.at(-1) ?? results.length - 1], results);
    if (this.#makeError) throw this.#makeError(output);
    if (failures.length === 0 || !this.#call.check) return output();
    const failed = failures.map((index) => {
      const { child, stderr } = this.#stages[index];
      const printed = lastPrinted(stderr.copy(), this.#call.decoder.encoding);
      return { command: quote(child.spec), printed, result: results[index] };
    });
    throw results.length > 1 ? pipelineFailure(this.#command, failed, output()) : exitFailure(failed[0], output());
  }

  get #command(): string {
    return quote(...this.#call.plan.stages.map(({ spec }) => spec));
  }

  #start(): void {
    this.#call.plan.settings.signal?.throwIfAborted();
    this.#watch(this.#call.plan.settings, null);
    let unclaimed: PipeReader | null = null;
    for (const { spec, stdin, handle } of this.#call.plan.stages) {
      const child = new Child(spec, stdin);
      handle?.adopt(child);
      this.#watch(spec, child);
      const { pipes } = child;
      const stdinPipe = pipes.stdin && new StdinPipe(pipes.stdin);
      const previous = this.#stages.at(-1);
      const stage: RunningStage = {
        child,
        stdinPipe,
        link: null,
        stderr: new Tail(),
        outputDone: false,
        dismissed: false,
      };
      const last = this.#stages.push(stage) === this.#call.plan.stages.length;
      if (previous && unclaimed) previous.link = new StageLink(unclaimed, stdinPipe!, previous.stderr);
      else if (previous) stdinPipe!.close();
      if (pipes.stderr) this.#follow(this.#collect("stderr", pipes.stderr, stage.stderr));
      if (!last) unclaimed = pipes.stdout && this.#read(pipes.stdout);
    }
    const { child } = this.#stages.at(-1)!;
    const { stdout } = child.pipes;
    const lastFlow = stdout && (this.#consume?.(stdout, child) ?? this.#collect("stdout", stdout, null));
    if (this.#stages.length > 1) this.#link(lastFlow);
    else if (lastFlow) this.#follow(lastFlow);
    const { input } = this.#call.streams;
    if (input) this.#feeding = feed(input, this.#stages[0].stdinPipe!).catch((error) => this.fail(error));
  }

  /** Follows the output of each stage of a pipeline. */
  #link(lastFlow: Promise<void> | null): void {
    for (const [index, stage] of this.#stages.entries()) {
      const flow = index === this.#stages.length - 1 ? lastFlow : stage.link?.done;
      const done = this.#follow(flow ?? Promise.resolve()).then(() => void (stage.outputDone = true));
      if (index > 0) this.#watchReader(index, done).catch(ignore);
    }
  }

  async #finish(): Promise<void> {
    const ends = this.#stages.map(({ child }) => child.ended);
    await Promise.all([...ends, ...this.#flows]);
    if (this.#call.streams.given & (Redirect.Output | Redirect.Error)) await this.#call.streams.closeSinks();
  }

  async #stop(): Promise<Result[]> {
    const endings = await Promise.allSettled(this.#stages.map(({ child }) => child.terminate()));
    if (this.#wantsRest) await settlesWithin(Promise.all(this.#flows), LINGER_MILLIS);
    return endings.map((ending) => {
      if (ending.status === "rejected") throw ending.reason;
      return ending.value;
    });
  }

  /** Inputs are closed only now, so that no stage takes an interrupted input for a whole one. */
  async #release(): Promise<void> {
    const stdinPipes = this.#stages.map(({ stdinPipe }) => stdinPipe?.close());
    const readers = this.#readers.map((reader) => reader.cancel());
    await settlesWithin(
      Promise.all([this.#call.streams.release(), this.#feeding, ...stdinPipes, ...readers]),
      LINGER_MILLIS,
    );
  }

  /** Applies the timeout and signal of the whole call, or of the stage `child`. */
  #watch({ timeoutMillis, signal }: Spec, child: Child | null): void {
    if (signal) this.#cleanups.push(onAbort(signal, (reason) => this.fail(reason)));
    if (timeoutMillis === Infinity) return;
    this.#cleanups.push(afterTimeout(timeoutMillis, () => {
      // A stage that has ended is late only if a descendant keeps its output open, however long the others take.
      const stage = this.#stages.find((stage) => stage.child === child);
      if (stage && !stage.child.isRunning && (stage.outputDone || stage.link?.isWriting)) return;
      const command = child ? quote(child.spec) : this.#command;
      this.#interrupt((output) => timeoutFailure(this.#subject(command), timeoutMillis, output()));
    }));
  }

  /** When stage `index` is over, nothing reads the stage before it. If it failed, the earlier ones are not needed. */
  async #watchReader(index: number, outputDone: Promise<void>): Promise<void> {
    const result = await this.#stages[index].child.ended;
    await outputDone;
    this.#stages[index - 1].link?.readerLeft();
    if (this.#makeError || !this.#hasFailed(index, result)) return;
    for (const stage of this.#stages.slice(0, index)) {
      if (!stage.child.isRunning) continue;
      const stopTimer = after(FAILED_PIPELINE_MILLIS, () => {
        stage.dismissed = true;
        stage.child.terminate().catch((error) => this.fail(error));
      });
      stage.child.ended.then(stopTimer, stopTimer);
    }
  }

  #hasFailed(index: number, result: Result): boolean {
    const { dismissed, link } = this.#stages[index];
    return !result.success && !dismissed && !link?.explains(result);
  }

  #read(pipe: ReadableStream<Uint8Array>): PipeReader {
    const reader = new PipeReader(pipe);
    this.#readers.push(reader);
    return reader;
  }

  #follow(flow: Promise<void>): Promise<void> {
    const followed = flow.catch((error) => this.fail(error));
    this.#flows.push(followed);
    return followed;
  }

  async #collect(name: "stdout" | "stderr", pipe: ReadableStream<Uint8Array>, tail: Tail | null): Promise<void> {
    const reader = this.#read(pipe);
    const captured = this.#captures(name) ? this.#captured[name] : null;
    const { maxBuffer } = this.#call.plan.settings;
    try {
      for (let chunk; (chunk = await reader.read()) !== null;) {
        tail?.push(chunk);
        if (tail) this.#stderrTail.push(chunk);
        if (captured && captured.length + chunk.length > maxBuffer) {
          captured.push(chunk.subarray(0, maxBuffer - captured.length));
          return this.#interrupt((output) => overflowFailure(this.#subject(), name, maxBuffer, output()));
        }
        captured?.push(chunk);
        for (const sink of this.#call.streams[name]) await sink.write(chunk);
      }
    } finally {
      // After an early end, a child that is still writing must not block while it is being ended.
      if (!reader.isDone) reader.cancel();
    }
  }

  #captures(name: "stdout" | "stderr"): boolean {
    return !this.#consume && !(this.#call.streams.given & (name === "stdout" ? Redirect.Output : Redirect.Error));
  }

  #subject(command = this.#command): Subject {
    return { command, printed: lastPrinted(this.#stderrTail.copy(), this.#call.decoder.encoding) };
  }

  #makeOutput(result: Result, results: Result[]): Output {
    const isError = this.#makeError !== undefined || (this.#call.check && !result.success);
    const stderr = isError && !this.#captures("stderr") ? this.#stderrTail.copy() : this.#captured.stderr.takeAll();
    return makeOutput(this.#captured.stdout.takeAll(), stderr, result, results, this.#call.decoder);
  }
}

/** A child that stops reading is no failure. A source that fails is, and then the input is left open. */
async function feed(source: Source, stdinPipe: StdinPipe): Promise<void> {
  let pausedMillis = performance.now();
  for (let chunk; (chunk = await source.read()) !== null;) {
    if (!await stdinPipe.write(chunk)) return await source.cancel();
    if (performance.now() - pausedMillis < PAUSE_EVERY_MILLIS) continue;
    await sleep(0);
    pausedMillis = performance.now();
  }
  stdinPipe.close();
}
