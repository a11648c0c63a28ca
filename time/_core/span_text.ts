// Reads and writes lengths of time as text. Lengths are tick counts here.

import { describe, wrongValue } from "../../_common/describe.ts";
import { fractionText } from "./ticks.ts";

const MILLI = 10_000n;
const SECOND = 1000n * MILLI;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;
const NANOS_PER_TICK = 100n;

/** No span needs more, and `BigInt` takes more than linear time over long digits. */
const MAX_TEXT_LENGTH = 256;

/** Each unit's spellings and its length in nanoseconds, longest first. */
const UNITS: readonly (readonly [names: string, nanos: bigint])[] = [
  ["w wk wks week weeks", 604_800_000_000_000n],
  ["d day days", 86_400_000_000_000n],
  ["h hr hrs hour hours", 3_600_000_000_000n],
  ["m min mins minute minutes", 60_000_000_000n],
  ["s sec secs second seconds", 1_000_000_000n],
  ["ms msec msecs milli millis millisecond milliseconds", 1_000_000n],
  ["us µs μs usec usecs micro micros microsecond microseconds", 1000n],
  ["ns nsec nsecs nano nanos nanosecond nanoseconds", 1n],
];

/** ISO 8601 with hours as the largest unit, since elsewhere a day may mean 23 or 25 hours. */
export function isoSpan(ticks: bigint): string {
  if (ticks === 0n) return "PT0S";
  const size = ticks < 0n ? -ticks : ticks;
  const hours = size / HOUR;
  const minutes = size % HOUR / MINUTE;
  const rest = size % MINUTE;
  return `${ticks < 0n ? "-" : ""}PT${hours ? `${hours}H` : ""}${minutes ? `${minutes}M` : ""}` +
    (rest ? `${rest / SECOND}${fractionText(Number(rest % SECOND))}S` : "");
}

/** Such as `1d 2h 3m 4.5s` or `250ms`, cut toward zero to a whole number of `smallestUnit`. */
export function formatSpan(ticks: bigint, smallestUnit: string | undefined, action: string): string {
  const step = smallestUnit === undefined ? 1n : ticksInUnit(smallestUnit, action);
  const size = (ticks < 0n ? -ticks : ticks) / step * step;
  if (size === 0n) return step === DAY ? "0d" : step === HOUR ? "0h" : step === MINUTE ? "0m" : "0s";
  const sign = ticks < 0n ? "-" : "";
  if (size < SECOND) return `${sign}${size / MILLI}${fractionText(Number(size % MILLI * 1000n))}ms`;
  const seconds = `${size % MINUTE / SECOND}${fractionText(Number(size % SECOND))}s`;
  const terms = [`${size / DAY}d`, `${size % DAY / HOUR}h`, `${size % HOUR / MINUTE}m`, seconds];
  return sign + terms.filter((term) => !/^0[a-z]/.test(term)).join(" ");
}

function ticksInUnit(unit: string, action: string): bigint {
  const ticks = (UNITS[unitIndex(unit)]?.[1] ?? 0n) / NANOS_PER_TICK;
  if (ticks > 0n && ticks <= DAY) return ticks;
  const rule = 'smallestUnit must be "day", "hour", "minute", "second", "millisecond" or "microsecond"';
  throw wrongValue(action, rule, unit);
}

function unitIndex(unit: string): number {
  return UNITS.findIndex(([names]) => names.split(" ").includes(unit));
}

