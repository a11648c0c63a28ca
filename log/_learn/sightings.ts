// Every stamp in one line that could be the line's time, with where it stands.

import { type Candidate, findCandidates, readCandidate } from "../../time/_parse/candidates.ts";
import { mayHoldStamp } from "../../time/_parse/prefilter.ts";
import type { Settings } from "../../time/_parse/settings.ts";
import { isBlank, isOneOf, textOf } from "../_place/bytes.ts";
import { jsonFields } from "../_place/json.ts";
import { logfmtFields } from "../_place/logfmt.ts";
import { type Field, type Line, NOWHERE, type Place } from "../_place/place.ts";
import { Column, DELIMITERS, type Table, tableFields } from "../_place/table.ts";
import { NameRank, rankOfName } from "./field_names.ts";
import { Standing, standingAt, textPlacesAt } from "./standing.ts";

/** A line of thousands of dates must not cost the square of its length. */
const MAX_TEXT_SIGHTINGS = 8;

export interface Sighting {
  readonly line: Line;
  readonly stamp: Candidate;
  readonly standing: number;
  /** From the most exact to the loosest. */
  readonly places: readonly Place[];
  /** The field that it is the value of. */
  readonly field: Field | undefined;
  readonly nameRank: number;
  /** One line is not enough to show that these digits are a time. */
  readonly isWeak: boolean;
}

/** What is known of a log before any line is looked at. */
export interface Context {
  readonly settings: Settings;
  /** The `field` option. */
  readonly field: string | number | undefined;
  readonly table: Table | undefined;
}

export function isIndented({ bytes, start, end }: Line): boolean {
  return start < end && isBlank(bytes[start]);
}

/** The line's named values: its cells, or else its JSON, or else its `key=value` pairs. */
export function fieldsOf(line: Line, table: Table | undefined): Field[] {
  const cells = table === undefined ? [] : tableFields(line, table);
  if (cells.length > 0) return cells;
  const json = [...jsonFields(line)];
  if (json.length > 0 && json[0].recordStart === line.start) return json;
  return [...logfmtFields(line), ...json];
}

/** Whether the line, which need not be plain text, may have a sighting. */
export function maySight({ bytes, start, end }: Line, { settings }: Context): boolean {
  return settings.pattern !== undefined || settings.locale !== undefined || mayHoldStamp(bytes, start, end);
}

export function candidatesOf(line: Line, context: Context): Candidate[] {
  return maySight(line, context) ? findCandidates(line.bytes, line.start, line.end, context.settings) : [];
}

/** The stamp at a place that was located at `at`. */
export function stampAt(line: Line, place: Place, at: number, settings: Settings): Candidate | null {
  const { bytes, start, end } = line;
  const read = (from: number): Candidate | null =>
    readCandidate(bytes, start, place.limit?.(line, at) ?? end, from, settings);
  return read(at) ?? (place.isNamed && isOneOf(bytes[at], "@[") ? read(at + 1) : null);
}

/** The sightings in a line of plain text. */
export function sightingsOf(line: Line, context: Context): Sighting[] {
  if (context.field !== undefined) return chosenSightings(line, context);
  const candidates = candidatesOf(line, context);
  if (candidates.length === 0) return [];
  const fields = new Map(fieldsOf(line, context.table).map((field) => [field.start, field]));
  const isRecord = fields.values().next().value?.recordStart === line.start;
  const sightings: Sighting[] = [];
  let inText = 0;
  for (const stamp of candidates) {
    const field = fields.get(stamp.start) ??
      (isOneOf(line.bytes[stamp.start - 1], "@[") ? fields.get(stamp.start - 1) : undefined);
    if (field !== undefined) sightings.push(inField(line, stamp, field, context));
    else if (inText++ < MAX_TEXT_SIGHTINGS) {
      sightings.push(inPlainText(line, stamp, isRecord && context.table === undefined));
    }
  }
  return sightings;
}

function inField(line: Line, stamp: Candidate, field: Field, { table }: Context): Sighting {
  const nameRank = rankOfName(field.name);
  const place = field.place();
  const isCell = table !== undefined && place instanceof Column;
  const isUsual = nameRank === NameRank.Usual && field.depth === 0;
  const heads = isCell || (isUsual && standingAt(line, field.recordStart) >= Standing.Heads);
  return {
    line,
    stamp,
    standing: heads ? Standing.Heads : Standing.Mentioned,
    places: [place],
    field,
    nameRank,
    isWeak: needsRepetition(stamp) && nameRank < NameRank.Likely,
  };
}

function inPlainText(line: Line, stamp: Candidate, isInRecord: boolean): Sighting {
  const outside = isEmbedded(line, stamp) ? Standing.Embedded : standingAt(line, stamp.start);
  // JSON has its time in a value of its own. After `key=`, as in `msg=audit(…)`, anything goes.
  const standing = isInRecord && isOneOf(line.bytes[line.start], "{") ? Math.min(outside, Standing.Mentioned) : outside;
  const places = textPlacesAt(line, stamp.start, standing);
  return { line, stamp, standing, places, field: undefined, nameRank: NameRank.Other, isWeak: needsRepetition(stamp) };
}

/** A stamp with a blank in it is in no file's name, whatever touches it: `2024-03-05 06:07:08-INFO`. */
export function isEmbedded({ bytes }: Line, { standsAlone, start, end }: Candidate): boolean {
  return !standsAlone && !bytes.subarray(start, end).some(isBlank);
}

function needsRepetition({ isAccepted, clock, form }: Candidate): boolean {
  return !isAccepted && form !== "tai64n" && clock?.shape !== "H:M:S";
}

/** Where the `field` option points in this line: one place for a name, and one for each way to count columns. */
export function chosenPlaces(line: Line, { field, table }: Context): Place[] {
  if (typeof field === "string") {
    const found = fieldsOf(line, table).find(({ name }) => name === field);
    return found === undefined ? [] : [found.place()];
  }
  if (table !== undefined) return [new Column(table.delimiter, field! - 1, table.names.length)];
  return DELIMITERS.map((delimiter) => new Column(delimiter, field! - 1));
}

function chosenSightings(line: Line, context: Context): Sighting[] {
  return chosenPlaces(line, context).flatMap((place) => {
    const at = place.locate(line.bytes, line.start, line.end);
    const stamp = at === NOWHERE ? null : stampAt(line, place, at, context.settings);
    if (stamp === null) return [];
    const nameRank = NameRank.Usual;
    return { line, stamp, standing: Standing.Heads, places: [place], field: undefined, nameRank, isWeak: false };
  });
}

export function stampText({ bytes }: Line, { start, end }: Candidate): string {
  return textOf(bytes, start, end);
}
