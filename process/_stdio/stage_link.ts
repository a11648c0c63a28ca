import { after, afterCatchingUp, ignore } from "../_lifetime/timers.ts";
import type { Printed } from "../_outcome/messages.ts";
import { isWindows } from "../_spawn/host.ts";
import type { Result } from "../result.ts";
import { BUFFER_BYTES, type PipeReader } from "./pipe_reader.ts";
import type { StdinPipe } from "./stdin_pipe.ts";

// Once the next stage has gone, a shell's pipe is closed at once, and whether the last few writes fail is a race. Here
// they are read and dropped, so that a stage that was about to finish does, and its status counts. The pipe is closed
// when the stage has written more than a pipe holds, or is not on its way to that.
const CHECK_MILLIS = 200;
const LEAST_BYTES_PER_CHECK = 1024;
const MAX_CHECKS = 5;

/** A stage that fails because of a write does so within this time. */
const PROMPT_EXIT_MILLIS = 500;
/** What shells report for a command that SIGPIPE killed. */
const SIGPIPE_EXIT_CODE = 141;

/** Carries one stage's output to the next stage's input, a chunk at a time, so that the slower sets the pace. */
export class StageLink {
  readonly #from: PipeReader;
  readonly #printed: Printed;
  readonly #writerEnded: Promise<unknown>;
  readonly #done = Promise.withResolvers<void>();
  #state: "reading" | "writing" | "dropping" | "cut" | "ended" = "reading";
  #stopTimer = ignore;
  #droppedBytes = 0;
  /** How much the writing stage had put on stderr when its reader left, and when the pipe was closed. */
  #stderrBytesAtLeaving = 0;
  #stderrBytesAtCut = 0;
  #outlivedCut = false;

  /** `printed` and `writerEnded` are the writing stage's. */
  constructor(from: PipeReader, to: StdinPipe, printed: Printed, writerEnded: Promise<unknown>) {
    this.#from = from;
    this.#printed = printed;
    this.#writerEnded = writerEnded;
    this.#copy(to).then(this.#done.resolve, this.#done.reject);
    this.done.catch(ignore);
  }

  /** Resolves once the output has ended or been cut off. */
  get done(): Promise<void> {
    return this.#done.promise;
  }

  /** Whether it is waiting for the next stage to read. */
  get isWriting(): boolean {
    return this.#state === "writing";
  }

  /** Tells it that the next stage reads no more. */
  readerLeft(): void {
    if (!this.#isCopying) return;
    this.#state = "dropping";
    this.#stderrBytesAtLeaving = this.#printed.stderr.total;
    this.#checkLater(MAX_CHECKS);
  }

  /** Whether the writing stage ended with `result` because a write to the closed pipe failed. */
  explains(result: Result): boolean {
    if (this.#state !== "cut") return false;
    if (result.signal === "SIGPIPE" || result.exitCode === SIGPIPE_EXIT_CODE) return true;
    // Python, Node, Deno and Rust programs ignore SIGPIPE, and Windows has none, so they get an error instead.
    // A complaint from before the cut is about some other pipe, such as a dropped connection.
    const { stderr } = this.#printed;
    const complaint = new TextDecoder().decode(stderr.copy(this.#stderrBytesAtCut));
    if (/broken ?pipe|\bEPIPE\b|pipe (is being closed|has been ended)/i.test(complaint)) return true;
    // Some do not complain. One that was in full flow, and went at once with no other reason given, met that error.
    if (this.#droppedBytes <= BUFFER_BYTES || this.#outlivedCut) return false;
    return isWindows() || (result.exitCode === 1 && stderr.total === this.#stderrBytesAtLeaving);
  }

  get #isCopying(): boolean {
    return this.#state === "reading" || this.#state === "writing";
  }

  async #copy(to: StdinPipe): Promise<void> {
    try {
      for (let chunk; (chunk = await this.#from.read()) !== null;) {
        this.#printed.pushData(chunk);
        if (this.#isCopying) {
          this.#state = "writing";
          if (!await to.write(chunk)) this.readerLeft();
          if (this.#isCopying) this.#state = "reading";
        } else if ((this.#droppedBytes += chunk.length) > BUFFER_BYTES) {
          this.#cut();
        }
      }
      to.close();
    } finally {
      if (this.#state !== "cut") this.#state = "ended";
      this.#stopTimer();
    }
  }

  #checkLater(checksLeft: number): void {
    const droppedBefore = this.#droppedBytes;
    this.#stopTimer = after(CHECK_MILLIS, () => {
      const isInFlow = this.#droppedBytes - droppedBefore >= LEAST_BYTES_PER_CHECK;
      if (isInFlow && checksLeft > 1) this.#checkLater(checksLeft - 1);
      else this.#cut();
    });
  }

  #cut(): void {
    if (this.#state === "cut") return;
    this.#state = "cut";
    this.#stopTimer();
    this.#stderrBytesAtCut = this.#printed.stderr.total;
    // A write may be stuck on a descendant of the next stage, so this does not wait for the loop.
    this.#from.cancel().then(this.#done.resolve);
    const stopTimer = afterCatchingUp(PROMPT_EXIT_MILLIS, () => this.#outlivedCut = true);
    this.#writerEnded.then(stopTimer, stopTimer);
  }
}
