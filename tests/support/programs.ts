// Runs programs for the tests with the runtime's own API, so that the library is not its own witness.
import { fromFileUrl } from "@std/path";

export const ROOT = fromFileUrl(new URL("../../", import.meta.url));

export async function execute(command: string[], options: Deno.CommandOptions & { input?: Uint8Array | string } = {}) {
  const { input = "", env, ...rest } = options;
  const child = new Deno.Command(command[0], {
    args: command.slice(1),
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...rest,
  }).spawn();
  // A program that ends without reading its input is judged by its status, not by the broken pipe.
  const writing = new Response(input as string).body!.pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await writing;
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** The output of a program that must succeed. */
export async function outputOf(command: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await execute(command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "tanda-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Makes `folder` a git repository with one commit for each pair of ISO date and subject. */
export async function makeHistory(folder: string, commits: [date: string, subject: string][]) {
  await outputOf(["git", "init", "-q"], { cwd: folder });
  for (const [date, subject] of commits) {
    const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((
      s,
    ) => ["-c", s]);
    await outputOf(["git", ...settings, "commit", "-q", "--allow-empty", "--date", date, "-m", subject], {
      cwd: folder,
    });
  }
}
