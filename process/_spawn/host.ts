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
