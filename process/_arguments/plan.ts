// Works out how each stage of a call is to be started.
import type { Child } from "../_lifetime/child.ts";
import type { Stdin } from "../_spawn/spawn.ts";
import type { ProcessOptions } from "../options.ts";
import { Redirect } from "../redirect.ts";
import { MERGE_FLAGS } from "./checks.ts";
import { inheritSpec, makeSpec, programAndArgs, type Spec } from "./spec.ts";

/** What a `Process` lets a call do with it. */
export interface StageHandle {
  /** A copy of its settings. Throws if it is running. */
  spec(): Spec;
  /** Makes it report on `child`. */
  adopt(child: Child): void;
}

export const stageHandles = new WeakMap<object, StageHandle>();

export interface Stage {
  spec: Spec;
  stdin: Stdin;
  handle: StageHandle | undefined;
}

export interface Plan {
  /** The call's own settings. Its timeout and signal cover all stages, and a stage's spec has only its own. */
  settings: Spec;
  stages: Stage[];
  /** Whether the call or any stage has a timeout. */
  hasTimeout: boolean;
}

/** `needed` has the `Redirect` flags of the streams that the call itself uses, whatever `redirect` says. */
export function planStages(command: unknown, options: ProcessOptions, needed: Redirect): Plan {
  const call = makeSpec([], options);
  const commands = (command as { stages?: unknown[] } | null)?.stages ?? [command];
  if (!Array.isArray(commands) || commands.length === 0) throw new TypeError("Cannot run a pipeline with no stages");
  const stages = commands.map((command, index): Stage => {
    const last = index === commands.length - 1;
    // As in `a | b 2>&1`: one stage's complaints must not become the next one's data.
    const shared = { ...call, redirect: last ? call.redirect : call.redirect & ~MERGE_FLAGS };
    const handle = stageHandles.get(command as object);
    if (handle && commands.indexOf(command) < index) {
      throw new TypeError("Cannot run a pipeline: one Process cannot be two stages");
    }
    const spec = handle
      ? inheritSpec(handle.spec(), shared)
      : { ...shared, ...programAndArgs(command), timeoutMillis: Infinity, signal: undefined };
    spec.redirect |= needed & Redirect.Error | (last ? needed & Redirect.Output : Redirect.Output);
    const fed = index > 0 || needed & Redirect.Input;
    return { spec, stdin: fed ? "piped" : spec.redirect & Redirect.Input ? "null" : "inherit", handle };
  });
  const hasTimeout = [call, ...stages.map(({ spec }) => spec)].some((spec) => spec.timeoutMillis !== Infinity);
  return { settings: call, stages, hasTimeout };
}
