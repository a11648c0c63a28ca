import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { toText } from "@std/streams";
import { LineStream } from "../../io/mod.ts";
import { Random } from "../support/random.ts";
import { concat, cuttings, manualStream, nextTurn, outcome, utf16, utf8 } from "./_helpers.ts";

Deno.test("LineStream is a TransformStream that gives the same lines wherever chunks are cut", async () => {
  assertInstanceOf(new LineStream(), TransformStream);
  for (const chunks of cuttings(utf16("\ufeffé\r\n\nb\rc", "be"), new Random(3))) {
    const lines = ReadableStream.from(chunks).pipeThrough(new LineStream({ newline: "any" }));
    assertEquals(await Array.fromAsync(lines), ["é", "", "b", "c"]);
  }
  assertEquals(await toText(new Blob(["a\nb\n"]).stream().pipeThrough(new LineStream())), "ab");
});

Deno.test("LineStream holds its source back while nobody reads", async () => {
  let pulls = 0;
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(utf8(`${++pulls}\n`)) });
  const reader = source.pipeThrough(new LineStream()).getReader();
  assertEquals((await reader.read()).value, "1");
  await nextTurn();
  await nextTurn();
  assert(pulls <= 4, `${pulls} chunks were pulled`);
  await reader.cancel();
});

Deno.test("cancelling LineStream cancels its source, during a read too", async () => {
  const source = manualStream();
  const reader = source.stream.pipeThrough(new LineStream()).getReader();
  const pending = reader.read();
  await nextTurn();
  await reader.cancel("enough");
  await nextTurn();
  assertEquals([(await pending).done, source.reason], [true, "enough"]);
});

Deno.test("LineStream gives the earlier lines before an error, and releases its source", async () => {
  const failures = [[concat("a\nb\n", [0xff], "\nc\n"), "DecodeError"], [utf8("a\nb\ntoo long\n"), "LineTooLongError"]];
  for (const [chunk, name] of failures) {
    const source = manualStream();
    source.send(chunk);
    const { texts, error } = await outcome(source.stream.pipeThrough(new LineStream({ maxLength: 4 })));
    await nextTurn();
    assertEquals([texts, error?.name, source.cancelled], [["a", "b"], name, true]);
  }
});

Deno.test("LineStream passes on its source's error and its signal's reason", async () => {
  const boom = new Error("boom");
  const source = manualStream();
  source.send("a\nb\n");
  const reader = source.stream.pipeThrough(new LineStream()).getReader();
  await reader.read();
  source.error(boom);
  await nextTurn();
  assertEquals((await reader.read()).value, "b");
  assertStrictEquals(await assertRejects(() => reader.read()), boom);
  const aborted = manualStream().stream.pipeThrough(new LineStream({ signal: AbortSignal.abort(boom) }));
  assertStrictEquals((await outcome(aborted)).error, boom);
});

Deno.test("a writer may reuse its chunk once the write has resolved", async () => {
  const { readable, writable } = new LineStream();
  const reading = Array.fromAsync(readable);
  const writer = writable.getWriter();
  const chunk = utf8("line\n".repeat(30_000));
  await writer.write(chunk);
  chunk.fill(0);
  await writer.close();
  assertEquals(await reading, Array(30_000).fill("line"));
});

Deno.test("an abort stops LineStream before its next line", async () => {
  const source = manualStream();
  source.send("a\nb\nc\n");
  const abort = new AbortController();
  const lines = source.stream.pipeThrough(new LineStream({ signal: abort.signal })).getReader();
  assertEquals((await lines.read()).value, "a");
  abort.abort(new Error("enough"));
  await assertRejects(() => lines.read(), Error, "enough");
  await nextTurn();
  assertStrictEquals(source.reason, abort.signal.reason);
});
