// Gives a child one pipe for both outputs, which `Deno.Command` cannot do. A shell joins the two descriptors and
// replaces itself with `env`, which replaces itself with the program, so the pid and exit status are the program's.
//
// A shell adds, drops and rewrites variables, so it never sees the real ones. Each travels whole as the value of a
// numbered variable, and `env -S` unpacks them in its own memory: no value is ever on a command line. The shell's
// script is fixed text, and the arguments only pass through "$@".
import { resolveProgram } from "./deno_errors.ts";
import { helperCommand, isGranted, isLinux, mayRun, permittedShell } from "./host.ts";
import type { Launch, Merge } from "./spawn.ts";

const ENV = "/usr/bin/env";

/** Fails unless $1 is an executable file whose `#!` line, if it has one, names another. */
const CHECK_PROGRAM = `
runnable() { [ -f "$1" ] && [ -x "$1" ]; }
runnable "$1" || exit 1
IFS= read -r line < "$1"
case $line in "#!"*) set -f; set -- \${line#??}; runnable "$1" || exit 1; esac
`;

/** The kernel keeps the environment that the shell was given, before the shell changed it. */
const PRINT_ENVIRONMENT = "command -p cat /proc/$$/environ";

let envUnpacks: boolean | undefined;

/**
 * The launch that runs `direct` with both outputs on the stream `target`, or `null` if that cannot be done exactly.
 * That includes a program that will not start, so that the direct launch reports why.
 */
export function mergeByShell(direct: Launch, { target, mode }: Merge): Launch | null {
  const shell = permittedShell();
  if (shell === undefined) return null;
  try {
    const path = resolveProgram(direct.program, direct.options);
    if (!(envUnpacks ??= canUnpack(shell))) return null;
    const variables = environmentIfRunnable(shell, path, direct.options);
    if (variables === null) return null;
    const env = Object.fromEntries(variables.map((variable, index) => [`V${index}`, variable]));
    const unpack = ["-i --", ...Object.keys(env).map((name) => `\${${name}}`)].join(" ");
    // `env` would take a path that holds "=" for one more variable, so such a path follows a program that does nothing.
    const program = path.includes("=") ? ["/usr/bin/nice", "-n", "0", path] : [path];
    const script = target === "stdout" ? 'exec "$@" 2>&1' : 'exec "$@" 1>&2';
    const args = ["-c", script, "sh", ENV, "-S", unpack, ...program, ...direct.options.args ?? []];
    return {
      program: shell,
      options: { ...direct.options, args, env, clearEnv: true, stdout: "null", stderr: "null", [target]: mode },
    };
  } catch {
    return null;
  }
}

/** BusyBox, and GNU coreutils before 8.30, have no `env -S`. */
function canUnpack(shell: string): boolean {
  const args = ["-c", 'exec "$@"', "sh", ENV, "-S", "-i -- ${V}", ENV];
  const { stdout } = helperCommand(shell, args, { env: { V: "a.b=c d" }, clearEnv: true, cwd: "/" }).outputSync();
  return new TextDecoder().decode(stdout) === "a.b=c d\n";
}

/** The child's whole environment as `name=value` items, or `null` if it is unknown or `path` will not start. */
function environmentIfRunnable(shell: string, path: string, options: Deno.CommandOptions): string[] | null {
  const { cwd, clearEnv, env = {} } = options;
  const fromKernel = !clearEnv && isLinux();
  const script = CHECK_PROGRAM + (fromKernel ? PRINT_ENVIRONMENT : "");
  const check = helperCommand(shell, ["-c", script, "sh", path], { cwd, clearEnv: !fromKernel }).outputSync();
  if (!check.success) return null;
  const inherited = clearEnv ? [] : fromKernel ? splitAtNul(check.stdout) : ownEnvironment();
  const kept = inherited?.filter((variable) => !Object.hasOwn(env, variable.slice(0, variable.indexOf("="))));
  return kept ? [...kept, ...toItems(env)] : null;
}

function ownEnvironment(): string[] | null {
  if (isGranted({ name: "env" })) return toItems(Deno.env.toObject());
  const listing = mayRun(ENV) ? helperCommand(ENV, ["-0"]).outputSync() : null;
  return listing?.success ? splitAtNul(listing.stdout) : null;
}

function toItems(env: Record<string, string>): string[] {
  return Object.entries(env).map(([name, value]) => `${name}=${value}`);
}

/** Throws on bytes that are not UTF-8, since Deno could not pass them on. */
function splitAtNul(bytes: Uint8Array): string[] {
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes).split("\0").slice(0, -1);
}
