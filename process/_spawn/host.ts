// What this runtime is, and what it lets us do. Nothing here prompts for a permission.

export function hasSubprocesses(): boolean {
  return typeof Deno !== "undefined" && typeof Deno.Command === "function";
}

export function isWindows(): boolean {
  return typeof Deno !== "undefined" && Deno.build.os === "windows";
}

export function isLinux(): boolean {
  return Deno.build.os === "linux" || Deno.build.os === "android";
}

export function isDenoAtLeast(...wanted: [major: number, minor: number, patch: number]): boolean {
  const differences = Deno.version.deno.split(".", 3).map((part, index) => parseInt(part) - wanted[index]);
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  try {
    const { state, partial } = Deno.permissions.querySync(permission);
    return state === "granted" && !partial;
  } catch {
    return false;
  }
}

/** Whether `command` may be run, or with no `command`, whether any program may. */
export function mayRun(command?: string): boolean {
  return isGranted({ name: "run", command });
}

/** Runs a short system helper to its end, and returns what it printed. */
export function helperOutput(program: string, args: string[], options?: Deno.CommandOptions): Deno.CommandOutput {
  return new Deno.Command(program, { args, stdin: "null", stderr: "null", ...options }).outputSync();
}

/** More than any system lets an argument hold. */
const OVERSIZED_ARGUMENT_BYTES = 2 ** 21 + 1;
let refusesNul = false;

/**
 * The file that Deno would run for `program`, found without running it or needing to read PATH. Not for Windows.
 *
 * No system call can take an argument that holds NUL. Deno finds that out last, after it has searched PATH, checked
 * its permissions and the working directory, and its error then names the file. Any other error is thrown on, so
 * callers need another way in case Deno changes.
 */
export function resolveProgram(program: string, options: Deno.CommandOptions): string {
  // Until the runtime has shown that it does not just drop the NUL, a second argument keeps the program from starting.
  const args = refusesNul ? ["\0"] : ["\0", "x".repeat(OVERSIZED_ARGUMENT_BYTES)];
  try {
    new Deno.Command(program, { ...options, args }).spawn();
  } catch (error) {
    const path = /^Failed to spawn '(\/.*)': nul byte/s.exec((error as Error).message)?.[1];
    if (path === undefined) throw error;
    refusesNul = true;
    return path;
  }
  throw new Error(`Cannot look for ${program}: the runtime accepted an argument that holds NUL`);
}
