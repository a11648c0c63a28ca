import { Tail } from "../_stdio/byte_queue.ts";
import { lastPrinted } from "./messages.ts";

/** After a read this large the pipe may have been full, and what follows may have been written long before. */
const BACKED_UP_BYTES = 16 * 1024;

/** The ends of a command's two outputs, kept for an error to show. */
export class Printed {
  readonly stdout: Tail = new Tail();
  readonly stderr: Tail = new Tail();
  #isStdoutLast = false;
  #wasBackedUp = false;

  /** Whether stdout is known to have been written after the last of stderr. */
  get isStdoutLast(): boolean {
    return this.#isStdoutLast;
  }

  push(name: "stdout" | "stderr", chunk: Uint8Array): void {
    this[name].push(chunk);
    if (name === "stderr") this.#isStdoutLast = false;
    else if (!this.#wasBackedUp) this.#isStdoutLast = true;
    if (name === "stdout") this.#wasBackedUp = chunk.length >= BACKED_UP_BYTES;
  }

  /** Takes stdout that is read at another's pace, so that its arrival says nothing of when it was written. */
  pushData(chunk: Uint8Array): void {
    this.stdout.push(chunk);
  }

  text(encoding?: string): string {
    return lastPrinted(this.stdout.copy(), this.stderr.copy(), { encoding, isStdoutLast: this.#isStdoutLast });
  }
}
