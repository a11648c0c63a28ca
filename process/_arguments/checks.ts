// Checks for what callers pass in. Each returns the value in the form that the rest of the folder trusts.
import { TimeSpan } from "../../time/time_span.ts";
import { splitCommandLine } from "./command_line.ts";
import { isWindows } from "../_spawn/host.ts";
import { Redirect } from "../redirect.ts";

export const MERGE_FLAGS = 48;

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return value instanceof URL ? value.href : `an instance of ${value.constructor?.name ?? "Object"}`;
}

export function refusal(name: string, rule: string, value: unknown): string {
  return `Cannot set up a process: ${name} must ${rule}, got ${show(value)}`;
}

/** The system ends a string at NUL, and has no bytes for half of a surrogate pair. */
export function isPassable(text: string): boolean {
  return !text.includes("\0") && text.isWellFormed();
}

export function checkText(name: string, value: unknown): string {
  if (typeof value !== "string") throw new TypeError(refusal(name, "be a string", value));
  if (!isPassable(value)) throw new TypeError(refusal(name, "hold no NUL or lone surrogate", value));
  return value;
}

export function checkArgs(args: unknown): readonly string[] {
  if (!Array.isArray(args)) throw new TypeError(refusal("args", "be an array of strings", args));
  return Object.freeze(Array.from(args, (arg) => checkText("each argument", arg)));
}

/** The program and then its arguments. */
export function checkCommand(command: unknown): readonly string[] {
  if (typeof command === "string") return checkArgs(splitCommandLine([command]));
  if (Array.isArray(command)) return checkArgs(command);
  throw new TypeError(refusal("the command", "be a string or an array of strings", command));
}

export function checkFlag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw new TypeError(refusal(name, "be true or false", value));
  return value;
}

export function checkMillis(name: string, value: unknown): number {
  const millis = value instanceof TimeSpan ? Number(value.ticks) / 10_000 : value;
  if (typeof millis !== "number") throw new TypeError(refusal(name, "be a TimeSpan or milliseconds", value));
  if (!(millis >= 0)) throw new RangeError(refusal(name, "be 0 ms or more", millis));
  return millis;
}

export function checkByteCount(name: string, value: unknown): number {
  if (typeof value !== "number") throw new TypeError(refusal(name, "be a number of bytes", value));
  if (!(value >= 0)) throw new RangeError(refusal(name, "be 0 or more", value));
  return Math.floor(value);
}

export function checkSignal(value: unknown): AbortSignal | undefined {
  if (value === undefined || value instanceof AbortSignal) return value;
  throw new TypeError(refusal("signal", "be an AbortSignal", value));
}

export function checkRedirect(flags: unknown): Redirect {
  if (typeof flags !== "number" || (flags & (Redirect.All | MERGE_FLAGS)) !== flags) {
    throw new TypeError(refusal("redirect", "be Redirect flags combined with |", flags));
  }
  if ((flags & MERGE_FLAGS) === MERGE_FLAGS) {
    throw new TypeError("Cannot set up a process: redirect must not have both ErrorToOutput and OutputToError");
  }
  return flags;
}

export function checkWorkDir(workDir: unknown): string | null {
  if (workDir === null || workDir === undefined) return null;
  const path = workDir instanceof URL && workDir.protocol === "file:" ? fileUrlToPath(workDir) : workDir;
  if (typeof path !== "string" || path === "") throw new TypeError(refusal("workDir", "be a path or file: URL", path));
  return checkText("workDir", path);
}

export function fileUrlToPath(url: URL): string {
  // A URL may hold a "%" that starts no escape.
  const path = url.pathname.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  if (!isWindows()) return path;
  return (url.hostname ? `//${url.hostname}${path}` : path.replace(/^\/(?=[a-z]:)/i, "")).replaceAll("/", "\\");
}
