import { assertEquals, assertInstanceOf, assertRejects, assertStringIncludes } from "@std/assert";
import { DecodeError, Delimiters, Lines, type LinesOptions } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, cuttings, manualStream, outcome, utf16, utf8 } from "./_helpers.ts";

async function assertLines(bytes: Uint8Array, expected: string[], options?: LinesOptions) {
  for (const chunks of cuttings(bytes, new Random(1))) {
    assertEquals(await new Lines(chunks, options).text().toArray(), expected);
  }
}

Deno.test("a byte-order mark picks the encoding and is not part of the first line", async () => {
  const text = "\ufeff日本 上\r\n😀 two\n";
  for (const bytes of [utf8(text), utf16(text, "le"), utf16(text, "be")]) {
    await assertLines(bytes, ["日本 上", "😀 two"]);
  }
  await assertLines(utf8("\ufeff"), []);
  await assertLines(utf16("\ufeff", "le"), []);
  await assertLines(utf8("\ufeff\ufeffa"), ["\ufeffa"]);
  assertEquals(await new Lines("\ufeffa").text().toArray(), ["a"]);
});

Deno.test("a given encoding drops its own mark, and UTF-16's mark picks the byte order", async () => {
  await assertLines(utf8("\ufeffa"), ["a"], { encoding: "UTF8" });
  await assertLines(utf16("\ufeffa", "be"), ["a"], { encoding: "utf-16" });
  await assertLines(concat([0xff, 0xfe]), ["ÿþ"], { encoding: "latin1" });
});

Deno.test("Lines recognizes UTF-16 with no mark", async () => {
  const firstLines = ["NAME   STATE", "a", "", "Привет мир", "* Ubuntu 日本", "x".repeat(1000)];
  for (const order of ["le", "be"] as const) {
    for (const first of firstLines) {
      for (const end of ["\n", "\r\n"]) await assertLines(utf16(`${first}${end}é two${end}`, order), [first, "é two"]);
    }
    await assertLines(utf16("\n\n\nlate\n", order), ["", "", "", "late"]);
    await assertLines(utf16("no terminator", order), ["no terminator"]);
    await assertLines(utf16("a\rb\r", order), ["a", "b"], { newline: "any" });
  }
});

Deno.test("a UTF-16 line is delivered with its terminator", async () => {
  const source = manualStream();
  await using lines = new Lines(source.stream);
  source.send(utf16("ready\r\n", "le"));
  assertEquals((await lines.readln())?.text(), "ready");
});

Deno.test("UTF-8 with NULs is not taken for UTF-16", async () => {
  for (const first of ["a\0b", "a\0", "\0", "\0\0\0\0", "path/one\0path/two\0", "a\0b\0c\0"]) {
    await assertLines(utf8(`${first}\nnext\n`), [first, "next"]);
  }
  await assertLines(utf16("ab\n", "le"), ["a\0b\0", "\0"], { encoding: "utf-8" });
  assertEquals(await new Delimiters("\0", utf8("a\0b\0\n\0")).text().toArray(), ["a", "b", "\n"]);
});

Deno.test("legacy code pages are right with encoding, and without it the error names line and option", async () => {
  const samples = [
    ["windows-1252", [0x63, 0x61, 0x66, 0xe9, 0x20, 0x80], "café €"],
    ["shift_jis", [0x93, 0xfa, 0x96, 0x7b, 0x95, 0x5c], "日本表"],
  ] as const;
  for (const [encoding, line, text] of samples) {
    const bytes = concat("first\n", line, "\nlast");
    await assertLines(bytes, ["first", text, "last"], { encoding });
    for (const tokens of [new Lines(bytes), new Lines(bytes).text()]) {
      const { texts, error } = await outcome(tokens);
      assertEquals(texts, ["first"]);
      assertInstanceOf(error, DecodeError);
      assertStringIncludes(error!.message, "line 2: it is not valid utf-8. Set the encoding option");
    }
  }
});

Deno.test("bad bytes throw only when their text is asked for", async () => {
  const lengths: number[] = [];
  await new Lines(concat([0xe9], "\nab\n")).forEach((line) => lengths.push(line.length));
  assertEquals(lengths, [1, 2]);
  await assertLines(concat([0xe9], "\né\n"), ["\ufffd", "é"], { fatal: false });
});

Deno.test("bad bytes in another encoding name their line, and a real U+FFFD is no error", async () => {
  const samples = [
    ["utf-8", utf8("\ufffd\n"), [0xc3]],
    ["utf-16le", utf16("\ufffd\n", "le"), utf16("\ud800", "le")],
    ["utf-16be", utf16("\ufffd\n", "be"), [0x41]],
    ["gb18030", [0x84, 0x31, 0xa4, 0x37, 0x0a], [0x81]],
  ] as const;
  for (const [encoding, good, bad] of samples) {
    for (const chunks of cuttings(concat(good, good, bad), new Random(2))) {
      const { texts, error } = await outcome(new Lines(chunks, { encoding }).text());
      assertEquals([texts, error?.name, error?.lineNumber], [["\ufffd", "\ufffd"], "DecodeError", 3], encoding);
      assertStringIncludes(error!.message, `not valid ${encoding}`);
    }
    await assertLines(concat(good, bad), ["\ufffd", "\ufffd"], { encoding, fatal: false });
  }
});

Deno.test("UTF-32 is refused by name", async () => {
  for (const bytes of [[0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], [0, 0, 0xfe, 0xff, 0, 0, 0, 0x61]]) {
    await assertRejects(() => new Lines(concat(bytes)).readln(), DecodeError, "UTF-32");
  }
});

Deno.test("a string is text already, whatever encoding is given", async () => {
  assertEquals(await new Lines("é\0\n\0", { encoding: "utf-16le" }).text().toArray(), ["é\0", "\0"]);
});
