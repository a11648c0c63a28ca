import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { execute, ROOT, tempFolder } from "../support/programs.ts";

/** The command, with the permissions that it is installed with. */
export const TANDA = [
  Deno.execPath(),
  "run",
  "--no-prompt",
  "--allow-read",
  "--allow-run",
  join(ROOT, "cli", "mod.ts"),
];

/** A folder with these files, from which the command runs in the zone UTC. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = tempFolder();
  const path = (name = "") => join(folder.path, name);
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(path(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
  const options = { cwd: folder.path, env: { TZ: "UTC" } };
  const tanda = (words: string[], input: string | Uint8Array = "") =>
    execute([...TANDA, ...words], { ...options, input });
  return {
    path,
    options,
    tanda,
    /** Runs a shell script in which `tanda` is the command. */
    shell: (script: string) => execute(["sh", "-c", `${SHELL_FUNCTION}\n${script}`], options),
    /** The pairs of a tally's JSON, in its order. */
    async counts(words: string[], input?: string | Uint8Array) {
      const { code, stdout, stderr } = await tanda(["tally", "--json", ...words], input);
      assertEquals(code, 0, stderr);
      return Object.entries(JSON.parse(stdout)).map((entry) => entry.join(" "));
    },
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

export const SHELL_FUNCTION = `tanda() { ${
  TANDA.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ")
} "$@"; }`;

/** A log with a line at each of the times. */
export const logAt = (...times: (string | number)[]) =>
  times.map((time) => `${typeof time === "string" ? time : new Date(time).toISOString()} event\n`).join("");

/** `count` instants, `stepMillis` apart, from 2024-03-05T00:00:00Z. */
export const every = (stepMillis: number, count: number) =>
  Array.from({ length: count }, (_, index) => Date.UTC(2024, 2, 5) + index * stepMillis);
