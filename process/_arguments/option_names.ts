// The keys that each call takes. Every list is a record over its interface, so a name left out does not compile.
import { wrongType } from "../../_common/describe.ts";
import { checkOptionNames, type OptionNames } from "../../_common/options.ts";
import { LINES_OPTIONS } from "../../io/_read/settings.ts";
import type { ProcessOptions, RunOptions } from "../options.ts";
import { SET_UP } from "./checks.ts";

const OF_PROCESS: Record<keyof ProcessOptions, true> = {
  env: true,
  copyEnv: true,
  workDir: true,
  redirect: true,
  gui: true,
  timeout: true,
  signal: true,
  grace: true,
  killTree: true,
  detached: true,
  maxBuffer: true,
  linger: true,
  echo: true,
  trace: true,
};

const OF_RUN: Record<keyof RunOptions, true> = {
  ...OF_PROCESS,
  input: true,
  check: true,
  stdout: true,
  stderr: true,
  preventClose: true,
  encoding: true,
};

/** What execa, dax, zx, tinyexec and Node call our options. */
const PROCESS_ALIASES = {
  cancelSignal: "signal",
  abortSignal: "signal",
  killDescendants: "killTree",
  forceKillAfterDelay: "grace",
  forceKillAfterTimeout: "grace",
  timeoutMs: "timeout",
  printCommand: "trace",
};
const RUN_ALIASES = {
  ...PROCESS_ALIASES,
  reject: "check",
  nothrow: "check",
  noThrow: "check",
  throwOnError: "check",
  inputFile: "input",
  stdinText: "input",
};

/** Options of those libraries and of `Deno.Command` that are refused even beside ours, with what to write here. */
const FOREIGN_OPTIONS = Object.entries({
  cwd: "use workDir",
  args: "give the command as an array",
  clearEnv: "use env or copyEnv",
  extendEnv: "use copyEnv",
  stdin: "use input or redirect",
  stdio: "use redirect",
  shell: 'run ["sh", "-c", script]',
});

export const PROCESS_OPTIONS: OptionNames = {
  names: Object.keys(OF_PROCESS),
  aliases: PROCESS_ALIASES,
  allowsOthers: true,
  variablesGoIn: "env",
};

export const RUN_OPTIONS: OptionNames = { ...PROCESS_OPTIONS, names: Object.keys(OF_RUN), aliases: RUN_ALIASES };

export const RUN_LINES_OPTIONS: OptionNames = {
  ...RUN_OPTIONS,
  names: [...new Set([...RUN_OPTIONS.names, ...LINES_OPTIONS.names])],
  aliases: { ...LINES_OPTIONS.aliases, ...RUN_ALIASES },
};

export const RUN_TEXT_OPTIONS: OptionNames = without("stdout", strictly(RUN_OPTIONS));

/** An input can be read only once, so it is no default. */
export const DEFAULT_OPTIONS: OptionNames = without("input", strictly(RUN_LINES_OPTIONS));

export const PROCESS_LINES_OPTIONS: OptionNames = { ...LINES_OPTIONS, names: [...LINES_OPTIONS.names, "from"] };

export const WAIT_FOR_OPTIONS: OptionNames = { names: ["timeout", "signal"], aliases: { cancelSignal: "signal" } };

/** The same keys, for a call that refuses all others. */
export function strictly(known: OptionNames): OptionNames {
  return { ...known, allowsOthers: false };
}

function without(name: string, known: OptionNames): OptionNames {
  return { ...known, names: known.names.filter((other) => other !== name) };
}

/** @throws {TypeError} If `options` is no object, or has a key which shows that something else was meant. */
export function checkNames(options: unknown, known: OptionNames): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrongType(SET_UP, "options must be an object (arguments go in the command)", options);
  }
  for (const [name, advice] of FOREIGN_OPTIONS) {
    if ((options as Record<string, unknown>)[name] !== undefined) {
      throw new TypeError(`Cannot ${SET_UP}: there is no option ${name}; ${advice}`);
    }
  }
  checkOptionNames(options, known, SET_UP);
}
