import { assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { posixTest } from "../process/support.ts";
import { start } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { every, folderWith, logAt, TANDA } from "./_support.ts";

const MINUTE = 60_000, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const withoutBars = (chart: string) => chart.trimEnd().split("\n").map((row) => row.replace(/ [█-▏]+$/, ""));

Deno.test("minutes, hours and days are those that Intl shows on the zone's clocks, around their changes", async () => {
  using folder = folderWith();
  const random = new Random(1);
  const changes = {
    "America/New_York": "2024-11-03T06:00:00Z",
    "Australia/Lord_Howe": "2024-10-05T15:30:00Z",
    "America/Sao_Paulo": "2018-02-18T02:00:00Z",
    "Pacific/Apia": "2011-12-30T10:00:00Z",
    "Asia/Kathmandu": "1985-12-31T18:30:00Z",
  };
  for (const [timeZone, change] of Object.entries(changes)) {
    const near = (reach: number) => Array.from({ length: 500 }, () => Date.parse(change) + random.int(-reach, reach));
    const times = [...near(2 * HOUR).sort((a, b) => a - b), ...near(2 * DAY)];
    const clock = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" });
    await Promise.all(
      Object.entries({ minute: 16, hour: 13, day: 10 }).map(async ([by, length]) => {
        const keys = times.map((time) => clock.format(time).replace(" ", "T").slice(0, length)).sort();
        const expected = Array.from(Map.groupBy(keys, (key) => key), ([key, all]) => `${key} ${all.length}`);
        assertEquals(await folder.counts(["--by", by, "--zone", timeZone], logAt(...times)), expected, timeZone);
      }),
    );
  }
});

Deno.test("the chart lists a few empty periods and shortens a long gap, and the JSON has neither", async () => {
  using folder = folderWith({ log: logAt("2024-03-05T06:10:00Z", "2024-03-05T09:00:00Z", "2024-03-06T09:59:59Z") });
  assertEquals(withoutBars((await folder.tanda(["tally", "--by", "hour", "log"])).stdout), [
    "2024-03-05T06  1",
    "2024-03-05T07  0",
    "2024-03-05T08  0",
    "2024-03-05T09  1",
    "… 23 empty hours",
    "2024-03-06T09  1",
  ]);
  assertEquals(await folder.counts(["--by", "hour", "log"]), ["2024-03-05T06 1", "2024-03-05T09 1", "2024-03-06T09 1"]);
});

Deno.test("the empty periods are those of the calendar and the zone", async () => {
  using folder = folderWith();
  const keys = async (words: string[], ...times: string[]) =>
    withoutBars((await folder.tanda(["tally", ...words], logAt(...times))).stdout).join(", ").replaceAll("  ", " ");
  assertEquals(
    await keys(["--by", "month"], "2023-12-31T12:00:00Z", "2024-03-01T12:00:00Z", "2025-03-01T12:00:00Z"),
    "2023-12 1, 2024-01 0, 2024-02 0, 2024-03 1, … 11 empty months, 2025-03 1",
  );
  assertEquals(
    await keys(["--by", "week"], "2020-12-27T12:00:00Z", "2021-01-04T12:00:00Z"),
    "2020-W52 1, 2020-W53 0, 2021-W01 1",
  );
  assertEquals(
    await keys(["--by", "hour", "--zone", "Europe/Berlin"], "2024-03-31T00:30:00Z", "2024-03-31T02:30:00Z"),
    "2024-03-31T01 1, 2024-03-31T03 0, 2024-03-31T04 1",
  );
});

Deno.test("auto takes the shortest unit that fits a screen", async () => {
  using folder = folderWith();
  const firstKey = async (times: number[]) => (await folder.counts(["--by", "auto"], logAt(...times)))[0].split(" ")[0];
  const cases: [number[], string][] = [
    [every(1000, 3000), "2024-03-05T00:00"],
    [every(MINUTE, 2000), "2024-03-05T00"],
    [every(HOUR, 1000), "2024-03-05"],
    [every(DAY, 300), "2024-W10"],
    [every(DAY, 1000), "2024-03"],
    [every(30 * DAY, 200), "2024"],
    // One stray time does not flatten the chart, and nor do a few quiet days between two bursts.
    [[...every(MINUTE, 2000), Date.UTC(2031, 0, 1)], "2024-03-05T00"],
    [every(MINUTE, 400).flatMap((time) => [time, time + 5 * DAY]), "2024-03-05T00"],
  ];
  assertEquals(await Promise.all(cases.map(([times]) => firstKey(times))), cases.map(([, key]) => key));
});

Deno.test("Persian days are named as Intl names them", async () => {
  using folder = folderWith();
  const times = every(5 * DAY, 80), persian = new Intl.DateTimeFormat("en-u-ca-persian", { timeZone: "UTC" });
  const expected = times.map((time) => {
    const [month, day, year] = persian.format(time).match(/\d+/g)!;
    return `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")} 1`;
  });
  assertEquals(await folder.counts(["--calendar", "persian"], logAt(...times)), expected);
});

Deno.test("an entry counts once, whatever dates its lines or its file's name mention", async () => {
  const entry = "2024-03-05 06:07:08 failed\n  cert expired 2019-01-01\n  at main\n";
  using folder = folderWith({ "app-2024-01-31.log": entry.repeat(3), "packed": gzipSync(entry) });
  assertEquals(await folder.counts(["app-2024-01-31.log", "packed", "-"], entry), ["2024-03-05 5"]);
  assertEquals(await folder.counts([], "app-2024-01-31.log:2024-03-05 06:07:08 up\n".repeat(3)), ["2024-03-05 3"]);
});

Deno.test("an entry that goes on after a silence counts once", async () => {
  await using tally = start([...TANDA, "tally", "--json", "--zone", "UTC"]);
  // More than a pipe holds, so that the command has started to read once this is written.
  await tally.write("2024-03-05T06:07:08Z failed\n".repeat(10_000));
  await new Promise((resolve) => setTimeout(resolve, 600));
  await tally.write("  at main\n");
  await tally.endInput();
  assertEquals([await tally.ended(), tally.said.stdout], [0, '{"2024-03-05":10000}\n']);
});

Deno.test("a log in mixed formats has every line counted", async () => {
  const lines = [
    "2024-03-05T06:07:08Z a",
    "Wed Mar  6 06:07:08 2024 b",
    '127.0.0.1 - - [07/Mar/2024:06:07:08 +0000] "GET /"',
    '{"time":"2024-03-08T06:07:08Z"}',
    "Sat, 09 Mar 2024 06:07:08 GMT c",
  ].map((line) => `${line}\n`);
  using folder = folderWith({
    once: lines.join(""),
    interleaved: lines.join("").repeat(300),
    joined: lines.map((line) => line.repeat(3000)).join(""),
  });
  for (const [name, count] of Object.entries({ once: 1, interleaved: 300, joined: 3000 })) {
    assertEquals(await folder.counts([name]), [5, 6, 7, 8, 9].map((day) => `2024-03-0${day} ${count}`), name);
  }
});

posixTest("a command's output is read as the same bytes in a file are", async () => {
  const redrawn = "2024-03-05T06:00:00Z 10%\r2024-03-05T06:00:01Z 100%\n";
  using folder = folderWith({
    redrawn: `${logAt("2024-03-05T05:00:00Z")}${redrawn}`,
    mac: logAt("2024-03-05T05:00:00Z", "2024-03-05T06:00:00Z").replaceAll("\n", "\r"),
    packed: gzipSync(logAt("2024-03-05T05:00:00Z", "2024-03-05T06:00:00Z")),
  });
  for (const name of ["redrawn", "mac", "packed"]) {
    const both = await Promise.all([folder.counts([name]), folder.counts(["--", "cat", name])]);
    assertEquals(both, [["2024-03-05 2"], ["2024-03-05 2"]], name);
  }
});

Deno.test("a note is given once for the files that share it, and else names its file", async () => {
  using folder = folderWith({
    a: "2024-03-05 06:07:08 x\n",
    b: "2024-03-06 06:07:08 x\n",
    c: "Mar  5 06:07:08 x\n",
  });
  const { stderr } = await folder.tanda(["tally", "a", "b", "c"]);
  assertMatch(
    stderr,
    /^tanda: Times with no offset .*; set --zone .*\ntanda: c: Times with no year .*; set --now .*\n$/,
  );
});

Deno.test("a filter that leaves nothing is no error, and a log with no time is one that says what was seen", async () => {
  using folder = folderWith({ log: logAt("2024-03-05T06:07:08Z"), clocks: "06:07:08 up\n06:07:09 down\n" });
  assertEquals(await folder.tanda(["tally", "--json", "--include", "absent", "log"]), {
    code: 0,
    stdout: "{}\n",
    stderr: "tanda: no entry matches\n",
  });
  const { code, stderr } = await folder.tanda(["tally", "clocks"]);
  assertEquals(code, 1);
  assertMatch(stderr, /^tanda: no time found in 2 lines\n2 lines started with a time of day that has no date/);
});
