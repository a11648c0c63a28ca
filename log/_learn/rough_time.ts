// Times that are good to a day or so, for weighing one stamp against another before order, year and zone are known.

import { epochDayFromCivil, MILLIS_PER_DAY } from "../../time/_core/civil.ts";
import { type Candidate, ordersOf } from "../../time/_parse/candidates.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import { settleDate } from "../../time/_parse/settle_date.ts";

/** Two stamps of one event may differ by the widest gap between two zones. */
export const ZONES_APART_MILLIS = 27 * 3_600_000;
/** Entries further apart than this are no evidence that they belong to one log. */
export const NEAR_MILLIS = 31 * MILLIS_PER_DAY;

/** The stamp's wall clock read as UTC, in its first possible order. NaN if it is impossible or no year is known. */
export function roughMillis(stamp: Candidate, missingYear = NaN): number {
  const date = settleDate(stamp, ordersOf(stamp)?.[0]);
  if ("code" in date) return NaN;
  const year = date.year === ABSENT ? missingYear : date.year;
  if (Number.isNaN(year)) return NaN;
  const { hour = 0, minute = 0, second = 0, ticks = 0 } = stamp.clock ?? {};
  const inDay = ((hour * 60 + minute) * 60 + second) * 1000 + ticks / 10_000;
  return epochDayFromCivil(year, date.month, date.day) * MILLIS_PER_DAY + inDay;
}

/** Whether two times are known to lie more than `millis` apart. NaN is far from nothing. */
export function isFar(a: number, b: number, millis: number): boolean {
  return Math.abs(a - b) > millis;
}

/** Whether most of these times lie near the one before, as a log's do and a column of ids does not. */
export function isSteady(times: readonly number[]): boolean {
  const jumps = times.filter((time, index) => isFar(time, times[index - 1], NEAR_MILLIS)).length;
  return jumps * 2 < times.length;
}
