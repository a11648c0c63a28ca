import { TimeSpan } from "./time_span.ts";

/**
 * Measures elapsed time on the monotonic clock, which setting the system's clock does not move. It runs from the
 * moment it is made.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { StopWatch } from "@tanda/core/time";
 *
 * const watch = new StopWatch();
 * await new Promise((resolve) => setTimeout(resolve, 5));
 * const took = watch.stop();
 * assertEquals(watch.elapsed, took);
 * ```
 */
export class StopWatch {
  /** The monotonic clock's reading at which the watch would have shown zero, or `null` while it is stopped. */
  #zeroMillis: number | null = performance.now();
  #stoppedMillis = 0;

  /** The time on the watch. */
  get elapsed(): TimeSpan {
    return TimeSpan.fromMillis(this.#read());
  }

  /** Whether the watch is counting. */
  get isRunning(): boolean {
    return this.#zeroMillis !== null;
  }

  /** Starts again from zero. */
  start(): this {
    this.#zeroMillis = performance.now();
    return this;
  }

  /** Stops counting, and returns the time on the watch. */
  stop(): TimeSpan {
    this.#stoppedMillis = this.#read();
    this.#zeroMillis = null;
    return this.elapsed;
  }

  /** Counts on from where {@linkcode stop} left off. Does nothing while running. */
  resume(): this {
    this.#zeroMillis ??= performance.now() - this.#stoppedMillis;
    return this;
  }

  #read(): number {
    return this.#zeroMillis === null ? this.#stoppedMillis : performance.now() - this.#zeroMillis;
  }
}
