import { checkOptionNames, type OptionNames } from "../_common/options.ts";
import { builtin } from "../io/_source/builtin.ts";
import { checkText, checkWorkDir } from "./_arguments/checks.ts";
import { buildEnvironment } from "./_arguments/environment.ts";
import { resolveProgram } from "./_spawn/deno_errors.ts";
import { hasSubprocesses, isGranted, isWindows, mayRun } from "./_spawn/host.ts";
import { systemPath } from "./_spawn/work_dir.ts";
import { ProcessError } from "./errors.ts";
import type { ProcessOptions } from "./options.ts";

const DEFAULT_PATHEXT = ".COM;.EXE;.BAT;.CMD";
const WHICH_OPTIONS: OptionNames = {
  names: ["path", "env", "workDir"],
  aliases: { cwd: "workDir" },
  allowsOthers: true,
};

/** The options of {@linkcode which}. Only PATH is taken from `env`. */
export interface WhichOptions extends Pick<ProcessOptions, "env" | "workDir"> {
  /**
   * The folders to search, written as PATH is.
   *
   * @default the PATH of `env`, or else this program's
   */
  path?: string;
}

/**
 * The absolute path of the program that `name` would run, or `null` if there is none. Nothing is run.
 *
 * For a bare name, outside Windows, permission to run it is enough. Otherwise it needs to read PATH (and PATHEXT on
 * Windows) and the folders that it searches.
 *
 * @example
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { which } from "@tanda/core/process";
 *
 * assert(which("deno")?.includes("deno"));
 * assertEquals(which("no-such-program"), null);
 * ```
 *
 * @throws {ProcessError} If a permission is lacking. The message names the flag.
 */
export function which(name: string, options: WhichOptions = {}): string | null {
  if (checkText("the program's name", name) === "") return null;
  // As the callback of `map`, it gets an index here.
  if (typeof options === "object") checkOptionNames(options, WHICH_OPTIONS, `look for ${name}`);
  if (!hasSubprocesses()) throw new ProcessError(`Cannot look for ${name}: this host has no subprocesses`);
  const windows = isWindows();
  const folder = checkWorkDir(options.workDir);
  const workDir = folder === null || windows ? folder : systemPath(folder);
  const variables = Object.entries(buildEnvironment(options.env ?? {}));
  const path = options.path === undefined
    ? variables.find(([key]) => (windows ? key.toUpperCase() : key) === "PATH")?.[1]
    : checkText("path", options.path);
  const isPath = (windows ? /[\\/]/ : /\//).test(name);
  if (!windows && !isPath && mayRun(name)) {
    try {
      const env = path === undefined ? undefined : { PATH: path };
      return resolveProgram(name, { env, clearEnv: true, cwd: workDir ?? undefined });
    } catch (error) {
      if ((error as Error).name === "NotFound") return null;
    }
  }
  if (!windows && name.includes("../")) return search(systemPath(name, workDir ?? undefined), [""], null);
  return search(name, isPath ? [""] : (path ?? variable(name, "PATH") ?? "").split(windows ? ";" : ":"), workDir);
}

function search(name: string, folders: string[], workDir: string | null): string | null {
  // An import would load it for every program that uses this library.
  const { resolve } = builtin<{ resolve(...parts: string[]): string }>("node:path")!;
  const windows = isWindows();
  // Windows starts nothing else, whatever PATHEXT says of scripts.
  const isStartable = (extension: string) => /^\.(com|exe|bat|cmd)$/i.test(extension);
  const extensions = windows ? (variable(name, "PATHEXT") ?? DEFAULT_PATHEXT).split(";").filter(isStartable) : [""];
  if (windows && extensions.some((extension) => name.toUpperCase().endsWith(extension.toUpperCase()))) {
    extensions.unshift("");
  }
  for (const folder of folders) {
    for (const extension of extensions) {
      const path = resolve(workDir ?? "", windows ? folder.replaceAll('"', "") : folder, name + extension);
      if (!isGranted({ name: "read", path })) throw lacks(name, "--allow-read");
      if (isExecutable(path)) return path;
    }
  }
  return null;
}

function isExecutable(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (isWindows() || (mode! & 0o111) !== 0);
  } catch {
    return false;
  }
}

function variable(name: string, key: string): string | undefined {
  if (isGranted({ name: "env", variable: key })) return Deno.env.get(key);
  throw lacks(name, `--allow-env=PATH${isWindows() ? ",PATHEXT" : ""} --allow-read`);
}

function lacks(name: string, flags: string): ProcessError {
  const other = isWindows() || name.includes("/") ? "" : `, or with --allow-run=${name}`;
  return new ProcessError(`Cannot look for ${name}: it is not permitted; run Deno with ${flags}${other}`);
}
