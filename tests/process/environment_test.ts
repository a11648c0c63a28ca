import { assert, assertEquals, assertFalse, assertStringIncludes, assertThrows } from "@std/assert";
import { toText } from "@std/streams";
import { Process, run } from "../../process/mod.ts";
import { deno, failure, posixTest, program, sh } from "./support.ts";

const printVariables = deno("console.log(JSON.stringify(Deno.env.toObject()))");

posixTest("with env, the child gets those variables alone, and is still found on our PATH", async () => {
  await using child = new Process("env", { env: { A: "1" } }).execute();
  assertEquals(await toText(child.stdout!), "A=1\n");
  assertEquals((await run("env", { copyEnv: false })).stdout, "");
});

Deno.test("with no env the child inherits, and copyEnv lays env over that", async () => {
  Deno.env.set("TANDA_OUTER", "outer");
  try {
    assertEquals(JSON.parse((await run(printVariables)).stdout).TANDA_OUTER, "outer");
    const both = JSON.parse((await run(printVariables, { env: { B: "2" }, copyEnv: true })).stdout);
    assertEquals([both.TANDA_OUTER, both.B], ["outer", "2"]);
    const over = JSON.parse((await run(printVariables, { env: { TANDA_OUTER: "" }, copyEnv: true })).stdout);
    assertEquals(over.TANDA_OUTER ?? "", "");
  } finally {
    Deno.env.delete("TANDA_OUTER");
  }
});

posixTest("of pairs the last wins, and any iterable will do", async () => {
  const pairs: [string, string][] = [["A", "1"], ["__proto__", "x=y"], ["A", "2"]];
  for (const env of [pairs, new Map(pairs), pairs.values()]) {
    assertEquals((await run("env", { env })).stdout.trim().split("\n").sort(), ["A=2", "__proto__=x=y"]);
  }
});

posixTest("a PATH in env is the one that is searched", async () => {
  assertStringIncludes((await failure(() => run("env", { env: { PATH: "/no/such" } }))).message, "not found on PATH");
});

Deno.test("a bad variable is refused without showing its value", () => {
  const bad = [{ "": "secret" }, { "A=secret": "x" }, { "A\0": "secret" }, { A: "secret\0" }, { A: undefined }, [[
    "A",
  ]]];
  for (const env of [...bad, ["A=secret"], "A=secret", null]) {
    const error = assertThrows(() => new Process("env", { env: env as never }), TypeError, "environment");
    assertFalse((error as Error).message.includes("secret"));
  }
});

Deno.test("setting env clears copyEnv, and copies the record", () => {
  const variables = { A: "1" };
  const child = new Process("env");
  assert(child.copyEnv);
  child.env = variables;
  variables.A = "2";
  assertEquals([child.copyEnv, child.env], [false, { A: "1" }]);
  assertThrows(() => (child.env as typeof variables).A = "3", TypeError);
});

posixTest("inheriting needs no --allow-env", async () => {
  const code = `console.log((await T.run("printenv KEPT ADDED", { env: { ADDED: "b" }, copyEnv: true })).stdout)`;
  assertEquals((await program(["--allow-run=printenv"], code, { env: { KEPT: "a" } })).stdout.slice(0, 2), "a\n");
});

posixTest("no error shows a variable's value", async () => {
  for (const command of [sh("exit 1"), "no-such-program"]) {
    const error = await failure(() => run(command, { env: { TOKEN: "hunter2" } }));
    assertFalse(Deno.inspect(error).includes("hunter2"));
  }
});
