import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import type { LogOptions } from "../../log/mod.ts";
import { iso, read } from "./_support.ts";

const START = Date.parse("2024-03-05T06:07:08Z");

/** The parts of the time `index` seconds after the start, for writing lines. */
function at(index: number) {
  const millis = START + index * 1000;
  const clock = new Date(millis).toISOString().slice(11, 19);
  return { index, seconds: millis / 1000, clock, stamp: `2024-03-05 ${clock}`, iso: `2024-03-05T${clock}Z` };
}

/** Checks that each record is one entry at its time, in short and long logs, and where all records are the same. */
function eachRecord(
  name: string,
  write: (time: ReturnType<typeof at>) => string,
  { fraction = 0, ...options }: LogOptions & { fraction?: number } = {},
) {
  Deno.test(name, async () => {
    for (const [length, step] of [[1, 1], [2, 1], [5, 1], [400, 1], [20, 0]]) {
      const records = Array.from({ length }, (_, index) => write(at(index * step)));
      const { times, texts, untimed, unreadable } = await read(records, options);
      assertEquals(times, records.map((_, index) => iso(START + index * step * 1000 + fraction)), `${length} records`);
      assertEquals([texts, untimed, unreadable], [records, 0, 0]);
    }
  });
}

const IN_2024 = { now: new Date("2024-06-01") };

eachRecord(
  "a count that opens each line beats a date in a URL",
  (t) => `${t.seconds}.123 16 GET http://example.com/2019-01-02`,
  { fraction: 123 },
);
eachRecord("a count in brackets that opens each line is its time", (t) => `[${t.seconds}] x`);
eachRecord("a TAI64N label is a time", (t) => `@40000000${(t.seconds + 10).toString(16)}00000000 x`);
eachRecord(
  "a stamp that stands alone beats one in a file's name",
  (t) => `app.log.2024-03-06_13:00:00 ${t.stamp}.123 x`,
  { fraction: 123 },
);
eachRecord("the file's name in the output of grep -H is not the time", (t) => `app-2024-01-31.log:${t.stamp} x`);
eachRecord("nor is a name that starts with its date", (t) => `2024-01-31.log:${t.index + 1}:${t.stamp} x`);
eachRecord("in JSON the usual name beats a date in the message", (t) => `{"msg":"due 2024-12-31","time":"${t.iso}"}`);
eachRecord(
  "in JSON the usual name beats a whole stamp under another",
  (t) => `{"due":"2024-12-31T00:00:${t.clock.slice(6)}Z", "ts": ${t.seconds}}`,
);
eachRecord(
  "in logfmt the usual name beats a date in the message",
  (t) => `msg="due 2024-12-31 time=2019-01-01" time=${t.iso}`,
);
eachRecord(
  "the top level beats a nested time",
  (t) => `{"user":{"created":"2024-03-04T23:00:00Z"},"eventTime":"${t.iso}"}`,
);
eachRecord(
  "the top level beats a nested field of the same name",
  (t) => `{"job":{"time":"2024-03-04T23:00:00Z"},"time":"${t.iso}"}`,
);
eachRecord(
  "journald's count is found among its others",
  (t) => `{ "__MONOTONIC_TIMESTAMP" : "1234567890", "__REALTIME_TIMESTAMP" : "${t.seconds}000000" }`,
);
eachRecord(
  "a count of nanoseconds is found inside arrays",
  (t) =>
    `{"logs":[{"scope":{},"records":[{"observedTimeUnixNano":"1709610000000000000","timeUnixNano":"${t.seconds}000000000"}]}]}`,
);
eachRecord(
  "JSON after a container's name is still JSON",
  (t) => `web-1  | {"msg":"due 2024-12-31","ts":${t.seconds}.5}`,
  { fraction: 500 },
);
eachRecord("a month and a day with no year open each line", (t) => `03-05 ${t.clock}.123  17  23 D tag: x`, {
  ...IN_2024,
  fraction: 123,
});
eachRecord("six digits and six more are a date and a clock", (t) => `240305 ${t.clock.replaceAll(":", "")} x`, {
  order: "ymd",
});
eachRecord("an id of ten digits before a stamp is no time", (t) => `${1234567890 + t.index * 7} ${t.stamp} x`);
eachRecord(
  "a stack trace is part of its entry, whatever dates it has",
  (t) =>
    `${t.stamp} ERROR x\nError: cert expired 2019-01-01\n    at check (2019-01-01 10:00:00)\nCaused by: [2019-01-01 10:00:00] passed\n\n  ... 3 more`,
);
eachRecord(
  "a stack trace that mentions the last few seconds is still part of its entry",
  (t) => `${t.stamp} ERROR x\nwaiting since ${at(t.index - 5).stamp}\nretried at ${at(t.index - 2).stamp}`,
);
eachRecord(
  "a record of a slow-query log is one entry",
  (t) =>
    `# Time: ${t.iso}\n# User@Host: a[a] @ localhost []  Id: 2\nSET timestamp=${
      t.seconds - 1
    };\nSELECT * FROM t WHERE day > '2019-01-01 00:00:00';`,
);
eachRecord(
  "a progress line that is redrawn with CR is one line",
  (t) => `${t.stamp} 10%\r${t.stamp} 50%\r${t.stamp} 100%`,
);
eachRecord("colours do not hide a stamp", (t) => `\x1b[32m2024-03-05\x1b[0m \x1b[1m${t.clock}\x1b[0m due 2019-01-01`);
eachRecord(
  "an access log's user may have any name",
  (t) =>
    `10.0.0.${t.index % 9} - ${
      ["-", "root", "jo anne smith", "2019-01-01"][t.index % 4]
    } [05/Mar/2024:${t.clock} +0000] "GET /2019/01/02"`,
);
eachRecord(
  "a level and a thread may come first",
  (t) =>
    `${["INFO", "warn", "ERROR"][t.index % 3]} ${
      ["", "[main] ", "[pool 1 thread 2] "][t.index % 7 % 3]
    }${t.stamp} x\nfailed since 2019-01-01 00:00:00`,
);
eachRecord("a name that changes late may come first", (t) => `${t.index < 300 ? "alice" : "bob"} ${t.stamp} x`);
eachRecord("field names a nested value", (t) => `{"time":"2020-01-01T00:00:00Z","a":{"b":"${t.iso}"}}`, {
  field: "a.b",
});
eachRecord("field names a key with a dot in it", (t) => `{"time":"2020-01-01T00:00:00Z","a.b":${t.seconds}}`, {
  field: "a.b",
});
eachRecord("field names a logfmt key", (t) => `time=2020-01-01T00:00:00Z done="${t.stamp}"`, { field: "done" });
eachRecord("field counts words", (t) => `2020-01-01T00:00:00Z x  [${t.stamp}] y`, { field: 3 });
eachRecord("field counts cells", (t) => `2020-01-01 00:00:00,"a, b c",${t.stamp},y`, { field: 3 });
eachRecord("pattern reads what no known form does", (t) => `due 2019-01-01 at ${t.clock} on day 05 of 03/2024`, {
  pattern: "%H:%M:%S on day %d of %m/%Y",
});
eachRecord("locale reads the names of months", (t) => `mars  5 ${t.clock} host x`, { ...IN_2024, locale: "fr" });

