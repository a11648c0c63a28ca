// Writes to this program's own stdout and stderr. Another process that shares one, as a Node child does, can make it
// non-blocking at any time, and a write then throws `WouldBlock` when the reader falls behind.
//
// Deno's stdout has a line buffer, so a write that throws may have taken none, some or all of its bytes. Bytes are
// therefore written in pieces for which the answer is known:
// - Lines that a pipe takes whole or not at all, and a long run with no LF, go past the buffer: none were taken.
// - A short run with no LF goes into the buffer: all were taken, and only the flush is left to do.
import { tracked } from "../_lifetime/event_loop.ts";
import { ignore, sleep, sleepSync } from "../_lifetime/timers.ts";
import { isLinux, isWindows } from "../_spawn/host.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import { LF } from "./whole_lines.ts";

/** Well under and well over the size of that buffer, which is 1 KiB. */
const SHORT_RUN_BYTES = 512;
const LONG_RUN_BYTES = 4096;
const RETRY_MILLIS = 2;

const queues: Partial<Record<OutputName, Promise<void>>> = {};
/** A terminal may take part of any write. Once one has been full, an LF is written by itself. */
let isFullTerminal = false;

/** Writes all of `bytes`, after all earlier calls for that stream. It stops waiting for room once `givesUp()`. */
export function writeOwn(name: OutputName, bytes: Uint8Array, givesUp: () => boolean): Promise<void> {
  async function write(): Promise<void> {
    const pieces = piecesOf(name, bytes);
    for (let step = pieces.next(); !step.done;) {
      const written = await tracked(Deno[name].write(step.value)).catch(nullIfFull);
      // What is in the buffer goes out with the next write.
      if (written === null && givesUp()) return;
      if (written === null) await sleep(RETRY_MILLIS);
      step = pieces.next(written);
    }
  }
  const done = queues[name]?.then(write) ?? write();
  queues[name] = done.catch(ignore);
  return done;
}

export function writeOwnSync(name: OutputName, bytes: Uint8Array): void {
  const pieces = piecesOf(name, bytes);
  for (let step = pieces.next(), written; !step.done; step = pieces.next(written)) {
    try {
      written = Deno[name].writeSync(step.value);
    } catch (error) {
      written = nullIfFull(error);
      sleepSync(RETRY_MILLIS);
    }
  }
}

function nullIfFull(error: unknown): null {
  if ((error as Error).name === "WouldBlock") return null;
  throw error;
}

/** Yields each write to make, and is told how many bytes it took, or `null` if it would have blocked. */
function* piecesOf(name: OutputName, bytes: Uint8Array): Generator<Uint8Array, void, number | null> {
  const hasBuffer = name === "stdout" && !isWindows();
  while (bytes.length > 0) {
    const piece = hasBuffer ? bytes.subarray(0, pieceLength(bytes)) : bytes;
    let written = yield piece;
    if (written === null && hasBuffer) {
      isFullTerminal ||= Deno.stdout.isTerminal();
      while ((yield new Uint8Array()) === null);
      if (piece.length <= SHORT_RUN_BYTES && piece.at(-1) !== LF) written = piece.length;
    }
    bytes = bytes.subarray(written ?? 0);
  }
}

function pieceLength(bytes: Uint8Array): number {
  // PIPE_BUF, the most that a pipe takes whole or not at all.
  const wholeBytes = isFullTerminal ? 1 : isLinux() ? 4096 : 512;
  const linesEnd = bytes.lastIndexOf(LF, wholeBytes - 1) + 1;
  if (linesEnd > 0) return linesEnd;
  const run = bytes.includes(LF) ? bytes.indexOf(LF) : bytes.length;
  return run >= LONG_RUN_BYTES ? run : Math.min(run, SHORT_RUN_BYTES);
}
