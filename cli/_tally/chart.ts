import { painter, terminalColumns } from "../_shell/output.ts";
import type { Row, Unit } from "./periods.ts";

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const PLAIN_COLUMNS = 80;
const MAX_COLUMNS = 120;

/** One line for each row, with bars scaled to the terminal's width. */
export function chart(rows: readonly Row[], unit: Unit): string {
  const paintBar = painter("cyan"), dim = painter("dim");
  let most = 0, keyWidth = 0;
  for (const row of rows) {
    if ("empty" in row) continue;
    most = Math.max(most, row.count);
    keyWidth = Math.max(keyWidth, row.key.length);
  }
  const countWidth = String(most).length;
  const barWidth = Math.max(Math.min(terminalColumns() ?? PLAIN_COLUMNS, MAX_COLUMNS) - keyWidth - countWidth - 4, 1);
  return rows.map((row) => {
    if ("empty" in row) return dim(`… ${row.empty} empty ${unit}s`);
    const label = `${row.key.padEnd(keyWidth)}  ${String(row.count).padStart(countWidth)}`;
    if (row.count === 0) return dim(label);
    const eighths = Math.max(Math.round(8 * barWidth * row.count / most), 1);
    return `${label} ${paintBar("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7])}`;
  }).join("\n");
}
