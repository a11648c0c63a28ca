// Finds and signals the descendants of a child. A process group would be simpler, but Deno makes one only with a new
// session, which takes the child away from the terminal: no Ctrl-C, and no password prompts.
import { helperOutput, isLinux, isWindows } from "../_spawn/host.ts";
import { PROC_IS_OURS, psEnvironmentFlag } from "./orphan_watchdog.ts";

/** A tree that still grows after this many rounds of stopping it is signalled as it stands. */
const MAX_FREEZE_ROUNDS = 10;

interface Entry {
  pid: number;
  parent: number;
  /** Tells a process from a later one with the same pid. */
  started: string;
  marked: boolean;
}

/** The descendants of one child. Its methods block, since they must also work while this program exits. */
export class Descendants {
  /** The name of a variable that descendants inherit, by which one is still known after its parent has died. */
  readonly marker: string = `TANDA_TREE_${crypto.randomUUID().replaceAll("-", "")}`;
  /** Start times by pid. A process that was once seen in the tree stays in it. */
  #members = new Map<number, string>();

  /**
   * Sends `signal` to `root`, which is `null` once it has ended, and to all that descend from it. Returns whether it
   * reached `root`.
   */
  signal(root: number | null, signal: Deno.Signal): boolean {
    if (isWindows()) return root !== null && helperOutput("taskkill", ["/pid", String(root), "/t", "/f"]).success;
    // Stopped processes cannot fork, so none slips out between the listing and the signal.
    const stopped = new Set<number>();
    try {
      for (let round = 0; round < MAX_FREEZE_ROUNDS; round++) {
        const found = this.#refresh(root).filter((pid) => !stopped.has(pid));
        if (found.length === 0) break;
        for (const pid of found) if (send(pid, "SIGSTOP")) stopped.add(pid);
      }
      return [...stopped].filter((pid) => send(pid, signal)).some((pid) => pid === root);
    } finally {
      if (signal !== "SIGSTOP") stopped.forEach((pid) => send(pid, "SIGCONT"));
    }
  }

  /** Whether a descendant still runs once the root has ended, or the processes cannot be listed just now. */
  mayBeAlive(): boolean {
    try {
      return !isWindows() && this.#refresh(null).length > 0;
    } catch {
      return true;
    }
  }

  #refresh(root: number | null): number[] {
    const entries = isLinux() ? listFromProc(this.marker) : listFromPs(this.marker);
    if (!entries.some(({ pid }) => pid === Deno.pid)) {
      throw new Error(`${isLinux() ? "/proc" : "ps"} gives no list of the processes`);
    }
    const children = Map.groupBy(entries, ({ parent }) => parent);
    const tree = new Set(
      entries.filter(({ pid, parent, started, marked }) =>
        marked || (pid === root && parent === Deno.pid) || this.#members.get(pid) === started
      ),
    );
    // A Set's iterator also visits what is added on the way.
    for (const { pid } of tree) for (const child of children.get(pid) ?? []) tree.add(child);
    this.#members = new Map([...tree].map(({ pid, started }) => [pid, started]));
    return [...this.#members.keys()];
  }
}

/** False if the process has just ended or belongs to another user. */
function send(pid: number, signal: Deno.Signal): boolean {
  try {
    Deno.kill(pid, signal);
    return true;
  } catch {
    return false;
  }
}

function shellOutput(script: string, ...args: string[]): string {
  const options = { cwd: "/", clearEnv: true };
  return new TextDecoder().decode(helperOutput("/bin/sh", ["-c", script, "sh", ...args], options).stdout);
}

/** Slim images have no `ps`, and Deno reads /proc only under `--allow-all`. Zombies are left out. */
function listFromProc(marker: string): Entry[] {
  // A process's name can hold anything, line breaks too, so the pid is taken from the file name that grep puts first.
  const stats = shellOutput(`${PROC_IS_OURS} && command -p grep -s "" /proc/[0-9]*/stat`);
  // After the name in brackets come the state, the parent, and 18 further on, the start time.
  const all = [...stats.matchAll(/(?<![^\n])\/proc\/(\d+)\/stat:[^\n]*\) [^ZX] (\d+) (?:\S+ ){17}(\d+) /g)]
    .map(([, pid, parent, started]) => ({ pid: Number(pid), parent: Number(parent), started }));
  const ownStart = Number(all.find(({ pid }) => pid === Deno.pid)?.started ?? 0);
  const younger = all.filter(({ started }) => Number(started) >= ownStart);
  const files = younger.map(({ pid }) => `/proc/${pid}/environ`);
  const marked = new Set(shellOutput('command -p grep -lsF "$@"', `${marker}=`, ...files).split("\n"));
  return younger.map((entry, index) => ({ ...entry, marked: marked.has(files[index]) }));
}

function listFromPs(marker: string): Entry[] {
  const columns = ["pid", "ppid", "stat", "lstart", "command"].flatMap((name) => ["-o", `${name}=`]);
  const listing = shellOutput('command -p ps "$@"', "-ax", "-ww", psEnvironmentFlag(), ...columns);
  // The start time is five words, as in "Mon Jan  1 00:00:00 2024".
  return [...listing.matchAll(/^ *(\d+) +(\d+) +[^Z\s]\S* +((?:\S+ +){4}\d{4}) (.*)$/gm)].map((
    [, pid, parent, started, command],
  ) => ({ pid: Number(pid), parent: Number(parent), started, marked: command.includes(`${marker}=`) }));
}
