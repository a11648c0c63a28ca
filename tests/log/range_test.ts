import { assert, assertEquals, assertRejects } from "@std/assert";
import { gzipSync } from "node:zlib";
import { Log } from "../../log/mod.ts";
import { Time, TimeSpan } from "../../time/mod.ts";
import { Random } from "../support/random.ts";
import { collect, iso, liveSource, logFile, read } from "./_support.ts";

Deno.test("since is in the range and until is not, to the tick", async () => {
  const lines = [
    "2024-03-05T06:00:00.0000001Z a",
    "2024-03-05T06:00:00.0000002Z b",
    "  more",
    "2024-03-05T06:00:00.0000003Z c",
    "  more",
  ];
  const range = { since: "2024-03-05 06:00:00.0000002", until: Time.from("2024-03-05T06:00:00.0000003Z") };
  for (const sorted of [false, true]) {
    const { texts, untimed } = await read(lines, { ...range, sorted });
    assertEquals([texts, untimed], [[`${lines[1]}\n  more`], 0]);
  }
});

const berlin = new Intl.DateTimeFormat("sv", { timeZone: "Europe/Berlin", dateStyle: "short", timeStyle: "medium" });
const WRITERS: [start: string, write: (millis: number) => string][] = [
  ["2024-03-05T00:00:00Z", (millis) => `${iso(millis)} x`],
  ["2024-03-05T00:00:00Z", (millis) => `{"due":"2019-01-01","ts":${millis}}`],
  ["2025-10-25T18:00:00Z", (millis) => `${berlin.format(millis)} x`],
  [
    "2025-12-31T16:00:00Z",
    (millis) => new Date(millis + 3_600_000).toUTCString().replace(/^.{5}(..) (...) .... (.*) GMT/, "$2 $1 $3 host x"),
  ],
];

Deno.test("bisection gives what a full pass gives", async () => {
  const random = new Random(7);
  for (const [start, write] of WRITERS) {
    for (const disorder of [0, 30_000]) {
      let steady = Date.parse(start);
      const entries = Array.from({ length: 6000 }, (_, index) => {
        // Long runs of equal times, and entries longer than a probe's first read.
        if (index % 2000 > 900) steady += random.int(0, 30) * 1000;
        const millis = steady - random.int(0, disorder / 1000) * 1000;
        const trace = "\n  at 2019-01-01 10:00:00 in some function".repeat(
          random.int(0, 999) === 0 ? 3000 : random.int(0, 3),
        );
        return { millis, text: write(millis) + trace };
      });
      using file = logFile(entries.map(({ text }) => `${text}\n`).join(""));
      const options = {
        zone: "Europe/Berlin",
        now: new Date("2026-02-01"),
        sorted: disorder === 0 || TimeSpan.fromMillis(disorder),
      };
      let seeks = 0;
      for (let round = 0; round < 12; round++) {
        const since = random.pick(entries).millis + random.int(-1, 1), until = since + random.pick([1, 2000, 600_000]);
        const found = await collect(
          Log.open(file.path, { ...options, since: new Date(since), until: new Date(until) }),
        );
        const wanted = entries.filter(({ millis }) => millis >= since && millis < until);
        assertEquals([found.times, found.texts], [
          wanted.map(({ millis }) => iso(millis)),
          wanted.map(({ text }) => text),
        ]);
        assertEquals([found.untimed, found.unreadable], [0, 0]);
        if (found.entries[0]?.lineNumber === null) seeks++;
      }
      assert(seeks > 0);
    }
  }
});

const HOURS = Array.from({ length: 30_000 }, (_, hour) => `${iso(1_700_000_000_000 + hour * 3_600_000)} x\n`);

Deno.test("a sorted file is entered near since, and a packed one is read from its start", async () => {
  const options = { since: HOURS[20_000].slice(0, 20), until: HOURS[20_002].slice(0, 20), sorted: true };
  using plain = logFile(HOURS.join(""));
  using packed = logFile(gzipSync(HOURS.join("")));
  const [sought, whole] = [await collect(Log.open(plain.path, options)), await collect(Log.open(packed.path, options))];
  assertEquals([sought.times, sought.times.length], [whole.times, 2]);
  assertEquals([sought.lines < 5000, whole.lines, whole.entries[0].lineNumber], [true, 20_003, 20_001]);
});

Deno.test("a sorted source is left once it is past until", async () => {
  const source = liveSource();
  source.write(HOURS.slice(0, 3).join(""));
  const { times } = await collect(new Log(source.stream, { until: HOURS[2].slice(0, 20), sorted: true }));
  assertEquals([times.length, source.isCancelled], [2, true]);
});

Deno.test("a broken promise of order is an error, in reading and in searching", async () => {
  const swapped = [HOURS[0], HOURS[2], HOURS[1]].map((line) => line.trim());
  await assertRejects(() => read(swapped, { sorted: true }), RangeError, "line 3: Cannot read a log as sorted");
  assertEquals((await read(swapped, { sorted: TimeSpan.fromHours(1) })).times.length, 3);
  for (const lines of [[...HOURS.slice(10_000), ...HOURS.slice(0, 10_000)], HOURS.toReversed()]) {
    using file = logFile(lines.join(""));
    const since = HOURS[29_999].slice(0, 20);
    await assertRejects(() => collect(Log.open(file.path, { since, sorted: true })), RangeError, "sorted");
  }
});
