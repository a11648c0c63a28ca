import { MERGE_FLAGS } from "../_arguments/checks.ts";
import type { Spec } from "../_arguments/spec.ts";
import { ignore, PIPE_END_MILLIS, settlesWithin } from "../_lifetime/timers.ts";
import { quote } from "../_outcome/messages.ts";
import { Linger } from "../_stdio/linger.ts";
import { ownSink } from "../_stdio/sink.ts";
import { Redirect } from "../redirect.ts";
import { capturesOwnOutput, isDenoAtLeast, isWindows } from "./host.ts";
import { mergeLines } from "./merge_by_lines.ts";
import { mergeByShell } from "./merge_by_shell.ts";
import { quotesForBatchFiles, startError } from "./start_error.ts";
import { systemPath } from "./work_dir.ts";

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
  launch: Launch;
  pipes: Pipes;
  /** Set if the output pipes end some time after the exit, whatever holds them. */
  linger: Linger | null;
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
      spawned = start(launch, spec.lingerMillis);
    } catch (error) {
      failure = error;
      continue;
    }
    return merge === null ? spawned : withMergedLines(spawned, merge, spec);
  }
  throw startError(spec, failure as Error);
}

/** The ways to start `spec`, best first. The last is the plain one, so its error is true of the program itself. */
export function* attempts(spec: Spec, stdin: Stdin): Generator<Attempt> {
  const direct = launchFor(spec, stdin);
  const merge = mergeFor(spec);
  // From this version Deno takes 1 and 2 for this program's own stdout and stderr, though its types do not say so.
  if (merge?.mode === "inherit" && isDenoAtLeast(2, 7, 12) && !capturesOwnOutput()) {
    const descriptor = (merge.target === "stdout" ? 1 : 2) as never;
    yield {
      launch: { ...direct, options: { ...direct.options, stdout: descriptor, stderr: descriptor } },
      merge: null,
    };
  }
  const shared = merge && mergeByShell(direct, merge);
  if (shared) yield { launch: shared, merge: null };
  // Deno tries all of PATHEXT on a bare name, but only .com and .exe on a path such as node_modules/.bin/tsc.
  if (isWindows() && /[\\/](?!.*\.(com|exe|bat|cmd)$)/i.test(direct.program) && quotesForBatchFiles()) {
    for (const extension of ["", ".bat", ".cmd"]) {
      yield { launch: { ...direct, program: direct.program + extension }, merge };
    }
  }
  yield { launch: direct, merge };
}

function withMergedLines(spawned: Spawned, { target, mode }: Merge, spec: Spec): Spawned {
  const { stdin, stdout, stderr } = spawned.pipes;
  const pipes = { stdin, stdout: null, stderr: null };
  const merged = mergeLines(stdout!, stderr!);
  if (mode === "piped") return { ...spawned, pipes: { ...pipes, [target]: merged } };
  const sink = ownSink(target, () => quote(spec));
  let newest: Promise<void> | undefined;
  // If our own output is closed, this closes the child's, which is what it would have met.
  const done = merged.pipeTo(new WritableStream({ write: (chunk) => newest = sink.write(chunk) })).catch(ignore);
  async function forwarded(): Promise<void> {
    for (let seen = null; seen !== newest;) {
      await (seen = newest)?.catch(ignore);
      if (await settlesWithin(done, PIPE_END_MILLIS)) return;
    }
  }
  return { ...spawned, pipes, forwarded };
}

function start(launch: Launch, lingerMillis: number): Spawned {
  const { program, options } = launch;
  const process = new Deno.Command(program, options).spawn();
  const linger = lingerMillis === Infinity ? null : new Linger(lingerMillis, process.status);
  const output = (name: OutputName) => options[name] === "piped" ? linger?.limit(process[name]) ?? process[name] : null;
  const stdin = options.stdin === "piped" ? process.stdin : null;
  return { process, launch, pipes: { stdin, stdout: output("stdout"), stderr: output("stderr") }, linger };
}

function mergeFor({ redirect }: Spec): Merge | null {
  if (!(redirect & MERGE_FLAGS)) return null;
  const target = redirect & Redirect.ErrorToOutput ? "stdout" : "stderr";
  return { target, mode: redirect & (target === "stdout" ? Redirect.Output : Redirect.Error) ? "piped" : "inherit" };
}

/** The direct start of `spec`. If it asks for a merge, its two pipes are still to be merged. */
export function launchFor(spec: Spec, stdin: Stdin): Launch {
  const { program, cwd, env } = locate(spec);
  const options: Deno.CommandOptions = {
    args: spec.args as string[],
    cwd,
    env,
    clearEnv: !spec.copyEnv,
    detached: spec.detached,
    stdin,
    stdout: spec.redirect & (Redirect.Output | MERGE_FLAGS) ? "piped" : "inherit",
    stderr: spec.redirect & (Redirect.Error | MERGE_FLAGS) ? "piped" : "inherit",
  };
  return { program, options };
}

/** The program and the folder as the system would find them, and an inherited PWD that names the new folder. */
function locate({ program, workDir, env, copyEnv }: Spec): Pick<Spec, "program" | "env"> & { cwd?: string } {
  const asGiven = { program, cwd: workDir ?? undefined, env };
  if (isWindows()) return asGiven;
  try {
    const cwd = workDir === null ? undefined : systemPath(workDir);
    return {
      program: program.includes("../") ? systemPath(program, cwd) : program,
      cwd,
      env: cwd !== undefined && copyEnv ? { PWD: cwd, ...env } : env,
    };
  } catch {
    // This program's own folder is gone, which the start reports.
    return asGiven;
  }
}
