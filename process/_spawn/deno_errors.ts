// Everything that depends on the text of Deno's errors, each with its reason. Check these first on a new Deno.
import { isWindows } from "./host.ts";

/** An error of `Deno.Command`, or the copy of one that a worker sends. */
export type DenoError = Error & { code?: string };

/** Why a program did not start. */
export type StartProblem =
  | "loader variable"
  | "not permitted"
  | "batch file"
  | "host"
  | "workDir missing"
  | "workDir not a folder"
  | "workDir unusable"
  | "own folder missing"
  | "too long"
  | "not on PATH"
  | "not found"
  | "not executable";

/** Deno has one class for several causes: `NotFound`, for one, stands for the program and for the folder. */
export function startProblem({ name, code, message }: DenoError): StartProblem | null {
  if (name === "NotCapable") return message.includes("environment variable") ? "loader variable" : "not permitted";
  if (message.includes("Use a shell to execute .bat")) return "batch file";
  // Only a refusal by the system comes with an error number.
  const isFromSystem = systemErrorNumber(message) !== null;
  if (name === "NotSupported" || (name === "PermissionDenied" && !isFromSystem)) return "host";
  if (message.includes("No such cwd")) return "workDir missing";
  if (message.includes("cwd is not a directory")) return "workDir not a folder";
  if (isWindows() && systemErrorNumber(message) === ERROR_DIRECTORY) return "workDir unusable";
  if (message.includes("failed resolving cwd")) return "own folder missing";
  if (code === "E2BIG" || (isWindows() && systemErrorNumber(message) === ERROR_FILENAME_EXCED_RANGE)) return "too long";
  if (name === "NotFound") return isFromSystem ? "not found" : "not on PATH";
  return name === "PermissionDenied" ? "not executable" : null;
}

const ERROR_DIRECTORY = 267;
const ERROR_FILENAME_EXCED_RANGE = 206;
const ECHILD = 10;
const ENOMEM = 12;

/** No property holds the system's error number. */
export function systemErrorNumber(message: string): number | null {
  const digits = /\(os error (\d+)\)/.exec(message)?.[1];
  return digits === undefined ? null : Number(digits);
}

/** The error's POSIX name. Deno gives EAGAIN only a class, and ENOMEM only a number. */
export function errorCode({ name, code, message }: DenoError): string {
  if (name === "WouldBlock") return "EAGAIN";
  return systemErrorNumber(message) === ENOMEM && !isWindows() ? "ENOMEM" : code ?? "";
}

/** Deno throws in place of a status when it has no name for the signal that ended the child. */
export function unnamedSignal({ message }: DenoError): number | null {
  const digits = /^Invalid signal: (\d+)$/.exec(message)?.[1];
  return digits === undefined ? null : Number(digits);
}

/**
 * `outputSync` throws alike before and after the run, which must not be repeated. After it come a signal with no name
 * and a status that the system has thrown away.
 */
export function cameAfterRun({ message }: DenoError): boolean {
  return /^(?!Failed to spawn|Requires).*signal/i.test(message) || systemErrorNumber(message) === ECHILD;
}

/** Signalling a child that has just ended is a `TypeError`, as an unknown signal is. */
export function meansAlreadyEnded({ name, message }: DenoError): boolean {
  return name === "NotFound" || message.includes("already terminated");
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

/**
 * The same for Windows, where it gives `program` back if it cannot tell. A start in a folder that cannot exist names
 * the file that was found.
 */
export function resolveWindowsProgram(program: string, options: Deno.CommandOptions): string {
  try {
    new Deno.Command(program, { ...options, cwd: "C:\\no|such|folder" }).spawn();
  } catch (error) {
    return /^Failed to spawn '(.*)': No such cwd/.exec((error as Error).message)?.[1] ?? program;
  }
  return program;
}
