import { afterCatchingUp } from "../_lifetime/timers.ts";
import { ArrivalOrder } from "../_stdio/arrival_order.ts";
import { type Found, LineSearch, lineStartAt, type Position } from "../_stdio/line_search.ts";
import type { OutputPipe } from "../_stdio/output_pipe.ts";

// A regular expression can match an unfinished line differently from the whole one, as /port (\d+)/ does "port 80"
// when "80" is still to come. Such a match counts once it has stayed the same for a time.
const STEADY_MILLIS = 50;
/** For a match that one more character would lengthen. */
const OPEN_ENDED_MILLIS = 1000;
/** A match that goes on changing, as on a row of dots, is then taken as it stands. */
const MAX_STEADY_CHECKS = 3;
/** A child that exits closes its pipes first. One that is still there after this long has only closed them. */
const EXIT_MILLIS = 1000;

/** One call of `waitFor`. */
export interface Watch {
  /** Resolves with the match, and otherwise never settles. */
  readonly matched: Promise<RegExpExecArray>;
  /** Ends the search, and gives any match in the output as it stands. */
  finish(): RegExpExecArray | null;
  /** Ends the search, and leaves the place from which the next one starts as it was. */
  cancel(): void;
  /** How many bytes were dropped before they could be searched. */
  missedBytes(): number;
}

/** Searches the outputs of one child, each search from the last match on. It reads them and takes neither. */
export class OutputWatch {
  readonly order: ArrivalOrder;
  readonly #pipes: readonly OutputPipe[];
  readonly #positions: Position[];
  readonly #checks = new Set<() => void>();
  readonly #exitListeners = new Set<() => void>();
  #hasExited = false;

  constructor(pipes: readonly OutputPipe[]) {
    this.#pipes = pipes;
    this.#positions = pipes.map(() => ({ lineStart: 0, used: 0 }));
    this.order = new ArrivalOrder(pipes);
  }

  /** To be called whenever a pipe has given bytes or has ended. */
  update(): void {
    this.order.update();
    for (const check of this.#checks) check();
  }

  get isSearching(): boolean {
    return this.#checks.size > 0;
  }

  /** To be called once the child has ended. */
  noteExit(): void {
    this.#hasExited = true;
    for (const listener of this.#exitListeners) listener();
  }

  /** Calls `action` once the child has ended and all that it wrote has been read. Returns what calls that off. */
  onExit(action: () => void): () => void {
    const waits: (() => void)[] = [];
    const listener = (): void => {
      let left = this.#pipes.length;
      waits.push(...this.#pipes.map((pipe) => pipe.whenEmptied(() => --left === 0 && action())));
    };
    if (this.#hasExited) listener();
    else this.#exitListeners.add(listener);
    return () => {
      this.#exitListeners.delete(listener);
      for (const stop of waits) stop();
    };
  }

  /** Calls `action` if every pipe has ended and the child runs on. Returns what calls that off. */
  onClosed(action: () => void): () => void {
    let stopTimer: (() => void) | undefined;
    const check = (): void => {
      if (!this.#pipes.every((pipe) => pipe.isFinished)) return;
      stopTimer ??= afterCatchingUp(EXIT_MILLIS, () => this.#hasExited || action());
    };
    this.#checks.add(check);
    check();
    return () => {
      this.#checks.delete(check);
      stopTimer?.();
    };
  }

  /** Starts a search. With `isLiteral`, the pattern is plain text, whose match no later byte can change. */
  watch(pattern: RegExp, isLiteral: boolean): Watch {
    const searches = this.#pipes.map((pipe, index) => new LineSearch(pipe.log, pattern, this.#positions[index]));
    const matched = Promise.withResolvers<RegExpExecArray>();
    const stopsReading = this.#pipes.map((pipe) => pipe.readAhead());
    let stopTimer: (() => void) | undefined;

    const cancel = (): void => {
      this.#checks.delete(check);
      stopTimer?.();
      for (const stop of stopsReading) stop();
    };
    const accept = (hit: Hit): RegExpExecArray => {
      cancel();
      this.#movePast(hit);
      matched.resolve(hit.match);
      return hit.match;
    };
    const check = (earlier?: Hit, checksLeft = MAX_STEADY_CHECKS): void => {
      const hits = this.#hits(searches);
      const sure = hits.find((hit) => isLiteral || hit.isLineFinished || this.#pipes[hit.index].isFinished);
      const hit = sure ?? hits.at(0);
      if (hit === undefined) return;
      if (sure || checksLeft === 0 || hit.match[0] === earlier?.match[0]) return void accept(hit);
      stopTimer ??= afterCatchingUp(isOpenEnded(pattern, hit.match) ? OPEN_ENDED_MILLIS : STEADY_MILLIS, () => {
        stopTimer = undefined;
        check(hit, checksLeft - 1);
      });
    };
    this.#checks.add(check);
    // Put off, so that calls made together all start from the same place.
    queueMicrotask(() => this.#checks.has(check) && check());
    return {
      matched: matched.promise,
      finish: () => {
        const hit = this.#hits(searches).at(0);
        cancel();
        return hit ? accept(hit) : null;
      },
      cancel,
      missedBytes: () => searches.reduce((sum, search) => sum + search.missedBytes, 0),
    };
  }

  /** The first match in each pipe. One that is known to have been written earlier comes first. */
  #hits(searches: readonly LineSearch[]): Hit[] {
    const hits = searches.flatMap((search, index) => {
      const found = search.find();
      return found ? [{ ...found, index }] : [];
    });
    const isSwapped = hits.length === 2 && this.#otherBytesBefore(hits[0]) > hits[1].next.lineStart;
    return isSwapped ? hits.reverse() : hits;
  }

  #otherBytesBefore({ index, next }: Hit): number {
    return this.order.otherBytesBefore(this.#pipes[index], next.lineStart);
  }

  /** In the other pipe, only lines that are known to have been written before the match are passed. */
  #movePast(hit: Hit): void {
    for (const [index, { log }] of this.#pipes.entries()) {
      const next = index === hit.index
        ? hit.next
        : { lineStart: lineStartAt(log, this.#otherBytesBefore(hit)), used: 0 };
      const { lineStart, used } = this.#positions[index];
      const isFurther = next.lineStart > lineStart || (next.lineStart === lineStart && next.used > used);
      if (isFurther) this.#positions[index] = next;
    }
  }
}

interface Hit extends Found {
  /** Which of the pipes it is in. */
  index: number;
}

function isOpenEnded(pattern: RegExp, match: RegExpExecArray): boolean {
  return ["0", "a", match.input.slice(-1).trim()].some((character) => {
    pattern.lastIndex = 0;
    return (pattern.exec(match.input + character)?.[0].length ?? 0) > match[0].length;
  });
}
