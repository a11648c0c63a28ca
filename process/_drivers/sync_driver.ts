import type { SyncCall } from "../_arguments/prepare_call.ts";
import type { Spec } from "../_arguments/spec.ts";
import { elapsedSince } from "../_lifetime/timers.ts";
import { exitFailure, killFailure, overflowFailure, timeoutFailure } from "../_outcome/failures.ts";
import { makeOutput } from "../_outcome/make_output.ts";
import { lastPrinted, Printed, quote } from "../_outcome/messages.ts";
import { resultOf, resultOfError } from "../_outcome/status.ts";
import { cameAfterRun, type DenoError, resolveProgram, startProblem } from "../_spawn/deno_errors.ts";
import { isWindows, mayRun } from "../_spawn/host.ts";
import { type Attempt, attempts, type Launch, launchFor, OUTPUT_NAMES, type OutputName } from "../_spawn/spawn.ts";
import { checkStartable, startError } from "../_spawn/start_error.ts";
import { trace } from "../_spawn/trace.ts";
import { ByteQueue } from "../_stdio/byte_queue.ts";
import { writeOwnSync } from "../_stdio/own_output.ts";
import { WholeLines } from "../_stdio/whole_lines.ts";
import type { Output } from "../output.ts";
import type { Result } from "../result.ts";
import { type Report, runInWorker } from "./sync_worker.ts";

/** One call of `runSync`. */
export class SyncDriver {
  readonly #call: SyncCall;
  readonly #captured = { stdout: new ByteQueue(), stderr: new ByteQueue() };
  /** Without a worker, the order of the two outputs is unknown. */
  readonly #printed = new Printed();
  #overflowed: OutputName | undefined;
  #heldAtTimeout: Report["heldAtTimeout"];

  constructor(call: SyncCall) {
    this.#call = call;
  }

  /** Starts the child, moves its bytes, and blocks until it has ended. */
  runToEnd(): Result {
    const { spec, stdin, needsWorker } = this.#call;
    checkStartable(spec);
    trace(spec.trace, spec);
    const startMillis = performance.now();
    let report!: Report;
    for (const attempt of attempts(spec, stdin)) {
      report = needsWorker || attempt.merge ? this.#runWatched(attempt) : this.#runUnwatched(attempt.launch);
      if (report.started) break;
    }
    if (!report.started) throw startError(spec, workDirError(spec) ?? report.error!);
    if (report.isKillRefused) throw killFailure("SIGTERM", quote(spec), report.error!);
    this.#heldAtTimeout = report.heldAtTimeout;
    const elapsed = elapsedSince(startMillis);
    return report.status ? resultOf(report.status, elapsed) : resultOfError(quote(spec), report.error!, elapsed);
  }

  /** Returns the output, or throws the failure. */
  outcome(result: Result): Output {
    const { spec, check, decoder } = this.#call;
    const { stdout, stderr } = this.#captured;
    const output = makeOutput(stdout.takeAll(), stderr.takeAll(), result, [result], decoder);
    const subject = () => ({
      command: quote(spec),
      printed: lastPrinted(output.stdoutBytes, output.stderrBytes, {
        encoding: decoder.encoding,
        isStdoutLast: this.#printed.isStdoutLast,
      }),
    });
    const held = this.#heldAtTimeout;
    if (held !== undefined) throw timeoutFailure(subject(), spec.timeoutMillis, output, held);
    if (this.#overflowed) throw overflowFailure(subject(), this.#overflowed, spec.maxBuffer, output);
    if (check && !result.success) throw exitFailure(subject(), output);
    return output;
  }

  #runUnwatched({ program, options }: Launch): Report {
    try {
      const status = new Deno.Command(program, options).outputSync();
      for (const name of OUTPUT_NAMES) {
        if (options[name] !== "piped") continue;
        const bytes = status[name];
        if (bytes.length <= this.#call.spec.maxBuffer) this.#captured[name] = ByteQueue.holding(bytes);
        else this.#capture(name, bytes);
      }
      return { started: true, status };
    } catch (error) {
      return { started: cameAfterRun(error as DenoError), error: error as DenoError };
    }
  }

  #runWatched({ launch, merge }: Attempt): Report {
    const { input, spec: { timeoutMillis, graceMillis, lingerMillis } } = this.#call;
    const orders = { launch, input, timeoutMillis, graceMillis, lingerMillis };
    if (merge === null) return runInWorker(orders, (name, chunk) => this.#capture(name, chunk));
    const { target, mode } = merge;
    const deliver = (bytes: Uint8Array) => mode === "piped" ? this.#capture(target, bytes) : show(target, bytes);
    const lines = { stdout: new WholeLines(), stderr: new WholeLines() };
    const report = runInWorker(orders, (name, chunk) => deliver(lines[name].push(chunk)));
    for (const name of OUTPUT_NAMES) deliver(lines[name].takeRest());
    return report;
  }

  /** Returns whether all has fitted so far. */
  #capture(name: OutputName, bytes: Uint8Array): boolean {
    this.#printed.push(name, bytes);
    const room = this.#call.spec.maxBuffer - this.#captured[name].length;
    this.#captured[name].push(bytes.subarray(0, room));
    if (bytes.length > room) this.#overflowed ??= name;
    return this.#overflowed === undefined;
  }
}

/** Writes to this program's own output. Returns false if that is closed. */
function show(name: OutputName, bytes: Uint8Array): boolean {
  try {
    writeOwnSync(name, bytes);
    return true;
  } catch {
    return false;
  }
}

/** Deno's blocking call reports a missing working directory as a missing program. Its other call knows better. */
function workDirError(spec: Spec): DenoError | null {
  const { program, options } = launchFor(spec, "null");
  if (spec.workDir === null || isWindows() || !mayRun(program)) return null;
  try {
    resolveProgram(program, options);
    return null;
  } catch (error) {
    return startProblem(error as DenoError)?.startsWith("workDir") ? error as DenoError : null;
  }
}
