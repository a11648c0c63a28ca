import { describe } from "../../_common/describe.ts";
import { isWindows } from "../_spawn/host.ts";
import { isPassable } from "./checks.ts";

export type Variables = Readonly<Record<string, string>>;

export const NO_VARIABLES: Variables = Object.freeze({});

/** Makes a frozen record from a record or from pairs, of which the last wins. No error shows a value. */
export function buildEnvironment(env: unknown): Variables {
  if (typeof env !== "object" || env === null) throw refused(`env must be a record or pairs, got a ${typeof env}`);
  const pairs = Symbol.iterator in env ? env as Iterable<unknown> : Object.entries(env);
  const foldsCase = isWindows();
  const variables = new Map<string, [string, string]>();
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) throw refused("each item must be a [name, value] pair");
    const [name, value] = pair;
    if (typeof name !== "string" || name === "") throw refused(`a name must be non-empty text, got ${describe(name)}`);
    // What follows the "=" is likely to be a value.
    if (name.includes("=")) throw refused(`a name must not hold "=", got ${describe(`${name.split("=")[0]}=…`)}`);
    if (!isPassable(name)) throw refused(`a name must hold no NUL or lone surrogate, got ${describe(name)}`);
    if (typeof value !== "string") throw refused(`the value of ${name} must be a string, got ${typeof value}`);
    if (!isPassable(value)) throw refused(`the value of ${name} must hold no NUL or lone surrogate`);
    variables.set(foldsCase ? name.toUpperCase() : name, [name, value]);
  }
  return Object.freeze(Object.fromEntries(variables.values()));
}

function refused(rule: string): TypeError {
  return new TypeError(`Cannot set the environment: ${rule}`);
}
