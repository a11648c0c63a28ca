// Reads and writes lengths of time as text. Lengths are tick counts here.

import { describe } from "../../_common/describe.ts";
import { fractionText } from "./ticks.ts";

const SECOND = 10_000_000n;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;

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
export function formatSpan(ticks: bigint): string {
  if (ticks === 0n) return "PT0S";
  const size = ticks < 0n ? -ticks : ticks;
  const hours = size / HOUR;
  const minutes = size % HOUR / MINUTE;
  const rest = size % MINUTE;
  return `${ticks < 0n ? "-" : ""}PT${hours ? `${hours}H` : ""}${minutes ? `${minutes}M` : ""}` +
    (rest ? `${rest / SECOND}${fractionText(Number(rest % SECOND))}S` : "");
}

/** The ticks that `text` stands for, cut toward zero. */
export function parseSpan(text: string): bigint {
  const refuse = (rule: string): RangeError => new RangeError(`Cannot read ${describe(text)} as a TimeSpan: ${rule}`);
  if (text.length > MAX_TEXT_LENGTH) throw refuse(`text must be at most ${MAX_TEXT_LENGTH} characters`);
  const [, sign, body] = /^([-+−]?)(.*)$/s.exec(text.trim())!;
  const terms = /^p/i.test(body) ? isoTerms(body) : body.includes(":") ? clockTerms(body) : unitTerms(body);
  if (terms.length === 0) throw refuse('write it like "1h30m", "250ms", "01:30:00" or "PT1H30M"');

  // Summed in units far below a tick, so that fractions of several terms add up before they are cut.
  const precision = 30;
  let total = 0n;
  let previous = -1;
  for (const [amount, unit] of terms) {
    const index = UNITS.findIndex(([names]) => names.split(" ").includes(unit.toLowerCase()));
    if (/^(y|yrs?|years?|mo|mos|months?)$/i.test(unit)) throw refuse("months and years have no fixed length");
    if (unit === "M" && terms.length === 1) throw refuse('"M" may mean months: write "m" for minutes');
    if (index < 0) throw refuse(`the unit must be one of w, d, h, m, s, ms, us and ns, got ${describe(unit)}`);
    if (index <= previous) throw refuse("units must go from the largest to the smallest, each once");
    previous = index;
    const [whole, fraction = ""] = amount.split(/[.,]/);
    total += BigInt(whole + fraction.padEnd(precision, "0").slice(0, precision)) * UNITS[index][1];
  }
  const ticks = total / 10n ** BigInt(precision + 2);
  return sign === "" || sign === "+" ? ticks : -ticks;
}

/** An amount and its unit. The functions below return none for text that is not of their form. */
type Term = readonly [amount: string, unit: string];

function isoTerms(text: string): Term[] {
  const term = (letter: string): string => `(?:(\\d+(?:[.,]\\d+)?)${letter})?`;
  const pattern = `^P${[..."YMWD"].map(term).join("")}(?:T(?=.)${[..."HMS"].map(term).join("")})?$`;
  const amounts = new RegExp(pattern, "i").exec(text)?.slice(1) ?? [];
  const terms = amounts.map((amount, index): Term => [amount, ["y", "mo", "w", "d", "h", "m", "s"][index]]);
  // Some programs write every unit: no years and no months do have a fixed length.
  return terms.filter(([amount], index) => amount !== undefined && (index > 1 || amount !== "0"));
}

/** All three parts are needed: "1:30" is hours and minutes to some, minutes and seconds to others. */
function clockTerms(text: string): Term[] {
  const match = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text);
  return match ? [[match[1], "h"], [match[2], "m"], [match[3], "s"]] : [];
}

function unitTerms(text: string): Term[] {
  if (text === "0") return [["0", "s"]];
  const matches = [...text.matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*(\p{L}+)(?:,?\s+)?/guy)];
  const length = matches.reduce((sum, match) => sum + match[0].length, 0);
  return length === text.length ? matches.map((match) => [match[1], match[2]]) : [];
}
