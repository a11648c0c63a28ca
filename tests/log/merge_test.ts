import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { gzipSync } from "node:zlib";
import { Log } from "../../log/mod.ts";
import { ProcessFailedError, runLines } from "../../process/mod.ts";
import { tempFolder } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { collect, iso, liveSource, texts } from "./_support.ts";

const START = Date.parse("2024-03-05T06:00:00Z");

Deno.test(
  "200 files, gzip files and commands merge as a stable sort does",
  { ignore: Deno.build.os === "windows" },
  async () => {
    using folder = tempFolder();
    const random = new Random(1);
    const expected: { millis: number; name: string; text: string }[] = [];
    const paths = Array.from({ length: 200 }, (_, index) => {
      let millis = START, content = "";
      for (let count = random.int(0, 300); count > 0; count--) {
        millis += random.int(0, 3) * 1000;
        const text = index % 2
          ? `{"n":${count},"ts":${millis}}`
          : `${iso(millis)} ${count}${count % 7 ? "" : "\n  trace"}`;
        expected.push({ millis, name: `${index}`, text });
        content += `${text}\n`;
      }
      const path = join(folder.path, `${index}`);
      Deno.writeFileSync(path, index % 3 === 1 ? gzipSync(content) : new TextEncoder().encode(content));
      return path;
    });
    const logs = paths.map((path, index) =>
      index % 3 === 2 ? new Log(runLines(["cat", path]), { name: `${index}` }) : Log.open(path, { name: `${index}` })
    );
    const { entries, lines } = await collect(Log.merge([Log.merge(logs.slice(0, 2)), ...logs.slice(2)]));
    expected.sort((a, b) => a.millis - b.millis);
    assertEquals(
      entries.map(({ time, name, text }) => `${time} ${name} ${text}`),
      expected.map(({ millis, name, text }) => `${iso(millis)} ${name} ${text}`),
    );
    assertEquals(lines, expected.flatMap(({ text }) => text.split("\n")).length);
  },
);

Deno.test("a quiet log does not hold up a merge, and a note says when it came late", async () => {
  const quiet = liveSource(), chatty = liveSource(), busy = liveSource();
  const timer = setInterval(() => chatty.write("no time\n"), 20);
  await using merged = Log.merge([
    new Log(quiet.stream, { name: "quiet" }),
    new Log(chatty.stream),
    new Log(busy.stream),
  ]);
  try {
    const next = texts(merged);
    busy.write("2024-03-05T06:00:02Z b\n");
    assertEquals(await next(), "2024-03-05T06:00:02Z b");
    quiet.write("2024-03-05T06:00:01Z q\n");
    assertEquals(await next(), "2024-03-05T06:00:01Z q");
    assertMatch(merged.summary.notes.join("\n"), /^quiet: Some entries came after a silence/m);
  } finally {
    clearInterval(timer);
  }
});

Deno.test("if one log fails, all are released, and the error names it", async () => {
  const failures: [() => Log, new (...args: never[]) => Error, RegExp][] = [
    [() => Log.open("no-such.log"), Deno.errors.NotFound, /no-such\.log/],
    [
      () => new Log(runLines([Deno.execPath(), "eval", "Deno.exit(3)"]), { name: "job 7" }),
      ProcessFailedError,
      /^job 7: /,
    ],
    [() => new Log("03/04/2024 x"), Error, /^log 2: line 1: /],
  ];
  for (const [failing, type, message] of failures) {
    const source = liveSource();
    const sleeper = new Log(runLines([Deno.execPath(), "eval", "setTimeout(() => {}, 60_000)"]));
    const error = await assertRejects(() => collect(Log.merge([new Log(source.stream), failing(), sleeper])), type);
    assertMatch((error as Error).message, message);
    assert(source.isCancelled);
  }
});

Deno.test("leaving a merge releases every log, and a merged log cannot be read or merged again", async () => {
  const sources = [liveSource(), liveSource()];
  const logs = sources.map(({ stream, write }) => (write("2024-03-05T06:00:00Z x\n"), new Log(stream)));
  const merged = Log.merge(logs);
  await assertRejects(() => logs[0].forEach(() => {}), TypeError, "merged");
  assertThrows(() => Log.merge(logs), TypeError, "merged already");
  assertThrows(() => Log.merge(["app.log"] as never), TypeError, "must be a Log");
  for await (const _ of merged) break;
  assertEquals(sources.map(({ isCancelled }) => isCancelled), [true, true]);
  assertEquals((await collect(Log.merge([]))).entries, []);
});

Deno.test("a note that many logs share is given once", async () => {
  const { notes } = await collect(
    Log.merge(["a", "b", "c", "d", "e"].map((name) => new Log("2024-03-05 06:00:00 x", { name }))),
  );
  assertMatch(notes, /^a, b, c and 2 more: Times with no offset[^\n]*$/);
});
