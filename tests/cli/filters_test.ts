// What every subcommand owes to a shell.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import config from "../../deno.json" with { type: "json" };
import { isAlive, posixTest } from "../process/support.ts";
import { eventually, execute, ROOT, start } from "../support/programs.ts";
import { every, folderWith, logAt, TANDA } from "./_support.ts";

const LOG = logAt("2024-03-05T06:07:08Z");
const COMMANDS = [[], ["tally"], ["log"], ["stamp"]];

Deno.test("--version is the package's, and each help fits in 80 columns", async () => {
  using folder = folderWith();
  for (const command of COMMANDS) {
    const [version, help] = await Promise.all(["--version", "--help"].map((flag) => folder.tanda([...command, flag])));
    assertEquals(version, { code: 0, stdout: `tanda ${config.version}\n`, stderr: "" });
    assertMatch(help.stdout, new RegExp(`Usage:\\s+${["tanda", ...command].join(" ")} `));
    assertEquals([help.code, help.stdout.split("\n").filter((line) => line.length > 80)], [0, []]);
  }
});

Deno.test("the manual has every flag of the help", async () => {
  using folder = folderWith();
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "command.md"));
  for (const command of ["tally", "log"]) {
    const flags = (await folder.tanda([command, "--help"])).stdout.match(/(?<=^ {2})--\w+/gm)!;
    assert(flags.length > 11);
    assertEquals(flags.filter((flag) => !manual.includes(`| \`${flag}`)), []);
  }
});

Deno.test("bad input gets one short line and a failing status", async () => {
  using folder = folderWith({ log: LOG, json: '{"at":"2024-03-05T06:07:08Z"}\n', zip: "PK\x03\x04 2024-03-05\n" });
  const shared: [string[], string][] = [
    [["log", "missing.log"], "missing.log: no such file"],
    [["."], "folder"],
    [["zip"], "zip data"],
    [["--fast", "log"], "unknown option --fast"],
    [["-x", "log"], "unknown option -x"],
    [["--json=yes", "log"], "--json takes no value"],
    [["log", "--since"], "--since needs a value"],
    [["--since", "soon", "log"], '--since: Cannot read "soon": write it as 2024-03-05, 14:30, or 2h'],
    [["--until", "2 fortnights", "log"], "--until: "],
    [["--since", "2025-01-01", "--until", "2024-01-01", "log"], "--since must not be after --until"],
    [["--sorted=much", "log"], "--sorted: "],
    [["--order", "ydm", "log"], "--order must be one of"],
    [["--zone", "Mars/Olympus", "log"], "Mars/Olympus"],
    [["--locale", "not a tag", "log"], "not a tag"],
    [["--pattern", "%Q", "log"], "%Q"],
    [["--encoding", "utf-9", "log"], "--encoding must be"],
    [["--field", "time", "json"], 'set --field to one of "at"'],
    [["-", "-"], "only once"],
    [["--"], "must be followed by a command"],
    [["log", "--", "cat"], "not both"],
    [["--", "tanda-no-such-program"], "tanda-no-such-program"],
  ];
  for (const [words, message] of shared) {
    const results = await Promise.all(["tally", "log"].map((command) => folder.tanda([command, ...words])));
    for (const { code, stdout, stderr } of results) {
      assertEquals([code, stdout], [1, ""], words.join(" "));
      assertMatch(stderr, /^tanda: .{1,200}\n$/);
      assertStringIncludes(stderr, message);
    }
  }
  const [unknown, bare] = [await folder.tanda(["count"]), await folder.tanda([])];
  assertEquals([unknown.code, bare.code, bare.stdout], [2, 2, ""]);
  assertEquals(unknown.stderr, 'tanda: "count" is not one of tally, log, stamp; see --help\n');
});

posixTest("escape codes in a log, a file's name or a command's error never reach stderr", async () => {
  const CODES = "\x1b]0;title\x07\x1b[2J\x9b2J\r\x08";
  using folder = folderWith({
    unreadable: '{"time":"2024-03-05T06:07:08Z"}\n'.repeat(5) + `{"time":"${CODES}"}\n`,
    keys: `{"a${CODES.replace("\r", "")}":1,"at":"2024-03-05T06:07:08Z"}\n`,
    [`name${CODES}`]: "03/04/2024 06:07:08 x\n",
  });
  const failing = ["--", "sh", "-c", 'printf "%s" "$0" >&2; exit 1', CODES];
  const calls = [["unreadable"], ["--field", "time", "keys"], [`name${CODES}`], [`missing${CODES}`], failing];
  for (const words of calls) {
    const results = await Promise.all(["tally", "log"].map((command) => folder.tanda([command, ...words])));
    for (const { stderr } of results) assertMatch(stderr, /^tanda: [\P{Cc}\n]+$/u);
  }
  assertMatch((await folder.tanda(["stamp"], `x${CODES}y\n`)).stderr, /^[\P{Cc}\n]+after: x[\P{Cc}\n]+$/u);
});

