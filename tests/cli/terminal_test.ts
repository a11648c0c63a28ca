import { assert, assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { isInstalled } from "../support/programs.ts";
import { openTerminal } from "../support/terminal.ts";
import { every, folderWith, logAt, SHELL_FUNCTION } from "./_support.ts";

const needsTmux = { ignore: !await isInstalled("tmux") };
const LOG = logAt("2024-03-05T06:07:08Z");

async function terminalIn(folder: { path(name?: string): string }, columns?: number) {
  Deno.writeTextFileSync(folder.path("setup"), SHELL_FUNCTION);
  const terminal = await openTerminal(folder.path(), {}, columns);
  await terminal.run(". ./setup");
  return terminal;
}

Deno.test("with no input named, none of them waits for the keyboard", needsTmux, async () => {
  using folder = folderWith();
  await using terminal = await terminalIn(folder);
  for (const command of ["tally", "log", "stamp"]) {
    const { shown, status } = await terminal.run(`tanda ${command}`);
    assertEquals(status, 2);
    assertMatch(shown, command === "stamp" ? /^Usage: tanda stamp/ : /^tanda: give a file/);
  }
});

Deno.test("a terminal gets colour unless NO_COLOR is set, and a chart as wide as it is", needsTmux, async () => {
  using folder = folderWith({ log: LOG });
  await using terminal = await terminalIn(folder, 50);
  assertEquals((await terminal.run("tanda tally log")).shown, `2024-03-05  1 ${"█".repeat(35)}`);
  for (const call of ["tanda tally log", "tanda log --names log", "tanda stamp < log"]) {
    for (const line of [call, `(export NO_COLOR=1; ${call})`, `${call} | cat`]) {
      assertEquals((await terminal.run(line)).status, 0);
      assertEquals((await terminal.screen("-e")).includes("\x1b["), line === call, line);
    }
  }
});

Deno.test("progress on files shows the share done, and leaves no trace", needsTmux, async () => {
  using folder = folderWith({ packed: gzipSync(logAt(...every(1, 100_000))) });
  await using terminal = await terminalIn(folder);
  // So many files that they outlast the wait, however fast the machine is.
  await terminal.start("tanda tally $(yes packed | head -n 1000)");
  const [, share, lines] = await terminal.waitFor(/^about ([1-9]\d?)%, ([\d,]+) lines…$/);
  const trueShare = Number(lines.replaceAll(",", "")) / 1e6;
  assert(Math.abs(Number(share) - trueShare) < 2, `${share}% for ${lines} lines`);
  await terminal.interrupt();
  await terminal.waitFor(/\$$/);

  await terminal.start("(gzip -dc packed; until [ -e seen ]; do sleep 0.05; done) | tanda tally");
  await terminal.waitFor(/^100,000 lines…$/);
  Deno.writeTextFileSync(folder.path("seen"), "");
  assertMatch((await terminal.finish()).shown, /^2024-03-05 {2}100000 █+$/);
});

Deno.test("a prompt is answered at the keyboard, and the next line has its own stamp", needsTmux, async () => {
  using folder = folderWith({ ask: 'printf "Name? "; read name; sleep 0.2; echo "hello $name"' });
  await using terminal = await terminalIn(folder);
  await terminal.start("tanda stamp -- sh ask");
  await terminal.waitFor(/s {2}Name\?$/);
  await terminal.type("Ann");
  const { shown, status } = await terminal.finish();
  assertEquals(status, 0);
  assertMatch(shown, /^[\d:.]+ +\+[\d.]+s {2}Name\? Ann\n[\d:.]+ +\+[\d.]+s {2}hello Ann\n\nSlowest gaps:/);
});
