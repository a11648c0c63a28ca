// Chooses the unit for `--by auto`.

import type { Period, Periods, Unit } from "./periods.ts";

/** The most periods that a chart should span. */
export const AUTO_BARS = 60;
/** A chart with fewer bars than this has no shape. */
const FEW_BARS = 6;
/** The gaps among this share of the entries at each end are disregarded, since those may be strays. */
const STRAY_SHARE = 0.01;

export interface Grouping {
  periods: Periods;
  filled: Period[];
}

/**
 * Takes the shortest unit whose periods fit a chart, empty ones included. Where that leaves only a few bars, as with a
 * few bursts far apart, it takes the unit before if that shows more and fits once its gaps are shortened.
 *
 * @param group Is called with the units in their order, from short to long.
 */
export function chooseUnit(units: readonly Unit[], group: (unit: Unit) => Grouping): Grouping {
  let shorter: Grouping | undefined, chosen = group(units[0]);
  for (const unit of units.slice(1)) {
    if (fits(chosen)) break;
    [shorter, chosen] = [chosen, group(unit)];
  }
  const bars = chosen.filled.length;
  if (shorter === undefined || bars >= FEW_BARS || shorter.filled.length <= bars) return chosen;
  return shorter.periods.rows(shorter.filled).length <= AUTO_BARS ? shorter : chosen;
}

function fits({ periods, filled }: Grouping): boolean {
  if (filled.length > AUTO_BARS) return false;
  const total = filled.reduce((sum, { count }) => sum + count, 0), strays = total * STRAY_SHARE;
  let seen = 0;
  const body = filled.filter(({ count }) => (seen += count) > strays && seen - count < total - strays);
  return periods.rows(body).reduce((sum, row) => sum + ("empty" in row ? row.empty : 1), 0) <= AUTO_BARS;
}
