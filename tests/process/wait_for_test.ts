import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { toText } from "@std/streams";
import { ByteLog } from "../../process/_stdio/byte_log.ts";
import { LineSearch } from "../../process/_stdio/line_search.ts";
import {
  Process,
  ProcessError,
  ProcessFailedError,
  type ProcessOptions,
  ProcessTimeoutError,
  Redirect,
} from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { bytes, delay, deno, failure, MIB, posixTest, reap, sh } from "./support.ts";

/** Runs `script`, and then stays alive. */
const serve = (script: string, options?: ProcessOptions) =>
  new Process(sh(`${script}; exec sleep 600`), options).execute();

Deno.test("after waitFor, a server that logs 2 KB for each of 200 requests answers them all", async () => {
  const code =
    `Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log("ready on", port) }, () => {
    console.log("x".repeat(2048));
    console.error("y".repeat(2048));
    return new Response("ok");
  });`;
  await using server = new Process(deno(code)).execute();
  const [, port] = await server.waitFor(/ready on (\d+)/);
  for (let i = 0; i < 200; i++) assertEquals(await (await fetch(`http://127.0.0.1:${port}`)).text(), "ok");
  await server.kill();
  assertEquals((await server.lines().text().toArray()).length, 201);
  assertEquals((await server.lines({ from: "stderr" }).text().toArray()).length, 200);
});

posixTest("waitFor finds text as it is, or an expression, on either output or a merged one", async () => {
  for (const redirect of [7, 7 | Redirect.ErrorToOutput, 7 | Redirect.OutputToError]) {
    await using child = serve("echo 'a+b axb'; echo 'so a.b (1)' >&2; echo 'port 80'", { redirect });
    const match = await child.waitFor("a.b (1)");
    assertEquals([match[0], match.index, match.input], ["a.b (1)", 3, "so a.b (1)"]);
    const pattern = Object.assign(/^PORT (?<port>\d+)$/gi, { lastIndex: 5 });
    assertEquals([(await child.waitFor(pattern)).groups!.port, pattern.lastIndex], ["80", 5]);
  }
});

posixTest("waitFor sees a prompt, and each call looks on from the last match", async () => {
  await using child = new Process(sh('while printf "> "; read -r n; do echo $((2 * n)); done')).execute();
  const writer = child.stdin!.getWriter();
  for (const n of [1, 21, 21]) {
    await child.waitFor("> ");
    await writer.write(bytes(`${n}\n`));
    assertEquals((await child.waitFor(/^\d+$/))[0], `${2 * n}`);
  }
  await child.waitFor(/> $/);
  await assertRejects(() => child.waitFor("> ", { timeout: 50 }), ProcessTimeoutError);
});

posixTest("waitFor sees through colours, links and redrawn lines, also when they arrive in pieces", async () => {
  await using child = serve(String.raw`printf '1%%\r99%%\r\033[2K\033[32mLocal\033[39m: \033]8;;http://x\033\\h:\033[1'
    sleep 0.2; printf 'm5173\033[22m/\033]8;;\007 \303'; sleep 0.2; printf '\251\r\n'`);
  assertEquals((await child.waitFor(/^99%$/)).input, "99%");
  assertEquals((await child.waitFor(/^Local: h:(\d+)\/ .$/)).input, "Local: h:5173/ é");
});

posixTest("a number that arrives in two writes is not cut in half, and one with no line end is found", async () => {
  await using child = serve("printf 'port 80'; sleep 0.2; printf '80\\npid 12'");
  assertEquals((await child.waitFor(/port (\d+)/))[1], "8080");
  assertEquals((await child.waitFor(/pid (\d+)/))[1], "12");
  await using dots = new Process(sh("while printf .; do sleep 0.01; done")).execute();
  assert((await dots.waitFor(/^\.+/, { timeout: 300 }))[0].startsWith("."));
});

