import { assert, assertEquals, assertMatch } from "@std/assert";
import { utf16 } from "../io/_helpers.ts";
import { posixTest } from "../process/support.ts";
import { execute, start } from "../support/programs.ts";
import { folderWith, TANDA } from "./_support.ts";

const STAMP = /^\d\d:\d\d:\d\d\.\d{3} +\+(\d+\.\d{3})s {2}/gm;

Deno.test("with no command it stamps standard input, however the lines end and are encoded", async () => {
  using folder = folderWith();
  const text = "one\r\n\n10%\r100%\nné";
  for (const input of [text, utf16(`\ufeff${text}`, "le"), utf16(text, "be")]) {
    const { code, stdout, stderr } = await folder.tanda(["stamp"], input);
    assertEquals([code, stdout.replace(STAMP, "> ")], [0, "> one\n> \n> 10%\n> 100%\n> né\n"]);
    assertMatch(stderr, /^\nSlowest gaps:\n(.*s {2}(after: |at the start).*\n){5}the input ended after \d+\.\d{3}s\n$/);
  }
});

posixTest("a prompt shows at once, and the rest of its line gets no second stamp", async () => {
  const script = 'printf "Name? "; read name; echo "hello $name"; echo bye';
  await using stamp = start([...TANDA, "stamp", "--", "sh", "-c", script]);
  await stamp.waitFor(/Name\? $/);
  await new Promise((resolve) => setTimeout(resolve, 300));
  await stamp.write("Ann\n");
  assertEquals([await stamp.ended(), stamp.said.stdout.replace(STAMP, "> ")], [0, "> Name? hello Ann\n> bye\n"]);
  assert(Number([...stamp.said.stdout.matchAll(STAMP)][1][1]) >= 0.25);
});

posixTest("as a filter it shows a prompt at once, and gives its summary when it is interrupted", async () => {
  await using stamp = start([...TANDA, "stamp"]);
  await stamp.write("Go on? ");
  await stamp.waitFor(/s {2}Go on\? $/);
  stamp.kill("SIGINT");
  assertEquals(await stamp.ended(), 130);
  assertMatch(stamp.said.stderr, /after: Go on\? \n[^]*interrupted after/);
});

Deno.test("the command runs in the present folder, whatever INIT_CWD says, and keeps its own flags", async () => {
  using folder = folderWith({ "here.js": "console.log(Deno.args.join()); Deno.exit(7)" }), other = folderWith();
  const command = [...TANDA, "stamp", Deno.execPath(), "run", "here.js", "--help", "--version"];
  const { code, stdout } = await execute(command, { cwd: folder.path(), env: { INIT_CWD: other.path() } });
  assertEquals([code, stdout.replace(STAMP, "")], [7, "--help,--version\n"]);
});
