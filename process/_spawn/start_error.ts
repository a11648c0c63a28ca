import { hasSubprocesses, isDenoAtLeast, isWindows, mayRun } from "./host.ts";
import { quote } from "../_outcome/messages.ts";
import type { Spec } from "../_arguments/spec.ts";
import { ProcessCreateError, type ProcessError, ProcessForkError } from "../errors.ts";

const OUT_OF = new Map([
  ["EAGAIN", "processes"],
  ["ENOMEM", "memory"],
  ["EMFILE", "file descriptors"],
  ["ENFILE", "file descriptors"],
]);

const BATCH_ADVICE = "a .bat or .cmd file needs Deno 2.5.6 or later";

/** Throws what can be known to stop `spec` from starting. */
export function checkStartable(spec: Spec): void {
  if (spec.program === "") throw new ProcessCreateError("Cannot start a process: the command names no program");
  checkHost(spec);
  if (spec.killTree && !mayRun()) throw cannotStart(spec, "killTree needs --allow-run with no list of programs");
  spec.signal?.throwIfAborted();
  if (isWindows() && !isDenoAtLeast(2, 5, 6) && spec.args.some((arg) => /[&|<>^%"!\r\n]/.test(arg)) && isBatch(spec)) {
    throw cannotStart(spec, `cmd.exe would read an argument as code; ${BATCH_ADVICE}`);
  }
}

/** A start in a folder that cannot exist names the file that was found, and needs no permission to read PATH. */
function isBatch({ program, env, copyEnv }: Spec): boolean {
  let path = program;
  try {
    new Deno.Command(program, { env, clearEnv: !copyEnv, cwd: "C:\\no|such|folder" }).spawn();
  } catch (error) {
    path = /^Failed to spawn '(.*)': No such cwd/.exec((error as Error).message)?.[1] ?? program;
  }
  return /\.(bat|cmd)[. ]*$/i.test(path);
}

export function checkHost(spec: Spec): void {
  if (!hasSubprocesses()) throw cannotStart(spec, "this host has no subprocesses (Deno.Command is missing)");
}

/** Turns an error of `Deno.Command` into one that says what to do. */
export function startError(spec: Spec, cause: Error & { code?: string }): ProcessError {
  // Deno gives some errors a class and no code.
  const code = cause.name === "WouldBlock"
    ? "EAGAIN"
    : /\(os error 12\)$/.test(cause.message) && !isWindows()
    ? "ENOMEM"
    : cause.code ?? "";
  const lacking = OUT_OF.get(code);
  if (lacking === undefined) return cannotStart(spec, explain(spec, cause), { cause });
  return new ProcessForkError(`Cannot start ${quote(spec)}: the system is out of ${lacking} (${code})`, { cause });
}

function cannotStart(spec: Spec, why: string, options?: ErrorOptions): ProcessCreateError {
  return new ProcessCreateError(`Cannot start ${quote(spec)}: ${why}`, options);
}

function explain({ program, args, workDir }: Spec, { name, code, message }: Error & { code?: string }): string {
  if (name === "NotCapable") {
    if (message.includes("environment variable")) return message;
    return `running it is not permitted; run Deno with --allow-run=${program}`;
  }
  if (message.includes("Use a shell to execute .bat")) return BATCH_ADVICE;
  if (name === "NotSupported" || (name === "PermissionDenied" && !message.includes("os error"))) {
    return `this host does not allow subprocesses (${message})`;
  }
  if (message.includes("No such cwd")) return `workDir "${workDir}" does not exist`;
  if (message.includes("cwd is not a directory")) return `workDir "${workDir}" is not a folder`;
  if (isWindows() && message.endsWith("(os error 267)")) return `workDir "${workDir}" is not an existing folder`;
  if (message.includes("failed resolving cwd")) return "this program's working directory no longer exists";
  if (code === "E2BIG" || (isWindows() && message.endsWith("(os error 206)"))) {
    const bytes = new TextEncoder().encode(args.join(" ")).length;
    return `the argument list (${bytes} bytes) and environment are too long for the system's limit (ARG_MAX); ` +
      "pass the data as input or in a file";
  }
  if (name === "NotFound") {
    if (!/[\\/]/.test(program) && !message.includes("os error")) return `program "${program}" was not found on PATH`;
    return `program "${program}" was not found${isWindows() ? "" : ", or the interpreter that it names was not"}`;
  }
  if (name === "PermissionDenied") {
    const folder = workDir === null ? "" : `, or workDir "${workDir}" may not be entered`;
    return `permission denied: "${program}" is not an executable file${folder}`;
  }
  return message;
}
