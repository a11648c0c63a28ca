// Every stretch of a line that can be read as a timestamp, for a reader that has more to go by than one line.
//
// Positions are indexes into the bytes given, which must be plain text already (see plain_text.ts).

import { assembleCompact, assembleCount, assembleDateFirst, assembleTai64n, assembleTerse } from "./assemble.ts";
import { SUBSECOND_DIGITS } from "./grammar/count.ts";
import {
  closeText,
  countDigits,
  countLetters,
  isAlphanumeric,
  isDigit,
  isOneOf,
  isWithinWord,
  openText,
  peek,
  skipToToken,
  tokenLength,
} from "./grammar/cursor.ts";
import { isName } from "./grammar/names.ts";
import { ABSENT, Layout } from "./grammar/parts.ts";
import { isLikelyYear } from "./judgement/date.ts";
import type { Pattern } from "./pattern/compile.ts";
import { findByPattern, readByPattern } from "./pattern/scan.ts";
import { acceptNumber, acceptWord } from "./scan.ts";
import type { Settings } from "./settings.ts";
import { hasSomeReading, isOrderOpen, type Order, possibleOrders } from "./settle_date.ts";
import type { Stamp } from "./stamp.ts";

export interface Candidate extends Stamp {
  /** The same for all stamps written one way, whatever their padding, fraction and zone: `Y-m-d H:M:S`, `count13`. */
  readonly form: string;
  /** Year (or ABSENT), month and day. Where the order is open, the numbers as they are written. */
  readonly numbers: readonly [number, number, number];
  /** `findTime` would take it, if no other came before. */
  readonly isAccepted: boolean;
  /** It is no part of a longer token, such as a file's name or a URL. */
  readonly standsAlone: boolean;
}

/** The candidates of a line, in order. They do not overlap. */
export function findCandidates(bytes: Uint8Array, start: number, end: number, settings: Settings): Candidate[] {
  openText(bytes, start, end, settings.locale);
  const candidates = settings.pattern
    ? candidatesByPattern(settings.pattern, start, end)
    : candidatesByGrammar(start, end);
  closeText();
  return candidates;
}

function candidatesByPattern(pattern: Pattern, start: number, end: number): Candidate[] {
  const candidates: Candidate[] = [];
  for (let stamp; (stamp = findByPattern(pattern, start, end)) !== null; start = stamp.end) {
    candidates.push(toCandidate(stamp, true));
  }
  return candidates;
}

function candidateByPattern(pattern: Pattern, at: number): Candidate | null {
  const stamp = readByPattern(pattern, at);
  return stamp && toCandidate(stamp, true);
}

function candidateByGrammar(start: number, end: number, at: number): Candidate | null {
  // A stamp may start before its first token, with the sign of an offset or with `下午`.
  const token = at < start ? end : skipToToken(at);
  const candidate = token < end && !isWithinWord(token) ? candidateAt(token, skipToToken(start) === token) : null;
  return candidate?.start === at ? candidate : null;
}

function candidatesByGrammar(start: number, end: number): Candidate[] {
  const candidates: Candidate[] = [];
  const first = skipToToken(start);
  for (let at = first; at < end; at = skipToToken(at)) {
    const length = tokenLength(at);
    const candidate = candidateAt(at, at === first);
    // `4096 Mar  5 06:07` reads as one date, which must not hide the better one inside it.
    const isKept = candidate !== null && (candidate.isAccepted || !holdsAccepted(at + length, candidate.end));
    if (isKept) candidates.push(candidate);
    at = isKept ? candidate.end : at + length;
  }
  return candidates;
}

/** The candidate that starts at `at` in the line from `start` to `end`, if there is one. */
export function readCandidate(
  bytes: Uint8Array,
  start: number,
  end: number,
  at: number,
  settings: Settings,
): Candidate | null {
  openText(bytes, start, end, settings.locale);
  const candidate = settings.pattern ? candidateByPattern(settings.pattern, at) : candidateByGrammar(start, end, at);
  closeText();
  return candidate;
}

/** The orders under which the candidate is a date, or `null` if the text fixes its order. */
export function ordersOf(candidate: Candidate): Order[] | null {
  return isOrderOpen(candidate) ? possibleOrders(candidate) : null;
}

