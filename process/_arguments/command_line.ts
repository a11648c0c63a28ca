// The one grammar of command lines: reading it, with or without template values, and writing it.

export const WHITESPACE = " \t\r\n";

/**
 * Splits `texts`, between which lie the `values` of a template. A string value joins the argument around it, and an
 * array stands for whole arguments. No value is ever split.
 */
export function splitCommandLine(
  texts: readonly string[],
  values: readonly (string | readonly string[])[] = [],
  delimiters: string = WHITESPACE,
): string[] {
  const separators = new Set(delimiters);
  const args: string[] = [];
  let current: string | null = null;
  let quoted = false;
  for (const [index, text] of texts.entries()) {
    const characters = [...text];
    for (let i = 0; i < characters.length; i++) {
      const character = characters[i];
      if (character === '"') {
        current ??= "";
        if (quoted && characters[i + 1] === '"') current += characters[++i];
        else quoted = !quoted;
      } else if (quoted || !separators.has(character)) {
        current = (current ?? "") + character;
      } else if (current !== null) {
        args.push(current);
        current = null;
      }
    }
    const value = values[index];
    if (typeof value === "string") {
      current = (current ?? "") + value;
    } else if (value !== undefined) {
      const after = texts[index + 1];
      if (current !== null || !(after === "" ? index === values.length - 1 : separators.has(after[0]))) {
        throw new TypeError(`Cannot build a command: an array must have whitespace around it, at value ${index + 1}`);
      }
      for (const item of value) args.push(item);
    }
  }
  if (quoted) throw new SyntaxError(`Cannot split a command: a double quote is left open in: ${texts.join("${…}")}`);
  if (current !== null) args.push(current);
  return args;
}

/** The command line that {@linkcode splitCommandLine} reads back as `args`. */
export function joinCommandLine(args: readonly string[]): string {
  return args.map((arg) => /^[^\s"|]+$/.test(arg) ? arg : `"${arg.replaceAll('"', '""')}"`).join(" ");
}
