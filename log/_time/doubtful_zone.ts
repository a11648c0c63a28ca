// Tells a zone from an amount or a word that follows a stamp.

import type { Candidate } from "../../time/_parse/candidates.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import { textOf } from "../_place/bytes.ts";
import type { Line } from "../_place/place.ts";

/** `CET`, `PDT` and `UTC` are no words, where `CAT`, `WEST` and `AST` may be. */
const SURE_NAME = /^(?:(?!WEST|AST|GST|SST)[A-Z]{1,3}[SD]T|[CE]ET|MS[KD]|UTC|GMT)$|\//;

export function zoneText({ bytes }: Line, { zone }: Candidate): string {
  return zone === null ? "" : textOf(bytes, zone.start, zone.end);
}

/** Whether what was read as the stamp's zone could as well be the start of the message. */
export function hasDoubtfulZone(line: Line, stamp: Candidate): boolean {
  const { zone, clock } = stamp;
  if (zone === null || zone.isAttached || clock?.shape === "count") return false;
  if (zone.end < stamp.end || zone.start < stamp.date.start || stamp.weekday !== ABSENT) return false;
  if (zone.problem !== null) return false;
  // An amount has no leading zero and no colon.
  return zone.name === ""
    ? /^[-+−][1-9]\d*$/.test(zoneText(line, stamp))
    : zone.mayBeWord || !SURE_NAME.test(zone.name);
}
