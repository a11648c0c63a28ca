import { TimeSpan } from "../../time/time_span.ts";

/** `setTimeout` fires at once when given more. */
export const MAX_TIMER_MILLIS = 2 ** 31 - 1;

/**
 * How long a pipe gets to reach its end once the child is dead. What the child wrote is there already, so only a
 * descendant that holds the pipe open makes this run out.
 */
export const LINGER_MILLIS = 50;

/** Enough for the event loop to deliver I/O that is ready. */
const READY_IO_MILLIS = 5;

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
export function afterTimeout(millis: number, action: () => void, options?: { keepAlive: boolean }): () => void {
  const dueMillis = performance.now() + millis;
  let cancel = after(millis, () => {
    cancel = after(Math.min(READY_IO_MILLIS + performance.now() - dueMillis, LINGER_MILLIS), action, options);
  }, options);
  return () => cancel();
}

/** Whether `promise` settles within `millis`. It may still reject afterwards, unheard. */
export function settlesWithin(promise: Promise<unknown>, millis: number): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = afterTimeout(millis, () => resolve(false));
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
