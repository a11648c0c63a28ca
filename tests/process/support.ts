// Helpers for tests that use real children. They use Deno.Command directly, not the code under test.
import { assert } from "@std/assert";

export const MIB = 1024 * 1024;
export const windows = Deno.build.os === "windows";
export const linux = Deno.build.os === "linux";

/** A test that needs a POSIX shell and tools. */
export function posixTest(name: string, fn: () => void | Promise<void>): void {
  Deno.test({ name, fn, ignore: windows });
}

/** A test that needs /proc or another trait of Linux. */
export function linuxTest(name: string, fn: () => void | Promise<void>): void {
  Deno.test({ name, fn, ignore: !linux });
}

export const sh = (script: string, ...args: string[]) => ["sh", "-c", script, "sh", ...args];
export const deno = (code: string, ...args: string[]) => [Deno.execPath(), "eval", code, ...args];
export const bytes = (text: string) => new TextEncoder().encode(text);
export const text = (data: Uint8Array) => new TextDecoder().decode(data);
export const delay = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));

/** The first letter of the state that `ps` shows, or "" if there is no such process. */
export function stateOf(pid: number): string {
  return text(new Deno.Command("ps", { args: ["-o", "stat=", "-p", `${pid}`] }).outputSync().stdout).trim().slice(0, 1);
}

export function isAlive(pid: number): boolean {
  assert(pid > 1, `not a child's pid: ${pid}`);
  return !["", "Z"].includes(stateOf(pid));
}

/** Ends a descendant that a test left running on purpose. */
export function reap(pid: number): void {
  if (isAlive(pid)) Deno.kill(pid, "SIGKILL");
}

export async function until(condition: () => boolean, millis = 10_000): Promise<void> {
  for (let tries = 0; !condition(); tries++) {
    assert(tries < millis / 10, `never became true: ${condition}`);
    await delay(10);
  }
}

/** Keeps the event loop from turning until `condition` holds and `millis` have passed. */
export function block(millis: number, condition = () => true): void {
  const dueMillis = performance.now() + millis;
  const cell = new Int32Array(new SharedArrayBuffer(4));
  while (performance.now() < dueMillis || !condition()) Atomics.wait(cell, 0, 0, 1);
}

/** The pids of this program's children, zombies included, without the `ps` that lists them. */
export function ownChildren(): number[] {
  const rows = text(new Deno.Command("ps", { args: ["-ax", "-o", "ppid=,pid=,comm="] }).outputSync().stdout);
  return rows.split("\n").map((row) => row.trim().split(/ +/))
    .filter(([parent, , name]) => Number(parent) === Deno.pid && name !== "ps").map(([, pid]) => Number(pid));
}

/** What `fn` throws or rejects with. */
// deno-lint-ignore no-explicit-any
export async function failure(fn: () => unknown): Promise<any> {
  try {
    await fn();
  } catch (error) {
    return error;
  }
  throw new Error("Expected a failure");
}

export function tempDir(): { path: string } & Disposable {
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** A source and a sink that record how they were released. The source never ends. */
export function spies(chunk?: Uint8Array) {
  const seen = { cancelled: false, closed: false, aborted: undefined as unknown, chunks: [] as Uint8Array[] };
  const input = new ReadableStream<Uint8Array>({
    pull: (controller) => chunk && controller.enqueue(chunk),
    cancel: () => void (seen.cancelled = true),
  });
  const sink = new WritableStream<Uint8Array>({
    write: (chunk) => void seen.chunks.push(chunk),
    close: () => void (seen.closed = true),
    abort: (reason) => void (seen.aborted = reason),
  });
  return { seen, input, sink, written: () => seen.chunks.map(text).join("") };
}

/**
 * Runs `code` as a program of its own, with the library as `T` and only the permissions in `flags`. `wrapper` is a
 * shell script that gets the command as its arguments.
 */
export async function program(flags: string[], code: string, options: Deno.CommandOptions & { wrapper?: string } = {}) {
  using dir = tempDir();
  const file = `${dir.path}/main.ts`;
  Deno.writeTextFileSync(file, `import * as T from "${import.meta.resolve("../../process/mod.ts")}";\n${code}`);
  const command = [Deno.execPath(), "run", "--quiet", "--no-config", "--no-prompt", ...flags, file];
  const [name, ...args] = options.wrapper ? sh(options.wrapper, ...command) : command;
  // Under a list of programs, Deno starts none while a loader variable is set.
  const env = { NO_COLOR: "1", LD_LIBRARY_PATH: "", DYLD_FALLBACK_LIBRARY_PATH: "", ...options.env };
  const output = await new Deno.Command(name, { ...options, args, env }).output();
  return { code: output.code, stdout: text(output.stdout), stderr: text(output.stderr) };
}
