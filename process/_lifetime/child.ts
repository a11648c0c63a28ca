import type { TimeSpan } from "../../time/time_span.ts";
import type { Spec } from "../_arguments/spec.ts";
import { killFailure } from "../_outcome/failures.ts";
import { quote } from "../_outcome/messages.ts";
import { resultOf, resultOfError } from "../_outcome/status.ts";
import { meansAlreadyEnded } from "../_spawn/deno_errors.ts";
import { isLinux, isWindows, mayRun } from "../_spawn/host.ts";
import { type Launch, type Pipes, spawn, type Stdin } from "../_spawn/spawn.ts";
import { checkStartable, isBatchFile } from "../_spawn/start_error.ts";
import type { Linger } from "../_stdio/linger.ts";
import type { ProcessKillError } from "../errors.ts";
import { Reason, Result } from "../result.ts";
import { Descendants } from "./descendants.ts";
import { tracked } from "./event_loop.ts";
import { watchTree } from "./orphan_watchdog.ts";
import {
  after,
  elapsedSince,
  ignore,
  MAX_TIMER_MILLIS,
  PIPE_END_MILLIS,
  settlesWithin,
  sleep,
  sleepSync,
} from "./timers.ts";

/** The most that this program's exit waits between SIGTERM and SIGKILL. It cannot see a child end by then. */
const EXIT_GRACE_MILLIS = 100;
/** Deno does not report a stop, so this is the time allowed for the system to carry one out. */
const JOB_CONTROL_MILLIS = 5;
/** How long the result waits for the child's last lines to be copied to this program's own output. */
const FORWARDING_MILLIS = 1000;
/** What SIGHUP, SIGINT and SIGQUIT give. */
const TERMINAL_EXIT_CODES = [129, 130, 131];
const MAX_TREE_POLL_MILLIS = 200;
/** A process that outlasts SIGKILL by this long is another user's, or stuck in the kernel. */
const KILL_MILLIS = 1000;

/** The life of one started process: its status, its signals, and its end. It does not touch the pipes. */
export class Child {
  /** The children to end when this program does. */
  static #live: Set<Child> | undefined;

  readonly spec: Spec;
  readonly pipes: Pipes;
  readonly pid: number;
  /** Settles when the process has ended. It rejects only with a `ProcessWaitError`, and never unheard. */
  readonly ended: Promise<Result>;
  readonly #process: Deno.ChildProcess;
  readonly #startMillis = performance.now();
  readonly #launch: Launch;
  readonly #linger: Linger | null;
  #tree: Descendants | null;
  readonly #dismissWatchdog: (() => Promise<void>) | undefined;
  #released: Promise<void> | undefined;
  #running = true;
  #referenced = true;
  #holds = 0;
  #keepAlive: ReturnType<typeof setInterval> | undefined;
  #signalled: Deno.Signal | null = null;
  /** Set once Windows has refused a kill, which it also does for a process that is on its way out. */
  #refusal: ProcessKillError | undefined;

  constructor(spec: Spec, stdin: Stdin) {
    checkStartable(spec);
    this.spec = spec;
    const tree = this.#tree = spec.killTree ? new Descendants() : null;
    // An environment that the caller spelled out in full is left exactly so.
    const marker = tree && spec.copyEnv && !isWindows() ? tree.marker : null;
    const { process, launch, pipes, linger, forwarded } = spawn(
      marker ? { ...spec, env: { ...spec.env, [marker]: "1" } } : spec,
      stdin,
    );
    this.#process = process;
    this.#launch = launch;
    this.#linger = linger;
    this.pipes = pipes;
    this.pid = process.pid;
    if (tree) tree.root = process.pid;
    if (tree && !spec.detached && !isWindows()) this.#dismissWatchdog = watchTree(tree, spec.graceMillis);
    this.ended = this.#watch();
    if (forwarded) {
      // What a descendant may still write must not keep this program alive, any more than without the copying.
      this.ended = this.ended.finally(() => settlesWithin(forwarded().then(() => this.unref()), FORWARDING_MILLIS));
    }
    this.ended.catch(ignore);
    if (spec.detached) this.unref();
    else this.#endWithProgram();
  }

