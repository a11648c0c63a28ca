import type { Output } from "./output.ts";
import type { Result } from "./result.ts";

/** The base of every error about a child process. No message holds the value of an environment variable. */
export class ProcessError extends Error {
  /** The name of the error's class. */
  override name = "ProcessError";
}

/** The program could not be started: it or `workDir` is missing, it is not executable, or permission is lacking. */
export class ProcessCreateError extends ProcessError {
  /** The name of the error's class. */
  override name = "ProcessCreateError";
}

/** The system has no room for another process: it is out of processes, memory or file descriptors. */
export class ProcessForkError extends ProcessError {
  /** The name of the error's class. */
  override name = "ProcessForkError";
}

/** A signal could not be sent: the process was never started, the signal is unknown, or the system refused. */
export class ProcessKillError extends ProcessError {
  /** The name of the error's class. */
  override name = "ProcessKillError";
}

/** There is no status to be had: the process was never started, or the system would not report on it. */
export class ProcessWaitError extends ProcessError {
  /** The name of the error's class. */
  override name = "ProcessWaitError";
  /** A result whose reason is `Reason.Error`. */
  readonly result: Result;

  /** Makes the error from its message and result. */
  constructor(message: string, result: Result, options?: ErrorOptions) {
    super(message, options);
    this.result = result;
  }
}

/**
 * The command ran and failed. The error holds its result and its output so far. Of a stream that was not captured
 * whole, it holds no stdout and the last 16 KiB of stderr.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { ProcessFailedError, run } from "@tanda/core/process";
 *
 * try {
 *   await run(["deno", "eval", "console.error('no luck'); Deno.exit(2)"]);
 * } catch (error) {
 *   if (!(error instanceof ProcessFailedError)) throw error;
 *   assertEquals([error.result.status, error.stderr], [2, "no luck\n"]);
 * }
 * ```
 */
export class ProcessFailedError extends ProcessError implements Output {
  /** The name of the error's class. */
  override name = "ProcessFailedError";
  // Behind getters, so that an uncaught error prints its message and not megabytes of output.
  readonly #output: Output;

  /** Makes the error from its message and the output so far. */
  constructor(message: string, output: Output, options?: ErrorOptions) {
    super(message, options);
    this.#output = output;
  }

  /** How the command ended, with `Reason.Error` if it has not. For a pipeline: the last stage that failed. */
  get result(): Result {
    return this.#output.result;
  }

  /** How each stage ended, in order. */
  get results(): readonly Result[] {
    return this.#output.results;
  }

  /** stdout so far, as text. */
  get stdout(): string {
    return this.#output.stdout;
  }

  /** stderr so far, as text. */
  get stderr(): string {
    return this.#output.stderr;
  }

  /** stdout so far. */
  get stdoutBytes(): Uint8Array<ArrayBuffer> {
    return this.#output.stdoutBytes;
  }

  /** stderr so far. */
  get stderrBytes(): Uint8Array<ArrayBuffer> {
    return this.#output.stderrBytes;
  }
}

/**
 * The command ran past its `timeout`, and has been ended. From the `timeout` of `Process.waitFor` it is still running,
 * so there is no result yet, and `result` has `Reason.Error`.
 */
export class ProcessTimeoutError extends ProcessFailedError {
  /** The name of the error's class. */
  override name = "ProcessTimeoutError";
}
