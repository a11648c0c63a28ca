// Checks for what callers pass in. Each returns the value in the form that the rest of the folder trusts.
import { wrongType, wrongValue } from "../../_common/describe.ts";
import { checkOptionNames } from "../../_common/options.ts";
import { fileUrlToPath } from "../../io/_file/path.ts";
import { TimeSpan } from "../../time/time_span.ts";
import { traceToStderr } from "../_spawn/trace.ts";
import { Redirect } from "../redirect.ts";
import { splitCommandLine } from "./command_line.ts";

export const MERGE_FLAGS = 48;

/** What every refusal of an argument says could not be done. */
export const SET_UP = "set up a process";

export function refused(name: string, rule: string, value: unknown): TypeError {
  return wrongType(SET_UP, `${name} must ${rule}`, value);
}

/** The system ends a string at NUL, and has no bytes for half of a surrogate pair. */
export function isPassable(text: string): boolean {
  return !text.includes("\0") && text.isWellFormed();
}

export function checkText(name: string, value: unknown): string {
  if (typeof value !== "string") throw refused(name, "be a string", value);
  if (!isPassable(value)) throw refused(name, "hold no NUL or lone surrogate", value);
  return value;
}

export function checkArgs(args: unknown): readonly string[] {
  if (!Array.isArray(args)) throw refused("args", "be an array of strings", args);
  return Object.freeze(Array.from(args, (arg) => checkText("each argument", arg)));
}

/** The program and then its arguments. */
export function checkCommand(command: unknown): readonly string[] {
  if (typeof command === "string") return checkArgs(splitCommandLine([command]));
  if (Array.isArray(command)) return checkArgs(command);
  throw refused("the command", "be a string or an array of strings", command);
}

export function checkFlag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw refused(name, "be true or false", value);
  return value;
}

export function checkMillis(name: string, value: unknown, action = SET_UP): number {
  const span = typeof value === "string" ? parseSpan(name, value, action) : value;
  const millis = span instanceof TimeSpan ? Number(span.ticks) / 10_000 : span;
  if (typeof millis !== "number") {
    throw wrongType(action, `${name} must be a TimeSpan, milliseconds or text such as "5s"`, value);
  }
  if (!(millis >= 0)) {
    throw wrongValue(action, `${name} must be 0 ms or more`, typeof value === "string" ? value : millis);
  }
  return millis;
}

function parseSpan(name: string, text: string, action: string): TimeSpan {
  try {
    return TimeSpan.parse(text);
  } catch (cause) {
    throw Object.assign(wrongValue(action, `${name} must be a length of time with its unit, such as "5s"`, text), {
      cause,
    });
  }
}

/** `null` for no echo, and a `prefix` of `null` for one that passes the bytes on as they come. */
export function checkEcho(value: unknown): { prefix: string | null } | null {
  if (typeof value === "boolean") return value ? { prefix: null } : null;
  if (typeof value !== "object" || value === null) throw refused("echo", "be true, false or { prefix }", value);
  checkOptionNames(value, { names: ["prefix"] }, "set up an echo");
  const { prefix } = value as { prefix: unknown };
  if (typeof prefix !== "string") throw refused("the prefix of echo", "be a string", prefix);
  return { prefix };
}

export function checkTrace(value: unknown): ((line: string) => void) | null {
  if (typeof value === "boolean") return value ? traceToStderr : null;
  if (typeof value !== "function") throw refused("trace", "be true, false or a function", value);
  return value as (line: string) => void;
}

export function checkByteCount(name: string, value: unknown): number {
  if (typeof value !== "number") throw refused(name, "be a number of bytes", value);
  if (!(value >= 0)) throw wrongValue(SET_UP, `${name} must be 0 or more`, value);
  return Math.floor(value);
}

export function checkSignal(value: unknown, action = SET_UP): AbortSignal | undefined {
  if (value === undefined || value instanceof AbortSignal) return value;
  throw wrongType(action, "signal must be an AbortSignal", value);
}

export function checkRedirect(flags: unknown): Redirect {
  if (typeof flags !== "number" || (flags & (Redirect.All | MERGE_FLAGS)) !== flags) {
    throw refused("redirect", "be Redirect flags combined with |", flags);
  }
  if ((flags & MERGE_FLAGS) === MERGE_FLAGS) {
    throw new TypeError("Cannot set up a process: redirect must not have both ErrorToOutput and OutputToError");
  }
  return flags;
}

export function checkWorkDir(workDir: unknown): string | null {
  if (workDir === null || workDir === undefined) return null;
  const path = workDir instanceof URL && workDir.protocol === "file:" ? fileUrlToPath(workDir) : workDir;
  if (typeof path !== "string" || path === "") throw refused("workDir", "be a path or file: URL", path);
  return checkText("workDir", path);
}