  get elapsed(): TimeSpan {
    return elapsedSince(this.#startMillis);
  }

  get isRunning(): boolean {
    return this.#running;
  }

  get isBeingEnded(): boolean {
    return this.#signalled !== null;
  }

  /** Lets this program end while the child runs or its pipes are being read. */
  unref(): void {
    this.#referenced = false;
    this.#process.unref();
    this.#updateKeepAlive();
  }

  /** Keeps this program alive until `promise` settles. Deno's `ref()` would make a detached child end with it. */
  hold<T>(promise: Promise<T>): Promise<T> {
    const letGo = (): void => {
      this.#holds--;
      this.#updateKeepAlive();
    };
    this.#holds++;
    this.#updateKeepAlive();
    promise.then(letGo, letGo);
    return promise;
  }

  /** Sends `signal` to the child alone. Does nothing once it has ended. */
  send(signal: Deno.Signal): void {
    if (!this.#running) return;
    try {
      this.#process.kill(signal);
    } catch (cause) {
      if (meansAlreadyEnded(cause as Error)) return;
      const error = killFailure(signal, quote(this.spec), cause as Error);
      if (!isWindows() || (cause as Error).name !== "PermissionDenied") throw error;
      this.#refusal = error;
    }
  }

  /** Ends the pipes that are open only for `linger`. Returns whether there was such a wait to end. */
  stopLingering(): boolean {
    return this.#linger?.cutShort() ?? false;
  }

  /**
   * Sends `signal`, then SIGKILL after the grace, and resolves once the child, and any tree, is dead. If the tree
   * cannot be reached, it still ends the child before it rejects.
   */
  async terminate(signal: Deno.Signal = "SIGTERM"): Promise<Result> {
    if (!this.#running && this.#tree === null) return await this.ended;
    // Which other signals Deno takes on Windows depends on its version, and they all do the same there.
    if (isWindows() && signal !== "SIGKILL") signal = "SIGTERM";
    this.#includeProgramOfBatchFile();
    if (this.#running) this.#signalled = signal;
    // A tree is stopped for a moment, and must not be left so by this program's exit.
    if (this.#tree) this.#endWithProgram();
    try {
      return await this.hold(this.#signalUntilDead(signal));
    } finally {
      if (!this.#running || this.spec.detached) Child.#live?.delete(this);
    }
  }

  async #signalUntilDead(signal: Deno.Signal): Promise<Result> {
    let treeError = await this.#signalAll(signal);
    // A suspended process acts on no signal but SIGKILL until it is resumed.
    if (!isWindows()) this.send("SIGCONT");
    if (this.#refusal && !await settlesWithin(this.ended, KILL_MILLIS)) throw this.#refusal;
    let giveUpMillis = Infinity;
    let killing: Promise<void> | undefined;
    const refused = Promise.withResolvers<never>();
    const cancel = after(this.spec.graceMillis, () => {
      killing = this.#signalAll("SIGKILL").then((error) => void (treeError = error), refused.reject)
        .then(() => void (giveUpMillis = performance.now() + KILL_MILLIS));
    });
    try {
      const result = await Promise.race([this.ended, refused.promise]);
      for (
        let pause = 2;
        !treeError && await this.#tree?.mayBeAlive() && performance.now() < giveUpMillis;
        pause *= 2
      ) {
        await sleep(Math.min(pause, MAX_TREE_POLL_MILLIS));
      }
      cancel();
      await killing;
      if (treeError) throw treeError;
      return result;
    } finally {
      cancel();
    }
  }

  /** Windows runs a batch file through cmd.exe, and ending that alone leaves the program that the file started. */
  #includeProgramOfBatchFile(): void {
    if (!isWindows() || this.#tree !== null || !mayRun("taskkill")) return;
    if (!isBatchFile(this.#launch.program, this.#launch.options)) return;
    this.#tree = new Descendants();
    this.#tree.root = this.pid;
  }

  #endWithProgram(): void {
    if (Child.#live === undefined) globalThis.addEventListener("unload", Child.#endAll);
    (Child.#live ??= new Set()).add(this);
  }

  /** Suspends or resumes. A child that has ended gives its final result. */
  async control(reason: typeof Reason.Stop | typeof Reason.Continue): Promise<Result> {
    if (!this.#running) return await this.ended;
    const signal = reason === Reason.Stop ? "SIGSTOP" : "SIGCONT";
    if (isWindows()) throw killFailure(signal, quote(this.spec), new Error("Windows has none"));
    const treeError = await this.#signalAll(signal);
    if (treeError) throw treeError;
    if (await settlesWithin(this.ended, JOB_CONTROL_MILLIS)) return await this.ended;
    return new Result(reason, jobControlNumbers()[signal], signal, this.elapsed);
  }

  /** To be called once the child has ended and its pipes are closed. Never rejects. */
  release(): Promise<void> | undefined {
    if (this.#dismissWatchdog === undefined) return undefined;
    return this.#released ??= this.ended.then(async ({ exitCode }) => {
      // The terminal's signal may be about to end this program too, and descendants in the background ignore it.
      if (TERMINAL_EXIT_CODES.includes(exitCode)) await sleep(PIPE_END_MILLIS);
    }, ignore).then(this.#dismissWatchdog);
  }

  #updateKeepAlive(): void {
    if (this.#referenced) return;
    if (this.#holds > 0) {
      this.#keepAlive ??= setInterval(ignore, MAX_TIMER_MILLIS);
    } else {
      clearInterval(this.#keepAlive);
      this.#keepAlive = undefined;
    }
  }

  /** Throws if the child cannot be signalled, and returns an error if only its descendants cannot. */
  async #signalAll(signal: Deno.Signal): Promise<ProcessKillError | undefined> {
    let treeError: ProcessKillError | undefined;
    try {
      if (this.#tree && await this.#tree.signal(signal)) return undefined;
    } catch (cause) {
      treeError = killFailure(signal, `the descendants of ${quote(this.spec)}`, cause as Error);
    }
    this.send(signal);
    return treeError;
  }

  async #watch(): Promise<Result> {
    try {
      const result = resultOf(await tracked(this.#process.status), this.elapsed);
      // Windows has no signals: a process that Deno ends exits with code 1.
      if (!isWindows() || this.#signalled === null || result.status !== 1) return result;
      const signal = this.#signalled === "SIGKILL" ? "SIGKILL" : "SIGTERM";
      return new Result(Reason.Signal, signal === "SIGKILL" ? 9 : 15, signal, result.elapsed);
    } catch (error) {
      // Deno still counts the child as running, and on exit would kill whichever process has its pid by then.
      this.unref();
      return resultOfError(quote(this.spec), error as Error, this.elapsed);
    } finally {
      this.#running = false;
      if (this.#tree) this.#tree.root = null;
      Child.#live?.delete(this);
    }
  }

  static #endAll(): void {
    const children = [...Child.#live!];
    function signalEach(signal: Deno.Signal): void {
      // There is nobody left to tell of an error, and the other children must still be ended.
      const trees = children.flatMap((child) => child.#tree ?? []);
      const reached = new Set(quietly(() => Descendants.signalNow(trees, signal)));
      for (const child of children) if (!reached.has(child.#tree!)) quietly(() => child.send(signal));
    }
    signalEach("SIGTERM");
    const graceMillis = children.reduce((most, child) => Math.max(most, child.spec.graceMillis), 0);
    if (graceMillis > 0 && !isWindows()) sleepSync(Math.min(graceMillis, EXIT_GRACE_MILLIS));
    signalEach("SIGKILL");
  }
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function jobControlNumbers(): { SIGSTOP: number; SIGCONT: number } {
  if (isLinux()) return { SIGSTOP: 19, SIGCONT: 18 };
  return /solaris|illumos/.test(Deno.build.os) ? { SIGSTOP: 23, SIGCONT: 25 } : { SIGSTOP: 17, SIGCONT: 19 };
}
