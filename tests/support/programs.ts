// Runs programs for the tests with the runtime's own API, so that the library is not its own witness.
import { fromFileUrl } from "@std/path";

export const ROOT = fromFileUrl(new URL("../../", import.meta.url));

export async function execute(command: string[], options: Deno.CommandOptions & { input?: Uint8Array | string } = {}) {
  const { input = "", env, ...rest } = options;
  const child = new Deno.Command(command[0], {
    args: command.slice(1),
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...rest,
  }).spawn();
  // A program that ends without reading its input is judged by its status, not by the broken pipe.
  const writing = new Response(input as string).body!.pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await writing;
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** The output of a program that must succeed. */
export async function outputOf(command: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await execute(command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "tanda-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Makes `folder` a git repository with one commit for each pair of ISO date and subject. */
export async function makeHistory(folder: string, commits: [date: string, subject: string][]) {
  await outputOf(["git", "init", "-q"], { cwd: folder });
  for (const [date, subject] of commits) {
    const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((
      s,
    ) => ["-c", s]);
    await outputOf(["git", ...settings, "commit", "-q", "--allow-empty", "--date", date, "-m", subject], {
      cwd: folder,
    });
  }
}

export async function isInstalled(program: string) {
  return Deno.build.os !== "windows" && (await execute(["sh", "-c", 'command -v "$0"', program])).code === 0;
}

/** Asks until the answer is truthy, and gives it. `explain` says what was seen instead, should it never come. */
export async function eventually<T>(ask: () => T | Promise<T>, explain: () => string = () => `${ask}`) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const answer = await ask();
    if (answer) return answer as NonNullable<T>;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error(`Gave up waiting: ${explain()}`);
}

/** Starts a program that the test talks to while it runs. It is killed on dispose. */
export function start(command: string[], options: Deno.CommandOptions = {}) {
  const { env, ...rest } = options;
  const child = new Deno.Command(command[0], {
    args: command.slice(1),
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...rest,
  }).spawn();
  const said = { stdout: "", stderr: "" }, stdin = child.stdin.getWriter();
  const readers = (["stdout", "stderr"] as const).map((name) => {
    const reader = child[name].getReader(), decoder = new TextDecoder();
    const done = (async () => {
      for (let step; !(step = await reader.read()).done;) said[name] += decoder.decode(step.value, { stream: true });
    })();
    return { reader, done };
  });
  let hasEnded = false;
  const status = child.status.finally(() => hasEnded = true);
  return {
    said,
    write: (text: string) => stdin.write(new TextEncoder().encode(text)),
    endInput: () => stdin.close(),
    kill: (signal: Deno.Signal) => child.kill(signal),
    waitFor: (pattern: RegExp, name: keyof typeof said = "stdout") =>
      eventually(() => pattern.exec(said[name]), () => `${pattern} in ${JSON.stringify(said)}`),
    /** The exit code, once all of the output is in `said`. */
    ended: async () => (await Promise.all([status, ...readers.map(({ done }) => done)]))[0].code,
    async [Symbol.asyncDispose]() {
      if (!hasEnded) child.kill("SIGKILL");
      await Promise.allSettled([
        status,
        stdin.abort(),
        ...readers.flatMap(({ reader, done }) => [reader.cancel(), done]),
      ]);
    },
  };
}

/** Starts the Deploy example with `deno serve` on a free loopback port, with no permission flag at all. */
export async function serveDeployExample() {
  const script = fromFileUrl(new URL("../../examples/deploy.ts", import.meta.url));
  const server = start([Deno.execPath(), "serve", "--no-prompt", "--host", "127.0.0.1", "--port", "0", script]);
  const [url] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+\//, "stderr");
  return {
    url,
    async post(query: string, body: BodyInit | Uint8Array, headers?: HeadersInit) {
      const response = await fetch(url + query, { method: "POST", body: body as BodyInit, headers });
      return { status: response.status, body: await response.json(), headers: response.headers };
    },
    [Symbol.asyncDispose]: server[Symbol.asyncDispose],
  };
}