/** The candidate as if what was read as its zone were the start of the message. */
export function withoutZone(candidate: Candidate): Candidate {
  const { clock, zone } = candidate;
  if (zone === null || clock?.shape === "count") return candidate;
  const isLast = zone.end === candidate.end && candidate.year === candidate.date.year;
  const end = isLast ? clock?.end ?? candidate.date.end : candidate.end;
  return { ...candidate, end, zone: null, problem: candidate.problem === zone.problem ? null : candidate.problem };
}

function candidateAt(at: number, isLead: boolean): Candidate | null {
  const accepted = acceptAt(at, isLead);
  const stamp = accepted ?? readPassedOver(at);
  return stamp && toCandidate(stamp, accepted !== null);
}

function acceptAt(at: number, isLead: boolean): Stamp | null {
  const digits = countDigits(at);
  return digits > 0 ? acceptNumber(at, digits, isLead) : acceptWord(at, countLetters(at), isLead);
}

function holdsAccepted(start: number, end: number): boolean {
  for (let at = skipToToken(start); at < end; at = skipToToken(at + tokenLength(at))) {
    if (acceptAt(at, false) !== null) return true;
  }
  return false;
}

/** What `findTime` passes over here, as long as its date exists. */
function readPassedOver(at: number): Stamp | null {
  const digits = countDigits(at);
  if (digits > 8) return assembleTai64n(at) ?? readLongNumber(at, digits);
  if (digits === 0 && !isName(at, countLetters(at))) return null;
  const stamp = (digits === 8 ? assembleTai64n(at) : null) ?? assembleTerse(at) ?? assembleDateFirst(at, false);
  return stamp !== null && isLikelyDate(stamp) ? stamp : null;
}

function readLongNumber(at: number, digits: number): Stamp | null {
  if (digits === 14) {
    const stamp = assembleCompact(at, false);
    return isLikelyDate(stamp) ? stamp : null;
  }
  const below = SUBSECOND_DIGITS[digits];
  return digits - below === 10 ? assembleCount(at, digits, below) : null;
}

function isLikelyDate(stamp: Stamp): boolean {
  const { year, date } = stamp;
  return (year === ABSENT || date.layout === Layout.ShortYear || isLikelyYear(year)) && hasSomeReading(stamp);
}

function toCandidate(stamp: Stamp, isAccepted: boolean): Candidate {
  const { start, end, isWholeText, weekday, date, year, clock, zone, isMailDate, mayFollowCount, problem } = stamp;
  const isInFigures = date.layout === Layout.YearLast || date.layout === Layout.ShortYear;
  // Spreading the stamp would take several times as long as reading it.
  // deno-fmt-ignore
  return {
    start, end, isWholeText, weekday, date, year, clock, zone, isMailDate, mayFollowCount, problem,
    form: formOf(stamp),
    numbers: isInFigures ? [date.day, date.month, year] : [year, date.month, date.day],
    isAccepted,
    standsAlone: !isJoined(start - 1, -1) && !isJoined(end, 1),
  };
}

/** Whether the byte at `at` carries a token on, in the direction of `step`. */
function isJoined(at: number, step: number): boolean {
  return isAlphanumeric(peek(at)) || (isOneOf(at, "-._/\\") && isAlphanumeric(peek(at + step)));
}

function formOf({ start, weekday, date, year, clock }: Stamp): string {
  if (date.shape === "count") return `count${countDigits(date.start)}`;
  if (date.shape === "tai64n" || date.shape === "pattern") return date.shape;
  const separator = date.separator === 0 ? "" : String.fromCharCode(date.separator);
  const dateForm = (weekday === ABSENT ? "" : "a ") +
    (separator === "-" ? date.shape : date.shape.replaceAll("-", separator));
  if (clock === null) return dateForm;
  const clockForm = clock.hasMeridiem ? `${clock.shape} p` : clock.shape;
  if (clock.start < date.start) return `${clockForm} ${dateForm}`;
  const joint = clock.start === date.end ? "" : isOneOf(date.end, "Tt") ? "T" : " ";
  const form = dateForm + joint + clockForm;
  return date.year === ABSENT && year !== ABSENT
    ? (isDigit(peek(start)) && start < date.start ? `Y ${form}` : `${form} Y`)
    : form;
}
