// The scripts of docs/recipes.md that read files.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Lines } from "../../io/mod.ts";
import { execute } from "../support/programs.ts";
import { recipeCommand } from "../support/recipes.ts";
import { asText, gzip, tempFile } from "./_files.ts";
import { concat } from "./_helpers.ts";

const ignore = Deno.build.os === "windows";

Deno.test({ name: "watch.ts shows new errors through a rotation, and counts them on Ctrl-C", ignore }, async () => {
  using file = tempFile("ERROR from before\n");
  const [program, ...args] = await recipeCommand("watch.ts", file.folder, [`--allow-read=${file.folder}`]);
  await using child = new Deno.Command(program, { args: [...args, file.path], stdout: "piped" }).spawn();
  await using output = new Lines(child.stdout);
  const next = async () => String(await output.readln());
  assertEquals(await next(), `Watching ${file.path}`);
  file.append("INFO fine\nERROR one\n");
  Deno.renameSync(file.path, `${file.path}.1`);
  file.write(concat("FATAL tw", [0xff], "\n"));
  assertEquals([await next(), await next()], ["1. ERROR one", "2. FATAL tw\ufffd"]);
  child.kill("SIGINT");
  assertEquals(await output.text().toArray(), ["Errors seen: 2"]);
  assertEquals((await child.status).code, 0);
});

Deno.test("import.ts posts the good records in groups, lists the bad lines, and stops at a refusal", async () => {
  const good = Array.from({ length: 1200 }, (_, id) => ({ id }));
  const lines = good.map((record) => JSON.stringify(record));
  lines.splice(2, 0, '{"id":', "", "null", JSON.stringify({ id: "x".repeat(2_000_000) }));
  using file = tempFile(gzip(asText(lines)), "events.jsonl.gz");
  const groups: unknown[][] = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    groups.push(await request.json());
    return groups.length <= 4 ? new Response() : new Response("full", { status: 507 });
  });
  const command = await recipeCommand("import.ts", file.folder, ["--allow-read", "--allow-net=127.0.0.1"]);
  const importing = () =>
    execute([...command, file.path, `http://127.0.0.1:${server.addr.port}/events`], { env: { NO_PROXY: "127.0.0.1" } });

  const { code, stdout, stderr } = await importing();
  assertEquals([code, stdout], [1, "Imported 1200 records\n"], stderr);
  assertMatch(stderr, /^Cannot read line 3 as JSON: .*\nLine 5 has no id\nLine 6 is too long\n$/);
  assertEquals(groups, [good.slice(0, 500), good.slice(500, 1000), good.slice(1000)]);
  assertStringIncludes((await importing()).stderr, "After 500 records, the server answered 507: full");
});
