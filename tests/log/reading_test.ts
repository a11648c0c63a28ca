import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { gzipSync } from "node:zlib";
import { ExpiredSliceError, Lines, LineTooLongError, openLines } from "../../io/mod.ts";
import { Log, type LogEntry } from "../../log/mod.ts";
import { ProcessFailedError, runLines } from "../../process/mod.ts";
import { concat, utf16 } from "../io/_helpers.ts";
import { collect, liveSource, logFile, OPTIONS, read, texts, utf8 } from "./_support.ts";

const A = "2024-03-05T06:07:08Z a", B = "2024-03-05T06:07:09Z b", C = "2024-03-05T06:07:10Z c";

Deno.test("an entry has its lines as written, its first line's number and the log's name", async () => {
  const log = new Log(`title\r\n${A}\r\n  one\n\r\n  two\r\n${B}`, { name: "app" });
  const { summary } = log;
  assertEquals((await collect(log)).entries, [
    { time: "2024-03-05T06:07:08Z", text: `${A}\r\n  one\n\r\n  two`, lineNumber: 2, name: "app" },
    { time: "2024-03-05T06:07:09Z", text: B, lineNumber: 6, name: "app" },
  ]);
  assertEquals({ ...summary, notes: summary.notes.length }, {
    entries: 2,
    lines: 6,
    untimed: 1,
    unreadable: 0,
    notes: 1,
  });
});

Deno.test("a log reads the same however it was saved, from a file or from bytes", async () => {
  const text = `${A}\n${B} é\n`;
  const saved = [
    utf8(`\ufeff${A}\r\n\ufeff${B} é\r\n`),
    utf8(text.replaceAll("\n", "\r")),
    utf16(`\ufeff${text}`, "le"),
    utf16(text, "be"),
    concat(gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))),
    concat(new Uint8Array(100_000), utf8(text)),
  ];
  for (const bytes of saved) {
    using file = logFile(bytes);
    for (const log of [Log.open(file.path), new Log(bytes), new Log(await Deno.open(file.path))]) {
      assertEquals((await collect(log)).texts, [A, `${B} é`]);
    }
  }
  assertEquals((await collect(new Log(`${A}\r`.repeat(10_000)))).times.length, 10_000);
  assertEquals((await collect(new Log(concat(utf8(A), Uint8Array.of(0xe9)), { encoding: "latin1" }))).texts, [`${A}é`]);
});

Deno.test("an entry's content is on loan until the log moves on", async () => {
  const kept: LogEntry[] = [];
  await new Log(`${A}\n${B}\n${C}\n`).forEach(async (entry) => {
    for (const { content } of kept) assertThrows(() => content.text(), ExpiredSliceError);
    kept.push(entry);
    await new Promise((resolve) => setTimeout(resolve));
    assertEquals(entry.content.length, A.length);
  });
  assertThrows(() => kept[2].content.text(), ExpiredSliceError, "line 3");
});

Deno.test("include keeps whole entries, by any of their lines", async () => {
  const lines = [A, "  disk full", "  at x", B, C, "  at y"];
  assertEquals((await read(lines, { include: "full" })).texts, [`${A}\n  disk full\n  at x`]);
  assertEquals((await read(lines, { include: ["Z b", "at y"] })).texts, [B, `${C}\n  at y`]);
});

Deno.test("a Lines keeps its own options and its place", async () => {
  using file = logFile(`skipped ${C}\n${A} keep\ndrop\n  keep too\n${B} keep\n`);
  const { entries } = await collect(new Log(openLines(file.path, { include: "keep" })));
  assertEquals(entries.map(({ text, lineNumber }) => [text, lineNumber]), [[`${A} keep\n  keep too`, 2], [
    `${B} keep`,
    5,
  ]]);
  const lines = new Lines(`${A}\n${B}\n`);
  await lines.readln();
  assertEquals((await collect(new Log(lines))).texts, [B]);
});

Deno.test("an entry past maxLength comes in parts with one time, and a line past it is an error", async () => {
  const text = `${A}\n${"  at some function\n".repeat(10_000)}${B}`;
  const parts: string[] = [], times = new Set();
  await new Log(text, { maxLength: 1000 }).forEach((
    { time, content },
  ) => (times.add(time), parts.push(content.text())));
  assertEquals([parts.join("\n"), times.size], [text, 2]);
  assert(parts.every((part) => part.length <= 1000));
  await assertRejects(
    () => read([A, "x".repeat(1001)], { maxLength: 1000, name: "app" }),
    LineTooLongError,
    "app: Cannot read line 2",
  );
});

Deno.test("a command's failure comes after its entries, and break ends the command", async () => {
  const seen: string[] = [];
  const failing = new Log(runLines([Deno.execPath(), "eval", `console.log("${A}"); Deno.exit(3)`]));
  await assertRejects(() => failing.forEach(({ content }) => seen.push(content.text())), ProcessFailedError);
  assertEquals(seen, [A]);
  const endless = runLines([Deno.execPath(), "eval", `setInterval(() => console.log("${A}"), 5)`]);
  for await (const { content } of new Log(endless)) {
    assertEquals(content.text(), A);
    break;
  }
});

