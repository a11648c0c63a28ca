import { TimeSpan } from "../time/time_span.ts";

/** `setTimeout` fires at once when given more. */
export const MAX_TIMER_MILLIS = 2 ** 31 - 1;

/**
 * How long a pipe gets to reach its end once the child is dead. What the child wrote is there already, so only a
 * descendant that holds the pipe open makes this run out.
 */
export const LINGER_MILLIS = 50;

export function ignore(): void {}

export function elapsedSince(startMillis: number): TimeSpan {
  return new TimeSpan(Math.round((performance.now() - startMillis) * 10_000));
}

export function sleep(millis: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/** Calls `action` after any number of milliseconds. Returns what cancels it. */
export function after(millis: number, action: () => void, { keepAlive = true } = {}): () => void {
  if (millis === Infinity) return ignore;
  let timer: ReturnType<typeof setTimeout>;
  function arm(left: number): void {
    const step = Math.min(left, MAX_TIMER_MILLIS);
    timer = setTimeout(left > step ? () => arm(left - step) : action, step);
    if (!keepAlive) Deno.unrefTimer(Number(timer));
  }
  arm(millis);
  return () => clearTimeout(timer);
}

/** Whether `promise` settles within `millis`. It may still reject afterwards, unheard. */
export function settlesWithin(promise: Promise<unknown>, millis: number): Promise<boolean> {
  return new Promise((resolve) => {
    // If this program was busy past the time, the second timer lets I/O that is ready come first.
    let timer = setTimeout(() => timer = setTimeout(resolve, 5, false), millis);
    function settled(): void {
      clearTimeout(timer);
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
