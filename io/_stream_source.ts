import { ignore, type Source, toBytes } from "./_chunk_source.ts";

/** A short body is over in two reads, so only a stream that outlasts them pays to try BYOB and allocate for it. */
const PLAIN_READS = 2;
/** What a Linux pipe holds. */
const FIRST_READ_BYTES = 64 * 1024;
const LARGEST_READ_BYTES = 1024 * 1024;
/** The cancel of one branch of a tee settles only when the other is cancelled too, which may be never. */
const CANCEL_WAIT_MILLIS = 100;

/** Reads a web stream, into a reused buffer where the stream supports that. */
export class StreamSource implements Source {
  readonly #stream: ReadableStream<Uint8Array>;
  readonly #isBody: boolean;
  #plain: ReadableStreamDefaultReader<Uint8Array> | null;
  #byob: ReadableStreamBYOBReader | null = null;
  #buffer: ArrayBuffer | null = null;
  #reads = 0;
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
    if (this.#ended) return null;
    if (this.#reads++ === PLAIN_READS) this.#tryByob();
    let result: ReadableStreamReadResult<Uint8Array>;
    try {
      result = await (this.#byob === null ? this.#plain!.read() : this.#byob.read(new Uint8Array(this.#buffer!)));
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
      const size = chunk.buffer.byteLength;
      // A full buffer means that the source had more to give, as a file does.
      const grow = chunk.length === size && size < LARGEST_READ_BYTES;
      this.#buffer = grow ? new ArrayBuffer(size * 2) : chunk.buffer as ArrayBuffer;
    }
    return chunk;
  }

  cancel(reason?: unknown): Promise<void> {
    if (this.#ended) return this.#cancelled ?? Promise.resolve();
    const cancelling = (this.#byob ?? this.#plain!).cancel(reason).catch(ignore);
    this.#end();
    return this.#cancelled = new Promise((resolve) => {
      const timer = setTimeout(resolve, CANCEL_WAIT_MILLIS);
      cancelling.then(() => resolve(clearTimeout(timer)));
    });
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
    this.#buffer = new ArrayBuffer(FIRST_READ_BYTES);
    // A byte stream that closes without answering its BYOB request leaves the read pending for good. Releasing the
    // lock rejects that read, and spares one that has its data.
    this.#byob.closed.then(() => this.#end(), ignore);
  }

  #end(unlock = true): void {
    this.#ended = true;
    if (unlock) (this.#byob ?? this.#plain)?.releaseLock();
    this.#byob = this.#plain = this.#buffer = null;
  }
}
