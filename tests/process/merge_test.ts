import { assert, assertEquals, assertFalse } from "@std/assert";
import { toText } from "@std/streams";
import { mergeLines } from "../../process/_spawn/merge_by_lines.ts";
import { Process, Redirect, run, runSync } from "../../process/mod.ts";
import { Random } from "../support/random.ts";
import { bytes, failure, isAlive, linux, linuxTest, MIB, posixTest, program, reap, sh, tempDir } from "./support.ts";

const ALTERNATE = 'i=0; while [ $i -lt 500 ]; do printf "o$i "; printf "e$i " >&2; i=$((i+1)); done';
const IN_ORDER = Array.from({ length: 500 }, (_, i) => `o${i} e${i} `).join("");
const redirect = Redirect.All | Redirect.ErrorToOutput;

posixTest("1,000 alternating writes arrive in the order written, on either pipe", async () => {
  await using toOutput = new Process(sh(ALTERNATE), { redirect }).execute();
  assertEquals([toOutput.stderr, await toText(toOutput.stdout!)], [null, IN_ORDER]);
  await using toError = new Process(sh(ALTERNATE), { redirect: Redirect.All | Redirect.OutputToError }).execute();
  assertEquals([toError.stdout, await toText(toError.stderr!)], [null, IN_ORDER]);
  assertEquals(runSync(sh(ALTERNATE), { redirect }).stdout, IN_ORDER);
  assertEquals(runSync(sh(ALTERNATE), { redirect, input: "" }).stdout, IN_ORDER);
});

posixTest("an inherited target keeps the order", async () => {
  for (const [flags, expected] of [["ErrorToOutput | 2", [IN_ORDER, ""]], ["OutputToError | 1", ["", IN_ORDER]]]) {
    const code = `await T.run(["bash", "-c", '${ALTERNATE}'], { redirect: T.Redirect.${flags} })`;
    const { stdout, stderr } = await program(["--allow-run=bash,sh", ...linux ? [] : ["--allow-env"]], code);
    assertEquals([stdout, stderr], expected);
  }
});

posixTest("an inherited target gets every line with no permission but the program's", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run=bash"],
    `const command = ["bash", "-c", "echo a; sleep 0.1; echo b >&2"];
    await T.run(command, { redirect: T.Redirect.ErrorToOutput });
    T.runSync(command, { redirect: T.Redirect.ErrorToOutput });
    await new T.Process(command, { redirect: T.Redirect.OutputToError }).execute().wait();
    Deno.exit();`,
  );
  assertEquals([stdout, stderr], ["a\nb\na\nb\n", "a\nb\n"]);
});

/** Code that makes `Deno.Command` refuse numbered descriptors, as its types say that it does. */
const NO_DESCRIPTORS = `Deno.Command = class extends Deno.Command {
  constructor(program, options) {
    if (typeof options.stdout === "number") throw new TypeError("invalid type: integer");
    super(program, options);
  }
};`;

posixTest("an inherited target keeps the order even if Deno refuses numbered descriptors", async () => {
  const { stdout, stderr } = await program(
    ["--allow-run"],
    `${NO_DESCRIPTORS}
    for (const call of [T.run, T.runSync]) await call(["sh", "-c", '${ALTERNATE}'], { redirect: T.Redirect.ErrorToOutput });`,
  );
  assertEquals([stdout, stderr], [IN_ORDER + IN_ORDER, ""]);
});

posixTest("a descendant that holds merged lines open does not keep this program from exiting", async () => {
  const { stdout } = await program(
    ["--allow-run=bash"],
    `${NO_DESCRIPTORS}
    await T.run(["bash", "-c", "sleep 600 & echo $! >&2"], { redirect: T.Redirect.ErrorToOutput });`,
  );
  assert(isAlive(Number(stdout)));
  reap(Number(stdout));
});

