import { wrongType, wrongValue } from "../_common/describe.ts";
import { checkOptionNames } from "../_common/options.ts";
import { pickLinesOptions } from "../io/_read/settings.ts";
import type { Lines, LinesOptions } from "../io/mod.ts";
import type { TimeSpan } from "../time/time_span.ts";
import { checkArgs, checkFlag, checkRedirect, checkText, checkWorkDir } from "./_arguments/checks.ts";
import { joinCommandLine, splitCommandLine, WHITESPACE } from "./_arguments/command_line.ts";
import { buildEnvironment } from "./_arguments/environment.ts";
import { checkNames, PROCESS_LINES_OPTIONS, PROCESS_OPTIONS } from "./_arguments/option_names.ts";
import { stageHandles } from "./_arguments/plan.ts";
import { prepareWait } from "./_arguments/prepare_call.ts";
import { makeSpec, programAndArgs, type Spec } from "./_arguments/spec.ts";
import { ProcessDriver } from "./_drivers/process_driver.ts";
import { Child } from "./_lifetime/child.ts";
import { waitFailure } from "./_outcome/failures.ts";
import { quote } from "./_outcome/messages.ts";
import { trace } from "./_spawn/trace.ts";
import { ProcessCreateError, ProcessError, ProcessKillError } from "./errors.ts";
import type { Command, Environment, ProcessOptions } from "./options.ts";
import { Redirect } from "./redirect.ts";
import { Reason, type Result } from "./result.ts";

/**
 * A program to run, and once `execute()` has started it, the running child. Use it to talk to a child as it runs. To
 * run a command to its end, `run` and `runLines` are shorter.
 *
 * A pipe that you have not taken never stalls the child: it is kept in memory, up to `maxBuffer`. Changing a setting
 * affects the next `execute()`, not a child that is running.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Process } from "@tanda/core/process";
 *
 * await using child = new Process(["deno", "eval", "console.log('ready'); Deno.exit(3)"]).execute();
 * assertEquals(await child.lines().text().toArray(), ["ready"]);
 * assertEquals((await child.wait()).status, 3);
 * ```
 */
export class Process implements AsyncDisposable {
  readonly #spec: Spec;
  #child: Child | null = null;
  /** `null` also while the child is a stage of `run` or `runLines`, which then own its pipes. */
  #driver: ProcessDriver | null = null;
  /** Earlier runs that still have a pipe open. */
  readonly #earlier = new Set<ProcessDriver>();
  #closed = false;

