// Where and how to start reading in the middle of a file.
import { UNDECIDED, WINDOW_BYTES } from "../_decode/detect_encoding.ts";
import { type Width, widthWithin } from "../_decode/encoding_change.ts";
import { FileDecoder, firstWidth } from "../_decode/file_decoder.ts";
import { packedFormat, SIGNATURE_BYTES } from "../_decode/packed_formats.ts";
import { NO_BYTES } from "../_decode/utf8.ts";
import type { Settings } from "../_read/settings.ts";
import { TokenBuffer } from "../_read/token_buffer.ts";
import type { FilePart } from "../_source/source.ts";
import { FileSource } from "./file_source.ts";
import type { RegularFile } from "./regular_file.ts";

/** How much is weighed to learn the encoding at an offset. */
const SAMPLE_BYTES = 16 * WINDOW_BYTES;
/** How far from its end a file is first entered in search of its last lines. */
const FIRST_SPAN_BYTES = 16 * 1024;
/** The next span is estimated from the lines of the last, with a margin, and grows within these factors. */
const MARGIN = 1.25;
const LEAST_GROWTH = 2;
const MOST_GROWTH = 16;

/** A place to start reading. */
export interface Entry {
  readonly position: number;
  readonly part: FilePart;
}

/** The encoding of a file's first line, or `null` if the file is packed and so can be read only from its start. */
export function widthAtStart(file: RegularFile, encoding: string | undefined): Width | null {
  const head = file.readNow(new Uint8Array(SIGNATURE_BYTES), 0);
  if (packedFormat(head) !== null) return null;
  const width = firstWidth(head, true, encoding);
  return width === UNDECIDED ? "narrow" : width;
}

/** The entry for the first line that starts at or after `offset`. */
export function entryAt(file: RegularFile, offset: number, atStart: Width): Entry {
  if (offset <= 0) return { position: 0, part: { name: file.name } };
  // The line that holds the character before the offset is skipped, even if that character is its terminator.
  const sample = file.readNow(new Uint8Array(SAMPLE_BYTES), offset - 1);
  const { width, skip } = widthWithin(sample, offset - 1, atStart);
  return { position: offset - 1 - skip, part: { name: file.name, entry: width, skipLines: 1 } };
}

/**
 * The entry for the last `count` lines before `size`. It counts the lines of ever longer ends of the file, with the
 * decoder and the scanner that will read them, so the count holds for any encoding and any leftovers.
 */
export async function entryOfLast(
  file: RegularFile,
  size: number,
  count: number,
  settings: Settings,
  atStart: Width,
  unfinished: "keep" | "drop",
): Promise<Entry> {
  for (let span = FIRST_SPAN_BYTES;;) {
    const { position, part } = entryAt(file, size - span, atStart);
    const tokens = await countLines(new FileSource(file, part, position, size), settings, unfinished);
    const lines = tokens - (part.skipLines ?? 0);
    if (lines >= count || span >= size) return { position, part: { ...part, skipLines: Math.max(0, tokens - count) } };
    span = Math.ceil(span * Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, MARGIN * count / Math.max(lines, 1))));
  }
}

async function countLines(source: FileSource, settings: Settings, unfinished: "keep" | "drop"): Promise<number> {
  const decoder = new FileDecoder(source.part, settings.encoding, false, settings.newline === "any");
  const buffer = new TokenBuffer(settings);
  buffer.skip(Number.MAX_SAFE_INTEGER);
  for (let chunk; (chunk = await source.read()) !== null; buffer.scan()) decoder.push(chunk, false, buffer);
  decoder.push(NO_BYTES, true, buffer);
  buffer.end(unfinished);
  return buffer.tokens + Number.MAX_SAFE_INTEGER;
}
