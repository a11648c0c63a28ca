import { openSource } from "../../io/_source/open_source.ts";
import type { Source } from "../../io/_source/source.ts";
import { ByteLog } from "./byte_log.ts";
import { TAIL_BYTES } from "./byte_queue.ts";
import { MAX_PIPE_BYTES, PipeReader } from "./pipe_reader.ts";

export interface OutputPipeOwner {
  /** The most that is spooled, and the error that a reader gets once that was passed. */
  readonly limit?: { bytes: number; error(): Error };
  /** Wraps each wait of a reader for more bytes. */
  waiting(promise: Promise<void>): Promise<void>;
  /** Awaited before the stream ends. It rejects if the output was cut short. */
  beforeEnd?(): Promise<void>;
}

/** Who reads the pipe, and so at what pace. */
type State =
  /** Nobody yet. */
  | "untouched"
  /** We do, into memory, so that the child never blocks. The caller may still take it. */
  | "spooled"
  /** We do, and drop what we read, since the spool passed its limit. */
  | "overflowed"
  /** The caller does, and sets the pace. */
  | "taken"
  /** The caller did, and stopped before the end. */
  | "left";

/** One output pipe of a child, which the caller takes by locking or reading its stream, or by {@linkcode take}. */
export class OutputPipe {
  readonly #reader: PipeReader;
  readonly #owner: OutputPipeOwner;
  readonly #finished = Promise.withResolvers<void>();
  /** What the caller has yet to read, and the end of what it has read. */
  readonly #log = new ByteLog();
  #state: State = "untouched";
  /** Set once the pipe is closed, with the error that follows the last byte if it was cut short. */
  #closed: { failure?: { error: unknown } } | undefined;
  /** The offsets of the chunk that the caller was given last, and may still be using. */
  #loanStart = 0;
  #loanEnd = 0;
  /** How far reading may run ahead of a caller who has taken the pipe. */
  #aheadBytes = 0;
  #filling: Promise<void> | undefined;
  #stream: ReadableStream<Uint8Array> | undefined;
  #isTakenAsSource = false;

  constructor(pipe: ReadableStream<Uint8Array>, owner: OutputPipeOwner) {
    this.#reader = new PipeReader(pipe);
    this.#owner = owner;
  }

  /** Resolves when the pipe is closed. Spooled bytes may remain. */
  get finished(): Promise<void> {
    return this.#finished.promise;
  }

  get isFinished(): boolean {
    return this.#closed !== undefined;
  }

  get state(): State {
    const isFree = this.#state === "untouched" || this.#state === "spooled";
    return isFree && this.#stream?.locked ? "taken" : this.#state;
  }

  /** Whether it has a reader now. */
  get isLocked(): boolean {
    return this.#isTakenAsSource || this.#stream?.locked === true;
  }

  /** Whether a read of the pipe is under way, so that all that was written before has been read. */
  get isWaiting(): boolean {
    return this.#filling !== undefined;
  }

  /** Whether the caller has ever been given a way to read it. */
  get isKnown(): boolean {
    return this.#stream !== undefined || this.#isTakenAsSource;
  }

  /** The end of what has passed through. */
  tail(): Uint8Array<ArrayBuffer> {
    return this.#log.last(TAIL_BYTES);
  }

  /** A byte stream of the spool and then the rest of the pipe. */
  get stream(): ReadableStream<Uint8Array> {
    if (this.#stream !== undefined) return this.#stream;
    this.#stream = new ReadableStream({
      type: "bytes",
      pull: (controller) => this.#pull(controller),
      cancel: () => this.#leave(),
    });
    if (this.#isTakenAsSource) this.#stream.getReader();
    return this.#stream;
  }

  /** The same bytes for a reader of lines, which is faster without a stream between. */
  take(): Source {
    // A stream that has been read may hold bytes in its own queue.
    if (this.#stream !== undefined) return openSource(this.#stream);
    this.#isTakenAsSource = true;
    if (this.#state !== "overflowed") this.#state = "taken";
    return {
      read: () => this.#read(),
      cancel: () => {
        this.#isTakenAsSource = false;
        return this.#leave();
      },
    };
  }

  /** Reads ahead for as long as the caller has not taken the pipe. */
  spool(): void {
    if (this.state === "untouched") this.#state = "spooled";
    this.#readAhead();
  }

  /** Reads ahead even if the pipe is taken, by as much as a pipe can hold, to find out whether it has ended. */
  drain(): void {
    this.#aheadBytes = MAX_PIPE_BYTES + 1;
    this.spool();
  }

  /** Closes the pipe. A reader gets what is spooled, and then the `failure` if the pipe had not yet ended. */
  async close(failure?: { error: unknown }): Promise<void> {
    if (this.#closed) return;
    this.#finish(failure);
    await this.#reader.cancel();
  }

  #finish(failure?: { error: unknown }): void {
    this.#closed ??= { failure };
    this.#finished.resolve();
  }

  get #unreadBytes(): number {
    return this.#log.end - this.#loanEnd;
  }

  #leave(): Promise<void> {
    if (!this.#closed || this.#closed.failure || this.#unreadBytes > 0) this.#state = "left";
    this.#dropUnneeded();
    return this.close();
  }

  #readAhead(): void {
    const { state } = this;
    if (this.#closed || state === "untouched") return;
    if (state !== "taken" || this.#unreadBytes < this.#aheadBytes) this.#fill();
  }

  /** Reads one chunk, or joins the read that is under way. Never rejects. */
  #fill(): Promise<void> {
    return this.#filling ??= this.#reader.read().then((chunk) => {
      this.#filling = undefined;
      if (chunk === null) return this.#finish();
      this.#log.push(chunk);
      const limit = this.#owner.limit?.bytes ?? Infinity;
      if (this.state === "spooled" && this.#unreadBytes > limit) this.#state = "overflowed";
      this.#dropUnneeded();
      this.#readAhead();
    }, (error) => this.close({ error }));
  }

  #dropUnneeded(): void {
    const hasReader = this.#state !== "overflowed" && this.#state !== "left";
    this.#log.dropBefore(Math.min(hasReader ? this.#loanStart : Infinity, this.#log.end - TAIL_BYTES));
  }

  /** The next chunk, of at most `maxBytes`, which is valid until the next call. */
  async #read(maxBytes = Infinity): Promise<Uint8Array<ArrayBuffer> | null> {
    if (this.#state === "overflowed") throw this.#owner.limit!.error();
    if (this.#state !== "left") this.#state = "taken";
    this.#loanStart = this.#loanEnd;
    this.#dropUnneeded();
    while (this.#unreadBytes === 0 && !this.#closed) await this.#owner.waiting(this.#fill());
    if (this.#state === "left") return null;
    if (this.#unreadBytes === 0) {
      if (this.#closed?.failure) throw this.#closed.failure.error;
      return null;
    }
    const chunk = this.#log.view(this.#loanEnd).subarray(0, maxBytes);
    this.#loanEnd += chunk.length;
    this.#readAhead();
    return chunk;
  }

  async #pull(controller: ReadableByteStreamController): Promise<void> {
    const chunk = await this.#read(controller.byobRequest?.view?.byteLength);
    // After a cancel these calls throw, which the closed stream ignores.
    const request = controller.byobRequest;
    if (chunk === null) {
      await this.#owner.beforeEnd?.();
      controller.close();
      controller.byobRequest?.respond(0);
    } else if (request?.view && request.view.byteLength >= chunk.length) {
      (request.view as Uint8Array).set(chunk);
      request.respond(chunk.length);
    } else {
      controller.enqueue(chunk.slice());
    }
  }
}
