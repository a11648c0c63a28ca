import { type FilePart, ignore, type Source } from "./source.ts";

/** Anything that must be let go of when a reader is closed. */
export interface Cancellable {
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