const rows = (write: (time: ReturnType<typeof at>) => string, length = 200) =>
  Array.from({ length }, (_, index) => write(at(index)));
const timesOf = (length: number) => Array.from({ length }, (_, index) => iso(START + index * 1000));

Deno.test("of a table whose header and footer hold dates, the rows alone are entries", async () => {
  for (const length of [1, 3, 300]) {
    const body = rows((t) => `${t.seconds}.000000\tC${t.index}\t10.0.0.1`, length);
    const head = [
      "#separator \\x09",
      "#open\t2024-03-06-00-00-00",
      "#fields\tts\tuid\thost",
      "#types\ttime\tstring\taddr",
    ];
    const { times, texts, untimed } = await read([...head, ...body, "#close\t2024-03-06-01-00-00"]);
    assertEquals([times, texts, untimed], [timesOf(length), body, 5]);
  }
});

Deno.test("a table's header says which column is the time, below a title and with any delimiter", async () => {
  for (const delimiter of [",", ";", "\t", " | "]) {
    const header = ["born", "note", "timestamp", "amount"].join(delimiter);
    const body = rows((t) => ["1990-01-02 03:04:05", `"a${delimiter}b"`, t.stamp, "123"].join(delimiter));
    const log = ["Exported 2024-04-01", "", header, ...body.slice(0, 100), header, ...body.slice(100)];
    const { times, texts, untimed } = await read(log);
    assertEquals([times, texts, untimed], [timesOf(200), body, 4]);
    assertEquals(new Set((await read(log, { field: "born" })).times), new Set(["1990-01-02T03:04:05Z"]));
    assertEquals((await read(log, { field: 3 })).times, timesOf(200));
  }
});

