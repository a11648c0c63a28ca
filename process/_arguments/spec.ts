import {
  checkByteCount,
  checkCommand,
  checkFlag,
  checkMillis,
  checkRedirect,
  checkSignal,
  checkWorkDir,
  refusal,
} from "./checks.ts";
import { buildEnvironment, NO_VARIABLES, type Variables } from "./environment.ts";
import type { ProcessOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";

const DEFAULT_GRACE_MILLIS = 5000;
const DEFAULT_MAX_BUFFER = 100 * 1024 * 1024;

/** Options of other libraries, with what to write here. Ignoring one would run something else than was meant. */
const FOREIGN_OPTIONS = Object.entries({
  cwd: "use workDir",
  args: "give the command as an array",
  clearEnv: "use env or copyEnv",
  extendEnv: "use copyEnv",
  stdin: "use input or redirect",
  stdio: "use redirect",
  shell: 'run ["sh", "-c", script]',
});

/** All that is needed to start one process, already checked. */
export interface Spec {
  program: string;
  args: readonly string[];
  env: Variables;
  copyEnv: boolean;
  workDir: string | null;
  redirect: Redirect;
  gui: boolean;
  timeoutMillis: number;
  signal: AbortSignal | undefined;
  graceMillis: number;
  killTree: boolean;
  detached: boolean;
  maxBuffer: number;
}

export function makeSpec(command: unknown, options: ProcessOptions): Spec {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(refusal("options", "be an object (arguments go in the command)", options));
  }
  for (const [name, advice] of FOREIGN_OPTIONS) {
    if ((options as Record<string, unknown>)[name] !== undefined) {
      throw new TypeError(`Cannot set up a process: there is no option ${name}; ${advice}`);
    }
  }
  return {
    ...programAndArgs(command),
    env: options.env === undefined ? NO_VARIABLES : buildEnvironment(options.env),
    copyEnv: checkFlag("copyEnv", options.copyEnv ?? options.env === undefined),
    workDir: checkWorkDir(options.workDir),
    redirect: checkRedirect(options.redirect ?? Redirect.All),
    gui: checkFlag("gui", options.gui ?? false),
    timeoutMillis: checkMillis("timeout", options.timeout ?? Infinity),
    signal: checkSignal(options.signal),
    graceMillis: checkMillis("grace", options.grace ?? DEFAULT_GRACE_MILLIS),
    killTree: checkFlag("killTree", options.killTree ?? false),
    detached: checkFlag("detached", options.detached ?? false),
    maxBuffer: checkByteCount("maxBuffer", options.maxBuffer ?? DEFAULT_MAX_BUFFER),
  };
}

export function programAndArgs(command: unknown): Pick<Spec, "program" | "args"> {
  const words = checkCommand(command);
  return { program: words[0] ?? "", args: Object.freeze(words.slice(1)) };
}

/** The spec of a stage that is a `Process`: its own settings, and the call's wherever it has the default. */
export function inheritSpec(own: Spec, call: Spec): Spec {
  const { env, copyEnv } = own.env === NO_VARIABLES && own.copyEnv ? call : own;
  return {
    ...own,
    env,
    copyEnv,
    workDir: own.workDir ?? call.workDir,
    redirect: own.redirect === Redirect.All ? call.redirect : own.redirect,
    graceMillis: own.graceMillis === DEFAULT_GRACE_MILLIS ? call.graceMillis : own.graceMillis,
    killTree: own.killTree || call.killTree,
    detached: own.detached || call.detached,
  };
}
