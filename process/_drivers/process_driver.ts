import { Lines } from "../../io/lines.ts";
import type { LinesOptions } from "../../io/options.ts";
import { attachSource } from "../../io/token_reader.ts";
import type { Child } from "../_lifetime/child.ts";
import { after, afterTimeout, ignore, LINGER_MILLIS, onAbort, settlesWithin } from "../_lifetime/timers.ts";
import { overflowFailure, type Subject, timeoutFailure } from "../_outcome/failures.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { lastPrinted, quote } from "../_outcome/messages.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import { OutputPipe } from "../_stdio/output_pipe.ts";
import { StdinPipe } from "../_stdio/stdin_pipe.ts";
import { ProcessError, type ProcessTimeoutError } from "../errors.ts";
import type { Result } from "../result.ts";

/** How long a caller who is busy with something else, such as a server's port, has to take a pipe unspooled. */
const UNTOUCHED_MILLIS = 500;

/** One `execute()` of a `Process`: a child whose pipes are the caller's to use, with its timeout and signal. */
export class ProcessDriver {
  readonly #child: Child;
  readonly #stdinPipe: StdinPipe | null;
  readonly #stdout: OutputPipe | null;
  readonly #stderr: OutputPipe | null;
  readonly #outputs: OutputPipe[];
  readonly #outcome = Promise.withResolvers<Result>();
  /** Resolves once the child has ended and its untaken pipes are spooled. Never rejects. */
  readonly #settled = Promise.withResolvers<void>();
  readonly #finished = Promise.withResolvers<void>();
  /** Set on a timeout or abort. It rejects with the error once the child is dead. */
  #interruption: Promise<never> | undefined;
  /** An output that `lines()` has had from the start. Closing drops what it has not read. */
  #paced: OutputPipe | undefined;
  #closing: Promise<void> | undefined;

  constructor(child: Child) {
    const { pipes } = this.#child = child;
    this.#stdinPipe = pipes.stdin && new StdinPipe(pipes.stdin);
    this.#stdout = this.#makeOutputPipe("stdout");
    this.#stderr = this.#makeOutputPipe("stderr");
    this.#outputs = [this.#stdout, this.#stderr].filter((output) => output !== null);
    this.#outcome.promise.catch(ignore);
  }

  /** Resolves once the child has ended and its output pipes are closed. Never rejects. */
  get finished(): Promise<void> {
    return this.#finished.promise;
  }

