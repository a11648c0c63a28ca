/** A timer that is overdue because this program was busy says nothing of the source, so input gets this much more. */
const LAST_TURN_MILLIS = 5;

/**
 * Waits for one promise after another, each with a time limit. A busy source is waited for thousands of times a second,
 * so the timer is left running between waits, until `stop`.
 */
export class LimitedWaits {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timerDue = Infinity;
  #wait: { due: number; isOverdue: boolean; resolve(hasSettled: boolean): void } | undefined;

  /** Resolves to whether `promise`, which must not reject, settled before `performance.now()` reached `due`. */
  settlesBy(promise: Promise<unknown>, due: number): Promise<boolean> {
    return new Promise((resolve) => {
      const wait = this.#wait = { due, isOverdue: false, resolve };
      if (due < this.#timerDue) this.#arm(due);
      promise.then(() => {
        if (this.#wait === wait) this.#wait = undefined;
        resolve(true);
      });
    });
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timerDue = Infinity;
  }

  #arm(due: number): void {
    clearTimeout(this.#timer);
    this.#timerDue = due;
    this.#timer = setTimeout(() => this.#timerDue === due && this.#look(), Math.max(due - performance.now(), 0));
  }

  #look(): void {
    const wait = this.#wait, now = performance.now();
    this.#timerDue = Infinity;
    if (wait === undefined || wait.due === Infinity) return;
    if (wait.isOverdue) return wait.resolve(false);
    wait.isOverdue = now >= wait.due;
    this.#arm(wait.isOverdue ? now + LAST_TURN_MILLIS : wait.due);
  }
}
