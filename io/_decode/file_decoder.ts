import { DecodeError } from "../errors.ts";
import { simdFor } from "../_scan/simd.ts";
import type { FilePart } from "../_source/source.ts";
import type { Decoder, Utf8Sink } from "./decoder.ts";
import { findMark, guessUnmarked, isLineEnd, refuseUtf32, UNDECIDED, WINDOW_BYTES } from "./detect_encoding.ts";
import {
  AMBIGUOUS_BYTES,
  isUtf8Text,
  startsLittleEndian,
  startsNarrow,
  type WideContext,
  type Width,
  widthOf,
} from "./encoding_change.ts";
import { packedFormat, SIGNATURE_BYTES } from "./packed_formats.ts";
import { Transcoder } from "./transcoder.ts";
import { CR, INVALID_BYTE, joinBytes, LF, NO_BYTES } from "./utf8.ts";

/** The lowest first byte of a byte-order mark, and the second byte of UTF-8's. */
const MARK_START = 0xef;
const UTF8_MARK_SECOND = 0xbb;
/** The high byte of the first UTF-16 characters, past general punctuation and symbols, that can pass for ASCII. */
const IDEOGRAPHS_HIGH_BYTE = 0x2e;

const isNotUtf32 = (encoding: string): boolean => !encoding.startsWith("utf-32");

/** The encoding of a file's first line. `given` is the caller's. */
export function firstWidth(head: Uint8Array, ended: boolean, given: string | undefined): Width | typeof UNDECIDED {
  const mark = findMark(head, ended, () => true);
  if (mark === UNDECIDED) return UNDECIDED;
  if (mark !== null) refuseUtf32(mark.encoding);
  // A lone line end is passed on at once, since what follows it is weighed in any case.
  const isUnweighed = given !== undefined || head.length === 1 && isLineEnd(head[0]);
  const encoding = mark?.encoding ?? (isUnweighed ? given : guessUnmarked(head, ended));
  return encoding === UNDECIDED ? UNDECIDED : widthOf(encoding);
}

/**
 * Decodes a file as files are really left. It refuses packed data by name, drops the byte-order marks and the NULs
 * before any line, and follows a change to or from UTF-16. To do that it holds back the end of an unfinished line.
 */
export class FileDecoder implements Decoder {
  readonly fatal: boolean;
  readonly #name: string;
  readonly #given: string | undefined;
  /** The byte other than LF that ends a line, or LF again. */
  readonly #otherEnd: number;
  /** `null` until the start of the file has been weighed. */
  #width: Width | null = null;
  #transcoder: Transcoder | null = null;
  #sink!: Utf8Sink;
  #held = NO_BYTES;
  /** Whether the next byte to decode, which may be a held one, starts a line. */
  #isLineStart = true;
  /** Whether the held bytes are narrow text that waits for no verdict. */
  #isSettled = false;
  /** Whether the unfinished line has a NUL that proved to be no part of UTF-16. */
  #hasStrayNul = false;
  /** Whether a NUL at the start of this line would be no part of the line end before it, nor of a run. */
  #isNulOfThisLine = false;
  /** Whether the last unit of UTF-16 was two NULs before a line. */
  #isAfterNuls = false;
  /** Whether the UTF-16 so far has had a line end, and whether it has had a character that can pass for narrow text. */
  #hadWideLine = false;
  #hadLookalike = false;

  /** `given` is the caller's encoding: that of the file's start, or of all its parts that are not UTF-16. */
  constructor(part: FilePart, given: string | undefined, fatal: boolean, anyNewline: boolean) {
    this.fatal = fatal;
    this.#name = part.name;
    this.#given = given;
    this.#otherEnd = anyNewline ? CR : LF;
    if (part.entry !== undefined) this.#change(part.entry);
  }

