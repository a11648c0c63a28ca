import { MERGE_FLAGS } from "./_checks.ts";
import { isDenoAtLeast } from "./_host.ts";
import { mergeLines } from "./_merge_lines.ts";
import { sharePipe } from "./_share_pipe.ts";
import { ownSink } from "./_sink.ts";
import type { Spec } from "./_spec.ts";
import { startError } from "./_start_error.ts";
import { ignore } from "./_timing.ts";
import { Redirect } from "./redirect.ts";

export type Stdin = "piped" | "inherit" | "null";

/** One call of `Deno.Command`. */
export interface Launch {
  program: string;
  options: Deno.CommandOptions;
}

/** A merge that Deno cannot make: the stream that both outputs go to, and what that stream is. */
export interface Merge {
  target: "stdout" | "stderr";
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
  /** Set if merged lines are being copied to this program's own output. It never rejects. */
  forwarding?: Promise<void>;
}

export function spawn(spec: Spec, stdin: Stdin): Spawned {
  const direct = launchFor(spec, stdin);
  const merge = mergeFor(spec);
  const shared = merge && sharePipe(direct, merge);
  try {
    if (shared) return start(shared);
  } catch {
    // The direct start succeeds, or gives the error that is true of the program itself.
  }
  let spawned: Spawned;
  try {
    spawned = start(direct);
  } catch (error) {
    throw startError(spec, error as Error);
  }
  if (merge === null) return spawned;
  const { process } = spawned;
  const pipes = { ...spawned.pipes, stdout: null, stderr: null };
  const merged = mergeLines(process.stdout, process.stderr);
  if (merge.mode === "piped") return { process, pipes: { ...pipes, [merge.target]: merged } };
  // If our own output is closed, this closes the child's, which is what it would have met.
  const forwarding = merged.pipeTo(new WritableStream({ write: ownSink(merge.target).write })).catch(ignore);
  return { process, pipes, forwarding };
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

export function mergeFor({ redirect }: Spec): Merge | null {
  if (!(redirect & MERGE_FLAGS)) return null;
  const target = redirect & Redirect.ErrorToOutput ? "stdout" : "stderr";
  if (redirect & (target === "stdout" ? Redirect.Output : Redirect.Error)) return { target, mode: "piped" };
  return takesDescriptors() ? null : { target, mode: "inherit" };
}

/** From this version Deno takes 1 and 2 for this program's own stdout and stderr, though its types do not say so. */
function takesDescriptors(): boolean {
  return isDenoAtLeast(2, 7, 12);
}

/** The direct start of `spec`. If {@linkcode mergeFor} gives a merge, its two pipes are still to be merged. */
export function launchFor(spec: Spec, stdin: Stdin): Launch {
  const { redirect } = spec;
  let stdout: unknown = redirect & Redirect.Output ? "piped" : "inherit";
  let stderr: unknown = redirect & Redirect.Error ? "piped" : "inherit";
  if (redirect & MERGE_FLAGS) stdout = stderr = mergeFor(spec) ? "piped" : redirect & Redirect.ErrorToOutput ? 1 : 2;
  const options = {
    args: spec.args,
    cwd: spec.workDir ?? undefined,
    env: spec.env,
    clearEnv: !spec.copyEnv,
    detached: spec.detached,
    stdin,
    stdout,
    stderr,
  };
  return { program: spec.program, options: options as Deno.CommandOptions };
}