posixTest("under head each ends quietly, and ends the command that it started", async () => {
  using folder = folderWith({ log: logAt(...every(60_000, 20_000)) });
  const endless = "sh -c 'echo $$ > pid; exec yes 2024-03-05T06:07:08Z'";
  const calls = {
    "tanda tally --by minute log": 0,
    "tanda log log": 0,
    "tanda log --follow log": 0,
    "yes 2024-03-05T06:07:08Z 2> /dev/null | tanda log": 0,
    [`tanda log -- ${endless}`]: 0,
    "yes 2> /dev/null | tanda stamp": 141,
  };
  for (const [call, status] of Object.entries(calls)) {
    const { stdout, stderr } = await folder.shell(`{ ${call}; echo "status $?" >&2; } | head -n 1`);
    assertEquals([stdout.split("\n").length, stderr], [2, `status ${status}\n`], call);
  }
  assert(!isAlive(Number(Deno.readTextFileSync(folder.path("pid")))));
});

posixTest("SIGTERM ends the command that tally or log started", async () => {
  for (const command of ["tally", "log"]) {
    using folder = folderWith({ pid: "" });
    await using tanda = start([...TANDA, command, "--", "sh", "-c", "echo $$ > pid; exec sleep 100"], folder.options);
    const pid = await eventually(() => Number(Deno.readTextFileSync(folder.path("pid"))));
    tanda.kill("SIGTERM");
    assertEquals(await tanda.ended(), 143);
    await eventually(() => !isAlive(pid));
  }
});

Deno.test("a full disk is an error", { ignore: Deno.build.os !== "linux" }, async () => {
  using folder = folderWith({ log: LOG });
  for (const command of ["tally", "log", "stamp"]) {
    const { code, stderr } = await folder.shell(`tanda ${command} < log > /dev/full`);
    assertEquals(code, 1);
    assertMatch(stderr, /^tanda: Cannot write to stdout: No space left.*\n$/);
  }
});

Deno.test("a pipe needs no permission, a file only reading, and a command only its program", async () => {
  using folder = folderWith({ log: LOG });
  const tanda = async (flags: string[], ...words: string[]) => {
    const command = [Deno.execPath(), "run", "--no-prompt", ...flags, TANDA.at(-1)!, ...words];
    const { code, stderr } = await execute(command, { ...folder.options, input: LOG });
    return code === 0 ? "done" : stderr;
  };
  for (const command of ["tally", "log", "stamp"]) assertEquals(await tanda([], command), "done");
  assertEquals(await tanda(["--allow-read=log"], "tally", "--calendar", "hebrew", "log"), "done");
  assertEquals(await tanda(["--allow-run=git"], "stamp", "--", "git", "--version"), "done");
  assertMatch(await tanda([], "log", "log"), /^tanda: .*--allow-read.*\n$/);
});

// Deno 2.5 writes no coverage for a program that calls `Deno.exit`.
const [major, minor] = Deno.version.deno.split(".").map(Number);

Deno.test("a subcommand loads only what it needs", { ignore: major === 2 && minor < 9 }, async () => {
  using folder = folderWith({ log: LOG });
  const loaded = async (...words: string[]) => {
    const coverage = folder.path(words.join("_"));
    const flags = [`--coverage=${coverage}`, "--allow-read"];
    await execute([Deno.execPath(), "run", ...flags, TANDA.at(-1)!, ...words], folder.options);
    const files = [...Deno.readDirSync(coverage)].filter(({ name }) => name.endsWith(".json"));
    const urls = files.map(({ name }) => JSON.parse(Deno.readTextFileSync(join(coverage, name))).url).join();
    return ["time", "log", "time/chrono", "process"].filter((module) => urls.includes(`/${module}/mod.ts`));
  };
  assertEquals(await loaded("--version"), []);
  assertEquals(await loaded("stamp"), ["time"]);
  assertEquals(await loaded("tally", "log"), ["time", "log"]);
  assertEquals(await loaded("tally", "--calendar", "thai", "log"), ["time", "log", "time/chrono"]);
});
