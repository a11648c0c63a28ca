import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { Readable } from "node:stream";
import { DecodeError, Delimiters, ExpiredSliceError, Lines, Patterns, Quotes } from "../../io/mod.ts";
import { outputOf } from "../support/programs.ts";
import { concat, manualStream, nextTurn, outcome, utf8 } from "./_helpers.ts";

const boom = new Error("boom");
const raise = () => {
  throw boom;
};

/** Each kind of source that can be released, holding two lines and then waiting for ever. */
const sources: Record<string, () => { source: AsyncIterable<Uint8Array>; released: () => boolean }> = {
  "stream": () => fed(manualStream()),
  "byte stream": () => fed(manualStream("bytes")),
  "Node stream": () => {
    const source = new Readable({ read() {} });
    source.push("a\nb\n");
    return { source, released: () => source.destroyed };
  },
  "async iterator": () => {
    let calls = 0, returned = false;
    const iterator = {
      next: () => calls++ === 0 ? Promise.resolve({ value: utf8("a\nb\n") }) : new Promise<never>(() => {}),
      return: () => Promise.resolve({ value: returned = true, done: true as const }),
    };
    return { source: { [Symbol.asyncIterator]: () => iterator }, released: () => returned };
  },
};

function fed(manual: ReturnType<typeof manualStream>) {
  manual.send("a\nb\n");
  return { source: manual.stream, released: () => manual.cancelled && !manual.stream.locked };
}

const waysOut: Record<string, (source: AsyncIterable<Uint8Array>) => unknown> = {
  "break": async (source) => {
    for await (const _ of new Lines(source)) break;
  },
  "break from text()": async (source) => {
    for await (const _ of new Lines(source).text()) break;
  },
  "a callback that throws": async (source) => {
    assertStrictEquals(await assertRejects(() => new Lines(source).forEach(raise)), boom);
  },
  "a callback that rejects": async (source) => {
    assertStrictEquals(await assertRejects(() => new Lines(source).text().forEach(() => Promise.reject(boom))), boom);
  },
  "a callback that is no function": (source) => assertRejects(() => new Lines(source).forEach(null!), TypeError),
  "dispose before any read": async (source) => {
    await using _ = new Lines(source);
  },
  "close during a read": async (source) => {
    const lines = new Lines(source);
    const reading = outcome(lines);
    await nextTurn();
    await lines.close();
    assertEquals(await reading, { texts: ["a", "b"], error: undefined });
  },
  "set": (source) => new Lines(source).set("other"),
  "set with a bad source": (source) => assertThrows(() => new Lines(source).set(null!), TypeError),
  "abort before the reader is made": async (source) => {
    const lines = new Lines(source, { signal: AbortSignal.abort(boom) });
    assertStrictEquals(await assertRejects(() => lines.readln()), boom);
  },
  "abort while idle": (source) => {
    const controller = new AbortController();
    new Lines(source, { signal: controller.signal });
    controller.abort();
  },
  "abort during a read": async (source) => {
    const controller = new AbortController();
    const reading = outcome(new Lines(source, { signal: controller.signal }));
    await nextTurn();
    controller.abort(boom);
    assertEquals(await reading, { texts: ["a", "b"], error: boom });
  },
  "a rejected option": (source) => assertThrows(() => new Lines(source, { encoding: "nope" }), RangeError),
  "rejected delimiters": (source) => assertThrows(() => new Delimiters("", source), RangeError),
  "rejected quote delimiters": (source) => assertThrows(() => new Quotes("'", source), RangeError),
  "a rejected pattern": (source) => assertThrows(() => new Patterns(/x*/, source), RangeError),
};

for (const [way, leave] of Object.entries(waysOut)) {
  Deno.test(`the source is released on ${way}`, async () => {
    for (const [kind, make] of Object.entries(sources)) {
      const { source, released } = make();
      await leave(source);
      assert(released(), kind);
      await nextTurn();
    }
  });
}

Deno.test("the source is released when text() meets undecodable bytes, on any line", async () => {
  for (const before of ["", "fine\n"]) {
    const source = manualStream();
    source.send(concat(before, [0xe9], "\nmore\n"));
    await assertRejects(() => Array.fromAsync(new Lines(source.stream).text()), DecodeError);
    assert(source.cancelled);
  }
});

