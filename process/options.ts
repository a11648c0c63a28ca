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
  /** The child's variables. It gets these alone, unless `copyEnv` is set too. By default it inherits ours. */
  env?: Environment;
  /** Whether the child inherits our variables, with `env` laid over them. Default: true unless `env` is given. */
  copyEnv?: boolean;
  /** The child's working directory, from which a relative program path starts too. Default: ours. */
  workDir?: string | URL | null;
  /** Which streams are pipes. Default: `Redirect.All`. */
  redirect?: Redirect;
  /** Marks a program that needs no console window on Windows. `Deno.Command` cannot act on it, so it is only kept. */
  gui?: boolean;
  /** Ends the process after this span or these milliseconds, with a `ProcessTimeoutError`. Default: never. */
  timeout?: TimeSpan | number;
  /** Ends the process on abort. Whatever waits for it rejects with the signal's reason. */
  signal?: AbortSignal;
  /** The span or milliseconds from SIGTERM to SIGKILL. Default: 5 s. */
  grace?: TimeSpan | number;
  /** Makes every kill take the descendants too. Needs `--allow-run` with no list. */
  killTree?: boolean;
  /** Lets the child outlive this program, in a session of its own. Other children end with this program. */
  detached?: boolean;
  /** The most bytes held in memory for each of stdout and stderr. Default: 100 MiB. */
  maxBuffer?: number;
}

/** The options of `run`. */
export interface RunOptions extends ProcessOptions {
  /** What the command reads. The call owns it, and releases it however it ends. Default: no bytes. */
  input?: ByteSource;
  /** Whether a failure throws `ProcessFailedError`. A timeout throws either way. Default: true. */
  check?: boolean;
  /** Sends stdout here instead of capturing it. The call closes it, unless it is this program's own. */
  stdout?: ByteSink;
  /** Sends stderr here instead of capturing it. It may be the same as `stdout`. */
  stderr?: ByteSink;
  /** Leaves the `stdout` and `stderr` streams open and unlocked, for the next command. */
  preventClose?: boolean;
  /** Also shows the output on this program's stdout and stderr as it arrives. */
  echo?: boolean;
  /** The `TextDecoder` label of the output's text. Default: UTF-8. */
  encoding?: string;
}

/** The options of `runLines`. A `stdout` stream gets a copy of the bytes that the lines are read from. */
export interface RunLinesOptions extends RunOptions, LinesOptions {}

/** The options of `runSync`: those of `run` that make sense while nothing else can happen. */
export interface RunSyncOptions
  extends Omit<RunOptions, "input" | "stdout" | "stderr" | "preventClose" | "echo" | "killTree" | "detached"> {
  /** What the command reads. Default: no bytes. */
  input?: string | Uint8Array | Iterable<Uint8Array>;
}
