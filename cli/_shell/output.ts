// Writes to stdout and stderr. Unlike `console.log`, it tells when nothing reads any more, as under `| head`.

import { plainText } from "./messages.ts";

const LF = 0x0a;
/** Half of the line buffer that Deno's stdout has. */
const SHORT_RUN_BYTES = 512;
const RETRY_MILLIS = 2;
const COLOURS = { dim: 2, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 } as const;

export type Colour = keyof typeof COLOURS;

const encoder = new TextEncoder();

/** Prints a line, and returns whether stdout still has a reader. */
export function print(line: string): boolean {
  return write("stdout", `${line}\n`);
}

/** Prints a line on stderr, with no character in it that a terminal would act on. */
export function printError(line: string): void {
  write("stderr", `${plainText(line)}\n`);
}

/** Colours text for stdout, if that is a terminal and `NO_COLOR` is not set. */
export function painter(colour: Colour): (text: string) => string {
  if (Deno.noColor || !Deno.stdout.isTerminal()) return (text) => text;
  return (text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

/** The terminal's width, or `undefined` if stdout is none. */
export function terminalColumns(): number | undefined {
  return Deno.stdout.isTerminal() && Deno.consoleSize().columns || undefined;
}

/**
 * Writes everything, and returns whether the stream still has a reader.
 *
 * A program that shares the stream, as Node does, can make it non-blocking, and a write that then fails does not say
 * how much it took. So each piece is either lines that a pipe takes whole or not at all, or a short run with no LF,
 * which stays in Deno's line buffer until there is room.
 */
export function write(name: "stdout" | "stderr", data: string | Uint8Array): boolean {
  const stream = Deno[name];
  const wholeBytes = stream.isTerminal() ? 1 : Deno.build.os === "linux" ? 4096 : 512;
  let bytes = typeof data === "string" ? encoder.encode(data) : data;
  try {
    while (bytes.length > 0) {
      const linesEnd = bytes.lastIndexOf(LF, wholeBytes - 1) + 1;
      const piece = linesEnd > 0 ? bytes.subarray(0, linesEnd) : shortRun(bytes);
      let written = tryWrite(stream, piece);
      if (written === null && name === "stdout") {
        while (tryWrite(stream, new Uint8Array()) === null);
        if (linesEnd === 0) written = piece.length;
      }
      bytes = bytes.subarray(written ?? 0);
    }
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    throw new Error(`Cannot write to ${name}: ${(error as Error).message}`, { cause: error });
  }
}

function shortRun(bytes: Uint8Array): Uint8Array {
  const run = bytes.subarray(0, SHORT_RUN_BYTES), end = run.indexOf(LF);
  return end < 0 ? run : run.subarray(0, end);
}

/** Gives `null`, after a pause, if the stream is full. */
function tryWrite(stream: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): number | null {
  try {
    return stream.writeSync(bytes);
  } catch (error) {
    if ((error as Error).name !== "WouldBlock") throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLIS);
    return null;
  }
}
