import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Process } from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { posixTest, program, sh, tempDir } from "./support.ts";

const json = JSON.stringify;

posixTest(
  "echo delivers every byte once to a slow reader, after a child has made our output non-blocking",
  async () => {
    using dir = tempDir();
    const random = new Random(8);
    const lengths = Array.from({ length: 1500 }, () => random.int(0, random.pick([5, 100, 600, 1500, 12_000])));
    const data = lengths.map((length, index) => `${index}${"x".repeat(length)}`).join("\n");
    Deno.writeTextFileSync(`${dir.path}/data`, data);
    const calls = [
      'await T.run("cat data", { echo: true })',
      'await T.run(["bash", "-c", "cat data >&2"], { echo: true })',
      'await new T.Process("cat data", { echo: true }).execute().wait(); Deno.exit()',
      'await T.run("cat data", { stdout: Deno.stdout })',
    ];
    // As a Node child does to the output that it shares with us.
    const unblock = `perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK) or die'`;
    const slowReader = `perl -e 'select(undef, undef, undef, 0.4); while (sysread(STDIN, $b, 20000)) {
    syswrite(STDOUT, $b); select(undef, undef, undef, 0.002) }'`;
    const options = { wrapper: `{ ${unblock}; "$@"; } 2>&1 | ${slowReader}`, cwd: dir.path };
    for (const { stdout } of await Promise.all(calls.map((code) => program(["--allow-run=cat,bash"], code, options)))) {
      assert(stdout === data, `${stdout.length} of ${data.length} bytes, ending ${stdout.slice(-200)}`);
    }
  },
);

posixTest("echo into a closed pipe ends the command, with an error that names it", async () => {
  const calls = [
    'T.run("yes", { echo: true })',
    'T.run("yes", { stdout: Deno.stdout })',
    'T.runLines("yes", { echo: { prefix: "" } }).forEach(() => {})',
    'new T.Process("yes", { echo: true }).execute().wait()',
  ];
  for (const call of calls) {
    const code = `await ${call}.catch((error) => console.error(String(error)))`;
    assertEquals(await program(["--allow-run=yes"], code, { wrapper: '"$@" | head -n 1' }), {
      code: 0,
      stdout: "y\n",
      stderr: "ProcessError: Cannot show the output of `yes`: this program's stdout is closed (broken pipe)\n",
    });
  }
});

posixTest("with a prefix, the lines of many commands and both outputs come out whole", async () => {
  const script =
    `for i in $(seq 30); do printf $1; printf $1 >&2; sleep 0.002; printf "%0\${2}d\\n" $i; printf "%0\${2}d\\n" $i >&2; done
    printf end`;
  const { stdout } = await program(
    ["--allow-run=sh"],
    `const start = (name, width) => [[...${json(sh(script))}, name, width], { echo: { prefix: "[" + name + "] " } }];
    const [{ stdout }] = await Promise.all([
      T.run(...start("a", "9000")),
      T.runLines(...start("b", "2")).forEach(() => {}),
      new T.Process(...start("c", "9000")).execute().wait(),
    ]);
    if (!stdout.startsWith("a000")) throw new Error("the prefix was captured");`,
    { wrapper: '"$@" 2>&1' },
  );
  const expected = ([["a", 9000], ["b", 2], ["c", 9000]] as const).flatMap(([name, width]) => [
    ...Array.from({ length: 60 }, (_, i) => `[${name}] ${name}${`${i % 30 + 1}`.padStart(width, "0")}`),
    `[${name}] end`,
  ]);
  assert(json(stdout.split("\n").sort()) === json(["", ...expected].sort()), stdout.slice(-300));
});

posixTest("a Process echoes with nobody reading, can still be read, and shows a last unfinished line", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sh"],
    `const child = new T.Process(${
      json(sh("echo a; printf b >&2; exec sleep 600"))
    }, { echo: { prefix: "> " } }).execute();
    await Promise.all([child.waitFor("a"), child.waitFor("b")]);
    console.log("read", (await child.lines().readln()).text());
    await child.close();
    await T.run(${json(sh("printf c; exec sleep 600"))}, { echo: { prefix: "> " }, timeout: 300 }).catch(() => {});`,
  );
  assertEquals([stdout, stderr], ["> a\nread a\n> c\n", "> b\n"]);
});

posixTest("in a pipeline, each stage's stderr is echoed by its own setting, and only the last stdout", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sh"],
    `const first = new T.Process(${json(sh("echo data; echo one >&2"))}, { echo: { prefix: "1 " } });
    await T.run(T.pipe(first, ${json(sh("cat; echo two >&2"))}), { echo: { prefix: "2 " } });`,
  );
  assertEquals([stdout, stderr.split("\n").sort()], ["2 data\n", ["", "1 one", "2 two"]]);
});

posixTest("a stalled echo cannot outlast a timeout", async () => {
  const { stderr } = await program(
    ["--allow-run=yes"],
    `const options = { echo: true, timeout: 100 };
    const waits = [T.run("yes", options), T.runLines("yes", options).forEach(() => {}), new T.Process("yes", options).execute().wait()];
    for (const { reason } of await Promise.allSettled(waits)) console.error(reason.name);
    Deno.kill(Deno.pid, "SIGKILL");`,
    { wrapper: 'd=$(mktemp -d); { "$@"; rmdir "$d"; } | while [ -d "$d" ]; do sleep 0.05; done' },
  );
  assertMatch(stderr, /^(ProcessTimeoutError\n){3}/);
});

posixTest("trace shows each command once before it starts, on one line, and no variable", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=sh,cat"],
    `const options = { trace: true, env: { TOKEN: "hunter2" }, copyEnv: true, redirect: 5 };
    const command = ["sh", "-c", "echo ran >&2", "100%s \\n\\x1b[2J"];
    await T.run(T.pipe(command, "cat"), options);
    T.runSync("cat", options);
    await new T.Process("cat -", options).execute().wait();
    await T.run(T.pipe(new T.Process("cat -u", options), "cat"));
    await T.runLines("cat", { trace: console.log }).result;
    await T.run("cat", { trace: true, signal: AbortSignal.abort() }).catch(() => {});`,
  );
  assertEquals(stdout, "cat\n");
  assertEquals(stderr, '$ sh -c "echo ran >&2" "100%s \\n\\x1b[2J" | cat\nran\n$ cat\n$ cat -\n$ cat -u\n');
});

Deno.test("echo and trace refuse what they cannot use", () => {
  const cases: [object, string][] = [
    [{ echo: "api" }, "true, false or { prefix }"],
    [{ echo: {} }, "prefix of echo must be a string"],
    [{ echo: { prefix: "", color: "red" } }, "the options are prefix"],
    [{ trace: "yes" }, "true, false or a function"],
  ];
  for (const [options, words] of cases) assertThrows(() => new Process("ls", options), TypeError, words);
});
