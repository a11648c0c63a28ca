import { MERGE_FLAGS } from "./_checks.ts";
import { mergeLines } from "./_merge_lines.ts";
import { sharePipe } from "./_share_pipe.ts";
import type { Spec } from "./_spec.ts";
import { startError } from "./_start_error.ts";
import { Redirect } from "./redirect.ts";

export type Stdin = "piped" | "inherit" | "null";

/** One call of `Deno.Command`. */
export interface Launch {
  program: string;
  options: Deno.CommandOptions;
}

/** A started child with its pipes, after any merging. Every readable one is a byte stream. */
export interface Spawned {
  process: Deno.ChildProcess;
  stdin: WritableStream<Uint8Array> | null;
  stdout: ReadableStream<Uint8Array> | null;
  stderr: ReadableStream<Uint8Array> | null;
}

export function spawn(spec: Spec, stdin: Stdin): Spawned {
  let launch = launchFor(spec, stdin);
  const target = mergeTarget(spec);
  let process: Deno.ChildProcess | undefined;
  const shared = target && sharePipe(launch, target);
  if (shared) {
    try {
      process = new Deno.Command(shared.program, shared.options).spawn();
      launch = shared;
    } catch {
      // The direct start below succeeds, or gives the error that is true of the program itself.
    }
  }
  try {
    process ??= new Deno.Command(launch.program, launch.options).spawn();
  } catch (error) {
    throw startError(spec, error as Error);
  }
  const spawned: Spawned = {
    process,
    stdin: stdin === "piped" ? process.stdin : null,
    stdout: launch.options.stdout === "piped" ? process.stdout : null,
    stderr: launch.options.stderr === "piped" ? process.stderr : null,
  };
  if (target === null || launch === shared) return spawned;
  return { ...spawned, stdout: null, stderr: null, [target]: mergeLines(process.stdout, process.stderr) };
}

/** The pipe that both outputs are to arrive on, if there is one. */
export function mergeTarget({ redirect }: Spec): "stdout" | "stderr" | null {
  if (redirect & Redirect.ErrorToOutput) return redirect & Redirect.Output ? "stdout" : null;
  return redirect & Redirect.OutputToError && redirect & Redirect.Error ? "stderr" : null;
}

/** The direct start of `spec`. If it has a {@linkcode mergeTarget}, the two pipes are still to be merged. */
export function launchFor(spec: Spec, stdin: Stdin): Launch {
  const { redirect } = spec;
  let stdout: unknown = redirect & Redirect.Output ? "piped" : "inherit";
  let stderr: unknown = redirect & Redirect.Error ? "piped" : "inherit";
  if (redirect & MERGE_FLAGS) {
    // On every system Deno takes 1 and 2 for this program's own stdout and stderr, though its types do not say so.
    const inherited = redirect & Redirect.ErrorToOutput ? 1 : 2;
    stdout = stderr = mergeTarget(spec) ? "piped" : inherited;
  }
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
