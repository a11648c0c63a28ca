// Deno drops `name/..` from a path as text. The system goes into `name` first, and if that is a link, comes out
// somewhere else. Not for Windows, which does as Deno does.
import { helperCommand, isGranted, permittedShell } from "./host.ts";

/**
 * The absolute path, with no `.` or `..` in it, that the system reaches by `path` from the absolute path `from`, which
 * is by default this program's folder. Where no permission lets it follow a link, it goes by the text.
 *
 * @throws {Error} If the path starts from this program's folder, and that no longer exists.
 */
export function systemPath(path: string, from?: string): string {
  let current = path.startsWith("/") ? "/" : from ?? Deno.cwd();
  let mayHoldLink = current === from;
  for (const name of path.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") {
      current = `${current === "/" ? "" : current}/${name}`;
      mayHoldLink = true;
      continue;
    }
    const real = mayHoldLink ? realFolder(current) : undefined;
    // Nothing lies under what is no folder, so the start fails as it would for the system.
    if (real === null) return `${current}/_`;
    // The caller's spelling is kept where it is right, since permissions go by it.
    const isTextRight = real === undefined || realFolder(parentOf(current)) === parentOf(real);
    current = parentOf(isTextRight ? current : real);
  }
  return current;
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

/** The path with its links followed, `null` if it is no folder, or `undefined` if we may not find out. */
function realFolder(path: string): string | null | undefined {
  try {
    if (isGranted({ name: "read", path })) return Deno.statSync(path).isDirectory ? Deno.realPathSync(path) : null;
    const shell = permittedShell();
    if (shell === undefined) return undefined;
    const { success, stdout } = helperCommand(shell, ["-c", 'cd -P "$1" && pwd -P', "sh", path]).outputSync();
    return success ? new TextDecoder().decode(stdout).slice(0, -1) : null;
  } catch (error) {
    return (error as Error).name === "NotFound" ? null : undefined;
  }
}
