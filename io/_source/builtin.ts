interface NodeGlobals {
  process?: { getBuiltinModule?(name: string): unknown };
}

/**
 * One of Node's modules, as far as `Module` describes it, or `undefined` in a browser and in Node before 20.16. An
 * `import()` would make a browser log an error, and a type check on Deno 2.5 download Node's types.
 */
export function builtin<Module>(name: "node:fs" | "node:path" | "node:zlib"): Module | undefined {
  return (globalThis as NodeGlobals).process?.getBuiltinModule?.(name) as Module | undefined;
}
