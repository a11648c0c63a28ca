// Reads the name of a zone: an IANA id, an abbreviation, or a long name such as `Pacific Standard Time`.

import { MILLIS_PER_HOUR } from "../../_core/civil.ts";
import { findAbbreviation } from "../../_zone/abbreviations.ts";
import {
  countDigits,
  countLetters,
  endsToken,
  isAlphanumeric,
  isLetter,
  isOneOf,
  isUpper,
  keyOf,
  NONE,
  peek,
  skipAny,
  skipBlanks,
  skipText,
  SLASH,
  textAt,
  wordKey,
} from "./cursor.ts";
import { ABSENT, type ZonePart, zonePart } from "./parts.ts";

const UTC_KEYS = ["UTC", "GMT", "UT", "Z"].map(keyOf);
const AREAS =
  "africa america antarctica arctic asia atlantic australia europe indian pacific etc us canada brazil chile mexico"
    .split(" ").map((area) => `${area}/`);
const LONG_NAME_ENDS = ["standard time", "daylight time", "summer time", "mean time", "universal time"];
/** Capitals that start a name on Windows, as `W.` and `SE` also do: `AUS Eastern Standard Time`. */
const WINDOWS_KEYS = ["AUS", "FLE", "GTB"].map(keyOf);
const WINDOWS_GMT = ["gmt standard time", "gmt daylight time", "gmt summer time"];
const NAME_JOINTS = [" & ", " and ", " of ", " de ", " d’", "-d’", " ", ". ", "-"];
const US_REGIONS = ["eastern ", "central ", "mountain ", "pacific "];
const US_ZONES = ["ET", "CT", "MT", "PT"];

/** The longest zone id or comment that is looked for, in bytes. */
const MAX_NAME_LENGTH = 64;

/** A word of up to five letters, as the name of a zone. */
export interface ZoneWord {
  readonly start: number;
  readonly end: number;
  readonly isCapitals: boolean;
  /** It is `UTC`, `GMT`, `UT` or `Z`. */
  readonly isUtc: boolean;
  /** In capitals, if it is a known one. */
  readonly abbreviation: string | undefined;
}

export function readZoneWord(at: number): ZoneWord | null {
  const letters = countLetters(at);
  if (letters === 0 || letters > 5) return null;
  const key = wordKey(at, letters);
  const end = at + letters;
  const isCapitals = isUpper(peek(at)) && isUpper(peek(end - 1));
  return { start: at, end, isCapitals, isUtc: UTC_KEYS.includes(key), abbreviation: findAbbreviation(key) };
}

/** Whether the word with this key, in some letter case, names a zone or starts its name. */
export function isZoneWord(key: number): boolean {
  const isShort = key < 1 << 15;
  return (isShort && (UTC_KEYS.includes(key) || WINDOWS_KEYS.includes(key))) || findAbbreviation(key) !== undefined;
}

/** `Europe/Paris`: an id that starts with one of IANA's areas, in any letter case. */
export function readZoneId(at: number): ZonePart | null {
  const slash = at + countLetters(at);
  if (peek(slash) !== SLASH || skipAny(at, AREAS) === NONE) return null;
  let end = at;
  while (end - at < MAX_NAME_LENGTH && (isAlphanumeric(peek(end)) || isOneOf(end, "/_+-"))) end++;
  return zonePart(at, end, ABSENT, textAt(at, end));
}

/** `PST8PDT`, which starts with this word. */
export function readPosixId({ start, end }: ZoneWord): ZonePart | null {
  if (countDigits(end) !== 1 || skipText(end + 2, "dt") !== end + 4) return null;
  return zonePart(start, end + 4, ABSENT, textAt(start, end + 4));
}

/** `GMT Daylight Time`, which is Windows' name for British summer time and not GMT. */
export function readWindowsGmt(at: number): ZonePart | null {
  const end = skipAny(at, WINDOWS_GMT);
  return end === NONE ? null : unknownZone(at, end);
}

/** A zone's name in several words. */
export interface LongName {
  readonly zone: ZonePart;
  /** Only its last word, `Time`, marks it as a zone: `Nepal Time`. */
  readonly isBare: boolean;
}

