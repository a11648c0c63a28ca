// What importing each entry point adds to a start with warm caches.
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { run } from "../process/mod.ts";
import { type Contender, race, report } from "./harness.ts";

const ENTRY_POINTS: string[] = Object.values(config.exports);

const folder = Deno.makeTempDirSync({ prefix: "tanda-bench-" });

function starting(index: number, imports: string): Contender {
  const script = join(folder, `${index}.ts`);
  Deno.writeTextFileSync(script, `${imports}\nconsole.log("started");\n`);
  return async () => (await run([Deno.execPath(), "run", script], { workDir: folder })).stdout;
}

try {
  const contenders: Record<string, Contender> = { "no imports": starting(0, "") };
  for (const [index, entry] of ENTRY_POINTS.entries()) {
    contenders[entry] = starting(index + 1, `import ${JSON.stringify(import.meta.resolve(`../${entry}`))};`);
  }
  const starts = await race(contenders, 61);
  report("A warm start", starts, ["no imports"]);
  for (const entry of ENTRY_POINTS) {
    console.log(`  ${entry} adds ${(starts[entry] - starts["no imports"]).toFixed(0)} ms`);
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
