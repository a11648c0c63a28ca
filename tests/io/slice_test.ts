import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { DecodeError, ExpiredSliceError, Lines, Slice } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, utf16, utf8, withBothScanners } from "./_helpers.ts";

Deno.test("every member throws once the reader has moved on, and so do parts of the slice", async () => {
  const members = Object.getOwnPropertyNames(Slice.prototype).filter((name) => name !== "constructor");
  assert(members.length >= 14);
  const moves = [(lines: Lines) => lines.readln(), (lines: Lines) => lines.close()];
  for (const input of ["a b", "a b\n", "a b\nnext\n", "a b\n".repeat(50_000)]) {
    for (const move of moves) {
      await using lines = new Lines(input);
      const line = (await lines.readln())!;
      const parts = [line, line.slice(1), line.trim(), line.slice(0, 0)];
      await move(lines);
      for (const part of parts) {
        for (const name of members) assertThrows(() => Reflect.get(part, name).call(part, "a"), ExpiredSliceError);
        assertThrows(() => Slice.from("a").equals(part), ExpiredSliceError);
      }
    }
  }
});

Deno.test("a dup outlives its reader, with its line number and its rule for bad bytes", async () => {
  const kept: Slice[] = [];
  await new Lines(concat("one\n", [0xff], "\nthree")).forEach((line) => kept.push(line.dup()));
  assertEquals([kept[0].slice(1).text(), kept[2].dup().text()], ["ne", "three"]);
  assertThrows(() => kept[1].text(), DecodeError, "line 2");
});

Deno.test("bytes are UTF-8 whatever the source's encoding", async () => {
  const line = (await new Lines(utf16("\ufeffé日\n", "le")).readln())!;
  assertEquals([[...line.bytes], line.length], [[...utf8("é日")], 5]);
});

Deno.test("a slice prints, concatenates and serializes as its text", async () => {
  const lines = new Lines('say "é"\n');
  const line = (await lines.readln())!;
  assertEquals([`${line}`, JSON.stringify([line])], ['say "é"', '["say \\"é\\""]']);
  assertEquals(Deno.inspect(line), 'Slice "say \\"é\\""');
  await lines.close();
  assertEquals(Deno.inspect(line), "Slice <expired>");
});

Deno.test("Slice.from copies its bytes", () => {
  const bytes = Buffer.from("abc");
  const slice = Slice.from(bytes);
  bytes.fill(0);
  assertEquals(slice.text(), "abc");
});

Deno.test("a needle of the wrong kind is refused", () => {
  assertThrows(() => Slice.from("a").includes(/a/ as never), TypeError, "Test a pattern on text()");
  assertThrows(() => Slice.from("a").startsWith(97 as never), TypeError, "got 97");
});

Deno.test("searching and cutting agree with Buffer on every line", () =>
  withBothScanners(async () => {
    const random = new Random(21);
    const word = (most: number) =>
      Array.from({ length: random.int(0, most) }, () => random.pick(["a", "a", "b", " ", "\t", "é"])).join("");
    const texts = Array.from({ length: 3000 }, (_, i) => word(i % 1000 === 999 ? 150_000 : 60));
    const steady = ["a", "ab", "éa", "b\na", "\n", "aaaaa", "bb a", texts[999].slice(90_000, 91_500)];
    let index = 0;
    await new Lines(texts.join("\n")).forEach((line) => {
      const text = texts[index++];
      const buffer = Buffer.from(text);
      for (const needle of [...steady, word(4), text, text.slice(-9)]) {
        const given = random.pick([needle, needle, utf8(needle), Slice.from(needle)]);
        const from = random.int(0, buffer.length + 1);
        assertEquals(
          [line.indexOf(given, from), line.includes(given), line.startsWith(given), line.endsWith(given)],
          [buffer.indexOf(needle, from), text.includes(needle), text.startsWith(needle), text.endsWith(needle)],
        );
        assertEquals(line.equals(given), text === needle);
      }
      const [start, end] = [random.int(-70, 70), random.int(-70, 70)];
      assertEquals(Buffer.compare(line.slice(start, end).bytes, buffer.subarray(start, end)), 0);
      assertEquals(line.slice(start, end).indexOf("ab"), buffer.subarray(start, end).indexOf("ab"));
      assertEquals([line.at(start), line.trim().text()], [buffer.at(start), text.trim()]);
    });
    assertEquals(index, texts.length);
  }));

Deno.test("a byte needle that the caller changes is searched for afresh", async () => {
  const needle = utf8("a");
  const found: number[] = [];
  await new Lines("ab\n".repeat(1000)).forEach((line) => {
    found.push(line.indexOf(needle));
    needle[0] ^= 3;
  });
  assertEquals(found, Array.from({ length: 1000 }, (_, i) => i % 2));
});

Deno.test("searching and comparing decode nothing, and encode a needle once", async () => {
  const { decode } = TextDecoder.prototype, { encode } = TextEncoder.prototype;
  const input = utf8("a haystack line\n".repeat(20_000));
  let calls = 0, hits = 0;
  const counted = <F extends (...args: never[]) => unknown>(original: F) =>
    function (this: unknown, ...args: never[]) {
      calls++;
      return original.apply(this, args);
    } as F;
  TextDecoder.prototype.decode = counted(decode);
  TextEncoder.prototype.encode = counted(encode);
  try {
    await new Lines(input).forEach((line) => hits += +(line.includes("haystack") && line.endsWith("stack line")));
  } finally {
    TextDecoder.prototype.decode = decode;
    TextEncoder.prototype.encode = encode;
  }
  assertEquals([hits, calls], [20_000, 2]);
});
