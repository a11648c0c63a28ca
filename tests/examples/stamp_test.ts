import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fromFileUrl } from "@std/path";
import { pipe, Process, run } from "../../process/mod.ts";
import { deno, isAlive, posixTest, sh, tempDir } from "../process/support.ts";

const SCRIPT = fromFileUrl(import.meta.resolve("../../examples/stamp.ts"));
const stamp = (...args: string[]) => [Deno.execPath(), "run", "--allow-run", "--allow-env=INIT_CWD", SCRIPT, ...args];
const STAMPED = /^\d\d:\d\d:\d\d\.\d{3} +\+(\d+\.\d{3})s {2}(.*)$/;

posixTest("stamp merges both outputs in order, finds the slowest gap, and exits as the command did", async () => {
  const script = "echo one; echo '100%s %c' >&2; sleep 1; printf 'th\\377ree'; exit 3";
  const { stdout, stderr, result } = await run(stamp("--", ...sh(script)), { check: false });
  const rows = stdout.trimEnd().split("\n").map((line) => line.match(STAMPED)!);
  assertEquals(rows.map((row) => row[2]), ["one", "100%s %c", "th\ufffdree"]);
  assert(Number(rows[2][1]) > 0.5);
  assertMatch(stderr, /Slowest gaps:\n +\d\.\d{3}s {2}after: 100%s %c\n/);
  assertEquals(result.status, 3);
});

Deno.test("stamp runs the command in the folder that the task was called from", async () => {
  using dir = tempDir();
  const options = { env: { INIT_CWD: dir.path }, copyEnv: true };
  const { stdout } = await run(stamp(...deno("console.log(Deno.cwd())")), options);
  assertEquals(stdout.trimEnd().match(STAMPED)![2], dir.path);
});

posixTest("stamp prints a line at once, and a signal ends the command and still gives the summary", async () => {
  await using child = new Process(stamp("--", ...sh("echo $$; exec sleep 600"))).execute();
  const pid = Number((await child.lines().readln())!.text().match(STAMPED)![2]);
  assertEquals((await child.kill()).status, 143);
  assertStringIncludes(await new Response(child.stderr).text(), "Slowest gaps");
  assert(!isAlive(pid));
});

posixTest("stamp ends the command once nothing reads its output", async () => {
  const { results, stderr } = await run(pipe(stamp("yes"), "head -n 1"));
  assertEquals([results[0].status, stderr], [141, ""]);
});

Deno.test("stamp explains a missing command or program in a few words", async () => {
  const missing = await run(stamp("--", "no-such-program"), { check: false });
  assertMatch(missing.stderr, /^stamp: .*not found on PATH\n$/);
  const none = await run(stamp(), { check: false });
  assertEquals([missing.result.status, none.result.status], [127, 2]);
  assertEquals((await run(stamp("--help"))).stdout, none.stderr);
});
