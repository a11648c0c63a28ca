// What importing each entry point, and each peer, adds to a start with warm caches.
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { run } from "../process/mod.ts";
import benchConfig from "./deno.json" with { type: "json" };
import { type Contender, race, report } from "./harness.ts";

const PEERS = ["dax", "execa", "zx"] as const;
const specifiers: Record<string, string> = {};
for (const [name, path] of Object.entries(config.exports)) {
  if (name !== "./cli") specifiers[path] = import.meta.resolve(`../${path}`);
}
for (const peer of PEERS) specifiers[peer] = benchConfig.imports[peer];

const folder = Deno.makeTempDirSync({ prefix: "tanda-bench-" });

function starting(index: number, imports: string): Contender {
  const script = join(folder, `${index}.ts`);
  Deno.writeTextFileSync(script, `${imports}\nconsole.log("started");\n`);
  return async () => (await run([Deno.execPath(), "run", "-A", script], { workDir: folder })).stdout;
}

try {
  const contenders: Record<string, Contender> = { "no imports": starting(0, "") };
  for (const [index, [name, specifier]] of Object.entries(specifiers).entries()) {
    contenders[name] = starting(index + 1, `import ${JSON.stringify(specifier)};`);
  }
  const starts = await race(contenders, 41);
  report("A warm start", starts, PEERS);
  for (const name in specifiers) console.log(`  ${name} adds ${(starts[name] - starts["no imports"]).toFixed(0)} ms`);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
