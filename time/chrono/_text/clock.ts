// The time of day that may come with a date.

import { TICKS_PER_MILLI } from "../../_core/civil.ts";
import type { Refuse } from "./tokens.ts";

export interface Clock {
  hour: number;
  minute: number;
  second: number;
  millis: number;
  ticks: number;
}

const MORNING = "am|午前|上午|오전|ص";
const HALF_BEFORE = "午前|午後|上午|下午|오전|오후";
const HALF_AFTER = "[ap]\\.?m(?![a-z])|[صم](?![ء-ي])";
/** "At" and "o'clock". They are no fillers, or the hour in "May 5 at 10" could pass for a year. */
const LEAD = "(?:(?<![a-z])(?:at|um|om|a)|เวลา|الساعه|בשעה)\\s*";
const TRAIL = "\\s*(?:uhr|น\\.?)";
const WITH_COLONS = ":(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?(?![\\d:])";
const WITH_UNITS = "\\s*[時时點点시](?:\\s*(\\d\\d?)\\s*[分분](?:\\s*(\\d\\d?)\\s*[秒초])?)?";

let pattern: RegExp | undefined;

/** Finds a time of day in folded text, and returns it with the rest of the text. */
export function takeClock(text: string, refuse: Refuse): { rest: string; clock?: Clock } {
  pattern ??= new RegExp(
    `(?:(${HALF_BEFORE})\\s*|(?<=\\d)t|${LEAD})?(?<![\\d:])(\\d\\d?)(?:${WITH_COLONS}|${WITH_UNITS})` +
      `(?:\\s*(${HALF_AFTER})|${TRAIL})?`,
  );
  const match = pattern.exec(text);
  if (match === null) return { rest: text };
  const after = text.slice(match.index + match[0].length);
  if (/^[\s.]*(z\b|utc|gmt|[+-]\d)/.test(after)) refuse("it has a zone of its own; parseTime reads such timestamps");

  const [, before, hours, minutes, seconds, fraction = "", unitMinutes, unitSeconds, behind] = match;
  const half = before ?? behind?.replace(".", "");
  let hour = Number(hours);
  if (half !== undefined) {
    if (hour > 12 || before && behind) refuse(`hour ${hour} cannot go with "${half}"`, "invalid");
    // In Japan, law makes 午前12時 noon, and digital clocks make it midnight.
    if (hour === 12 && half.startsWith("午")) {
      refuse(`${half}12 can be noon or midnight; use the 24-hour clock`, "ambiguous");
    }
    hour = hour % 12 + (MORNING.split("|").includes(half) ? 0 : 12);
  }
  const ticks = Number(fraction.slice(0, 7).padEnd(7, "0"));
  return {
    rest: `${text.slice(0, match.index)} ${after}`,
    clock: {
      hour,
      minute: Number(minutes ?? unitMinutes ?? 0),
      second: Number(seconds ?? unitSeconds ?? 0),
      millis: Math.floor(ticks / TICKS_PER_MILLI),
      ticks: ticks % TICKS_PER_MILLI,
    },
  };
}
