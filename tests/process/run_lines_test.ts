import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { type Lines, LineTooLongError } from "../../io/mod.ts";
import { OutputPipe } from "../../process/_stdio/output_pipe.ts";
import { ProcessCreateError, ProcessFailedError, ProcessTimeoutError, Redirect, runLines } from "../../process/mod.ts";
import { delay, deno, failure, isAlive, MIB, posixTest, sh, spies, text } from "./support.ts";

Deno.test("a failure is thrown after the last line, unless check is false", async () => {
  const command = deno("Deno.stdout.writeSync(new TextEncoder().encode('a\\nb')); console.error('why'); Deno.exit(2)");
  for (const options of [{}, { timeout: 60_000 }, { signal: new AbortController().signal }]) {
    const seen: string[] = [];
    const error = await failure(() => runLines(command, options).text().forEach((line) => delay(seen.push(line) * 40)));
    assertInstanceOf(error, ProcessFailedError);
    assertEquals([seen, error.result.status, error.stderr], [["a", "b"], 2, "why\n"]);
  }
  assertEquals(await runLines(command, { check: false }).text().toArray(), ["a", "b"]);
});

Deno.test("a missing program is thrown by the first read, and is silent if never read", async () => {
  await assertRejects(() => runLines("no-such-program").readln(), ProcessCreateError, "not found");
  await runLines("no-such-program").close();
});

posixTest("every way of leaving early ends the command, without an error of its own", async () => {
  const ways = [
    async (lines: Lines) => {
      for await (const _ of lines) break;
    },
    async (lines: Lines) => {
      for await (const _ of lines.text()) break;
    },
    (lines: Lines) => assertRejects(() => lines.forEach(() => Promise.reject(new URIError())), URIError),
    (lines: Lines) => lines.close(),
    (lines: Lines) => lines.set("").close(),
  ];
  for (const script of ["echo $$; exec yes", "trap '' TERM PIPE; printf '%s\\n' $$ $$; exec sleep 600"]) {
    for (const leave of ways) {
      for (const timeout of [undefined, 60_000]) {
        const lines = runLines(sh(script), { grace: 10, timeout });
        const pid = Number((await lines.readln())!.text());
        await leave(lines);
        assertFalse(isAlive(pid), `${leave}`);
      }
    }
  }
});

posixTest("a flood on stderr is not kept, and a failure still shows its end", async () => {
  const script = sh(`head -c ${128 * MIB} /dev/zero >&2; echo; echo the end >&2; exit 1`);
  const error = await failure(() => runLines(script).forEach(() => {}));
  assert(error.message.endsWith("the end"));
  assertEquals(error.stderrBytes.length, 16 * 1024);
});

posixTest("a timeout stops a slow consumer amid its lines, and follows the lines of a quick one", async () => {
  let count = 0;
  await assertRejects(() => runLines("yes", { timeout: 50 }).forEach(() => delay(++count && 10)), ProcessTimeoutError);
  assert(count < 1000);
  const seen: string[] = [];
  const lines = runLines(sh("printf 'a\\nb'; exec sleep 600"), { timeout: 200 });
  await assertRejects(() => lines.text().forEach((line) => seen.push(line)), ProcessTimeoutError);
  assertEquals(seen, ["a", "b"]);
});

posixTest("runLines takes input, the options of Lines, and a stream for a copy", async () => {
  const { sink, written, seen } = spies();
  const lines = runLines("cat", { input: "a\rb\n", newline: "any", stdout: sink });
  assertEquals([await lines.text().toArray(), written(), seen.closed], [["a", "b"], "a\rb\n", true]);
  await assertRejects(() => runLines("cat /dev/zero", { maxLength: 10 }).readln(), LineTooLongError);
  assertThrows(() => runLines("ls", { redirect: Redirect.OutputToError }), TypeError, "no stdout");
});

posixTest("a failing input or copy ends the command and is thrown", async () => {
  const input = new ReadableStream({ pull: (controller) => controller.error(new URIError()) });
  await assertRejects(() => runLines("cat", { input }).readln(), URIError);
  const stdout = new WritableStream({ write: () => Promise.reject(new URIError()) });
  await assertRejects(() => runLines("yes", { stdout }).readln(), URIError);
});

posixTest("a chunk that a reader still holds is not overwritten when the pipe is read ahead", async () => {
  const child = new Deno.Command("seq", { args: ["100000"], stdout: "piped" }).spawn();
  const limit = { bytes: MIB, error: () => new Error("overflow") };
  const pipe = new OutputPipe(child.stdout, { limit, sinks: [], received() {}, failed() {}, waiting: (wait) => wait });
  const source = pipe.take();
  const held = (await source.read())!;
  pipe.readAhead();
  await Promise.all([pipe.finished, child.status]);
  let all = text(held);
  for (let chunk; (chunk = await source.read()) !== null;) all += text(chunk);
  assert(all === Array.from({ length: 100_000 }, (_, index) => `${index + 1}\n`).join(""));
});
