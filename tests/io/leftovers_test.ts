// What rotation, cat and Windows leave in files. The expected lines are the ones that the files were made from.
import { assertEquals, assertInstanceOf } from "@std/assert";
import { DecodeError, Lines, type LinesOptions, openLines } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { asText, linesOfFileLike, numbered, tempFile } from "./_files.ts";
import { concat, cuttings, manualStream, outcome, utf16, utf8, withBothScanners } from "./_helpers.ts";

const LINES = [
  "2024-03-05 06:07:08 started",
  "größe: 5 €",
  "Привет, мир",
  "ok",
  "",
  "\tat main (app.ts:1)",
  "日本語のログ 上 《一》 done",
  "上一个",
  "日本語のログです",
  "あいうえおかきくけこさしすせそ",
  "ਪੰਜਾਬੀ ਸਤ ગુજરાતી മലയാളം",
  "─── 一 ───",
  "😀 ＡＢ \ufffd",
  `long ${"word ".repeat(90)}`,
];

async function assertLines(bytes: Uint8Array, expected: string[], options: LinesOptions = {}, seed = 1) {
  for (const chunks of cuttings(bytes, new Random(seed))) {
    const { texts, error } = await outcome(linesOfFileLike(chunks, options).text());
    assertEquals([texts, error], [expected, undefined], `in ${chunks.length} chunks`);
  }
}

Deno.test("a byte-order mark at the start of a later line is dropped, and one within a line is kept", () =>
  withBothScanners(async () => {
    const text = "\ufeffone\r\n\ufefftwo \ufeff\n\ufeff\ufeff\nthree\n\ufeff";
    for (const bytes of [utf8(text), utf16(text, "le"), utf16(text, "be")]) {
      await assertLines(bytes, ["one", "two \ufeff", "", "three"]);
    }
    await assertLines(utf8("a\r\ufeffb\r"), ["a", "b"], { newline: "any" });
    assertEquals(await new Lines(utf8("a\n\ufeffb")).text().toArray(), ["a", "\ufeffb"]);
  }));

Deno.test("NULs before a line are dropped, and ones within a line are kept", () =>
  withBothScanners(async () => {
    for (const count of [1, 2, 3, 4, 511, 512]) {
      const nuls = new Uint8Array(count);
      await assertLines(concat(nuls, "one\n", nuls, "t\0wo\0\0 x\n\n", nuls, "\n", nuls), [
        "one",
        "t\0wo\0\0 x",
        "",
        "",
      ]);
      await assertLines(concat(nuls, nuls, utf16("first line\n", "le"), nuls, nuls, utf16("second\n", "le")), [
        "first line",
        "second",
      ]);
    }
  }));

Deno.test("70 MiB of NULs and then a log, as copy-and-truncate rotation leaves, give the log's lines", async () => {
  using file = tempFile("");
  Deno.truncateSync(file.path, 70 << 20);
  file.append(asText(numbered(1, 3)));
  assertEquals(await file.read(), numbered(1, 3));
  assertEquals(await file.read({ last: 10 }), numbered(1, 3));
});

Deno.test("a UTF-8 log to which PowerShell appended UTF-16, and the reverse, give every line", async () => {
  const [before, after] = [asText(["early", "größe"], "\r\n"), asText(["late 1", "später"], "\r\n")];
  for (
    const bytes of [
      concat(before, utf16(after, "le")),
      concat(before, utf16(`\ufeff${after}`, "le")),
      concat(before, utf16(after, "be")),
      concat(utf16(`\ufeff${before}`, "le"), after),
      concat(utf16(`\ufeff${before}`, "le"), after.replaceAll("\r", "")),
      concat(utf16(`\ufeff${before}`, "le"), "\ufeff", after),
      concat(utf16(`\ufeff${before}`, "be"), after),
      concat(utf16(`\ufeff${before}`, "be"), utf16(`\ufeff${after}`, "le")),
    ]
  ) {
    await assertLines(bytes, ["early", "größe", "late 1", "später"]);
    using file = tempFile(bytes);
    assertEquals(await file.read({ last: 3 }), ["größe", "late 1", "später"]);
  }
  await assertLines(concat(utf16("\ufeffwide\n", "le"), "a\nb\n"), ["wide", "a", "b"]);
  await assertLines(concat(utf16("\ufeffwide\n", "le"), "done"), ["wide", "done"]);
});

