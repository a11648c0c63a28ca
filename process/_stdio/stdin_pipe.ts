import type { Source } from "../../io/_source/source.ts";
import { tracked } from "../_lifetime/event_loop.ts";
import { ignore, sleep } from "../_lifetime/timers.ts";
import { closedInputFailure } from "../_outcome/failures.ts";

/** The input pipe of a child. It keeps the pipe's lock, so that it can close it whatever the caller holds. */
export class StdinPipe {
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  #stream: WritableStream<Uint8Array> | undefined;
  #closing: Promise<void> | undefined;

  constructor(pipe: WritableStream<Uint8Array>) {
    this.#writer = pipe.getWriter();
  }

  /** Whether the caller has ever been given the stream. */
  get isKnown(): boolean {
    return this.#stream !== undefined;
  }

  /** The stream for the caller. `command` is for its errors. */
  stream(command: string): WritableStream<Uint8Array> {
    return this.#stream ??= new WritableStream({
      write: async (chunk) => {
        if (!(chunk instanceof Uint8Array)) {
          this.close();
          throw new TypeError(`Cannot write to ${command}: a chunk must be a Uint8Array, got a ${typeof chunk}`);
        }
        if (await this.write(chunk)) return;
        throw closedInputFailure(command);
      },
      close: () => this.close(),
      abort: () => this.close(),
    });
  }

  /** Resolves with false if the child no longer reads. */
  write(chunk: Uint8Array): Promise<boolean> {
    // Deno 2.5 resolves the write that fails, and marks only the stream.
    return tracked(this.#writer.write(chunk)).then(() => this.#writer.desiredSize !== null, () => false);
  }

  /** Never rejects. Deno cannot interrupt a write, so this waits for one that is under way. */
  close(): Promise<void> {
    return this.#closing ??= this.#writer.close().catch(ignore);
  }
}

/** An input that never has to wait would keep timers from running, and so the timeout from firing. */
const PAUSE_EVERY_MILLIS = 20;

/** A child that stops reading is no failure. A source that fails is, and then the input is left open. */
export async function feed(source: Source, stdin: StdinPipe): Promise<void> {
  let pausedMillis = performance.now();
  for (let chunk; (chunk = await source.read()) !== null;) {
    if (!await stdin.write(chunk)) return await source.cancel();
    if (performance.now() - pausedMillis < PAUSE_EVERY_MILLIS) continue;
    await sleep(0);
    pausedMillis = performance.now();
  }
  stdin.close();
}
