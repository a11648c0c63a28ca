// Takes the scripts out of docs/recipes.md, so that the tests run exactly what a reader would copy.
import { outputOf, ROOT } from "./programs.ts";

const IMPORT_MAP = `${ROOT}tests/offline/import_map.json`;

/** The scripts by name. Each is a `ts ignore` block whose first line is a comment with its name, as in `// lint.ts`. */
export function recipes(): Map<string, string> {
  const page = Deno.readTextFileSync(`${ROOT}docs/recipes.md`);
  const blocks = page.matchAll(/^```ts ignore\r?\n(\/\/ (\S+\.ts)\r?\n[^]*?)^```/gm);
  return new Map(Array.from(blocks, ([, script, name]) => [name, script]));
}

/** Writes the script `name` into `folder` and type-checks it. Gives the command that runs it with only `flags`. */
export async function recipeCommand(name: string, folder: string, flags: string[]): Promise<string[]> {
  const script = recipes().get(name);
  if (script === undefined) throw new Error(`docs/recipes.md has no script named ${name}`);
  const file = `${folder}/${name}`;
  Deno.writeTextFileSync(file, script);
  const imports = ["--quiet", "--no-config", `--import-map=${IMPORT_MAP}`];
  await outputOf([Deno.execPath(), "check", ...imports, file]);
  return [Deno.execPath(), "run", ...imports, "--no-prompt", ...flags, file];
}
