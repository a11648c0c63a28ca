// Reads a time of day in any of its shapes, its fraction, and AM or PM.

import {
  COLON,
  countDigits,
  DOT,
  endsToken,
  fractionAt,
  isDigit,
  isLetter,
  isOneOf,
  NONE,
  numberAt,
  peek,
  skipAny,
  skipBlanks,
  skipOptional,
  skipText,
  textLocale,
  UNDERSCORE,
} from "./cursor.ts";
import { type ClockPart, clockPart, type ClockShape } from "./parts.ts";

const TICKS_PER_SECOND = 10_000_000;

const LOWER_A = 0x61, LOWER_O = 0x6f, LOWER_P = 0x70, LOWER_U = 0x75;

const CJK_AM = ["午前", "上午", "凌晨", "清晨", "早上", "오전"];
const CJK_PM = ["午後", "下午", "오후"];
const AM = ["am", "a.m.", "a.m", "a. m.", ...CJK_AM, "ص"];
const PM = ["pm", "p.m.", "p.m", "p. m.", ...CJK_PM, "م"];
const CJK_UNITS = [["時", "时", "点", "點", "시"], ["分", "분"], ["秒", "초"]];
/** Midday, dusk and evening in Chinese. */
const PARTS_OF_DAY: readonly (readonly [string, readonly number[]])[] = [
  ["中午", [12, 1, 2]],
  ["傍晚", [4, 5, 6, 7, 8]],
  ["晚上", [5, 6, 7, 8, 9, 10, 11]],
];
const HALF = ["半", "반"];
const HOUR_WORDS = ["uhr", "น.", "น", "o'clock"];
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

/** `6`, `6.07`, `6.07.08`, `6-07`, `6h07` or `06h07m08s`, where the hour has `digits` digits. */
export function readLooseClock(at: number, digits: number): ClockPart {
  const hourEnd = at + digits;
  const minuteEnd = isOneOf(hourEnd, ".h-") && countDigits(hourEnd + 1) === 2 ? hourEnd + 3 : hourEnd;
  const hour = numberAt(at, digits);
  if (minuteEnd === hourEnd) return clockPart(at, hourEnd, "H", hour, 0, 0);
  const hasLetter = isLetter(peek(hourEnd));
  const minute = numberAt(hourEnd + 1, 2);
  const hasUnits = hasLetter && digits === 2 && isOneOf(minuteEnd, "m");
  if (!(hasUnits || peek(minuteEnd) === DOT) || countDigits(minuteEnd + 1) !== 2) {
    return clockPart(at, minuteEnd, hasLetter ? "HhM" : "H-M", hour, minute, 0);
  }
  const end = hasUnits ? skipOptional(minuteEnd + 3, "s") : minuteEnd + 3;
  return clockPart(at, end, hasLetter ? "HhMmS" : "H-M-S", hour, minute, numberAt(minuteEnd + 1, 2));
}

/** `6時`, `6時7分`, `6시 7분 8초`, `6時半`, and with `takesBareField` `6点30`. */
export function readCjkClock(at: number, takesBareField: boolean): ClockPart | null {
  const fields = [0, 0, 0];
  let end = at;
  for (let index = 0; index < 3; index++) {
    const start = skipBlanks(end);
    const digits = countDigits(start);
    const unitEnd = digits === 1 || digits === 2 ? skipAny(skipBlanks(start + digits), CJK_UNITS[index]) : NONE;
    if (unitEnd === NONE) {
      // The last field may go without its unit, or be "half".
      const isBare = takesBareField && index > 0 && start === end && digits === 2 && peek(end + 2) < 0x80 &&
        !isOneOf(end + 2, ":/") &&
        endsToken(end + 2);
      const halfEnd = index === 1 ? skipAny(start, HALF) : NONE;
      if (isBare) [fields[index], end] = [numberAt(end, 2), end + 2];
      else if (halfEnd !== NONE) [fields[1], end] = [30, halfEnd];
      break;
    }
    fields[index] = numberAt(start, digits);
    end = unitEnd;
  }
  return end === at ? null : clockPart(at, end, "H時M分S秒", fields[0], fields[1], fields[2]);
}