Deno.test("parts in any script may change encoding at any line", () =>
  withBothScanners(async () => {
    const random = new Random(31);
    for (let round = 0; round < 60; round++) {
      const parts = Array.from({ length: random.int(2, 5) }, () => [
        // A part is known by its first line, which must then have no character that has an LF for a byte.
        random.pick(LINES.filter((line) => line.length > 1 && !/[上ਪ]/.test(line))),
        ...Array.from({ length: random.int(0, 6) }, () => random.pick(LINES)),
      ]);
      const bytes = concat(...parts.map((lines, index) => {
        const text = (random.int(0, 3) ? "" : "\ufeff") + asText(lines, "\r\n");
        return index % 2 === 0 ? utf8(text) : utf16(text, "le");
      }));
      await assertLines(bytes, parts.flat(), {}, round);
    }
  }));

Deno.test("UTF-16 in any script is never taken for another encoding", async () => {
  const random = new Random(32);
  const blocks = [[0x4e00, 0x9fa5], [0x3041, 0x3093], [0x2500, 0x257f], [0xa13, 0xa28], [0xd05, 0xd39], [0x410, 0x44f]];
  for (let round = 0; round < 60; round++) {
    const [low, high] = blocks[round % blocks.length];
    const others = low > 0x2000 ? [..." 上《一"] : [" "];
    const character = () => random.int(0, 12) ? String.fromCharCode(random.int(low, high)) : random.pick(others);
    const lines = Array.from({ length: 200 }, () => Array.from({ length: random.int(1, 20) }, character).join(""));
    lines.push("上".repeat(300), "あ".repeat(300), lines[0]);
    const bytes = utf16(`\ufeff${lines.join(round % 5 ? "\n" : "\r\n")}`, round % 12 < 6 ? "le" : "be");
    assertEquals(await linesOfFileLike(bytes, {}).text().toArray(), lines);
  }
});

Deno.test("a code page that is given holds for the parts that are not UTF-16", async () => {
  const narrow = concat("caf", [0xe9], "\r\n", [0xff], "\r\n");
  const bytes = concat(narrow, utf16("wide é\r\n", "le"), narrow);
  await assertLines(bytes, ["café", "ÿ", "wide é", "café", "ÿ"], { encoding: "windows-1252" });
});

Deno.test("an encoding that changes within a line is read right, or is an error that names the line", async () => {
  await assertLines(concat("one\nno line end, ", utf16("more\r\nlast\r\n", "le")), [
    "one",
    "no line end, more",
    "last",
  ]);
  await assertLines(concat("one\nok", utf16("\ufeffmore\r\n", "le")), ["one", "okmore"]);
  await assertLines(concat(utf16("\ufeffone\r\nno end, ", "le"), "more\r\nlast\r\n"), ["one", "no end, more", "last"]);
  const unclear = [
    concat("one\nok", utf16("more\r\nlast line of the file\r\n", "le")),
    concat(utf16("\ufeffone\r\n日本語", "le"), "more\r\nlast line of the file\r\n"),
  ];
  for (const bytes of unclear) {
    using file = tempFile(bytes);
    const { texts, error } = await outcome(openLines(file.path));
    assertInstanceOf(error, DecodeError);
    assertEquals([texts, error!.lineNumber], [["one"], 2]);
    assertEquals((await file.read({ fatal: false })).at(-1), "last line of the file");
  }
});

Deno.test("a line in another encoding is delivered with its terminator", async () => {
  const source = manualStream();
  await using lines = linesOfFileLike(source.stream, {});
  for (
    const [index, bytes] of [utf8("0\r\n"), utf16("1\r\n", "le"), utf8("2 ok\r\n"), utf16("3\r\n", "le")].entries()
  ) {
    source.send(bytes);
    assertEquals((await lines.readln())?.text()[0], `${index}`);
  }
});
