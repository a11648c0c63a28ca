import { ManagedSource } from "../../io/_source/open_source.ts";
import { type ByteSource, Lines, type LinesOptions } from "../../io/mod.ts";
import type { Child } from "../_lifetime/child.ts";
import { StdinPipe } from "../_stdio/stdin_pipe.ts";
import { overflowed, quote, timedOut, withStderr } from "../_outcome/messages.ts";
import { OutputPipe } from "../_stdio/output_pipe.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { after, afterTimeout, ignore, LINGER_MILLIS, onAbort, settlesWithin } from "../_lifetime/timers.ts";
import { ProcessError, ProcessTimeoutError } from "../errors.ts";
import type { Result } from "../result.ts";

type OutputName = "stdout" | "stderr";

/** How long a caller who is busy with something else, such as a server's port, has to take a pipe unspooled. */
const UNTOUCHED_MILLIS = 500;

/** One `execute()` of a `Process`: a child whose pipes are the caller's to use, with its timeout and signal. */
export class ProcessDriver {
  /** Resolves once the child has ended and its output pipes are closed. Never rejects. */
  readonly finished: Promise<void>;
  readonly #child: Child;
  readonly #stdinPipe: StdinPipe | null;
  readonly #stdout: OutputPipe | null;
  readonly #stderr: OutputPipe | null;
  readonly #outputs: OutputPipe[];
  readonly #outcome = Promise.withResolvers<Result>();
  /** Resolves once the child has ended and its untaken pipes are spooled. Never rejects. */
  readonly #settled: Promise<void>;
  /** Set on a timeout or abort. It rejects with the error once the child is dead. */
  #interruption: Promise<never> | undefined;
  #linesSource: LinesSource | undefined;
  #linesWereLeft = false;
  #closing: Promise<void> | undefined;

  constructor(child: Child) {
    const { spec, pipes } = this.#child = child;
    this.#stdinPipe = pipes.stdin && new StdinPipe(pipes.stdin);
    this.#stdout = this.#makeOutputPipe("stdout");
    this.#stderr = this.#makeOutputPipe("stderr");
    this.#outputs = [this.#stdout, this.#stderr].filter((output) => output !== null);
    this.#outcome.promise.catch(ignore);
    this.#settled = child.ended.then(ignore, ignore).then(() => this.#afterExit());

    const timeOut = () => this.#interrupt((result) => this.#timeoutError(result));
    const stopTimer = afterTimeout(spec.timeoutMillis, timeOut, { keepAlive: false });
    const stopListening = onAbort(spec.signal, (reason) => this.#interrupt(() => reason));
    const stopWaiting = after(UNTOUCHED_MILLIS, () => this.#spoolOthers(null), { keepAlive: false });
    child.ended.then(stopWaiting, stopWaiting);
    // A descendant can hold a pipe after the child's exit, and the limits cover reading that too.
    this.finished = Promise.allSettled([child.ended, ...this.#outputs.map((output) => output.finished)]).then(() => {
      stopTimer();
      stopListening();
      child.release();
    });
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
    if (this.#linesWereLeft || (output.isTaken && output.stream.locked)) {
      const why = this.#linesWereLeft
        ? "an earlier reader left early and closed its stdout; keep one reader and use readln()"
        : "its stdout already has a reader";
      throw new TypeError(`Cannot read the lines of ${quote(this.#child.spec)}: ${why}`);
    }
    // Made first, so that a rejected option leaves the pipe as it was.
    const lines = new Lines(null, options);
    const mayLend = this.#child.isReferenced && this.#child.spec.timeoutMillis === Infinity;
    this.#linesSource = new LinesSource(mayLend ? output.lend() : output.stream, {
      finish: () => output.close().then(() => this.#interruption),
      release: () => {
        this.#linesWereLeft = true;
        return output.close();
      },
    });
    this.#spoolOthers(output);
    return lines.set(this.#linesSource as unknown as ByteSource);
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
    await this.#settled;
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
      if (this.#linesSource?.isWaiting && this.#stdout!.isLent) await this.#linesSource.cancel();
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
        error: () => new ProcessError(this.#withStderr(overflowed(quote(spec), `an unread ${name}`, spec.maxBuffer))),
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
      if (output !== busy && !output.isTaken) queueMicrotask(() => output.spool());
    }
  }

  async #afterExit(): Promise<void> {
    const untaken = this.#outputs.filter((output) => !output.isTaken);
    const lent = this.#stdout?.isLent ? this.#stdout.finished : Promise.resolve();
    if (!this.#child.isReferenced) this.#child.hold(lent);
    for (const output of untaken) output.spool();
    // A slow reader must not make a child that ended in time look late.
    if (this.#child.spec.timeoutMillis !== Infinity) this.#drain();
    if (
      !await settlesWithin(Promise.all([this.#stdinPipe?.close(), ...untaken.map((o) => o.finished)]), LINGER_MILLIS)
    ) {
      // A descendant holds a pipe, and spooling it must not keep this program alive. Reads of a lent pipe must.
      lent.then(() => this.#child.unref());
    }
    if (this.#outputs.every((output) => output.isFinished)) await this.#child.release();
    (this.#interruption ?? this.#child.ended).then(this.#outcome.resolve, this.#outcome.reject);
  }

  #drain(): void {
    for (const output of this.#outputs) output.drain();
  }

  /** Ends the child, and collects what it left in the pipes. */
  async #end(): Promise<Result> {
    this.#drain();
    const result = await this.#child.terminate();
    const finished = this.#outputs.map((output) => output.finished);
    await Promise.all([this.#settled, settlesWithin(Promise.all(finished), LINGER_MILLIS)]);
    return result;
  }

  async #cutOff(error: unknown): Promise<void> {
    this.#stdinPipe?.close();
    if (this.#stdout?.isLent && !this.#stdout.isFinished) this.#linesSource?.fail(error);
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

  #withStderr(message: string): string {
    return this.#stderr ? withStderr(message, this.#stderr.tail.copy()) : message;
  }

  #timeoutError(result: Result): ProcessTimeoutError {
    const { spec } = this.#child;
    const stderr = this.#stderr?.tail.copy() ?? new Uint8Array();
    const message = this.#withStderr(timedOut(quote(spec), spec.timeoutMillis));
    return new ProcessTimeoutError(message, makeOutput(new Uint8Array(), stderr, result, [result]));
  }
}

/** Knows whether its reader has caught up with the pipe. */
class LinesSource extends ManagedSource {
  isWaiting = false;

  override read(): Promise<Uint8Array | null> {
    this.isWaiting = true;
    return super.read().finally(() => this.isWaiting = false);
  }
}
