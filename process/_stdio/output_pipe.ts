import { openSource } from "../../io/_source/open_source.ts";
import type { Source } from "../../io/_source/source.ts";
import { afterCatchingUp, ignore, PIPE_END_MILLIS } from "../_lifetime/timers.ts";
import { ByteLog } from "./byte_log.ts";
import { MAX_PIPE_BYTES, PipeReader } from "./pipe_reader.ts";
import type { Sink } from "./sink.ts";

export interface OutputPipeOwner {
  /** The most that is spooled, and the error that a reader gets once that was passed. */
  readonly limit: { bytes: number; error(): Error };
  /** Where each chunk is copied to before anything else sees it. */
  readonly sinks: readonly Sink[];
  /** How many of the last bytes stay in the log, even once they have been read. */
  readonly keptBytes?: number;
  /** Called with each chunk once it can be read, and with `null` once the pipe is closed. */
  received(chunk: Uint8Array | null): void;
  /** Called if the pipe or a sink fails. */
  failed(error: unknown): void;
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
  /** What the caller has yet to read, and the end of what it has read. */
  readonly log: ByteLog = new ByteLog();
  readonly #reader: PipeReader;
  readonly #owner: OutputPipeOwner;
  readonly #finished = Promise.withResolvers<void>();
  #state: State = "untouched";
  /** Set once the pipe is closed, with the error that follows the last byte if it was cut short. */
  #closed: { failure?: { error: unknown } } | undefined;
  /** The offsets of the chunk that the caller was given last, and may still be using. */
  #loanStart = 0;
  #loanEnd = 0;
  /** Whether a caller is waiting who can take the next chunk where it was read, which saves the copy into the log. */
  #wantsDirect = false;
  /** That chunk, for as long as the caller may be using it. It comes before all that the log holds. */
  #direct: Uint8Array<ArrayBuffer> | undefined;
  /** How far reading may run ahead of a caller who has taken the pipe: the most that any request allows. */
  readonly #aheadRequests = new Set<{ bytes: number }>();
  #filling: Promise<void> | undefined;
  /** Resolves `#filling`, which a stalled sink must not keep from a reader once the pipe is closed. */
  #abandonFill = ignore;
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
    return !this.#closed && this.#reader.isWaiting;
  }

  /** Whether the caller has ever been given a way to read it. */
  get isKnown(): boolean {
    return this.#stream !== undefined || this.#isTakenAsSource;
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
  take(takes: "now" | "at the first read" = "now"): Source {
    // A stream that has been read may hold bytes in its own queue.
    if (this.#stream !== undefined) return openSource(this.#stream);
    this.#isTakenAsSource = true;
    if (takes === "now" && this.#state !== "overflowed") this.#state = "taken";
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
    this.#fillIfWanted();
  }

  /** Reads ahead even if the pipe is taken, by as much as a pipe can hold, to find out whether it has ended. */
  drain(): void {
    this.readAhead(MAX_PIPE_BYTES + 1);
  }

  /** Reads ahead even if the pipe is taken, by default as far as the limit. Returns what withdraws the request. */
  readAhead(bytes: number = Math.max(this.#owner.limit.bytes, MAX_PIPE_BYTES + 1)): () => void {
    const request = { bytes };
    this.#aheadRequests.add(request);
    // Put off, so that the caller can first take the pipe.
    queueMicrotask(() => this.spool());
    return () => this.#aheadRequests.delete(request);
  }

  /**
   * Calls `action` once what a child that has ended left in the pipe has been read, however slow the sinks are, or
   * once nobody reads on. Returns what calls that off.
   */
  whenEmptied(action: () => void): () => void {
    const lastOffset = this.log.end + MAX_PIPE_BYTES;
    let isOver = false;
    let stopTimer = ignore;
    const stop = (): void => {
      isOver = true;
      stopTimer();
    };
    const done = (): void => {
      if (!isOver) action();
      stop();
    };
    const check = (): void => {
      if (isOver) return;
      stopTimer = afterCatchingUp(PIPE_END_MILLIS, () => {
        if (this.#filling === undefined || this.isWaiting || this.log.end > lastOffset) done();
        else this.#filling.then(check);
      });
    };
    this.finished.then(done);
    check();
    return stop;
  }

  /** Closes the pipe. A reader gets what is spooled, and then the `failure` if the pipe had not yet ended. */
  async close(failure?: { error: unknown }): Promise<void> {
    if (this.#closed) return;
    this.#finish(failure);
    await this.#reader.cancel();
  }

  #finish(failure?: { error: unknown }): void {
    if (this.#closed) return;
    this.#closed = { failure };
    this.#finished.resolve();
    this.#abandonFill();
    this.#owner.received(null);
  }

  get #unreadBytes(): number {
    return this.log.end - this.#loanEnd;
  }

  #leave(): Promise<void> {
    if (!this.#closed || this.#closed.failure || this.#unreadBytes > 0) this.#state = "left";
    this.#dropUnneeded();
    return this.close();
  }

  #fillIfWanted(): void {
    const { state } = this;
    if (this.#closed || state === "untouched") return;
    if (state !== "taken" || this.#aheadRequests.values().some(({ bytes }) => this.#unreadBytes < bytes)) this.#fill();
  }

  /** Reads one chunk, or joins the read that is under way. Never rejects. */
  #fill(): Promise<void> {
    return this.#filling ??= new Promise((resolve) => {
      this.#abandonFill = resolve;
      this.#receive().then(resolve, (error) => {
        if (!this.#closed) this.#owner.failed(error);
        this.close({ error });
      });
    });
  }

  async #receive(): Promise<void> {
    if (this.#direct !== undefined) this.#reader.leaveBufferOf(this.#direct);
    const chunk = await this.#reader.read();
    for (const sink of this.#owner.sinks) await (chunk === null ? sink.flush?.() : sink.write(chunk));
    this.#filling = undefined;
    if (chunk === null || this.#closed) return this.#finish();
    if (this.#wantsDirect && this.#aheadRequests.size === 0) this.#direct = chunk;
    else this.log.push(chunk);
    this.#wantsDirect = false;
    if (this.state === "spooled" && this.#unreadBytes > this.#owner.limit.bytes) this.#state = "overflowed";
    // The next read takes the chunk's buffer away.
    this.#owner.received(chunk);
    this.#dropUnneeded();
    this.#fillIfWanted();
  }

  #dropUnneeded(): void {
    const hasReader = this.#state !== "overflowed" && this.#state !== "left";
    this.log.dropBefore(Math.min(hasReader ? this.#loanStart : Infinity, this.log.end - (this.#owner.keptBytes ?? 0)));
  }

  /** The next chunk, of at most `maxBytes`, which is valid until the next call. */
  async #read(maxBytes = Infinity): Promise<Uint8Array<ArrayBuffer> | null> {
    if (this.#state === "overflowed") throw this.#owner.limit.error();
    if (this.#state !== "left") this.#state = "taken";
    this.#loanStart = this.#loanEnd;
    this.#direct = undefined;
    this.#dropUnneeded();
    while (this.#unreadBytes === 0 && this.#direct === undefined && !this.#closed) {
      this.#wantsDirect = maxBytes === Infinity && this.#owner.keptBytes === undefined;
      await this.#owner.waiting(this.#fill());
    }
    if (this.#state === "left") return null;
    if (this.#direct !== undefined) return this.#direct;
    if (this.#unreadBytes === 0) {
      if (this.#closed?.failure) throw this.#closed.failure.error;
      return null;
    }
    const chunk = this.log.view(this.#loanEnd).subarray(0, maxBytes);
    this.#loanEnd += chunk.length;
    this.#fillIfWanted();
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
