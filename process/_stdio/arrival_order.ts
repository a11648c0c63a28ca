import { whenCaughtUp } from "../_lifetime/event_loop.ts";
import { after } from "../_lifetime/timers.ts";
import type { OutputPipe } from "./output_pipe.ts";

/** Between two checks of a child that keeps on writing, since a check keeps the event loop turning. */
const REST_MILLIS = 50;

/** One pipe's bytes from `offset` on were written after the other's bytes before `otherOffset`. */
interface Mark {
  offset: number;
  otherOffset: number;
}

/**
 * What is certain about the order of a child's writes to its two pipes. Bytes that arrive close together may have been
 * written in either order. But if one pipe is found empty after the other has given bytes, its next bytes are later.
 */
export class ArrivalOrder {
  readonly #pipes: readonly OutputPipe[];
  readonly #marks: Mark[][] = [[], []];
  #stopChecking: (() => void) | undefined;

  /** With fewer than two pipes there is no order to keep. */
  constructor(pipes: readonly OutputPipe[]) {
    this.#pipes = pipes;
  }

  /** To be called whenever either pipe has given bytes or has ended. */
  update(): void {
    const pipes = this.#pipes;
    if (pipes.length < 2 || pipes.some((pipe) => pipe.isFinished)) return this.#stopChecking?.();
    if (this.#stopChecking) return;
    const ends = pipes.map((pipe) => pipe.log.end);
    const wereWaiting = pipes.map((pipe) => pipe.isWaiting);
    this.#stopChecking = whenCaughtUp(() => {
      this.#stopChecking = undefined;
      const areQuiet = pipes.map((pipe, index) => pipe.log.end === ends[index]);
      for (const index of [0, 1]) if (wereWaiting[index] && areQuiet[index]) this.#mark(index, ends);
      if (areQuiet.includes(false)) this.#updateAfterRest();
    }, { keepAlive: false });
  }

  #updateAfterRest(): void {
    this.#stopChecking = after(REST_MILLIS, () => {
      this.#stopChecking = undefined;
      this.update();
    }, { keepAlive: false });
  }

  /** How many bytes the other pipe is known to have had before `pipe` had its byte at `offset`. */
  otherBytesBefore(pipe: OutputPipe, offset: number): number {
    return this.#marks[this.#pipes.indexOf(pipe)].findLast((mark) => mark.offset <= offset)?.otherOffset ?? 0;
  }

  #mark(index: number, ends: number[]): void {
    const marks = this.#marks[index];
    if (marks.at(-1)?.offset === ends[index]) marks.pop();
    marks.push({ offset: ends[index], otherOffset: ends[1 - index] });
    while (marks.length > 1 && marks[1].offset <= this.#pipes[index].log.start) marks.shift();
  }
}
