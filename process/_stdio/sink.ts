import { refused } from "../_arguments/checks.ts";
import { ignore } from "../_lifetime/timers.ts";
import { PipeReader } from "./pipe_reader.ts";

/** Somewhere that output is sent. */
export interface Sink {
  /** `chunk` is only borrowed, until the promise settles. */
  write(chunk: Uint8Array): Promise<void>;
  /** Flushes the sink and lets go of it. It can be called again. */
  close(): Promise<void>;
}

/** This program's own stdout or stderr, which is shared and so is neither locked nor closed. */
export function ownSink(name: "stdout" | "stderr"): Sink {
  return {
    async write(chunk): Promise<void> {
      for (let offset = 0; offset < chunk.length;) offset += await Deno[name].write(chunk.subarray(offset));
    },
    close: () => Promise.resolve(),
  };
}

export function streamOf(sink: unknown): unknown {
  return (sink as { writable?: unknown } | null | undefined)?.writable ?? sink;
}

/** Takes the stream that was given as the option `name`. */
export function openSink(name: string, stream: unknown, preventClose: boolean): Sink {
  if (!(stream instanceof WritableStream)) throw refused(name, "be a WritableStream", stream);
  if (stream === globalThis.Deno?.stdout?.writable) return ownSink("stdout");
  if (stream === globalThis.Deno?.stderr?.writable) return ownSink("stderr");
  if (stream.locked) throw new TypeError(`Cannot set up a process: the ${name} stream already has a writer`);
  const writer = stream.getWriter();
  let closing: Promise<void> | undefined;
  return {
    write: (chunk) => writer.write(chunk.slice()),
    close(): Promise<void> {
      if (closing) return closing;
      closing = preventClose ? Promise.resolve() : writer.close();
      closing.catch(ignore);
      writer.releaseLock();
      return closing;
    },
  };
}

/** The bytes of `pipe`, each chunk of which is written to `sinks` before it is passed on. */
export function tap(pipe: ReadableStream<Uint8Array>, sinks: readonly Sink[]): ReadableStream<Uint8Array> {
  const reader = new PipeReader(pipe);
  return new ReadableStream({
    type: "bytes",
    async pull(controller): Promise<void> {
      const chunk = await reader.read();
      if (chunk === null) {
        controller.close();
        return controller.byobRequest?.respond(0);
      }
      try {
        for (const sink of sinks) await sink.write(chunk);
      } catch (error) {
        await reader.cancel();
        throw error;
      }
      controller.enqueue(chunk.slice());
    },
    cancel: () => reader.cancel(),
  });
}
