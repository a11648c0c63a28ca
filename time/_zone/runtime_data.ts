// What the runtime knows of zones, asked through Intl and Date.

import { epochDayFromCivil, MILLIS_PER_DAY, MILLIS_PER_SECOND } from "../_core/civil.ts";
import type { Probe } from "./offset_cache.ts";
import { pad } from "../_core/ticks.ts";

/** The IANA ids of three letters. ICU takes more, with surprises: to it BST is Bangladesh and AST is Alaska. */
const SHORT_IDS = /^(CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;

/** The runtime's own id for a zone, and a way to ask for its offsets. `null` if it has no such zone. */
export function openZone(id: string): { canonicalId: string; probe: Probe } | null {
  if (!/^[a-z]/i.test(id) || (id.length === 3 && !SHORT_IDS.test(id))) return null;
  let format: Intl.DateTimeFormat;
  try {
    // Asking for the weekday alone is the quickest way to leave the date out.
    format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset", weekday: "narrow" });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
  const probe = (epochMillis: number): number => {
    const text = format.format(epochMillis);
    const at = text.indexOf("GMT");
    const offset = at < 0 ? null : at + 3 === text.length ? 0 : parseOffset(text.slice(at + 3));
    if (offset === null) throw new Error(`Cannot read the offset of ${id}: the runtime wrote it as "${text}"`);
    return offset;
  };
  return { canonicalId: format.resolvedOptions().timeZone, probe };
}

/** Each of these locales has abbreviations for its own part of the world only. */
const NAMING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-CA", "en-ZA", "en-IE", "en-HK", "ja-JP", "id-ID"];

/** Formats kept for writing zones' names. One more, and the lot is dropped. */
const MAX_NAME_FORMATS = 64;

const nameFormats = new Map<string, Intl.DateTimeFormat | null>();

/** The name that a locale gives a zone at an instant, or "" if the runtime has no such zone. */
export function zoneName(id: string, epochMillis: number, locale: string, style: "short" | "long"): string {
  const key = `${id} ${locale} ${style}`;
  let format = nameFormats.get(key);
  if (format === undefined) {
    format = openZone(id) && new Intl.DateTimeFormat(locale, { timeZone: id, timeZoneName: style, year: "numeric" });
    if (nameFormats.size === MAX_NAME_FORMATS) nameFormats.clear();
    nameFormats.set(key, format);
  }
  return format?.formatToParts(epochMillis).find((part) => part.type === "timeZoneName")?.value ?? "";
}

/** What one locale after another calls a zone for short: `CEST`, or `GMT+2` where it has no abbreviation. */
export function* shortNames(id: string, epochMillis: number): Generator<string> {
  for (const locale of NAMING_LOCALES) yield zoneName(id, epochMillis, locale, "short");
}

/** The id of the system's zone, if the runtime has one for it. */
export function systemZoneId(): string | undefined {
  return new Intl.DateTimeFormat("en-US").resolvedOptions().timeZone;
}

/** The offset that `Date` uses. `getTimezoneOffset` would drop its seconds. */
export function systemOffset(epochMillis: number): number {
  const date = new Date(epochMillis);
  const day = epochDayFromCivil(date.getFullYear(), date.getMonth() + 1, date.getDate());
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds();
  return day * MILLIS_PER_DAY + seconds * MILLIS_PER_SECOND + date.getMilliseconds() - epochMillis;
}

/** Reads `+05:30`, `-0800`, `+5` or `-04:56:02` as milliseconds. `null` if it is no offset below 24 hours. */
export function parseOffset(text: string): number | null {
  const match = /^([-+−])(?:(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)?|(\d\d)([0-5]\d)([0-5]\d)?)$/.exec(text);
  if (!match) return null;
  const [hours, minutes = 0, seconds = 0] = match.slice(2).filter((part) => part !== undefined).map(Number);
  const millis = ((hours * 60 + minutes) * 60 + seconds) * MILLIS_PER_SECOND;
  return hours > 23 ? null : match[1] === "+" ? millis : 0 - millis;
}

/** Writes `+05:30`, with seconds only if there are some. */
export function formatOffset(offsetMillis: number, separator = ":"): string {
  const seconds = Math.trunc(Math.abs(offsetMillis) / MILLIS_PER_SECOND);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60 !== 0) parts.push(seconds % 60);
  return (offsetMillis < 0 ? "-" : "+") + parts.map((part) => pad(part, 2)).join(separator);
}
