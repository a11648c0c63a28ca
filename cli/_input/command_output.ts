import { run } from "../../process/mod.ts";

/**
 * Starts a command, and gives its stdout as bytes. Unlike the lines of `runLines`, `Log` reads those just as it reads a
 * file: it unpacks gzip, and works out what a lone CR means.
 *
 * If the command fails, the stream does after its last byte. Cancelling the stream ends the command.
 */
export function outputOf(command: string[], workDir: string | undefined): ReadableStream<Uint8Array> {
  const stop = new AbortController();
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const running = run(command, { stdout: writable, workDir, signal: stop.signal });
  const ended = running.catch(() => {});
  const reader = readable.getReader();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { value } = await reader.read();
      if (value !== undefined) return controller.enqueue(value);
      await running;
      controller.close();
    },
    async cancel(): Promise<void> {
      stop.abort();
      await Promise.allSettled([reader.cancel(), ended]);
    },
  }, { highWaterMark: 0 });
}
