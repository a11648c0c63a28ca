import { after, ignore } from "../_lifetime/timers.ts";
import { isWindows } from "../_spawn/host.ts";
import type { Result } from "../result.ts";
import type { Tail } from "./byte_queue.ts";
import type { PipeReader } from "./pipe_reader.ts";
import type { StdinPipe } from "./stdin_pipe.ts";

// Once the next stage has gone, a little more is read and dropped. A stage that was about to finish then does, and
// its status counts. One that goes on is cut off.
const CUT_OFF_MILLIS = 50;
const CUT_OFF_READS = 4;

/** What shells report for a command that SIGPIPE killed. */
const SIGPIPE_EXIT_CODE = 141;

/** Carries one stage's output to the next stage's input, a chunk at a time, so that the slower sets the pace. */
export class StageLink {
  readonly #from: PipeReader;
  readonly #stderr: Tail;
  #stderrBytesAtCut = 0;
  readonly #done = Promise.withResolvers<void>();
  #stopTimer: (() => void) | undefined;
  #writing = false;
  #droppedReads = 0;
  #state: "open" | "ended" | "cut" = "open";

  /** `stderr` is the writing stage's. */
  constructor(from: PipeReader, to: StdinPipe, stderr: Tail) {
    this.#from = from;
    this.#stderr = stderr;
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

  /** Whether being cut off is why the writing stage ended with `result`. */
  explains(result: Result): boolean {
    if (this.#state !== "cut") return false;
    if (result.signal === "SIGPIPE" || result.exitCode === SIGPIPE_EXIT_CODE) return true;
    // Python, Node, Deno and Rust programs ignore SIGPIPE, and Windows has none, so they fail on the write instead.
    // A complaint from before the cut is about some other pipe, such as a dropped connection.
    const complaint = new TextDecoder().decode(this.#stderr.copy(this.#stderrBytesAtCut));
    if (/broken ?pipe|\bEPIPE\b|pipe (is being closed|has been ended)/i.test(complaint)) return true;
    return this.#droppedReads > 1 && (result.exitCode === 1 || isWindows());
  }

  async #copy(to: StdinPipe): Promise<void> {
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
    if (this.#state === "cut") return;
    this.#state = "cut";
    this.#stderrBytesAtCut = this.#stderr.total;
    // A write may be stuck on a descendant of the next stage, so this does not wait for the loop.
    this.#from.cancel().then(this.#done.resolve);
  }
}
