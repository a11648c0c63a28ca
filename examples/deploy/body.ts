// Holds a request's bytes to a limit, both as they arrive and once they are unpacked.
// `Log` would unpack gzip itself, but then nothing could count the result, so this borrows the step that it uses.
import { fileLike } from "../../io/_source/file_like.ts";
import { openSource } from "../../io/_source/open_source.ts";
import type { ByteSource } from "../../io/mod.ts";

const MAX_BYTES = 256 * 1024 * 1024;

/** Each chunk is valid until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

export class TooLargeError extends Error {}

/** Counts bytes, of one stream or of several together. */
export class Limit {
  readonly #when: string;
  #bytes = 0;

  constructor(when: "" | " once it is unpacked") {
    this.#when = when;
  }

  /** @throws {TooLargeError} If that makes too many. */
  count(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > MAX_BYTES) throw new TooLargeError(`the body is larger than ${MAX_BYTES} bytes${this.#when}`);
  }
}

/** The body as it was sent. It is counted as it passes, since a client need not say how long it is. */
export async function* bodyOf(request: Request): Chunks {
  const limit = new Limit("");
  new Limit("").count(Number(request.headers.get("content-length")));
  try {
    for await (const chunk of request.body ?? []) {
      limit.count(chunk.length);
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof TooLargeError) throw cause;
    throw new Error(`the body could not be read: ${(cause as Error).message}`, { cause });
  }
}

/** Unpacks the bytes if they are gzip data. `name` is how an error names them. */
export async function* unpack(bytes: ByteSource, name: string, limit: Limit): Chunks {
  const source = fileLike(openSource(bytes), name);
  try {
    for (let chunk; (chunk = await source.read()) !== null;) {
      limit.count(chunk.length);
      yield chunk;
    }
  } finally {
    await source.cancel();
  }
}
