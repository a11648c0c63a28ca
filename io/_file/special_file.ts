// Opens what is not a regular file: standard input, a pipe, a device, or a file of /proc that has no size. A read of
// one may wait for any time, and so may opening a named pipe, so neither must happen on this thread.
import { builtin } from "../_source/builtin.ts";
import { ignore, type Own, type Source } from "../_source/source.ts";
import { StreamSource } from "../_source/stream_source.ts";
import { fileError } from "./path.ts";
import { READ_BYTES } from "./regular_file.ts";

/** Deno opens this path only with every permission, and gives the stream with none. */
export const STDIN_PATH = "/dev/stdin";
/** The pipe behind such a path has no name, and opening it never waits for a writer. */
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\//;
const LONGEST_POLL_MILLIS = 20;

/** What is used of `node:fs`, which alone can open a file without blocking. */
interface NodeFs {
  readonly constants: { O_RDONLY: number; O_NONBLOCK: number };
  openSync(path: string, flags: number): number;
  readSync(descriptor: number, buffer: Uint8Array, offset: number, length: number, position: null): number;
  closeSync(descriptor: number): void;
}

/** Opens a special file, as a source whose errors name the path. */
export async function openSpecial(path: string, isPipe: boolean, own: Own): Promise<Source> {
  const naming = (error: unknown): never => {
    throw fileError(path, error);
  };
  const source = own(await open(path, isPipe && !DESCRIPTOR_PATH.test(path), own).catch(naming));
  return { read: () => source.read().catch(naming), cancel: (reason) => source.cancel(reason) };
}

async function open(path: string, isNamedPipe: boolean, own: Own): Promise<Source> {
  if (path === STDIN_PATH) return new StreamSource(Deno.stdin.readable);
  if (isNamedPipe && opensOnThisThread()) return new PolledPipe(builtin<NodeFs>("node:fs")!, path);
  let isOpening = true;
  const opening = Deno.open(path).finally(() => isOpening = false);
  if (isNamedPipe) own({ cancel: async () => void (isOpening && await endWait(path, opening).catch(ignore)) });
  return new StreamSource((await opening).readable);
}

/** Deno 2.5 blocks in `Deno.open`, and Deno 2.9 does not. */
function opensOnThisThread(): boolean {
  const [major, minor] = Deno.version.deno.split(".").map(Number);
  return major === 2 && minor < 9;
}

/** Only a writer ends the wait of an open that was given up, which would keep the program from exiting. */
async function endWait(path: string, opening: Promise<unknown>): Promise<void> {
  if (Deno.permissions.querySync({ name: "write", path }).state !== "granted") return;
  // Opening a pipe for both never waits, and counts as a writer for as long as it is open.
  const writer = Deno.openSync(path, { read: true, write: true });
  await opening.finally(() => writer.close());
}

/** Reads a named pipe without blocking. Having no writer means the end only once there has been one. */
class PolledPipe implements Source {
  readonly #fs: NodeFs;
  readonly #buffer = new Uint8Array(READ_BYTES);
  #descriptor: number | null;
  #hadWriter = false;
  #wake: () => void = ignore;

  constructor(fs: NodeFs, path: string) {
    this.#fs = fs;
    this.#descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  }

  async read(): Promise<Uint8Array | null> {
    for (let millis = 0;; millis = Math.min(millis + 1, LONGEST_POLL_MILLIS)) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, millis);
        this.#wake = () => resolve(clearTimeout(timer));
      });
      if (this.#descriptor === null) return null;
      try {
        const length = this.#fs.readSync(this.#descriptor, this.#buffer, 0, READ_BYTES, null);
        if (length === 0 && !this.#hadWriter) continue;
        this.#hadWriter = true;
        return length === 0 ? null : this.#buffer.subarray(0, length);
      } catch (error) {
        if ((error as { code?: string }).code !== "EAGAIN") throw error;
        this.#hadWriter = true;
      }
    }
  }

  cancel(): Promise<void> {
    if (this.#descriptor !== null) this.#fs.closeSync(this.#descriptor);
    this.#descriptor = null;
    this.#wake();
    return Promise.resolve();
  }
}
