import type { Inlet } from "./_inlet.ts";
import { isWindows } from "./_host.ts";
import type { PipeReader } from "./_pipe_reader.ts";
import { after, ignore } from "./_timing.ts";
import type { Result } from "./result.ts";

// Once the next stage has gone, a little more is read and dropped. A stage that was about to finish then does, and
// its status counts. One that goes on is cut off.
const CUT_OFF_MILLIS = 50;
const CUT_OFF_READS = 4;

/** What shells report for a command that SIGPIPE killed. */
const SIGPIPE_EXIT_CODE = 141;

/** Carries one stage's output to the next stage's input, a chunk at a time, so that the slower sets the pace. */
export class Relay {
  readonly #from: PipeReader;
  readonly #done = Promise.withResolvers<void>();
  #stopTimer: (() => void) | undefined;
  #writing = false;
  #droppedReads = 0;
  #state: "open" | "ended" | "cut" = "open";

  constructor(from: PipeReader, to: Inlet) {
    this.#from = from;
    this.#copy(to).then(this.#done.resolve, this.#done.reject);
    this.done.catch(ignore);
  }

  /** Resolves once the output has ended or been cut off. */
  get done(): Promise<void> {
    return this.#done.promise;
  }

  /** Whether it is waiting for the next stage to read. */
  get isWriting(): boolean {
    return this.#writing;
  }

  /** Tells it that the next stage reads no more. */
  readerLeft(): void {
    if (this.#state === "open") this.#stopTimer ??= after(CUT_OFF_MILLIS, () => this.#cut());
  }

  /** Whether being cut off is why the writing stage ended with `result`, having printed `stderr`. */
  explains(result: Result, stderr: Uint8Array): boolean {
    if (this.#state !== "cut") return false;
    if (result.signal === "SIGPIPE" || result.exitCode === SIGPIPE_EXIT_CODE) return true;
    // Python, Node, Deno and Rust programs ignore SIGPIPE, and Windows has none, so they fail on the write instead.
    if (/broken ?pipe|EPIPE|pipe (is being closed|has been ended)/i.test(new TextDecoder().decode(stderr))) return true;
    return this.#droppedReads > 1 && (result.exitCode === 1 || isWindows());
  }

  async #copy(to: Inlet): Promise<void> {
    try {
      for (let chunk; (chunk = await this.#from.read()) !== null;) {
        if (this.#stopTimer === undefined) {
          this.#writing = true;
          if (!await to.write(chunk)) this.readerLeft();
          this.#writing = false;
        } else if (++this.#droppedReads === CUT_OFF_READS) {
          this.#cut();
        }
      }
      to.close();
    } finally {
      if (this.#state === "open") this.#state = "ended";
      this.#stopTimer?.();
    }
  }

  #cut(): void {
    this.#state = "cut";
    // A write may be stuck on a descendant of the next stage, so this does not wait for the loop.
    this.#from.cancel().then(this.#done.resolve);
  }
}
