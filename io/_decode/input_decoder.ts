import type { Decoder, Utf8Sink } from "./decoder.ts";
import { packedFormat, packedReason } from "./packed_formats.ts";
import { findMark, guessUnmarked, isLineEnd, refuseUtf32, UNDECIDED } from "./detect_encoding.ts";
import { Transcoder } from "./transcoder.ts";
import { joinBytes, NO_BYTES } from "./utf8.ts";

/** Settles a source's encoding from its options and first bytes, drops its byte-order mark, and gives UTF-8. */
export class InputDecoder implements Decoder {
  /** Final once any text has come out. */
  encoding = "utf-8";
  readonly fatal: boolean;
  reason: string | undefined;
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

  push(chunk: Uint8Array, ended: boolean, sink: Utf8Sink): void {
    sink.append(this.#head === null ? this.#toUtf8(chunk, ended) : this.#open(chunk, ended));
  }

  #toUtf8(chunk: Uint8Array, ended: boolean): Uint8Array {
    return this.#transcoder === null ? chunk : this.#transcoder.push(chunk, ended);
  }

  #open(chunk: Uint8Array, ended: boolean): Uint8Array {
    const head = joinBytes(this.#head!, chunk);
    const mark = findMark(head, ended, (encoding) => this.#heeds(encoding));
    if (mark === UNDECIDED) return this.#hold(head);
    const encoding = mark?.encoding ?? this.#given ?? (this.#byLine ? guessUnmarked(head, ended) : "utf-8");
    if (encoding === UNDECIDED) return this.#hold(head);
    refuseUtf32(encoding);

    const format = packedFormat(head);
    if (format !== null) this.reason = packedReason("the source", format);
    this.encoding = encoding;
    this.#head = null;
    if (encoding !== "utf-8") this.#transcoder = new Transcoder(encoding, this.fatal);
    const skip = this.#passedLineEnd ? (encoding === "utf-8" ? 1 : 2) : mark?.length ?? 0;
    return this.#toUtf8(skip === 0 ? head : head.subarray(skip), ended);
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
