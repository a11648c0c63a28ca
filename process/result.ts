import type { TimeSpan } from "../time/time_span.ts";

/** Why a process stopped running, or started again. */
export const Reason: {
  /** It exited by itself. The status is its exit code. */
  readonly Exit: 0;
  /** A signal ended it. The status is the signal's number. */
  readonly Signal: 1;
  /** It was suspended. The status is the number of SIGSTOP. */
  readonly Stop: 2;
  /** It was resumed. The status is the number of SIGCONT. */
  readonly Continue: 3;
  /** It could not be waited for. The status is the system's error number, or -1. */
  readonly Error: 4;
} = Object.freeze({ Exit: 0, Signal: 1, Stop: 2, Continue: 3, Error: 4 });

/** One of the values of {@linkcode Reason}. */
export type Reason = 0 | 1 | 2 | 3 | 4;

/**
 * How a process ended.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Reason, run } from "@tanda/core/process";
 *
 * const { result } = await run(["deno", "eval", "Deno.exit(3)"], { check: false });
 * assertEquals([result.reason, result.status, result.success], [Reason.Exit, 3, false]);
 * assertEquals(`${result}`, "exited with code 3");
 * ```
 */
export class Result {
  /** Whether it exited or was ended by a signal. */
  readonly reason: Reason;
  /** The exit code or the signal's number, according to `reason`. */
  readonly status: number;
  /** The signal's name, such as `"SIGTERM"`, or `"SIG40"` for one that has only a number. Otherwise `null`. */
  readonly signal: string | null;
  /** Whether it exited with code 0. */
  readonly success: boolean;
  /** The time from its start to this result, on a monotonic clock. */
  readonly elapsed: TimeSpan;

  /** Makes a result by hand, as a test double might. */
  constructor(reason: Reason, status: number, signal: string | null, elapsed: TimeSpan) {
    this.reason = reason;
    this.status = status;
    this.signal = signal;
    this.success = reason === Reason.Exit && status === 0;
    this.elapsed = elapsed;
  }

  /** The status that a shell would report: the exit code, or 128 plus the signal's number. Suits `Deno.exit`. */
  get exitCode(): number {
    if (this.reason === Reason.Error) return 1;
    return this.reason === Reason.Exit ? this.status : 128 + this.status;
  }

  /** What happened, worded to follow the name of a command. */
  toString(): string {
    const signal = `signal ${this.status} (${this.signal})`;
    switch (this.reason) {
      case Reason.Exit:
        return `exited with code ${this.status}`;
      case Reason.Signal:
        return `was killed by ${signal}`;
      case Reason.Stop:
        return `was stopped by ${signal}`;
      case Reason.Continue:
        return `was resumed by ${signal}`;
      default:
        return "could not be waited for";
    }
  }
}
