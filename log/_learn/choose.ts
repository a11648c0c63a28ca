// Decides which groups of a sample are layouts, and which are dates that entries mention.

import { MILLIS_PER_DAY, MILLIS_PER_MINUTE } from "../../time/_core/civil.ts";
import { textOf } from "../_place/bytes.ts";
import { NameRank, rankOfName } from "./field_names.ts";
import { isFar, isSteady, NEAR_MILLIS } from "./rough_time.ts";
import type { Group, Row, SampleLine } from "./sample.ts";
import { opensWithClock } from "./shapes.ts";
import { isIndented, type Sighting } from "./sightings.ts";
import { Standing } from "./standing.ts";

/** A bare count is taken for a time only from September 2001, when counts got ten digits, to the end of 2049. */
const FIRST_COUNT_MILLIS = 1e12, LAST_COUNT_MILLIS = 2_524_608e6;

export interface Choice {
  /** The layouts, the likeliest first. */
  readonly groups: Group[];
  /** If no layout fits most of the timed lines, the keys of the places that hold mere mentions all the same. */
  readonly mixed?: ReadonlySet<string>;
}

/** Whether one line is enough to show that this is the time of an entry. */
export function isSelfEvident({ standing, isWeak, stamp, field, nameRank }: Sighting): boolean {
  if (standing < Standing.Heads || isWeak) return false;
  return field === undefined && nameRank === NameRank.Other ? stamp.clock !== null : nameRank === NameRank.Usual;
}

export function chooseLayouts(rows: readonly Row[], lines: readonly SampleLine[]): Choice {
  const all = [...new Set(rows.map(({ group }) => group))];
  const heads = all.filter((group) => group.rows.some(({ best }) => isSelfEvident(best)));
  const lineCount = lines.filter(({ line }) => line.start < line.end && !isIndented(line)).length;
  const others = all.filter((group) => !heads.includes(group) && isPlausible(group, lineCount, heads.length > 0));
  const chosen = [...heads, ...others.filter((group) => isBesideHeads(group, heads))];
  if (chosen.length === 0) {
    // Where lines start with a time of day alone, a date in one of them is not the log's own.
    const hasOnlyClocks = lines.filter(({ line }) => opensWithClock(line)).length * 2 > lineCount;
    const likeliest = others.reduce<Group | undefined>((a, b) => a && !isLikelier(b, a) ? a : b, undefined);
    if (likeliest === undefined || (hasOnlyClocks && likeliest.rows.length * 2 <= lineCount)) {
      return { groups: [] };
    }
    chosen.push(likeliest);
  }
  chosen.sort((a, b) => b.first.standing - a.first.standing || b.rows.length - a.rows.length);
  return { groups: chosen, mixed: mentionsIfMixed(rows, chosen) };
}

/** Whether the group's stamps can be times of entries at all. */
function isPlausible(group: Group, lineCount: number, hasHeads: boolean): boolean {
  const { first, rows, varies, support } = group;
  if (first.standing === Standing.Embedded) return varies && !first.isWeak;
  if (!first.isWeak) return true;
  const times = rows.map(({ millis }) => millis);
  const isCount = first.stamp.clock?.shape === "count";
  if (isCount && !times.every((millis) => millis >= FIRST_COUNT_MILLIS && millis < LAST_COUNT_MILLIS)) return false;
  if (first.standing === Standing.Opens && first.stamp.clock !== null) {
    // One alone must be all there is, or be vouched for by the heads near it in time.
    return rows.length === 1 ? support === lineCount || hasHeads : !isCount || isSteady(times);
  }
  if (first.field !== undefined) return first.nameRank > NameRank.Other && isSteady(times);
  return varies && support * 3 >= lineCount && isSteady(times);
}

