// The flags that `tally` and `log` share, each tried on both.
import { assertEquals, assertMatch } from "@std/assert";
import { concat } from "../io/_helpers.ts";
import { every, folderWith, logAt } from "./_support.ts";

/** Checks that both commands find entries in exactly these minutes. */
async function assertMinutes(flags: string[], log: string | Uint8Array, expected: string[]) {
  using folder = folderWith({ log });
  const [counts, { stdout, stderr }] = await Promise.all([
    folder.counts(["--by", "minute", ...flags, "log"]),
    folder.tanda(["log", "--json", ...flags, "log"]),
  ]);
  assertEquals(counts, expected.map((minute) => `${minute} 1`), flags.join(" "));
  const times = stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line).time.slice(0, 16));
  assertEquals(times, expected, stderr);
}

const HOURLY = logAt(...every(3_600_000, 48));

Deno.test("--since and --until take a time, a time of day, or a span ago", async () => {
  const range = ["2024-03-06T06:00", "2024-03-06T07:00"], now = ["--now", "2024-03-06T09:00:00Z"];
  await assertMinutes(["--since", "2024-03-06 06:00", "--until=2024-03-06T09:00+01:00"], HOURLY, range);
  await assertMinutes([...now, "--since", "6:00", "--until", "08:00"], HOURLY, range);
  await assertMinutes([...now, "--since", "3h", "--until", "1h30m ago"], HOURLY, range);
  const recent = Date.now() - 3_600_000;
  await assertMinutes(["--since", "2h"], logAt(recent - 7_200_000, recent), [
    new Date(recent).toISOString().slice(0, 16),
  ]);
});

Deno.test("--include keeps whole entries, and may be repeated", async () => {
  const log = "2024-03-05T06:00:00Z a\n  Timeout\n2024-03-05T06:01:00Z b\n2024-03-05T06:02:00Z -x\n";
  await assertMinutes(["--include", "Timeout", "--include", "-x"], log, ["2024-03-05T06:00", "2024-03-05T06:02"]);
});

Deno.test("--sorted finds a range in a large file, and says so if the order is broken", async () => {
  const range = ["--since", "2024-04-01T00:00Z", "--until", "2024-04-01T00:02Z"];
  await assertMinutes(["--sorted", ...range], logAt(...every(60_000, 60_000)), [
    "2024-04-01T00:00",
    "2024-04-01T00:01",
  ]);
  const swapped = logAt("2024-04-01T00:01:00Z", "2024-04-01T00:00:00Z");
  using folder = folderWith({ swapped });
  for (const command of ["tally", "log"]) {
    const { code, stderr } = await folder.tanda([command, "--sorted", ...range, "swapped"]);
    assertEquals(code, 1);
    assertMatch(stderr, /^tanda: swapped: line 2: .*; set --sorted=SPAN /);
    assertEquals((await folder.tanda([command, "--sorted=1m", ...range, "swapped"])).code, 0);
  }
});

Deno.test("--field, --pattern, --locale, --now, --order and --encoding say how to read the times", async () => {
  const expected = ["2021-08-05T06:07"];
  await assertMinutes(["--field", "a.b"], '{"time":"2024-01-01T00:00Z","a":{"b":"2021-08-05T06:07Z"}}\n', expected);
  await assertMinutes(["--field", "2"], "2024-01-01T00:00Z,2021-08-05T06:07Z,x\n", expected);
  await assertMinutes(["--pattern", "%d.%m.%y %Hh%M"], "05.08.21 06h07 x\n", expected);
  await assertMinutes(["--locale", "fr", "--now", "2022-01-01"], "août  5 06:07:08 x\n", expected);
  await assertMinutes(["--order", "dmy"], "05/08/2021 06:07:08 x\n", expected);
  const japanese = concat("2021", [0x94, 0x4e], "8", [0x8c, 0x8e], "5", [0x93, 0xfa], " 06:07:08 x\n");
  await assertMinutes(["--encoding", "shift_jis"], japanese, expected);
});

Deno.test("--zone is that of a log's times and of --since", async () => {
  using folder = folderWith({ log: "2024-03-05 05:00:00 a\n2024-03-05 06:00:00 b\n" });
  const flags = ["--zone", "-05:00", "--since", "2024-03-05 05:30", "log"];
  assertEquals(JSON.parse((await folder.tanda(["log", "--json", ...flags])).stdout).time, "2024-03-05T11:00:00Z");
  assertEquals(await folder.counts(["--by", "hour", ...flags]), ["2024-03-05T06 1"]);
});

Deno.test("notes and errors name flags, but leave alone what they quote from a log", async () => {
  const cases: [string, RegExp][] = [
    ["2024-03-05 06:07:08 x\n", /; set --zone /],
    ["Mar  5 06:07:08 x\n", /; set --now /],
    ["03-05 06:07:08.123 x\n", /; set --order /],
    ["03/04/2024 06:07:08 x\n", /; set --order /],
    ["août  5 06:07:08 x\n", /; set --locale /],
    ['{"time":"2024-03-05T06:07:08Z"}\n'.repeat(5) + '{"time":"x; set zone"}\n', /"x; set zone.*; set --pattern /],
  ];
  using folder = folderWith();
  for (const [log, message] of cases) {
    const results = await Promise.all(["tally", "log"].map((command) => folder.tanda([command], log)));
    for (const { stderr } of results) assertMatch(stderr, message);
  }
});
