import { parseArgs } from "node:util";
import { print } from "./output.ts";
import { VERSION } from "./version.ts";

/** Whether a flag takes no value, one, one each time it is given, or perhaps one after `=`. */
export type FlagKind = "switch" | "value" | "values" | "optional";

type Values<Flags> = {
  [Name in keyof Flags]?: Flags[Name] extends "switch" ? true
    : Flags[Name] extends "values" ? string[]
    : Flags[Name] extends "optional" ? string | true
    : string;
};

export interface Operands {
  files: string[];
  /** The words after `--`. */
  command?: string[];
}

/**
 * Reads the flags and inputs of `tally` or `log`. It answers `--help` and `--version` itself, and then gives `null`.
 *
 * @throws {Error} If the words are not valid.
 */
export function parseArguments<Flags extends Record<string, FlagKind>>(
  words: readonly string[],
  flags: Flags,
  help: string,
): Operands & { values: Values<Flags> } | null {
  const kinds = new Map<string, FlagKind>(Object.entries(flags));
  const withValue = [...kinds].filter(([, kind]) => kind.startsWith("value"));
  const options = Object.fromEntries(withValue.map(([name]) => [name, { type: "string" as const }]));
  // In strict mode a value cannot start with a dash, as that of `--zone -05:00` does.
  const { tokens } = parseArgs({ args: [...words], options, strict: false, tokens: true });

  const values: Record<string, string | string[] | true> = {};
  const files: string[] = [];
  let command: string[] | undefined;
  for (const token of tokens) {
    if (token.kind === "option-terminator") command = [];
    else if (token.kind === "positional") (command ?? files).push(token.value);
    else if (answersAtOnce(token.rawName, help)) return null;
    else {
      const { name, rawName, value } = token;
      const kind = rawName.startsWith("--") ? kinds.get(name) : undefined;
      if (kind === undefined) throw unknownOption(words[token.index]);
      if (kind === "switch" && value !== undefined) throw new Error(`${rawName} takes no value`);
      if (value === "" || (value === undefined && name in options)) throw new Error(`${rawName} needs a value`);
      values[name] = kind === "values" ? [...values[name] as string[] ?? [], value!] : value ?? true;
    }
  }
  if (command?.length === 0) throw new Error("-- must be followed by a command");
  if (command !== undefined && files.length > 0) throw new Error("give files or a command, not both");
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new Error("standard input can be read only once");
  return { values: values as Values<Flags>, files, command };
}

/** Answers `--help` or `--version`, and says whether the word was one of them. */
export function answersAtOnce(word: string, help: string): boolean {
  const answer = word === "--help" || word === "-h" ? help : word === "--version" ? VERSION : undefined;
  if (answer !== undefined) print(answer);
  return answer !== undefined;
}

export function unknownOption(word: string): Error {
  return new Error(`unknown option ${word}; see --help`);
}
