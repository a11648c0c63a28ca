import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { toText } from "@std/streams";
import { Process, ProcessKillError, ProcessTimeoutError, Reason, run, runLines } from "../../process/mod.ts";
import { TimeSpan } from "../../time/mod.ts";
import {
  delay,
  deno,
  failure,
  isAlive,
  linux,
  linuxTest,
  MIB,
  posixTest,
  program,
  reap,
  sh,
  stateOf,
  tempDir,
  until,
} from "./support.ts";

const STUBBORN = "trap '' TERM; echo $$; exec sleep 600";

/** Starts a script, and waits for its first line: the pids that it wants watched. */
async function started(script: string, options = {}) {
  const child = new Process(sh(script), options).execute();
  const lines = child.lines();
  return { child, lines, pids: (await lines.readln())!.text().split(" ").map(Number) };
}

Deno.test("kill() is harmless twice, together with wait(), and after exit", async () => {
  const child = new Process(deno("setInterval(() => {}, 1000)")).execute();
  const results = await Promise.all([child.wait(), child.kill(), child.kill()]);
  assertEquals([results[0].reason, results[0].status, results[0].signal], [Reason.Signal, 15, "SIGTERM"]);
  for (const result of [...results, await child.kill()]) assertStrictEquals(result, results[0]);
});

posixTest("a child that ignores SIGTERM gets SIGKILL after the grace", async () => {
  const { child } = await started(STUBBORN, { grace: TimeSpan.fromMillis(100) });
  const result = await child.kill();
  assertEquals([result.reason, result.status], [Reason.Signal, 9]);
  assert(result.elapsed.millis >= 100);
  await child.close();
});

posixTest("a child may write much as it shuts down, and all of it is kept", async () => {
  const script = `trap 'head -c ${MIB} /dev/zero >&2; exit 7' TERM; echo 1; while :; do sleep 0.02; done`;
  const { child } = await started(script, { grace: Infinity });
  assertEquals((await child.kill()).status, 7);
  assertEquals((await toText(child.stderr!)).length, MIB);
  await child.close();
});

posixTest("kill() sends the signal that it is given, and sendSignal() does not end the child", async () => {
  const { child, lines } = await started("trap 'echo hup' HUP; echo 1; while :; do sleep 0.02; done", { grace: 1 });
  child.sendSignal("SIGHUP");
  assertEquals((await lines.readln())!.text(), "hup");
  await assertRejects(() => child.kill("SIGNOPE" as never), ProcessKillError, "SIGNOPE");
  await delay(30);
  assert(child.isRunning);
  assertEquals((await child.kill("SIGKILL")).signal, "SIGKILL");
  await child.close();
});

posixTest("suspend() and resume() stop and continue, and a suspended child can be ended", async () => {
  await using child = new Process("sleep 600", { grace: Infinity }).execute();
  const number = async (name: string) => (await run(["bash", "-c", `kill -l ${name}`])).stdout.trim();
  const stopped = await child.suspend();
  assertEquals([stopped.reason, `${stopped.status}`, child.isRunning], [Reason.Stop, await number("STOP"), true]);
  await until(() => stateOf(child.pid) === "T");
  const resumed = await child.resume();
  assertEquals([resumed.reason, `${resumed.status}`], [Reason.Continue, await number("CONT")]);
  await until(() => stateOf(child.pid) !== "T");
  await child.suspend();
  const ended = await child.kill();
  assertEquals(ended.signal, "SIGTERM");
  assertStrictEquals(await child.suspend(), ended);
});