  get encoding(): string {
    if (this.#width !== null && this.#width !== "narrow") return this.#width;
    return widthOf(this.#given) === "narrow" ? this.#given ?? "utf-8" : "utf-8";
  }

  push(chunk: Uint8Array, ended: boolean, sink: Utf8Sink): void {
    this.#sink = sink;
    if (this.#isSettled && !ended && this.#passUnmixed(chunk)) return;
    const bytes = joinBytes(this.#held, chunk);
    if (this.#width === null) this.#weighStart(bytes, ended);
    let at = 0;
    // Each pass stops where the encoding changes, or where it must wait for more bytes.
    for (let width: Width | null = null; width !== this.#width;) {
      width = this.#width;
      at = width === "narrow" ? this.#readNarrow(bytes, at, ended) : this.#readWide(bytes, at, ended);
    }
    this.#held = new Uint8Array(bytes.subarray(at));
    if (ended) this.#change(this.#width!);
  }

  /** The fast path, for a chunk with a line end near its own end, and no byte that needs a verdict. */
  #passUnmixed(chunk: Uint8Array): boolean {
    const tail = Math.max(2, chunk.length - WINDOW_BYTES);
    let end = chunk.length;
    while (end > tail && chunk[end - 1] !== LF && chunk[end - 1] !== this.#otherEnd) end--;
    if (end <= 2 || chunk[0] === UTF8_MARK_SECOND || !simdFor(chunk.length)?.isUnmixed(chunk)) return false;
    this.#pass(this.#held, 0, this.#held.length);
    this.#pass(chunk, 0, end);
    this.#held = new Uint8Array(chunk.subarray(end));
    this.#isLineStart = chunk[end - 1] === LF || chunk[end - 1] === this.#otherEnd;
    this.#isNulOfThisLine = chunk[end - 2] !== LF;
    this.#isSettled = !(this.#isLineStart && chunk[end] >= MARK_START);
    return true;
  }

  #weighStart(head: Uint8Array, ended: boolean): void {
    if (!ended && head.length < SIGNATURE_BYTES && !head.some(isLineEnd)) return;
    const format = packedFormat(head);
    if (format !== null) {
      throw new DecodeError(1, this.encoding, `${this.#name} holds ${format} data, not text. Unpack it first`);
    }
    const width = firstWidth(head, ended, this.#given);
    if (width !== UNDECIDED) this.#change(width);
  }

  /** Passes on narrow text from `from`, and returns where it stopped. */
  #readNarrow(bytes: Uint8Array, from: number, ended: boolean): number {
    const otherEnd = this.#otherEnd;
    let line = this.#isLineStart ? from : -1;
    this.#isSettled = false;
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === otherEnd) {
        this.#isNulOfThisLine = at !== line && bytes[at - 1] !== 0;
        this.#hasStrayNul = false;
        line = at + 1;
      } else if (at === line && (byte === 0 || byte >= MARK_START)) {
        this.#pass(bytes, from, at);
        const length = this.#readLineStart(bytes.subarray(from = at), ended);
        this.#isLineStart = true;
        if (length === UNDECIDED) return at;
        if (this.#width !== "narrow") return at + length;
        if (length > 0) at = (line = from = at + length) - 1;
      } else if (byte === 0 && !this.#hasStrayNul) {
        let unit = at - 1;
        let verdict = at > from && startsLittleEndian(bytes.subarray(unit), ended);
        // The NUL may also be a low byte, as in many emoji.
        if (verdict === false && line >= 0 && (at - line) % 2 === 0 && at - line < WINDOW_BYTES) {
          verdict = startsLittleEndian(bytes.subarray(unit = line), ended);
        }
        if (verdict === UNDECIDED) return this.#passAllBut(bytes, from, line, at);
        if (verdict) return this.#enterLittleEndian(bytes, from, line, unit);
        this.#hasStrayNul = true;
      }
    }
    this.#isSettled = !this.#hasStrayNul;
    if (!ended && !this.#hasStrayNul) return this.#passAllBut(bytes, from, line, bytes.length);
    this.#pass(bytes, from, bytes.length);
    this.#isLineStart = false;
    return bytes.length;
  }

  /** How many bytes at the start of a narrow line are a mark or NULs. It may change the encoding. */
  #readLineStart(rest: Uint8Array, ended: boolean): number | typeof UNDECIDED {
    if (rest[0] !== 0) {
      const mark = findMark(rest, ended, isNotUtf32);
      if (mark === null || mark === UNDECIDED) return mark ?? 0;
      this.#change(widthOf(mark.encoding));
      return mark.length;
    }
    // A lone NUL may be half of the line's first character.
    const isLone = this.#isNulOfThisLine && rest[1] !== 0;
    const guess = isLone ? guessUnmarked(rest, ended) : "utf-8";
    const isLittleEndian = isLone && guess !== "utf-16be" && startsLittleEndian(rest, ended);
    if (guess === UNDECIDED || isLittleEndian === UNDECIDED) return UNDECIDED;
    this.#isNulOfThisLine = false;
    let length = 0;
    if (isLittleEndian || guess === "utf-16be") this.#change(isLittleEndian ? "utf-16le" : "utf-16be");
    else while (length < rest.length && rest[length] === 0) length++;
    return length;
  }

  /** Passes on all but the window of the line that starts at `line` which ends at `end`, and returns its start. */
  #passAllBut(bytes: Uint8Array, from: number, line: number, end: number): number {
    const kept = Math.max(from, line, end - WINDOW_BYTES);
    this.#pass(bytes, from, kept);
    this.#isLineStart = kept === line;
    return kept;
  }

  /** Changes to UTF-16LE, of which the unit at `unit` is the first with a NUL, and returns where it starts. */
  #enterLittleEndian(bytes: Uint8Array, from: number, line: number, unit: number): number {
    // What stands before that unit on its line is UTF-16 in another script, or narrow text that lacked a line end.
    const before = line >= 0 && unit - line < WINDOW_BYTES - 1 ? bytes.subarray(line, unit) : null;
    const isMarked = unit - 2 >= from && bytes[unit - 2] === 0xff && bytes[unit - 1] === 0xfe;
    const isEven = before !== null && before.length % 2 === 0 && !isMarked;
    const isWholeLine = isEven && (before.length === 0 || !isUtf8Text(before, 1));
    this.#pass(bytes, from, isWholeLine ? line : isMarked ? unit - 2 : unit);
    this.#change("utf-16le");
    if (isEven && !isWholeLine && before.length <= AMBIGUOUS_BYTES) this.#spoilLine();
    this.#isLineStart = isWholeLine;
    return isWholeLine ? line : unit;
  }

  /** Passes on UTF-16 from `from`, and returns where it stopped. */
  #readWide(bytes: Uint8Array, from: number, ended: boolean): number {
    const high = this.#width === "utf-16le" ? 1 : 0, low = 1 - high, otherEnd = this.#otherEnd;
    let isLineStart = this.#isLineStart;
    // Narrow text can start wherever a run of bytes without a NUL does.
    let isRunStart = true;
    let next: Width | null = null;
    let at = from;
    for (; at < bytes.length; at += 2) {
      const highByte = bytes[at + high], lowByte = bytes[at + low];
      if (highByte === 0 && lowByte > 0) {
        isLineStart = lowByte === LF || lowByte === otherEnd;
        if (isLineStart) this.#hadWideLine = true;
        isRunStart = true;
        this.#isAfterNuls = false;
        continue;
      }
      const rest = isLineStart || isRunStart || at + 1 === bytes.length ? bytes.subarray(at) : null;
      if (rest !== null) {
        const mark = isLineStart ? findMark(rest, ended, isNotUtf32) : null;
        if (mark === UNDECIDED || rest.length === 1 && !ended) break;
        if (isLineStart && (mark?.encoding === this.#width || highByte === 0 && lowByte === 0)) {
          this.#pass(bytes, from, at);
          from = at + 2;
          this.#isAfterNuls = highByte === 0;
          continue;
        }
        const isAlphabetic = this.#hadWideLine && !this.#hadLookalike && isLineStart;
        // After an odd number of NULs, narrow text starts in the middle of a unit.
        const skip = this.#isAfterNuls && rest[0] === 0 ? 1 : 0;
        const verdict = mark !== null || startsNarrow(rest.subarray(skip), ended, { high, isAlphabetic });
        if (verdict === UNDECIDED) break;
        if (verdict) {
          next = widthOf(mark?.encoding);
          break;
        }
      }
      if (highByte >= IDEOGRAPHS_HIGH_BYTE || highByte === LF) this.#hadLookalike = true;
      isLineStart = this.#isAfterNuls = false;
      isRunStart = lowByte === 0;
      if (highByte !== LF && lowByte !== LF) continue;

      // This LF ends a line if narrow text began right after a character without a NUL, where no run starts.
      const isAligned = bytes[at + 1] === LF;
      const after = bytes.subarray(isAligned ? at + 2 : at + 1);
      const context: WideContext = { high: isAligned ? high : high === 1 ? 0 : 1, isAlphabetic: false };
      if (after.length < 2 * AMBIGUOUS_BYTES || startsNarrow(after, ended, context) !== true) continue;
      this.#pass(bytes, from, at);
      this.#change("narrow");
      this.#spoilLine();
      this.#isLineStart = false;
      return bytes.length - after.length - 1;
    }
    at = Math.min(at, bytes.length);
    this.#pass(bytes, from, at);
    this.#isLineStart = isLineStart;
    if (next !== null) this.#change(next);
    return at;
  }

  #pass(bytes: Uint8Array, from: number, to: number): void {
    if (from >= to) return;
    const range = bytes.subarray(from, to);
    this.#sink.append(this.#transcoder === null ? range : this.#transcoder.push(range, false));
  }

  /** Makes the text of the unfinished line an error that names it, where the bytes can be read in two ways. */
  #spoilLine(): void {
    this.#sink.append(Uint8Array.of(INVALID_BYTE));
  }

  /** Ends the current encoding, and starts another. */
  #change(width: Width): void {
    if (this.#transcoder !== null) this.#sink.append(this.#transcoder.push(NO_BYTES, true));
    this.#width = width;
    this.#transcoder = this.encoding === "utf-8" ? null : new Transcoder(this.encoding, this.fatal);
    this.#isSettled = this.#hasStrayNul = false;
  }
}
