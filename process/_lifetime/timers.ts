import { TimeSpan } from "../../time/time_span.ts";
import { measureStalls, type TimerOptions, whenCaughtUp } from "./event_loop.ts";

/** `setTimeout` fires at once when given more. */
export const MAX_TIMER_MILLIS = 2 ** 31 - 1;

/**
 * How long a pipe gets to reach its end once the child is dead. What the child wrote is there already, so only a
 * descendant that holds the pipe open makes this run out.
 */
export const PIPE_END_MILLIS = 50;

export function ignore(): void {}

export function elapsedSince(startMillis: number): TimeSpan {
  return new TimeSpan(Math.round((performance.now() - startMillis) * 10_000));
}

export function sleep(millis: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

export function sleepSync(millis: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis);
}

/** Calls `action` after any number of milliseconds. Returns what cancels it. */
export function after(millis: number, action: () => void, { keepAlive = true }: TimerOptions = {}): () => void {
  if (millis === Infinity) return ignore;
  let timer: ReturnType<typeof setTimeout>;
  // Deno 2.5 still runs a timer that is cleared when it is already due.
  let cancelled = false;
  function arm(left: number): void {
    const step = Math.min(left, MAX_TIMER_MILLIS);
    timer = setTimeout(() => cancelled || (left > step ? arm(left - step) : action()), step);
    if (!keepAlive) Deno.unrefTimer(Number(timer));
  }
  arm(millis);
  return () => {
    cancelled = true;
    clearTimeout(timer);
  };
}

/**
 * Like {@linkcode after}, but I/O that is ready comes first. If this program was busy until past the time, a child
 * that ended long before has not been heard from yet.
 */
export function afterCatchingUp(millis: number, action: () => void, options?: TimerOptions): () => void {
  let cancel = after(millis, () => cancel = whenCaughtUp(action, options), options);
  return () => cancel();
}

export interface TimeoutOptions extends TimerOptions {
  /** Whether the child may have been waiting for this program to read or write. */
  mayWaitOnUs(): boolean;
  /** Tries to bring the wait to an end without a failure, and returns whether there was anything to try. */
  hurry?(): boolean;
}

/**
 * Like {@linkcode afterCatchingUp}, for the time that a child is allowed. A child that may have been waiting for this
 * program gets back the time for which this program was blocked, once, and at most `millis`.
 */
export function afterTimeout(millis: number, action: () => void, options: TimeoutOptions): () => void {
  if (millis === Infinity) return ignore;
  const stopMeasuring = measureStalls();
  let cancel = afterCatchingUp(millis, () => {
    const owedMillis = Math.min(stopMeasuring(), millis);
    if (owedMillis > 0 && options.mayWaitOnUs()) cancel = afterCatchingUp(owedMillis, expire, options);
    else expire();
  }, options);
  function expire(): void {
    if (options.hurry?.()) cancel = afterCatchingUp(PIPE_END_MILLIS, action, options);
    else action();
  }
  return () => {
    stopMeasuring();
    cancel();
  };
}

/** Whether `promise` settles within `millis`. It may still reject afterwards, unheard. */
export function settlesWithin(promise: Promise<unknown>, millis: number): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = afterCatchingUp(millis, () => resolve(false));
    function settled(): void {
      cancel();
      resolve(true);
    }
    promise.then(settled, settled);
  });
}

/** Calls `action` with the reason when `signal` aborts. Returns what stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: (reason: unknown) => void): () => void {
  if (signal === undefined) return ignore;
  const listener = () => action(signal.reason);
  signal.addEventListener("abort", listener, { once: true });
  return () => signal.removeEventListener("abort", listener);
}
