// A signal or an uncaught error ends a Deno program without an `unload` event, so something outside it has to end its
// trees. That is a shell which reads a pipe from this program: the pipe closes however the program goes.
//
// A write to that pipe could be lost with the program, so the shell is told everything in its arguments, and is
// replaced whenever they change. All trees with the same grace share one shell.
import { isLinux } from "../_spawn/host.ts";
import type { Descendants } from "./descendants.ts";
import { listNow, MARKER_PATTERN, PROC_IS_OURS, type ProcessList, psEnvironmentFlag } from "./process_list.ts";
import { ignore, sleep } from "./timers.ts";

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

/**
 * The shell script that ends trees once its input closes. $1 is the grace in tenths of a second. Each further argument
 * is the variable that marks a tree, or the pid of a process that was in a tree when the script started.
 */
function watchdogScript(): string {
  return `tenths=$1; shift; read -r nothing\n${isLinux() ? FROM_PROC : fromPs()}${END_TREES}`;
}

// Each system defines two functions. `list` prints `pid:parent:start` for every process but zombies, where a later
// start is a larger number. `marked` prints the pids of those that carry one of $markers.

const FROM_PROC = String.raw`
${PROC_IS_OURS} || exit
list() {
  command -p grep -s "" /proc/[0-9]*/stat |
    command -p sed -n 's|^/proc/\([0-9]*\)/stat:.*) [^ZX] \([0-9]*\) \([^ ]* \)\{17\}\([0-9]*\) .*|\1:\2:\4|p'
}
marked() {
  printf '%s=\n' $markers | command -p grep -lsF -f - /proc/[0-9]*/environ | command -p cut -d/ -f3
}
`;

function fromPs(): string {
  return `
list() {
  TZ=UTC0 command -p ps -ax -o pid= -o ppid= -o stat= -o lstart= | command -p awk '$3 !~ /^Z/ {
    gsub(":", "", $7)
    printf "%s:%s:%s%02d%02d%s\\n", $1, $2, $8, index("JanFebMarAprMayJunJulAugSepOctNovDec", $5), $6, $7
  }'
}
marked() {
  command -p ps -ax -ww ${psEnvironmentFlag()} -o pid= -o command= | command -p awk -v markers="$markers " '{
    for (rest = $0; match(rest, /${MARKER_PATTERN}/); rest = substr(rest, RSTART + RLENGTH))
      if (index(markers, substr(rest, RSTART, RLENGTH - 1) " ")) print $1
  }'
}
`;
}

/** A pid stands for a member if it started no later than `$known_PID`, since a reused pid starts later. */
const END_TREES = `
for entry in $(list); do case $entry in "$$":*) own_start=\${entry##*:}; esac; done
[ -n "$own_start" ] || exit
for item; do case $item in [0-9]*) eval "known_$item=$own_start";; *) markers="$markers $item"; esac; done
holds() { case $1 in *" $2 "*) return 0; esac; return 1; }
find_members() {
  rest=$(list) pids=" " carriers=" " grew=yes
  [ -z "$markers" ] || carriers=" $(echo $(marked)) "
  while [ -n "$grew" ]; do
    entries=$rest rest= grew=
    for entry in $entries; do
      pid=\${entry%%:*} parent=\${entry#*:} start=\${entry##*:}
      eval "known=\\\${known_$pid:--1}"
      if [ "$start" -le "$known" ] || holds "$carriers" "$pid" || holds "$pids" "\${parent%:*}"; then
        eval "known_$pid=$start"
        pids="$pids$pid " grew=yes
      else
        rest="$rest $entry"
      fi
    done
  done
  [ "$pids" != " " ]
}
signal_members() {
  find_members || exit
  stopped=$pids
  kill -STOP $stopped
  find_members && kill "-$1" $pids
  kill -CONT $stopped $pids
}
signal_members TERM
while [ "$tenths" -gt 0 ] && find_members; do command -p sleep 0.1; tenths=$((tenths - 1)); done
signal_members KILL
`;
