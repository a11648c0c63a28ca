import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { gzipSync } from "node:zlib";
import { concat, utf16, utf8 } from "../io/_helpers.ts";
import { execute, makeHistory, outputOf, ROOT, tempFolder } from "../support/programs.ts";

const LOG = "2024-01-31T23:30:00Z late\n2023-01-01T12:00:00Z early é\nno time\n2024-01-02T00:00:00Z\n";

/** Runs the real task, as called from `folder`. */
function tally(args: string[], input: string | Uint8Array = "", folder = ROOT) {
  const command = [Deno.execPath(), "task", "-q", "--config", join(ROOT, "deno.json"), "tally", ...args];
  return execute(command, { input, cwd: folder, env: { INIT_CWD: folder } });
}

async function counts(args: string[], input?: string | Uint8Array, folder?: string) {
  const { code, stdout, stderr } = await tally(["--json", "--zone", "UTC", ...args], input, folder);
  assertEquals(code, 0, stderr);
  return Object.entries(JSON.parse(stdout)).map((entry) => entry.join(" "));
}

Deno.test("tally counts by each unit, in time order and in the zone", async () => {
  assertEquals(await counts(["-"], LOG), ["2023-01-01 1", "2024-01-02 1", "2024-01-31 1"]);
  assertEquals(await counts(["--by", "week", "-"], LOG), ["2022-W52 1", "2024-W01 1", "2024-W05 1"]);
  assertEquals(await counts(["--by=month", "-"], LOG), ["2023-01 1", "2024-01 2"]);
  assertEquals(await counts(["--by", "year", "-"], LOG), ["2023 1", "2024 2"]);
  assertEquals((await counts(["--zone", "Asia/Tokyo", "-"], LOG))[2], "2024-02-01 1");
  assertEquals((await counts(["--zone", "-05:00", "-"], LOG))[1], "2024-01-01 1");
});

Deno.test("tally draws bars in proportion, and reports the lines that it left out", async () => {
  const { stdout, stderr } = await tally(["--by", "year", "--zone", "UTC", "-"], `${LOG}2023-02-29 10:00:00 x\n`);
  assertEquals(stdout, `2023  1 ${"█".repeat(35)}▌\n2024  2 ${"█".repeat(71)}\n`);
  assertMatch(stderr, /^tally: 1 line with no time\ntally: 1 line with an impossible time, first line 5: .*2023-02-29/);
});

Deno.test("tally names days in each calendar", async () => {
  const days = {
    hebrew: "5779-02-14",
    hijri: "1440-02-13",
    umalqura: "1440-02-14",
    japanese: "H30-10-23",
    korean: "4351-10-23",
    taiwan: "107-10-23",
    thai: "2561-10-23",
  };
  await Promise.all(
    Object.entries(days).map(async ([name, day]) => {
      assertEquals(await counts(["--calendar", name, "-"], "2018-10-23T12:00:00Z"), [`${day} 1`]);
    }),
  );
  const eraChange = "2019-05-01T00:00:00Z\n2019-04-30T00:00:00Z";
  assertEquals(await counts(["--calendar", "japanese", "--by", "year", "-"], eraChange), ["H31 1", "R1 1"]);
});

Deno.test("with no input tally counts the git history of the folder that it was called from", async () => {
  using folder = tempFolder();
  const dates = ["2020-03-01T23:00:00-0500", "2020-03-02T10:00:00+0000", "2021-07-09T01:00:00+0900"];
  await makeHistory(folder.path, dates.map((date) => [date, "work"]));
  const days = await outputOf(["git", "log", "--reverse", "--format=%ad", "--date=short-local"], {
    cwd: folder.path,
    env: { TZ: "UTC" },
  });
  const expected = Object.entries(Object.groupBy(days.trim().split("\n"), (day) => day))
    .map(([day, all]) => `${day} ${all!.length}`);
  assertEquals(expected.length, 2);
  assertEquals(await counts([], "", folder.path), expected);
  const { stderr } = await tally([], LOG, folder.path);
  assertEquals(stderr, "tally: no input was named, so this is the git history of this folder\n");
  assertEquals(await counts(["--", "git", "log", "--date=rfc"], "", folder.path), expected);
});

