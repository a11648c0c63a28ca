// Deno's blocking call takes no input, and cannot be ended by a timeout or a limit. For those a worker runs the child
// while the caller's thread sleeps.
import type { Launch, Merge } from "../_spawn/spawn.ts";
import { LINGER_MILLIS, MAX_TIMER_MILLIS } from "../_lifetime/timers.ts";

/** The most that a shared buffer is allowed to grow to. */
export const MAX_SHARED_BYTES = 2 ** 31 - 1;
const MAX_REPORT_BYTES = 1024 * 1024;
const WORKER_START_MILLIS = 30_000;

export interface Orders {
  launch: Launch;
  input: Uint8Array | null;
  /** Where the whole lines of both pipes are to go, if they are to be merged. */
  merge: Merge | null;
  timeoutMillis: number;
  graceMillis: number;
  maxBuffer: number;
}

export interface Report {
  /** Missing if there is an `error`. */
  status?: Pick<Deno.CommandStatus, "code" | "signal">;
  error?: Error & { code?: string };
  started: boolean;
  /** Why the child was ended: the timeout, or the output that passed `maxBuffer`. */
  stopped?: "timeout" | "stdout" | "stderr";
}

export interface SyncRun extends Report {
  stdout: Uint8Array<ArrayBuffer>;
  stderr: Uint8Array<ArrayBuffer>;
}

interface Message extends Orders {
  /** 0 until the worker runs, then 1, and 2 once the buffers are final. */
  phase: Int32Array;
  buffers: Record<"stdout" | "stderr" | "report", SharedArrayBuffer>;
  lingerMillis: number;
}

export function runInWorker(orders: Orders): SyncRun {
  const growable = (maxByteLength: number) => new SharedArrayBuffer(0, { maxByteLength });
  const message: Message = {
    ...orders,
    timeoutMillis: Math.min(orders.timeoutMillis, MAX_TIMER_MILLIS),
    graceMillis: Math.min(orders.graceMillis, MAX_TIMER_MILLIS),
    phase: new Int32Array(new SharedArrayBuffer(4)),
    buffers: {
      stdout: growable(orders.maxBuffer),
      stderr: growable(orders.maxBuffer),
      report: growable(MAX_REPORT_BYTES),
    },
    lingerMillis: LINGER_MILLIS,
  };
  const code = `onmessage = ({ data }) => (${work})(data);`;
  let worker: Worker | undefined;
  try {
    worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
    worker.postMessage(message);
    if (Atomics.wait(message.phase, 0, 0, WORKER_START_MILLIS) === "timed-out") {
      throw new Error("the worker that watches it did not start");
    }
    while (Atomics.load(message.phase, 0) === 1) Atomics.wait(message.phase, 0, 1);
  } catch (error) {
    return { started: false, error: error as Error, stdout: new Uint8Array(), stderr: new Uint8Array() };
  } finally {
    worker?.terminate();
  }
  const copy = (name: keyof Message["buffers"]) => new Uint8Array(message.buffers[name]).slice();
  return { ...JSON.parse(new TextDecoder().decode(copy("report"))), stdout: copy("stdout"), stderr: copy("stderr") };
}

/**
 * Runs in the worker, from its source text, so it can use nothing else of this module. A worker that imported the
 * library would need permission to read it.
 */
async function work(message: Message): Promise<void> {
  const { launch, input, merge, phase, buffers } = message;
  const report: Report = { started: false };
  const stopping = Promise.withResolvers<void>();

  function enter(next: number): void {
    Atomics.store(phase, 0, next);
    Atomics.notify(phase, 0);
  }

  function stop(why: Report["stopped"]): void {
    report.stopped ??= why;
    stopping.resolve();
  }

  function append(name: keyof typeof buffers, bytes: Uint8Array): void {
    const buffer = buffers[name];
    const start = buffer.byteLength;
    const fits = Math.min(bytes.length, buffer.maxByteLength - start);
    buffer.grow(start + fits);
    new Uint8Array(buffer).set(bytes.subarray(0, fits), start);
    if (fits < bytes.length && name !== "report") stop(name);
  }

  function deliver(name: "stdout" | "stderr", bytes: Uint8Array): void {
    if (merge?.mode !== "inherit") return append(name, bytes);
    for (let offset = 0; offset < bytes.length;) offset += Deno[name].writeSync(bytes.subarray(offset));
  }

  /** Returns the pieces of a last line that has no terminator, when merging. */
  async function collect(name: "stdout" | "stderr", pipe: ReadableStream<Uint8Array>): Promise<Uint8Array[]> {
    const held: Uint8Array[] = [];
    let heldBytes = 0;
    for await (const chunk of pipe) {
      const end = merge && heldBytes <= message.maxBuffer ? chunk.lastIndexOf(0x0a) + 1 : chunk.length;
      if (end > 0) {
        for (const piece of [...held.splice(0), chunk.subarray(0, end)]) deliver(merge?.target ?? name, piece);
        heldBytes = 0;
      }
      if (end < chunk.length) held.push(chunk.slice(end));
      heldBytes += chunk.length - end;
    }
    return held;
  }

  enter(1);
  try {
    const child = new Deno.Command(launch.program, launch.options).spawn();
    report.started = true;
    // After a status that it cannot report, Deno would signal the pid though another process may have it by then.
    let running = true;
    const ended = child.status.catch(() => child.unref()).finally(() => running = false);
    const kill = (signal: Deno.Signal) => Promise.resolve().then(() => running && child.kill(signal)).catch(() => {});
    if (input) ReadableStream.from([input]).pipeTo(child.stdin).catch(() => {});
    const piped = (["stdout", "stderr"] as const).filter((name) => launch.options[name] === "piped");
    const flows = Promise.all(piped.map((name) => collect(name, child[name]))).then((rests) => {
      for (const piece of rests.flat()) deliver(merge!.target, piece);
    });
    setTimeout(stop, message.timeoutMillis, "timeout");
    await Promise.race([Promise.all([ended, flows]), stopping.promise]);
    if (report.stopped) {
      kill("SIGTERM");
      setTimeout(kill, message.graceMillis, "SIGKILL");
      await ended;
      await Promise.race([flows, new Promise((resolve) => setTimeout(resolve, message.lingerMillis))]);
    }
    report.status = await child.status;
  } catch (error) {
    const { name, message, code } = error as Error & { code?: string };
    report.error = { name, message: message.slice(0, 10_000), code };
  } finally {
    append("report", new TextEncoder().encode(JSON.stringify(report)));
    enter(2);
  }
}
