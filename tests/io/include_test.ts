import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  DecodeError,
  ExpiredSliceError,
  Lines,
  type LinesOptions,
  LineStream,
  LineTooLongError,
} from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, cut, cuttings, manualStream, utf16, utf8, withBothScanners } from "./_helpers.ts";

const WORDS = ["a", "a", "b", "ab", "aab", " ", "\n", "\n", "\r", "\r\n", "é", "上", "needle", "needle in a haystack!"];

function randomText(random: Random, words: number) {
  return Array.from({ length: words }, () => random.int(0, 40) ? random.pick(WORDS) : "x".repeat(random.int(1, 200)))
    .join("");
}

/** What a reader must report, in order: each line with its number, and the number of each that is too long. */
function filterPlainly(text: string, { include = "", newline, maxLength = Infinity }: LinesOptions) {
  const lines = text.split(newline === "any" ? /\r\n?|\n/ : /\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines.flatMap((line, index) => {
    if (utf8(line).length > maxLength) return [`${index + 1}`];
    return [include].flat().some((needle) => line.includes(needle)) ? [`${index + 1} ${line}`] : [];
  });
}

async function compare(text: string, chunks: Uint8Array[], options: LinesOptions) {
  const expected = filterPlainly(text, options);
  for (const asText of [false, true]) {
    const seen: string[] = [];
    const lines = new Lines(chunks, { ...options, onTooLong: (lineNumber) => seen.push(`${lineNumber}`) });
    await (asText ? lines.text() : lines).forEach((line: unknown) => seen.push(`${lines.lineNumber} ${line}`));
    assertEquals(seen, expected, `${JSON.stringify(options)} on ${JSON.stringify(text.slice(0, 200))}`);
  }
}

function randomOptions(random: Random): LinesOptions {
  const needle = () => randomText(random, random.int(1, 2)).replaceAll("\n", "") || "b";
  return {
    include: random.pick([needle(), needle(), [needle(), needle(), needle()], undefined]),
    newline: random.pick(["lf", "lf", "any"]),
    maxLength: random.pick([undefined, undefined, random.int(1, 30)]),
  };
}

Deno.test("include and onTooLong equal a plain filter, on both scanners and wherever the chunks are cut", () =>
  withBothScanners(async () => {
    const random = new Random(21);
    for (let round = 0; round < 200; round++) {
      const text = randomText(random, random.int(0, 120)), options = randomOptions(random);
      const bytes = round % 8 === 0 ? utf16(`\ufeff${text}`, "le") : utf8(text);
      for (const chunks of cuttings(bytes, random)) await compare(text, chunks, options);
    }
  }));

Deno.test("include and onTooLong equal a plain filter on many batches, long lines and long needles", () =>
  withBothScanners(async () => {
    const random = new Random(22);
    const long = `${"0123456789".repeat(150)}!`;
    const text = `${randomText(random, 40_000)}${"y".repeat(200_000)}${long}\n${randomText(random, 200_000)}${long}`;
    const includes = ["needle in a haystack!ab", "y0", "é上é", long, long.slice(-1024), long.slice(-33), [
      "aaaa",
      "é ",
    ]];
    for (const [index, include] of includes.entries()) {
      const chunks = cut(utf8(text), () => random.int(1, 150_000));
      await compare(text, chunks, { include, maxLength: index % 3 === 2 ? 100_000 : undefined });
    }
  }));

Deno.test("an empty text is in every line, and an empty list in none", () =>
  withBothScanners(async () => {
    assertEquals(await new Lines("a\n\nb", { include: ["x", ""] }).text().toArray(), ["a", "", "b"]);
    assertEquals(await new Lines("a\n\nb", { include: [] }).text().toArray(), []);
  }));

Deno.test("with include, errors name the line's number in the whole input", () =>
  withBothScanners(async () => {
    const lines = new Lines(concat("no\nhit 1\nno ", [0xff], "\nno\nhit ", [0xff], "\nno\n"), { include: "hit" });
    const first = (await lines.readln())!, second = (await lines.readln())!;
    assertThrows(() => first.text(), ExpiredSliceError, "line 2");
    assertThrows(() => second.dup().text(), DecodeError, "line 5");
    assertEquals(await lines.readln(), null);
    assertThrows(() => second.text(), ExpiredSliceError, "line 5");
    assertEquals(lines.lineNumber, 5);
    await assertRejects(
      () => new Lines("a\nlong\n", { include: "b", maxLength: 3 }).readln(),
      LineTooLongError,
      "line 2",
    );
  }));

Deno.test("a line that matches is delivered with its terminator", async () => {
  const source = manualStream();
  await using lines = new Lines(source.stream, { include: "ready" });
  source.send(`${"starting\n".repeat(50)}rea`);
  source.send("dy\n");
  assertEquals((await lines.readln())?.text(), "ready");
});

Deno.test("LineStream takes include and onTooLong", async () => {
  const skipped: number[] = [];
  const stream = new LineStream({ include: "a", maxLength: 3, onTooLong: (lineNumber) => skipped.push(lineNumber) });
  assertEquals(await Array.fromAsync(new Blob(["a\nb\naaaa\nba"]).stream().pipeThrough(stream)), ["a", "ba"]);
  assertEquals(skipped, [3]);
});

Deno.test("an include that no line could hold is refused", () => {
  assertThrows(() => new Lines("", { include: /a/ as never }), TypeError, "include must be a string or an array");
  assertThrows(() => new Lines("", { include: ["a", 1 as never] }), TypeError, "got 1");
  assertThrows(() => new Lines("", { include: "a\nb" }), RangeError, "with no LF");
  assertThrows(() => new Lines("", { include: "\ud83d" }), RangeError, "whole characters");
  assertThrows(() => new Lines("", { onTooLong: true as never }), TypeError, "onTooLong must be a function");
});

Deno.test("a line longer than any buffer is skipped, and is reported before it ends", async () => {
  const chunk = new Uint8Array(1 << 20).fill(0x78), seen: unknown[] = [];
  function* chunks() {
    yield utf8("before\n");
    // More than the 1 GiB that a reader can hold.
    for (let count = 0; count < 1100; count++) yield chunk;
    seen.push("its end");
    yield utf8("\nafter\n");
  }
  await new Lines(chunks(), { maxLength: 1000, onTooLong: (n) => seen.push(n) }).text().forEach((line) =>
    seen.push(line)
  );
  assertEquals(seen, ["before", 2, "its end", "after"]);
});

Deno.test("onTooLong may throw, or close the reader", async () => {
  const source = manualStream();
  source.send("long\nok\n");
  const onTooLong = () => {
    throw new Error("mine");
  };
  await assertRejects(() => new Lines(source.stream, { maxLength: 2, onTooLong }).readln(), Error, "mine");
  assertEquals(source.cancelled, true);
  const lines: Lines = new Lines("a\nlong\nok\n", { maxLength: 2, onTooLong: () => lines.close() });
  assertEquals(await lines.text().toArray(), ["a"]);
});
