import { write } from "../_shell/output.ts";

const BUFFER_BYTES = 64 * 1024;
/** UTF-8 takes at most this many bytes for a UTF-16 unit. */
const MAX_UNIT_BYTES = 3;
const LF = 0x0a;

/** Gathers output into large writes, and writes what it has whenever the program is about to wait. */
export class Printer {
  hasReader = true;
  readonly #onStop: () => void;
  readonly #encoder = new TextEncoder();
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  #length = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failure: { error: unknown } | undefined;

  /** @param onStop Called if nothing more can be written. */
  constructor(onStop: () => void) {
    this.#onStop = onStop;
  }

  bytes(bytes: Uint8Array): void {
    if (!this.#makeRoom(bytes.length)) return this.#write(bytes);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  text(text: string): void {
    if (!this.#makeRoom(MAX_UNIT_BYTES * text.length)) return this.#write(text);
    this.#length += this.#encoder.encodeInto(text, this.#buffer.subarray(this.#length)).written;
  }

  endLine(): void {
    this.#makeRoom(1);
    this.#buffer[this.#length++] = LF;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#flush();
    });
  }

  /** @throws {Error} If a write failed, other than for lack of a reader. */
  end(): void {
    clearTimeout(this.#timer);
    this.#flush();
    if (this.#failure !== undefined) throw this.#failure.error;
  }

  /** Returns whether the buffer can hold that many bytes at all. */
  #makeRoom(bytes: number): boolean {
    if (this.#length + bytes > BUFFER_BYTES) this.#flush();
    return bytes <= BUFFER_BYTES;
  }

  #flush(): void {
    this.#write(this.#buffer.subarray(0, this.#length));
    this.#length = 0;
  }

  #write(data: string | Uint8Array): void {
    if (!this.hasReader) return;
    try {
      this.hasReader = write("stdout", data);
    } catch (error) {
      this.hasReader = false;
      this.#failure = { error };
    }
    // The entry that is being printed must stay on loan until its callback returns.
    if (!this.hasReader) queueMicrotask(this.#onStop);
  }
}
