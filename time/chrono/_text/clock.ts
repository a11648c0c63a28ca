// Takes the time of day out of a date's text, by the grammar that parseTime reads it with.
//
// parseTime knows where the date ends. Here it is not read yet, and `61 AM` may be a year of the Hebrew calendar. So
// each place that may hold the clock is offered in turn, and the caller keeps the first that leaves a date.

import {
  addFraction,
  applyMeridiem,
  readCjkClock,
  readColonClock,
  readLeadingMeridiem,
  readMeridiem,
  skipHourWord,
} from "../../_parse/grammar/clock.ts";
import {
  closeText,
  COLON,
  countDigits,
  isDigit,
  isLetter,
  isOneOf,
  isWithinWord,
  openText,
  peek,
  skipBlanks,
} from "../../_parse/grammar/cursor.ts";
import { skipJoiningWord } from "../../_parse/grammar/joint.ts";
import type { ClockPart } from "../../_parse/grammar/parts.ts";
import { takeClock, takeClockAfterDate } from "../../_parse/judgement/clock.ts";
import { emptyStamp } from "../../_parse/stamp.ts";
import type { Refuse } from "./tokens.ts";

/** A text cut in three around what may be its clock. With no clock, all of it is `before`. */
export interface Split {
  readonly before: string;
  readonly written: string;
  readonly clock: ClockPart | null;
  readonly after: string;
}

/** The bytes of the longest word for "at", with room for blanks. */
const MAX_LEAD = 40;

/** Folded text around its first time with a colon or units, which can be nothing else. */
export function splitAtPlainClock(text: string): Split {
  const [split] = /[:時时點点시]/.test(text) ? splitAt(text, readPlainClock, 1) : [];
  return split ?? { before: text, written: "", clock: null, after: "" };
}

/** Folded text around each other time that parseTime would read: `6 pm`, `18h07`, `T180708`, `18:07:08:123`. */
export function splitAtAnyClock(text: string): Split[] {
  const splits = splitAt(text, (at) => {
    if (isWithinWord(at)) return null;
    const stamp = emptyStamp(at, true);
    const mayEndDate = isDigit(peek(at - 1)) || peek(at - 1) >= 0x80;
    return takeClock(at, stamp) ?? (mayEndDate ? takeClockAfterDate(at, stamp) : null);
  }, Infinity);
  // An `am` before the time is the morning only if it cannot be the era.
  const startsWithWord = ({ written }: Split): number => /^\d/.test(written) ? 0 : 1;
  return splits.sort((a, b) => startsWithWord(a) - startsWithWord(b));
}

/** Refuses a clock that contradicts itself, or has a zone. */
export function checkClock({ written, clock, after }: Split, refuse: Refuse): void {
  if (clock === null) return;
  if (/^[\s.]*(z\b|utc|gmt|[+-]\d)/.test(after)) refuse("it has a zone of its own; parseTime reads such timestamps");
  if (clock.problem !== null) refuse(clock.problem.reason, clock.problem.code);
  // In Japan, law makes 午前12時 noon, and digital clocks make it midnight. The law has no minutes after it.
  const twelve = /^(午[前後])\s*12\s*時$/.exec(written);
  if (twelve !== null) refuse(`${twelve[1]}12 can be noon or midnight; use the 24-hour clock`, "ambiguous");
}

function splitAt(text: string, read: (at: number) => ClockPart | null, most: number): Split[] {
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder();
  const part = (start: number, end?: number): string => decoder.decode(bytes.subarray(start, end));
  const splits: Split[] = [];
  openText(bytes, 0, bytes.length);
  for (let at = 0; at < bytes.length && splits.length < most; at++) {
    const clock = read(at);
    if (clock === null) continue;
    const before = part(0, leadStart(clock.start));
    // What joins the time to the date goes too, unless it has a word: that may be the weekday.
    const isJoint = at < clock.start && !/\p{L}/u.test(part(at, leadStart(clock.start)));
    splits.push({
      before: isJoint ? part(0, at) : before,
      written: part(clock.start, clock.end),
      clock,
      after: part(clock.end),
    });
  }
  closeText();
  return splits;
}

/** Where the `T` or the word for "at" before a clock starts. Were it a filler, "May 5 at 10" could pass for a year. */
function leadStart(clockStart: number): number {
  if (isOneOf(clockStart - 1, "t") && isDigit(peek(clockStart - 2))) return clockStart - 1;
  for (let at = Math.max(clockStart - MAX_LEAD, 0); at < clockStart; at++) {
    if (skipBlanks(skipJoiningWord(at)) === clockStart && !(isLetter(peek(at)) && isWithinWord(at))) return at;
  }
  return clockStart;
}

function readPlainClock(at: number): ClockPart | null {
  // A Latin `am` or an Arabic `م` before a time may be the era.
  const leading = peek(at) >= 0xe4 ? readLeadingMeridiem(at) : null;
  const start = leading === null ? at : skipBlanks(leading.end);
  const digits = countDigits(start);
  if (digits === 0 || digits > 2 || isDigit(peek(start - 1)) || peek(start - 1) === COLON) return null;
  const clock = peek(start + digits) === COLON ? readColonClock(start) : readCjkClock(start, false);
  if (clock === null || clock.problem !== null) return null;
  const fractionDigits = clock.shape === "H:M:S" && isOneOf(clock.end, ".,") ? countDigits(clock.end + 1) : 0;
  if (fractionDigits > 0) addFraction(clock, fractionDigits);
  if (peek(clock.end) === COLON) return null;
  clock.start = at;
  if (leading !== null) applyMeridiem(clock, leading);
  const trailing = readMeridiem(clock.end);
  const isMeridiem = trailing !== null && !isWithinWord(trailing.end);
  if (isMeridiem) applyMeridiem(clock, trailing);
  clock.end = isMeridiem ? trailing.end : Math.max(clock.end, skipHourWord(clock.end));
  return clock;
}
