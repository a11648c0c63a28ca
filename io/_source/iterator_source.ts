import { ignore, type Source, toBytes, waitAtMost } from "./source.ts";

/** Time for a generator's `finally`. One that leaves a loop over a branch of a tee may never finish. */
const RETURN_WAIT_MILLIS = 1000;

type Chunks = AsyncIterable<unknown> | Iterable<unknown>;

/** The part of a Node stream that holds and releases it. */
interface NodeStream {
  destroy(): unknown;
  readonly readableFlowing?: boolean | null;
  on(event: "error" | "resume" | "readable", listener: () => void): unknown;
}

function isNodeStream(value: object): value is NodeStream {
  return typeof (value as NodeStream).destroy === "function" && typeof (value as NodeStream).on === "function";
}

/** Keeps a Node stream's bytes and error for its iterator, which starts to listen only at the first read. */
function hold(stream: NodeStream): void {
  // An error event with no listener ends the program.
  stream.on("error", ignore);
  // A flowing stream drops what nobody takes, and Node sets a child's unread output flowing when the child exits.
  // A listener for "readable" stops the flow. After pause(), Deno's sockets would never read again.
  let stopped = false;
  const stop = (): void => {
    if (!stopped) stream.on("readable", ignore);
    stopped = true;
  };
  if (stream.readableFlowing) stop();
  else stream.on("resume", stop);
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
    if (this.#nodeStream !== null) hold(this.#nodeStream);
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
    if (pending === null) await waitAtMost(RETURN_WAIT_MILLIS, returning);
  }
}
