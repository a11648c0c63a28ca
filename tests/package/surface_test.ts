import { assertEquals } from "@std/assert";
import * as tanda from "../../mod.ts";
import { listSurface, SURFACE_FILE } from "../../tools/surface.ts";

const promised = Deno.readTextFileSync(SURFACE_FILE).trim().split("\n");
const [major, minor] = Deno.version.deno.split(".").map(Number);

/** Whether `line` is in `present`, or names a member that its type inherits there. */
function holds(present: string[], line: string): boolean {
  if (present.includes(line)) return true;
  const [, entry, type, member] = /^(\S+) (\w+)(#.+)$/.exec(line) ?? [];
  const prefix = `${entry} ${type} extends `;
  return present.some((base) =>
    base.startsWith(prefix) && holds(present, `${entry} ${base.slice(prefix.length)}${member}`)
  );
}

Deno.test("no export or public member has gone, and none was added unawares", {
  ignore: major === 2 && minor < 9,
}, async () => {
  const present = await listSurface();
  assertEquals(promised.filter((line) => !holds(present, line)), [], "Programs depend on these: put them back");
  assertEquals(
    present.filter((line) => !promised.includes(line)),
    [],
    "To keep these for good, run `deno task surface`",
  );
});

Deno.test("every promised class, function and constant is there at run time", () => {
  const names = promised.flatMap((line) => /^\. (\w+) \((?:class|function|variable)\)$/.exec(line)?.[1] ?? []);
  // TokenReader is exported as a type alone, since only the library may extend it.
  assertEquals([...Object.keys(tanda), "TokenReader"].sort(), names.sort());
});
