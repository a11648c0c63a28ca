// Each reader against a plain reference, which decodes the whole input at once and splits the string.
import { assertEquals } from "@std/assert";
import { Delimiters, Lines, Patterns, Quotes, type ReaderOptions, type TokenReader } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, cut, cuttings, outcome, utf16, utf8, withBothScanners } from "./_helpers.ts";

function splitPlainly(text: string, separator: RegExp) {
  const tokens = [];
  let start = 0;
  for (const match of text.matchAll(new RegExp(separator, `${separator.flags}g`))) {
    tokens.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  return start < text.length ? [...tokens, text.slice(start)] : tokens;
}

function splitQuoted(text: string) {
  const tokens = [""];
  let quote = "";
  for (const character of text) {
    if (quote === "" && ",\n、".includes(character)) tokens.push("");
    else tokens[tokens.length - 1] += character;
    if (character === quote) quote = "";
    else if (quote === "" && `"'`.includes(character)) quote = character;
  }
  return quote !== "" || tokens.at(-1) === "" ? tokens.slice(0, -1) : tokens;
}

/** Splits at the separators that are left once quotes in `"`, and characters after an `a`, have been matched. */
function splitEscaped(text: string) {
  const tokens = [""];
  for (const [part] of text.matchAll(/a[^]?|"(?:a[^]|[^a"])*"|"[^]*|[^]/gu)) {
    if (part[0] === '"' && !/^"(?:a[^]|[^a"])*"$/u.test(part)) return tokens.slice(0, -1);
    if (/^[, b©é、😀\r\0]$/u.test(part)) tokens.push("");
    else tokens[tokens.length - 1] += part;
  }
  return tokens.at(-1) === "" ? tokens.slice(0, -1) : tokens;
}

type Kind = [(source: Uint8Array[], options: ReaderOptions) => TokenReader, (text: string) => string[]];
const kinds: Record<string, Kind> = {
  "Lines": [(s, o) => new Lines(s, o), (text) => splitPlainly(text, /\r?\n/)],
  "Lines with any newline": [(s, o) => new Lines(s, { ...o, newline: "any" }), (t) => splitPlainly(t, /\r\n?|\n/)],
  "Delimiters with NUL": [(s, o) => new Delimiters("\0", s, o), (text) => splitPlainly(text, /\0/)],
  "Delimiters with two bytes": [(s, o) => new Delimiters(",\n", s, o), (text) => splitPlainly(text, /[,\n]/)],
  "Delimiters beyond ASCII": [(s, o) => new Delimiters(",é、😀", s, o), (text) => splitPlainly(text, /[,é、😀]/u)],
  "Quotes": [(s, o) => new Quotes(",\n、", s, o), splitQuoted],
  "Quotes with an escape": [(s, o) => new Quotes(", b©é、😀\r\0", s, { ...o, quotes: '"', escape: "a" }), splitEscaped],
  "Patterns with a string": [(s, o) => new Patterns("aa", s, o), (text) => splitPlainly(text, /aa/)],
  "Patterns with a RegExp": [(s, o) => new Patterns(/\s*,\s*|\n+/, s, o), (t) => splitPlainly(t, /\s*,\s*|\n+/)],
};

const WORDS = ["a", "a", "b", " ", ",", "\n", "\n", "\r", "\r\n", "\0", '"', "'", "é", "©", "、", "😀", "上", "\ufffd"];
const LEGACY = (
  "ibm866 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-8-i iso-8859-10 " +
  "iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 koi8-r koi8-u macintosh windows-874 windows-1250 windows-1251 " +
  "windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 x-mac-cyrillic gbk " +
  "gb18030 big5 euc-jp iso-2022-jp shift_jis euc-kr x-user-defined"
).split(" ");

function randomText(random: Random, words = random.int(0, 90)) {
  return Array.from({ length: words }, () => random.int(0, 30) ? random.pick(WORDS) : "x".repeat(random.int(1, 150)))
    .join("");
}

/** Text among bytes that may or may not be valid, and the escapes that switch ISO-2022-JP's mode. */
function randomBytes(random: Random) {
  const part = () =>
    random.pick([randomText(random, 3), [random.int(0x80, 0xff), random.int(0x30, 0xff)], "\x1b$BF|\x1b(B"]);
  return concat("x", ...Array.from({ length: random.int(0, 20) }, part));
}

async function compare([make, reference]: Kind, chunks: Uint8Array[], options: ReaderOptions, text: string) {
  const expected = reference(text);
  const context = `${JSON.stringify(options)} ${JSON.stringify(text.slice(0, 300))} in ${chunks.length} chunks`;
  assertEquals((await outcome(make(chunks, options))).texts, expected, context);
  assertEquals((await outcome(make(chunks, options).text())).texts, expected, context);
}

