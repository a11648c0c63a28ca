import { pickLinesOptions } from "../io/_read/settings.ts";
import { Lines } from "../io/lines.ts";
import { attachSource, readingOf } from "../io/token_reader.ts";
import { RUN_LINES_OPTIONS } from "./_arguments/option_names.ts";
import { type Call, prepareCall } from "./_arguments/prepare_call.ts";
import { RunDriver } from "./_drivers/run_driver.ts";
import { PIPE_END_MILLIS, settlesWithin } from "./_lifetime/timers.ts";
import type { RunLinesOptions } from "./options.ts";
import type { Runnable } from "./pipe.ts";
import { Redirect } from "./redirect.ts";
import type { Result } from "./result.ts";

/**
 * Starts a command or pipeline, and gives the lines of its stdout as they arrive. If it fails, or could not be
 * started, reading throws after the last line. Leaving early, by `break`, a throw or `close()`, ends the command.
 *
 * The reader's `result` is a promise of how the command ended. It rejects with the error that reading would throw for
 * the command, and never goes unhandled. After you leave early, it gives the result of the ended command.
 *
 * @example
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
export function runLines(
  command: Runnable,
  options: RunLinesOptions = {},
): Lines & { readonly result: Promise<Result> } {
  const call = prepareCall(command, options, RUN_LINES_OPTIONS, Redirect.Output);
  const lines = makeLines(call, options);
  const driver = new RunDriver(call, "streamed");
  const result = driver.runToEnd().then((output) => output.result);
  readFrom(driver, lines, result, call.plan.hasTimeout);

  let isAwaited = false;
  function getResult(): Promise<Result> {
    // Whoever waits for the result may read no further, and the command must still get to its end.
    if (!isAwaited) driver.stdout?.readAhead();
    isAwaited = true;
    return result;
  }
  return Object.defineProperty(lines, "result", { get: getResult }) as Lines & { readonly result: Promise<Result> };
}

/** Ties the reader and the command together, so that whichever ends first ends the other. */
function readFrom(driver: RunDriver, lines: Lines, outcome: Promise<Result>, hasTimeout: boolean): void {
  const readingOver = Promise.withResolvers<void>();
  const source = driver.stdout?.take("at the first read");
  attachSource(lines, {
    read: () => source?.read() ?? Promise.resolve(null),
    async finish(): Promise<void> {
      readingOver.resolve();
      await outcome;
    },
    async cancel(reason): Promise<void> {
      readingOver.resolve();
      if (reason === undefined) driver.leave();
      else driver.fail(reason);
      await Promise.allSettled([source?.cancel(), outcome]);
    },
  });
  const reading = readingOf(lines);
  outcome.catch(async (error) => {
    // A command that merely failed has its error thrown after its lines, by `finish`.
    if (!driver.wasInterrupted || source === undefined) return;
    if (hasTimeout) await settlesWithin(readingOver.promise, PIPE_END_MILLIS);
    reading.fail(error);
  });
}

/** The reader is made before the command starts, so that a rejected option starts nothing. */
function makeLines({ streams }: Call, options: RunLinesOptions): Lines {
  try {
    return new Lines(null, pickLinesOptions(options));
  } catch (error) {
    streams.release(error);
    throw error;
  }
}