posixTest("if Deno treats NUL in an argument differently, nothing runs twice and no error misleads", async () => {
  for (const change of ['args = args.map((arg) => arg.replace("\\0", ""))', 'throw new TypeError("no NUL")']) {
    using dir = tempDir();
    Deno.writeTextFileSync(`${dir.path}/tool`, `#!/bin/sh\necho ran >> "$0.log"; echo a >&2`, { mode: 0o755 });
    const { stdout, stderr } = await program(
      ["-A"],
      `Deno.Command = class extends Deno.Command {
        constructor(program, { args = [], ...options }) {
          if (args.includes("\\0")) ${change};
          super(program, { ...options, args });
        }
      };
      console.log(T.which("tool", { path: Deno.cwd() }), (await T.run("./tool", { redirect: ${redirect} })).stdout);
      try { T.runSync("./gone", { workDir: "." }); } catch (error) { console.log(error.message); }`,
      { cwd: dir.path },
    );
    assert(stdout.startsWith(`${dir.path}/tool a\n`) && stdout.includes("was not found"), stdout + stderr);
    assertEquals(Deno.readTextFileSync(`${dir.path}/tool.log`), "ran\n");
  }
});

posixTest("merging changes neither the pid, the arguments nor the status", async () => {
  const args = ["", "a b", "$HOME", "${V0}", "-i", "x=y", "\\n", "'\"", "#"];
  await using child = new Process(sh('echo $$; printf "[%s]" "$@" >&2; kill -USR1 $$', ...args), { redirect })
    .execute();
  const { pid } = child;
  assertEquals(await toText(child.stdout!), `${pid}\n${args.map((arg) => `[${arg}]`).join("")}`);
  assertEquals((await child.wait()).signal, "SIGUSR1");
  assertEquals((await run(sh("exit 127"), { redirect, check: false })).result.status, 127);
});

const AWKWARD = {
  "a.b": "1",
  "-i": "x y",
  IFS: ":",
  PWD: "/nowhere",
  SHLVL: "7",
  _: "u",
  OPTIND: "x",
  V0: "$V1\n\\#'",
};

posixTest("merging gives the child exactly the environment that was asked for", async () => {
  const sorted = async (options: object) => (await run("env", options)).stdout.split("\n").sort();
  for (const options of [{}, { env: {} }, { env: { A: "1" } }, { env: AWKWARD }, { env: AWKWARD, copyEnv: true }]) {
    assertEquals(await sorted({ ...options, redirect, workDir: "/" }), await sorted({ ...options, workDir: "/" }));
    assertEquals((await run(["/bin/bash", "-c", ALTERNATE], { ...options as object, redirect })).stdout, IN_ORDER);
  }
});

linuxTest("an inherited environment stays exact, and the order kept, without --allow-env", async () => {
  const { OPTIND: _, ...env } = AWKWARD;
  const { stdout } = await program(
    ["--allow-run=env,sh"],
    `const sorted = async (redirect) => (await T.run("env", { redirect })).stdout.split("\\n").sort().join();
    console.log(await sorted(23) === await sorted(7), (await T.run(["sh", "-c", '${ALTERNATE}'], { redirect: 23 })).stdout)`,
    { env },
  );
  assertEquals(stdout, `true ${IN_ORDER}\n`);
});

posixTest("no variable's value goes on a command line", async () => {
  const { Command } = Deno;
  const seen: string[] = [];
  Deno.Command = class extends Command {
    constructor(program: string | URL, options?: Deno.CommandOptions) {
      super(program, options);
      seen.push(...options?.args ?? []);
    }
  };
  try {
    assertEquals((await run("env", { env: { TOKEN: "hunter2" }, redirect })).stdout, "TOKEN=hunter2\n");
  } finally {
    Deno.Command = Command;
  }
  assert(seen.length > 0);
  assertFalse(seen.join().includes("hunter2"));
});

