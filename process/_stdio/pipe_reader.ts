import { tracked } from "../_lifetime/event_loop.ts";
import { ignore } from "../_lifetime/timers.ts";

/** What a pipe holds on Linux, so one read empties it. */
export const BUFFER_BYTES = 64 * 1024;
/** The least that a pipe holds on any system. A child that has written less has never had to wait for a read. */
export const LEAST_PIPE_BYTES = 4096;
/** The most that Linux lets a pipe hold by default, and so the most that a dead child can have left unread. */
export const MAX_PIPE_BYTES = 1024 * 1024;
const MAX_SPARE_BUFFERS = 4;

/** Buffers of readers that have ended. Making new ones is a real part of the cost of a short command. */
const spare: ArrayBuffer[] = [];

/** Reads a child's pipe through one reused buffer. */
export class PipeReader {
  readonly #reader: ReadableStreamBYOBReader;
  #buffer: ArrayBuffer | undefined = spare.pop() ?? new ArrayBuffer(BUFFER_BYTES);
  #isWaiting = false;

  constructor(pipe: ReadableStream<Uint8Array>) {
    this.#reader = pipe.getReader({ mode: "byob" });
  }

  get isDone(): boolean {
    return this.#buffer === undefined;
  }

  /** Whether a read is under way. */
  get isWaiting(): boolean {
    return this.#isWaiting;
  }

  /** The next chunk, valid until the next call, or `null` at the end or once cancelled. One call at a time. */
  async read(): Promise<Uint8Array<ArrayBuffer> | null> {
    if (this.#buffer === undefined) return null;
    this.#isWaiting = true;
    const { done, value } = await tracked(this.#reader.read(new Uint8Array(this.#buffer)));
    this.#isWaiting = false;
    this.#buffer = done ? undefined : value.buffer;
    if (done && value && spare.length < MAX_SPARE_BUFFERS) spare.push(value.buffer);
    return done ? null : value;
  }

  /** Keeps `chunk` valid for good, by reading into another buffer from here on. */
  leaveBufferOf(chunk: Uint8Array): void {
    if (this.#buffer === chunk.buffer) this.#buffer = new ArrayBuffer(BUFFER_BYTES);
  }

  /** Closes the pipe, and ends a pending read. */
  cancel(): Promise<void> {
    return this.#reader.cancel().catch(ignore);
  }
}
