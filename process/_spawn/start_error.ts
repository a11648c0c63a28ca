import type { Spec } from "../_arguments/spec.ts";
import { quote } from "../_outcome/messages.ts";
import { ProcessCreateError, type ProcessError, ProcessForkError } from "../errors.ts";
import { type DenoError, errorCode, resolveWindowsProgram, startProblem } from "./deno_errors.ts";
import { hasSubprocesses, isDenoAtLeast, isWindows, mayRun } from "./host.ts";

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
  const { program, args, env, copyEnv } = spec;
  if (!isWindows() || quotesForBatchFiles() || !args.some((arg) => /[&|<>^%"!\r\n]/.test(arg))) return;
  if (isBatchFile(program, { env, clearEnv: !copyEnv })) {
    throw cannotStart(spec, `cmd.exe would read an argument as code; ${BATCH_ADVICE}`);
  }
}

export function quotesForBatchFiles(): boolean {
  return isDenoAtLeast(2, 5, 6);
}

/** Whether Windows runs `program` through cmd.exe. */
export function isBatchFile(program: string, { env, clearEnv }: Deno.CommandOptions): boolean {
  return /\.(bat|cmd)[. ]*$/i.test(resolveWindowsProgram(program, { env, clearEnv }));
}

export function checkHost(spec: Spec): void {
  if (!hasSubprocesses()) throw cannotStart(spec, "this host has no subprocesses (Deno.Command is missing)");
}

/** Turns an error of `Deno.Command` into one that says what to do. */
export function startError(spec: Spec, cause: DenoError): ProcessError {
  const code = errorCode(cause);
  const lacking = OUT_OF.get(code);
  if (lacking === undefined) return cannotStart(spec, explain(spec, cause), { cause });
  return new ProcessForkError(`Cannot start ${quote(spec)}: the system is out of ${lacking} (${code})`, { cause });
}

function cannotStart(spec: Spec, why: string, options?: ErrorOptions): ProcessCreateError {
  return new ProcessCreateError(`Cannot start ${quote(spec)}: ${why}`, options);
}

function explain({ program, args, workDir }: Spec, cause: DenoError): string {
  const problem = startProblem(cause);
  switch (problem) {
    case "not permitted":
      return `running it is not permitted; run Deno with --allow-run=${program}`;
    case "batch file":
      return BATCH_ADVICE;
    case "host":
      return `this host does not allow subprocesses (${cause.message})`;
    case "workDir missing":
      return `workDir "${workDir}" does not exist`;
    case "workDir not a folder":
      return `workDir "${workDir}" is not a folder`;
    case "workDir unusable":
      return `workDir "${workDir}" is not an existing folder`;
    case "own folder missing":
      return "this program's working directory no longer exists";
    case "too long": {
      const bytes = new TextEncoder().encode(args.join(" ")).length;
      return `the argument list (${bytes} bytes) and environment are too long for the system's limit (ARG_MAX); ` +
        "pass the data as input or in a file";
    }
    case "not on PATH":
    case "not found":
      if (problem === "not on PATH" && !/[\\/]/.test(program)) return `program "${program}" was not found on PATH`;
      return `program "${program}" was not found${isWindows() ? "" : ", or the interpreter that it names was not"}`;
    case "not executable": {
      const folder = workDir === null ? "" : `, or workDir "${workDir}" may not be entered`;
      return `permission denied: "${program}" is not an executable file${folder}`;
    }
    default:
      return cause.message;
  }
}
