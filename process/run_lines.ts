import { ManagedSource } from "../io/_source/open_source.ts";
import { type ByteSource, Lines } from "../io/mod.ts";
import { type Call, prepareCall } from "./_arguments/prepare_call.ts";
import { RunDriver } from "./_drivers/run_driver.ts";
import { OutputPipe } from "./_stdio/output_pipe.ts";
import { tap } from "./_stdio/sink.ts";
import { ignore, LINGER_MILLIS, settlesWithin } from "./_lifetime/timers.ts";
import type { RunLinesOptions } from "./options.ts";
import type { Runnable } from "./pipe.ts";
import { Redirect } from "./redirect.ts";

/**
 * Starts a command or pipeline, and gives the lines of its stdout as they arrive. If it fails, or could not be
 * started, reading throws after the last line. Leaving early, by `break`, a throw or `close()`, ends the command.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { runLines } from "@tanda/core/process";
 *
 * const seen: string[] = [];
 * for await (const line of runLines(["deno", "eval", "for (let i = 1; ; i++) console.log(`line ${i}`)"])) {
 *   seen.push(line.text());
 *   if (line.endsWith("2")) break;
 * }
 * assertEquals(seen, ["line 1", "line 2"]);
 * ```
 *
 * @throws {TypeError | RangeError | SyntaxError} At once, if the command or an option is not valid.
 */
export function runLines(command: Runnable, options: RunLinesOptions = {}): Lines {
  const call = prepareCall(command, options, Redirect.Output);
  const { settings, stages } = call.plan;
  const specs = [settings, ...stages.map(({ spec }) => spec)];
  const timed = specs.some((spec) => spec.timeoutMillis !== Infinity);
  // Only an abort stops a reader amid the lines that it has in hand, which a slow consumer may take long over.
  const stopper = timed || specs.some((spec) => spec.signal) ? new AbortController() : undefined;
  const lines = makeLines(call, options, stopper);

  let output: OutputPipe | undefined;
  let source: ByteSource = "";
  const driver = new RunDriver(call, (pipe, child) => {
    const copied = call.streams.stdout.length > 0 ? tap(pipe, call.streams.stdout) : pipe;
    output = new OutputPipe(copied, { waiting: (promise) => child.hold(promise) });
    source = timed || !child.isReferenced ? output.stream : output.lend();
    // A slow consumer must not make a command that ended in time look late.
    if (timed) child.ended.then(() => output!.drain(), ignore);
    return output.finished;
  });

  const readingOver = Promise.withResolvers<void>();
  const managed = new ManagedSource(source, {
    async finish(): Promise<void> {
      readingOver.resolve();
      output?.close();
      await driver.output;
    },
    async release(reason): Promise<void> {
      readingOver.resolve();
      driver.fail(reason);
      await Promise.allSettled([output?.close(), driver.output]);
    },
  });
  driver.output.catch(async (error) => {
    // A command that merely failed has its error thrown after its lines, by `finish`.
    if (!driver.wasInterrupted || output === undefined) return;
    if (timed) await settlesWithin(readingOver.promise, LINGER_MILLIS);
    managed.fail(error);
    stopper?.abort(error);
  });
  return lines.set(managed as unknown as ByteSource);
}

/** The reader is made before the command starts, so that a rejected option starts nothing. */
function makeLines({ plan, streams }: Call, options: RunLinesOptions, stopper: AbortController | undefined): Lines {
  try {
    if (plan.stages.at(-1)!.spec.redirect & Redirect.OutputToError) {
      throw new TypeError("Cannot read a command's lines: with Redirect.OutputToError it has no stdout");
    }
    const { encoding, fatal, newline, maxLength } = options;
    const signal = options.signal ? AbortSignal.any([options.signal, stopper!.signal]) : stopper?.signal;
    return new Lines(null, { encoding, fatal, newline, maxLength, signal });
  } catch (error) {
    streams.release(error);
    throw error;
  }
}
