// Deno's blocking call takes no input, and cannot be ended by a timeout or a limit. For those a worker runs the child,
// and hands each chunk of output to the caller's thread, which sleeps in between.
import { MAX_TIMER_MILLIS, PIPE_END_MILLIS } from "../_lifetime/timers.ts";
import type { Status } from "../_outcome/status.ts";
import type { DenoError } from "../_spawn/deno_errors.ts";
import type { Launch, OutputName } from "../_spawn/spawn.ts";

const WORKER_START_MILLIS = 30_000;
const REFUSED_KILL_MILLIS = 1000;
/** Room for a read of a pipe, and for a report, whose message is cut to 10,000 characters. */
const MAILBOX_BYTES = 64 * 1024;

/** The shared words: what the mailbox holds, its length, and whether the caller wants the child ended. */
const [KIND, LENGTH, STOP] = [0, 1, 2];
/** The values of the first word. */
const Kind = { starting: 0, empty: 1, stdout: 2, stderr: 3, report: 4 } as const;

export interface Orders {
  launch: Launch;
  input: Uint8Array | null;
  timeoutMillis: number;
  graceMillis: number;
  lingerMillis: number;
}

export interface Report {
  started: boolean;
  /** Missing if there is an `error`. */
  status?: Status;
  error?: DenoError;
  /** Set after a timeout: `null` if the child was running, and otherwise the outputs that were still open. */
  heldAtTimeout?: OutputName[] | null;
  /** Whether `error` is the system's refusal to end the child. */
  isKillRefused?: boolean;
}

/** Takes a chunk that is only borrowed, and must not throw. It returns false to have the child ended. */
export type Receiver = (name: OutputName, chunk: Uint8Array) => boolean;

export function runInWorker(orders: Orders, receive: Receiver): Report {
  const words = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  const mailbox = new Uint8Array(new SharedArrayBuffer(MAILBOX_BYTES));
  let worker: Worker | undefined;
  try {
    worker = new Worker(`data:text/javascript,${encodeURIComponent(workerSource())}`, { type: "module" });
    worker.postMessage({ ...orders, words, mailbox });
    if (Atomics.wait(words, KIND, Kind.starting, WORKER_START_MILLIS) === "timed-out") {
      throw new Error("the worker that watches it did not start");
    }
  } catch (error) {
    worker?.terminate();
    return { started: false, error: error as Error };
  }
  for (let kind; (kind = Atomics.load(words, KIND)) !== Kind.report;) {
    if (kind !== Kind.empty) {
      if (!receive(kind === Kind.stdout ? "stdout" : "stderr", mailbox.subarray(0, words[LENGTH]))) words[STOP] = 1;
      Atomics.store(words, KIND, Kind.empty);
      Atomics.notify(words, KIND);
    }
    Atomics.wait(words, KIND, Kind.empty);
  }
  worker.terminate();
  return JSON.parse(new TextDecoder().decode(mailbox.slice(0, words[LENGTH])));
}

/**
 * The worker's code is text. A worker that imported a file would need permission to read it, and a bundler may add
 * calls to the source of a function that only the rest of the bundle can answer.
 */
function workerSource(): string {
  return `onmessage = async ({ data: { launch, input, timeoutMillis, graceMillis, lingerMillis, words, mailbox } }) => {
    const Kind = ${JSON.stringify(Kind)};
    const report = { started: false };
    const open = new Set(["stdout", "stderr"].filter((name) => launch.options[name] === "piped"));
    const stopping = Promise.withResolvers();
    const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, Math.min(millis, ${MAX_TIMER_MILLIS})));

    function post(kind, bytes) {
      mailbox.set(bytes);
      words[${LENGTH}] = bytes.length;
      Atomics.store(words, ${KIND}, kind);
      Atomics.notify(words, ${KIND});
    }

    async function forward(name, pipe) {
      for await (const chunk of pipe) {
        // A descendant may write on, while the caller reads the report.
        if (words[${KIND}] === Kind.report) return;
        for (let at = 0; at < chunk.length; at += mailbox.length) {
          post(Kind[name], chunk.subarray(at, at + mailbox.length));
          while (Atomics.load(words, ${KIND}) === Kind[name]) Atomics.wait(words, ${KIND}, Kind[name]);
        }
        if (words[${STOP}]) stopping.resolve("stopped");
      }
      open.delete(name);
    }

    post(Kind.empty, []);
    try {
      const child = new Deno.Command(launch.program, launch.options).spawn();
      report.started = true;
      // After a status that it cannot report, Deno would signal the pid though another process may have it by then.
      let running = true;
      const ended = child.status.catch(() => child.unref()).finally(() => running = false);
      const kill = async (signal) => {
        try {
          if (running) child.kill(signal);
        } catch (error) {
          // Windows also refuses for a process that is on its way out.
          await Promise.race([ended, sleep(${REFUSED_KILL_MILLIS})]);
          report.isKillRefused = running;
          if (running) throw error;
        }
      };
      if (input) ReadableStream.from([input]).pipeTo(child.stdin).catch(() => {});
      const flows = Promise.all([...open].map((name) => forward(name, child[name])));
      const rest = (millis) => Promise.race([flows, sleep(millis)]);
      const over = ended.then(() => rest(lingerMillis)).then(() => "over");
      const why = await Promise.race([over, stopping.promise, sleep(timeoutMillis).then(() => "timeout")]);
      if (why === "timeout" && (running || lingerMillis === Infinity)) report.heldAtTimeout = running ? null : [...open];
      if (why !== "over") {
        await kill("SIGTERM");
        await Promise.race([ended, sleep(graceMillis)]);
        await kill("SIGKILL");
        await ended;
      }
      // What the child itself wrote is in the pipes by now.
      await rest(${PIPE_END_MILLIS});
      report.status = await child.status;
    } catch ({ name, message, code }) {
      report.error = { name, message: message.slice(0, 10000), code };
    }
    post(Kind.report, new TextEncoder().encode(JSON.stringify(report)));
  };`;
}
