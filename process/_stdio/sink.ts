import { refused } from "../_arguments/checks.ts";
import { tracked } from "../_lifetime/event_loop.ts";
import { ignore } from "../_lifetime/timers.ts";
import { ownOutputFailure } from "../_outcome/failures.ts";
import type { OutputName } from "../_spawn/spawn.ts";
import { writeOwn } from "./own_output.ts";

/** Somewhere that output is sent. Of `close` and `abort`, only the first call counts. */
export interface Sink {
  /** `chunk` is only borrowed, until the promise settles. */
  write(chunk: Uint8Array): Promise<void>;
  /** Writes what it has held back, once the pipe that feeds it has ended. */
  flush?(): Promise<void>;
  /** Lets go of it after the whole output. */
  close(): Promise<void>;
  /** Lets go of it after an output that was cut short. Never rejects. */
  abort(reason: unknown): Promise<void>;
}

/** This program's own stdout or stderr, which is shared and so is neither locked nor closed. */
export function ownSink(name: OutputName, command: () => string): Sink {
  let isAborted = false;
  return {
    write: (chunk) =>
      writeOwn(name, chunk, () => isAborted).catch((cause) => Promise.reject(ownOutputFailure(command(), name, cause))),
    close: () => Promise.resolve(),
    abort: () => Promise.resolve(void (isAborted = true)),
  };
}

export function streamOf(sink: unknown): unknown {
  return (sink as { writable?: unknown } | null | undefined)?.writable ?? sink;
}

/** Takes the stream that was given as the option `name`. `command` is for errors. */
export function openSink(name: string, stream: unknown, preventClose: boolean, command: () => string): Sink {
  if (!(stream instanceof WritableStream)) throw refused(name, "be a WritableStream", stream);
  if (stream === globalThis.Deno?.stdout?.writable) return ownSink("stdout", command);
  if (stream === globalThis.Deno?.stderr?.writable) return ownSink("stderr", command);
  if (stream.locked) throw new TypeError(`Cannot set up a process: the ${name} stream already has a writer`);
  const writer = stream.getWriter();
  let ending: Promise<void> | undefined;
  function end(how: () => Promise<void>): Promise<void> {
    if (ending) return ending;
    ending = preventClose ? Promise.resolve() : tracked(how());
    writer.releaseLock();
    return ending;
  }
  return {
    write: (chunk) => tracked(writer.write(chunk.slice())),
    close: () => end(() => writer.close()),
    abort: (reason) => end(() => isSystemHandle(stream) ? writer.close() : writer.abort(reason)).catch(ignore),
  };
}

/**
 * Whether it is Deno's own stream for a file, pipe or socket. The system cannot mark one of those as cut short, and
 * aborting a file only loses the last 64 KiB, which Deno buffers.
 */
function isSystemHandle(stream: WritableStream): boolean {
  const key = Object.getOwnPropertySymbols(stream).find(({ description }) => description === "[[resourceBacking]]");
  return key !== undefined && Boolean(Reflect.get(stream, key));
}
