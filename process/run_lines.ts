import { pickLinesOptions } from "../io/_read/line_settings.ts";
import { Lines } from "../io/lines.ts";
import { attachSource, readingOf } from "../io/token_reader.ts";
import { RUN_LINES_OPTIONS } from "./_arguments/option_names.ts";
import { type Call, prepareCall } from "./_arguments/prepare_call.ts";
import { RunDriver } from "./_drivers/run_driver.ts";
import { ignore, LINGER_MILLIS, settlesWithin } from "./_lifetime/timers.ts";
import { OutputPipe } from "./_stdio/output_pipe.ts";
import { tap } from "./_stdio/sink.ts";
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
  const call = prepareCall(command, options, RUN_LINES_OPTIONS, Redirect.Output);
  const { settings, stages } = call.plan;
  const timed = [settings, ...stages.map(({ spec }) => spec)].some((spec) => spec.timeoutMillis !== Infinity);
  const lines = makeLines(call, options);

  let output: OutputPipe | undefined;
  const driver = new RunDriver(call, (pipe, child) => {
    const copied = call.streams.stdout.length > 0 ? tap(pipe, call.streams.stdout) : pipe;
    output = new OutputPipe(copied, { waiting: (promise) => child.hold(promise) });
    // A slow consumer must not make a command that ended in time look late.
    if (timed) child.ended.then(() => output!.drain(), ignore);
    return output.finished;
  });
  driver.start();
  const outcome = driver.moveBytes().then(() => driver.end()).then((results) => driver.outcome(results));

  const readingOver = Promise.withResolvers<void>();
  const source = output?.take();
  attachSource(lines, {
    read: () => source?.read() ?? Promise.resolve(null),
    async finish(): Promise<void> {
      readingOver.resolve();
      await outcome;
    },
    async cancel(reason): Promise<void> {
      readingOver.resolve();
      driver.fail(reason);
      await Promise.allSettled([source?.cancel(), outcome]);
    },
  });
  const reading = readingOf(lines);
  outcome.catch(async (error) => {
    // A command that merely failed has its error thrown after its lines, by `finish`.
    if (!driver.wasInterrupted || output === undefined) return;
    if (timed) await settlesWithin(readingOver.promise, LINGER_MILLIS);
    reading.fail(error);
  });
  return lines;
}

/** The reader is made before the command starts, so that a rejected option starts nothing. */
function makeLines({ plan, streams }: Call, options: RunLinesOptions): Lines {
  try {
    if (plan.stages.at(-1)!.spec.redirect & Redirect.OutputToError) {
      throw new TypeError("Cannot read a command's lines: with Redirect.OutputToError it has no stdout");
    }
    return new Lines(null, pickLinesOptions(options));
  } catch (error) {
    streams.release(error);
    throw error;
  }
}
