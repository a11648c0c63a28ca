// The zone abbreviations that `date`, Java, Go, databases and people write after a time.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../_core/civil.ts";
import { keyOf } from "../_parse/grammar/cursor.ts";
import { formatOffset, parseOffset, shortNames } from "./runtime_data.ts";
import { wallReadings } from "./wall_time.ts";
import { type TimeZone, zoneDaylight, zoneOffset } from "../time_zone.ts";

/** One meaning of an abbreviation. */
interface Meaning {
  /** From UTC; or the zone, where it has stood for more than one offset there. */
  readonly hours: number | string;
  readonly place: string;
  /** For a meaning that belongs to one country: the ids of its zone. Sharing its offset is then not enough. */
  readonly ids?: RegExp;
}

/** Hours from UTC; or the zone, where the abbreviation has stood for more than one offset there. */
// deno-fmt-ignore
const SINGLE: Readonly<Record<string, number | string>> = {
  // The Americas
  EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, HDT: -9, HAST: -10,
  HADT: -9, ADT: -3, NST: -3.5, NDT: -2.5, BRT: -3, BRST: -2, ART: -3, CLT: -4, CLST: -3, COT: -5, PET: -5, BOT: -4,
  UYT: -3, PYT: "America/Asuncion", PYST: -3, VET: "America/Caracas",
  ET: "America/New_York", CT: "America/Chicago", MT: "America/Denver", PT: "America/Los_Angeles",
  // Europe and Africa
  WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MET: 1, MEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, MSK: "Europe/Moscow",
  MSD: 4, TRT: 3, WAT: 1, CAT: 2, SAST: 2, EAT: 3,
  // Asia
  IDT: 3, IRST: 3.5, IRDT: 4.5, AFT: 4.5, AZT: 4, PKT: 5, PKST: 6, UZT: 5, YEKT: "Asia/Yekaterinburg",
  ALMT: "Asia/Almaty", NPT: "Asia/Kathmandu", BDT: 6, MMT: "Asia/Yangon", ICT: 7, WIB: 7, WITA: 8, WIT: 9, HKT: 8,
  SGT: "Asia/Singapore", MYT: "Asia/Kuala_Lumpur", PHT: 8, JST: 9, KST: 9,
  // Oceania
  AWST: 8, AWDT: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, LHST: 10.5, LHDT: 11, CHST: 10, PGT: 10, FJT: 12,
  NZST: 12, NZDT: 13,
};

/** Abbreviations with several meanings. One that is also in SINGLE has that meaning unless the zone says otherwise. */
const SEVERAL: Readonly<Record<string, readonly Meaning[]>> = {
  IST: [
    { hours: 5.5, place: "India" },
    { hours: 2, place: "Israel", ids: /Jerusalem|Tel_Aviv|Israel/i },
    { hours: 1, place: "Ireland", ids: /Dublin|Eire/i },
  ],
  CST: [
    { hours: -6, place: "North America" },
    { hours: 8, place: "China" },
    { hours: -5, place: "Cuba", ids: /Havana|Cuba/i },
  ],
  AST: [{ hours: -4, place: "the Atlantic" }, { hours: 3, place: "Arabia" }],
  AMT: [{ hours: -4, place: "the Amazon" }, { hours: 4, place: "Armenia" }],
  GST: [{ hours: 4, place: "the Gulf" }, { hours: -2, place: "South Georgia", ids: /South_Georgia/i }, {
    hours: 10,
    place: "Guam",
    ids: /Guam|Saipan/i,
  }],
  SST: [{ hours: -11, place: "Samoa" }, { hours: 8, place: "Singapore" }],
  ECT: [{ hours: -5, place: "Ecuador" }, { hours: 1, place: "Europe" }],
  PST: [{ hours: 8, place: "the Philippines", ids: /Manila/i }],
  KST: [{ hours: "Asia/Pyongyang", place: "North Korea", ids: /Pyongyang/i }],
  CDT: [{ hours: -4, place: "Cuba", ids: /Havana|Cuba/i }],
  BST: [{ hours: 6, place: "Bangladesh", ids: /Dhaka|Dacca/i }],
};

