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

/** The name under which the system's shell may be run, if it may. */
export function permittedShell(): string | undefined {
  return isWindows() ? undefined : ["/bin/sh", "sh"].find(mayRun);
}

/** Whether Deno stands between this program's output and the descriptors 1 and 2, as it does under `deno test`. */
export function capturesOwnOutput(): boolean {
  // Elsewhere `Deno.test` is an empty function.
  return Deno.test?.length > 0;
}

/** A short system helper, of which only stdout is wanted. */
export function helperCommand(program: string, args: string[], options?: Deno.CommandOptions): Deno.Command {
  return new Deno.Command(program, { args, stdin: "null", stderr: "null", ...options });
}
