import { whenCaughtUp } from "../_lifetime/event_loop.ts";
import { after, ignore } from "../_lifetime/timers.ts";
import { BUFFER_BYTES, MAX_PIPE_BYTES, PipeReader } from "./pipe_reader.ts";

/** Ends a child's output pipes some time after its exit, though a descendant holds them. Its own bytes all arrive. */
export class Linger {
  /** For each open pipe, what tells it that the time is up. */
  readonly #pipes = new Set<() => void>();
  #state: "running" | "lingering" | "over" = "running";
  #stopTimer = ignore;

  constructor(millis: number, exited: Promise<unknown>) {
    const begin = (): void => {
      this.#state = "lingering";
      if (this.#pipes.size > 0) this.#stopTimer = after(millis, () => this.cutShort(), { keepAlive: false });
    };
    exited.then(begin, begin);
  }

  /** Makes the time be up now. Returns false if the child still runs, or the time was up already. */
  cutShort(): boolean {
    if (this.#state !== "lingering") return false;
    this.#state = "over";
    this.#stopTimer();
    for (const timeIsUp of this.#pipes) timeIsUp();
    return true;
  }

  /** The bytes of `pipe`, up to the first time that it is empty once the time is up. */
  limit(pipe: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
    const reader = new PipeReader(pipe);
    let isReading = false;
    let stopWaiting = ignore;
    let lateBytes = 0;
    const closeIfEmpty = (): void => {
      if (isReading) stopWaiting = whenCaughtUp(close);
    };
    const close = (): Promise<void> => {
      this.#pipes.delete(closeIfEmpty);
      if (this.#pipes.size === 0) this.#stopTimer();
      return reader.cancel();
    };
    this.#pipes.add(closeIfEmpty);
    return new ReadableStream({
      type: "bytes",
      pull: async (controller) => {
        const isLate = this.#state === "over";
        isReading = true;
        if (isLate) closeIfEmpty();
        const chunk = await reader.read().finally(() => stopWaiting());
        isReading = false;
        if (chunk === null) {
          await close();
          controller.close();
          return controller.byobRequest?.respond(0);
        }
        controller.enqueue(chunk.slice());
        // A short read has emptied the pipe. A descendant may write so fast that there never is one.
        if (isLate && (chunk.length < BUFFER_BYTES || (lateBytes += chunk.length) >= MAX_PIPE_BYTES)) await close();
      },
      cancel: close,
    });
  }
}