/** Abbreviations that Java and older zone data write, whose offsets have changed too often to list. They are refused. */
const UNSUPPORTED = "ANAT AQTT AZOST AZOT BNT BTT CHADT CHAST CHOT CKT CVT CXT EASST EGST EGT FKST FKT FNT GALT GFT " +
  "GYT HOVT IRKT KGT KRAT LMT MAGT MHT MUT MVT NCT NOVT OMST ORAT PETT PMDT PMST PWT QYZT SAKT SAMT SBT SRET TAHT " +
  "TJT TMT ULAT VLAT VUT WGST WGT WST YAKT";

let byKey: Map<number, string> | undefined;

/** The abbreviation with this word key, in capitals, if it is a known one. */
export function findAbbreviation(key: number): string | undefined {
  byKey ??= new Map(
    [...Object.keys({ ...SINGLE, ...SEVERAL }), ...UNSUPPORTED.split(" ")].map((name) => [keyOf(name), name]),
  );
  return byKey.get(key);
}

/**
 * What a zone's name means near a wall time: an offset in milliseconds, or an IANA id. `null` if it has several
 * meanings and `hint`, the zone that the caller gave, picks none.
 */
export function meaningOf(name: string, wallMillis: number, hint: TimeZone | undefined): number | string | null {
  const meanings = SEVERAL[name];
  const picked = hint && meanings?.find((meaning) => fits(meaning, hint, wallMillis, name in SINGLE));
  const meaning = picked ? picked.hours : SINGLE[name] ?? (meanings ? null : name);
  return typeof meaning === "number" ? meaning * MILLIS_PER_HOUR : meaning;
}

/**
 * Where a zone's offset is looked at, in days from a wall time: on both sides of a change that night, and half a year
 * away, since a winter abbreviation is sometimes written all year.
 */
const NEARBY_DAYS = [1, -1, -182];

function fits({ hours, ids }: Meaning, zone: TimeZone, wallMillis: number, isRare: boolean): boolean {
  const offset = typeof hours === "number" ? hours * MILLIS_PER_HOUR : NaN;
  if (ids) return ids.test(zone.id) || (!isRare && parseOffset(zone.id) === offset);
  return NEARBY_DAYS.some((days) => zoneOffset(zone, wallMillis + days * MILLIS_PER_DAY) === offset);
}

/**
 * For an abbreviation that stands for a zone, such as `MSK`: the offset of standard time, if the wall time is one that
 * the zone showed twice as summer time ended. Otherwise `null`. `ET` and its like name no season.
 */
export function offsetInFold(name: string, zone: TimeZone, wallMillis: number): number | null {
  if (name.length === 2) return null;
  const { kind, earlier, later } = wallReadings(zone, wallMillis);
  return kind === "fold" && zoneDaylight(zone, earlier) > 0 && zoneDaylight(zone, later) === 0
    ? wallMillis - later
    : null;
}

/** Whether a zone has, within a day of a wall time, an offset that the abbreviation stands for. */
export function isUsedBy(zone: TimeZone, name: string, wallMillis: number): boolean {
  const offset = meaningOf(name, wallMillis, zone);
  return [-MILLIS_PER_DAY, MILLIS_PER_DAY].some((step) => zoneOffset(zone, wallMillis + step) === offset);
}

/** The places where an abbreviation with several meanings is used: `India, Israel or Ireland`. */
export function placesOf(name: string): string {
  const places = SEVERAL[name].map(({ place }) => place);
  return `${places.slice(0, -1).join(", ")} or ${places.at(-1)}`;
}

/** A zone's abbreviation at an instant, if the runtime has one that reads back as the same offset; or else `+0530`. */
export function abbreviationAt(zone: TimeZone, epochMillis: number): string {
  if (zone.id === "UTC") return "UTC";
  const offset = zoneOffset(zone, epochMillis);
  for (const name of shortNames(zone.id, epochMillis)) {
    if (offset === 0 && (name === "GMT" || name === "UTC")) return name;
    const meaning = name in SINGLE || name in SEVERAL ? meaningOf(name, epochMillis, zone) : null;
    if (meaning === offset) return name;
  }
  return formatOffset(offset, "");
}
