import { describe } from "../../_common/describe.ts";
import type { Width } from "../_decode/encoding_change.ts";

/** A stretch of a source that is read as a file is: a whole file, its end, or one of several after rotation. */
export interface FilePart {
  /** How errors name the file. */
  readonly name: string;
  /** Set when the part starts in the middle of the file, to the encoding there. */
  readonly entry?: Width;
  /** How many lines to leave out at the start. Only a source's first part may have any. */
  readonly skipLines?: number;
  /** Whether the part before this one was truncated, so that its unfinished line is no line. */
  readonly followsTruncation?: boolean;
}

/** An owned source of bytes, whatever its kind. Calls to `read` must not overlap. */
export interface Source {
  /** Set when the bytes were encoded from a string, so that no other encoding applies. */
  readonly isText?: boolean;
  /** For a file, the part that the last chunk was of. */
  readonly part?: FilePart;
  /** The next chunk, valid until the next read, or `null` at the end and after `cancel`. */
  read(): Promise<Uint8Array | null>;
  /** As `read`, for a source that never has to wait. */
  readonly readNow?: () => Uint8Array | null;
  /** Releases the source and ends a pending read. It never rejects, and calling it again is harmless. */
  cancel(reason?: unknown): Promise<void>;
  /** Work that remains once the last token has been delivered. */
  finish?(): Promise<void>;
}

export function ignore(): void {}

/** Waits for a promise to settle either way, but not for long. */
export function waitAtMost(millis: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, millis);
    promise.catch(ignore).then(() => resolve(clearTimeout(timer)));
  });
}

/** Views a chunk as bytes, or says why it is not bytes. */
export function toBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  const got = typeof chunk === "string"
    ? `the string ${describe(chunk)}. Pass the stream as it is before it is decoded`
    : describe(chunk);
  throw new TypeError(`Cannot read the source: each chunk must be bytes (a Uint8Array), got ${got}`);
}

/** Anything that must be let go of when a reader is closed. */
interface Cancellable {
  cancel(reason?: unknown): Promise<void>;
}

/** Registers something to be cancelled with the source. If that has happened, it cancels the thing and throws. */
export type Own = <T extends Cancellable>(resource: T) => T;

/** A source that takes work to open, which waits for the first read. Cancelling it does not wait for that work. */
export class DeferredSource implements Source {
  readonly #open: (own: Own) => Promise<Source>;
  readonly #owned = new Set<Cancellable>();
  #inner: Source | null = null;
  #interrupt: (chunk: null) => void = ignore;
  #cancelled: Promise<void> | null = null;

  /** `owned` are cancelled with this source even if it is never opened. */
  constructor(open: (own: Own) => Promise<Source>, ...owned: Cancellable[]) {
    this.#open = open;
    for (const resource of owned) this.#owned.add(resource);
  }

  get isText(): boolean | undefined {
    return this.#inner?.isText;
  }

  get part(): FilePart | undefined {
    return this.#inner?.part;
  }

  read(): Promise<Uint8Array | null> {
    if (this.#cancelled !== null) return Promise.resolve(null);
    if (this.#inner !== null) return this.#inner.read();
    return new Promise((resolve, reject) => {
      this.#interrupt = resolve;
      this.#open(this.#own).then((inner) => (this.#inner = this.#own(inner)).read()).then(resolve, reject);
    });
  }

  async finish(): Promise<void> {
    await this.#inner?.finish?.();
  }

  cancel(reason?: unknown): Promise<void> {
    this.#interrupt(null);
    return this.#cancelled ??= Promise.all([...this.#owned].map((resource) => resource.cancel(reason))).then(ignore);
  }

  readonly #own: Own = (resource) => {
    if (this.#cancelled === null) this.#owned.add(resource);
    else {
      resource.cancel();
      throw new Error("The source was cancelled while it was being opened");
    }
    return resource;
  };
}
