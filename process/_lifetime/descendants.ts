// Finds and signals the descendants of a child. A process group would be simpler, but Deno makes one only with a new
// session, which takes the child away from the terminal: no Ctrl-C, and no password prompts.
import { helperCommand, isWindows } from "../_spawn/host.ts";
import { listNow, MARKER_PREFIX, type ProcessList, withNextList } from "./process_list.ts";

/** A tree that still grows after this many rounds of stopping it is signalled as it stands. */
const MAX_FREEZE_ROUNDS = 10;

/** One child, the root, and all that descend from it. */
export class Descendants {
  /** The name of a variable that descendants inherit, by which one is still known after its parent has died. */
  readonly marker: string = MARKER_PREFIX + crypto.randomUUID().replaceAll("-", "");
  /** The child's pid while it runs. */
  root: number | null = null;
  /** Start times by pid. A process that was once seen in the tree stays in it. */
  #members = new Map<number, string>();

  /** Signals each of `trees` while this program exits, and so blocks. Returns those whose root it reached. */
  static signalNow(trees: readonly Descendants[], signal: Deno.Signal): Descendants[] {
    if (isWindows()) return trees.filter(({ root }) => root !== null && taskkill(root).outputSync().success);
    const freezes = trees.map((tree) => new Freeze(tree, signal));
    try {
      for (let left = freezes; left.length > 0;) {
        const list = listNow();
        left = left.filter((freeze) => !freeze.advance(list));
      }
    } finally {
      for (const freeze of freezes) freeze.thaw();
    }
    return trees.filter((_, index) => freezes[index].reachedRoot);
  }

  /** Sends `signal` to the whole tree. Resolves with whether it reached the root. */
  async signal(signal: Deno.Signal): Promise<boolean> {
    if (isWindows()) return this.root !== null && (await taskkill(this.root).output()).success;
    const freeze = new Freeze(this, signal);
    try {
      while (!await withNextList((list) => freeze.advance(list)));
    } finally {
      freeze.thaw();
    }
    return freeze.reachedRoot;
  }

  /** Whether a descendant still runs once the root has ended, or the processes cannot be listed just now. */
  async mayBeAlive(): Promise<boolean> {
    return !isWindows() && await withNextList((list) => this.find(list).length > 0).catch(() => true);
  }

  /** The pids of the tree in `list`. */
  find({ byPid, byParent, byMarker }: ProcessList): number[] {
    const tree = new Set(byMarker.get(this.marker));
    const root = byPid.get(this.root ?? -1);
    if (root?.parent === Deno.pid) tree.add(root);
    for (const [pid, started] of this.#members) if (byPid.get(pid)?.started === started) tree.add(byPid.get(pid)!);
    // A Set's iterator also visits what is added on the way.
    for (const { pid } of tree) for (const child of byParent.get(pid) ?? []) tree.add(child);
    this.#members = new Map([...tree].map(({ pid, started }) => [pid, started]));
    return [...this.#members.keys()];
  }
}

/** Stops a tree and then signals it. Stopped processes cannot fork, so none slips out between listing and signal. */
class Freeze {
  reachedRoot = false;
  readonly #tree: Descendants;
  readonly #signal: Deno.Signal;
  readonly #stopped = new Set<number>();
  readonly #tried = new Set<number>();
  #rounds = 0;

  constructor(tree: Descendants, signal: Deno.Signal) {
    this.#tree = tree;
    this.#signal = signal;
    // If it ended before the listing, its children would no longer be known as its own.
    if (tree.root !== null) this.#stop(tree.root);
  }

  /** Stops the members that are new in `list`. If there are none, it sends the signal and returns true. */
  advance(list: ProcessList): boolean {
    const members = this.#tree.find(list);
    const fresh = members.filter((pid) => !this.#tried.has(pid));
    for (const pid of fresh) this.#stop(pid);
    if (fresh.length > 0 && ++this.#rounds < MAX_FREEZE_ROUNDS) return false;
    // Only those that this list confirms: between an earlier list and the stop, a pid may have changed hands.
    const reached = members.filter((pid) => send(pid, this.#signal));
    this.reachedRoot = reached.includes(this.#tree.root ?? -1);
    if (this.#signal === "SIGSTOP") members.forEach((pid) => this.#stopped.delete(pid));
    this.thaw();
    return true;
  }

  thaw(): void {
    for (const pid of this.#stopped) send(pid, "SIGCONT");
    this.#stopped.clear();
  }

  #stop(pid: number): void {
    this.#tried.add(pid);
    if (send(pid, "SIGSTOP")) this.#stopped.add(pid);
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

function taskkill(root: number): Deno.Command {
  return helperCommand("taskkill", ["/pid", String(root), "/t", "/f"]);
}
