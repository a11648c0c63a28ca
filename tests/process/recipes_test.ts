// The scripts of docs/recipes.md that run other programs.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { execute, outputOf } from "../support/programs.ts";
import { recipeCommand } from "../support/recipes.ts";
import { isAlive, posixTest, tempDir, text, until } from "./support.ts";

// Under a list of programs, Deno starts none while a loader variable is set.
const ENV = { NO_COLOR: "1", LD_LIBRARY_PATH: "", DYLD_FALLBACK_LIBRARY_PATH: "" };

/** Puts a `deno` first on PATH that runs `script`, in which `$DENO` is the real one. Gives the variables for that. */
function wrapDeno(folder: string, script: string): Record<string, string> {
  Deno.mkdirSync(`${folder}/bin`);
  Deno.writeTextFileSync(`${folder}/bin/deno`, `#!/bin/sh\n${script}`, { mode: 0o755 });
  return { ...ENV, DENO: Deno.execPath(), PATH: `${folder}/bin:${Deno.env.get("PATH")}` };
}

posixTest("release.ts tags the version with the changes since the last tag, or says why it cannot", async () => {
  using dir = tempDir();
  const repo = `${dir.path}/my repo`;
  const git = (...args: string[]) => outputOf(["git", "-C", repo, ...args]);
  Deno.mkdirSync(repo);
  await git("init", "-q");
  const settings = { "user.name": "T", "user.email": "t@example.com", "commit.gpgsign": "no", "tag.gpgsign": "no" };
  for (const setting of Object.entries(settings)) await git("config", ...setting);
  await git("commit", "--allow-empty", "-m", "Start");
  await git("tag", "v1.0.0");
  await git("commit", "--allow-empty", "-m", 'Quote "$HOME"');
  Deno.writeTextFileSync(`${repo}/deno.json`, '{ "version": "1.1.0" }');
  const command = await recipeCommand("release.ts", dir.path, ["--allow-run=git"]);
  const release = () => execute([...command, repo], { env: { ...ENV, LC_ALL: "C" } });

  assertStringIncludes((await release()).stderr, "Commit your changes first");
  await git("add", ".");
  await git("commit", "-m", "Raise the version");
  const { code, stderr } = await release();
  assertEquals([code, stderr.split("\n").at(-2)], [0, "$ git tag --annotate v1.1.0 --file=-"]);
  assertEquals(
    (await git("tag", "--list", "--format=%(contents)", "v1.1.0")).trim(),
    'Raise the version\nQuote "$HOME"',
  );
  assertStringIncludes((await release()).stderr, "exited with code 128\nfatal: tag 'v1.1.0' already exists");
});

/** Serves on any free port of this machine alone, and records the server's pid. */
const SERVE = 'echo $$ > "$3.pid"; exec "$DENO" serve --host=127.0.0.1 --port=0 "$3"';
const SERVER = "export default { fetch: () => (console.log('asked'), new Response('ok')) }";

function serverPids(folder: string): number[] {
  return ["api", "web"].map((name) => Number(Deno.readTextFileSync(`${folder}/${name}.ts.pid`)));
}

posixTest("dev.ts waits for both servers, shows their lines, and stops both on Ctrl-C or when one ends", async () => {
  using dir = tempDir();
  const env = wrapDeno(dir.path, SERVE);
  Deno.writeTextFileSync(`${dir.path}/api.ts`, SERVER);
  Deno.writeTextFileSync(`${dir.path}/web.ts`, `await new Promise((done) => setTimeout(done, 500)); ${SERVER}`);
  const command = await recipeCommand("dev.ts", dir.path, ["--allow-run=deno"]);
  for (const target of ["the script", "one server"]) {
    const args = ["-c", 'exec "$@" > shown 2>&1', "sh", ...command];
    const shown = () => text(Deno.readFileSync(`${dir.path}/shown`));
    Deno.writeTextFileSync(`${dir.path}/shown`, "");
    await using runner = new Deno.Command("sh", { args, cwd: dir.path, env }).spawn();
    await until(() => shown().includes("Both are ready"), 60_000);
    for (const name of ["api", "web"]) {
      const [, url] = new RegExp(`^${name} \\| .*Listening on (http:\\S+)[^]*^Both are ready`, "m").exec(shown())!;
      assertEquals(await (await fetch(url)).text(), "ok");
      await until(() => shown().includes(`\n${name} | asked\n`));
    }
    const servers = serverPids(dir.path);
    if (target === "the script") runner.kill("SIGINT");
    else Deno.kill(servers[0], "SIGINT");
    await runner.status;
    assertEquals(servers.filter(isAlive), [], target);
  }
});

posixTest("dev.ts shows why a server did not get ready, and stops the other", async () => {
  using dir = tempDir();
  const env = wrapDeno(dir.path, SERVE);
  Deno.writeTextFileSync(`${dir.path}/api.ts`, SERVER);
  Deno.writeTextFileSync(
    `${dir.path}/web.ts`,
    "setTimeout(() => (console.error('no database'), Deno.exit(3)), 500); await new Promise(() => {})",
  );
  const command = await recipeCommand("dev.ts", dir.path, ["--allow-run=deno"]);
  const { code, stdout, stderr } = await execute(command, { cwd: dir.path, env });
  assert(code === 1 && !stdout.includes("Both are ready"), stdout);
  assertStringIncludes(stderr, 'web.ts` exited with code 3 before it printed "Listening on"\nno database');
  assertEquals(serverPids(dir.path).filter(isAlive), []);
});

posixTest("lint.ts reports every bad file, with four commands running at most", async () => {
  using dir = tempDir();
  const env = wrapDeno(dir.path, 'echo 1 >> steps; sleep 0.3; "$DENO" "$@"; code=$?; echo -1 >> steps; exit $code');
  const files = Array.from({ length: 9 }, (_, index) => `file ${index}.ts`);
  for (const [index, file] of files.entries()) {
    Deno.writeTextFileSync(`${dir.path}/${file}`, index % 4 === 1 ? "debugger;" : "export {};");
  }
  const command = await recipeCommand("lint.ts", dir.path, ["--allow-run=deno"]);
  const { code, stderr } = await execute([...command, ...files], { cwd: dir.path, env });
  const reported = Array.from(stderr.matchAll(/(\d)\.ts: line 1.*no-debugger/g), ([, index]) => index).sort();
  assertEquals([code, reported], [1, ["1", "5"]], stderr);
  let running = 0;
  const counts = Deno.readTextFileSync(`${dir.path}/steps`).trim().split("\n").map((step) => running += Number(step));
  assert(counts.length === 2 * files.length && Math.max(...counts) > 1 && Math.max(...counts) <= 4, `${counts}`);
  assertEquals(await execute([...command, files[0]], { cwd: dir.path, env }), { code: 0, stdout: "", stderr: "" });
});
