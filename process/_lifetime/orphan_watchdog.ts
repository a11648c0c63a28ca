// A signal or an uncaught error ends a Deno program without an `unload` event, so something outside it has to end its
// trees. That is a shell which reads a pipe from this program: the pipe closes however the program goes.
//
// A write to that pipe could be lost with the program, so the shell is told everything in its arguments, and is
// replaced whenever they change. All trees with the same grace share one shell.
import type { Descendants } from "./descendants.ts";
import { listNow, type ProcessList } from "./process_list.ts";
import { ignore, sleep } from "./timers.ts";
import { watchdogScript } from "./watchdog_script.ts";

const MAX_TENTHS = 2 ** 31 - 1;
const FATAL_EVENTS = ["error", "unhandledrejection"];
/** A program may handle such events and go on. It then gets this many times as long as a listing took, undisturbed. */
const LISTING_PAUSE_FACTOR = 10;

/** By the grace, in tenths of a second. */
const watchdogs = new Map<number, Watchdog>();
let nextListingMillis = 0;

/** Ends `tree` if this program dies. Returns what calls that off, and never rejects. */
export function watchTree(tree: Descendants, graceMillis: number): () => Promise<void> {
  const tenths = Math.min(Math.ceil(graceMillis / 100), MAX_TENTHS);
  if (watchdogs.size === 0) FATAL_EVENTS.forEach((type) => globalThis.addEventListener(type, recordTrees));
  const watchdog = watchdogs.get(tenths) ?? new Watchdog(tenths);
  watchdogs.set(tenths, watchdog);
  watchdog.trees.add(tree);
  watchdog.replaceShell();
  return () => {
    watchdog.trees.delete(tree);
    if (watchdog.trees.size > 0) return watchdog.replaceShellSoon();
    watchdogs.delete(tenths);
    if (watchdogs.size === 0) FATAL_EVENTS.forEach((type) => globalThis.removeEventListener(type, recordTrees));
    return watchdog.replaceShell();
  };
}

/** After an uncaught error Deno kills the roots at once, and the shell could no longer tell their children. */
function recordTrees(event: Event): void {
  const startMillis = performance.now();
  if (event.defaultPrevented || startMillis < nextListingMillis) return;
  try {
    const list = listNow();
    for (const watchdog of watchdogs.values()) watchdog.replaceShell(list);
  } catch {
    // The shell still knows the trees by their variables.
  }
  nextListingMillis = startMillis + LISTING_PAUSE_FACTOR * (performance.now() - startMillis);
}

class Watchdog {
  readonly trees = new Set<Descendants>();
  readonly #tenths: number;
  #shell: Deno.ChildProcess | undefined;
  /** Resolves once every earlier shell is gone. */
  #replaced: Promise<void> = Promise.resolve();
  #scheduled: Promise<void> | undefined;

  constructor(tenths: number) {
    this.#tenths = tenths;
  }

  /** Trees that end together share one replacement. */
  replaceShellSoon(): Promise<void> {
    return this.#scheduled ??= sleep(0).then(() => {
      this.#scheduled = undefined;
      return this.replaceShell();
    });
  }

  /** The new shell runs by the time this returns. With a `list`, it is told every member, and not only the roots. */
  replaceShell(list?: ProcessList): Promise<void> {
    const old = this.#shell;
    try {
      this.#shell = this.trees.size === 0 ? undefined : this.#startShell(list);
    } catch {
      // The trees are running already, and every kill that this program makes itself still reaches them.
      return this.#replaced;
    }
    if (old) this.#replaced = Promise.all([this.#replaced, dismiss(old)]).then(ignore);
    return this.#replaced;
  }

  #startShell(list?: ProcessList): Deno.ChildProcess {
    const items = [...this.trees].flatMap((tree) => [tree.marker, list ? tree.find(list) : tree.root ?? []].flat());
    const shell = new Deno.Command("/bin/sh", {
      args: ["-c", watchdogScript(), "tanda-watchdog", ...[this.#tenths, ...items].map(String)],
      cwd: "/",
      clearEnv: true,
      // In a session of its own, Ctrl-C does not reach it.
      detached: true,
      stdin: "piped",
      stdout: "null",
      stderr: "null",
    }).spawn();
    shell.unref();
    return shell;
  }
}

async function dismiss(shell: Deno.ChildProcess): Promise<void> {
  shell.ref();
  try {
    shell.kill("SIGKILL");
  } catch {
    // Something else has ended it.
  }
  // A killed shell cannot act on the end of its input.
  await Promise.allSettled([shell.stdin.close(), shell.status]);
}