/** `6 h 07` or `6 h 07 min 08 s`. */
export function readSpacedClock(at: number): ClockPart | null {
  const digits = countDigits(at);
  const minuteStart = skipBlanks(skipText(skipBlanks(at + digits), "h"));
  if (countDigits(minuteStart) !== 2) return null;
  const [hour, minute] = [numberAt(at, digits), numberAt(minuteStart, 2)];
  const secondStart = skipBlanks(skipText(skipBlanks(minuteStart + 2), "min"));
  if (countDigits(secondStart) !== 2) return clockPart(at, minuteStart + 2, "HhM", hour, minute, 0);
  const end = Math.max(secondStart + 2, skipText(skipBlanks(secondStart + 2), "s"));
  return clockPart(at, end, "HhMmS", hour, minute, numberAt(secondStart, 2));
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
  return shape === "H" ? 3600 : shape === "H:M" || shape === "HM" || shape === "H-M" || shape === "HhM" ? 60 : 1;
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
  /** For a word such as "evening": the hours of 12 that are surely PM with it. */
  readonly hours?: readonly number[];
}

/** The AM or PM after a time that ends at `at`. */
export function readMeridiem(at: number): Meridiem | null {
  const start = peek(at) === UNDERSCORE ? at + 1 : skipBlanks(at);
  return readLocalMeridiem(start) ?? readSpelling(start);
}

/** The word for AM or PM that some languages put before a time. */
export function readLeadingMeridiem(at: number): Meridiem | null {
  return (peek(at) >= 0x80 ? readPartOfDay(at) : null) ?? readLocalMeridiem(at) ?? readSpelling(at);
}

function readPartOfDay(at: number): Meridiem | null {
  for (const [word, hours] of PARTS_OF_DAY) {
    const end = skipText(at, word);
    if (end !== NONE) return { end, isPm: true, hours };
  }
  return null;
}

function readLocalMeridiem(at: number): Meridiem | null {
  const name = textLocale()?.halves.read(at);
  return name ? { end: skipOptional(name.end, "."), isPm: name.value === 1 } : null;
}

function readSpelling(at: number): Meridiem | null {
  const initial = peek(at) | 0x20;
  if (initial !== LOWER_A && initial !== LOWER_P && initial < 0x80) return null;
  const pmEnd = skipAny(at, PM);
  const end = pmEnd === NONE ? skipAny(at, AM) : pmEnd;
  return end === NONE ? null : { end, isPm: pmEnd !== NONE };
}

/** Turns the clock's hour into one of 24. */
export function applyMeridiem(clock: ClockPart, { isPm, hours }: Omit<Meridiem, "end">): void {
  const { hour, hasMeridiem } = clock;
  clock.hasMeridiem = true;
  // `18:07 PM` says the same thing twice. `18:07 AM` and `午前6:07 PM` contradict themselves.
  if (hasMeridiem ? isPm !== hour >= 12 : hour > 12 && !isPm) {
    clock.problem ??= { code: "invalid", reason: `hour ${hour} cannot go with ${isPm ? "PM" : "AM"}` };
  } else if (hour <= 12 && hours?.includes(hour) === false) {
    clock.problem ??= {
      code: "ambiguous",
      reason: `that part of the day leaves hour ${hour} in doubt; use the 24-hour clock`,
    };
  } else if (hour <= 12) clock.hour = hour % 12 + (isPm ? 12 : 0);
}

/** Skips a word that says "o'clock" after a time that ends at `at`. */
export function skipHourWord(at: number): number {
  const start = skipBlanks(at);
  const initial = peek(start) | 0x20;
  return initial === LOWER_O || initial === LOWER_U || initial >= 0x80 ? skipAny(start, HOUR_WORDS) : NONE;
}