posixTest("a timeout throws though a grandchild holds the pipe", async () => {
  const command = sh("sleep 600 & echo $! >&2; wait");
  const ways = [
    () => run(command, { timeout: 200 }),
    () => runLines(command, { timeout: 200 }).forEach(() => {}),
    () => new Process(command, { timeout: 200 }).execute().wait(),
    () => new Process(command, { timeout: 200 }).execute().lines().readln(),
    () => toText(new Process(command, { timeout: 200 }).execute().stdout!),
    () => run(sh("sleep 600 & echo $! >&2"), { timeout: 200, check: false }),
    () => toText(new Process(sh("sleep 600 & echo $! >&2"), { timeout: 200 }).execute().stdout!),
  ];
  for (const error of await Promise.all(ways.map(failure))) {
    assertInstanceOf(error, ProcessTimeoutError);
    assert(error.message.includes("timed out after 200 ms"));
    assert(isAlive(Number(error.stderr)), "only killTree ends descendants");
    reap(Number(error.stderr));
  }
});

posixTest("with killTree a timeout ends descendants too, orphans and stubborn ones included", async () => {
  const scripts = [
    "sleep 600 & echo $!; wait",
    // macOS hides the environment of its own programs, and so the mark on an orphan.
    ...linux ? ["sleep 600 & echo $!", "(sleep 600 >/dev/null 2>&1 & echo $!); sleep 600"] : [],
    `sh -c "${STUBBORN.replace("$$", () => "\\$\\$")}" & wait`,
  ];
  for (const script of scripts) {
    const error = await failure(() => run(sh(script), { timeout: 200, grace: 100, killTree: true }));
    assertInstanceOf(error, ProcessTimeoutError);
    assertFalse(isAlive(Number(error.stdout)), script);
  }
});

posixTest("killTree spares other children, and leaves a given environment exact", async () => {
  await using other = new Process("sleep 600", { killTree: true }).execute();
  const { child, pids } = await started("sleep 600 & echo $!; wait", {
    killTree: true,
    env: { PATH: "/bin:/usr/bin" },
  });
  await child.suspend();
  await until(() => stateOf(pids[0]) === "T");
  await child.close();
  assertEquals([isAlive(pids[0]), isAlive(other.pid)], [false, true]);
  assertEquals((await run("env", { env: { A: "1" }, killTree: true })).stdout, "A=1\n");
});

linuxTest("killTree goes by no process's name, even one that reads as another's pid", async () => {
  using dir = tempDir();
  await using other = new Process("sleep 600").execute();
  const path = `${dir.path}/\n${other.pid} (x`;
  Deno.symlinkSync("/bin/sleep", path);
  const child = new Process(sh('"$1" 600 & echo $!; wait', path), { killTree: true }).execute();
  const pid = Number((await child.lines().readln())!.text());
  try {
    await until(() => Deno.readTextFileSync(`/proc/${pid}/comm`).startsWith("\n"));
    await child.close();
    assertEquals([isAlive(pid), isAlive(other.pid)], [false, true]);
  } finally {
    reap(pid);
  }
});

posixTest("if its descendants cannot be listed, a stubborn child is still ended, and the error says so", async () => {
  const { child, pids } = await started(STUBBORN, { killTree: true, grace: 10 });
  const { output } = Deno.Command.prototype;
  Deno.Command.prototype.output = () => Promise.resolve({ stdout: new Uint8Array() } as never);
  try {
    await assertRejects(() => child.kill(), ProcessKillError, "no list of the processes");
  } finally {
    Deno.Command.prototype.output = output;
  }
  assertFalse(isAlive(pids[0]));
  await child.close();
});

posixTest("a busy program does not make a command that ended in time look late", async () => {
  const options = { timeout: 100 };
  const child = new Process("true", options).execute();
  const stages = [new Process("true"), new Process("true")];
  const waits = [child.wait(), run(stages[0], options), runLines(stages[1], options).readln()];
  const pids = [child, ...stages].map(({ pid }) => pid);
  const dueMillis = performance.now() + 2 * options.timeout;
  while (pids.some(isAlive) || performance.now() < dueMillis);
  await Promise.all(waits);
  assert([child, ...stages].every(({ isRunning }) => !isRunning));
});

