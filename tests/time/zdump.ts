// Reads back what the C library prints at a zone's transitions. The tests run it on a sample, and
// tools/check_zones.ts on all zones.

import { findTime, parseTime, TimeParseError, TimeZone } from "../../time/mod.ts";

const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
const LINE = /^\S+ +\w+ (\w+) +(\d+) (\d\d):(\d\d):(\d\d) (\d+) UTC? = (.* \S+) (\d+) (\S+) isdst=\d gmtoff=(-?\d+)$/gm;

/** What `zdump -V` prints for a zone from 2000 to 2025, or `null` if the machine has no such program. */
export function zdump(id: string): string | null {
  try {
    const { stdout, success } = new Deno.Command("zdump", { args: ["-V", "-c", "2000,2026", id] }).outputSync();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

export interface ReadBack {
  right: number;
  /** The zone showed this wall time twice under one abbreviation, and the earlier instant was read. */
  ambiguous: string[];
  /** The machine's zone files and the runtime's disagree on the offset, so nothing can be concluded. */
  skipped: number;
  problems: string[];
}

/** Reads each stamp of a dump with the zone given, in the order of `zdump` and in that of `date`. */
export function readBack(id: string, dump: string): ReadBack {
  const result: ReadBack = { right: 0, ambiguous: [], skipped: 0, problems: [] };
  const stamps = Array.from(
    dump.matchAll(LINE),
    ([, month, day, hour, minute, second, utcYear, wall, year, name, offset]) => ({
      millis: Date.UTC(+utcYear, MONTHS.indexOf(month) / 3, +day, +hour, +minute, +second),
      texts: [`${wall} ${name} ${year}`, `${wall} ${year} ${name}`],
      name,
      offset: +offset * 1000,
    }),
  );
  stamps.forEach(({ millis, texts, name, offset }, index) => {
    if (TimeZone.get(id).getOffset(millis) !== offset) return result.skipped++;
    // The lines come in pairs: the last second before a transition, and the first after it.
    const before = index % 2 === 1 ? stamps[index - 1] : undefined;
    const isTwice = before?.name === name && before.offset > offset;
    const expected = isTwice ? millis + offset - before.offset : millis;
    const answers = texts.flatMap((text) =>
      [parseTime, findTime].map((read) => answerOf(() => read(text, { zone: id })?.epochMillis))
    );
    const wrong = answers.findIndex((answer) => answer !== expected);
    if (wrong >= 0) result.problems.push(`${id} "${texts[wrong >> 1]}": ${answers[wrong]}, not ${expected}`);
    else if (isTwice) result.ambiguous.push(`${id} "${texts[0]}"`);
    else result.right++;
  });
  return result;
}

function answerOf(read: () => number | undefined): number | string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TimeParseError) return error.code;
    throw error;
  }
}