  /** Has the pipes that the caller does not take read into memory, so that the child never blocks on them. */
  spoolUntakenPipes(): void {
    const stopWaiting = after(UNTOUCHED_MILLIS, () => this.#spoolOthers(null), { keepAlive: false });
    this.#child.ended.then(stopWaiting, stopWaiting);
  }

  /** Applies the timeout and the signal. A descendant can hold a pipe after the exit, and they cover that too. */
  endAtLimits(): void {
    const { spec, ended } = this.#child;
    const timeOut = () => this.#interrupt((result) => this.#timeoutError(result));
    const stopTimer = afterTimeout(spec.timeoutMillis, timeOut, { keepAlive: false });
    const stopListening = onAbort(spec.signal, (reason) => this.#interrupt(() => reason));
    Promise.allSettled([ended, ...this.#outputs.map((output) => output.finished)]).then(() => {
      stopTimer();
      stopListening();
      this.#child.release();
      this.#finished.resolve();
    });
  }

  /** Makes the outcome that `wait()` gives, once the child has ended. */
  settleAfterExit(): void {
    this.#child.ended.then(ignore, ignore).then(() => this.#afterExit()).then(this.#settled.resolve);
  }

  get stdin(): WritableStream<Uint8Array> | null {
    this.#spoolOthers(null);
    return this.#stdinPipe?.stream(quote(this.#child.spec)) ?? null;
  }

  output(name: OutputName): ReadableStream<Uint8Array> | null {
    return (name === "stdout" ? this.#stdout : this.#stderr)?.stream ?? null;
  }

  /** `null` if stdout is not a pipe. */
  lines(options?: LinesOptions): Lines | null {
    const output = this.#stdout;
    if (output === null) return null;
    if (output.state === "left" || output.isLocked) {
      const why = output.state === "left"
        ? "an earlier reader left early and closed its stdout; keep one reader and use readln()"
        : "its stdout already has a reader";
      throw new TypeError(`Cannot read the lines of ${quote(this.#child.spec)}: ${why}`);
    }
    // Made first, so that a rejected option leaves the pipe as it was.
    const lines = new Lines(null, options);
    if (output.state === "untouched" && this.#child.spec.timeoutMillis === Infinity) this.#paced = output;
    const source = output.take();
    this.#spoolOthers(output);
    return attachSource(lines, {
      read: () => source.read(),
      finish: async () => await this.#interruption,
      cancel: (reason) => source.cancel(reason),
    });
  }

  wait(): Promise<Result> {
    this.#spoolOthers(null);
    // Put off, so that `Promise.all([process.wait(), source.pipeTo(process.stdin)])` can still take it.
    queueMicrotask(() => void (this.#stdinPipe?.isKnown || this.#stdinPipe?.close()));
    return this.#child.hold(this.#outcome.promise);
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
    for (const output of this.#outputs) if (!output.isKnown) output.close();
  }

  /** A reader that has had all that the child wrote just ends. One that has not must not take the part for the whole. */
  async #close(): Promise<void> {
    try {
      await this.#end();
    } finally {
      for (const output of this.#outputs) if (output.isWaiting) await output.close();
      const command = quote(this.#child.spec);
      await this.#cutOff(new ProcessError(`Cannot read from ${command}: it was closed before its output ended`));
    }
  }

  #makeOutputPipe(name: OutputName): OutputPipe | null {
    const { spec, pipes } = this.#child;
    if (pipes[name] === null) return null;
    const output: OutputPipe = new OutputPipe(pipes[name], {
      limit: {
        bytes: spec.maxBuffer,
        error: () => overflowFailure(this.#subject(), `an unread ${name}`, spec.maxBuffer),
      },
      waiting: (promise) => {
        this.#spoolOthers(output);
        return this.#child.hold(promise);
      },
      beforeEnd: async () => await this.#interruption,
    });
    return output;
  }

  /** The caller is about to wait on `busy`, or on something else. Put off, so that it can first take both pipes. */
  #spoolOthers(busy: OutputPipe | null): void {
    for (const output of this.#outputs) {
      if (output !== busy && output.state === "untouched") queueMicrotask(() => output.spool());
    }
  }

  async #afterExit(): Promise<void> {
    const untaken = this.#outputs.filter((output) => output.state !== "taken");
    for (const output of untaken) output.spool();
    // A slow reader must not make a child that ended in time look late.
    if (this.#child.spec.timeoutMillis !== Infinity) this.#drain();
    if (
      !await settlesWithin(Promise.all([this.#stdinPipe?.close(), ...untaken.map((o) => o.finished)]), LINGER_MILLIS)
    ) {
      // A descendant holds a pipe, and spooling it must not keep this program alive.
      this.#child.unref();
    }
    if (this.#outputs.every((output) => output.isFinished)) await this.#child.release();
    (this.#interruption ?? this.#child.ended).then(this.#outcome.resolve, this.#outcome.reject);
  }

  #drain(): void {
    for (const output of this.#outputs) if (output !== this.#paced) output.drain();
  }

  /** Ends the child, and collects what it left in the pipes. */
  async #end(): Promise<Result> {
    this.#drain();
    const result = await this.#child.terminate();
    const finished = this.#outputs.map((output) => output.finished);
    await Promise.all([this.#settled.promise, settlesWithin(Promise.all(finished), LINGER_MILLIS)]);
    return result;
  }

  async #cutOff(error: unknown): Promise<void> {
    this.#stdinPipe?.close();
    await Promise.all(this.#outputs.map((output) => output.close({ error })));
    if (!this.#child.isRunning) await this.#child.release();
  }

  #interrupt(makeError: (result: Result) => unknown): void {
    this.#interruption ??= this.#end().then(makeError, (error) => error).then(async (error) => {
      await this.#cutOff(error);
      throw error;
    });
    this.#interruption.catch(this.#outcome.reject);
  }

  #subject(): Subject {
    return { command: quote(this.#child.spec), printed: lastPrinted(this.#stderr?.tail() ?? new Uint8Array()) };
  }

  #timeoutError(result: Result): ProcessTimeoutError {
    const output = makeOutput(new Uint8Array(), this.#stderr?.tail() ?? new Uint8Array(), result, [result]);
    return timeoutFailure(this.#subject(), this.#child.spec.timeoutMillis, output);
  }
}