posixTest(
  "a match on one output passes what the other clearly wrote before, and never what it wrote after",
  async () => {
    await using child = new Process(sh("echo one; read -r a; echo two >&2; echo three; read -r a")).execute();
    await assertRejects(() => child.waitFor("never", { timeout: 500 }), ProcessTimeoutError);
    await child.stdin!.getWriter().write(bytes("\n"));
    await child.waitFor("two");
    assertEquals((await child.waitFor(/one|three/))[0], "three");
    for (const script of ["echo a; echo b >&2; echo c", "echo a >&2; echo b; echo c >&2"]) {
      await using quick = serve(script);
      for (const text of "abc") await quick.waitFor(text);
    }
  },
);

posixTest("calls that are made together each find their line, in any order", async () => {
  await using child = serve("echo web; echo db");
  await delay(600);
  assertEquals((await Promise.all([child.waitFor("db"), child.waitFor("web")])).flat(), ["db", "web"]);
  await assertRejects(() => child.waitFor(/web|db/, { timeout: 20 }), ProcessTimeoutError);
});

posixTest("waitFor looks from the child's start, whoever has read the output since", async () => {
  await using unread = new Process(sh("echo ready; seq 1000000")).execute();
  await unread.wait();
  assertEquals((await unread.waitFor("ready")).input, "ready");
  await using read = serve("echo ready; echo more");
  const lines = read.lines();
  assertEquals([(await lines.readln())!.text(), (await lines.readln())!.text()], ["ready", "more"]);
  assertEquals((await read.waitFor("ready")).input, "ready");
});

posixTest("waitFor reads ahead of a reader that has taken the output, which loses nothing", async () => {
  await using child = new Process(sh("seq 500000; echo ready; read -r a")).execute();
  const lines = child.lines();
  await child.waitFor("ready");
  await child.stdin!.close();
  assertEquals((await lines.text().toArray()).length, 500_001);
});

posixTest("waitFor goes on past maxBuffer and through an endless line, and says what it could not search", async () => {
  await using flood = serve(`head -c ${8 * MIB} /dev/zero; printf ready`, { maxBuffer: 1000 });
  await flood.waitFor("ready");
  await using late = new Process(sh("echo ready; seq 1000000"), { maxBuffer: 1000 }).execute();
  await late.wait();
  await assertRejects(() => late.waitFor("ready"), ProcessFailedError, "earlier bytes that were no longer kept");
});

posixTest("if the child ends first, waitFor throws with its output, whatever its status", async () => {
  for (const code of [0, 3]) {
    await using child = new Process(sh(`echo starting; echo port in use >&2; exit ${code}`)).execute();
    const error = await failure(() => child.waitFor(/ready/));
    assert(error.message.includes(`exited with code ${code} before it printed /ready/\nport in use`), error.message);
    assertEquals([error.name, error.result.status], ["ProcessFailedError", code]);
    assertEquals([error.stdout, error.stderr], ["starting\n", "port in use\n"]);
    assertEquals(await toText(child.stdout!), "starting\n");
  }
  await using last = new Process(sh("seq 100000; printf 'port 1'")).execute();
  assertEquals((await last.waitFor(/port (\d+)/))[1], "1");
  await using daemon = new Process(sh("sleep 600 & echo $!")).execute();
  reap(Number((await failure(() => daemon.waitFor("ready"))).stdout));
});

posixTest("waitFor does not wait for ever on a child that sends its output elsewhere and runs on", async () => {
  await using child = serve("echo logging to a file; exec > /dev/null 2>&1");
  const error = await failure(() => child.waitFor("ready"));
  assert(error.message.endsWith('output was closed before it printed "ready"\nlogging to a file'), error.message);
  assertEquals([error.name, child.isRunning], ["ProcessFailedError", true]);
  await child.waitFor("a file");
  // One that closes them as it is being ended is reported by its end.
  await using stubborn = serve("trap '' TERM; echo deaf; exec > /dev/null 2>&1", { grace: 1500 });
  await stubborn.waitFor("deaf");
  const [killed] = await Promise.all([failure(() => stubborn.waitFor("ready")), stubborn.kill()]);
  assertEquals(killed.result.signal, "SIGKILL");
});

