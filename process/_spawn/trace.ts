import { joinCommandLine } from "../_arguments/command_line.ts";
import type { Spec } from "../_arguments/spec.ts";

export function traceToStderr(line: string): void {
  console.error("$ %s", line);
}

/** Shows a command or pipeline that is about to start, as one line that cannot act on a terminal. */
export function trace(show: Spec["trace"], ...stages: readonly Spec[]): void {
  if (show === null) return;
  const line = stages.map(({ program, args }) => joinCommandLine([program, ...args])).join(" | ");
  show(line.replace(/\p{Cc}/gu, (control) => ESCAPES[control] ?? `\\x${hex(control)}`));
}

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function hex(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(2, "0");
}
