// Follows a path. It looks at the path on a timer: a watcher would miss changes on network shares and behind links,
// and the system allows only so many.
import { NO_BYTES } from "../_decode/utf8.ts";
import type { FilePart, Source } from "../_source/source.ts";
import type { FindEntry, GenerationQueue } from "./generation_queue.ts";
import { dueTurn, READ_BYTES } from "./regular_file.ts";

/** The time between looks starts short after a change, and doubles while there is none. */
const SHORTEST_LOOK_MILLIS = 5;
const LONGEST_LOOK_MILLIS = 100;

/** The bytes of whatever file has a path, without end. Each generation of the file is a part. */
export class FollowSource implements Source {
  part: FilePart | undefined;
  readonly #queue: GenerationQueue;
  #findEntry: FindEntry | null;
  #buffer = NO_BYTES;
  #lookMillis = SHORTEST_LOOK_MILLIS;
  #timer: number | undefined;
  #wake: (() => void) | null = null;
  /** What a look threw. It waits until the lines before it have been read. */
  #failure: { error: unknown } | null = null;
  #cancelled: Promise<void> | null = null;

  /** `findEntry` says where to start in the queue's first file, if not at its start. */
  constructor(queue: GenerationQueue, findEntry: FindEntry | null) {
    this.#queue = queue;
    this.#findEntry = findEntry;
    this.#schedule();
  }

  async read(): Promise<Uint8Array | null> {
    const findEntry = this.#findEntry;
    this.#findEntry = null;
    if (findEntry !== null) await this.#queue.enter(findEntry);
    if (this.#buffer.length === 0) this.#buffer = new Uint8Array(READ_BYTES);
    while (this.#cancelled === null) {
      await dueTurn();
      if (this.#cancelled !== null) break;
      const generation = this.#queue.first();
      // Decided before the read, so that the end which the read finds comes after the old file's last line.
      const isOver = generation !== null && performance.now() >= generation.overAt;
      const chunk = generation === null ? NO_BYTES : generation.read(this.#buffer);
      if (chunk === null) this.#queue.startOver(generation!);
      else if (chunk.length > 0) {
        this.part = generation!.part;
        this.#lookMillis = SHORTEST_LOOK_MILLIS;
        return chunk;
      } else if (isOver) this.#queue.dropFirst();
      else if (this.#failure !== null && !this.#queue.isHandingOver) throw this.#failure.error;
      else await this.#nextLook();
    }
    return null;
  }

  cancel(): Promise<void> {
    clearTimeout(this.#timer);
    this.#wake?.();
    return this.#cancelled ??= this.#queue.close();
  }

  #nextLook(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      this.#schedule();
    });
  }

  /** The timer runs for a consumer that is behind too, but keeps the program alive only while a read waits for it. */
  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#look(), this.#lookMillis) as unknown as number;
    if (this.#wake === null) Deno.unrefTimer(this.#timer);
  }

  #look(): void {
    try {
      if (this.#failure === null) this.#queue.look();
      // A read that waits is about to make the same check.
      if (this.#failure === null && this.#wake === null) this.#queue.checkLast();
    } catch (error) {
      this.#failure = { error };
    }
    const wake = this.#wake;
    const isUrgent = wake !== null && this.#queue.isHandingOver;
    this.#lookMillis = isUrgent ? SHORTEST_LOOK_MILLIS : Math.min(2 * this.#lookMillis, LONGEST_LOOK_MILLIS);
    this.#wake = null;
    this.#schedule();
    wake?.();
  }
}
