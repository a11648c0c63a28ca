import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import handler from "../../examples/deploy.ts";
import { utf8 } from "../io/_helpers.ts";
import { ROOT } from "../support/programs.ts";

/** Starts `deno serve` on a free loopback port, with no permission flag at all. */
async function serve() {
  const args = ["serve", "--no-prompt", "--host", "127.0.0.1", "--port", "0", join(ROOT, "examples", "deploy.ts")];
  const child = new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" }, stdin: "null", stderr: "piped" })
    .spawn();
  const reader = child.stderr.getReader();
  let said = "", address;
  while (!(address = /http:\/\/127\.0\.0\.1:\d+\//.exec(said))) {
    const { value, done } = await reader.read();
    if (done) throw new Error(`The server did not start: ${said}`);
    said += new TextDecoder().decode(value);
  }
  const url = address[0];
  return {
    url,
    async post(query: string, body: BodyInit) {
      const response = await fetch(url + query, { method: "POST", body });
      return { status: response.status, body: await response.json(), headers: response.headers };
    },
    async [Symbol.asyncDispose]() {
      child.kill("SIGKILL");
      await Promise.all([child.status, reader.cancel()]);
    },
  };
}

Deno.test("50 uploads at once each get their own tally", async () => {
  await using server = await serve();
  await Promise.all(Array.from({ length: 50 }, async (_, upload) => {
    const year = 1970 + upload;
    const chunks = Array(20).fill(utf8(`${year}-06-01T00:00:00Z upload ${upload}\nnoise\n`.repeat(100 + upload)));
    const { status, body, headers } = await server.post("?by=month", ReadableStream.from(chunks));
    const lines = 20 * (100 + upload);
    assertEquals([status, body, headers.get("x-lines-without-time")], [200, { [`${year}-06`]: lines }, `${lines}`]);
  }));
});

Deno.test("the query names the calendar and the zone", async () => {
  await using server = await serve();
  const log = "2018-02-27T20:00:00Z\n";
  assertEquals((await server.post("?calendar=hebrew&zone=Asia/Tokyo", log)).body, { "5778-06-13": 1 });
  assertEquals((await server.post("?zone=+05:30", log)).body, { "2018-02-28": 1 });
  assertEquals((await server.post("", log)).body, { "2018-02-27": 1 });
});

Deno.test("bad requests get 400, 405 or 413 with the reason", async () => {
  await using server = await serve();
  const refusals: [string, string, number, string][] = [
    ["?zone=Mars", "2024-01-01", 400, "Mars"],
    ["?calendar=mayan", "2024-01-01", 400, "calendar must be one of"],
    ["?encoding=utf-9", "2024-01-01", 400, "encoding must be"],
    ["?colour=red", "2024-01-01", 400, "colour"],
    ["", "03/04/2024", 400, "order"],
    ["", "", 400, "no time found"],
    ["", `2024-01-01\n${"x".repeat(2 ** 20 + 1)}`, 413, "line 2"],
  ];
  for (const [query, log, expected, reason] of refusals) {
    const { status, body } = await server.post(query, log);
    assertEquals(status, expected, query);
    assertStringIncludes(body.error, reason);
  }
  const got = await fetch(server.url);
  assertEquals([got.status, await got.json()], [405, { error: "POST a log" }]);
});

const HEAD = "POST / HTTP/1.1\r\nhost: localhost\r\ncontent-length: ";

Deno.test("a body that says it is too large gets 413 before it is sent", async () => {
  await using server = await serve();
  using client = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(server.url).port) });
  await client.write(utf8(`${HEAD}300000000\r\n\r\n`));
  const reply = new Uint8Array(1024);
  await client.read(reply);
  assertStringIncludes(new TextDecoder().decode(reply), "HTTP/1.1 413");
});

Deno.test("a body of unstated length gets 413 once it passes the limit, and is cancelled", async () => {
  const cancelled = Promise.withResolvers<void>();
  const chunk = utf8(`2024-01-01T00:00:00Z ${"x".repeat(500_000)}\n`);
  const body = new ReadableStream({
    pull: (controller) => controller.enqueue(chunk),
    cancel: () => cancelled.resolve(),
  });
  const response = await handler.fetch(new Request("http://localhost/", { method: "POST", body }));
  assertEquals([response.status, await response.json()], [413, { error: "the body is larger than 268435456 bytes" }]);
  await cancelled.promise;
});

Deno.test("a client that hangs up frees its reader", async () => {
  const started = Promise.withResolvers<void>(), handled = Promise.withResolvers<[number, boolean]>();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const body = request.body!;
    const responding = handler.fetch(request);
    started.resolve();
    const response = await responding;
    await new Promise((resolve) => setTimeout(resolve));
    handled.resolve([response.status, body.locked]);
    return response;
  });
  const client = await Deno.connect({ hostname: "127.0.0.1", port: server.addr.port });
  await client.write(utf8(`${HEAD}1000000\r\n\r\n2024-01-01T00:00:00Z\n`));
  await started.promise;
  client.close();
  assertEquals(await handled.promise, [400, false]);
});