Deno.test("a source that fails halfway gives its earlier lines, then its error, every time", async () => {
  async function* failing() {
    yield utf8("a\nb\npart");
    await Promise.reject(boom);
  }
  const lines = new Lines(failing());
  assertEquals(await outcome(lines), { texts: ["a", "b"], error: boom });
  assertStrictEquals(await assertRejects(() => lines.readln()), boom);

  const source = manualStream();
  source.send("a\npart");
  const reading = outcome(new Lines(source.stream));
  await nextTurn();
  source.error(boom);
  assertEquals([await reading, source.stream.locked], [{ texts: ["a"], error: boom }, false]);
});

Deno.test("an abort from the callback stops before the next line", async () => {
  const controller = new AbortController();
  const seen: string[] = [];
  const reading = new Lines("a\nb\nc\n", { signal: controller.signal }).forEach((line) => {
    controller.abort(boom);
    seen.push(line.text());
  });
  assertStrictEquals(await assertRejects(() => reading), boom);
  assertEquals(seen, ["a"]);
});

Deno.test("a timer can abort a source that never waits", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(boom), 1);
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: utf8("y\n") }) }) };
  await assertRejects(() => new Lines(endless, { signal: controller.signal }).forEach(() => {}), Error, "boom");
});

Deno.test("a finished reader leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  let listeners = 0;
  signal.addEventListener = () => void listeners++;
  signal.removeEventListener = () => void (listeners = 0);
  const lines = new Lines("a\n", { signal });
  assertEquals(listeners, 1);
  await lines.text().toArray();
  assertEquals(listeners, 0);
});

Deno.test("set starts over, expires the old slice, and outlives a loop over the old source", async () => {
  const lines = new Lines(null, { newline: "any" });
  lines.set("a\rb\rc");
  for await (const line of lines) {
    lines.set("x\ry");
    assertThrows(() => line.length, ExpiredSliceError);
    break;
  }
  assertEquals(lines.lineNumber, 0);
  assertEquals(await lines.text().toArray(), ["x", "y"]);
});

Deno.test("a break from one branch of a tee does not wait for the other", async () => {
  const source = manualStream();
  source.send("a\n");
  const [one, other] = source.stream.tee();
  for await (const line of new Lines(one)) if (line.equals("a")) break;
  source.send("b");
  source.close();
  assertEquals(await new Lines(other).text().toArray(), ["a", "b"]);
});

Deno.test("a break waits for a generator's clean-up, and a failing clean-up hides nothing", async () => {
  let cleaned = false;
  async function* source() {
    try {
      yield utf8("a\n");
    } finally {
      await nextTurn();
      cleaned = true;
      await Promise.reject(new Error("clean-up failed"));
    }
  }
  assertStrictEquals(await assertRejects(() => new Lines(source()).forEach(raise)), boom);
  assert(cleaned);
});

Deno.test("a break does not wait for ever for a generator's clean-up", async () => {
  const source = manualStream();
  source.send("a\nb\n");
  const [mine, theirs] = source.stream.tee();
  async function* chunks() {
    yield* mine;
  }
  for await (const _ of new Lines(chunks())) break;
  assertEquals(source.cancelled, false);
  await theirs.cancel();
  assertEquals(source.cancelled, true);
});

Deno.test("a reader that waits or is closed holds neither a huge line nor the chunk that it came in", async () => {
  const program = `
    import { Lines } from ${JSON.stringify(import.meta.resolve("../../io/mod.ts"))};
    const SIZE = 32 << 20;
    async function used() {
      for (const _ of [1, 2, 3]) await new Promise((resolve) => setTimeout(() => resolve(gc()), 10));
      const { heapUsed, external } = Deno.memoryUsage();
      return heapUsed + external;
    }
    function reader() {
      const start = (controller) => controller.enqueue(new Uint8Array(SIZE).fill(97).fill(10, -1));
      return new Lines(new ReadableStream({ start }));
    }
    const before = await used();
    const waiting = reader(), closed = reader();
    await new Promise((resolve) => waiting.forEach(() => resolve()));
    await (async () => {
      for await (const _ of closed.text()) break;
    })();
    console.log([Math.round((await used() - before) / SIZE), waiting.lineNumber, closed.lineNumber].join(" "));`;
  assertEquals((await outputOf([Deno.execPath(), "eval", "--v8-flags=--expose-gc", program])).trim(), "0 1 1");
});
