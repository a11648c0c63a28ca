import { describe, wrongType, wrongValue } from "../../_common/describe.ts";
import { checkOptionNames } from "../../_common/options.ts";
import { checkMillis, checkSignal } from "./checks.ts";
import { WAIT_FOR_OPTIONS } from "./option_names.ts";

const ACTION = "wait for output";

/** The checked arguments of `waitFor`. */
export interface Wait {
  /** A copy, with no `g` flag. */
  pattern: RegExp;
  isLiteral: boolean;
  /** The pattern as an error shows it. */
  shown: string;
  timeoutMillis: number;
  signal: AbortSignal | undefined;
}

export function prepareWait(pattern: unknown, options: { timeout?: unknown; signal?: unknown }): Wait {
  checkOptionNames(options, WAIT_FOR_OPTIONS, ACTION);
  const timeoutMillis = checkMillis("timeout", options.timeout ?? Infinity, ACTION);
  const limits = { timeoutMillis, signal: checkSignal(options.signal, ACTION) };
  if (pattern instanceof RegExp) {
    const copy = new RegExp(pattern, pattern.flags.replace("g", ""));
    return { pattern: copy, isLiteral: false, shown: `${pattern}`, ...limits };
  }
  if (typeof pattern !== "string") throw wrongType(ACTION, "the pattern must be a string or a RegExp", pattern);
  if (["\n", "\r", "\x1b"].some((character) => pattern.includes(character))) {
    throw wrongValue(ACTION, "the text must hold no line end or terminal escape, as it could never match", pattern);
  }
  const escaped = pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return { pattern: new RegExp(escaped), isLiteral: true, shown: describe(pattern), ...limits };
}
