import { DecodeError } from "../errors.ts";
import { findMark, guessUnmarked, isLineEnd, UNDECIDED } from "./detect_encoding.ts";
import { Transcoder } from "./transcoder.ts";
import { NO_BYTES } from "./utf8.ts";

/** Settles a source's encoding from its options and first bytes, drops its byte-order mark, and gives UTF-8. */
export class InputDecoder {
  /** Final once any text has come out. */
  encoding = "utf-8";
  readonly fatal: boolean;
  readonly #given: string | undefined;
  readonly #byLine: boolean;
  /** The first bytes while the encoding is open, and then `null`. */
  #head: Uint8Array | null = NO_BYTES;
  /** Whether the head starts with a line end that was passed on early. */
  #passedLineEnd = false;
  #transcoder: Transcoder | null = null;

  /** `byLine` says that only a line end completes a token, so that the first line may be held and weighed. */
  constructor(given: string | undefined, fatal: boolean, byLine: boolean) {
    this.#given = given;
    this.fatal = fatal;
    this.#byLine = byLine;
  }

  /** The UTF-8 for the next chunk, which may be the chunk itself. `ended` marks the last one. */
  push(chunk: Uint8Array, ended: boolean): Uint8Array {
    if (this.#head !== null) return this.#open(chunk, ended);
    return this.#transcoder === null ? chunk : this.#transcoder.push(chunk, ended);
  }

  #open(chunk: Uint8Array, ended: boolean): Uint8Array {
    let head = chunk;
    if (this.#head!.length > 0) {
      head = new Uint8Array(this.#head!.length + chunk.length);
      head.set(this.#head!);
      head.set(chunk, this.#head!.length);
    }
    const mark = findMark(head, ended, (encoding) => this.#heeds(encoding));
    if (mark === UNDECIDED) return this.#hold(head);
    const encoding = mark?.encoding ?? this.#given ?? (this.#byLine ? guessUnmarked(head, ended) : "utf-8");
    if (encoding === UNDECIDED) return this.#hold(head);
    if (encoding.startsWith("utf-32")) {
      throw new DecodeError(1, encoding, "its byte-order mark says UTF-32, which is not supported. Save it as UTF-8");
    }

    this.encoding = encoding;
    this.#head = null;
    if (encoding !== "utf-8") this.#transcoder = new Transcoder(encoding, this.fatal);
    const skip = this.#passedLineEnd ? (encoding === "utf-8" ? 1 : 2) : mark?.length ?? 0;
    return this.push(skip === 0 ? head : head.subarray(skip), ended);
  }

  /** A given encoding stands, but UTF-16's mark still picks the byte order. */
  #heeds(marked: string): boolean {
    const given = this.#given;
    // UTF-32BE's mark starts with NUL, which may be a delimiter that must not be held back.
    if (given === undefined) return this.#byLine || marked !== "utf-32be";
    return given === marked || given.startsWith("utf-16") && marked.startsWith("utf-16");
  }

  #hold(head: Uint8Array): Uint8Array {
    this.#head = new Uint8Array(head);
    // A line end in first place means the same in UTF-8 and UTF-16LE, so it need not wait for the verdict.
    if (this.#passedLineEnd || !isLineEnd(head[0])) return NO_BYTES;
    this.#passedLineEnd = true;
    return head.subarray(0, 1);
  }
}