Deno.test("tally gives the clean file's result however the log was saved", async () => {
  using folder = tempFolder();
  const windows = LOG.replaceAll("\n", "\r\n");
  const files = {
    "bom.log": utf8(`\ufeff${LOG}`),
    "unicode.log": utf16(`\ufeff${windows}`, "le"),
    "big-endian.log": utf16(`\ufeff${LOG}`, "be"),
    "unmarked.log": utf16(`\r\nMy log\r\n\r\n${windows}`, "le"),
    "ansi.log": Uint8Array.from(windows, (character) => character.charCodeAt(0)),
    "mac.log": utf8(LOG.replaceAll("\n", "\r")),
    "appended.log.gz": concat(gzipSync(LOG.slice(0, 30)), gzipSync(LOG.slice(30))),
  };
  for (const [name, bytes] of Object.entries(files)) Deno.writeFileSync(join(folder.path, name), bytes);
  assertEquals(await counts(["--by", "year", ...Object.keys(files)], "", folder.path), ["2023 7", "2024 14"]);
  const unguessable = utf16(`日本語\n${LOG}`, "le");
  assertEquals(await counts(["--by", "year", "--encoding", "utf-16le", "-"], unguessable), ["2023 1", "2024 2"]);
});

Deno.test("tally reads day and month in the order given", async () => {
  assertEquals(await counts(["--order", "dmy", "-"], "03/04/2024 10:00"), ["2024-04-03 1"]);
  assertEquals(await counts(["--order", "mdy", "-"], "03/04/2024 10:00"), ["2024-03-04 1"]);
  assertEquals(await counts(["-"], "13/04/2024\n03/04/2024\n"), ["2024-04-03 1", "2024-04-13 1"]);
});

Deno.test("each mistake gets a short message and a failing status", async () => {
  const mistakes: [string[], string | Uint8Array, string][] = [
    [["missing.log"], "", "missing.log: no such file"],
    [["--zone", "Mars/Olympus", "-"], LOG, 'Unknown time zone "Mars/Olympus"'],
    [["--by", "fortnight", "-"], LOG, "--by must be one of minute, hour, day, week, month, year, auto"],
    [["--calendar", "toString", "-"], LOG, "calendar must be one of"],
    [["--encoding", "utf-9", "-"], LOG, "encoding must be"],
    [["--zone"], "", "--zone needs a value"],
    [["--fast"], "", "unknown option --fast"],
    [["--", "git", "no-such-command"], "", "not a git command"],
    [["--", "tanda-no-such-program"], "", "tanda-no-such-program"],
    [["-"], "nothing\nhere\n", "no time found in 2 lines"],
    [["-"], "title\n03/04/2024\n", 'line 2: Cannot read "03/04/2024"'],
    [["-"], "03/04/2024\n", "--order"],
    [["-"], gzipSync(LOG).subarray(0, 40), "gzip"],
  ];
  for (const [args, input, message] of mistakes) {
    const { code, stdout, stderr } = await tally(args, input);
    assertEquals([code, stdout, /\n +at /.test(stderr)], [1, "", false], stderr);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("tally --help lists the options", async () => {
  const { code, stdout } = await tally(["--help"]);
  assertEquals(code, 0);
  assertMatch(stdout, /Usage: deno task tally[^]*--by[^]*--zone[^]*--calendar[^]*--json/);
});

Deno.test({
  name: "tally refuses packed data, though a date shows in it",
  ignore: Deno.build.os === "windows",
  async fn() {
    using folder = tempFolder();
    const name = "app-2024-01-05.log";
    Deno.writeTextFileSync(join(folder.path, name), LOG);
    const script = `touch -t 202401050000 ${name}; gzip -c ${name} > gzip; tar czf tar.gz ${name}; ` +
      `git init -q; git add ${name}; git archive -o zip.zip $(git write-tree)`;
    await outputOf(["sh", "-ec", script], { cwd: folder.path });
    assertEquals(await counts(["--by", "year", "gzip", "-"], gzipSync(LOG), folder.path), ["2023 2", "2024 4"]);
    for (const file of ["tar.gz", "zip.zip"]) {
      const { code, stderr } = await tally([file], "", folder.path);
      assertEquals([code, stderr], [1, `tally: ${file}: this is ${file.split(".")[0]} data: unpack it first\n`]);
    }
  },
});
