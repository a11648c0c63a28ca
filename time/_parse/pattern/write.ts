// Writes a time by a pattern, which is turned into a function once.

import {
  type Civil,
  civilFromEpochDay,
  dayOfWeek,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
  TICKS_PER_MILLI,
} from "../../_core/civil.ts";
import { pad, ticksOf } from "../../_core/ticks.ts";
import { abbreviationAt } from "../../_zone/abbreviations.ts";
import { formatOffset } from "../../_zone/runtime_data.ts";
import type { Time } from "../../time.ts";
import { type TimeZone, zoneOffset } from "../../time_zone.ts";
import type { NameForms, Names } from "../locale.ts";
import { DATE_VALUES, type Directive, FRACTION_DIGITS, NUMBERS, type Piece, splitPattern } from "./codes.ts";

/** A time as a zone's calendar and clock show it. `millis` counts from midnight. */
interface Wall extends Civil {
  time: Time;
  zone: TimeZone;
  names: Names;
  offset: number;
  weekday: number;
  millis: number;
  hour: number;
}

type Writer = (wall: Wall) => string;

const CLOCK_VALUES: Readonly<Record<string, (wall: Wall) => number>> = {
  H: (wall) => wall.hour,
  k: (wall) => wall.hour,
  I: (wall) => wall.hour % 12 || 12,
  l: (wall) => wall.hour % 12 || 12,
  M: (wall) => (wall.millis / MILLIS_PER_MINUTE | 0) % 60,
  S: (wall) => (wall.millis / MILLIS_PER_SECOND | 0) % 60,
  s: (wall) => Math.floor(wall.time.epochMillis / MILLIS_PER_SECOND),
};

const TEXTS: Readonly<Record<string, (wall: Wall, form: keyof NameForms) => string>> = {
  B: (wall, form) => wall.names.longMonths[form][wall.month - 1],
  b: (wall, form) => wall.names.shortMonths[form][wall.month - 1],
  A: (wall, form) => wall.names.longWeekdays[form][wall.weekday],
  a: (wall, form) => wall.names.shortWeekdays[form][wall.weekday],
  p: (wall) => wall.names.halves[wall.hour < 12 ? 0 : 1],
  P: (wall) => wall.names.halves[wall.hour < 12 ? 0 : 1].toLowerCase(),
  z: (wall) => formatOffset(wall.offset, ""),
  ":z": (wall) => formatOffset(wall.offset),
  "::z": (wall) => formatOffset(wall.offset).padEnd(9, ":00"),
  Z: (wall) => abbreviationAt(wall.zone, wall.time.epochMillis),
};

/** Patterns kept. One more, and the lot is dropped. */
const MAX_WRITERS = 256;

const writers = new Map<string, Writer>();

/** @throws {RangeError} If the pattern has an unknown code. */
export function writeTime(time: Time, pattern: string, zone: TimeZone, names: Names): string {
  const write = writers.get(pattern) ?? addWriter(pattern);
  const offset = zoneOffset(zone, time.epochMillis);
  const epochDay = Math.floor((time.epochMillis + offset) / MILLIS_PER_DAY);
  const { year, month, day } = civilFromEpochDay(epochDay);
  const millis = time.epochMillis + offset - epochDay * MILLIS_PER_DAY;
  const hour = millis / MILLIS_PER_HOUR | 0;
  return write({ time, zone, names, offset, year, month, day, weekday: dayOfWeek(epochDay), millis, hour });
}

function addWriter(pattern: string): Writer {
  const pieces = splitPattern(pattern, "format a time");
  const writer = writerOfAll(pieces, pieces.some(isDayOfMonth) ? "inDate" : "alone");
  if (writers.size === MAX_WRITERS) writers.clear();
  writers.set(pattern, writer);
  return writer;
}

function isDayOfMonth(piece: Piece): boolean {
  return typeof piece !== "string" && (piece.pieces?.some(isDayOfMonth) ?? (piece.code === "d" || piece.code === "e"));
}

function writerOfAll(pieces: readonly Piece[], form: keyof NameForms): Writer {
  const parts = pieces.map((piece) => typeof piece === "string" ? piece : writerOf(piece, form));
  return (wall) => {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : part(wall);
    return text;
  };
}

function writerOf(directive: Directive, form: keyof NameForms): Writer {
  const { code, width, padding = " ", isCapitals, pieces } = directive;
  if (code in NUMBERS) return numberWriter(directive);
  if (code in FRACTION_DIGITS) {
    const count = width ?? FRACTION_DIGITS[code];
    return (wall) =>
      pad(wall.millis % MILLIS_PER_SECOND * TICKS_PER_MILLI + ticksOf(wall.time), 7).padEnd(count, "0").slice(0, count);
  }
  const write = pieces ? writerOfAll(pieces, form) : TEXTS[code];
  return (wall) => (isCapitals ? write(wall, form).toUpperCase() : write(wall, form)).padStart(width ?? 0, padding);
}

function numberWriter({ code, width, padding = NUMBERS[code][1] }: Directive): Writer {
  const valueOf = DATE_VALUES[code] ?? CLOCK_VALUES[code];
  const length = width ?? NUMBERS[code][0];
  return (wall) => {
    const value = valueOf(wall);
    if (value >= 0 || padding !== "0") return String(value).padStart(length, padding);
    return `-${pad(-value, width === undefined ? length : width - 1)}`;
  };
}
