import { ByteQueue, Tail } from "./byte_queue.ts";
import { PipeReader } from "./pipe_reader.ts";
import { ignore } from "../_lifetime/timers.ts";

/** The most that Linux lets a pipe hold by default, and so the most that a dead child can have left unread. */
const MAX_PIPE_BYTES = 1024 * 1024;

export interface OutputPipeOwner {
  /** The most that is spooled, and the error that a reader gets once that was passed. */
  readonly limit?: { bytes: number; error(): Error };
  /** Wraps each wait of a reader for more bytes. */
  waiting(promise: Promise<void>): Promise<void>;
  /** Awaited before a reader is told of the end. It rejects if the output was cut short. */
  beforeEnd?(): Promise<void>;
}

/**
 * One output pipe of a child. Until the caller takes it, by locking or reading its stream, it can be spooled to
 * memory so that the child never blocks on it. From then on it is read only as fast as the caller reads.
 */
export class OutputPipe {
  /** The end of what has passed through, unless the pipe was lent. */
  readonly tail: Tail = new Tail();
  readonly #pipe: ReadableStream<Uint8Array>;
  readonly #owner: OutputPipeOwner;
  readonly #finished = Promise.withResolvers<void>();
  readonly #spool = new ByteQueue();
  /** The newest chunk, which follows the spool. It borrows the reader's buffer, to save a copy. */
  #fresh: Uint8Array | null = null;
  #reader: PipeReader | undefined;
  #filling: Promise<void> | undefined;
  #stream: ReadableStream<Uint8Array> | undefined;
  #failure: { error: unknown } | undefined;
  #wasRead = false;
  #spooling = false;
  #draining = false;
  #overflowed = false;
  #isFinished = false;

  constructor(pipe: ReadableStream<Uint8Array>, owner: OutputPipeOwner) {
    this.#pipe = pipe;
    this.#owner = owner;
  }

  /** Resolves when the pipe is closed. Spooled bytes may remain. */
  get finished(): Promise<void> {
    return this.#finished.promise;
  }

  get isFinished(): boolean {
    return this.#isFinished;
  }

  /** Whether a read of the pipe is under way, so that all that was written before has been read. */
  get isWaiting(): boolean {
    return this.#filling !== undefined;
  }

  get isLent(): boolean {
    return this.#stream === this.#pipe;
  }

  get isTaken(): boolean {
    return this.#wasRead || this.#stream?.locked === true;
  }

  /** Whether the caller has ever been given the stream. */
  get isKnown(): boolean {
    return this.#stream !== undefined;
  }

  /** A byte stream of the spool and then the rest of the pipe. */
  get stream(): ReadableStream<Uint8Array> {
    return this.#stream ??= new ReadableStream({
      type: "bytes",
      pull: (controller) => this.#pull(controller),
      cancel: () => {
        this.#spool.clear();
        this.#fresh = null;
        return this.close();
      },
    });
  }

  /** Like `stream`, but the pipe itself if nothing has used it yet. The borrower must call `close` when done. */
  lend(): ReadableStream<Uint8Array> {
    if (this.#stream === undefined && this.#reader === undefined && !this.#isFinished) {
      this.#stream = this.#pipe;
      this.#wasRead = true;
    }
    return this.stream;
  }

  /** Reads ahead for as long as the caller has not taken the stream. */
  async spool(): Promise<void> {
    if (this.#spooling || this.isLent) return;
    this.#spooling = true;
    while (!this.#isFinished && this.#wantsMore()) await this.#fill();
    this.#spooling = false;
  }

  /** Reads ahead even if the stream is taken, by as much as a pipe can hold, to find out whether it has ended. */
  drain(): void {
    this.#draining = true;
    this.spool();
  }

  /** Closes the pipe. A reader gets what is spooled, and then the `failure` if the pipe had not yet ended. */
  async close(failure?: { error: unknown }): Promise<void> {
    if (this.#isFinished) return;
    this.#failure ??= failure;
    this.#finish();
    await (this.#reader ?? this.#pipe).cancel().catch(ignore);
  }

  #wantsMore(): boolean {
    return this.#overflowed || !this.isTaken || (this.#draining && this.#spool.length <= MAX_PIPE_BYTES);
  }

  #finish(): void {
    this.#isFinished = true;
    this.#finished.resolve();
  }

  /** Reads one chunk, or joins the read that is under way. Never rejects. */
  #fill(): Promise<void> {
    if (this.#filling) return this.#filling;
    if (this.#fresh) this.#spool.push(this.#fresh);
    this.#fresh = null;
    return this.#filling = (this.#reader ??= new PipeReader(this.#pipe)).read().then((chunk) => {
      this.#filling = undefined;
      if (chunk === null) return this.#finish();
      this.tail.push(chunk);
      const { limit } = this.#owner;
      if (limit && !this.#overflowed && !this.isTaken && this.#spool.length + chunk.length > limit.bytes) {
        this.#overflowed = true;
        this.#spool.clear();
      }
      if (!this.#overflowed) this.#fresh = chunk;
    }, (error) => this.close({ error }));
  }

  async #pull(controller: ReadableByteStreamController): Promise<void> {
    this.#wasRead = true;
    while (this.#spool.length === 0 && this.#fresh === null && !this.#isFinished && !this.#overflowed) {
      await this.#owner.waiting(this.#fill());
    }
    // After a cancel these calls throw, which the closed stream ignores.
    const request = controller.byobRequest;
    if (this.#spool.length > 0) return controller.enqueue(this.#spool.takeBlock());
    const chunk = this.#fresh;
    this.#fresh = null;
    if (chunk !== null) {
      if (!request?.view || request.view.byteLength < chunk.length) return controller.enqueue(chunk.slice());
      (request.view as Uint8Array).set(chunk);
      return request.respond(chunk.length);
    }
    if (this.#overflowed) throw this.#owner.limit!.error();
    if (this.#failure) throw this.#failure.error;
    await this.#owner.beforeEnd?.();
    controller.close();
    controller.byobRequest?.respond(0);
  }
}
