import { encode, INVALID_BYTE, REPLACEMENT } from "./utf8.ts";

/** How U+FFFD itself is written, in the encodings that can hold it. */
const WRITTEN_REPLACEMENT: Readonly<Record<string, readonly number[]>> = {
  "utf-16le": [0xfd, 0xff],
  "utf-16be": [0xff, 0xfd],
  "gb18030": [0x84, 0x31, 0xa4, 0x37],
  "gbk": [0x84, 0x31, 0xa4, 0x37],
};

/**
 * Turns another encoding into UTF-8. When `fatal`, what cannot be decoded becomes bytes that are not UTF-8 either,
 * so that the error comes from the line that holds them, and only if its text is asked for.
 */
export class Transcoder {
  readonly #decoder: TextDecoder;
  readonly #fatal: boolean;
  readonly #written: readonly number[] | undefined;
  /** The last bytes before the current chunk, as a written U+FFFD may straddle two. */
  #recent: number[] = [];

  constructor(encoding: string, fatal: boolean) {
    this.#decoder = new TextDecoder(encoding, { ignoreBOM: true });
    this.#fatal = fatal;
    this.#written = fatal ? WRITTEN_REPLACEMENT[encoding] : undefined;
  }

  push(chunk: Uint8Array, ended: boolean): Uint8Array {
    let text = "";
    let from = 0;
    const genuine = new Set<number>();
    for (const last of this.#writtenReplacementEnds(chunk)) {
      // If its last byte alone completes a U+FFFD, the match was a whole character and not parts of two.
      text += this.#decoder.decode(chunk.subarray(from, last), { stream: true });
      const completed = this.#decoder.decode(chunk.subarray(last, from = last + 1), { stream: true });
      text += completed;
      if (completed.endsWith(REPLACEMENT)) genuine.add(text.length - 1);
    }
    text += this.#decoder.decode(chunk.subarray(from), { stream: true });
    if (ended) text += this.#decoder.decode();
    const bytes = encode(text);
    if (this.#fatal) spoilReplacements(text, bytes, genuine);
    return bytes;
  }

  #writtenReplacementEnds(chunk: Uint8Array): number[] {
    const written = this.#written;
    if (written === undefined) return [];
    const back = written.length - 1;
    const ends = [];
    for (let at = chunk.indexOf(written[back]); at >= 0; at = chunk.indexOf(written[back], at + 1)) {
      const start = at - back;
      if (written.every((byte, i) => byte === (start + i < 0 ? this.#recent.at(start + i) : chunk[start + i]))) {
        ends.push(at);
      }
    }
    this.#recent = [...this.#recent, ...chunk.subarray(-back)].slice(-back);
    return ends;
  }
}

/** Overwrites each U+FFFD of `text` in its UTF-8 `bytes`, save those at the `genuine` indexes. */
function spoilReplacements(text: string, bytes: Uint8Array, genuine: Set<number>): void {
  let at = 0;
  for (let index = text.indexOf(REPLACEMENT); index >= 0; index = text.indexOf(REPLACEMENT, index + 1)) {
    while (bytes[at] !== 0xef || bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) at++;
    if (!genuine.has(index)) bytes.fill(INVALID_BYTE, at, at + 3);
    at += 3;
  }
}
