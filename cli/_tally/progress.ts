import type { Log } from "../../log/mod.ts";
import type { Input } from "../_input/inputs.ts";
import { write } from "../_shell/output.ts";
import { estimateLines } from "./line_estimate.ts";

const REDRAW_MILLIS = 200;

/** Shows on stderr, if that is a terminal, how many lines have been read, and about what share of the files that is. */
export class Progress implements Disposable {
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  /** NaN if the share cannot be known. */
  readonly #totalBytes: number;
  #doneBytes = 0;
  #doneLines = 0;
  #current: { log: Log; file: Input["file"]; allLines?: number } | undefined;
  #isShown = false;

  /** @param readsAll Whether each file is read from its start to its end. */
  constructor(inputs: readonly Input[], readsAll: boolean) {
    this.#totalBytes = readsAll ? inputs.reduce((sum, { file }) => sum + (file?.size ?? NaN), 0) : NaN;
    if (Deno.stderr.isTerminal()) this.#timer = setInterval(() => this.#redraw(), REDRAW_MILLIS);
  }

  /** Moves on to the next input. */
  watch(log: Log, { file }: Input): void {
    this.#doneBytes += this.#current?.file?.size ?? 0;
    this.#doneLines += this.#current?.log.summary.lines ?? 0;
    this.#current = { log, file };
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
    if (this.#isShown) this.#show("");
  }

  #redraw(): void {
    const current = this.#current;
    if (current === undefined) return;
    const { lines } = current.log.summary;
    let about = "";
    if (this.#totalBytes > 0) {
      const { path, size } = current.file!;
      if (current.allLines === undefined) {
        current.allLines = NaN;
        estimateLines(path, size).then((allLines) => current.allLines = allLines);
      }
      // A file counts for nothing until it is known how many lines it has.
      const doneBytes = this.#doneBytes + size * (Math.min(lines / current.allLines, 1) || 0);
      if (doneBytes > 0) about = `about ${Math.min(Math.floor(100 * doneBytes / this.#totalBytes), 99)}%, `;
    }
    if (this.#doneLines + lines > 0) this.#show(`${about}${(this.#doneLines + lines).toLocaleString("en-US")} lines…`);
  }

  #show(text: string): void {
    write("stderr", `\r${text}\x1b[K`);
    this.#isShown = true;
  }
}