posixTest("a slow reader does not make a command that ended in time look late", async () => {
  await using child = new Process("seq 3", { timeout: 300 }).execute();
  const readers = [child.lines(), runLines("seq 3", { timeout: 300 })];
  await delay(450);
  for (const lines of readers) assertEquals(await lines.text().toArray(), ["1", "2", "3"]);
});

posixTest("a timeout beyond a timer's range does not fire at once", async () => {
  assert((await run("sleep 0.05", { timeout: TimeSpan.fromDays(100) })).result.success);
});

posixTest("an abort ends the child and rejects with its reason", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const { child, lines, pids } = await started("echo $$; exec sleep 600", { signal });
  const streamed = runLines(sh("echo $$; exec sleep 600"), { signal });
  pids.push(Number((await streamed.readln())!.text()));
  const waits = [child.wait(), lines.readln(), streamed.readln(), run("sleep 600", { signal })];
  const reason = new Error("enough");
  controller.abort(reason);
  for (const error of await Promise.all(waits.map((wait) => failure(() => wait)))) assertStrictEquals(error, reason);
  assertEquals(pids.filter(isAlive), []);
  const late = [() => child.execute(), () => run("yes", { signal }), () => runLines("yes", { signal }).readln()];
  for (const start of late) assertStrictEquals(await failure(start), reason);
});

posixTest("a timeout that nobody waits for ends the child without an unhandled rejection", async () => {
  const child = new Process("sleep 600", { timeout: 10 }).execute();
  await until(() => !child.isRunning);
  await delay(20);
  assertEquals((await child.kill()).signal, "SIGTERM");
});

posixTest("children end with this program, unless detached", async () => {
  const start = (script: string, options: string) =>
    `console.log((await new T.Process(["sh", "-c", "${script}"], { ${options} }).execute().lines().readln()).text());`;
  for (const exit of ["Deno.exit(0)", "throw new Error()", "Promise.reject(new Error())"]) {
    const { stdout } = await program(
      ["--allow-run"],
      start(STUBBORN, "detached: true") + start(STUBBORN, "") + start("sleep 600 & echo $!; wait", "killTree: true") +
        exit,
    );
    const [detached, stubborn, grandchild] = stdout.trim().split("\n").map(Number);
    try {
      // Where no code of the program runs, a tree is known only by its mark.
      await until(() => !isAlive(stubborn) && !((linux || exit === "Deno.exit(0)") && isAlive(grandchild)));
      assert(isAlive(detached), exit);
    } finally {
      [detached, stubborn, grandchild].forEach(reap);
    }
  }
});

linuxTest("a tree ends even if this program is killed outright", async () => {
  const { stdout } = await program(
    ["--allow-run"],
    // Members that come and go must not put off the SIGKILL.
    `const script = "trap '' TERM; sleep 600 & echo $$ $!; while :; do sleep 0.001; done";
    const running = new T.Process(["sh", "-c", script], { killTree: true, grace: 100 }).execute();
    const exited = new T.Process(["sh", "-c", "sleep 600 & echo $!"], { killTree: true }).execute();
    await exited.wait();
    console.log((await running.lines().readln()).text(), (await exited.lines().readln()).text());
    Deno.kill(Deno.pid, "SIGKILL");`,
  );
  const pids = stdout.split(" ").map(Number);
  try {
    await until(() => !pids.some(isAlive));
  } finally {
    pids.forEach(reap);
  }
});

posixTest("a detached child keeps this program alive only while it is waited for", async () => {
  const { stdout } = await program(
    ["--allow-run=sleep"],
    `await new T.Process("sleep 0.1", { detached: true }).execute().wait();
    await T.run("sleep 0.1", { detached: true });
    await T.runLines("sleep 0.1", { detached: true }).readln();
    console.log(new T.Process("sleep 600", { detached: true }).execute().pid);`,
  );
  assert(isAlive(Number(stdout)));
  reap(Number(stdout));
});
