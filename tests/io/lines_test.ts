import { assert, assertEquals, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { Delimiters, ExpiredSliceError, Lines, LineTooLongError, Patterns, Quotes } from "../../io/mod.ts";
import { cut, manualStream, nextTurn, outcome, utf8, withBothScanners } from "./_helpers.ts";

const read = (...args: ConstructorParameters<typeof Lines>) => new Lines(...args).text().toArray();

Deno.test("a CRLF split over two chunks is one terminator", async () => {
  assertEquals(await read([utf8("a\r"), utf8("\nb")]), ["a", "b"]);
  assertEquals(await read([utf8("a\r"), utf8("\nb")], { newline: "any" }), ["a", "b"]);
});

Deno.test("a character split over chunks arrives whole", async () => {
  assertEquals(await read(cut(utf8("é日😀\n😀"), () => 1)), ["é日😀", "😀"]);
});

Deno.test("a final terminator adds no line, and a missing one loses none", async () => {
  assertEquals(await read(""), []);
  assertEquals(await read("\n"), [""]);
  assertEquals(await read("a\n"), ["a"]);
  assertEquals(await read("a"), ["a"]);
  assertEquals(await read("a\n\n"), ["a", ""]);
  assertEquals(await read("a\r\r\nb\r"), ["a\r", "b\r"]);
});

Deno.test("a progress line ended by CR arrives at once, and a later LF adds no empty line", async () => {
  const source = manualStream();
  const lines = new Lines(source.stream, { newline: "any" });
  source.send("10%\r");
  assertEquals((await lines.readln())?.text(), "10%");
  source.send("\n");
  source.send("done\r");
  source.close();
  assertEquals(await lines.text().toArray(), ["done"]);
});

Deno.test("a first line arrives with its terminator, however short it is", async () => {
  for (const first of ["", "a", "ab", "\r", "\ufeff", "é", "a\0bcdef"]) {
    const source = manualStream();
    await using lines = new Lines(source.stream);
    source.send(`${first}\n`);
    assertEquals((await lines.readln())?.text(), first.replace(/[\r\ufeff]/, ""));
  }
});

Deno.test("only LF, and CR if asked, ends a line", async () => {
  const line = "a\0b\vc\fd\x1ce\x85f\u2028g\u2029h\ufeffi";
  assertEquals(await read(`${line}\rj\n\ufeffk`), [`${line}\rj`, "\ufeffk"]);
  assertEquals(await read(utf8(`${line}\rj\n`), { newline: "any" }), [line, "j"]);
});

Deno.test("one 32 MiB line in 1 KiB chunks arrives whole, and so do the lines after it", async () => {
  function* chunks() {
    const chunk = new Uint8Array(1024).fill(0x61);
    for (let i = 0; i < 32 * 1024; i++) yield chunk;
    yield utf8("\nshort\nand ope");
    yield utf8("n\n");
  }
  const lengths: number[] = [];
  await new Lines(chunks()).forEach((line) => lengths.push(line.length));
  assertEquals(lengths, [32 * 1024 * 1024, 5, 8]);
});

Deno.test("a line past maxLength throws after the earlier lines, and the cap is per line", async () => {
  const bytes = utf8(`${"12345\r\n".repeat(100)}123456\nlater\n`);
  await withBothScanners(async () => {
    for (const size of [1, 3, bytes.length]) {
      const { texts, error } = await outcome(new Lines(cut(bytes, () => size), { maxLength: 5 }));
      assertEquals(texts, Array(100).fill("12345"));
      assertInstanceOf(error, LineTooLongError);
      assertEquals(error!.message, "Cannot read line 101: it is longer than maxLength, 5 bytes");
    }
  });
  await assertRejects(() => read("12345\r", { maxLength: 5 }), LineTooLongError);
});

Deno.test("an endless token is refused by every reader, which releases its source", async () => {
  const options = { maxLength: 100_000 };
  const readers = [
    (source: Iterable<Uint8Array>) => new Lines(source, options),
    (source: Iterable<Uint8Array>) => new Delimiters("\n、", source, options),
    (source: Iterable<Uint8Array>) => new Quotes("\n", source, options),
    (source: Iterable<Uint8Array>) => new Patterns(/\r?\n/, source, options),
  ];
  for (const make of readers) {
    let released = false;
    const endless = function* () {
      try {
        yield utf8("first\n");
        for (;;) yield utf8("x".repeat(4096));
      } finally {
        released = true;
      }
    };
    const { texts, error } = await outcome(make(endless()));
    assertEquals([texts, error?.name, error?.lineNumber, released], [["first"], "LineTooLongError", 2, true]);
  }
});

Deno.test("maxLength is 64 MiB unless given", async () => {
  const chunk = new Uint8Array(1 << 20).fill(0x61);
  assertEquals((await new Lines(Array(64).fill(chunk)).readln())?.length, 64 << 20);
  await assertRejects(() => new Lines(Array(65).fill(chunk)).readln(), LineTooLongError, "67108864 bytes");
});

Deno.test("slices collected into an array have all expired", async () => {
  const slices = await Array.fromAsync(new Lines("a\nb\nc"));
  assertEquals(slices.length, 3);
  for (const slice of slices) assertThrows(() => slice.text(), ExpiredSliceError, "dup() or text()");
});

Deno.test("forEach awaits a returned promise, and the slice lasts until it settles", async () => {
  const seen: string[] = [];
  await new Lines("a\nb\nc").forEach(async (line) => {
    seen.push("start");
    await nextTurn();
    seen.push(line.text());
  });
  assertEquals(seen, ["start", "a", "start", "b", "start", "c"]);
});

Deno.test("the ways to read share one position, which lineNumber follows", async () => {
  const lines = new Lines([utf8("head\na\n1\nb"), utf8("\n2\n")]);
  assertEquals(lines.lineNumber, 0);
  assertEquals((await lines.readln())?.text(), "head");
  const pairs: unknown[] = [];
  await lines.text().forEach(async (key) => pairs.push([lines.lineNumber, key, (await lines.readln())?.text()]));
  assertEquals(pairs, [[2, "a", "1"], [4, "b", "2"]]);
  assertEquals([await lines.readln(), lines.lineNumber], [null, 5]);
});

Deno.test("two interleaved readers do not mix", async () => {
  const numbered = (tag: string) => Array.from({ length: 20_000 }, (_, i) => `${tag}${i}`);
  const [a, b] = [numbered("a"), numbered("long b ")];
  const [first, second] = [new Lines(a.join("\n")), new Lines(b.join("\n"))];
  for (let i = 0; i < a.length; i++) {
    const [x, y] = [(await first.readln())!, (await second.readln())!];
    assert(x.equals(a[i]) && y.equals(b[i]) && x.includes("a") && !y.includes("a"), `line ${i}`);
  }
});

Deno.test("overlapping calls are served in order", async () => {
  const expected = Array.from({ length: 50 }, (_, i) => `line ${i}`);
  for (const size of [1, 20, 1000]) {
    const iterator = new Lines(cut(utf8(expected.join("\n")), () => size)).text()[Symbol.asyncIterator]();
    const results = await Promise.all([...expected, "end"].map(() => iterator.next()));
    assertEquals(results.map((result) => result.value), [...expected, undefined]);
  }
  const lines = new Lines("a\nb\nc\n");
  const [first, second] = await Promise.all([lines.readln(), lines.readln()]);
  assertEquals(second!.text(), "b");
  assertThrows(() => first!.text(), ExpiredSliceError, "line 1");
});

Deno.test("nothing is read until asked for, or beyond what was asked", async () => {
  const source = manualStream();
  await using lines = new Lines(source.stream);
  const iterator = lines.text()[Symbol.asyncIterator]();
  await nextTurn();
  assertEquals(source.pulls, 0);
  const next = iterator.next();
  await nextTurn();
  source.send("a\nb\n");
  await next;
  await iterator.next();
  await nextTurn();
  assertEquals(source.pulls, 1);
});

Deno.test("a bad option is refused by name", () => {
  const bad = [{ encoding: "utf-9" }, { fatal: 1 }, { newline: "crlf" }, { signal: {} }, { signal: null }];
  for (const options of [...bad, ...[0, -1, 1.5, NaN, "9"].map((maxLength) => ({ maxLength }))]) {
    assertThrows(() => new Lines("", options as never), Error, `${Object.keys(options)[0]} must be`);
  }
  assertThrows(() => new Lines("", "utf-8" as never), TypeError, "options must be an object");
});

Deno.test("without WebAssembly the scalar scan takes over", async () => {
  const script = `
    delete globalThis.WebAssembly;
    const { Lines } = await import(${JSON.stringify(import.meta.resolve("../../io/mod.ts"))});
    let count = 0;
    await new Lines("hay needle hay\\r\\nhay\\n".repeat(9000)).forEach((line) => count += line.includes("needle"));
    console.log(String(count));`;
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["eval", script], stderr: "inherit" }).output();
  assertEquals(new TextDecoder().decode(stdout).trim(), "9000");
});

Deno.test("a misspelt option is refused, and an unrelated key is not", async () => {
  assertThrows(() => new Lines("", { maxlength: 5 } as never), TypeError, "the option is named maxLength");
  assertThrows(() => new Quotes(",", "", { cancelSignal: AbortSignal.abort() } as never), TypeError, "named signal");
  assertEquals(await new Lines("a", { title: "mine" } as never).text().toArray(), ["a"]);
});
