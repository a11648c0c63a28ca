import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { gzipSync } from "node:zlib";
import handler from "../../examples/deploy.ts";
import { concat, cut, utf8 } from "../io/_helpers.ts";
import { serveDeployExample as serve } from "../support/programs.ts";
import { Random } from "../support/random.ts";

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

const LOG = "2024-03-05T20:00:00Z up\r\n2024-03-06T06:00:00Z down\r\n";
const COUNTS = { "2024-03-05": 1, "2024-03-06": 1 };

function formOf(
  ...parts: ([field: string, value: string] | [field: string, content: string | Uint8Array, file: string])[]
) {
  const form = new FormData();
  for (const [field, value, file] of parts) {
    if (file === undefined) form.append(field, value as string);
    else form.append(field, new File([value as string], file));
  }
  return form;
}

/** A form as the runtime encodes it. */
async function encode(form: FormData) {
  const response = new Response(form);
  return { headers: { "content-type": response.headers.get("content-type")! }, bytes: await response.bytes() };
}

Deno.test("a form's files are counted, and not its headers, with fields before or after them", async () => {
  await using server = await serve();
  const alone = await server.post("", formOf(["file", LOG, "app-2024-01-31.log"]));
  assertEquals([alone.body, alone.headers.get("x-lines-without-time")], [COUNTS, "0"]);
  const form = formOf(
    ["by", "day"],
    ["a", LOG, "app.log"],
    ["b", gzipSync(LOG), "app.log.1.gz"],
    ["file", LOG],
    ["unchosen", "", ""],
    ["order", ""],
    ["zone", "+09:00"],
    ["include", "up"],
    ["include", "down"],
  );
  assertEquals((await server.post("?by=year&calendar=taiwan", form)).body, { "113-03-06": 6 });
});

Deno.test("a form is read right wherever its chunks end, and whatever resembles its boundary", async () => {
  const log = `${LOG}--edg\r\n\r\n--\r\n2024-03-07T00:00:00Z --edge--\r`;
  const bytes = utf8(
    'A preamble of 2020-01-01\r\n--edge \r\ncontent-disposition: form-data; filename="a; name=by"; name=x\r\n\r\n' +
      `${log}\r\n--edge\r\nContent-Disposition: form-data; name="zone"\r\n\r\nAsia/Tokyo\r\n--edge--\r\n2021-01-01`,
  );
  const random = new Random(1), headers = { "content-type": 'Multipart/Form-Data; charset=utf-8; boundary="edge"' };
  // Only past the part in which it looks for the first boundary does the reader take chunks as they come.
  const padded = concat(
    `--edge\r\ncontent-disposition: form-data; name=log\r\n\r\n${"\n".repeat(8200)}\r\n`,
    bytes.subarray(26),
  );
  for (let round = 0; round < 40; round++) {
    const body = ReadableStream.from(cut(round % 4 ? padded : bytes, () => random.int(1, round + 1)));
    const response = await handler.fetch(new Request("http://localhost/", { method: "POST", body, headers }));
    assertEquals(await response.json(), { "2024-03-06": 2, "2024-03-07": 1 });
  }
});

Deno.test("a raw body works under any type", async () => {
  await using server = await serve();
  const types = ["application/x-www-form-urlencoded", "application/json", "application/gzip", "multipart/form-data"];
  for (const type of [...types, "multipart/form-data; boundary=absent"]) {
    assertEquals((await server.post("", LOG, { "content-type": type })).body, COUNTS, type);
  }
});

Deno.test("gzip is unpacked, as a file, as a Content-Encoding, or both", async () => {
  await using server = await serve();
  const members = concat(gzipSync(LOG.slice(0, 30)), [0, 0], gzipSync(LOG.slice(30)));
  const encoded = { "content-encoding": "gzip" }, form = await encode(formOf(["file", members, "app.gz"]));
  assertEquals((await server.post("", members)).body, COUNTS);
  assertEquals((await server.post("", gzipSync(LOG), encoded)).body, COUNTS);
  assertEquals((await server.post("", gzipSync(members), encoded)).body, COUNTS);
  assertEquals((await server.post("", gzipSync(form.bytes), { ...form.headers, ...encoded })).body, COUNTS);
});

Deno.test("the limit holds for unpacked bytes, of all of a form's files together", async () => {
  await using server = await serve();
  const mebibyte = gzipSync(`2024-01-01T00:00:00Z ${"x".repeat(2 ** 19 - 22)}\n`.repeat(2));
  const packed = (mebibytes: number) => concat(...Array(mebibytes).fill(mebibyte));
  assertEquals((await server.post("", packed(256))).body, { "2024-01-01": 512 });
  for (const body of [packed(257), gzipSync(packed(257)), formOf(["a", packed(200), "a"], ["b", packed(57), "b"])]) {
    const { status, body: { error } } = await server.post("", body);
    assertEquals([status, error.replace(/^b: /, "")], [
      413,
      "the body is larger than 268435456 bytes once it is unpacked",
    ]);
  }
});

Deno.test("a bad form or bad packed data gets the reason", async () => {
  await using server = await serve();
  const whole = await encode(formOf(["file", LOG, "app.log"]));
  const refusals: [BodyInit | Uint8Array, number, string, HeadersInit?][] = [
    [whole.bytes.subarray(0, -10), 400, "the form is cut off", whole.headers],
    [formOf(["by", "day"]), 400, "the form has no file"],
    [formOf(["file", LOG, "a"], ["colour", "red"]), 400, 'unknown parameter "colour"'],
    [formOf(["data", LOG.repeat(1000)]), 413, "send a log as a file"],
    [formOf(...Array(1001).fill(["file", LOG, "a"])), 413, "more than 1000 parts"],
    [formOf(["file", LOG, "good.log"], ["file", "03/04/2024\n", "bad.log"]), 400, "bad.log: line 1: "],
    [gzipSync(LOG).subarray(0, 30), 400, "gzip data is cut off"],
    [gzipSync(gzipSync(gzipSync(LOG))), 400, "gzip data in gzip data"],
    ["PK\x03\x04 2024-03-05\n", 400, "this is zip data: unpack it first"],
  ];
  for (const [upload, expected, reason, headers] of refusals) {
    const { status, body } = await server.post("", upload, headers);
    assertEquals(status, expected, reason);
    assertStringIncludes(body.error, reason);
  }
});

Deno.test("the notes are in a header, and with report in the body beside the chart's rows", async () => {
  await using server = await serve();
  const log = `${LOG}2024-02-30T06:00:00Z\r\n2024-03-08T06:00:00Z\r\n`;
  const { body, headers } = await server.post("?report&by=auto", formOf(["a", log, "日誌.log"], ["b", LOG, "b"]));
  assertMatch(body.notes.join("\n"), /^1 line with an impossible time, first 日誌\.log, line 3: /);
  assertEquals([JSON.parse(headers.get("x-notes")!), headers.get("x-lines-with-impossible-time")], [body.notes, "1"]);
  assertEquals((await server.post("?report&since=2024-03-06&sorted", log)).body.rows, [
    { key: "2024-03-06", count: 1 },
    { key: "2024-03-07", count: 0 },
    { key: "2024-03-08", count: 1 },
  ]);
});

Deno.test("only a GET that accepts HTML gets the page", async () => {
  await using server = await serve();
  const headers = { accept: "text/html,*/*;q=0.8" }, page = await fetch(server.url, { headers });
  assertEquals([page.status, page.headers.get("content-type")], [200, "text/html; charset=utf-8"]);
  assert((await page.text()).startsWith("<!doctype html>"));
  assertEquals((await server.post("", LOG, headers)).body, COUNTS);
});
