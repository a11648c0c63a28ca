import { MERGE_FLAGS } from "../_arguments/checks.ts";
import type { Spec } from "../_arguments/spec.ts";
import { ignore, LINGER_MILLIS, settlesWithin } from "../_lifetime/timers.ts";
import { ownSink } from "../_stdio/sink.ts";
import { Redirect } from "../redirect.ts";
import { isDenoAtLeast } from "./host.ts";
import { mergeLines } from "./merge_by_lines.ts";
import { mergeByShell } from "./merge_by_shell.ts";
import { startError } from "./start_error.ts";

export type Stdin = "piped" | "inherit" | "null";

export const OUTPUT_NAMES = ["stdout", "stderr"] as const;
export type OutputName = typeof OUTPUT_NAMES[number];

/** One call of `Deno.Command`. */
export interface Launch {
  program: string;
  options: Deno.CommandOptions;
}

/** A merge that Deno cannot make: the stream that both outputs go to, and what that stream is. */
export interface Merge {
  target: OutputName;
  mode: "piped" | "inherit";
}

/** A child's pipes, after any merging. Every readable one is a byte stream. */
export interface Pipes {
  stdin: WritableStream<Uint8Array> | null;
  stdout: ReadableStream<Uint8Array> | null;
  stderr: ReadableStream<Uint8Array> | null;
}

export interface Spawned {
  process: Deno.ChildProcess;
  pipes: Pipes;
  /** Set if merged lines are being copied to this program's own output. Resolves once the copy has caught up. */
  forwarded?: () => Promise<void>;
}

/** One way to start a child, and the merging of lines that it leaves to be done. */
export interface Attempt {
  launch: Launch;
  merge: Merge | null;
}

export function spawn(spec: Spec, stdin: Stdin): Spawned {
  let failure: unknown;
  for (const { launch, merge } of attempts(spec, stdin)) {
    let spawned: Spawned;
    try {
      spawned = start(launch);
    } catch (error) {
      failure = error;
      continue;
    }
    return merge === null ? spawned : withMergedLines(spawned, merge);
  }
  throw startError(spec, failure as Error);
}

/** The ways to start `spec`, best first. The last is the plain one, so its error is true of the program itself. */
export function* attempts(spec: Spec, stdin: Stdin): Generator<Attempt> {
  const direct = launchFor(spec, stdin);
  const merge = mergeFor(spec);
  // From this version Deno takes 1 and 2 for this program's own stdout and stderr, though its types do not say so.
  if (merge?.mode === "inherit" && isDenoAtLeast(2, 7, 12)) {
    const descriptor = (merge.target === "stdout" ? 1 : 2) as never;
    yield {
      launch: { ...direct, options: { ...direct.options, stdout: descriptor, stderr: descriptor } },
      merge: null,
    };
  }
  const shared = merge && mergeByShell(direct, merge);
  if (shared) yield { launch: shared, merge: null };
  yield { launch: direct, merge };
}

function withMergedLines({ process, pipes: { stdin } }: Spawned, { target, mode }: Merge): Spawned {
  const pipes = { stdin, stdout: null, stderr: null };
  const merged = mergeLines(process.stdout, process.stderr);
  if (mode === "piped") return { process, pipes: { ...pipes, [target]: merged } };
  const sink = ownSink(target);
  let newest: Promise<void> | undefined;
  // If our own output is closed, this closes the child's, which is what it would have met.
  const done = merged.pipeTo(new WritableStream({ write: (chunk) => newest = sink.write(chunk) })).catch(ignore);
  async function forwarded(): Promise<void> {
    for (let seen = null; seen !== newest;) {
      await (seen = newest)?.catch(ignore);
      if (await settlesWithin(done, LINGER_MILLIS)) return;
    }
  }
  return { process, pipes, forwarded };
}

function start({ program, options }: Launch): Spawned {
  const process = new Deno.Command(program, options).spawn();
  const pipes = {
    stdin: options.stdin === "piped" ? process.stdin : null,
    stdout: options.stdout === "piped" ? process.stdout : null,
    stderr: options.stderr === "piped" ? process.stderr : null,
  };
  return { process, pipes };
}

function mergeFor({ redirect }: Spec): Merge | null {
  if (!(redirect & MERGE_FLAGS)) return null;
  const target = redirect & Redirect.ErrorToOutput ? "stdout" : "stderr";
  return { target, mode: redirect & (target === "stdout" ? Redirect.Output : Redirect.Error) ? "piped" : "inherit" };
}

/** The direct start of `spec`. If it asks for a merge, its two pipes are still to be merged. */
export function launchFor(spec: Spec, stdin: Stdin): Launch {
  const options: Deno.CommandOptions = {
    args: spec.args as string[],
    cwd: spec.workDir ?? undefined,
    env: spec.env,
    clearEnv: !spec.copyEnv,
    detached: spec.detached,
    stdin,
    stdout: spec.redirect & (Redirect.Output | MERGE_FLAGS) ? "piped" : "inherit",
    stderr: spec.redirect & (Redirect.Error | MERGE_FLAGS) ? "piped" : "inherit",
  };
  return { program: spec.program, options };
}
