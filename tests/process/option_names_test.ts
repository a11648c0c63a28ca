import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Process, run, runLines, runSync, which } from "../../process/mod.ts";
import { delay, deno, spies } from "./support.ts";

Deno.test("a key which shows that something else was meant is refused, with our name for it", async () => {
  const cases: [object, string][] = [
    [{ timout: 50 }, "named timeout"],
    [{ maxbuffer: 1 }, "named maxBuffer"],
    [{ cancelSignal: AbortSignal.abort() }, "named signal"],
    [{ killDescendants: true }, "named killTree"],
    [{ cwd: "/" }, "use workDir"],
    [{ MYVAR: "1" }, "{ env: { MYVAR: … } }"],
  ];
  for (const [options, advice] of cases) {
    await assertRejects(() => run("ls", options), TypeError, advice);
    for (const call of [runLines, runSync]) assertThrows(() => call("ls", options), TypeError, advice);
    assertThrows(() => new Process("ls", options), TypeError, advice);
  }
  for (const key of ["reject", "nothrow"]) await assertRejects(() => run("ls", { [key]: false }), TypeError, "check");
  assertThrows(() => runLines("ls", { maxLenght: 1 } as object), TypeError, "named maxLength");
  assertThrows(() => which("ls", { cwd: "/" } as object), TypeError, "named workDir");
});

Deno.test("other keys are let through, and so is another library's name beside ours", async () => {
  const options = { name: "build", verbose: true, reject: false, check: false };
  assertEquals((await run(deno("Deno.exit(3)"), options)).result.status, 3);
  assertEquals(runSync(deno("Deno.exit(3)"), options).result.status, 3);
  assertEquals(await runLines(deno("console.log(1)"), options).text().toArray(), ["1"]);
});

Deno.test("a call that refuses a key releases its streams", async () => {
  const { input, sink, seen } = spies();
  await assertRejects(() => run("cat", { input, stdout: sink, ...{ timout: 1 } }), TypeError);
  await delay(1);
  assert(seen.cancelled && seen.closed);
});
