// Tells a child that is late from a program that was too busy to hear from it.

/** Turns in a row with no I/O of any child, after which none is taken to be ready. */
const QUIET_TURNS = 3;
const TURN_MILLIS = 2;
/**
 * Where some child is never quiet, a number of turns has to do. Deno delivers about a hundred operations in one, and
 * an ended child takes a few in a row: its status, its last bytes, the end of each pipe, and the writes to a sink.
 */
const LEAST_TURNS = 12;
const OPERATIONS_PER_TURN = 8;

const STALL_CHECK_MILLIS = 50;
/** A timer that is no later than this has not been held up. */
const TIMER_SLACK_MILLIS = 10;

let pendingOperations = 0;
let completedOperations = 0;

export interface TimerOptions {
  /** Whether the timer keeps this program from exiting. */
  keepAlive?: boolean;
}

/** Counts a wait for a child's status, or for a read or write on its behalf. */
export function tracked<T>(operation: Promise<T>): Promise<T> {
  pendingOperations++;
  operation.then(countCompleted, countCompleted);
  return operation;
}

function countCompleted(): void {
  pendingOperations--;
  completedOperations++;
}

/** Calls `action` once the children's I/O that is ready now has been delivered. Returns what cancels it. */
export function whenCaughtUp(action: () => void, { keepAlive = true }: TimerOptions = {}): () => void {
  let turnsLeft = LEAST_TURNS + pendingOperations / OPERATIONS_PER_TURN;
  let quietTurns = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function awaitTurn(): void {
    const completedBefore = completedOperations;
    timer = setTimeout(() => {
      if (timer === undefined) return;
      quietTurns = completedOperations === completedBefore ? quietTurns + 1 : 0;
      if (quietTurns < QUIET_TURNS && --turnsLeft > 0) awaitTurn();
      else action();
    }, TURN_MILLIS);
    if (!keepAlive) Deno.unrefTimer(Number(timer));
  }
  awaitTurn();
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}

let stallCheck: ReturnType<typeof setInterval> | undefined;
let measurements = 0;
let checkedMillis = 0;
let stalledMillis = 0;

function totalStalledMillis(): number {
  const now = performance.now();
  const lateMillis = now - checkedMillis - STALL_CHECK_MILLIS;
  if (lateMillis > TIMER_SLACK_MILLIS) stalledMillis += lateMillis;
  checkedMillis = now;
  return stalledMillis;
}

/** Starts to measure how long the event loop is blocked. Returns what stops that and gives the milliseconds. */
export function measureStalls(): () => number {
  if (measurements++ === 0) {
    checkedMillis = performance.now();
    stallCheck = setInterval(totalStalledMillis, STALL_CHECK_MILLIS);
    Deno.unrefTimer(Number(stallCheck));
  }
  // The stall that is under way counts from its start, since a long run of starts is one stall.
  const before = stalledMillis;
  let measured: number | undefined;
  return () => {
    if (measured !== undefined) return measured;
    const lateMillis = performance.now() - checkedMillis - STALL_CHECK_MILLIS;
    if (--measurements === 0) clearInterval(stallCheck);
    return measured = stalledMillis - before + (lateMillis > TIMER_SLACK_MILLIS ? lateMillis : 0);
  };
}
