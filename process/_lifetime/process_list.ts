// Lists the system's processes through a shell: slim images have no `ps`, and Deno reads /proc only under --allow-all.
import { helperCommand, isLinux } from "../_spawn/host.ts";
import { sleep } from "./timers.ts";

/** Fails if /proc is missing, or belongs to another pid namespace, whose numbers would mean other processes here. */
export const PROC_IS_OURS = 'read -r pid rest < /proc/self/stat && [ "$pid" = $$ ]';
export const MARKER_PREFIX = "TANDA_TREE_";
export const MARKER_PATTERN = `${MARKER_PREFIX}[0-9a-f]+=`;

/** The longest that the users of one listing keep the event loop. */
const SLICE_MILLIS = 10;

/** A live process. Zombies are left out. */
export interface Entry {
  pid: number;
  parent: number;
  /** Tells a process from a later one with the same pid. */
  started: string;
  /** The names of the variables that mark it as one of a tree. */
  markers: string[];
}

export class ProcessList {
  readonly byPid: ReadonlyMap<number, Entry>;
  readonly byParent: ReadonlyMap<number, Entry[]>;
  readonly byMarker = new Map<string, Entry[]>();

  /** @throws {Error} If the entries lack this program, and so cannot be the real list. */
  constructor(entries: Entry[]) {
    this.byPid = new Map(entries.map((entry) => [entry.pid, entry]));
    if (!this.byPid.has(Deno.pid)) throw new Error(`${isLinux() ? "/proc" : "ps"} gives no list of the processes`);
    this.byParent = Map.groupBy(entries, ({ parent }) => parent);
    for (const entry of entries) {
      for (const marker of entry.markers) this.byMarker.get(marker)?.push(entry) ?? this.byMarker.set(marker, [entry]);
    }
  }
}

/** Blocks, for when this program is about to end. */
export function listNow(): ProcessList {
  const steps = listingSteps();
  let step = steps.next();
  while (!step.done) step = steps.next(new TextDecoder().decode(step.value.outputSync().stdout));
  return new ProcessList(step.value);
}

async function list(): Promise<ProcessList> {
  const steps = listingSteps();
  let step = steps.next();
  while (!step.done) step = steps.next(new TextDecoder().decode((await step.value.output()).stdout));
  return new ProcessList(step.value);
}

/** Those who wait for the next listing, while one is being taken or used. */
let waiting: ((listing: Promise<ProcessList>) => Promise<void>)[] | undefined;

/** Calls `use` with a list that was taken after this call. All who ask in the meantime share it. */
export function withNextList<T>(use: (list: ProcessList) => T): Promise<T> {
  if (waiting === undefined) queueMicrotask(serveWaiting);
  return new Promise((resolve, reject) => (waiting ??= []).push((listing) => listing.then(use).then(resolve, reject)));
}

async function serveWaiting(): Promise<void> {
  while (waiting!.length > 0) {
    const served = waiting!.splice(0);
    const listing = list();
    await Promise.allSettled([listing]);
    let sliceStart = performance.now();
    for (const serve of served) {
      if (performance.now() - sliceStart > SLICE_MILLIS) {
        await sleep(0);
        sliceStart = performance.now();
      }
      await serve(listing);
    }
  }
  waiting = undefined;
}

/** Yields each command to run, and is given its output. */
type Steps = Generator<Deno.Command, Entry[], string>;

function listingSteps(): Steps {
  return isLinux() ? fromProc() : fromPs();
}

function shell(script: string, ...args: string[]): Deno.Command {
  return helperCommand("/bin/sh", ["-c", script, "sh", ...args], { cwd: "/", clearEnv: true });
}

function* fromProc(): Steps {
  // A process's name can hold anything, line breaks too, so the pid is taken from the file name that grep puts first.
  const stats = yield shell(`${PROC_IS_OURS} && command -p grep -s "" /proc/[0-9]*/stat`);
  // After the name in brackets come the state, the parent, and 18 further on, the start time.
  const all = [...stats.matchAll(/(?<![^\n])\/proc\/(\d+)\/stat:[^\n]*\) [^ZX] (\d+) (?:\S+ ){17}(\d+) /g)]
    .map(([, pid, parent, started]): Entry => ({ pid: Number(pid), parent: Number(parent), started, markers: [] }));
  const ownStart = Number(all.find(({ pid }) => pid === Deno.pid)?.started ?? 0);
  const younger = all.filter(({ started }) => Number(started) >= ownStart);
  const byFile = new Map(younger.map((entry) => [`/proc/${entry.pid}/environ`, entry]));
  const marks = yield shell('command -p grep -aosHE "$@"', MARKER_PATTERN, ...byFile.keys());
  for (const [, file, marker] of marks.matchAll(/^(.+):(\w+)=$/gm)) byFile.get(file)?.markers.push(marker);
  return younger;
}

function* fromPs(): Steps {
  const columns = ["pid", "ppid", "stat", "lstart", "command"].flatMap((name) => ["-o", `${name}=`]);
  const listing = yield shell('command -p ps "$@"', "-ax", "-ww", psEnvironmentFlag(), ...columns);
  // The start time is five words, as in "Mon Jan  1 00:00:00 2024".
  const rows = listing.matchAll(/^ *(\d+) +(\d+) +[^Z\s]\S* +((?:\S+ +){4}\d{4}) (.*)$/gm);
  return Array.from(rows, ([, pid, parent, started, command]) => {
    const markers = command.match(new RegExp(MARKER_PATTERN, "g"))?.map((mark) => mark.slice(0, -1)) ?? [];
    return { pid: Number(pid), parent: Number(parent), started, markers };
  });
}

/** The flag that makes `ps` show each process's environment. */
export function psEnvironmentFlag(): string {
  return Deno.build.os === "darwin" ? "-E" : "-e";
}
