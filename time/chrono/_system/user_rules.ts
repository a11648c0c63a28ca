// Catches the usual slips in a calendar's rules when it is made, and supplies the inverse that they may leave out.

import { describe, wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import type { Civil } from "../../_core/civil.ts";
import type { CalendarEra, CalendarRules } from "../calendar_rules.ts";

const ACTION = "make a calendar";
const MAX_YEAR = 1e9;

/** Years over which the mean length of a year is taken. */
const SAMPLE_YEARS = 100;
/** A first guess from that mean is a few years out at most. Rules that need this many steps do not increase. */
const MAX_STEPS = 1000;

export function checkRules(rules: CalendarRules, eras: readonly CalendarEra[]): void {
  if (typeof rules !== "object" || rules === null) throw wrongType(ACTION, "rules must be an object", rules);
  if (typeof rules.id !== "number") throw wrongType(ACTION, "id must be a number", rules.id);
  if (typeof rules.name !== "string") throw wrongType(ACTION, "name must be a string", rules.name);
  for (const name of ["monthStart", "isLeapYear"] as const) {
    if (typeof rules[name] !== "function") throw wrongType(ACTION, `${name} must be a function`, rules[name]);
  }
  if (!Array.isArray(eras) || eras.length === 0) throw wrongType(ACTION, "eras must list at least one era", eras);
  eras.forEach(({ era, year, backward, names }, index) => {
    checkWhole(era, 1, MAX_YEAR, "an era's number", ACTION);
    checkWhole(year, -MAX_YEAR, MAX_YEAR, "an era's year", ACTION);
    if (eras.findIndex((other) => other.era === era) < index) throw broken(`era ${era} is listed twice`);
    if (eras.length > 1 && !names?.length) throw broken(`era ${era} needs a name, as it is one of several`);
    if (backward && (index > 0 || eras.length === 1)) throw broken("only the first of several eras may be backward");
  });
  for (const name of [...rules.monthNames ?? [], ...eras.flatMap(({ names }) => names ?? [])]) {
    if (typeof name !== "string" || /^\s*$|\d/.test(name)) {
      throw broken(`a name must be text with no digits, got ${describe(name)}`);
    }
  }
  if (rules.lastYear !== undefined) checkWhole(rules.lastYear, eras.at(-1)!.year, MAX_YEAR, "lastYear", ACTION);
  if (rules.firstYear !== undefined) {
    checkWhole(rules.firstYear, -MAX_YEAR, rules.lastYear ?? MAX_YEAR, "firstYear", ACTION);
  }
  checkYear(rules, rules.firstYear ?? eras.at(-1)!.year);
}

function checkYear(rules: CalendarRules, year: number): void {
  const months = rules.monthsInYear?.(year) ?? 12;
  checkWhole(months, 1, 999, `monthsInYear(${year})`, ACTION);
  if (rules.monthNames && rules.monthNames.length < months) {
    throw broken(`monthNames must name all ${months} months, got ${rules.monthNames.length}`);
  }
  let previous = -Infinity;
  for (let step = 1; step <= months + 1; step++) {
    const [inYear, month] = step <= months ? [year, step] : [year + 1, 1];
    const start = rules.monthStart(inYear, month);
    if (!Number.isInteger(start) || start <= previous) {
      throw broken(
        `monthStart(${inYear}, ${month}) must be a whole day after the month before, got ${describe(start)}`,
      );
    }
    previous = start;
    const date = step <= months ? rules.fromEpochDay?.(start) : undefined;
    if (date && (date.year !== inYear || date.month !== month || date.day !== 1)) {
      throw broken(`fromEpochDay must undo monthStart(${inYear}, ${month}), got ${JSON.stringify(date)}`);
    }
  }
}

/** The rules' own `fromEpochDay`, or a search of `monthStart` that starts from `knownYear`. */
export function inverseOf(rules: CalendarRules, knownYear: number): (epochDay: number) => Civil {
  if (rules.fromEpochDay !== undefined) return rules.fromEpochDay.bind(rules);
  const lastYear = rules.lastYear ?? Infinity;
  const knownDay = rules.monthStart(knownYear, 1);
  const sample = Math.min(SAMPLE_YEARS, lastYear + 1 - knownYear);
  const meanYear = (rules.monthStart(knownYear + sample, 1) - knownDay) / sample;
  return (epochDay) => {
    let year = Math.min(knownYear + Math.floor((epochDay - knownDay) / meanYear), lastYear);
    for (let steps = 0;; steps++) {
      if (rules.monthStart(year, 1) > epochDay) year--;
      else if (!(rules.monthStart(year + 1, 1) > epochDay)) year++;
      else break;
      if (steps === MAX_STEPS) {
        throw new RangeError(`Cannot find a date: the ${rules.name} monthStart must increase with every year`);
      }
    }
    let month = rules.monthsInYear?.(year) ?? 12;
    while (rules.monthStart(year, month) > epochDay) month--;
    return { year, month, day: epochDay - rules.monthStart(year, month) + 1 };
  };
}

function broken(rule: string): RangeError {
  return new RangeError(`Cannot ${ACTION}: ${rule}`);
}
