import type { Entry } from "./entry.ts";
import { Generation, headOf, isSameStart, startsWith } from "./generation.ts";
import { quotePath, statFile } from "./path.ts";
import { identityOf, RegularFile } from "./regular_file.ts";
import { byAge, type Found, RotatedFiles } from "./rotated_files.ts";

/** How long a renamed file is still read after its successor has got bytes, for writers that reopen a moment later. */
const HANDOVER_MILLIS = 50;
/** How long a new file may be closed to this user, as it is until logrotate has set its owner. */
const DENIED_MILLIS = 1000;
/** Rotated files are held open for a consumer that is behind. Past this many, the path is not looked at. */
const MOST_GENERATIONS = 256;
const MOST_SEARCHES = 8;

/** The generations of a followed file that are still to be read, from the oldest to the one that has the path. */
export class GenerationQueue {
  readonly #path: string;
  readonly #name: string;
  readonly #rotated: RotatedFiles;
  #queue: Generation[] = [];
  /** When the path was last seen to name the last generation's file. */
  #namedAt = Date.now();
  #deniedAt: number | null = null;
  /** The modification time of an empty file when its copies were last searched for. */
  #searchedFor: number | undefined;

  /** `first` is the file that has the path, if there is one. */
  constructor(path: string, first: RegularFile | null) {
    this.#path = path;
    this.#name = quotePath(path);
    if (first !== null) this.#queue.push(new Generation(first, { name: this.#name }));
    this.#rotated = new RotatedFiles(path);
  }

  /** Whether the writers have moved on from the first generation. */
  get isHandingOver(): boolean {
    return this.#queue.length > 1 && this.#queue[0].overAt !== Infinity;
  }

  /** The generation to read, or `null` while there is no file or nothing in it. */
  first(): Generation | null {
    if (this.#queue.length !== 1 || this.#queue[0].head.length > 0) return this.#queue.at(0) ?? null;
    // An empty file may have been filled, copied and truncated since the last look, which only its time shows.
    const empty = this.#queue[0], now = Date.now();
    const { size, mtime } = empty.file.stat();
    if (size > 0 || mtime?.getTime() !== this.#searchedFor) this.startOver();
    else empty.intactAt = now;
    this.#searchedFor = mtime?.getTime();
    return this.#queue.length > 1 || this.#queue[0].head.length > 0 ? this.#queue[0] : null;
  }

  dropFirst(): void {
    this.#queue.shift()!.file.cancel();
  }

  /** Moves the first generation to an entry, unless it has been truncated while that was being found. */
  enter(entry: Entry): void {
    const [first] = this.#queue;
    if (first.isIn(first.file)) first.enter(entry);
    else this.startOver(false);
  }

  /** Queues the file that has the path, if it is a new one, after any that have had the path since the last look. */
  look(): void {
    const now = Date.now();
    const found = this.#queue.length < MOST_GENERATIONS ? this.#openIfNew(now) : null;
    if (found !== null) {
      const missed = this.#rotated.openNew(this.#namedAt, [...this.#identities(), found.identity]);
      const heads = this.#queue.map(({ head }) => head);
      for (const next of [...missed, found].sort(byAge)) {
        const head = headOf(next.file);
        const isCopy = head.length > 0 && heads.some((known) => startsWith(known, head));
        this.#rotated.remember(next.identity);
        if (next !== found && (isCopy || !next.isGeneration)) next.file.cancel();
        else this.#queue.push(new Generation(next.file, { name: this.#name }, head, now));
      }
      this.#namedAt = now;
    }
    // An empty successor shows only that the file was renamed, and not that its writers know.
    const written = this.#queue.findLastIndex(({ file }, index) => index > 0 && file.stat().size > 0);
    const overAt = performance.now() + HANDOVER_MILLIS;
    for (let index = 0; index < written; index++) {
      this.#queue[index].overAt = Math.min(this.#queue[index].overAt, overAt);
    }
  }

  /**
   * Replaces the first generation, whose file has been truncated: by the rest of it in a copy, if there is one and it
   * `resumes`, then by the copies of any later contents, and then by what the file holds now.
   */
  startOver(resumes = true): void {
    const [old] = this.#queue;
    const { file } = old, now = Date.now();
    const { head, copies } = this.#findCopies(old);
    const rest = resumes && old.head.length > 0 ? copies.findLast((copy) => old.isIn(copy.file)) : undefined;
    const followsTruncation = old.head.length > 0 || old.part.followsTruncation;
    const finished: Generation[] = [];
    for (const copy of copies) {
      const copyHead = headOf(copy.file);
      const isOfOld = copy === rest || isSameStart(copyHead, old.head);
      // A copy of what the file holds now will be needed when the truncation that follows it comes.
      const isMissed = !isOfOld && copy.isGeneration && copyHead.length > 0 && !isSameStart(copyHead, head);
      if (isOfOld || isMissed) this.#rotated.remember(copy.identity);
      if (isMissed) finished.push(new Generation(copy.file, { name: this.#name, followsTruncation }, copyHead));
      else if (copy !== rest) copy.file.cancel();
    }
    const current = new Generation(file, { name: this.#name, followsTruncation }, head, now);
    current.overAt = old.overAt;
    if (rest !== undefined) finished.unshift(Object.assign(old, { file: rest.file }));
    for (const generation of finished) generation.overAt = 0;
    this.#queue.splice(0, 1, ...finished, current);
  }

  async close(): Promise<void> {
    await Promise.all(this.#queue.splice(0).map(({ file }) => file.cancel()));
  }

  #identities(): string[] {
    return this.#queue.map(({ file }) => file.identity);
  }

  /** The new files beside a truncated one, and its head, as of one moment between rotations. */
  #findCopies({ file, intactAt }: Generation): { head: Uint8Array; copies: Found[] } {
    for (let search = 0; search < MOST_SEARCHES; search++) {
      const head = headOf(file);
      const copies = this.#rotated.openNew(intactAt, this.#identities());
      const later = headOf(file), length = this.#queue.length;
      const isStill = head.length === 0 ? later.length === 0 : startsWith(later, head);
      let isUsable = false;
      try {
        this.look();
        isUsable = isStill && this.#queue.length === length;
      } finally {
        if (!isUsable) { for (const copy of copies) copy.file.cancel(); }
      }
      if (isUsable) return { head, copies: copies.sort(byAge) };
    }
    return { head: headOf(file), copies: [] };
  }

  #openIfNew(now: number): Found | null {
    let file: RegularFile;
    try {
      const info = statFile(this.#path);
      if (identityOf(info) === this.#queue.at(-1)?.file.identity) this.#namedAt = now;
      if (!info.isFile || this.#identities().includes(identityOf(info))) return null;
      file = new RegularFile(this.#path);
    } catch (error) {
      this.#deniedAt = error instanceof Deno.errors.PermissionDenied ? this.#deniedAt ?? now : null;
      if (error instanceof Deno.errors.NotFound || now - (this.#deniedAt ?? 0) < DENIED_MILLIS) return null;
      throw error;
    }
    this.#deniedAt = null;
    return { file, identity: file.identity, info: file.stat(), number: 0, isGeneration: true };
  }
}