posixTest("its own timeout and signal leave the child running, and the place in the output as it was", async () => {
  await using child = serve("echo first; echo second");
  await child.waitFor("first");
  const error = await failure(() => child.waitFor("ready", { timeout: "50ms" }));
  assertInstanceOf(error, ProcessTimeoutError);
  assert(error.message.includes('did not print "ready" within 50 ms\nfirst'), error.message);
  const controller = new AbortController();
  const waiting = failure(() => child.waitFor("ready", { signal: controller.signal }));
  controller.abort(new URIError());
  assertInstanceOf(await waiting, URIError);
  assertInstanceOf(await failure(() => child.waitFor("second", { signal: controller.signal })), URIError);
  await child.waitFor("second");
  assert(child.isRunning);
});

posixTest("the child's own timeout, an abort and close() each end a waitFor", async () => {
  await assertRejects(() => serve(":", { timeout: 50 }).waitFor("ready"), ProcessTimeoutError, "timed out after 50 ms");
  const signal = AbortSignal.timeout(50);
  assertStrictEquals(await failure(() => serve(":", { signal }).waitFor("ready")), signal.reason);
  const child = serve(":");
  const waiting = failure(() => child.waitFor("ready"));
  await child.close();
  assertEquals((await waiting).result.signal, "SIGTERM");
  assertFalse(child.isRunning);
});

posixTest("a second run is searched from its own start", async () => {
  await using child = new Process("echo ready");
  for (let round = 0; round < 2; round++) {
    await child.execute().waitFor("ready");
    await child.wait();
  }
});

posixTest("waitFor says why it cannot wait", async () => {
  await assertRejects(() => new Process("ls").waitFor("a"), ProcessError, "execute()");
  await using shared = new Process("true", { redirect: Redirect.None }).execute();
  await assertRejects(() => shared.waitFor("a"), ProcessError, "redirect");
  const child = serve(":");
  await assertRejects(() => child.waitFor(1 as never), TypeError, "a string or a RegExp");
  await assertRejects(() => child.waitFor("ready\n"), RangeError, "line end");
  await assertRejects(() => child.waitFor("a", { timeout: "5" }), RangeError, "unit");
  await assertRejects(() => child.waitFor("a", { from: "stderr" } as object), TypeError, "timeout, signal");
  await assertRejects(() => child.waitFor("a", 5000 as never), TypeError, "must be an object");
  await child.close();
  await assertRejects(() => child.waitFor("a"), ProcessError, "closed");
});

Deno.test("searches that follow each other find what matchAll finds in the plain lines, however the bytes are cut", () => {
  const random = new Random(7);
  const words = ["é", "😀", " ", "x", "<1>", "<22>", "<\x1b[1m3\x1b[0m>"];
  for (let round = 0; round < 200; round++) {
    const lines = Array.from(
      { length: 20 },
      () => Array.from({ length: random.int(0, 5) }, () => random.pick(words)).join(""),
    );
    const all = bytes(lines.map((line) => line + random.pick(line ? ["\n", "\r\n", "\r"] : ["\r\n"])).join(""));
    const plain = lines.map((line) => line.replaceAll("\x1b[1m", "").replaceAll("\x1b[0m", ""));
    const pattern = /<\d+>|^$/;
    const log = new ByteLog();
    const seen: string[] = [];
    let search = new LineSearch(log, pattern, { lineStart: 0, used: 0 });
    for (let at = 0; at < all.length;) {
      log.push(all.subarray(at, at += random.int(1, 12)));
      for (let found; (found = search.find()); search = new LineSearch(log, pattern, found.next)) {
        seen.push(found.match[0]);
      }
    }
    assertEquals(seen, plain.flatMap((line) => line.match(new RegExp(pattern, "g")) ?? []));
  }
});
