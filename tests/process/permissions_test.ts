import { assertEquals, assertMatch } from "@std/assert";
import { posixTest, program } from "./support.ts";

const ATTEMPT = `async function attempt(fn) {
  try { await fn(); console.log("ok"); } catch (error) { console.log(String(error)); }
}`;

posixTest("timeouts, signals, pipelines and merging work under --allow-run=PROGRAM alone", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sleep"],
    `${ATTEMPT}
    await attempt(() => T.run("sleep 600", { timeout: 20, workDir: new URL("file:///") }));
    await attempt(() => T.runSync("sleep 600", { timeout: 20 }));
    await attempt(() => T.runLines(T.pipe("sleep 600", "sleep 600"), { timeout: 20, redirect: 23 }).readln());
    await using child = new T.Process("sleep 600", { env: { A: "1" } }).execute();
    console.log((await child.suspend()).reason, (await child.resume()).reason, (await child.kill()).status);
    console.log(T.which("sleep").endsWith("/sleep"));`,
  );
  assertMatch(stdout, /^(ProcessTimeoutError: .*\n){3}2 3 15\ntrue\n$/, stderr);
});

posixTest("what needs more permission names the flag", async () => {
  const { stdout } = await program(
    ["--allow-run=sleep"],
    `${ATTEMPT}
    await attempt(() => T.run("ls"));
    await attempt(() => T.runSync("ls", { input: "" }));
    await attempt(() => T.run("sleep 0", { killTree: true }));
    await attempt(() => T.run("sleep 0", { env: { LD_PRELOAD: "x" } }));
    await attempt(() => T.which("ls"));`,
  );
  const flags = [
    "--allow-run=ls",
    "--allow-run=ls",
    "--allow-run with no list",
    "--allow-run .*LD_PRELOAD",
    "--allow-env=PATH",
  ];
  for (const [index, flag] of flags.entries()) assertMatch(stdout.split("\n")[index], new RegExp(`^Process.*${flag}`));
});

Deno.test("importing needs no permission, and a host without subprocesses says so", async () => {
  const { stdout } = await program(
    [],
    `${ATTEMPT}
    await attempt(() => T.run([Deno.execPath()]));
    delete Deno.Command;
    await attempt(() => T.run("ls"));
    await attempt(() => T.runSync("ls"));`,
  );
  const [denied, ...absent] = stdout.trim().split("\n");
  assertMatch(denied, /^ProcessCreateError: .*--allow-run/);
  assertEquals(absent.map((line) => /^ProcessCreateError: .*no subprocesses/.test(line)), [true, true]);
});
