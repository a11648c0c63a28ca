import { discardSource, openSource, type Source } from "../../io/_source/open_source.ts";
import { ignore } from "../_lifetime/timers.ts";
import { openSink, type Sink, streamOf } from "../_stdio/sink.ts";
import type { RunOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import { checkFlag } from "./checks.ts";

/** The streams that a call was handed, at both ends of its command. */
export class CallerStreams {
  readonly input: Source | null;
  /** This program's stdin is shared, not copied: a read of it cannot be called off, and would delay our exit. */
  readonly sharesInput: boolean;
  /** Where each output is copied to. */
  readonly stdout: Sink[] = [];
  readonly stderr: Sink[] = [];
  /** The `Redirect` flags of the streams that the caller gave. */
  readonly given: Redirect;
  /** The command as errors show it, once that has been checked. */
  command = (): string => "a command";

  /** Takes them all, or throws having released them all. */
  constructor(options: RunOptions) {
    const { preventClose } = options;
    this.sharesInput = isOwnStdin(options.input);
    const input = this.sharesInput ? undefined : options.input;
    const stdout = streamOf(options.stdout);
    const stderr = streamOf(options.stderr);
    this.given = (input === undefined ? 0 : Redirect.Input) | (stdout === undefined ? 0 : Redirect.Output) |
      (stderr === undefined ? 0 : Redirect.Error);
    try {
      const command = () => this.command();
      const keepOpen = checkFlag("preventClose", preventClose ?? false);
      if (stdout !== undefined) this.stdout.push(openSink("stdout", stdout, keepOpen, command));
      if (stderr !== undefined) {
        this.stderr.push(stderr === stdout ? this.stdout[0] : openSink("stderr", stderr, keepOpen, command));
      }
      this.input = input === undefined ? null : openSource(input);
    } catch (error) {
      discardSource(input);
      this.closeSinks().catch(ignore);
      if (this.stderr.length === 0) discardSink(stderr, preventClose === true);
      if (this.stdout.length === 0) discardSink(stdout, preventClose === true);
      throw error;
    }
  }

  async closeSinks(): Promise<void> {
    await Promise.all([...this.stdout, ...this.stderr].map((sink) => sink.close()));
  }

  /** Tells the sinks that the output was cut short. Never rejects, but waits for as long as a sink does. */
  async abortSinks(reason: unknown): Promise<void> {
    await Promise.all([...this.stdout, ...this.stderr].map((sink) => sink.abort(reason)));
  }

  /** Lets go of everything, when the call is refused. Never rejects, but waits for as long as a sink does. */
  async release(reason?: unknown): Promise<void> {
    await Promise.allSettled([this.input?.cancel(reason), this.closeSinks()]);
  }
}

/** Runs a `check` that comes before the streams in `options` are taken, and releases them if it throws. */
export function releasingOnRefusal<T>(options: RunOptions, check: () => T): T {
  try {
    return check();
  } catch (error) {
    try {
      new CallerStreams(options).release(error);
    } catch {
      // The constructor has released them, and the first refusal is the one to report.
    }
    throw error;
  }
}

function isOwnStdin(input: unknown): boolean {
  if (typeof input !== "object" || typeof Deno === "undefined") return false;
  return input === Deno.stdin || (input instanceof ReadableStream && !input.locked && input === Deno.stdin.readable);
}

function discardSink(stream: unknown, preventClose: boolean): void {
  if (stream instanceof WritableStream && !stream.locked) openSink("", stream, preventClose, () => "").close();
}
