// Opens a path as a source, from its start or from a place in its middle.

import { UNDECIDED, WINDOW_BYTES } from "../_decode/detect_encoding.ts";
import { type Width, widthWithin } from "../_decode/encoding_change.ts";
import { FileDecoder, firstWidth } from "../_decode/file_decoder.ts";
import { packedFormat, SIGNATURE_BYTES } from "../_decode/packed_formats.ts";
import { NO_BYTES } from "../_decode/utf8.ts";
import { lastLines } from "../_read/last_lines.ts";
import type { Settings } from "../_read/settings.ts";
import { TokenBuffer } from "../_read/token_buffer.ts";
import { fileLike } from "../_source/file_like.ts";
import { DeferredSource, type FilePart, type Own, type Source } from "../_source/source.ts";
import { FollowSource } from "./follow_source.ts";
import { GenerationQueue } from "./generation_queue.ts";
import { quotePath, statFile } from "./path.ts";
import { FileSource, RegularFile } from "./regular_file.ts";
import { openSpecial, STDIN_PATH } from "./special_file.ts";

/** Which lines of a file to read. */
export interface Extent {
  /** Starts with the first line that starts at or after this byte. The file must be one that `isSeekable`. */
  readonly offset?: number;
  readonly last?: number;
  readonly follow?: boolean;
}

/** What `inspectFile` learns. */
export interface FileFacts {
  readonly size: number;
  /** `null` for what is not a regular file. */
  readonly modified: Date | null;
  /** Whether it is a regular file that is not packed, and does not start in UTF-16. */
  readonly isSeekable: boolean;
}

/**
 * Looks at a path, and takes no byte from a pipe.
 *
 * @throws {Error} As reading the path would.
 */
export function inspectFile(path: string, encoding?: string): FileFacts {
  const info = path === STDIN_PATH ? null : statFile(path);
  if (!info?.isFile) return { size: 0, modified: null, isSeekable: false };
  const file = new RegularFile(path);
  try {
    const isSeekable = info.size > 0 && widthAtStart(file, encoding) === "narrow";
    return { size: info.size, modified: info.mtime, isSeekable };
  } finally {
    file.cancel();
  }
}

/** The source for a path. It throws nothing: whatever is wrong with the file, the first read says so. */
export function openPath(path: string, extent: Extent, settings: Settings): Source {
  const followed = extent.follow ? startFollowing(path, extent, settings) : null;
  return followed ?? new DeferredSource((own) => openOnce(path, extent, settings, own));
}

async function openOnce(path: string, { offset = 0, last }: Extent, settings: Settings, own: Own): Promise<Source> {
  const info = path === STDIN_PATH ? null : statFile(path);
  const file = info?.isFile && info.size > 0 ? own(new RegularFile(path)) : null;
  const atStart = file && widthAtStart(file, settings.encoding);
  if (file === null || atStart === null) {
    const raw = file ? new FileSource(file, { name: file.name }) : await openSpecial(path, !!info?.isFifo, own);
    const source = fileLike(raw, quotePath(path));
    return last === undefined ? source : await lastLines(source, last, settings, own);
  }
  const end = last === undefined ? Infinity : file.stat().size;
  const { position, part } = last === undefined
    ? entryAt(file, offset, atStart)
    : await entryOfLast(file, end, last, settings, atStart, "keep");
  return new FileSource(file, part, position, end);
}

/**
 * Opens the file now, so that "the end" and "the file" mean those of this moment and not of the first read. Returns
 * `null` for what cannot be followed: a pipe or a packed file, which is read once, or a path whose error is then due.
 */
function startFollowing(path: string, { offset = 0, last }: Extent, settings: Settings): Source | null {
  let file: RegularFile | undefined;
  try {
    if (path === STDIN_PATH || !statFile(path).isFile) return null;
    file = new RegularFile(path);
    const { size } = file.stat();
    const atStart = widthAtStart(file, settings.encoding);
    if (atStart !== null) {
      const findEntry = async (content: RegularFile): Promise<Entry> => {
        const end = Math.min(size, content.stat().size);
        return last === undefined
          ? entryAt(content, Math.min(offset, end), atStart)
          : await entryOfLast(content, end, last, settings, atStart, "drop");
      };
      const isFromStart = size === 0 || last === undefined && offset === 0;
      return new FollowSource(new GenerationQueue(path, file), isFromStart ? null : findEntry);
    }
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return new FollowSource(new GenerationQueue(path, null), null);
  }
  file?.cancel();
  return null;
}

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
function widthAtStart(file: RegularFile, encoding: string | undefined): Width | null {
  const head = file.readNow(new Uint8Array(SIGNATURE_BYTES), 0);
  if (packedFormat(head) !== null) return null;
  const width = firstWidth(head, true, encoding);
  return width === UNDECIDED ? "narrow" : width;
}

/** The entry for the first line that starts at or after `offset`. */
function entryAt(file: RegularFile, offset: number, atStart: Width): Entry {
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
async function entryOfLast(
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