posixTest("start-up errors are the same as without merging", async () => {
  using dir = tempDir();
  Deno.writeTextFileSync(`${dir.path}/plain`, "#!/bin/sh\n");
  Deno.writeTextFileSync(`${dir.path}/orphan`, "#! /no/such/shell -e\n", { mode: 0o755 });
  Deno.writeTextFileSync(`${dir.path}/crlf`, "#!/bin/sh\r\n", { mode: 0o755 });
  const cases: [string[], string][] = [
    ...["no-such-program", "./missing", "./plain", "./orphan", "./crlf", dir.path].map((
      name,
    ): [string[], string] => [[name], dir.path]),
    [["true"], `${dir.path}/missing`],
    [["true", "x".repeat(4 * MIB)], dir.path],
  ];
  for (const [command, workDir] of cases) {
    const plain = await failure(() => new Process(command, { workDir }).execute());
    const merged = await failure(() => new Process(command, { workDir, redirect }).execute());
    const sync = await failure(() => runSync(command, { workDir, redirect }));
    assertEquals([`${merged}`, `${sync}`], [`${plain}`, `${plain}`]);
  }
});

posixTest("a program whose path holds = is merged like any other", async () => {
  using dir = tempDir();
  Deno.writeTextFileSync(`${dir.path}/a=b c`, `#!/bin/sh\n${ALTERNATE}`, { mode: 0o755 });
  assertEquals((await run(["./a=b c"], { redirect, workDir: dir.path })).stdout, IN_ORDER);
});

posixTest("permission for the shell does not stretch to the merged program", async () => {
  const { stderr } = await program(["--allow-run=sh"], `await T.run("ls", { redirect: ${redirect} })`);
  assert(stderr.includes("--allow-run=ls"));
});

posixTest("where no shell is permitted, whole lines are merged", async () => {
  const script = "printf a; sleep 0.1; echo x >&2; sleep 0.1; echo b; printf end >&2";
  const { stdout } = await program(
    ["--allow-run=bash"],
    `const command = ["bash", "-c", "${script}"];
    const lines = await T.runLines(command, { redirect: 23 }).text().toArray();
    const { stderr } = await T.run(command, { redirect: 39 });
    for await (const _ of T.runLines(["bash", "-c", "exec yes"], { redirect: 23 })) break;
    console.log(JSON.stringify([lines, stderr, T.runSync(command, { redirect: 23 }).stdout]));`,
  );
  assertEquals(JSON.parse(stdout), [["x", "ab", "end"], "x\nab\nend", "x\nab\nend"]);
});

Deno.test("merged lines are whole and in each stream's order, however the chunks are cut", async () => {
  const random = new Random(2);
  for (let round = 0; round < 100; round++) {
    const [a, b] = ["a", "b"].map((name) =>
      Array.from({ length: random.int(0, 30) }, (_, i) => `${name}${i}${"x".repeat(random.int(0, 40))}`)
    );
    const streams = [a, b].map((lines) =>
      ReadableStream.from(function* () {
        const all = bytes(lines.map((line) => `${line}\n`).join(""));
        for (let at = 0; at < all.length;) yield all.slice(at, at += random.int(1, 60));
      }())
    );
    const merged = (await toText(mergeLines(...streams))).split("\n").slice(0, -1);
    assertEquals([merged.filter((line) => line[0] === "a"), merged.filter((line) => line[0] !== "a")], [a, b]);
  }
});

Deno.test("merging passes on an endless line, and a failure of either stream", async () => {
  let cancelled = 0;
  const endless = () =>
    new ReadableStream({ pull: (c) => c.enqueue(new Uint8Array(1000)), cancel: () => void cancelled++ });
  const reader = mergeLines(endless(), new ReadableStream()).getReader();
  assert((await reader.read()).value!.length > MIB);
  await reader.cancel();
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error("broken")) });
  assertEquals((await failure(() => toText(mergeLines(endless(), broken)))).message, "broken");
  assertEquals(cancelled, 2);
});
