import type { ByteSource, LinesOptions } from "../io/mod.ts";
import type { TimeSpan } from "../time/time_span.ts";
import type { Redirect } from "./redirect.ts";

/** A program and its arguments. A string is split by `Process.splitArgs`, and no shell ever reads it. */
export type Command = string | readonly string[];

/** Environment variables, as a record or as pairs. Of two pairs with one name, the last wins. */
export type Environment = Readonly<Record<string, string>> | Iterable<readonly [string, string]>;

/** Where output can be sent: a stream, or something that has one, such as a `Deno.FsFile`. */
export type ByteSink = WritableStream<Uint8Array> | { readonly writable: WritableStream<Uint8Array> };

/** How a process is started and ended. */
export interface ProcessOptions {
  /**
   * The child's variables. It gets these alone, unless `copyEnv` is set too.
   *
   * @default this program's variables
   */
  env?: Environment;
  /**
   * Whether the child inherits our variables, with `env` laid over them.
   *
   * @default true unless `env` is given
   */
  copyEnv?: boolean;
  /**
   * The child's working directory, from which a relative program path starts too.
   *
   * @default ours
   */
  workDir?: string | URL | null;
  /**
   * Which streams are pipes.
   *
   * @default `Redirect.All`
   */
  redirect?: Redirect;
  /**
   * Marks a program that needs no console window on Windows. `Deno.Command` cannot act on it, so it is only kept.
   *
   * @default false
   */
  gui?: boolean;
  /**
   * Ends the process with a `ProcessTimeoutError` after this span, these milliseconds, or text such as `"5s"`.
   *
   * @default never
   */
  timeout?: TimeSpan | number | string;
  /** Ends the process on abort. Whatever waits for it rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * The time from SIGTERM to SIGKILL, given as `timeout` is.
   *
   * @default "5s"
   */
  grace?: TimeSpan | number | string;
  /**
   * Makes every kill take the descendants too. Needs `--allow-run` with no list.
   *
   * @default false
   */
  killTree?: boolean;
  /**
   * Lets the child outlive this program, in a session of its own. Other children end with this program.
   *
   * @default false
   */
  detached?: boolean;
  /**
   * The most bytes held in memory for each of stdout and stderr.
   *
   * @default 100 MiB
   */
  maxBuffer?: number;
  /**
   * How long output is awaited after the exit, when a descendant such as a daemon keeps a pipe open. The pipes are then
   * closed.
   *
   * @default until the output ends
   */
  linger?: TimeSpan | number | string;
  /**
   * Also shows the output on this program's stdout and stderr as it arrives. With a `prefix` it writes whole lines,
   * each after that text, and never mixes them with other such lines.
   *
   * @default false
   */
  echo?: boolean | { prefix: string };
  /**
   * Shows the quoted command before it starts: on stderr, or by calling this function. No variable is shown.
   *
   * @default false
   */
  trace?: boolean | ((line: string) => void);
}

/** The options of `run`. */
export interface RunOptions extends ProcessOptions {
  /**
   * What the command reads. The call owns it, and releases it however it ends.
   *
   * @default no bytes
   */
  input?: ByteSource;
  /**
   * Whether a failure throws `ProcessFailedError`. A timeout throws either way.
   *
   * @default true
   */
  check?: boolean;
  /**
   * Sends stdout here instead of capturing it. Unless it is this program's own, the call closes it, or aborts it if the
   * command was cut short.
   */
  stdout?: ByteSink;
  /** Sends stderr here instead of capturing it. It may be the same as `stdout`. */
  stderr?: ByteSink;
  /**
   * Leaves the `stdout` and `stderr` streams open and unlocked, for the next command.
   *
   * @default false
   */
  preventClose?: boolean;
  /**
   * The `TextDecoder` label of the output's text.
   *
   * @default UTF-8
   */
  encoding?: string;
}

/** The options of `runLines`. A `stdout` stream gets a copy of the bytes that the lines are read from. */
export interface RunLinesOptions extends RunOptions, LinesOptions {}

/** The options of `runSync`: those of `run` that make sense while nothing else can happen. */
export interface RunSyncOptions
  extends Omit<RunOptions, "input" | "stdout" | "stderr" | "preventClose" | "echo" | "killTree" | "detached"> {
  /**
   * What the command reads.
   *
   * @default no bytes
   */
  input?: string | Uint8Array | Iterable<Uint8Array>;
}
