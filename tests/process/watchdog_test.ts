import { assert, assertEquals, assertFalse } from "@std/assert";
import { Process, run } from "../../process/mod.ts";
import { delay, isAlive, linuxTest, ownChildren, posixTest, program, reap, sh, until } from "./support.ts";

/** Scripts that print the pid of a descendant which no longer carries the tree's variable. */
const UNMARKED = [
  "env -i sh -c 'echo $$; exec sleep 600' & wait",
  // Setting the title writes over the environment, as nginx and postgres do.
  `perl -e '$| = 1; $0 = "worker " x 9000; print "$$\\n"; sleep 600' & wait`,
  "exec env -i sh -c 'sleep 600 & echo $!; wait'",
];

const START = `for (const script of ${JSON.stringify(UNMARKED)}) {
  for (const env of [undefined, { PATH: "/bin:/usr/bin" }]) {
    const child = new T.Process(["sh", "-c", script], { killTree: true, env }).execute();
    console.log((await child.waitFor(/^\\d+$/))[0]);
  }
}`;

posixTest("a descendant that dropped its environment ends with this program, however that ends", async () => {
  const ends = [
    "throw new Error()",
    "setTimeout(() => { throw new Error(); })",
    'Deno.kill(Deno.pid, "SIGTERM")',
    'Deno.kill(Deno.pid, "SIGKILL")',
    "Deno.exit()",
  ];
  for (const end of ends) {
    const { stdout, stderr } = await program(["--allow-run"], `${START}\n${end}`);
    const pids = stdout.trim().split("\n").map(Number);
    try {
      assertEquals(pids.length, 2 * UNMARKED.length, stderr);
      await until(() => !pids.some(isAlive));
    } finally {
      pids.forEach(reap);
    }
  }
});

posixTest("an error that the program handles ends no tree", async () => {
  const { stdout } = await program(
    ["--allow-run"],
    `await using child = new T.Process("sleep 600", { killTree: true }).execute();
    addEventListener("unhandledrejection", (event) => event.preventDefault());
    for (let i = 0; i < 1000; i++) Promise.reject(new Error());
    await new Promise((resolve) => setTimeout(resolve, 300));
    console.log(child.isRunning);`,
  );
  assertEquals(stdout, "true\n");
});

linuxTest("what a finished run left behind is spared when another tree ends with this program", async () => {
  const { stdout } = await program(
    ["--allow-run"],
    `const server = new T.Process("sleep 600", { killTree: true }).execute();
    console.log(server.pid, await T.runText(["sh", "-c", "sleep 600 >&- 2>&- & echo $!"], { killTree: true }));
    Deno.kill(Deno.pid, "SIGKILL");`,
  );
  const [server, daemon] = stdout.split(" ").map(Number);
  try {
    await until(() => !isAlive(server));
    await delay(200);
    assert(isAlive(daemon));
  } finally {
    [server, daemon].forEach(reap);
  }
});

posixTest("trees share one watchdog, which goes with the last of them", async () => {
  const children = Array.from({ length: 5 }, () => new Process("sleep 600", { killTree: true }).execute());
  await run("true", { killTree: true });
  assertEquals(ownChildren().length, children.length + 1);
  await Promise.all(children.map((child) => child.close()));
  assertEquals(ownChildren(), []);
});

posixTest("a detached tree that is being killed as this program exits is not left stopped", async () => {
  const { stdout } = await program(
    ["--allow-run"],
    `const child = new T.Process(${
      JSON.stringify(sh("sleep 600 & echo $!; wait"))
    }, { killTree: true, detached: true });
    console.log(child.execute().pid, (await child.waitFor(/^\\d+$/))[0]);
    child.kill();
    Deno.exit();`,
  );
  const pids = stdout.split(" ").map(Number);
  try {
    await until(() => !pids.some(isAlive));
    assertFalse(pids.some(Number.isNaN));
  } finally {
    pids.forEach(reap);
  }
});

linuxTest("where processes are listed by ps, a tree is found by parentage and by its variable", async () => {
  for (const end of ["await child.close()", 'Deno.kill(Deno.pid, "SIGKILL")']) {
    const { stdout, stderr } = await program(
      ["--allow-run"],
      `Object.defineProperty(Deno, "build", { value: { os: "freebsd" } });
      // Linux's ps takes BSD's flags without their dashes.
      Deno.Command = class extends Deno.Command {
        constructor(program, options) {
          const asBsd = (arg) => arg.replace(/(?<=^| )-(ax|ww|e)(?= |$)/g, "$1");
          super(program, program === "/bin/sh" ? { ...options, args: options.args.map(asBsd) } : options);
        }
      };
      const script = "(sleep 600 & echo $!); env -i sh -c 'echo $$; exec sleep 600' & wait";
      const child = new T.Process(["sh", "-c", script], { killTree: true }).execute();
      console.log((await child.waitFor(/^\\d+$/))[0], (await child.waitFor(/^\\d+$/))[0]);
      ${end}`,
    );
    const pids = stdout.split(" ").map(Number);
    try {
      assertEquals([pids.length, stderr], [2, ""]);
      await until(() => !pids.some(isAlive));
    } finally {
      pids.forEach(reap);
    }
  }
});
