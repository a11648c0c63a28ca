import { NO_BYTES } from "../_decode/utf8.ts";
import type { FilePart } from "../_source/source.ts";
import { Generation, headOf, isSameStart, startsWith } from "./generation.ts";
import type { Entry } from "./open_path.ts";
import { quotePath, statFile } from "./path.ts";
import { identityOf, RegularFile } from "./regular_file.ts";
import { attempt, byAge, type Found, RotatedFiles } from "./rotated_files.ts";

/** How long a renamed file is still read after its successor has got bytes, for writers that reopen a moment later. */
const HANDOVER_MILLIS = 50;
/** How long a new file may be closed to this user, as it is until logrotate has set its owner. */
const DENIED_MILLIS = 1000;
/** Rotated files are held open for a consumer that is behind. Past this many, the path is not looked at. */
const MOST_GENERATIONS = 256;

/** Finds where to start in a followed file, or in the copy that rotation has made of it. */
export type FindEntry = (file: RegularFile) => Promise<Entry>;

/** The generations of a followed file that are still to be read, from the oldest to the one that has the path. */
export class GenerationQueue {
  readonly #path: string;
  readonly #name: string;
  readonly #rotated: RotatedFiles;
  readonly #queue: Generation[] = [];
  /** The content that the path had when following began. */
  readonly #opening: Generation | null;
  /** When the path was last seen to name the last generation's file. */
  #namedAt = Date.now();
  #deniedAt: number | null = null;
  /** The modification time of an empty file when its copies were last searched for. */
  #searchedFor: number | undefined;

  /** `first` is the file that has the path, if there is one. */
  constructor(path: string, first: RegularFile | null) {
    this.#path = path;
    this.#name = quotePath(path);
    this.#opening = first && new Generation(first, { name: this.#name });
    if (this.#opening !== null) this.#queue.push(this.#opening);
    this.#rotated = new RotatedFiles(path);
  }

  /** Whether the writers have moved on from the first generation. */
  get isHandingOver(): boolean {
    return this.#queue.length > 1 && this.#queue[0].overAt !== Infinity;
  }

  /** The generation to read, or `null` while there is no file or nothing in it. */
  first(): Generation | null {
    const isEmpty = (): boolean => this.#queue.length === 1 && this.#queue[0].head.length === 0;
    if (isEmpty()) this.checkLast();
    return isEmpty() ? null : this.#queue.at(0) ?? null;
  }

  dropFirst(): void {
    this.#queue.shift()!.file.cancel();
  }

  /** Moves to an entry in the content that the path had at first, unless that has gone and left no copy. */
  async enter(findEntry: FindEntry): Promise<void> {
    const opening = this.#opening!;
    for (let file: RegularFile | null = null, entry: Entry | undefined; this.#queue[0] === opening;) {
      if (!opening.isIntact) this.startOver(opening);
      else if (opening.file === file) return opening.enter(entry!);
      else entry = await findEntry(file = opening.file);
    }
  }

  /** Starts over if the newest file has been truncated, so that its copy is opened before it is packed or removed. */
  checkLast(): void {
    const last = this.#queue.at(-1), now = Date.now();
    if (last === undefined || this.#queue.length >= MOST_GENERATIONS) return;
    if (last.head.length > 0) {
      if (last.isIntact) last.intactAt = now;
      else this.startOver(last);
      return;
    }
    // An empty file may have been filled, copied and truncated since the last look, which only its time shows.
    const { size, mtime } = last.file.stat();
    if (size > 0 || mtime?.getTime() !== this.#searchedFor) this.startOver(last);
    else last.intactAt = now;
    this.#searchedFor = mtime?.getTime();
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
   * Replaces a generation whose file has been truncated: by the rest of it in a copy, if there is one, then by the
   * copies of any later contents, and then by what the file holds now.
   */
  startOver(old: Generation): void {
    const { file } = old, now = Date.now(), earlier = headOf(file);
    const copies = this.#rotated.openNew(old.intactAt, this.#identities()).sort(byAge);
    // The file's head is read last, so a copy that starts in another way is of a content that has ended.
    const copyHeads = copies.map((copy) => headOf(copy.file));
    const head = headOf(file);
    // Once the file has been renamed, the new files beside it are its successors, which `look` queues.
    const hasPath = attempt(() => identityOf(statFile(this.#path))) === file.identity;

    const rest = copies.findLastIndex((copy) => old.goesOnIn(copy.file));
    const followsTruncation = old.head.length > 0 || old.part.followsTruncation;
    const partOf = (): FilePart => ({ name: this.#name, followsTruncation });
    const finished: Generation[] = [];
    for (const [index, copy] of copies.entries()) {
      const copyHead = copyHeads[index];
      const isOfOld = index === rest || isSameStart(copyHead, old.head);
      // A copy of what the file holds now will be needed when the truncation that follows it comes.
      const isMissed = !isOfOld && hasPath && copy.isGeneration && copyHead.length > 0 && !isSameStart(copyHead, head);
      if (isOfOld || isMissed) this.#rotated.remember(copy.identity);
      if (isMissed) finished.push(new Generation(copy.file, partOf(), copyHead));
      else if (index !== rest) copy.file.cancel();
    }
    // If the content changed during the search, a copy may be missing. Taking the file for empty repeats the search.
    const isStill = earlier.length === 0 ? head.length === 0 : startsWith(head, earlier);
    const current = new Generation(file, partOf(), isStill ? head : NO_BYTES, isStill ? now : old.intactAt);
    current.overAt = old.overAt;
    const restFile = rest >= 0 ? copies[rest].file : this.#openPackedCopy(old);
    if (restFile !== null) finished.unshift(Object.assign(old, { file: restFile, head: headOf(restFile) }));
    for (const generation of finished) generation.overAt = 0;
    this.#queue.splice(this.#queue.indexOf(old), 1, ...finished, current);
  }

  async close(): Promise<void> {
    await Promise.all(this.#queue.splice(0).map(({ file }) => file.cancel()));
  }

  /** Packing makes a new file of lines that may have been read, so only one that goes on from `old` can be trusted. */
  #openPackedCopy(old: Generation): RegularFile | null {
    if (old.head.length === 0) return null;
    const copies = this.#rotated.openNew(old.intactAt, this.#identities(), "gzip").sort(byAge);
    const rest = copies.findLast(({ file }) => old.goesOnIn(file));
    for (const copy of copies) if (copy !== rest) copy.file.cancel();
    if (rest !== undefined) this.#rotated.remember(rest.identity);
    return rest?.file ?? null;
  }

  #identities(): string[] {
    return this.#queue.map(({ file }) => file.identity);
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
