// A timeout judges the child, and not how busy this program was.
import { assert, assertEquals, assertInstanceOf, assertRejects } from "@std/assert";
import { clearImmediate, setImmediate } from "node:timers";
import { pipe, Process, ProcessTimeoutError, run, runLines } from "../../process/mod.ts";
import { block, failure, isAlive, MIB, posixTest, sh, stateOf } from "./support.ts";

posixTest("of 500 commands started together, none that ended in time times out", async () => {
  const options = { timeout: 500 };
  const children = Array.from({ length: 500 }, () => new Process("echo hi"));
  const waits = children.map(async (child, index) => {
    if (index % 3 === 0) return (await run(child, options)).stdout.trim();
    if (index % 3 === 1) return (await runLines(child, options).text().toArray()).join();
    children[index] = child = new Process("echo hi", options).execute();
    await child.wait();
    return (await child.lines().text().toArray()).join();
  });
  // Every timer is due, and no status has been heard, when the event loop next turns.
  block(options.timeout, () => !isAlive(children[499].pid));
  assertEquals(await Promise.all(waits), Array(500).fill("hi"));
});

posixTest("a command that ended in time does not time out while every turn of the event loop is slow", async () => {
  const children = Array.from({ length: 100 }, () => new Process("echo hi"));
  const waits = children.map((child) => run(child, { timeout: 20 }));
  const slowing = setInterval(() => block(30), 0);
  try {
    block(50, () => children.slice(-5).every(({ pid }) => !isAlive(pid)));
    assertEquals((await Promise.all(waits)).map(({ stdout }) => stdout), Array(100).fill("hi\n"));
  } finally {
    clearInterval(slowing);
  }
});

posixTest("a command that ended in time does not time out while the event loop never gets to sleep", async () => {
  // Deno then runs timers in every turn, and asks the system for I/O in few.
  const children = Array.from({ length: 100 }, () => new Process("echo hi"));
  const waits = children.map((child) => run(child, { timeout: 20 }));
  let next = setImmediate(function work() {
    block(2);
    next = setImmediate(work);
  });
  try {
    block(50, () => children.slice(-5).every(({ pid }) => !isAlive(pid)));
    assertEquals((await Promise.all(waits)).map(({ stdout }) => stdout), Array(100).fill("hi\n"));
    await assertRejects(() => run("sleep 600", { timeout: 20 }), ProcessTimeoutError);
  } finally {
    clearImmediate(next);
  }
});

posixTest("a command that had to wait for this program to move its bytes gets that time back", async () => {
  const options = { timeout: 1500 };
  const waits = [
    run(sh(`head -c ${MIB} /dev/zero; sleep 0.2`), options).then(({ stdout }) => stdout.length),
    run(pipe(`head -c ${MIB} /dev/zero`, sh("wc -c; sleep 0.2")), options).then(({ stdout }) => Number(stdout)),
    run(sh("wc -c; sleep 0.2"), { ...options, input: new Uint8Array(MIB) }).then(({ stdout }) => Number(stdout)),
  ];
  block(options.timeout + 50);
  assertEquals(await Promise.all(waits), [MIB, MIB, MIB]);
});

posixTest("a command that is late still times out, in a program that is never idle", async () => {
  const flood = runLines("yes");
  const reading = flood.forEach(() => {});
  const slowing = setInterval(() => block(20), 0);
  try {
    for (const command of ["sleep 600", "yes"]) {
      await assertRejects(() => runLines(command, { timeout: 50 }).forEach(() => {}), ProcessTimeoutError);
    }
  } finally {
    clearInterval(slowing);
    await flood.close();
    await reading;
  }
});

posixTest("a command that ends well only because it was told to stop has timed out", async () => {
  const error = await failure(() => run(sh("trap 'exit 0' TERM; while :; do sleep 0.02; done"), { timeout: 300 }));
  assertInstanceOf(error, ProcessTimeoutError);
});

posixTest("many trees that are aborted together share their listings, and none blocks the event loop", async () => {
  const controller = new AbortController();
  const options = { killTree: true, signal: controller.signal };
  const readers = Array.from({ length: 60 }, () => runLines(sh("sleep 600 & echo $!; wait"), options));
  const pids = await Promise.all(readers.map(async (lines) => Number((await lines.readln())!.text())));
  const { output, outputSync } = Deno.Command.prototype;
  const helpers = { awaited: 0, blocking: 0 };
  Deno.Command.prototype.output = function () {
    helpers.awaited++;
    return output.call(this);
  };
  Deno.Command.prototype.outputSync = function () {
    helpers.blocking++;
    return outputSync.call(this);
  };
  try {
    controller.abort();
    await Promise.all(readers.map((lines) => assertRejects(() => lines.result, DOMException)));
  } finally {
    Object.assign(Deno.Command.prototype, { output, outputSync });
  }
  assert(helpers.awaited < pids.length && helpers.blocking === 0, JSON.stringify(helpers));
  assertEquals(pids.map(stateOf).filter((state) => state !== "" && state !== "Z"), []);
});
