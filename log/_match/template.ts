// The fast path. A stamp that differs from the last one read in full only in its time of day is that one's day plus
// the digits of its clock. Whatever does not match is read in full, so the tests compare this with that.

import type { Candidate } from "../../time/_parse/candidates.ts";
import { ABSENT } from "../../time/_parse/grammar/parts.ts";
import { isAlphanumeric, isDigit, isOneOf } from "../_place/bytes.ts";
import type { Matcher, Stretch } from "./matcher.ts";
import type { Times } from "./verdict.ts";

const DOT = 0x2e, SPACE = 0x20;
/** Stands for the byte after the end of the line. */
const LINE_END = -1;
/** The most bytes before the clock, and after it. */
const MAX_PART_BYTES = 48;
/** How many beginnings of messages are remembered. A power of two. */
const ENDINGS = 1024;
/** What a fraction's digit counts, by its place from 1: milliseconds for the first three, and then ticks. */
const DIGIT_VALUES = new Int32Array([0, 100, 10, 1, 1000, 100, 10, 1]);
/** A fraction's mark and three digits. */
const THREE_ZEROS = 0x30303000, THREE_DIGITS = limitsOf(0, 9, 9, 9);

export class Template implements Matcher {
  /** Where the hour stands in the stamp, or 0 if there is no template. */
  #hourAt = 0;
  /** The bytes before the hour, four at a time. The last four may overlap those before. */
  readonly #head = new Int32Array(MAX_PART_BYTES / 4);
  /** The byte between hour, minute and second, or 0 if there is none. */
  #mark = 0;
  /** The first four bytes of the clock and its last four, as they are at 00:00:00, and how much each may rise. */
  #zeros = 0;
  #limits = 0;
  #laterZeros = 0;
  #laterLimits = 0;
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
    this.#zeros = mark === 0 ? 0x30303030 : 0x30003030 | mark << 16;
    this.#limits = mark === 0 ? limitsOf(2, 9, 5, 9) : limitsOf(2, 9, 0, 5);
    this.#laterZeros = mark === 0 ? 0x30303030 : 0x30300030 | mark << 8;
    this.#laterLimits = mark === 0 ? limitsOf(5, 9, 5, 9) : limitsOf(9, 0, 5, 9);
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

  // It is one long function so that the template is read into registers once for many lines.
  match({ bytes, view, bounds, from, to, place }: Stretch, { millis, ticks }: Times): number {
    const hourAt = this.#hourAt, head = this.#head, step = this.#mark === 0 ? 2 : 3;
    if (hourAt === 0) return 0;
    const first = head[0], middle = head[1], last = head[hourAt - 1 >> 2];
    const zeros = this.#zeros, limits = this.#limits, laterZeros = this.#laterZeros, laterLimits = this.#laterLimits;
    const fractionMark = this.#fractionMark, fractionDigits = this.#fractionDigits, tailLength = this.#tailLength;
    const tail = this.#tail, onlyHour = this.#onlyHour, dayMillis = this.#dayMillis;
    const closer = this.#isClosed ? this.#next : LINE_END;
    let line = from;
    lines: for (; line < to; line++) {
      const end = bounds[2 * line + 1];
      const start = place === null ? bounds[2 * line] : place.locate(bytes, bounds[2 * line], end);
      let at = start + hourAt;
      if (start < 0 || at + 2 * step + 2 > end) break;
      if (view.getInt32(start, true) !== first || view.getInt32(at - 4, true) !== last) break;
      if (hourAt > 8 && view.getInt32(start + 4, true) !== middle) break;
      for (let word = 2; 4 * word + 4 < hourAt; word++) {
        if (view.getInt32(start + 4 * word, true) !== head[word]) break lines;
      }

      const early = view.getInt32(at, true) ^ zeros;
      at += 2 * step + 2;
      const late = view.getInt32(at - 4, true) ^ laterZeros;
      if (exceeds(early, limits) || exceeds(late, laterLimits)) break;
      const hour = pairOf(early), second = pairOf(late >> 16);
      const minute = step === 3 ? (early >> 24) * 10 + (late & 0xff) : pairOf(late);
      if (hour > 23 || (onlyHour >= 0 && hour !== onlyHour)) break;

      let milli = 0, rest = 0;
      if (fractionMark !== 0) {
        const after = at;
        const three = at + 4 <= end ? view.getInt32(at, true) ^ (THREE_ZEROS | fractionMark) : -1;
        if (!exceeds(three, THREE_DIGITS)) {
          milli = pairOf(three >> 8) * 10 + (three >> 24);
          at += 4;
        } else if (at < end && bytes[at] === fractionMark) at++;
        else break;
        for (let digit; at < end && (digit = bytes[at] - 0x30) >>> 0 < 10; at++) {
          const nth = at - after;
          if (nth <= 3) milli += digit * DIGIT_VALUES[nth];
          else if (nth <= 7) rest += digit * DIGIT_VALUES[nth];
        }
        if (at - after - 1 !== fractionDigits && (at - after === 1 || fractionMark !== DOT)) break;
      }

      if (at + tailLength > end) break;
      for (let index = 0; index < tailLength; index++) if (bytes[at++] !== tail[index]) break lines;
      if (at < end && bytes[at] !== closer && !this.#endsHere(bytes, view, at, end)) break;
      millis[line - from] = dayMillis + (((hour * 60 + minute) * 60 + second) * 1000 + milli);
      ticks[line - from] = rest;
    }
    return line - from;
  }

  #endsHere(bytes: Uint8Array, view: DataView, at: number, end: number): boolean {
    if (at + 4 > end) return false;
    const ending = view.getInt32(at, true);
    if (this.#endings[slotOf(ending)] === ending) return true;
    // Ids are too many to remember. After a blank, digits add nothing to a stamp that has its fraction and its year.
    return bytes[at] === SPACE && isDigit(bytes[at + 1]) && this.#hasYear && this.#fractionMark !== 0;
  }
}

// Four bytes are checked at once. XOR with the zeros leaves each digit's value, and 0 for a mark that is right. Adding
// 127 less the most that a byte may be then sets its top bit if it is more.

function limitsOf(...most: number[]): number {
  return most.reduce((word, value, index) => word | 0x7f - value << 8 * index, 0);
}

function exceeds(values: number, limits: number): boolean {
  return ((values + limits | values) & 0x80808080) !== 0;
}

/** The number that the two low bytes make, each the value of a digit. */
function pairOf(values: number): number {
  return (values & 0xff) * 10 + (values >> 8 & 0xff);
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
