import { assert, assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { concat, utf16 } from "../io/_helpers.ts";
import { posixTest } from "../process/support.ts";
import { start } from "../support/programs.ts";
import { every, folderWith, logAt, TANDA } from "./_support.ts";

const WEB = "2024-03-05T06:00:00Z GET /\n2024-03-05T07:00:02.5+01:00 500 é\n  at main\n";
const DB = '{"ts":1709618401,"msg":"deadlock"}\n';

Deno.test("several logs are merged by time, each entry as it was written", async () => {
  using folder = folderWith({ "web.log": WEB, "db.gz": gzipSync(DB) });
  const { code, stdout } = await folder.tanda(["log", "web.log", "db.gz", "-"], "2024-03-05T06:00:03Z last");
  const [first, ...rest] = WEB.split(/(?<=\n)/);
  assertEquals([code, stdout], [0, `${first}${DB}${rest.join("")}2024-03-05T06:00:03Z last\n`]);
});

Deno.test("--names puts the name before every line, in a column", async () => {
  using folder = folderWith({ "web.log": WEB, db: DB });
  assertEquals((await folder.tanda(["log", "--names", "web.log", "db"])).stdout.split("\n"), [
    "web.log: 2024-03-05T06:00:00Z GET /",
    `db:      ${DB.trim()}`,
    "web.log: 2024-03-05T07:00:02.5+01:00 500 é",
    "web.log:   at main",
    "",
  ]);
});

Deno.test("--json gives the time, name, line and text of each entry", async () => {
  using folder = folderWith({ web: utf16(`\ufeff${WEB}`, "le") });
  const { stdout } = await folder.tanda(["log", "--json", "web", "-"], DB);
  const entries = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  assertEquals(entries.map((entry) => ({ ...entry, time: Date.parse(entry.time) })), [
    { time: 1709618400_000, name: "web", line: 1, text: "2024-03-05T06:00:00Z GET /" },
    { time: 1709618401_000, name: "stdin", line: 1, text: DB.trim() },
    { time: 1709618402_500, name: "web", line: 2, text: "2024-03-05T07:00:02.5+01:00 500 é\n  at main" },
  ]);
});

posixTest("bytes that are not text pass through, and in JSON are replaced with a note", async () => {
  using folder = folderWith({ latin: concat("2024-03-05T06:00:00Z caf", [0xe9], "\n") });
  assertEquals((await folder.shell("tanda log latin | cmp - latin")).code, 0);
  const { stdout, stderr } = await folder.tanda(["log", "--json", "latin"]);
  assertEquals(JSON.parse(stdout).text, "2024-03-05T06:00:00Z caf\ufffd");
  assertMatch(stderr, /^tanda: latin: .* line 1; set --encoding /);
});

posixTest("a large log with long lines comes out whole, through a pipe that is slow and non-blocking", async () => {
  const long = (length: number) => `2024-03-09T00:00:00Z ${"é".repeat(length)}\n`;
  using folder = folderWith({ log: logAt(...every(1000, 30_000)) + [300, 2047, 40_000, 100].map(long).join("") });
  const unblock = `perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK)'`;
  const { code, stderr } = await folder.shell(
    `(${unblock}; tanda log log) | (sleep 1; dd bs=100 2>/dev/null) | cmp - log`,
  );
  assertEquals([code, stderr], [0, ""]);
});

posixTest("--follow waits for a file, and prints new entries through a rotation", async () => {
  using folder = folderWith({ old: logAt("2024-03-05T06:00:00Z") });
  await using log = start([...TANDA, "log", "--follow", "--names", "old", "new"], folder.options);
  await log.waitFor(/06:00:00Z event\n/);
  Deno.writeTextFileSync(folder.path("new"), "2024-03-05 06:00:01 event\n");
  await log.waitFor(/06:00:01 event\n/);
  Deno.writeTextFileSync(folder.path("old"), logAt("2024-03-05T06:00:02Z"), { append: true });
  Deno.renameSync(folder.path("old"), folder.path("old.1"));
  Deno.writeTextFileSync(folder.path("old"), logAt("2024-03-05T06:00:03Z"));
  await log.waitFor(/06:00:03Z event\n/);
  assertEquals(log.said.stdout.match(/^\w+|(?<=00:0)\d/gm)!.join(""), "old0new1old2old3");
  // It never ends, so its notes cannot wait for that.
  await log.waitFor(/^tanda: new: no such file yet; waiting for it\n[^]*set --zone/, "stderr");
});

Deno.test("an entry from a pipe is printed while the pipe is still open", async () => {
  await using log = start([...TANDA, "log"]);
  await log.write(logAt("2024-03-05T06:00:00Z"));
  await log.waitFor(/event\n/);
  await log.endInput();
  assertEquals([await log.ended(), log.said.stderr], [0, ""]);
});

posixTest("a command that fails has its entries printed, and then what it said", async () => {
  using folder = folderWith({ web: WEB });
  const { code, stdout, stderr } = await folder.tanda(["log", "--", "sh", "-c", "cat web; echo no more >&2; exit 3"]);
  assertEquals([code, stdout], [1, WEB]);
  assertMatch(stderr, /^tanda: .*exited with code 3\nno more\n$/);
});

Deno.test("lines that are left out are reported, and a log with no time at all is an error", async () => {
  using folder = folderWith();
  const titled = await folder.tanda(["log"], `My log\n${WEB}`);
  assertEquals([titled.code, titled.stdout], [0, WEB]);
  assertMatch(titled.stderr, /^tanda: 1 line had no time/);
  const none = await folder.tanda(["log"], "nothing\nhere\n");
  assert(none.code === 1 && none.stderr.endsWith("tanda: no time found in 2 lines\n"), none.stderr);
  assertEquals(await folder.tanda(["log"], ""), { code: 0, stdout: "", stderr: "" });
});
