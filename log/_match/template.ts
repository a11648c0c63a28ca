// The fast path. A stamp that differs from the last one read in full only in its time of day is that one's day plus
// the digits of its clock. Whatever does not match is read in full, so the tests compare this with that.

import type { Candidate } from "../../time/_parse/candidates.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import { isAlphanumeric, isDigit, isOneOf } from "../_place/bytes.ts";

const DOT = 0x2e, SPACE = 0x20;
/** Stands for the byte after the end of the line. */
const LINE_END = -1;
/** The most bytes before the clock, and after it. */
const MAX_PART_BYTES = 48;
/** How many beginnings of messages are remembered. A power of two. */
const ENDINGS = 1024;
/** By the number of digits in a fraction, what makes it a count of ticks. */
const TO_TICKS = [0, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

export class Template {
  /** What the last match had beyond its millisecond. */
  ticks = 0;
  /** Where the hour stands in the stamp, or 0 if there is no template. */
  #hourAt = 0;
  /** The bytes before the hour, four at a time. The last four may overlap those before. */
  readonly #head = new Int32Array(MAX_PART_BYTES / 4);
  /** The byte between hour, minute and second, or 0 if there is none. */
  #mark = 0;
  /** The hour as written, if only it may follow, as before AM or PM. Otherwise -1. */
  #onlyHour = -1;
  #fractionMark = 0;
  #fractionDigits = 0;
  /** The rest of the stamp: its zone, a late year. */
  readonly #tail = new Uint8Array(MAX_PART_BYTES);
  #tailLength = 0;
  /** The byte after the stamp. */
  #next = 0;
  /** Nothing that follows `next` can add to the stamp. */
  #isClosed = false;
  #hasYear = false;
  /** Each four bytes after a stamp of which a full reading took none. Others might be a zone. */
  readonly #endings = new Int32Array(ENDINGS);
  /** The instant at which the written clock shows 00:00:00. */
  #dayMillis = 0;

  /**
   * Takes a stamp that was read in full, on a day that starts at `dayMillis` and has one offset throughout. It must end
   * where a full reading ends it: a zone that was dropped has to be judged each time.
   */
  set(bytes: Uint8Array, view: DataView, end: number, stamp: Candidate, dayMillis: number, endsCell: boolean): void {
    this.#hourAt = 0;
    const { start, clock } = stamp;
    if (Number.isNaN(dayMillis) || clock === null || !isDigit(bytes[clock.start + 1]) || clock.hour > 23) return;
    const at = clock.start;
    const mark = isDigit(bytes[at + 2]) ? 0 : bytes[at + 2];
    const step = mark === 0 ? 2 : 3;
    const [hour, minute, second] = [0, 1, 2].map((field) => pairAt(bytes, at + field * step));
    let after = at + 2 * step + 2;
    const hourFits = hour === clock.hour || (clock.hasMeridiem && hour % 12 === clock.hour % 12);
    if (after > clock.end || !hourFits || minute !== clock.minute || second !== clock.second) return;
    if (mark !== 0 && bytes[at + 5] !== mark) return;

    const hasFraction = after + 1 < clock.end && isDigit(bytes[after + 1]);
    this.#fractionMark = hasFraction ? bytes[after] : 0;
    const fractionStart = hasFraction ? ++after : after;
    while (hasFraction && isDigit(bytes[after]) && after < clock.end) after++;
    // Only after a point is a fraction sure to be padded on the right, and so to mean what its digits say.
    this.#fractionDigits = after - fractionStart;
    if (ticksOf(bytes, fractionStart, after) !== clock.ticks) return;
    if (clock.ticks === 0 && hasFraction && this.#fractionMark !== DOT && this.#fractionDigits % 3 !== 0) return;
    if (at - start < 4 || at - start > MAX_PART_BYTES || stamp.end - after > MAX_PART_BYTES) return;

    for (let word = 0; word * 4 < at - start; word++) {
      this.#head[word] = view.getInt32(Math.min(start + word * 4, at - 4), true);
    }
    this.#tail.set(bytes.subarray(after, stamp.end));
    this.#tailLength = stamp.end - after;
    this.#mark = mark;
    this.#onlyHour = clock.hasMeridiem ? hour : -1;
    this.#dayMillis = dayMillis + (clock.hour - hour) * 3_600_000;
    this.#next = stamp.end < end ? bytes[stamp.end] : LINE_END;
    this.#hasYear = stamp.year !== ABSENT;
    const hasOffset = stamp.zone !== null && stamp.zone.name === "" && !isOneOf(bytes[stamp.end - 1], "CT");
    this.#isClosed = endsCell || isOneOf(this.#next, "\"')|") ||
      (hasOffset && this.#hasYear && !isOneOf(this.#next, ":.+-") && !isAlphanumeric(this.#next));
    if (stamp.end + 4 <= end && !isOneOf(bytes[stamp.end + 1], "+-")) {
      const ending = view.getInt32(stamp.end, true);
      this.#endings[slotOf(ending)] = ending;
    }
    this.#hourAt = at - start;
  }

  /** The epoch milliseconds of the stamp that starts at `start`, or NaN if it does not match. */
  match(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const hourAt = this.#hourAt, mark = this.#mark;
    let at = start + hourAt;
    const step = mark === 0 ? 2 : 3;
    if (hourAt === 0 || at + 2 * step + 2 > end) return NaN;
    const head = this.#head;
    let word = 0;
    for (let from = start; from + 4 < at; from += 4) if (view.getInt32(from, true) !== head[word++]) return NaN;
    if (view.getInt32(at - 4, true) !== head[word]) return NaN;

    const hour = pairAt(bytes, at), minute = pairAt(bytes, at + step), second = pairAt(bytes, at + 2 * step);
    if (hour > 23 || minute > 59 || second > 59 || (this.#onlyHour >= 0 && hour !== this.#onlyHour)) return NaN;
    if (mark !== 0 && (bytes[at + 2] !== mark || bytes[at + 5] !== mark)) return NaN;
    at += 2 * step + 2;

    let ticks = 0;
    if (this.#fractionMark !== 0) {
      if (at === end || bytes[at] !== this.#fractionMark) return NaN;
      const first = ++at;
      for (let digit; at < end && (digit = bytes[at] - 0x30) >>> 0 < 10; at++) {
        if (at - first < 7) ticks = ticks * 10 + digit;
      }
      const digits = at - first;
      if (digits !== this.#fractionDigits && (digits === 0 || this.#fractionMark !== DOT)) return NaN;
      if (digits < 7) ticks = ticks * TO_TICKS[digits] | 0;
    }

    const tail = this.#tail, stampEnd = at + this.#tailLength;
    if (stampEnd > end) return NaN;
    for (let index = 0; at < stampEnd; at++) if (bytes[at] !== tail[index++]) return NaN;
    if (at < end && !(this.#isClosed && bytes[at] === this.#next) && !this.#endsHere(bytes, view, at, end)) return NaN;

    const millis = ticks / 10_000 | 0;
    this.ticks = ticks - millis * 10_000;
    return this.#dayMillis + (((hour * 60 + minute) * 60 + second) * 1000 + millis);
  }

  #endsHere(bytes: Uint8Array, view: DataView, at: number, end: number): boolean {
    if (at + 4 > end) return false;
    const ending = view.getInt32(at, true);
    if (this.#endings[slotOf(ending)] === ending) return true;
    // Ids are too many to remember. After a blank, digits add nothing to a stamp that has its fraction and its year.
    return bytes[at] === SPACE && isDigit(bytes[at + 1]) && this.#hasYear && this.#fractionMark !== 0;
  }
}

/** The value of two digits, or more than 99 if they are none. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 0x30, ones = bytes[at + 1] - 0x30;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : 100;
}

function ticksOf(bytes: Uint8Array, start: number, end: number): number {
  let ticks = 0;
  for (let at = start; at < start + 7; at++) ticks = ticks * 10 + (at < end ? bytes[at] - 0x30 : 0);
  return ticks;
}

function slotOf(ending: number): number {
  return Math.imul(ending, 0x9e3779b1) >>> 22;
}
