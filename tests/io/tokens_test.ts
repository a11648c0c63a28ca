import { assertEquals, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { Delimiters, Patterns, Quotes, UnclosedQuoteError } from "../../io/mod.ts";
import { cut, manualStream, outcome, utf8 } from "./_helpers.ts";

Deno.test("Delimiters keeps CR and LF unless they are delimiters", async () => {
  assertEquals(await new Delimiters("\0", "a\r\nb\0\0c\0").text().toArray(), ["a\r\nb", "", "c"]);
  assertEquals(await new Delimiters("\n", "a\r\n").text().toArray(), ["a\r"]);
});

Deno.test("delimiters that can end no token are refused", () => {
  assertThrows(() => new Delimiters(""), RangeError, "must not be empty");
  assertThrows(() => new Delimiters("\ud83d"), RangeError, "whole characters");
  assertThrows(() => new Delimiters([","] as never), TypeError, "must be a string");
  assertThrows(() => new Quotes(',"'), RangeError, "quote mark");
});

Deno.test("Quotes keeps the marks, doubled ones and the other kind included", async () => {
  const tokens = await new Quotes(",", `"a,b",'c,"d',"e""f,",g"h,"i,`).text().toArray();
  assertEquals(tokens, ['"a,b"', `'c,"d'`, '"e""f,"', 'g"h,"i']);
});

Deno.test("an unclosed quote says where it opened, after the earlier tokens", async () => {
  for (const size of [1, 100]) {
    const { texts, error } = await outcome(new Quotes(",\n", cut(utf8('é,"b\n"\nc,it\'s,\nd'), () => size)));
    assertEquals(texts, ["é", '"b\n"', "c"]);
    assertInstanceOf(error, UnclosedQuoteError);
    assertEquals(error!.message, "Cannot read token 4: the ' quote opened on line 3, at byte 12, is never closed");
  }
});

Deno.test("Patterns takes a string literally, and leaves captured groups out", async () => {
  assertEquals(await new Patterns(".*", "a.*b.c").text().toArray(), ["a", "b.c"]);
  assertEquals(await new Patterns(/(?<dash>-)(=)?/gy, "a-b-=c").text().toArray(), ["a", "b", "c"]);
  assertEquals(await new Patterns(/[\]/]|{x}/, "a]b/c{x}d").text().toArray(), ["a", "b", "c", "d"]);
});

Deno.test("a pattern that can match nothing, or cannot be streamed, is refused with the reason", () => {
  for (const pattern of [/(?:)/, /\s*/, /a|/, /\b/, /(?=a)/, /^/m, /a{0,3}/, /(a?b?)+/]) {
    assertThrows(() => new Patterns(pattern), RangeError, "empty string");
  }
  assertThrows(() => new Patterns(""), RangeError, "must not be empty");
  assertThrows(() => new Patterns(/(?<=a)b/), RangeError, "lookbehind");
  assertThrows(() => new Patterns(/(a)\1/), RangeError, "backreference");
  assertThrows(() => new Patterns(/(?<x>a)\k<x>/), RangeError, "backreference");
  assertThrows(() => new Patterns(/[\q{ab}]/v), RangeError, "class of strings");
});

Deno.test("Patterns delivers a token as soon as its match is final", async () => {
  for (
    const [pattern, sent] of [[/\r?\n/, "a\r\n"], [/\s+/, "a  b"], [/\n(?=\d\d)/, "a\n12"], ["> ", "a> "]] as const
  ) {
    const source = manualStream();
    await using tokens = new Patterns(pattern, source.stream);
    source.send(sent);
    assertEquals((await tokens.readln())?.text(), "a");
  }
});

Deno.test("a long separator is one match, and does not count toward maxLength", async () => {
  const chunks = cut(utf8(`a${" ".repeat(500_000)}b`), () => 1000);
  assertEquals(await new Patterns(/\s+/, chunks, { maxLength: 1 }).text().toArray(), ["a", "b"]);
  const halves = cut(utf8("a、b"), () => 1);
  assertEquals(await new Delimiters("、", halves, { maxLength: 1 }).text().toArray(), ["a", "b"]);
});

Deno.test("a match that stays open past 1 MiB is refused", async () => {
  const tokens = new Patterns(/<.*>/, `a<${"b".repeat(2 << 20)}`);
  await assertRejects(() => tokens.readln(), RangeError, "still open after 1048576 bytes");
});

Deno.test("with quotes set to the double mark, an apostrophe does not join the rows of a CSV file", async () => {
  const rows = ["1,O'Brien", "2,Smith", "3,D'Arcy", '4,"two\nlines, ""quoted"""'];
  for (const escape of [undefined, '"']) {
    assertEquals(await new Quotes("\n", `${rows.join("\n")}\n`, { quotes: '"', escape }).text().toArray(), rows);
  }
  assertEquals(await new Quotes("'", "a'`b'c`", { quotes: "`" }).text().toArray(), ["a", "`b'c`"]);
});

Deno.test("an escaped quote mark does not end its quote", async () => {
  const tokens = [String.raw`msg="say \"hi there\" ok"`, "a=1"];
  assertEquals(await new Quotes(" ", tokens.join(" "), { escape: "\\" }).text().toArray(), tokens);
});

Deno.test("marks and escapes that cannot work are refused", () => {
  assertThrows(() => new Quotes(",", "", { quotes: "“”" }), RangeError, "quotes must be ASCII");
  assertThrows(() => new Quotes(",", "", { quotes: ['"'] as never }), TypeError, "quotes must be a string");
  assertThrows(() => new Quotes(",", "", { escape: "\\\\" }), RangeError, "escape must be one character");
  assertThrows(() => new Quotes(",", "", { escape: "," }), RangeError, "escape cannot be a delimiter");
  assertThrows(() => new Quotes(",", "", { quote: '"' } as never), TypeError, "the option is named quotes");
});