Deno.test("a table may have the date and the time in two columns", async () => {
  const csv = await read(["id,date,time,what", ...rows((t) => `${t.index},2024-03-05,${t.clock},x`)]);
  const spaced = await read([
    "#Date: 2024-03-01 00:00:00",
    "#Fields: ip date time uri",
    ...rows((t) => `::1 ${t.stamp} /`),
  ]);
  assertEquals([csv.times, spaced.times], [timesOf(200), timesOf(200)]);
});

Deno.test("a row whose time is missing is unreadable, whatever its other cells hold", async () => {
  const { times, unreadable } = await read(["time,due,what", `${at(0).iso},2030-01-01,a`, ",2030-01-01T00:00:00Z,b"]);
  assertEquals([times, unreadable], [timesOf(1), 1]);
});

Deno.test("a field that no line has is an error that lists the fields found", async () => {
  const json = rows((t) => `{"time":"${t.iso}","a":{"b":1}}`);
  await assertRejects(
    () => read(json, { field: "when" }),
    RangeError,
    'field "when"; set field to one of "time", "a.b"',
  );
  await assertRejects(() => read(["at,n", `${at(0).iso},1`], { field: "when" }), RangeError, '"at", "n"');
  await assertRejects(() => read(["level=info n=1"], { field: "when" }), RangeError, '"level", "n"');
  await assertRejects(() => read(["2024-03-05 x"], { field: 7 }), RangeError, "no line has a time in column 7");
});

Deno.test("a field that holds no time makes its lines unreadable", async () => {
  const { times, unreadable, notes } = await read(rows((t) => `{"time":"${t.iso}","n":"soon"}`), { field: "n" });
  assertEquals([times, unreadable], [[], 200]);
  assertStringIncludes(notes, "soon");
});

Deno.test("a field with an unusual name is used, and a note says which", async () => {
  const { times, notes } = await read(rows((t) => `{"id":1234567890,"seen":"${t.iso}"}`));
  assertEquals(times, timesOf(200));
  assertMatch(notes, /the field "seen"; set field/);
});

const FORMS: ((time: ReturnType<typeof at>) => string)[] = [
  (t) => `${t.iso} x`,
  (t) => `Mar  5 ${t.clock} host x`,
  (t) => `10.0.0.1 - - [05/Mar/2024:${t.clock} +0000] "GET /"`,
  (t) => `{"time":"${t.iso}"}`,
  (t) => `${t.seconds} x`,
  (t) => `job finished at ${t.stamp} ok`,
];

Deno.test("a log may change from any layout to any other, early or late", async () => {
  for (const first of FORMS) {
    for (const second of FORMS) {
      for (const change of [20, 300]) {
        const lines = rows((t) => (t.index < change ? first : second)(t), change + 30);
        assertEquals(
          (await read(lines, IN_2024)).times,
          timesOf(lines.length),
          `${lines[0]} then ${lines.at(-1)} at ${change}`,
        );
      }
    }
  }
});

Deno.test("a log that mixes its layouts line by line is read whole", async () => {
  for (const length of [6, 3000]) {
    const { times, notes } = await read(rows((t) => FORMS[t.index % FORMS.length](t), length), IN_2024);
    assertEquals(times, timesOf(length));
    assertStringIncludes(notes, "No one layout fits most lines");
  }
});

Deno.test("where no layout fits most lines, each is read as findTime reads it", async () => {
  const { times, untimed } = await read([
    "Diary",
    "met Jo on 2021-03-05",
    "the lease ends March 9, 2024 at 6 pm",
    "paid (5 Jun 2022)",
  ]);
  assertEquals([times, untimed], [["2021-03-05T00:00:00Z", "2024-03-09T18:00:00Z", "2022-06-05T00:00:00Z"], 1]);
});

Deno.test("a long dump of dated rows stays in its entry", async () => {
  const dump = rows((t) => `row ${t.index} was made 2019-01-01 ${t.clock}`, 50);
  const { times, notes } = await read([`${at(0).iso} dump`, ...dump, `${at(1).iso} done`]);
  assertEquals(times, timesOf(2));
  assertMatch(notes, /^50 lines mentioned a time .* first at line 2\.$/);
});

Deno.test("a line in a layout's shape whose stamp cannot be read is never joined to its neighbour", async () => {
  const damaged = [
    "2024-02-30 06:07:08 x",
    "2024-03-05 25:07:08 x",
    "2024-99-99 99:99:99 x",
    "2024-03-05 06:0",
    "2024-03-05 06:xx:08 x",
  ];
  for (const line of damaged) {
    for (const length of [1, 200]) {
      const good = rows((t) => `${t.stamp} x`, length);
      const { texts, unreadable, untimed, notes } = await read([...good, line, "  its trace", good[0]]);
      assertEquals([texts, unreadable, untimed], [[...good, good[0]], 1, 1], line);
      assertStringIncludes(notes, `cannot be read, first at line ${length + 1}`);
    }
  }
  assertEquals((await read([`{"time":"${at(0).iso}"}`, '{"time":null}'])).unreadable, 1);
});

