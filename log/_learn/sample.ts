// Sorts the sightings of some lines into groups by place and form, and gives each line to the group of its best one.

import type { Line, Place } from "../_place/place.ts";
import { NameRank } from "./field_names.ts";
import { isFar, roughMillis, ZONES_APART_MILLIS } from "./rough_time.ts";
import { type Sighting, stampText } from "./sightings.ts";
import { Standing } from "./standing.ts";

/** A more exact place is preferred while it finds this share of what a looser one finds. */
const EXACT_SHARE = 0.9;
/** A stamp that comes in fewer lines than this share of its rival's is taken for chance. */
const RIVAL_SHARE = 0.25;

/** The sightings at one place in one form. */
export class Group {
  readonly place: Place;
  /** How many lines have such a sighting. */
  support = 0;
  /** Whether the stamp's text ever changes. */
  varies = false;
  /** The rows whose best sighting is here. */
  readonly rows: Row[] = [];
  readonly #text: string;

  constructor(place: Place, text: string) {
    this.place = place;
    this.#text = text;
  }

  add(text: string): void {
    this.support++;
    this.varies ||= text !== this.#text;
  }

  /** The best sighting of the first row, which stands for the rest. */
  get first(): Sighting {
    return this.rows[0].best;
  }
}

/** A line of the sample that has a sighting. */
export interface Row {
  /** Among all lines of the sample. */
  readonly index: number;
  readonly sightings: readonly Sighting[];
  readonly best: Sighting;
  readonly group: Group;
  /** Of the best sighting, as `roughMillis` gives it. */
  readonly millis: number;
}

/** A line of plain text, and its sightings. */
export interface SampleLine {
  readonly line: Line;
  readonly sightings: readonly Sighting[];
}

interface Rival {
  readonly sighting: Sighting;
  readonly group: Group;
}

export function toRows(lines: readonly SampleLine[]): Row[] {
  const groups = new Map<string, Group>();
  const groupsOf = (sighting: Sighting): Group[] => {
    const text = stampText(sighting.line, sighting.stamp);
    return sighting.places.map((place) => {
      const key = place.isNamed ? place.key : `${place.key} ${sighting.stamp.form}`;
      const group = groups.get(key) ?? new Group(place, text);
      groups.set(key, group);
      group.add(text);
      return group;
    });
  };
  const choices = lines.map(({ sightings }) => sightings.map(groupsOf));
  return lines.flatMap(({ sightings }, index) => {
    if (sightings.length === 0) return [];
    const rivals = sightings.map((sighting, at) => ({ sighting, group: mostExact(choices[index][at]) }));
    const { sighting: best, group } = rivals.reduce((earlier, later) => beats(later, earlier) ? later : earlier);
    const row = { index, sightings, best, group, millis: roughMillis(best.stamp) };
    group.rows.push(row);
    return row;
  });
}

function mostExact(groups: readonly Group[]): Group {
  const most = Math.max(...groups.map(({ support }) => support));
  return groups.find(({ support }) => support >= most * EXACT_SHARE)!;
}

/** Whether a later stamp of a line is more likely its time than an earlier one. The first difference decides. */
function beats(later: Rival, earlier: Rival): boolean {
  const [a, b] = [later.sighting, earlier.sighting];
  if (b.standing === Standing.Opens && !b.isWeak && b.stamp.clock !== null) return false;
  const areFields = a.field !== undefined && b.field !== undefined;
  const measures: ((rival: Rival, other: Rival) => number | boolean)[] = [
    ({ sighting }) => sighting.standing > Standing.Embedded,
    ({ sighting }) => areFields && sighting.nameRank >= NameRank.Likely,
    ({ sighting }) =>
      sighting.standing >= Standing.Heads && !sighting.isWeak && sighting.nameRank === NameRank.Usual &&
      areFields && sighting.stamp.clock !== null,
    ({ group }, other) => group.support >= other.group.support * RIVAL_SHARE,
    (rival, other) => !isId(rival, other),
    ({ sighting }) => sighting.standing >= Standing.Heads && !areFields,
    ({ sighting }) => sighting.stamp.clock !== null,
    ({ sighting }) => areFields ? -sighting.field!.depth : 0,
    ({ sighting }) => areFields ? sighting.nameRank : 0,
    ({ group }) => group.varies,
  ];
  for (const measure of measures) {
    const difference = +measure(later, earlier) - +measure(earlier, later);
    if (difference !== 0) return difference > 0;
  }
  return false;
}

/** Whether a bare number is shown to be no time by a written stamp beside it that tells another. */
function isId({ sighting, group }: Rival, other: Rival): boolean {
  const written = other.sighting;
  if (!sighting.isWeak || written.isWeak || (group.varies && !other.group.varies && sighting.field === undefined)) {
    return false;
  }
  // A number that opens the line yields only to another head.
  if (sighting.standing === Standing.Opens && (written.standing < Standing.Heads || written.stamp.clock === null)) {
    return false;
  }
  const millis = roughMillis(sighting.stamp);
  return isFar(millis, roughMillis(written.stamp, new Date(millis).getUTCFullYear()), ZONES_APART_MILLIS);
}
