// Unpacks gzip (RFC 1952). zlib inflates each member, and the framing is read here: zlib's own reader stops in silence
// at padding between members, and on an error drops the text that it has just unpacked.
import { builtin } from "./builtin.ts";
import type { ByteCursor } from "./byte_cursor.ts";

export const GZIP_SIGNATURE: readonly number[] = [0x1f, 0x8b];

const DEFLATE_METHOD = 8;
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
// The flags of a header, each for a field that follows it.
const HAS_CHECKSUM = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
/** Deflate unpacks to at most 1,032 times its size, so a step of this much input holds at most 16 MiB. */
const STEP_BYTES = 16 * 1024;
const OUTPUT_CHUNK_BYTES = 64 * 1024;

/** What is used of `node:zlib`. */
interface Zlib {
  createInflateRaw(options: { chunkSize: number }): Inflater;
  crc32(bytes: Uint8Array, crc: number): number;
}

interface Inflater {
  /** How much of the input it has used. It uses none past the end of the deflate stream. */
  readonly bytesWritten: number;
  write(bytes: Uint8Array, done: () => void): unknown;
  on(event: "data", listener: (chunk: Uint8Array) => void): unknown;
  on(event: "error", listener: (error: Error) => void): unknown;
  destroy(): unknown;
}

/** Yields the content of every member. `name` is how errors name the file. */
export async function* gunzip(input: ByteCursor, name: string): AsyncGenerator<Uint8Array> {
  const zlib = builtin<Zlib>("node:zlib");
  const members = new Members(input, name);
  if (zlib === undefined) return yield* members.readByWebStream();
  do yield* members.readNext(zlib); while (await members.hasNext());
}

class Members {
  readonly #input: ByteCursor;
  readonly #name: string;

  constructor(input: ByteCursor, name: string) {
    this.#input = input;
    this.#name = name;
  }

  /** Passes over the zeros with which tapes and some uploaders pad a member. */
  async hasNext(): Promise<boolean> {
    const input = this.#input;
    while (await input.has(1)) {
      const padding = input.bytes.findIndex((byte) => byte !== 0);
      input.take(padding < 0 ? input.bytes.length : padding);
      if (padding >= 0) return true;
    }
    return false;
  }

  async *readNext(zlib: Zlib): AsyncGenerator<Uint8Array> {
    await this.#skipHeader();
    let crc = 0, size = 0;
    for await (const chunk of this.#inflate(zlib.createInflateRaw({ chunkSize: OUTPUT_CHUNK_BYTES }))) {
      crc = zlib.crc32(chunk, crc);
      size = (size + chunk.length) >>> 0;
      yield chunk;
    }
    const trailer = await this.#take(TRAILER_BYTES);
    const view = new DataView(trailer.buffer, trailer.byteOffset, TRAILER_BYTES);
    if (view.getUint32(0, true) !== crc >>> 0 || view.getUint32(4, true) !== size) {
      throw this.#error("is damaged: the checksum does not match");
    }
  }

  /** A browser's own reader takes one member, and fails at a second. */
  async *readByWebStream(): AsyncGenerator<Uint8Array> {
    const input = this.#input;
    let failure: { error: unknown } | undefined;
    const packed = new ReadableStream<Uint8Array<ArrayBuffer>>({
      async pull(controller): Promise<void> {
        const hasMore = await input.has(1).catch((error) => Promise.reject((failure = { error }).error));
        if (hasMore) controller.enqueue(new Uint8Array(input.take(STEP_BYTES)));
        else controller.close();
      },
    }, { highWaterMark: 0 });
    const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
    try {
      for (let step; !(step = await reader.read()).done;) yield step.value;
    } catch (cause) {
      if (failure !== undefined) throw failure.error;
      throw this.#error("is cut off or damaged, or has several members, which this runtime cannot unpack", cause);
    } finally {
      await reader.cancel().catch(() => {});
    }
  }

  async #skipHeader(): Promise<void> {
    const input = this.#input;
    await input.has(GZIP_SIGNATURE.length);
    if (GZIP_SIGNATURE.some((byte, at) => at < input.bytes.length && input.bytes[at] !== byte)) {
      throw this.#error("is followed by bytes that are not gzip");
    }
    const [, , method, flags] = await this.#take(HEADER_BYTES);
    if (method !== DEFLATE_METHOD) throw this.#error("is damaged: the header names no known method");
    if (flags & HAS_EXTRA) {
      const [low, high] = await this.#take(2);
      await this.#take(low + 256 * high);
    }
    if (flags & HAS_NAME) await this.#skipString();
    if (flags & HAS_COMMENT) await this.#skipString();
    if (flags & HAS_CHECKSUM) await this.#take(2);
  }

  async #skipString(): Promise<void> {
    const input = this.#input;
    for (let end = -1; end < 0; input.take(end < 0 ? input.bytes.length : end + 1)) {
      await this.#need(1);
      end = input.bytes.indexOf(0);
    }
  }

  async *#inflate(inflater: Inflater): AsyncGenerator<Uint8Array> {
    const output: Uint8Array[] = [];
    let done: (error?: Error) => void = () => {};
    inflater.on("data", (chunk) => output.push(chunk));
    inflater.on("error", (error) => done(error));
    try {
      for (let isWhole = false; !isWhole;) {
        await this.#need(1);
        const step = this.#input.bytes.subarray(0, STEP_BYTES), before = inflater.bytesWritten;
        const error = await new Promise<Error | undefined>((resolve) => inflater.write(step, done = resolve as never));
        isWhole = this.#input.take(inflater.bytesWritten - before).length < step.length;
        yield* output.splice(0);
        if (error) throw this.#error(`is damaged: ${error.message}`, error);
      }
      yield* output;
    } finally {
      inflater.destroy();
    }
  }

  async #take(count: number): Promise<Uint8Array> {
    await this.#need(count);
    return this.#input.take(count);
  }

  async #need(count: number): Promise<void> {
    if (!await this.#input.has(count)) throw this.#error("is cut off");
  }

  #error(problem: string, cause?: unknown): Error {
    const message = `Cannot read ${this.#name}: its gzip data ${problem}`;
    return cause === undefined ? new Error(message) : new Error(message, { cause });
  }
}
