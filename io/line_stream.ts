import { Reading } from "./_read/reading.ts";
import { lineSettings, type Settings } from "./_read/settings.ts";
import { openSource, type Source } from "./_source/open_source.ts";
import { toBytes } from "./_source/source.ts";
import type { LinesOptions } from "./options.ts";

// Deno loads its code for web streams when one of their globals is first read, which takes as long as importing all
// of `io/`. A class that extends this stand-in reads the global when its first instance is made, and not on import.

function Deferred(...args: unknown[]): unknown {
  const base = globalThis.TransformStream;
  if (Object.getPrototypeOf(Deferred.prototype) !== base.prototype) {
    Object.setPrototypeOf(Deferred.prototype, base.prototype);
  }
  return Reflect.construct(base, args, new.target);
}

/**
 * The platform's `TransformStream`.
 *
 * @internal
 */
type TransformStream<In, Out> = globalThis.TransformStream<In, Out>;
const TransformStream: typeof globalThis.TransformStream = Deferred as never;

/**
 * Turns a stream of bytes into a stream of lines, in place of `TextDecoderStream` followed by `TextLineStream`. It
 * follows the rules of `Lines`, and an error comes after the lines before it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { LineStream } from "@tanda/core/io";
 *
 * const lines = new Response("one\r\ntwo\n").body!.pipeThrough(new LineStream());
 * assertEquals(await Array.fromAsync(lines), ["one", "two"]);
 * ```
 */
export class LineStream extends TransformStream<Uint8Array, string> {
  /**
   * Takes the options of `Lines`.
   *
   * @throws {TypeError | RangeError} If an option is not valid.
   */
  constructor(options: LinesOptions = {}) {
    const settings = lineSettings(options);
    // The writer may reuse its chunk as soon as the write resolves, so it is copied.
    super({ transform: (chunk, controller) => controller.enqueue(new Uint8Array(toBytes(chunk)) as never) });
    // A transform that fails discards the lines that it has queued. So the transform only passes bytes on, and the
    // lines come from a stream that reads, and can fail, only when its queue is empty.
    const lines = lineReadable(openSource(this.readable as never), settings);
    Object.defineProperty(this, "readable", { value: lines, enumerable: true });
  }
}

function lineReadable(source: Source, settings: Settings): ReadableStream<string> {
  let reading: Reading;
  let cancelled = false;
  return new ReadableStream<string>({
    start: (controller) => {
      reading = new Reading(source, settings, (reason) => controller.error(reason));
    },
    pull: (controller) =>
      reading.inTurn((batch) => {
        if (cancelled) return;
        if (batch === null) return controller.close();
        controller.enqueue(batch.nextText());
        try {
          while (batch.cursor < batch.count) controller.enqueue(batch.nextText());
        } catch (error) {
          reading.fail(error);
        }
      }),
    cancel: (reason) => {
      cancelled = true;
      return reading.close(reason);
    },
  }, { highWaterMark: 0 });
}