/** `Pacific Standard Time` and its like. Few are understood, and the rest have a problem. */
export function readLongName(at: number): LongName | null {
  const letters = countLetters(at);
  const isAcronym = letters > 2 && isUpper(peek(at + letters - 1));
  if (!isUpper(peek(at)) || (isAcronym && !(letters === 3 && WINDOWS_KEYS.includes(wordKey(at, 3))))) return null;
  let word = at;
  for (let words = 0; words < 5; words++) {
    word = skipNameWord(word);
    if (!isUpper(peek(word))) return null;
    const region = words === 0 ? US_REGIONS.findIndex((name) => skipText(at, name) !== NONE) : NONE;
    if (region !== NONE && skipText(word, "time") !== NONE && endsToken(word + 4)) {
      return { zone: zonePart(at, word + 4, ABSENT, US_ZONES[region]), isBare: false };
    }
    const end = Math.max(skipAny(word, LONG_NAME_ENDS), skipBareTime(word));
    if (end === NONE || !endsToken(end)) continue;
    if (region !== NONE && isOneOf(word + 1, "ta")) {
      const hours = -5 - region + (isOneOf(word, "D") ? 1 : 0);
      return { zone: zonePart(at, end, hours * MILLIS_PER_HOUR), isBare: false };
    }
    const isUtc = skipAny(at, ["coordinated universal time", "greenwich mean time"]) === end;
    const isBare = end === word + 4 && skipText(word - 9, "european ") !== word;
    return { zone: isUtc ? zonePart(at, end, 0) : unknownZone(at, end), isBare };
  }
  return null;
}

/** Skips a word of a zone's name and what joins it to the next: `W. `, `Hawaii-`, `Wallis & `, `Réunion `. */
function skipNameWord(at: number): number {
  const start = at;
  while (at - start < MAX_NAME_LENGTH && (isLetter(peek(at)) || peek(at) >= 0x80)) at++;
  return skipAny(at, NAME_JOINTS);
}

/** Skips `Time`, if nothing after it makes it a label or part of a sentence. */
function skipBareTime(at: number): number {
  const end = skipText(at, "time");
  return peek(end) === NONE || isOneOf(end, ')]",;|\t') ? end : NONE;
}

/** `MET DST`, which ends at `end`: how old zone files name the summer times of Europe. */
export function summerTimeOf({ start, name }: ZonePart, end: number): ZonePart {
  return /^[CEMW]ET$/.test(name) ? zonePart(start, end, ABSENT, `${name[0]}EST`) : unknownZone(start, end);
}

/** The text from `start` to `end`, as the name of a zone that is not known. */
export function unknownZone(start: number, end: number): ZonePart {
  const reason = `the zone ${JSON.stringify(textAt(start, end))} is not known`;
  return zonePart(start, end, ABSENT, "", { code: "unknown-zone", reason });
}

/** Skips what may follow an offset and adds nothing to it: `(CEST)`, `[Europe/Paris]`, Go's `CET m=+0.5`. */
export function skipZoneRemarks(at: number, zone: ZonePart | null): number {
  const hasOffset = zone !== null && zone.offsetMillis !== ABSENT;
  const hasZone = hasOffset || (zone !== null && zone.name !== "");
  for (let remarks = 0; remarks < 3; remarks++) {
    const start = skipBlanks(at);
    let end = start + 1;
    if (skipText(start, "[u-ca=") === NONE && !hasZone) break;
    if (isOneOf(start, "([")) {
      while (end - start < MAX_NAME_LENGTH && peek(end) !== NONE && !isOneOf(end, ")]")) end++;
      if (!isOneOf(end++, ")]")) break;
    } else if (start === at || !hasOffset) break;
    else if (skipText(start, "m=") !== NONE) { for (end++; isOneOf(end, "+-.0123456789");) end++; }
    else if (isOneOf(start, "+-")) {
      // Go writes the offset again where a zone has no abbreviation.
      end += countDigits(end);
      if (end - start < 3 || textAt(at - 5, at) !== textAt(start, end).padEnd(5, "0")) break;
    } else if (countLetters(start) >= 3 && isUpper(peek(start + countLetters(start) - 1))) {
      end = start + countLetters(start);
    } else break;
    at = end;
  }
  return at;
}
