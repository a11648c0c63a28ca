import { assertEquals, assertThrows } from "@std/assert";
import { toFileUrl } from "@std/path";
import { cmd, pipe, Process, run } from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { deno, posixTest, windows } from "./support.ts";

Deno.test("splitArgs separates at whitespace and groups only by double quotes", () => {
  const cases: [string, string[]][] = [
    ["", []],
    [" \t\r\n", []],
    ["  a \t b\nc ", ["a", "b", "c"]],
    ['a"b c"d', ["ab cd"]],
    ['a "" b', ["a", "", "b"]],
    ['"a""b" """"', ['a"b', '"']],
    ['a""b', ["ab"]],
    ["'a b' c\\ d", ["'a", "b'", "c\\", "d"]],
    ['"C:\\dir\\" x', ["C:\\dir\\", "x"]],
    ["a|b $c *\u00a0d", ["a|b", "$c", "*\u00a0d"]],
  ];
  for (const [line, args] of cases) assertEquals(Process.splitArgs(line), args, line);
  assertEquals(Process.splitArgs('a b,,"c,d"😀e😁', ",😀"), ["a b", "c,d", "e😁"]);
});

Deno.test("an unclosed quote throws", () => {
  for (const line of ['a "b', '"', '"a""']) assertThrows(() => Process.splitArgs(line), SyntaxError, "left open");
  assertThrows(() => new Process('echo "a'), SyntaxError);
  assertThrows(() => cmd`echo "${"a"}`, SyntaxError);
});

Deno.test("splitArgs reads back what toString writes", () => {
  const random = new Random(1);
  const word = () => Array.from({ length: random.int(0, 5) }, () => random.pick([..."ab \t\n\"'\\|😀"])).join("");
  for (let i = 0; i < 2000; i++) {
    const words = [`p${word()}`, ...Array.from({ length: random.int(0, 4) }, word)];
    assertEquals(Process.splitArgs(`${new Process(words)}`), words);
  }
  assertEquals(`${new Process()}`, "");
  assertEquals(`${pipe("a |", pipe(["b", "c d"], new Process("e")))}`, 'a "|" | b "c d" | e');
});

posixTest("a template value is one argument, unchanged", async () => {
  const value = 'a; rm -rf b $(c) "d"';
  assertEquals((await run(cmd`printf [%s] ${value}`)).stdout, `[${value}]`);
});

Deno.test("awkward arguments reach the child as they are", async () => {
  const args = ["x", "", " ", 'a"b', "\\", 'c\\"', "%PATH%", "$HOME", "*", "é😀", "a\nb"];
  assertEquals(JSON.parse((await run(deno("console.log(JSON.stringify(Deno.args))", ...args))).stdout), args);
});

Deno.test("template values join their neighbours, and arrays spread", () => {
  assertEquals(cmd`a --n=${1}${2n} "x ${"y"}" ${""} ${[]} ${["b c", 3]}`, ["a", "--n=12", "x y", "", "b c", "3"]);
  assertEquals(cmd`${["git", "log"]} ${'"'}`, ["git", "log", '"']);
  const path = windows ? "C:\\a b\\100%é" : "/a b/100%é";
  assertEquals(cmd`x ${toFileUrl(path)} ${new URL("https://example.com/a")}`, ["x", path, "https://example.com/a"]);
});

Deno.test("a template refuses what would become a wrong argument", () => {
  for (const value of [undefined, null, NaN, {}, true, [undefined], [["a"]], Promise.resolve("a")]) {
    assertThrows(() => cmd`rm ${value as string}`, TypeError, "value 1");
  }
  assertThrows(() => cmd`a -${["b"]}`, TypeError, "whitespace");
  assertThrows(() => cmd`a ${["b"]}c`, TypeError, "whitespace");
  assertThrows(() => cmd`a ${["b"]}${"c"}`, TypeError, "whitespace");
  assertThrows(() => cmd`a "${["b"]} "`, TypeError, "whitespace");
  assertThrows(() => cmd`dir C:\users`, SyntaxError, "backslash");
  assertThrows(() => cmd("ls" as never), TypeError, "template tag");
});
