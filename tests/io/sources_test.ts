import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { PassThrough } from "node:stream";
import { type ByteSource, Lines } from "../../io/mod.ts";
import { cut, manualStream, nextTurn, utf8 } from "./_helpers.ts";

const expected = Array.from({ length: 160_000 }, (_, i) => `line ${i} ${i % 997 === 0 ? "naïve 😀" : "plain"}`);
const text = expected.join("\n");
const bytes = utf8(text);

async function check(source: ByteSource) {
  assertEquals((await new Lines(source).text().toArray()).join("\n"), text);
}

async function withFile(body: (path: string) => Promise<void>) {
  const folder = await Deno.makeTempDir();
  try {
    await Deno.writeFile(join(folder, "log"), bytes);
    await body(join(folder, "log"));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("reads data in memory", async () => {
  await check(text);
  await check(bytes);
  await check(bytes.buffer as never);
  await check(cut(bytes, () => 1000));
  await check(new Blob([bytes]));
  await check(new Response(bytes));
  await check(new Request("http://localhost/", { method: "POST", body: text }));
  await check(ReadableStream.from(cut(bytes, () => 70_000)));
});

Deno.test("a long string is never cut inside a surrogate pair", async () => {
  for (const lead of [65533, 65534, 65535, 65536]) {
    const line = "a".repeat(lead) + "😀".repeat(40_000);
    assertEquals(await new Lines(line).text().toArray(), [line]);
  }
});

Deno.test("reads a source that reuses its chunk", async () => {
  await check(function* () {
    const buffer = new Uint8Array(4096);
    for (const chunk of cut(bytes, () => 4096)) {
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }());
});

Deno.test("reads a file, and closes it at the end and on break", () =>
  withFile(async (path) => {
    await check(await Deno.open(path));
    await check((await Deno.open(path)).readable);
    for (const stopAt of [1, 30_000, 100_000]) {
      const file = await Deno.open(path);
      const lines = new Lines(file);
      for await (const _ of lines) if (lines.lineNumber === stopAt) break;
      assertThrows(() => file.statSync(), Deno.errors.BadResource);
    }
  }));

Deno.test("reads a Node stream, and reports one that failed before it was read", () =>
  withFile(async (path) => {
    const stream = createReadStream(path);
    const closed = new Promise((resolve) => stream.on("close", () => resolve(null)));
    await check(stream);
    await closed;
    const missing = createReadStream(`${path}.missing`);
    const lines = new Lines(missing);
    await new Promise((resolve) => missing.on("close", () => resolve(null)));
    await assertRejects(() => lines.readln(), Error, "ENOENT");
  }));

Deno.test("reads a child's pipe, and the child reads its standard input", async () => {
  const script = `
    import { Lines } from ${JSON.stringify(import.meta.resolve("../../io/mod.ts"))};
    console.log((await new Lines(Deno.stdin).text().toArray()).join("\\n"));`;
  const child = new Deno.Command(Deno.execPath(), { args: ["eval", script], stdin: "piped", stdout: "piped" }).spawn();
  await Promise.all([new Blob([bytes]).stream().pipeTo(child.stdin), check(child.stdout), child.status]);
});

Deno.test("reads a socket", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const [server, client] = await Promise.all([
    listener.accept(),
    Deno.connect({ hostname: "127.0.0.1", port: listener.addr.port }),
  ]);
  await Promise.all([new Blob([bytes]).stream().pipeTo(server.writable), check(client)]);
});

Deno.test("reads a request's and a response's body over HTTP", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    return new Response((await new Lines(request).text().toArray()).join("\r\n"));
  });
  await check(await fetch(`http://127.0.0.1:${server.addr.port}/`, { method: "POST", body: bytes }));
});

Deno.test("reads through a DecompressionStream", async () => {
  const zipped = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  await check(zipped.pipeThrough(new DecompressionStream("gzip")));
});

Deno.test("a response with no body has no lines", async () => {
  assertEquals(await new Lines(new Response(null, { status: 204 })).readln(), null);
});

