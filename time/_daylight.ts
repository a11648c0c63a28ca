import { MILLIS_PER_DAY } from "./_civil.ts";
import { CELL_MILLIS, equivalentInstant, type OffsetCache } from "./_offset_cache.ts";

/** The daylight part of a zone's offset: how far it stands above the offsets in the year before and the year after. */
export function inferDaylight(offsets: OffsetCache, epochMillis: number): number {
  const millis = equivalentInstant(epochMillis);
  const offset = offsets.offsetAt(millis);
  let before = offset;
  let after = offset;
  for (let distance = CELL_MILLIS; distance < 366 * MILLIS_PER_DAY; distance += CELL_MILLIS) {
    before = Math.min(before, offsets.offsetAt(millis - distance));
    after = Math.min(after, offsets.offsetAt(millis + distance));
  }
  return offset - Math.max(before, after);
}
