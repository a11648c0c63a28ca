import type { ProcessOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import {
  checkByteCount,
  checkCommand,
  checkEcho,
  checkFlag,
  checkMillis,
  checkRedirect,
  checkSignal,
  checkTrace,
  checkWorkDir,
} from "./checks.ts";
import { buildEnvironment, NO_VARIABLES, type Variables } from "./environment.ts";

const DEFAULT_GRACE_MILLIS = 5000;
const DEFAULT_MAX_BUFFER = 100 * 1024 * 1024;

/** All that is needed to start one process, already checked. No field is optional: see {@linkcode inheritSpec}. */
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
  lingerMillis: number;
  echo: { prefix: string | null } | null;
  trace: ((line: string) => void) | null;
}

/** The names of `options` have been checked. */
export function makeSpec(command: unknown, options: ProcessOptions): Spec {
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
    lingerMillis: checkMillis("linger", options.linger ?? Infinity),
    echo: checkEcho(options.echo ?? false),
    trace: checkTrace(options.trace ?? false),
  };
}

export function programAndArgs(command: unknown): Pick<Spec, "program" | "args"> {
  const words = checkCommand(command);
  return { program: words[0] ?? "", args: Object.freeze(words.slice(1)) };
}

/**
 * The spec of a stage that is a `Process`: its own settings, and the call's wherever it has the default. Nothing is
 * spread here, so that a new field of `Spec` does not compile until it has a rule.
 */
export function inheritSpec(own: Spec, call: Spec): Spec {
  const { env, copyEnv } = own.env === NO_VARIABLES && own.copyEnv ? call : own;
  return {
    program: own.program,
    args: own.args,
    env,
    copyEnv,
    workDir: own.workDir ?? call.workDir,
    redirect: own.redirect === Redirect.All ? call.redirect : own.redirect,
    graceMillis: own.graceMillis === DEFAULT_GRACE_MILLIS ? call.graceMillis : own.graceMillis,
    killTree: own.killTree || call.killTree,
    detached: own.detached || call.detached,
    lingerMillis: own.lingerMillis === Infinity ? call.lingerMillis : own.lingerMillis,
    echo: own.echo ?? call.echo,
    trace: own.trace ?? call.trace,
    gui: own.gui,
    // The call applies its own limits, to all stages together.
    timeoutMillis: own.timeoutMillis,
    signal: own.signal,
    maxBuffer: own.maxBuffer,
  };
}
