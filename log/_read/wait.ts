/**
 * Resolves to whether `promise`, which must not reject, settled within `millis`. A timer that is overdue because this
 * program was busy says nothing of the source, so input that is ready gets one more turn.
 */
export function settlesWithin(promise: Promise<unknown>, millis: number): Promise<boolean> {
  if (millis === Infinity) return promise.then(() => true);
  return new Promise((resolve) => {
    let timer = setTimeout(() => timer = setTimeout(resolve, LAST_TURN_MILLIS, false), Math.max(millis, 0));
    promise.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}

const LAST_TURN_MILLIS = 5;
