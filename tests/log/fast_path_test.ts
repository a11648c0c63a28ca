import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { ExpiredSliceError, Lines } from "../../io/mod.ts";
import { Log, type LogEntry } from "../../log/mod.ts";
import { collect, iso, OPTIONS } from "./_support.ts";

const FORMS = [
  (day: number) => `2024-03-${day}T16:47:58.123Z up`,
  (day: number) => `2024-03-${day} 16:47:58,123456 up`,
  (day: number) => `202403${day}T164758.12Z up`,
  (day: number) => `Mar ${day} 16:47:58 host up`,
  (day: number) => `web [${day}/Mar/2024:16:47:58 +0200] up`,
  (day: number) => `March ${day}, 2024 at 04:47:58 PM up`,
];

Deno.test("a stamp with one byte changed reads the same after its own day, which is the fast path, as after another", async () => {
  for (const form of FORMS) {
    const line = form(15);
    const outcome = async (dayBefore: number, changed: string) => {
      const log = new Log([...Array(12).fill(form(dayBefore)), changed, ""].join("\n"), OPTIONS);
      return await collect(log).then(({ times, unreadable }) => [times.slice(12), unreadable], ({ name }) => name);
    };
    for (let at = 0; at < line.length - 2; at++) {
      for (const byte of "069/:é") {
        const changed = line.slice(0, at) + byte + line.slice(at + 1);
        // A changed day could be the other day.
        if (changed === form(16)) continue;
        assertEquals(await outcome(15, changed), await outcome(16, changed), changed);
      }
    }
  }
});

const START = Date.UTC(2024, 2, 5);
const LINES = Array.from({ length: 1000 }, (_, index) => `${new Date(START + index * 61_001).toISOString()} n${index}`);
const TEXT = LINES.join("\n");

Deno.test("each of many plain entries has its own time, number and loan, and the summary keeps step", async () => {
  const log = new Log(TEXT, OPTIONS);
  let last: LogEntry | undefined, count = 0;
  await log.forEach((entry) => {
    if (last !== undefined) assertThrows(() => last!.content.text(), ExpiredSliceError);
    const { time, content, lineNumber } = last = entry;
    assertEquals([time.toString(), content.text()], [iso(START + count * 61_001), LINES[count++]]);
    assertEquals([lineNumber, log.summary.entries], [count, count]);
    return count % 7 === 0 ? Promise.resolve() : undefined;
  });
  assertEquals([count, log.summary.lines], [1000, 1000]);
});

Deno.test("amid many plain entries, none follows a close, an abort, or the close of the source", async () => {
  for (const way of ["close", "abort", "source"]) {
    const controller = new AbortController();
    const lines = new Lines(new Blob([TEXT]).stream());
    const log = new Log(way === "source" ? lines : TEXT, { ...OPTIONS, signal: controller.signal });
    let count = 0;
    const reading = log.forEach(({ content }) => {
      assertEquals(content.text(), LINES[count]);
      if (++count === 100) way === "close" ? log.close() : way === "abort" ? controller.abort() : lines.close();
    });
    await (way === "abort" ? assertRejects(() => reading, DOMException) : reading);
    if (way !== "source") assertEquals(count, 100);
    assertEquals(log.summary.entries, count);
    await lines.close();
  }
});
