import { wrongType } from "../_common/describe.ts";
import { fileUrlToPath } from "../io/_file/path.ts";
import { splitCommandLine } from "./_arguments/command_line.ts";

/** What {@linkcode cmd} takes as one argument. A `file:` URL becomes its path. */
export type Argument = string | number | bigint | URL;

/**
 * Builds a command from a template. The literal text is split as by `Process.splitArgs`. A value is never split or
 * read for quotes: it is one argument, or part of the argument that it touches. An array is several arguments.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { cmd } from "@tanda/core/process";
 *
 * const author = "Ann $(whoami)";
 * const files = ["a b.txt", "c.txt"];
 * assertEquals(cmd`git log --author=${author} -- ${files}`, [
 *   "git",
 *   "log",
 *   "--author=Ann $(whoami)",
 *   "--",
 *   "a b.txt",
 *   "c.txt",
 * ]);
 * ```
 *
 * @throws {TypeError} If a value is of another type, such as `undefined`, or if an array touches other text.
 * @throws {SyntaxError} If a quote is left open.
 */
export function cmd(texts: TemplateStringsArray, ...values: (Argument | readonly Argument[])[]): string[] {
  if (!Array.isArray(texts) || texts.length !== values.length + 1) {
    throw new TypeError("Cannot build a command: cmd is a template tag, as in cmd`git log ${range}`");
  }
  // JavaScript hands a tag `undefined` for text with an escape that it cannot read.
  const unreadable = texts.indexOf(undefined);
  if (unreadable >= 0) {
    throw new SyntaxError(`Cannot build a command: a backslash must be doubled in: ${texts.raw[unreadable]}`);
  }
  const args = values.map((value, index) =>
    Array.isArray(value) ? Array.from(value, (item) => toArgument(item, index)) : toArgument(value, index)
  );
  return splitCommandLine(texts, args);
}

function toArgument(value: unknown, index: number): string {
  if (typeof value === "string" || typeof value === "bigint" || Number.isFinite(value)) return String(value);
  if (value instanceof URL) return value.protocol === "file:" ? fileUrlToPath(value) : value.href;
  throw wrongType("build a command", `value ${index + 1} must be text, a number, a URL or an array of them`, value);
}
