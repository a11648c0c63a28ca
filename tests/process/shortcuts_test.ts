import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as T from "../../process/mod.ts";
import { delay, failure, posixTest, program, sh, spies, tempDir } from "./support.ts";

posixTest("runText gives what $(…) gives", async () => {
  for (const format of ["", "a", "a\\n", " a \\n\\nb \\n\\n\\n", "\\n", "a\\r"]) {
    const expected = (await T.run(sh('printf %s "$(printf "$1")"', format))).stdout;
    assertEquals(await T.runText(["printf", format]), expected);
  }
  assertEquals(await T.runText(["printf", "a\\r\\n\\r\\n"]), "a");
  assertEquals(await T.runText(T.pipe("sort", "uniq"), { input: "b\na\nb\n", redirect: T.Redirect.None }), "a\nb");
  await assertRejects(() => T.runText(sh("echo why >&2; exit 1")), T.ProcessFailedError, "why");
  assertEquals(await T.runText(sh("echo a; exit 1"), { check: false }), "a");
});

posixTest("runJson parses, and bad JSON names the command and shows the start of its output", async () => {
  assertEquals(await T.runJson("cat", { input: '\ufeff{"a":[1]}\n' }), { a: [1] });
  assertEquals(await T.runJson(sh("echo [1]; exit 1"), { check: false }), [1]);
  const error = await failure(() => T.runJson("cat", { input: `npm WARN old\n${"x".repeat(9000)}` }));
  assertInstanceOf(error, T.ProcessFailedError);
  assertInstanceOf(error.cause, SyntaxError);
  assert(error.message.startsWith('Command `cat` did not print JSON: its output starts "npm WARN old\\nxxx'));
  assertEquals([error.message.length < 200, error.stdout.length], [true, 9013]);
  const silent = await failure(() => T.runJson(sh("echo why >&2; exit 4"), { check: false }));
  assert(silent.message.endsWith("exited with code 4 and did not print JSON: it printed nothing\nwhy"));
});

Deno.test("the new calls refuse any key that they do not know, and release their streams", async () => {
  const bound = T.withOptions({});
  for (const call of [T.runText, T.runJson, bound.run, bound.runText, bound.runJson]) {
    const { input, seen } = spies();
    await assertRejects(() => call("cat", { input, ...{ quiet: true } }), TypeError, 'got "quiet"');
    await delay(1);
    assert(seen.cancelled);
  }
  for (const call of [bound.runSync, bound.runLines]) {
    assertThrows(() => call("cat", { quiet: 1 } as object), TypeError);
  }
  await assertRejects(() => T.runText("cat", { stdout: spies().sink } as object), TypeError, 'got "stdout"');
  await assertRejects(() => T.runText("cat", { redirect: T.Redirect.OutputToError }), TypeError, "no stdout");
  const defaults = [{ quiet: 1 }, { cwd: "/" }, { input: "" }, { timeout: "x" }, { maxLength: 0 }, { encoding: "no" }];
  for (const bad of [...defaults, { stdout: spies().sink }, null]) assertThrows(() => T.withOptions(bad as object));
});

posixTest("withOptions fills in defaults for all five calls, and a call's options win", async () => {
  using dir = tempDir();
  const defaults = { workDir: dir.path, env: new Map([["A", "1"], ["B", "2"]]).entries(), check: false, maxLength: 99 };
  const bound = T.withOptions(defaults);
  defaults.workDir = "/nowhere";
  const command = ["/bin/sh", "-c", 'echo "\\"$A$B$C$HOME $(pwd)\\""; exit 1'];
  const options = { env: { B: "b", C: "c" }, workDir: undefined };
  const expected = `1bc ${dir.path}`;
  assertEquals(await bound.runJson(command, options), expected);
  const texts = [
    (await bound.run(command, options)).stdout,
    bound.runSync(command, options).stdout,
    await bound.runText(command, options),
    ...await bound.runLines(command, options).text().toArray(),
  ];
  assertEquals(texts.map((text) => JSON.parse(text)), Array(4).fill(expected));
  assertEquals(await bound.runJson(command, { workDir: "/" }), "12 /");
  await assertRejects(() => bound.run(command, { check: true }), T.ProcessFailedError);
  assertThrows(() => T.withOptions({ echo: true }).runSync("true"), TypeError, "echo with runSync");
  assert(T.withOptions({ echo: true }).runSync("true", { echo: false } as object).result.success);
});

