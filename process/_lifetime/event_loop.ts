// Tells a child that is late from a program that was too busy to hear from it.
import { isDenoAtLeast } from "../_spawn/host.ts";

/**
 * Turns in a row with no I/O of any child, after which none is ready. While there is other work, Deno runs timers in
 * every turn but asks the system for I/O only in every 61st, and the end of a child can take two such answers.
 */
const QUIET_TURNS = 130;
/** Before 2.7, Deno asks in nearly every turn, and `setImmediate` can be as slow as a timer. */
const QUIET_TURNS_OF_OLD_DENO = 3;
/**
 * Where some child is never quiet, a number of deliveries has to do. Deno makes about a hundred operations in one, and
 * an ended child takes a few in a row: its status, its last bytes, the end of each pipe, and the writes to a sink.
 */
const LEAST_DELIVERIES = 12;
const OPERATIONS_PER_DELIVERY = 8;
/** A longer turn has done other work. */
const EMPTY_TURN_MILLIS = 1;
const PAUSE_MILLIS = 2;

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

interface Waiter {
  action(): void;
  keepAlive: boolean;
  neededTurns: number;
  turns: number;
  quietTurns: number;
  deliveriesLeft: number;
}

/** They share one count of the turns. */
const waiters = new Set<Waiter>();
let cancelTurn: (() => void) | undefined;
let turnTimer: ReturnType<typeof setTimeout> | undefined;

/** Calls `action` once the children's I/O that is ready now has been delivered. Returns what cancels it. */
export function whenCaughtUp(action: () => void, { keepAlive = true }: TimerOptions = {}): () => void {
  const deliveriesLeft = LEAST_DELIVERIES + pendingOperations / OPERATIONS_PER_DELIVERY;
  const neededTurns = isDenoAtLeast(2, 7, 0) ? QUIET_TURNS : QUIET_TURNS_OF_OLD_DENO;
  const waiter = { action, keepAlive, neededTurns, turns: 0, quietTurns: 0, deliveriesLeft };
  waiters.add(waiter);
  if (cancelTurn === undefined) awaitTurn("after a pause");
  else if (keepAlive && turnTimer !== undefined) Deno.refTimer(Number(turnTimer));
  return () => {
    waiters.delete(waiter);
    if (waiters.size === 0) cancelTurn?.();
  };
}

/**
 * Empty turns are taken one after another, which costs microseconds. After one that did other work comes a pause, or
 * the hurry itself would keep Deno from asking for I/O.
 */
function awaitTurn(when: "at once" | "after a pause", startMillis?: number): void {
  const { setImmediate, clearImmediate } = globalThis as unknown as Immediates;
  const completedBefore = completedOperations;
  const immediate = when === "at once" ? setImmediate(turned) : undefined;
  turnTimer = when === "at once" ? undefined : setTimeout(turned, PAUSE_MILLIS);
  if (turnTimer && !waiters.values().some(({ keepAlive }) => keepAlive)) Deno.unrefTimer(Number(turnTimer));
  const cancel = cancelTurn = (): void => {
    if (immediate) clearImmediate(immediate);
    clearTimeout(turnTimer);
    cancelTurn = turnTimer = undefined;
  };
  function turned(): void {
    // Deno 2.5 still runs a timer that is cleared when it is already due.
    if (cancelTurn !== cancel) return;
    const now = performance.now();
    const done = [...waiters].filter((waiter) => countTurn(waiter, completedOperations !== completedBefore));
    // The first turn after a pause is the rest of the pause's own, so its length says nothing.
    if (now - (startMillis ?? now) > EMPTY_TURN_MILLIS) awaitTurn("after a pause");
    else awaitTurn("at once", when === "at once" ? now : undefined);
    for (const waiter of done) if (waiters.delete(waiter)) waiter.action();
    if (waiters.size === 0) cancelTurn?.();
  }
}

/** Returns whether the waiter has caught up. */
function countTurn(waiter: Waiter, hasDelivered: boolean): boolean {
  waiter.quietTurns = hasDelivered ? 0 : waiter.quietTurns + 1;
  if (hasDelivered) waiter.deliveriesLeft--;
  return waiter.quietTurns >= waiter.neededTurns ||
    (++waiter.turns >= waiter.neededTurns && waiter.deliveriesLeft <= 0);
}

/** Deno has these, but declares them only along with Node's types. */
interface Immediates {
  setImmediate(callback: () => void): object;
  clearImmediate(immediate: object): void;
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
