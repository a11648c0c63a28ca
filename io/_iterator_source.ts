import { ignore, type Source, toBytes } from "./_chunk_source.ts";

type Chunks = AsyncIterable<unknown> | Iterable<unknown>;

/** The part of a Node stream that releases it. */
interface NodeStream {
  destroy(): unknown;
  on(event: "error", listener: () => void): unknown;
}

function isNodeStream(value: object): value is NodeStream {
  return typeof (value as NodeStream).destroy === "function" && typeof (value as NodeStream).on === "function";
}

/** Reads the chunks of an iterable, an async iterable or a Node stream. */
export class IteratorSource implements Source {
  readonly readNow: (() => Uint8Array | null) | undefined;
  #iterator: AsyncIterator<unknown> | Iterator<unknown> | null;
  readonly #nodeStream: NodeStream | null;
  #pending: ((chunk: null) => void) | null = null;
  #cancelled: Promise<void> | null = null;

  constructor(chunks: Chunks) {
    if (Symbol.asyncIterator in chunks) this.#iterator = chunks[Symbol.asyncIterator]();
    else {
      const iterator = this.#iterator = chunks[Symbol.iterator]();
      this.readNow = () => this.#iterator && this.#unwrap(iterator.next());
    }
    this.#nodeStream = isNodeStream(chunks) ? chunks : null;
    // An error event with no listener ends the program. The iterator reports the error when it is read.
    this.#nodeStream?.on("error", ignore);
  }

  read(): Promise<Uint8Array | null> {
    return new Promise((resolve, reject) => {
      if (this.#iterator === null) return resolve(null);
      const step = this.#iterator.next();
      if (!("then" in step)) return resolve(this.#unwrap(step));
      this.#pending = resolve;
      step.then((result) => resolve(this.#unwrap(result))).then(undefined, (error) => {
        this.#pending = null;
        reject(error);
      });
    });
  }

  #unwrap(result: IteratorResult<unknown>): Uint8Array | null {
    this.#pending = null;
    if (!result.done) return toBytes(result.value);
    return this.#iterator = null;
  }

  cancel(): Promise<void> {
    return this.#cancelled ??= this.#release().catch(ignore);
  }

  async #release(): Promise<void> {
    const iterator = this.#iterator;
    const pending = this.#pending;
    if (iterator === null) return;
    this.#iterator = null;
    pending?.(null);
    // A Node stream's iterator destroys it only between reads, and not before the first.
    this.#nodeStream?.destroy();
    const returning = Promise.resolve(iterator.return?.()).catch(ignore);
    // A generator's return waits behind its pending next, which may never settle.
    if (pending === null) await returning;
  }
}
