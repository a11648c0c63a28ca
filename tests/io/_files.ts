import { join } from "@std/path";
import { gzipSync } from "node:zlib";
import { type Extent, openPath } from "../../io/_file/open_path.ts";
import { fileLike } from "../../io/_source/file_like.ts";
import { openSource } from "../../io/_source/open_source.ts";
import { type ByteSource, Lines, type LinesOptions, openLines, type OpenLinesOptions } from "../../io/mod.ts";
import { attachSource, settingsOf } from "../../io/token_reader.ts";
import { tempFolder } from "../support/programs.ts";
import { utf8 } from "./_helpers.ts";

export const gzip = (content: string | Uint8Array) => new Uint8Array(gzipSync(content));

export const numbered = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, i) => `line ${from + i}`);

export const asText = (lines: readonly string[], end = "\n") => lines.map((line) => line + end).join("");

/** A path in a folder of its own, which is removed on dispose. Without `content` there is no file yet. */
export function tempFile(content?: string | Uint8Array, name = "app.log") {
  const folder = tempFolder();
  const path = join(folder.path, name);
  const bytesOf = (data: string | Uint8Array) => typeof data === "string" ? utf8(data) : data;
  if (content !== undefined) Deno.writeFileSync(path, bytesOf(content));
  return {
    path,
    folder: folder.path,
    write: (data: string | Uint8Array) => Deno.writeFileSync(path, bytesOf(data)),
    append: (data: string | Uint8Array) => Deno.writeFileSync(path, bytesOf(data), { append: true }),
    read: (options?: OpenLinesOptions) => openLines(path, options).text().toArray(),
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

/** Reads any source as `openLines` reads a file, so that a test can choose where the chunks are cut. */
export function linesOfFileLike(source: ByteSource, options: LinesOptions, name = "the source") {
  return attachSource(new Lines(null, options), fileLike(openSource(source), name));
}

/** Reads a part of a file, as the log reader does. */
export function linesOfPath(path: string, extent: Extent, options: LinesOptions) {
  const lines = new Lines(null, options);
  return attachSource(lines, openPath(path, extent, settingsOf(lines)));
}

export const sleep = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));
