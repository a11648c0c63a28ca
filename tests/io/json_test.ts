import { assert, assertEquals, assertInstanceOf, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { DecodeError, Delimiters, JsonLineError, Lines } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, cuttings, manualStream, utf8 } from "./_helpers.ts";

Deno.test("json gives every kind of value, and skips blank lines", async () => {
  const values = [{ a: [1, "é"] }, null, false, 0, "", [], { then: 1 }];
  const text = `\n${values.map((value) => ` ${JSON.stringify(value)}`).join("\r\n \t\n\n")}\n\n`;
  for (const chunks of cuttings(utf8(text), new Random(1))) {
    assertEquals(await new Lines(chunks).json().toArray(), values);
    assertEquals(await Array.fromAsync(new Lines(chunks).json()), values);
  }
  assertEquals(await new Delimiters("\x1e", '\x1e{\n"a": 1\n}\n\x1e2\n').json().toArray(), [{ a: 1 }, 2]);
});

Deno.test("two JSON Lines files with byte-order marks, joined by cat, give two records", async () => {
  assertEquals(await new Lines(utf8('\ufeff{"a":1}\n\ufeff{"a":2}\n')).json().toArray(), [{ a: 1 }, { a: 2 }]);
});

Deno.test("json ignores NULs before a line", async () => {
  assertEquals(await new Lines(concat("1\n", new Uint8Array(999), "2\n\0\0")).json().toArray(), [1, 2]);
});

Deno.test("a bad line throws after the records before it, names itself, and releases the source", async () => {
  for (const way of ["forEach", "for await"]) {
    const source = manualStream(), seen: unknown[] = [];
    source.send('1\n\n{"a":\x1b[0m\n2\n');
    const records = new Lines(source.stream).json();
    const error = await assertRejects(
      async () => {
        if (way === "forEach") await records.forEach((record) => seen.push(record));
        else for await (const record of records) seen.push(record);
      },
      JsonLineError,
      "Cannot read line 3 as JSON",
    ) as JsonLineError;
    assertEquals([seen, error.lineNumber, source.cancelled], [[1], 3, true]);
    assertInstanceOf(error.cause, SyntaxError);
    assert(!error.message.includes("\x1b"));
  }
});

Deno.test("onError hears of each bad or undecodable line in its place, and the rest are read", async () => {
  for (const chunks of cuttings(concat("1\nnope\n2\n", [0x22, 0xe9, 0x22], "\n3\n{"), new Random(2))) {
    const seen: unknown[] = [], errors: JsonLineError[] = [];
    const onError = (error: JsonLineError) => {
      seen.push(`line ${error.lineNumber}`);
      errors.push(error);
    };
    for await (const record of new Lines(chunks).json({ onError })) seen.push(record);
    assertEquals(seen, [1, "line 2", 2, "line 4", 3, "line 6"]);
    assertInstanceOf(errors[1].cause, DecodeError);
    assertStringIncludes(errors[1].message, "not valid utf-8");
  }
});

Deno.test("the error says what to do about a JSON document over several lines, and about lines that end in CR", async () => {
  const read = (text: string) => () => new Lines(text).json().toArray();
  const records = [{ id: 1 }, { id: 2 }];
  for (const text of [JSON.stringify(records, null, 2), JSON.stringify(records[0], null, 2), '[{"id":1},\n{"id":2}]']) {
    await assertRejects(read(text), JsonLineError, "Each line must be a whole value");
  }
  const byCr = '{"id":1}\r{"id":2}\r';
  await assertRejects(read(byCr), JsonLineError, 'set newline: "any"');
  assertEquals(await new Lines(byCr, { newline: "any" }).json().toArray(), records);
});

Deno.test("the callback's own error is not taken for a bad line", async () => {
  const records = new Lines("1\n").json({ onError: () => {} });
  await assertRejects(() => records.forEach(() => JSON.parse("{")), SyntaxError);
});

Deno.test("one oversized record among others, with onTooLong, gives the others and one report", async () => {
  const reports: number[] = [];
  const text = `{"id":1}\n{"blob":"${"x".repeat(300_000)}"}\n{"id":3}\n`;
  const lines = new Lines(text, { maxLength: 1024, onTooLong: (lineNumber) => reports.push(lineNumber) });
  assertEquals([await lines.json().toArray(), reports], [[{ id: 1 }, { id: 3 }], [2]]);
});

Deno.test("calls that overlap get the records in order, across reads of nothing but blank lines", async () => {
  const records = new Lines(["1\n\n", "\n", "2\n\n", "3"].map(utf8)).json()[Symbol.asyncIterator]();
  const results = await Promise.all([1, 2, 3, 4].map(() => records.next()));
  assertEquals(results.map(({ value }) => value), [1, 2, 3, undefined]);
});

Deno.test("a bad option of json is refused, and releases the source", () => {
  const source = manualStream();
  assertThrows(() => new Lines(source.stream).json({ onerror: () => {} } as never), TypeError, "is named onError");
  assertEquals(source.cancelled, true);
  assertThrows(() => new Lines("").json({ onError: "skip" as never }), TypeError, "onError must be a function");
});
