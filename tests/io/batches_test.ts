import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Batch, STRICT_UTF8 } from "../../io/_read/batch.ts";
import { DecodeError, Delimiters, ExpiredSliceError, Lines } from "../../io/mod.ts";
import { lendSlice } from "../../io/slice.ts";
import { concat, manualStream, nextTurn, utf8 } from "./_helpers.ts";

const chunks = (...texts: string[]) => texts.map(utf8);

Deno.test("each read gives one batch, whose tokens have their numbers and outlast an await", async () => {
  const tokens = new Delimiters(",", chunks("a,b,c", "c", ",d"));
  const seen: string[][] = [];
  for await (const batch of tokens.batches()) {
    seen.push([]);
    for (const token of batch) {
      await nextTurn();
      seen.at(-1)!.push(`${tokens.lineNumber}${token}`);
    }
  }
  assertEquals(seen, [["1a", "2b"], ["3cc"], ["4d"]]);
});

Deno.test("batches share the reader's position, and what an inner loop leaves comes next", async () => {
  const lines = new Lines("header\na\nb\nc\n"), seen: string[] = [];
  await lines.readln();
  for await (const [first] of lines.batches()) seen.push(first.text());
  assertEquals(seen, ["a", "b", "c"]);
});

Deno.test("batches that are not read do not come for ever, and a kept one throws", async () => {
  const kept = await Array.fromAsync(new Lines(chunks("a\nb\n", "c\n")).batches());
  assertEquals(kept.length, 2);
  assertThrows(() => [...kept[1]], ExpiredSliceError, "line 3");
});

Deno.test("a slice of a batch expires with the next", async () => {
  for await (const batch of new Lines("a\nb\n").batches()) {
    const [first, second] = batch;
    assertThrows(() => first.text(), ExpiredSliceError, "line 1");
    assertEquals(second.text(), "b");
  }
});

Deno.test("leaving the loop over batches releases the source, and an abort ends a batch at once", async () => {
  const source = manualStream();
  source.send("a\n");
  for await (const _ of new Lines(source.stream).batches()) break;
  assertEquals(source.cancelled, true);

  const controller = new AbortController(), seen: string[] = [];
  await assertRejects(
    async () => {
      for await (const batch of new Lines("a\nb\n", { signal: controller.signal }).batches()) {
        for (const line of batch) controller.abort(new Error(`after ${seen.push(line.text())}`));
      }
    },
    Error,
    "after 1",
  );
  assertEquals(seen, ["a"]);
});

Deno.test("a slice lent over other bytes expires and names its line as a reader's does", () => {
  const bytes = concat("one\n  two\n", [0xff]);
  const loans = Batch.lending(bytes, bytes.length, 10, STRICT_UTF8);
  const first = lendSlice(loans, 11, 0, 9);
  assertEquals([first.text(), first.indexOf("two")], ["one\n  two", 6]);
  const second = lendSlice(loans, 13, 10, 11);
  assertThrows(() => first.text(), ExpiredSliceError, "line 11");
  assertThrows(() => second.text(), DecodeError, "line 13");
  loans.expire();
  assertThrows(() => second.length, ExpiredSliceError, "line 13");
});