Deno.test("months in another language are unreadable, and a note names locale", async () => {
  const french = rows((t) => `août 19 ${t.clock} host x: cert expired 2019-01-01`);
  const german = rows((t) => `10.0.0.1 - - [05/Mai/2024:${t.clock} +0200] "GET /"`);
  for (const lines of [french, german, ["Mar  5 06:07:08 host x", ...french]]) {
    const { times, unreadable, notes } = await read(lines);
    assertEquals([times.length, unreadable], [lines.length - 200, 200]);
    assertStringIncludes(notes, "set locale");
  }
});

Deno.test("numbers and names that only look like times make no entries", async () => {
  const logs = [
    rows((t) => `${1_000_000_000 + t.index * 7_654_321 * 37 % 1_400_000_000} Jo Smith`),
    rows((t) => `app-2024-01-31.log:no time ${t.index}`),
    rows((t) => `upgraded to 1.2.${t.index} on 10.1.12.20`),
    rows((t) => `${t.clock} open("${t.index === 7 ? "due 2019-01-01" : "x"}")`),
  ];
  for (const lines of logs) {
    const { times, untimed, notes } = await read(lines);
    assertEquals([times, untimed], [[], 200], lines[0]);
    assertStringIncludes(notes, "200 lines had no time");
  }
});

Deno.test("a log is found below a banner of any length", async () => {
  const { times, untimed, entries } = await read([
    ...Array(5000).fill("starting up"),
    ...rows((t) => `[${t.seconds}] x`),
  ]);
  assertEquals([times, untimed, entries[0].lineNumber], [timesOf(200), 5000, 5001]);
});

Deno.test("a plain log needs no note, and a note holds no escape code", async () => {
  assertEquals((await read(rows((t) => `${t.iso} x\n  more`))).notes, "");
  const { notes } = await read([`{"time":"${at(0).iso}"}`, '{"time":"\x9b2J\x07\x1b\x1b\x1b"}']);
  assert(notes !== "" && !/[^\P{Cc}\n]/u.test(notes), notes);
});

Deno.test("a line with another first word takes its time from the same column as the rest", async () => {
  // The written stamp is local time, seven hours from the count.
  const write = (index: number, first: string) => `${first} ${at(index).seconds} node7 ${at(index - 25_200).stamp} up`;
  for (const odd of [[3, 4, 5], [300, 301]]) {
    const lines = Array.from({ length: 400 }, (_, index) => write(index, odd.includes(index) ? "ALERT" : "-"));
    assertEquals((await read(lines)).times, lines.map((_, index) => at(index).iso));
  }
});

Deno.test("a listing's column holds times with a year and times with a clock", async () => {
  const days = ["Mar  5 06:07", "May  9  2019", "Mar  6 07:08", "Mar  7 08:09", "Jun 24  2021", "Mar  8 09:10"];
  const { times } = await read(days.map((day, index) => `-rw-r--r-- 1 root root ${index}0 ${day} file`), IN_2024);
  const expected = ["2024-03-05T06:07", "2019-05-09T00:00", "2024-03-06T07:08", "2024-03-07T08:09", "2021-06-24T00:00"];
  assertEquals(times, [...expected, "2024-03-08T09:10"].map((time) => `${time}:00Z`));
});

Deno.test("a changelog's signatures are entries, however many words their names have", async () => {
  const names = ["Ann <a@x.test>", "Bo Li <b@x.test>", "Bo Li <b@x.test>", "C. D. Eze <c@x.test>", "Bo Li <b@x.test>"];
  const dates = names.map((_, index) => new Date(START - index * 1e10));
  const { times } = await read(
    names.flatMap((name, index) => ["  * Fix.", ` -- ${name}  ${dates[index].toUTCString()}`]),
  );
  assertEquals(times, dates.map((date) => iso(+date)));
});

Deno.test("a host and a program with its id before a stamp are a head, and no sentence", async () => {
  const { times } = await read([`${at(0).stamp} up`, `${at(1).stamp} up`, `host nginx[2833]: ${at(2).stamp} down`]);
  assertEquals(times, [at(0).iso, at(1).iso, at(2).iso]);
});
