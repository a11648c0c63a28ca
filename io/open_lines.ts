import { wrongType } from "../_common/describe.ts";
import { checkWhole } from "../_common/numbers.ts";
import { checkOptionNames, type OptionNames } from "../_common/options.ts";
import { openPath } from "./_file/open_path.ts";
import { checkPath } from "./_file/path.ts";
import { LINES_OPTIONS, pickLinesOptions } from "./_read/settings.ts";
import { Lines } from "./lines.ts";
import type { OpenLinesOptions } from "./options.ts";
import { attachSource, settingsOf } from "./token_reader.ts";

const ACTION = "open a file's lines";
const OPEN_LINES_OPTIONS: OptionNames = {
  names: [...LINES_OPTIONS.names, "follow", "last"],
  aliases: { ...LINES_OPTIONS.aliases, nLines: "last", tail: "last", watch: "follow" },
};

/**
 * Reads a file line by line, as files are really left. It unpacks gzip, drops the byte-order marks and NULs that `cat`
 * and log rotation leave before a line, and reads a part in UTF-16 among UTF-8. It needs `--allow-read` for the path.
 *
 * An error about the file comes from the first read. It names the path, and has the class that Deno gave it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { openLines } from "@tanda/core/io";
 *
 * const path = await Deno.makeTempFile();
 * await Deno.writeTextFile(path, "INFO up\nERROR disk full\nINFO down\n");
 * assertEquals(await openLines(path, { include: "ERROR" }).text().toArray(), ["ERROR disk full"]);
 * assertEquals(await openLines(path, { last: 1 }).text().toArray(), ["INFO down"]);
 * await Deno.remove(path);
 * ```
 *
 * @throws {TypeError | RangeError} At once, if the path or an option is not valid.
 */
export function openLines(path: string | URL, options: OpenLinesOptions = {}): Lines {
  const checkedPath = checkPath(path, ACTION);
  checkOptionNames(options, OPEN_LINES_OPTIONS, ACTION);
  const { follow = false } = options;
  if (typeof follow !== "boolean") throw wrongType(ACTION, "follow must be true or false", follow);
  const isWhole = options.last === undefined || options.last === Infinity;
  const last = isWhole ? undefined : checkWhole(options.last!, 0, Infinity, "last", ACTION);
  const lines = new Lines(null, pickLinesOptions(options));
  return attachSource(lines, openPath(checkedPath, { follow, last }, settingsOf(lines)));
}
