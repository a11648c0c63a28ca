// Readers that know how files are really left, for `openLines` and for the log reader.
import type { ByteSource } from "../byte_source.ts";
import { Lines } from "../lines.ts";
import type { LinesOptions } from "../options.ts";
import { attachSource, settingsOf } from "../token_reader.ts";
import { fileLike } from "../_source/file_like.ts";
import { discardSource, openSource } from "../_source/open_source.ts";
import { type Extent, openPath } from "./open_path.ts";

/** The lines of a path that `checkPath` gave, within an extent that has been checked. */
export function linesOfPath(path: string, extent: Extent, options: LinesOptions): Lines {
  const lines = new Lines(null, options);
  return attachSource(lines, openPath(path, extent, settingsOf(lines)));
}

/** As `new Lines`, for a source that may hold a file's bytes. `name` is how errors name it. It does not need Deno. */
export function linesOfFileLike(source: ByteSource, options: LinesOptions, name = "the source"): Lines {
  let lines: Lines;
  try {
    lines = new Lines(null, options);
  } catch (error) {
    discardSource(source);
    throw error;
  }
  return attachSource(lines, fileLike(openSource(source), name));
}
