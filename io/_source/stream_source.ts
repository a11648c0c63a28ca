import { ignore, type Source, toBytes, waitAtMost } from "./source.ts";

/** A short body is over in two reads, so only a stream that outlasts them pays to try BYOB and allocate for it. */
const PLAIN_READS = 2;
/** What a Linux pipe holds. */
const PIPE_BYTES = 64 * 1024;
const LARGEST_READ_BYTES = 512 * 1024;
/** The cancel of one branch of a tee settles only when the other is cancelled too, which may be never. */
const CANCEL_WAIT_MILLIS = 100;

/** Reads a web stream, into a reused buffer where the stream supports that. */
export class StreamSource implements Source {
  readonly #stream: ReadableStream<Uint8Array>;
  readonly #isBody: boolean;
  #plain: ReadableStreamDefaultReader<Uint8Array> | null;
  #byob: ReadableStreamBYOBReader | null = null;
  #buffer: ArrayBuffer | null = null;
  #spare: ArrayBuffer | null = null;
  #ahead: Promise<ReadableStreamReadResult<Uint8Array>> | null = null;
  #reads = 0;
  #largestRead = LARGEST_READ_BYTES;
  #ended = false;
  #cancelled: Promise<void> | null = null;

  /**
   * A body that was read to its end stays locked, as it does after `Response.text()`. Unlocking costs as much as
   * reading a small one.
   */
  constructor(stream: ReadableStream<Uint8Array>, isBody = false) {
    if (stream.locked) {
      throw new TypeError("Cannot read the source: its stream is locked, as another reader or a pipe is using it");
    }
    this.#stream = stream;
    this.#isBody = isBody;
    this.#plain = stream.getReader();
  }

  async read(): Promise<Uint8Array | null> {
    const ahead = this.#ahead;
    this.#ahead = null;
    if (this.#ended && ahead === null) return null;
    if (this.#reads++ === PLAIN_READS) this.#tryByob();
    let result: ReadableStreamReadResult<Uint8Array>;
    try {
      result = await (ahead ?? this.#byob?.read(new Uint8Array(this.#buffer!)) ?? this.#plain!.read());
    } catch (error) {
      if (this.#ended) return null;
      this.#end();
      throw error;
    }
    if (result.done) {
      this.#end(!this.#isBody);
      return null;
    }
    const chunk = toBytes(result.value);
    if (this.#byob !== null) {
      this.#buffer = this.#nextBuffer(chunk);
      if (chunk.length === LARGEST_READ_BYTES) this.#readAhead(this.#byob);
    }
    return chunk;
  }

  /** Files are read on another thread, so a large one fills a second buffer while the first is in use. */
  #readAhead(reader: ReadableStreamBYOBReader): void {
    this.#ahead = reader.read(new Uint8Array(this.#spare ?? new ArrayBuffer(LARGEST_READ_BYTES)));
    this.#ahead.catch(ignore);
    this.#spare = this.#buffer;
  }

  /**
   * A file fills any buffer, and is read faster in large ones. A pipe is read fastest in exactly its own size: after
   * a read that comes up short, Deno waits for a turn of the event loop before it tries the next.
   */
  #nextBuffer(last: Uint8Array): ArrayBuffer {
    const size = last.buffer.byteLength;
    if (last.length === size && size < this.#largestRead) return new ArrayBuffer(2 * size);
    if (last.length === size || size === PIPE_BYTES) return last.buffer as ArrayBuffer;
    return new ArrayBuffer(this.#largestRead = PIPE_BYTES);
  }

  cancel(reason?: unknown): Promise<void> {
    return this.#cancelled ??= this.#cancel(reason);
  }

  async #cancel(reason: unknown): Promise<void> {
    const ahead = this.#ahead;
    this.#ahead = null;
    // Cancelling does not stop a read that a thread has begun, and it would outlive the reader.
    if (ahead !== null) await waitAtMost(CANCEL_WAIT_MILLIS, ahead);
    if (this.#ended) return;
    const cancelling = (this.#byob ?? this.#plain!).cancel(reason);
    this.#end();
    await waitAtMost(CANCEL_WAIT_MILLIS, cancelling);
  }

  #tryByob(): void {
    this.#plain!.releaseLock();
    this.#plain = null;
    try {
      this.#byob = this.#stream.getReader({ mode: "byob" });
    } catch {
      this.#plain = this.#stream.getReader();
      return;
    }
    this.#buffer = new ArrayBuffer(PIPE_BYTES);
    // A byte stream that closes without answering its BYOB request leaves the read pending for good. Releasing the
    // lock rejects that read, and spares one that has its data.
    this.#byob.closed.then(() => this.#end(), ignore);
  }

  #end(unlock = true): void {
    this.#ended = true;
    if (unlock) (this.#byob ?? this.#plain)?.releaseLock();
    this.#byob =
      this.#plain =
      this.#buffer =
      this.#spare =
        null;
  }
}