Deno.test("a long byte stream is read into a reused buffer", async () => {
  const chunks = cut(bytes, () => 10_000);
  let filled = 0;
  await check(
    new ReadableStream({
      type: "bytes",
      pull(controller) {
        const [chunk, request] = [chunks.shift(), controller.byobRequest];
        if (chunk === undefined) {
          controller.close();
          return request?.respond(0);
        }
        if (request === null) return controller.enqueue(chunk);
        (request.view as Uint8Array).set(chunk);
        request.respond(chunk.length);
        filled++;
      },
    }),
  );
  assert(filled > 50);
});

Deno.test("a source that fills every buffer is read one buffer ahead, and loses nothing when it ends or fails", async () => {
  const total = 3 * 2 ** 20;
  for (const failure of [undefined, new Error("disk gone")]) {
    let sent = 0, received = 0, lead = 0;
    const source = new ReadableStream({
      type: "bytes",
      autoAllocateChunkSize: 65536,
      pull(controller) {
        if (sent >= total) return controller.error(failure);
        const view = controller.byobRequest!.view as Uint8Array;
        for (let at = 0; at < view.length; at += 1024) view.fill(0x61, at, at + 1023)[at + 1023] = 0x0a;
        sent += view.length;
        controller.byobRequest!.respond(view.length);
        if (sent >= total && !failure) controller.close();
      },
    });
    const outcome = await new Lines(source).forEach(async (line) => {
      received += line.length + 1;
      if (received % 65536 === 0) await nextTurn();
      lead = Math.max(lead, sent - received);
    }).catch((error) => error);
    assertEquals([outcome, received], [failure, sent]);
    assert(lead > 2 ** 19 && lead <= 2 ** 20, `${lead} bytes ahead`);
  }
});

Deno.test("a byte stream that closes without answering its BYOB request still ends", async () => {
  for (const pause of [false, true]) {
    const source = manualStream("bytes");
    const reading = new Lines(source.stream).text().toArray();
    for (const chunk of ["a\n", "b\n", "c\n", "d\n", "e"]) {
      if (pause) await nextTurn();
      source.send(chunk);
    }
    if (pause) await nextTurn();
    source.close();
    assertEquals(await reading, ["a", "b", "c", "d", "e"]);
  }
});

Deno.test("a source that yields something other than bytes is named, and released", async () => {
  const source = manualStream();
  source.send("a\n");
  const decoded = source.stream.pipeThrough(new TextDecoderStream() as never);
  await assertRejects(() => new Lines(decoded as never).readln(), TypeError, 'got the string "a\\n"');
  await nextTurn();
  assert(source.cancelled);
  await assertRejects(() => new Lines([1, 2] as never).readln(), TypeError, "must be bytes (a Uint8Array), got 1");
  await assertRejects(() => new Lines([null] as never).readln(), TypeError, "got null");
});

Deno.test("a locked, used, missing or unknown source is named", async () => {
  const { stream } = manualStream();
  stream.getReader();
  assertThrows(() => new Lines(stream), TypeError, "locked");
  const response = new Response("a");
  await response.text();
  assertThrows(() => new Lines(response), TypeError, "already been read");
  await assertRejects(() => new Lines(null).readln(), TypeError, "not redirected");
  await assertRejects(() => new Lines().forEach(() => {}), TypeError, "set()");
  assertThrows(() => new Lines(Promise.resolve("") as never), TypeError, "await it first");
  assertThrows(() => new Lines(42 as never), TypeError, "got 42");
  assertThrows(() => new Lines(new URL("file:///log") as never), TypeError, "got a URL");
});

Deno.test("a Node child's output is whole when it is first read after the child has exited", async () => {
  const child = spawn(Deno.execPath(), ["eval", "console.log('a\\nb')"], { stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(child, "close");
  const lines = new Lines(child.stdout);
  await once(child, "exit");
  await new Promise((resolve) => setTimeout(resolve, 50));
  assertEquals(await lines.text().toArray(), ["a", "b"]);
  await closed;
});

Deno.test("a Node stream that was flowing loses nothing before the first read", async () => {
  const stream = new PassThrough();
  let seen = "";
  stream.on("data", (chunk) => seen += chunk);
  const lines = new Lines(stream);
  stream.end("a\nb\n");
  await nextTurn();
  assertEquals([await lines.text().toArray(), seen], [["a", "b"], "a\nb\n"]);
});