/** The ticks that `text` stands for, cut toward zero. */
export function parseSpan(text: string): bigint {
  const refuse = (rule: string): RangeError => new RangeError(`Cannot read ${describe(text)} as a TimeSpan: ${rule}`);
  if (text.length > MAX_TEXT_LENGTH) throw refuse(`text must be at most ${MAX_TEXT_LENGTH} characters`);
  const signed = text.trim().replaceAll("−", "-");
  const terms = daysAndClockTerms(signed) ?? termsUnderOneSign(signed);
  if (terms.length === 0) throw refuse('write it like "1h30m", "250ms", "01:30:00" or "PT1H30M"');

  // Summed in units far below a tick, so that fractions of several terms add up before they are cut.
  const precision = 30;
  let total = 0n;
  let previous = -1;
  for (const [amount, unit] of terms) {
    const index = unitIndex(unit.toLowerCase());
    if (/^(y|yrs?|years?|mo|mos|months?)$/i.test(unit)) throw refuse("months and years have no fixed length");
    if (unit === "M" && terms.length === 1) throw refuse('"M" may mean months: write "m" for minutes');
    if (index < 0) throw refuse(`the unit must be one of w, d, h, m, s, ms, us and ns, got ${describe(unit)}`);
    if (index <= previous) throw refuse("units must go from the largest to the smallest, each once");
    previous = index;
    const [whole, fraction = ""] = amount.split(/[.,]/);
    total += BigInt(whole + fraction.padEnd(precision, "0").slice(0, precision)) * UNITS[index][1];
  }
  return total / 10n ** BigInt(precision) / NANOS_PER_TICK;
}

/** An amount, which may have a sign, and its unit. The functions below return none for text of another form. */
type Term = readonly [amount: string, unit: string];

/** Python, pandas and PostgreSQL give the days a sign of their own: `-1 day, 23:00:00` is minus one hour. */
function daysAndClockTerms(text: string): Term[] | undefined {
  const match = /^([-+]?\d+)\s*days?,?\s+([-+]?\d+:\d\d:[\d.]+)$/i.exec(text);
  const clock = match ? termsUnderOneSign(match[2]) : [];
  return clock.length > 0 ? [[match![1], "d"], ...clock] : undefined;
}

/** In every other form, a sign at the start covers the whole. */
function termsUnderOneSign(text: string): Term[] {
  const body = text.replace(/^[-+]/, "");
  const terms = /^p/i.test(body) ? isoTerms(body) : body.includes(":") ? clockTerms(body) : unitTerms(body);
  if (!text.startsWith("-")) return terms;
  return terms.map(([amount, unit]) => [amount.startsWith("-") ? amount.slice(1) : amount.replace(/^\+?/, "-"), unit]);
}

/** As Java writes it, each term may have a sign: `PT-6H3M` is minus six hours plus three minutes. */
function isoTerms(text: string): Term[] {
  const term = (letter: string): string => `(?:([-+]?\\d+(?:[.,]\\d+)?)${letter})?`;
  const pattern = `^P${[..."YMWD"].map(term).join("")}(?:T(?=.)${[..."HMS"].map(term).join("")})?$`;
  const amounts = new RegExp(pattern, "i").exec(text)?.slice(1) ?? [];
  const terms = amounts.map((amount, index): Term => [amount, ["y", "mo", "w", "d", "h", "m", "s"][index]]);
  // Some programs write every unit: no years and no months do have a fixed length.
  return terms.filter(([amount], index) => amount !== undefined && (index > 1 || amount !== "0"));
}

/**
 * All three parts are needed: "1:30" is hours and minutes to some, minutes and seconds to others. Days may come first,
 * as .NET writes them (`1.02:03:04` and `1:02:03:04`) or as `ps` does (`1-02:03:04`).
 */
function clockTerms(text: string): Term[] {
  const match = /^(?:(\d+)[-.:](?=(?:[01]?\d|2[0-3]):))?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text);
  if (match === null) return [];
  const [, days, hours, minutes, seconds] = match;
  const clock: Term[] = [[hours, "h"], [minutes, "m"], [seconds, "s"]];
  return days === undefined ? clock : [[days, "d"], ...clock];
}

function unitTerms(text: string): Term[] {
  if (text === "0") return [["0", "s"]];
  const matches = [...text.matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*(\p{L}+)(?:,?\s+)?/guy)];
  const length = matches.reduce((sum, match) => sum + match[0].length, 0);
  return length === text.length ? matches.map((match) => [match[1], match[2]]) : [];
}