posixTest("the result of runLines tells how the command ended, however the lines are read", async () => {
  const read = T.runLines(sh("echo a; exit 3"), { check: false });
  assertEquals([await read.text().toArray(), (await read.result).status], [["a"], 3]);
  const failing = T.runLines(sh("exit 3"));
  assertStrictEquals(await failure(() => failing.readln()), await failure(() => failing.result));
  await assertRejects(() => T.runLines("no-such-program").result, T.ProcessCreateError);
  const left = T.runLines(sh("echo a; exec sleep 600"));
  for await (const _ of left) break;
  assertEquals((await left.result).signal, "SIGTERM");
  for (const linesFirst of [0, 1]) {
    const late = T.runLines("seq 500000");
    if (linesFirst) await late.readln();
    assert((await late.result).success);
    assertEquals((await late.text().toArray()).length, 500_000 - linesFirst);
  }
  const unread = T.runLines("seq 500000", { maxBuffer: 10 });
  assert((await unread.result).success);
  await assertRejects(() => unread.readln(), T.ProcessError, "maxBuffer");
});

posixTest("a result that is left alone causes no unhandled rejection", async () => {
  const { code, stderr } = await program(
    ["--allow-run=sh"],
    `for (const command of ["sh -c false", "no-such-program"]) {
      await T.runLines(command).forEach(() => {}).catch(() => {});
      const { result } = T.runLines(command);
    }
    await new Promise((resolve) => setTimeout(resolve, 200));`,
  );
  assertEquals([code, stderr], [0, ""]);
});

posixTest("lines() reads either output, with the options of Lines", async () => {
  await using child = new T.Process(sh("printf 'a\\rb' >&2; seq 100000")).execute();
  assertThrows(() => child.lines({ from: "stdin" as never }), RangeError, '"stdout" or "stderr"');
  assertThrows(() => child.lines({ form: "stderr" } as object), TypeError, "named from");
  const errors = child.lines({ from: "stderr", newline: "any" });
  assertThrows(() => child.lines({ from: "stderr" }), TypeError, "stderr already has a reader");
  assert(child.stderr!.locked);
  assertEquals(await errors.text().toArray(), ["a", "b"]);
  assertEquals((await child.lines().text().toArray()).length, 100_000);
});

posixTest("timeout, grace and linger take text", async () => {
  const error = await failure(() => T.run(sh("trap '' TERM; exec sleep 600"), { timeout: "0.3s", grace: "20ms" }));
  assertEquals([error.message.endsWith("after 300 ms"), error.result.signal], [true, "SIGKILL"]);
  for (const name of ["timeout", "grace", "linger"]) {
    for (const text of ["5", "soon", "-1s"]) {
      assertThrows(() => new T.Process("ls", { [name]: text }), RangeError, name);
    }
  }
});

posixTest("the shortcuts, waitFor, echo, trace and linger need no permission but the program's", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=echo"],
    `const options = { trace: true, linger: "1s", timeout: "1m", workDir: "/tmp/.." };
    const { runText, runJson, runLines, runSync } = T.withOptions(options);
    console.log(await runText("echo a"), await runJson("echo 1"), (await runLines("echo").result).status, runSync("echo -n b").stdout);
    await using child = new T.Process("echo ready", { ...options, echo: { prefix: "| " } }).execute();
    await child.waitFor("ready");`,
  );
  assertEquals([stdout, stderr.split("\n").length], ["a 1 0 b\n| ready\n", 6], stderr);
});
