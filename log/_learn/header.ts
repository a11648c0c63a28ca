// Finds the header of a table among the first lines of a log.

import { HASH, SPACE } from "../_place/bytes.ts";
import type { Line } from "../_place/place.ts";
import { cellsOf, cellTexts, DELIMITERS, type Table } from "../_place/table.ts";
import { NameRank, rankOfName } from "./field_names.ts";
import { candidatesOf, type Context } from "./sightings.ts";

/** How many lines of titles and comments may come before the header. */
export const MAX_LINES_BEFORE_HEADER = 32;
/** How many rows a header is checked against. */
const ROWS_CHECKED = 8;

export function isComment({ bytes, start, end }: Line): boolean {
  return start < end && bytes[start] === HASH;
}

/**
 * A header is a line of names with no stamp, below which timed lines have as many cells, a stamp starting one of
 * them. Of several, such as a table's `#fields` and its `#types`, the first with the best name is taken.
 */
export function findHeader(lines: readonly Line[], context: Context): { table: Table; index: number } | undefined {
  const starts: number[][] = [];
  const stampStarts = (index: number): number[] =>
    starts[index] ??= candidatesOf(lines[index], context).map(({ start }) => start);
  let best: { table: Table; index: number; rank: number } | undefined;
  for (let index = 0, titles = 0; index < Math.min(lines.length, MAX_LINES_BEFORE_HEADER + 1); index++) {
    const header = lines[index];
    if (stampStarts(index).length > 0) {
      // A title may have a date, but a log has more than one.
      if (!isComment(header) && (best !== undefined || ++titles > 1)) break;
      continue;
    }
    const rows: number[] = [];
    for (let row = index + 1; row < lines.length && rows.length < ROWS_CHECKED; row++) {
      if (!isComment(lines[row]) && stampStarts(row).length > 0) rows.push(row);
    }
    for (const delimiter of DELIMITERS) {
      const cells = rows.map((row) => cellsOf(lines[row], delimiter));
      const names = namesFor(header, delimiter, cells.map(({ length }) => length));
      if (names === undefined) continue;
      const timed = names.filter((_, column) =>
        rows.some((row, at) => stampStarts(row).includes(cells[at][column]?.[0]))
      );
      const rank = Math.max(-1, ...timed.map((name) => name === context.field ? NameRank.Usual : rankOfName(name)));
      // A sentence has blanks and a comma too, and only a name can tell it from a header.
      const mayBeSentence = names.length < 3 && context.field === undefined;
      const least = delimiter === SPACE || mayBeSentence || titles > 0 ? NameRank.SomeTime : NameRank.Other;
      if (rank < least || rank <= (best?.rank ?? -1)) continue;
      best = { table: { delimiter, names, header: header.bytes.slice(header.start, header.end) }, index, rank };
    }
  }
  return best;
}

/** The header's names, if there are as many as the first row has cells, and a good share of the other timed lines. */
function namesFor(header: Line, delimiter: number, widths: readonly number[]): string[] | undefined {
  const cells = cellTexts(header, delimiter);
  if (cells[0]?.startsWith("{")) return undefined;
  const choices = isComment(header) ? [cells.slice(1), [cells[0].replace(/^#\s*/, ""), ...cells.slice(1)]] : [cells];
  return choices.find((names) =>
    names.length > 1 && widths[0] === names.length &&
    widths.filter((width) => width === names.length).length * 4 >= widths.length &&
    names.filter((name) => /\p{L}/u.test(name)).length * 2 >= names.length
  );
}
