// Reads a time of day in any of its shapes, its fraction, and AM or PM.

import {
  COLON,
  countDigits,
  DOT,
  fractionAt,
  isDigit,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipAny,
  skipBlanks,
  UNDERSCORE,
} from "./cursor.ts";
import { type ClockPart, clockPart, type ClockShape } from "./parts.ts";

const TICKS_PER_SECOND = 10_000_000;

const LOWER_A = 0x61, LOWER_P = 0x70;

const CJK_AM = ["午前", "上午", "오전"];
const CJK_PM = ["午後", "下午", "오후"];
const AM = ["am", "a.m.", "a.m", "a. m.", ...CJK_AM];
const PM = ["pm", "p.m.", "p.m", "p. m.", ...CJK_PM];
const CJK_UNITS = [["時", "时", "点", "시"], ["分", "분"], ["秒", "초"]];
const BASIC_SHAPES: readonly ClockShape[] = ["H", "HM", "HMS"];

/** `6:07`, `06:07:08`, `6:7:8`. */
export function readColonClock(at: number): ClockPart | null {
  const hourDigits = countDigits(at);
  const minuteStart = at + hourDigits + 1;
  const minuteDigits = countDigits(minuteStart);
  const minuteEnd = minuteStart + minuteDigits;
  if (hourDigits > 2 || minuteDigits < 1 || minuteDigits > 2) return null;
  const secondDigits = peek(minuteEnd) === COLON ? countDigits(minuteEnd + 1) : 0;
  if (secondDigits > 2) return readMalformedClock(at);
  const [hour, minute] = [numberAt(at, hourDigits), numberAt(minuteStart, minuteDigits)];
  if (secondDigits === 0) return minuteDigits === 2 ? clockPart(at, minuteEnd, "H:M", hour, minute, 0) : null;
  return clockPart(at, minuteEnd + 1 + secondDigits, "H:M:S", hour, minute, numberAt(minuteEnd + 1, secondDigits));
}

/** `06`, `0607` or `060708`, whose digits are known to be there. */
export function readBasicClock(at: number, digits: number): ClockPart {
  const minute = digits > 2 ? numberAt(at + 2, 2) : 0;
  const second = digits > 4 ? numberAt(at + 4, 2) : 0;
  return clockPart(at, at + digits, BASIC_SHAPES[digits / 2 - 1], numberAt(at, 2), minute, second);
}

/** `06-07-08`, `06_07_08` or `06.07.08`. */
export function readMarkedClock(at: number): ClockPart | null {
  if (!isOneOf(at + 2, "-_.") || peek(at + 5) !== peek(at + 2)) return null;
  if (countDigits(at) !== 2 || countDigits(at + 3) !== 2 || countDigits(at + 6) !== 2) return null;
  return clockPart(at, at + 8, "H-M-S", numberAt(at, 2), numberAt(at + 3, 2), numberAt(at + 6, 2));
}

/** `6`, `6.07`, `6.07.08` or `6h07`, where the hour has `digits` digits. */
export function readLooseClock(at: number, digits: number): ClockPart {
  const hourEnd = at + digits;
  const minuteEnd = isOneOf(hourEnd, ".h") && countDigits(hourEnd + 1) === 2 ? hourEnd + 3 : hourEnd;
  const hour = numberAt(at, digits);
  if (minuteEnd === hourEnd) return clockPart(at, hourEnd, "H", hour, 0, 0);
  const hasSecond = peek(minuteEnd) === DOT && countDigits(minuteEnd + 1) === 2;
  const shape = peek(hourEnd) !== DOT ? "HhM" : hasSecond ? "H-M-S" : "H-M";
  const second = hasSecond ? numberAt(minuteEnd + 1, 2) : 0;
  return clockPart(at, hasSecond ? minuteEnd + 3 : minuteEnd, shape, hour, numberAt(hourEnd + 1, 2), second);
}

/** `6時`, `6時7分`, `6시 7분 8초`. */
export function readCjkClock(at: number): ClockPart | null {
  const fields = [0, 0, 0];
  let end = at;
  for (let index = 0; index < 3; index++) {
    const start = skipBlanks(end);
    const digits = countDigits(start);
    const unitEnd = digits === 1 || digits === 2 ? skipAny(start + digits, CJK_UNITS[index]) : NONE;
    if (unitEnd === NONE) break;
    fields[index] = numberAt(start, digits);
    end = unitEnd;
  }
  return end === at ? null : clockPart(at, end, "H時M分S秒", fields[0], fields[1], fields[2]);
}

/** Digits and colons in no shape of a clock. */
export function readMalformedClock(at: number): ClockPart {
  let end = at;
  while (isDigit(peek(end)) || peek(end) === COLON) end++;
  const clock = clockPart(at, end, "H:M:S", 0, 0, 0);
  clock.problem = { code: "invalid", reason: "hours, minutes and seconds must have two digits each" };
  return clock;
}

/** The seconds that a clock's last field is worth. */
export function lastUnitSeconds({ shape }: ClockPart): number {
  return shape === "H" ? 3600 : shape === "HM" || shape === "H:M" ? 60 : 1;
}

/** Adds the `digits` digits after the mark at the clock's end, as a fraction of its last field cut to a tick. */
export function addFraction(clock: ClockPart, digits: number): void {
  const start = clock.end + 1;
  const unitSeconds = lastUnitSeconds(clock);
  clock.end = start + digits;
  if (unitSeconds > 1) {
    const ticks = Math.floor(fractionAt(start, digits, 12) * unitSeconds / 1e5);
    const seconds = Math.floor(ticks / TICKS_PER_SECOND);
    clock.minute += seconds / 60 | 0;
    clock.second = seconds % 60 | 0;
    clock.ticks = ticks % TICKS_PER_SECOND | 0;
    return;
  }
  clock.ticks = fractionAt(start, digits, 7);
  // Digits in groups: `.123.456` and `.123_456_789`.
  for (let places = 4; digits === 3 && places > 0; places -= 3) {
    if (!isOneOf(clock.end, "._") || countDigits(clock.end + 1) !== 3) break;
    clock.ticks += fractionAt(clock.end + 1, 3, places);
    clock.end += 4;
  }
}

/** AM or PM, and where it ends. */
export interface Meridiem {
  readonly end: number;
  readonly isPm: boolean;
}

/** The AM or PM after a time that ends at `at`. */
export function readMeridiem(at: number): Meridiem | null {
  const start = peek(at) === UNDERSCORE ? at + 1 : skipBlanks(at);
  const initial = peek(start) | 0x20;
  return initial === LOWER_A || initial === LOWER_P || initial >= 0x80 ? readSpelling(start, AM, PM) : null;
}

/** The word for AM or PM that some languages put before a time. */
export function readLeadingMeridiem(at: number): Meridiem | null {
  return readSpelling(at, CJK_AM, CJK_PM);
}

function readSpelling(at: number, am: readonly string[], pm: readonly string[]): Meridiem | null {
  const pmEnd = skipAny(at, pm);
  const end = pmEnd === NONE ? skipAny(at, am) : pmEnd;
  return end === NONE ? null : { end, isPm: pmEnd !== NONE };
}

/** Turns the clock's hour into one of 24. */
export function applyMeridiem(clock: ClockPart, isPm: boolean): void {
  const { hour } = clock;
  clock.hasMeridiem = true;
  // `18:07 PM` says the same thing twice. `18:07 AM` contradicts itself.
  if (hour <= 12) clock.hour = hour % 12 + (isPm ? 12 : 0);
  else if (!isPm) clock.problem ??= { code: "invalid", reason: `with AM the hour must be 1 to 12, got ${hour}` };
}
