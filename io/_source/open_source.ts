import type { ByteSource } from "../byte_source.ts";
import { ignore, type Source, toBytes } from "./source.ts";
import { describe } from "../../_common/describe.ts";
import { IteratorSource } from "./iterator_source.ts";
import { StreamSource } from "./stream_source.ts";
import { encodeInPieces } from "../_decode/utf8.ts";

export type { Source };

export const NO_SOURCE = "Cannot read: there is no source. A process's stream is null when it was not redirected " +
  "or the process has not started; a reader made without a source needs set() first";

/**
 * Takes ownership of a source. Nothing is read yet.
 *
 * @throws {TypeError} If it is missing, locked, used up, or not a source of bytes.
 */
export function openSource(source: ByteSource): Source {
  if (source === null || source === undefined) throw new TypeError(NO_SOURCE);
  if (typeof source === "string") return Object.assign(new IteratorSource(encodeInPieces(source)), { isText: true });
  if (typeof source === "object") {
    if (source instanceof ManagedSource) return source;
    if (isStream(source)) return new StreamSource(source);
    if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer) return new IteratorSource([toBytes(source)]);
    if ("readable" in source && isStream(source.readable)) return new StreamSource(source.readable);
    // Bodies and blobs are known by shape, as naming `Response` makes some runtimes load all of `fetch`.
    if ("bodyUsed" in source) {
      if (source.bodyUsed) throw new TypeError("Cannot read the source: its body has already been read");
      const { body } = source;
      return isStream(body) ? new StreamSource(body, true) : openSource(body ?? []);
    }
    if ("stream" in source && "size" in source) return new StreamSource(source.stream(), true);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return new IteratorSource(source);
  }
  throw new TypeError(
    "Cannot read the source: it must be a stream, file, body, Blob, iterable of bytes, Uint8Array or string, " +
      `got ${describe(source)}`,
  );
}

function isStream(value: unknown): value is ReadableStream<Uint8Array> {
  return typeof (value as ReadableStream | null)?.getReader === "function";
}

/** Releases a source that was handed over and will not be read. Anything that cannot be owned is left alone. */
export function discardSource(source: unknown): void {
  try {
    openSource(source as ByteSource).cancel();
  } catch {
    // The caller is already reporting why it will not read.
  }
}

/** What the maker of a {@linkcode ManagedSource} does when reading is over. */
export interface SourceHooks {
  /** Runs after the last token. The consumer gets its rejection. */
  finish(): Promise<void>;
  /** Runs, once, on every other way out, and after a `finish` that rejected or was interrupted. */
  release(reason?: unknown): Promise<void>;
}

/** A source whose end is tied to something else, such as the process that writes it. */
export class ManagedSource implements Source {
  readonly #inner: Source;
  readonly #hooks: SourceHooks;
  #failure: { error: unknown } | null = null;
  #finished = false;
  #interrupt: () => void = ignore;
  #cancelled: Promise<void> | null = null;

  constructor(inner: ByteSource, hooks: SourceHooks) {
    this.#inner = openSource(inner);
    this.#hooks = hooks;
  }

  async read(): Promise<Uint8Array | null> {
    const chunk = await this.#inner.read();
    if (this.#failure !== null) throw this.#failure.error;
    return chunk;
  }

  async finish(): Promise<void> {
    if (this.#failure === null) {
      await new Promise<void>((resolve, reject) => {
        this.#interrupt = resolve;
        this.#hooks.finish().then(resolve, reject);
      });
    }
    if (this.#failure !== null) throw this.#failure.error;
    this.#finished = true;
  }

  /** Stops the inner source, and makes the pending or next read reject with `error`. */
  fail(error: unknown): void {
    this.#failure ??= { error };
    this.#interrupt();
    this.#inner.cancel(error);
  }

  cancel(reason?: unknown): Promise<void> {
    return this.#cancelled ??= this.#release(reason).catch(ignore);
  }

  async #release(reason: unknown): Promise<void> {
    if (this.#finished) return;
    this.#interrupt();
    await Promise.all([this.#inner.cancel(reason), this.#hooks.release(reason)]);
  }
}
