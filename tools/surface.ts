// Lists the public surface: each entry point's exports and their public members, one to a line.
// `deno task surface` adds what is new to tests/package/surface.txt. It never removes a line.
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

interface Member {
  name: string;
  isStatic?: boolean;
  accessibility?: string;
  kind?: string;
}

/** The parts of `deno doc --json` that name something. */
interface Shape {
  properties?: Member[];
  methods?: Member[];
  extends?: string | { repr: string }[];
  tsType?: { kind: string; value: Shape };
}

interface Documentation {
  nodes: Record<string, { symbols: { name: string; declarations: DocDeclaration[] }[] }>;
}

interface DocDeclaration {
  kind: string;
  declarationKind: string;
  def?: Shape;
}

export const SURFACE_FILE: URL = new URL("../tests/package/surface.txt", import.meta.url);

function* partsOf(name: string, { kind, def = {} }: DocDeclaration): Generator<string> {
  yield `${name} (${kind})`;
  const shape = def.tsType?.kind === "typeLiteral" ? def.tsType.value : def;
  const bases = typeof shape.extends === "string" ? [shape.extends] : (shape.extends ?? []).map(({ repr }) => repr);
  for (const base of bases) yield `${name} extends ${base}`;
  for (const member of [...shape.properties ?? [], ...shape.methods ?? []]) {
    if (member.accessibility === "private") continue;
    yield `${name}${member.isStatic || kind === "variable" ? "." : "#"}${member.name}${
      member.kind === "setter" ? "=" : ""
    }`;
  }
}

/** Needs Deno 2.9, for the form of its JSON. */
export async function listSurface(): Promise<string[]> {
  const lines = new Set<string>();
  for (const [entry, path] of Object.entries(config.exports)) {
    const args = ["doc", "--json", fileURLToPath(new URL(`../${path}`, import.meta.url))];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
    const { nodes }: Documentation = JSON.parse(new TextDecoder().decode(stdout));
    for (const { name, declarations } of Object.values(nodes)[0].symbols) {
      for (const declaration of declarations.filter(({ declarationKind }) => declarationKind === "export")) {
        // The members are listed once, under the entry point that they come from.
        const parts = [...partsOf(name, declaration)];
        for (const part of entry === "." ? parts.slice(0, 1) : parts) lines.add(`${entry} ${part}`);
      }
    }
  }
  return [...lines].sort();
}

if (import.meta.main) {
  const kept = Deno.readTextFileSync(SURFACE_FILE).split("\n").filter((line) => line !== "");
  Deno.writeTextFileSync(SURFACE_FILE, [...new Set([...kept, ...await listSurface()])].sort().join("\n") + "\n");
}