Deno.test("a live entry is delivered after a short silence, and what continues it later is not lost", async () => {
  const source = liveSource();
  const log = new Log(source.stream, { include: "Z a" });
  const entries = log[Symbol.asyncIterator]();
  source.write(`${A}\n  first\n`);
  const { time, content } = (await entries.next()).value;
  assertEquals(content.text(), `${A}\n  first`);
  source.write("  late\n");
  const late = (await entries.next()).value;
  assertEquals([late.content.text(), late.lineNumber], ["  late", 3]);
  assertStrictEquals(late.time, time);
  assertStringIncludes(log.summary.notes.join(), "after a silence");
  await log.close();
  assert(source.isCancelled);
});

Deno.test("a live table's header counts, however long before its rows it came", async () => {
  const source = liveSource();
  await using log = new Log(source.stream);
  const first = log[Symbol.asyncIterator]().next();
  source.write("born,id,time\n");
  await new Promise((resolve) => setTimeout(resolve, 300));
  source.write("1990-01-02T03:04:05Z,1,2024-03-05T06:07:08Z\n");
  assertEquals((await first).value.time.toString(), "2024-03-05T06:07:08Z");
});

Deno.test("follow waits for a file, and reads on through its rotation", async () => {
  using file = logFile("");
  const path = `${file.path}.new`;
  await using log = Log.open(path, { follow: true });
  const next = texts(log);
  const first = next();
  Deno.writeTextFileSync(path, `${A}\n  more\n`);
  assertEquals(await first, `${A}\n  more`);
  Deno.writeTextFileSync(path, `${B}\n`, { append: true });
  Deno.renameSync(path, `${path}.1`);
  Deno.writeTextFileSync(path, `${C}\n`);
  assertEquals([await next(), await next()], [B, C]);
});

Deno.test("abort, close and a throw each release the source, while lines are held back too", async () => {
  for (const text of ["", `${A}\n`, "01/04/2024 06:07:08 x\n"]) {
    const aborted = liveSource(), closed = liveSource();
    for (const source of [aborted, closed]) source.write(text);
    const controller = new AbortController();
    const reason = new Error("stop");
    const log = new Log(closed.stream);
    const done = Promise.all([
      assertRejects(() => new Log(aborted.stream, { signal: controller.signal, name: "app" }).forEach(() => {})),
      log.forEach(() => {}),
    ]);
    await new Promise((resolve) => setTimeout(resolve, 250));
    controller.abort(reason);
    await log.close();
    assertStrictEquals((await done)[0], reason);
    assertEquals([aborted.isCancelled, closed.isCancelled, reason.message], [true, true, "stop"]);
  }
  const source = liveSource();
  source.write(`${A}\n${B}\n`);
  await assertRejects(() => new Log(source.stream).forEach(() => JSON.parse("{")), SyntaxError);
  assert(source.isCancelled);
});

Deno.test("no entry is delivered after an abort", async () => {
  const controller = new AbortController();
  let count = 0;
  const log = new Log(`${A}\n`.repeat(1000), { signal: controller.signal });
  await assertRejects(() => log.forEach(() => ++count === 3 && controller.abort()), DOMException);
  assertEquals(count, 3);
});

Deno.test("calls that overlap are served in order", async () => {
  const lines = Array.from({ length: 50 }, (_, second) => `2024-03-05T06:07:${`${second}`.padStart(2, "0")}Z x\n`);
  const entries = new Log(lines.map(utf8))[Symbol.asyncIterator]();
  const results = await Promise.all(Array.from({ length: 52 }, () => entries.next()));
  assertEquals(results.map(({ value }) => value?.lineNumber), [
    ...lines.map((_, index) => index + 1),
    undefined,
    undefined,
  ]);
});

Deno.test("a bad option is refused at once, and the source is released", async () => {
  const refusals: [object, string][] = [
    [{ follow: true }, 'got "follow"'],
    [{ timeZone: "UTC" }, "named zone"],
    [{ field: 0 }, "field must be 1 or more"],
    [{ since: "soon" }, 'since: Cannot read "soon"'],
    [{ since: "2024-02-01", until: "2024-01-01" }, "since must not be after until"],
    [{ sorted: 5 }, "sorted must be"],
    [{ include: /x/ }, "include must be"],
    [{ pattern: "%Q" }, "%Q"],
    [{ encoding: "utf-9" }, "encoding must be"],
  ];
  for (const [options, message] of refusals) {
    const source = liveSource();
    assertThrows(() => new Log(source.stream, options), Error, message);
    await new Promise((resolve) => setTimeout(resolve));
    assert(source.isCancelled, message);
  }
});

Deno.test("an error about a file names it once", async () => {
  using file = logFile(gzipSync(`${A}\n`.repeat(100)).subarray(0, 40));
  for (const path of [file.path, `${file.path}.missing`, file.folder]) {
    const error = await assertRejects(() => collect(Log.open(path, OPTIONS))) as Error;
    assertEquals(error.message.replaceAll("\\\\", "\\").split(path).length, 2, error.message);
  }
  assertMatch(
    (await assertRejects(() => collect(Log.open(`${file.path}.missing`)), Deno.errors.NotFound) as Error).message,
    /no such file/i,
  );
});
