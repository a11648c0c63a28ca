// Installs the command as the manual says, and uses it in a real terminal. It needs git, npm and tmux.
import { assertEquals, assertMatch } from "@std/assert";
import { dirname, join, toFileUrl } from "@std/path";
import { makeHistory, outputOf, ROOT, tempFolder } from "../support/programs.ts";
import { openTerminal } from "../support/terminal.ts";
import { installTarball } from "./_tarball.ts";

const INSTALL = ["install", "--global", "--no-config", "--name", "tanda", "--allow-read", "--allow-run"];

async function installAndUse(folder: string, script: string) {
  const env = { DENO_INSTALL_ROOT: join(folder, "root"), DENO_DIR: join(folder, "cache") };
  await outputOf([Deno.execPath(), ...INSTALL, script], { cwd: folder, env });

  using work = tempFolder();
  await makeHistory(work.path, [["2024-03-05T06:10:00Z", "start"], ["2024-03-05T08:10:00Z", "finish"]]);
  await Deno.writeTextFile(join(work.path, "web"), "2024-03-05T06:00:00Z GET /\n2024-03-05T06:00:02Z 500\n");
  await Deno.writeTextFile(join(work.path, "db"), "2024-03-05T06:00:01Z deadlock\n");
  const PATH = [join(folder, "root", "bin"), dirname(Deno.execPath()), Deno.env.get("PATH")].join(":");
  await using terminal = await openTerminal(work.path, { ...env, PATH, INIT_CWD: folder }, 40);

  const bar = "█".repeat(22);
  assertEquals(await terminal.run("tanda tally --by hour -- git log --format=%aI"), {
    shown: `2024-03-05T06  1 ${bar}\n2024-03-05T07  0\n2024-03-05T08  1 ${bar}`,
    status: 0,
  });
  assertEquals(await terminal.run("tanda log --names web db"), {
    shown: "web: 2024-03-05T06:00:00Z GET /\ndb:  2024-03-05T06:00:01Z deadlock\nweb: 2024-03-05T06:00:02Z 500",
    status: 0,
  });
  const { shown, status } = await terminal.run("tanda stamp -- sh -c 'ls; exit 3'");
  assertMatch(shown, /^[\d:.]+ +\+[\d.]+s {2}db\n[\d:.]+ +\+[\d.]+s {2}web\n\nSlowest gaps:\n/);
  assertEquals(status, 3);
}

Deno.test("the command, installed from a git clone, runs each subcommand in a terminal", async () => {
  using folder = tempFolder();
  await outputOf(["git", "clone", "-q", toFileUrl(ROOT).href, "tanda"], { cwd: folder.path });
  await installAndUse(folder.path, "tanda/cli/mod.ts");
});

Deno.test("the command, installed from the tarball, runs each subcommand in a terminal", async () => {
  using folder = tempFolder();
  await installTarball(folder.path);
  await installAndUse(folder.path, "node_modules/@tanda/core/cli/mod.js");
});