for (const [name, kind] of Object.entries(kinds)) {
  Deno.test(`${name}: the tokens of Unicode text do not depend on the cuts or the scanner`, () =>
    withBothScanners(async () => {
      const random = new Random(11);
      for (let round = 0; round < 25; round++) {
        const text = randomText(random);
        const encoded: [Uint8Array, ReaderOptions][] = [
          [utf8(text), { encoding: "utf-8" }],
          [utf8(`\ufeff${text}`), {}],
          [utf16(`\ufeff${text}`, "be"), {}],
          [utf16(text, "le"), { encoding: "utf-16le" }],
        ];
        for (const [bytes, options] of encoded) {
          for (const chunks of cuttings(bytes, random)) await compare(kind, chunks, options, text);
        }
      }
    }));

  Deno.test(`${name}: any bytes in any encoding give the tokens of their whole decoding`, () =>
    withBothScanners(async () => {
      const random = new Random(12);
      for (const encoding of [...LEGACY, "utf-16le", "utf-16be", ...Array(20).fill("utf-8")]) {
        const bytes = randomBytes(random);
        const decoder = new TextDecoder(encoding);
        const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
        for (const chunks of cuttings(bytes, random)) await compare(kind, chunks, { encoding, fatal: false }, text);
      }
    }));

  Deno.test(`${name}: input larger than a batch gives the same tokens`, () =>
    withBothScanners(async () => {
      const random = new Random(13);
      const text = `x${randomText(random, 9000)}${"上".repeat(70_000)}${"\n".repeat(1000)}${randomText(random, 9000)}`;
      await compare(kind, cut(utf8(text), () => random.int(1, 200_000)), { encoding: "utf-8" }, text);
      await compare(kind, [utf16(`\ufeff${text}`, "le")], {}, text);
    }));
}

Deno.test("a batch of nothing but terminators gives every empty token", () =>
  withBothScanners(async () => {
    let count = 0;
    await new Lines("\n".repeat(200_000)).forEach((line) => count += line.length === 0 ? 1 : NaN);
    assertEquals(count, 200_000);
  }));

Deno.test("the guess at unmarked UTF-16 does not depend on the cuts", async () => {
  const random = new Random(14);
  for (let round = 0; round < 1500; round++) {
    const bytes = Uint8Array.from(
      { length: random.int(0, 10) },
      () => random.pick([0, 0, 0, 10, 13, 97, 97, 255, 254]),
    );
    const read = async (chunks: Uint8Array[]) => (await outcome(new Lines(chunks, { fatal: false }))).texts;
    assertEquals(await read(cut(bytes, () => 1)), await read([bytes]), String(bytes));
  }
});

Deno.test("random patterns split a stream as they split the whole string", async () => {
  const random = new Random(15);
  const steps = ["a", "b", "é", "😀", "\\n", "\\s", "[ab]", "[^a]", ".", "\\w", "\\u{1F600}", "\\uffff", "\\x61", "A"];
  const source = (depth: number): string =>
    Array.from({ length: random.int(1, 3) }, () => {
      const roll = random.int(0, depth > 0 ? 9 : 6);
      if (roll === 0) return random.pick(["^", "$", "\\b", "\\B"]);
      if (roll === 7) return `(?${random.pick(["=", "!"])}${source(depth - 1)})`;
      const part = roll < 7 ? random.pick(steps) : `(${source(depth - 1)}|${source(depth - 1)})`;
      return part + random.pick(roll < 7 ? ["", "", "", "+", "*", "?", "+?", "{2}", "{0,2}"] : ["", "?", "{1,2}"]);
    }).join("");
  let tried = 0;
  for (let round = 0; round < 700; round++) {
    const pattern = new RegExp(source(2), random.pick(["u", "ui", "um", "us", "v"]));
    const text = Array.from({ length: 30 }, () => random.pick([..."aaabb \né😀\uffff"])).join("");
    try {
      new Patterns(pattern);
    } catch (error) {
      assertEquals((error as Error).message.endsWith("it can match the empty string"), true, String(error));
      continue;
    }
    tried++;
    for (const chunks of cuttings(utf8(text), random)) {
      const tokens = await new Patterns(pattern, chunks).text().toArray();
      assertEquals(tokens, splitPlainly(text, pattern), `${pattern} on ${JSON.stringify(text)}`);
    }
  }
  assertEquals(tried > 350, true);
});
