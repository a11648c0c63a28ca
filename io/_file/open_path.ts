import { lastLines } from "../_read/last_lines.ts";
import type { Settings } from "../_read/settings.ts";
import { DeferredSource, type Own } from "../_source/deferred_source.ts";
import { fileLike } from "../_source/file_like.ts";
import type { Source } from "../_source/source.ts";
import { type Entry, entryAt, entryOfLast, widthAtStart } from "./entry.ts";
import { FileSource } from "./file_source.ts";
import { FollowSource } from "./follow_source.ts";
import { GenerationQueue } from "./generation_queue.ts";
import { quotePath, statFile } from "./path.ts";
import { RegularFile } from "./regular_file.ts";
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