/** Whether a group that is not self-evident is a layout all the same, beside those that are. */
function isBesideHeads(group: Group, heads: readonly Group[]): boolean {
  const { first, rows, varies } = group;
  const headRows = heads.flatMap(({ rows }) => rows);
  if (first.standing === Standing.Opens || (first.standing === Standing.Heads && first.isWeak)) {
    if (heads.length === 0) return first.standing === Standing.Opens || group.support > rows.length;
    if (rows.some(({ millis }) => !isStale(millis, headRows))) return true;
  }
  if (heads.length === 0 || first.standing === Standing.Embedded || isIndented(first.line)) return false;
  // It was there first and is the more common, so the heads are what its entries hold, or a later layout.
  return varies && rows.length > headRows.length && headRows.every(({ index }) => index > rows[0].index);
}

function isStale(millis: number, rows: readonly Row[]): boolean {
  return rows.every((row) => isFar(millis, row.millis, NEAR_MILLIS));
}

function isLikelier(group: Group, other: Group): boolean {
  const measures: ((group: Group) => number | boolean)[] = [
    ({ first }) => first.standing > Standing.Embedded,
    ({ first }) => first.standing >= Standing.Heads,
    ({ first }) => !isIndented(first.line),
    ({ first }) => hasTimeLabel(first),
    ({ first }) => first.stamp.clock !== null,
    ({ rows }) => rows.length,
  ];
  return (measures.map((measure) => +measure(group) - +measure(other)).find(Boolean) ?? 0) > 0;
}

/** `Date: `, `# Time: ` or `"time": `, with nothing else before it. */
export function hasTimeLabel({ line, stamp }: Sighting): boolean {
  const label = /^\W*([\w@]+)"?:\s*"?$/.exec(textOf(line.bytes, line.start, Math.min(stamp.start, line.start + 40)));
  return label !== null && rankOfName(label[1]) === NameRank.Usual;
}

/** As `Choice.mixed`. Layouts count as one if they differ only in their place in the text. */
function mentionsIfMixed(rows: readonly Row[], chosen: readonly Group[]): Set<string> | undefined {
  const fitted = rows.filter(({ group }) => chosen.includes(group));
  const byForm = new Map<string, number>();
  for (const { best, group } of fitted) {
    const key = group.place.isNamed ? group.place.key : best.stamp.form;
    byForm.set(key, (byForm.get(key) ?? 0) + 1);
  }
  const most = Math.max(...byForm.values());
  // One entry at the top is enough to own the lines below it.
  const { best: top } = rows[0];
  const ownsMentions = most > 1 ||
    (rows[0] === fitted[0] && fitted.length === 1 && (isSelfEvident(top) || hasTimeLabel(top)));
  const timed = new Set<Row>(fitted);
  let above: Row | undefined;
  for (const row of rows) {
    if (timed.has(row)) above = row;
    else if (row.best.stamp.isAccepted && !(ownsMentions && isSubordinate(row, above, fitted, byForm.size === 1))) {
      timed.add(row);
    }
  }
  if (most * 2 >= timed.size) return undefined;
  const mentions = rows.filter(({ group }) => !group.rows.some((row) => timed.has(row)));
  return new Set(mentions.map(({ group }) => group.place.key));
}

/** Whether a line's stamp is plainly something that the entry above it mentions. */
function isSubordinate(
  { best, group, millis }: Row,
  above: Row | undefined,
  fitted: readonly Row[],
  hasOneForm: boolean,
): boolean {
  if (above === undefined || best.standing === Standing.Embedded) return true;
  if (isIndented(best.line) && !isIndented(above.best.line)) return true;
  const isEcho = Math.abs(millis - above.millis) <= MILLIS_PER_MINUTE;
  // Against stamps with no year, one that has a year is of another kind.
  const isOtherKind = Number.isNaN(above.millis) && !Number.isNaN(millis);
  return (hasOneForm && (isEcho || isOtherKind)) || (group.support > 1 && !group.varies) || isStale(millis, fitted);
}

/**
 * Whether a group that was chosen from lines which fit no layout shows that the log has changed its layout. It must
 * go on from the last entry's time, unless it has `enough` rows to stand by itself.
 */
export function isNewLayout({ rows, varies }: Group, lastMillis: number, least: number, enough: number): boolean {
  if (rows.length < least || !varies || !isSteady(rows.map(({ millis }) => millis))) return false;
  return rows.length >= enough || rows.every(({ millis }) => !(millis < lastMillis - MILLIS_PER_DAY));
}