  /**
   * Describes a process, and starts nothing.
   *
   * @throws {TypeError | RangeError | SyntaxError} If the command or an option is not valid.
   */
  constructor(command: Command = [], options: ProcessOptions = {}) {
    checkNames(options, PROCESS_OPTIONS);
    this.#spec = makeSpec(command, options);
    stageHandles.set(this, { spec: () => this.#idleSpec(), adopt: (child) => this.#adopt(child, null) });
  }

  /**
   * Splits a command line into arguments. Runs of `delimiters` separate, and only double quotes group. Inside them,
   * `""` is one quote. Single quotes and backslashes are ordinary characters.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Process } from "@tanda/core/process";
   *
   * assertEquals(Process.splitArgs('grep -e "say ""hi""" C:\\logs'), ["grep", "-e", 'say "hi"', "C:\\logs"]);
   * ```
   *
   * @throws {SyntaxError} If a quote is left open.
   */
  static splitArgs(command: string, delimiters: string = WHITESPACE): string[] {
    for (const text of [command, delimiters]) {
      if (typeof text !== "string") throw wrongType("split a command", "expected a string", text);
    }
    return splitCommandLine([command], [], delimiters);
  }

  /** The program: a name to find on PATH, or a path. Empty until one is given. */
  get programName(): string {
    return this.#spec.program;
  }
  set programName(name: string) {
    this.#spec.program = checkText("programName", name);
  }

  /** The arguments, without the program. The array is frozen: assign a new one. */
  get args(): readonly string[] {
    return this.#spec.args;
  }
  set args(args: readonly string[]) {
    this.#spec.args = checkArgs(args);
  }

  /** The variables given to the child, frozen, without any that it inherits. Setting them clears `copyEnv`. */
  get env(): Readonly<Record<string, string>> {
    return this.#spec.env;
  }
  set env(env: Environment) {
    this.#spec.env = buildEnvironment(env);
    this.#spec.copyEnv = false;
  }

  /** Whether the child inherits this program's variables, with `env` laid over them. */
  get copyEnv(): boolean {
    return this.#spec.copyEnv;
  }
  set copyEnv(copyEnv: boolean) {
    this.#spec.copyEnv = checkFlag("copyEnv", copyEnv);
  }

  /** The path of the child's working directory, or `null` for this program's. */
  get workDir(): string | null {
    return this.#spec.workDir;
  }
  set workDir(workDir: string | URL | null) {
    this.#spec.workDir = checkWorkDir(workDir);
  }

  /** Which streams are pipes. */
  get redirect(): Redirect {
    return this.#spec.redirect;
  }
  set redirect(flags: Redirect) {
    this.#spec.redirect = checkRedirect(flags);
  }

  /** Marks a program that needs no console window on Windows. `Deno.Command` cannot act on it, so it is only kept. */
  get gui(): boolean {
    return this.#spec.gui;
  }
  set gui(gui: boolean) {
    this.#spec.gui = checkFlag("gui", gui);
  }

  /** Sets `programName`, and returns this. */
  setProgramName(name: string): this {
    this.programName = name;
    return this;
  }

  /** Sets `args`, and returns this. */
  setArgs(args: readonly string[]): this;
  /** Sets the program and its arguments together, and returns this. */
  setArgs(programName: string, ...args: (string | readonly string[])[]): this;
  /** Given an array it sets `args`. Given strings, the first is the program. */
  setArgs(...words: (string | readonly string[])[]): this {
    if (words.length === 1 && typeof words[0] !== "string") this.args = words[0];
    else Object.assign(this.#spec, programAndArgs(words.flat()));
    return this;
  }

  /** Sets `env`, which clears `copyEnv`, and returns this. */
  setEnv(env: Environment): this {
    this.env = env;
    return this;
  }

  /** Sets `copyEnv`, and returns this. */
  setCopyEnv(copyEnv: boolean): this {
    this.copyEnv = copyEnv;
    return this;
  }

  /** Sets `workDir`, and returns this. */
  setWorkDir(workDir: string | URL | null): this {
    this.workDir = workDir;
    return this;
  }

  /** Sets `redirect`, and returns this. */
  setRedirect(flags: Redirect): this {
    this.redirect = flags;
    return this;
  }

  /** Sets `gui`, and returns this. */
  setGui(gui: boolean): this {
    this.gui = gui;
    return this;
  }

  /** Whether the child has started and not yet ended. A suspended child is running. */
  get isRunning(): boolean {
    return this.#child?.isRunning ?? false;
  }

  /** The child's process id, or -1 when it is not running. */
  get pid(): number {
    return this.#child?.isRunning ? this.#child.pid : -1;
  }

  /**
   * The child's input, or `null` if it is not a pipe, not started or closed. Once you have asked for it, it is yours
   * to close. A write rejects if the child no longer reads.
   */
  get stdin(): WritableStream<Uint8Array> | null {
    return this.#open?.stdin ?? null;
  }

  /** The child's output, or `null` if it is not a pipe, merged away, not started or closed. Locking it takes it. */
  get stdout(): ReadableStream<Uint8Array> | null {
    return this.#open?.output("stdout") ?? null;
  }

  /** The child's error output, on the same terms as `stdout`. */
  get stderr(): ReadableStream<Uint8Array> | null {
    return this.#open?.output("stderr") ?? null;
  }

  /**
   * Starts the child, and returns this. It can be called again once the child has ended.
   *
   * @throws {ProcessCreateError} If the program cannot be started, or is running already.
   * @throws {ProcessForkError} If the system has no room for another process.
   */
  execute(): this {
    const spec = this.#idleSpec();
    spec.signal?.throwIfAborted();
    trace(spec.trace, spec);
    const child = new Child(spec, spec.redirect & Redirect.Input ? "piped" : "inherit");
    const driver = new ProcessDriver(child);
    driver.spoolUntakenPipes();
    driver.endAtLimits();
    driver.settleAfterExit();
    this.#adopt(child, driver);
    return this;
  }

  /**
   * The lines of stdout, or with `from: "stderr"` of stderr. Leaving them early closes the pipe, and does not kill the
   * child. To wait for one line and leave the child running, use `waitFor`.
   *
   * @throws {ProcessError} If that output is `null`.
   * @throws {TypeError} If it has a reader, or had one that left early.
   */
  lines(options: LinesOptions & {
    /**
     * The output to read.
     *
     * @default "stdout"
     */
    from?: "stdout" | "stderr";
  } = {}): Lines {
    checkOptionNames(options, PROCESS_LINES_OPTIONS, "make a reader");
    const { from = "stdout" } = options;
    if (from !== "stdout" && from !== "stderr") {
      throw wrongValue("make a reader", 'from must be "stdout" or "stderr"', from);
    }
    const lines = this.#open?.lines(from, pickLinesOptions(options));
    if (lines) return lines;
    throw this.#unreadable("read the lines", `its ${from} is not a pipe that you hold; see redirect`);
  }

  /**
   * Waits until the child prints a line that holds the text, or matches the regular expression, and gives the match.
   *
   * It searches stdout and stderr from the child's start, or from the last match. An unfinished line such as a prompt
   * counts, and terminal colours are ignored. It takes neither pipe, so the child does not stall afterwards and all of
   * its output can still be read.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Process } from "@tanda/core/process";
   *
   * const script = "console.error('Listening on port 8123'); setInterval(() => {}, 1000)";
   * await using server = new Process(["deno", "eval", script]).execute();
   * const [, port] = await server.waitFor(/port (\d+)/, { timeout: "1m" });
   * assertEquals([port, server.isRunning], ["8123", true]);
   * ```
   *
   * @throws {ProcessFailedError} If the child ends first, or closes its outputs. The error holds its output so far.
   * @throws {ProcessTimeoutError} If `timeout` passes first. That leaves the child running, as an abort of `signal` does.
   * @throws {ProcessError} If the child has not been started, has been closed, or has no output that is a pipe.
   */
  async waitFor(pattern: string | RegExp, options: {
    /**
     * Gives up after this span, these milliseconds, or text such as `"5s"`.
     *
     * @default never
     */
    timeout?: TimeSpan | number | string;
    /** Gives up on abort, and rejects with the signal's reason. */
    signal?: AbortSignal;
  } = {}): Promise<RegExpExecArray> {
    const wait = prepareWait(pattern, options);
    if (this.#open?.hasOutputPipe) return await this.#open.waitFor(wait);
    throw this.#unreadable("wait for the output", "neither stdout nor stderr is a pipe that you hold; see redirect");
  }

  /**
   * Waits for the child to end, and closes a `stdin` that you never asked for. It can be called any number of times.
   * A failing exit is a result, not an error.
   *
   * @throws {ProcessTimeoutError} If the child ran past its `timeout`. After an abort, it throws the signal's reason.
   * @throws {ProcessWaitError} If the child was never started, or the system would not report on it.
   */
  async wait(): Promise<Result> {
    if (this.#child === null) throw waitFailure(quote(this.#spec), null);
    return await (this.#driver?.wait() ?? this.#child.ended);
  }

  /**
   * Sends `signal`, then SIGKILL after `grace`, and resolves once the child is dead. After its exit this only gives
   * the result. What the child wrote can still be read.
   *
   * @throws {ProcessKillError} If the child was never started, or the signal cannot be sent.
   */
  async kill(signal: Deno.Signal = "SIGTERM"): Promise<Result> {
    const child = this.#started("kill");
    return await (this.#driver?.kill(signal) ?? child.terminate(signal));
  }

  /**
   * Sends `signal` to the child alone and does no more, for a signal that need not end it, such as SIGHUP.
   *
   * @throws {ProcessKillError} If the child was never started, or the signal cannot be sent.
   */
  sendSignal(signal: Deno.Signal): void {
    this.#started("signal").send(signal);
  }

  /**
   * Pauses the child, and with `killTree` its descendants. The result has `Reason.Stop`, or is the final one if the
   * child has ended.
   *
   * @throws {ProcessKillError} If the child was never started, or on Windows.
   */
  async suspend(): Promise<Result> {
    return await this.#started("suspend").control(Reason.Stop);
  }

  /**
   * Undoes `suspend()`. The result has `Reason.Continue`, or is the final one if the child has ended.
   *
   * @throws {ProcessKillError} If the child was never started, or on Windows.
   */
  async resume(): Promise<Result> {
    return await this.#started("resume").control(Reason.Continue);
  }

  /** Ends the child if it is running, and releases the pipes, those of earlier runs too. It is harmless at any time. */
  async close(): Promise<void> {
    this.#closed = true;
    const earlier = [...this.#earlier].map((driver) => driver.close());
    await Promise.all([this.#driver?.close() ?? this.#child?.terminate(), ...earlier]);
  }

  /** Calls `close()`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** The command line, in a form that `splitArgs` reads back. */
  toString(): string {
    const { program, args } = this.#spec;
    return program === "" && args.length === 0 ? "" : joinCommandLine([program, ...args]);
  }

  get #open(): ProcessDriver | null {
    return this.#closed ? null : this.#driver;
  }

  #idleSpec(): Spec {
    if (this.isRunning) throw new ProcessCreateError(`Cannot start ${quote(this.#spec)}: it is already running`);
    return { ...this.#spec };
  }

  #adopt(child: Child, driver: ProcessDriver | null): void {
    const previous = this.#driver;
    if (previous) {
      previous.abandon();
      this.#earlier.add(previous);
      previous.finished.then(() => this.#earlier.delete(previous));
    }
    this.#child = child;
    this.#driver = driver;
    this.#closed = false;
  }

  #unreadable(action: string, ifOpen: string): ProcessError {
    const why = this.#child === null
      ? "it has not been started; call execute() first"
      : this.#closed
      ? "it has been closed"
      : ifOpen;
    return new ProcessError(`Cannot ${action} of ${quote(this.#spec)}: ${why}`);
  }

  #started(action: string): Child {
    if (this.#child !== null) return this.#child;
    throw new ProcessKillError(`Cannot ${action} ${quote(this.#spec)}: it has not been started; call execute() first`);
  }
}
