import { join } from "@std/path";
import { gzipSync } from "node:zlib";
import { openLines, type OpenLinesOptions } from "../../io/mod.ts";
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

export const sleep = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));
