// Reads an offset from UTC:
//
//   offset = sign (h | hh | hhmm | hhmmss | h[h]:mm[:ss] | hh mark (30 | 45))
//   mark   = "'" | "_" | "-"     (PDF, and names of files)
//   sign   = "+" | "-" | "−"
//
// A sign and digits in another shape are returned too, as malformed.

import { MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
import {
  COLON,
  countDigits,
  DASH,
  DOT,
  isBeforeDigit,
  isOneOf,
  numberAt,
  peek,
  PLUS,
  skipText,
  textAt,
  ZERO,
} from "./cursor.ts";
import { type ZonePart, zonePart } from "./parts.ts";

export interface Offset {
  /** At its sign. */
  readonly start: number;
  end: number;
  /** `hour` is `+2` or `+02`, `basic` is `+0200` or `+020000`, `colon` is `+02:00`, and `decimal` is `+5.5`. */
  shape: "hour" | "basic" | "colon" | "decimal";
  isWellFormed: boolean;
  readonly isEast: boolean;
  /** How many digits follow the sign. */
  readonly digits: number;
  readonly hasLeadingZero: boolean;
  readonly hours: number;
  minutes: number;
  seconds: number;
}

export function readOffset(at: number): Offset | null {
  const start = peek(at) === PLUS || peek(at) === DASH ? at + 1 : skipText(at, "−");
  const digits = countDigits(start);
  if (digits === 0) return null;
  const isBasic = digits === 4 || digits === 6;
  const offset: Offset = {
    start: at,
    end: start + digits,
    shape: isBasic ? "basic" : "hour",
    isWellFormed: isBasic || digits <= 2,
    isEast: peek(at) === PLUS,
    digits,
    hasLeadingZero: peek(start) === ZERO,
    hours: numberAt(start, Math.min(digits, 2)),
    minutes: isBasic ? numberAt(start + 2, 2) : 0,
    seconds: digits === 6 ? numberAt(start + 4, 2) : 0,
  };
  if (digits <= 2 && (isBeforeDigit(offset.end, COLON) || isBeforeMarkedMinutes(offset.end))) addColonFields(offset);
  else if (digits <= 2 && isBeforeDigit(offset.end, DOT)) addDecimals(offset);
  return offset;
}

function isBeforeMarkedMinutes(at: number): boolean {
  return isOneOf(at, "'_-") && countDigits(at + 1) === 2 && (numberAt(at + 1, 2) === 30 || numberAt(at + 1, 2) === 45);
}

function addColonFields(offset: Offset): void {
  const minuteDigits = countDigits(offset.end + 1);
  offset.shape = "colon";
  offset.isWellFormed = minuteDigits === 2;
  offset.minutes = numberAt(offset.end + 1, Math.min(minuteDigits, 2));
  offset.end += 1 + minuteDigits;
  if (peek(offset.end) !== COLON || countDigits(offset.end + 1) !== 2) return;
  offset.seconds = numberAt(offset.end + 1, 2);
  offset.end += 3;
}

function addDecimals(offset: Offset): void {
  offset.shape = "decimal";
  offset.isWellFormed = false;
  offset.end += 1 + countDigits(offset.end + 1);
}

export function isInRange({ hours, minutes, seconds }: Offset): boolean {
  return hours <= 23 && minutes <= 59 && seconds <= 59;
}

/** The offset as a stamp's zone, with a problem if there is no such offset. */
export function zoneOfOffset(offset: Offset): ZonePart {
  const { start, end, hours, minutes, seconds } = offset;
  const millis = hours * MILLIS_PER_HOUR + minutes * MILLIS_PER_MINUTE + seconds * MILLIS_PER_SECOND;
  const zone = zonePart(start, end, offset.isEast ? millis : 0 - millis);
  if (offset.isWellFormed && isInRange(offset)) return zone;
  const rule = offset.isWellFormed ? "-23:59 to +23:59" : "like +02, +0200 or +02:00";
  zone.problem = { code: "invalid", reason: `an offset must be ${rule}, got ${textAt(start, end)}` };
  return zone;
}
