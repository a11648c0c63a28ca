import { Clock, formatTime, StopWatch, type TimeSpan, TimeZone } from "../../time/mod.ts";
import { painter, printError, terminalColumns, write } from "../_shell/output.ts";
import { decodeAsItComes } from "./decode.ts";

const SLOWEST_COUNT = 5;
const LABEL_CHARACTERS = 100;
/** An unfinished line that ends so, and is followed by a silence this long, may have been answered at the keyboard. */
const PROMPT_END = /[?:>\])]\s*$/;
const ANSWER_MILLIS = 100;

export function seconds(span: TimeSpan): string {
  return `${span.interval.toFixed(3)}s`;
}

/** Copies text to stdout as it arrives, with the time at which each line began and the gap since the one before did. */
export class Stamper {
  /** The longest gaps so far, each with the line that came before it. */
  readonly #slowest: { gap: TimeSpan; after: string | null }[] = [];
  readonly #dim = painter("dim");
  readonly #sinceLine = new StopWatch();
  /** The start of the last line. */
  #label: string | null = null;
  /** The last piece of a line that has not ended, and when it came. */
  #unfinished: { text: string; atMillis: number } | null = null;
  #endsWithCr = false;

  constructor() {
    // The first call loads the zone's rules, which must not count as a gap.
    timeOfDay();
  }

  /** Returns whether stdout had a reader to the end. */
  async copy(bytes: AsyncIterable<Uint8Array>): Promise<boolean> {
    this.#sinceLine.start();
    for await (const text of decodeAsItComes(bytes)) if (!write("stdout", this.#stamp(text))) return false;
    return true;
  }

  /** Ends the last line, and lists the slowest gaps above `outcome`. */
  finish(outcome: string): void {
    if (this.#unfinished !== null) write("stdout", "\n");
    this.#note(this.#sinceLine.elapsed);
    printError("\nSlowest gaps:");
    for (const { gap, after } of this.#slowest) {
      printError(`${seconds(gap).padStart(10)}  ${after === null ? "at the start" : `after: ${after}`}`);
    }
    printError(outcome);
  }

  /** A lone CR ends a line too, so each state of a progress bar is kept. */
  #stamp(text: string): string {
    const pieces = (this.#endsWithCr && text[0] === "\n" ? text.slice(1) : text).split(/\r\n?|\n/);
    this.#endsWithCr = text.endsWith("\r");
    let output = pieces[0] === "" ? "" : this.#leaveAnsweredPrompt();
    const time = timeOfDay();
    pieces.forEach((piece, index) => {
      const isEnded = index < pieces.length - 1;
      if (!isEnded && piece === "") return;
      if (this.#unfinished === null) output += this.#beginLine(time);
      this.#label += piece.slice(0, LABEL_CHARACTERS - this.#label!.length);
      this.#unfinished = isEnded ? null : { text: piece, atMillis: performance.now() };
      output += isEnded ? `${piece}\n` : piece;
    });
    return output;
  }

  #beginLine(time: string): string {
    const gap = this.#sinceLine.elapsed;
    this.#sinceLine.start();
    this.#note(gap);
    this.#label = "";
    return `${this.#dim(`${time} ${`+${seconds(gap)}`.padStart(9)}`)}  `;
  }

  /**
   * The terminal echoes the Enter that answers a prompt, and we never see it. A screen's width of spaces wraps only if
   * the cursor is not at the margin, so with a CR it reaches a fresh line whether or not there was an answer.
   */
  #leaveAnsweredPrompt(): string {
    const last = this.#unfinished;
    if (last === null || performance.now() - last.atMillis < ANSWER_MILLIS || !PROMPT_END.test(last.text)) return "";
    const columns = terminalColumns();
    if (columns === undefined) return "";
    this.#unfinished = null;
    return `${" ".repeat(columns)}\r`;
  }

  #note(gap: TimeSpan): void {
    const slowest = this.#slowest;
    if (slowest.length === SLOWEST_COUNT && gap.compare(slowest.at(-1)!.gap) <= 0) return;
    slowest.push({ gap, after: this.#label });
    slowest.sort((a, b) => b.gap.compare(a.gap)).splice(SLOWEST_COUNT);
  }
}

function timeOfDay(): string {
  return formatTime(Clock.now, "%T.%L", { zone: TimeZone.local });
}
