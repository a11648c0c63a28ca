// Turns a draft into an instant: its date, then its wall time, then the zone. Strict mode refuses any value that
// lenient mode would carry over into another field.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
import { checkResult, FIELD_COUNT, fieldName } from "../_arguments/checks.ts";
import { limitsOf } from "../_arithmetic/limits.ts";
import type { Rules } from "../_rules/rules.ts";
import { weekdayCount, weeksInMonth, weeksInYear } from "../_rules/weeks.ts";
import type { Draft } from "../_state/draft.ts";
import { dateText } from "../_state/text.ts";
import { Field } from "../field.ts";
import { chooseDate, type DateChoice, findDay, readEra } from "./date.ts";
import { instantOfWall } from "./wall_clock.ts";

const HALF_DAY_FIELDS = [Field.AM_PM, Field.HOUR];
const CLOCK_FIELDS = [...HALF_DAY_FIELDS, Field.HOUR_OF_DAY, Field.MINUTE, Field.SECOND, Field.MILLISECOND];

/** @throws {RangeError} If the time is out of range or, in strict mode, the fields name none. */
export function resolve(rules: Rules, draft: Draft): number {
  if (!rules.lenient) checkGivenFields(rules, draft);
  const choice = chooseDate(rules, draft);
  if (!rules.lenient) checkDate(rules, draft, choice);
  const wallMillis = findDay(rules, choice) * MILLIS_PER_DAY + millisInDay(draft);
  const epochMillis = draft.isGiven(Field.ZONE_OFFSET) || draft.isGiven(Field.DST_OFFSET)
    ? wallMillis - draft.get(Field.ZONE_OFFSET) - draft.get(Field.DST_OFFSET)
    : instantOfWall(rules, wallMillis, rules.lenient);
  return checkResult(epochMillis, "work out the time");
}

function millisInDay(draft: Draft): number {
  if (draft.outranks(Field.MILLISECONDS_IN_DAY, CLOCK_FIELDS)) return draft.get(Field.MILLISECONDS_IN_DAY);
  const hours = draft.topRank(HALF_DAY_FIELDS) > draft.rank(Field.HOUR_OF_DAY)
    ? draft.get(Field.AM_PM) * 12 + draft.get(Field.HOUR)
    : draft.get(Field.HOUR_OF_DAY);
  return hours * MILLIS_PER_HOUR + draft.get(Field.MINUTE) * MILLIS_PER_MINUTE +
    draft.get(Field.SECOND) * MILLIS_PER_SECOND + draft.get(Field.MILLISECOND);
}

const REFUSAL = "Cannot work out the time in strict mode";

/** Checks each field that was set against the widest range that it can have. */
function checkGivenFields(rules: Rules, draft: Draft): void {
  for (let field = 0 as Field; field < FIELD_COUNT; field++) {
    // These two get the range of their own month or year, below.
    if (!draft.isGiven(field) || field === Field.DAY_OF_MONTH || field === Field.DAY_OF_YEAR) continue;
    const { minimum, maximum } = limitsOf(rules, field);
    checkRange(field, draft.get(field), minimum, maximum);
  }
  if (draft.get(Field.DAY_OF_WEEK_IN_MONTH, 1) === 0) {
    throw new RangeError(`${REFUSAL}: DAY_OF_WEEK_IN_MONTH must be 1 to 5 or -1, got 0`);
  }
}

/** Checks the date against its own month, year and era. */
function checkDate(rules: Rules, draft: Draft, choice: DateChoice): void {
  const { days, week } = rules;
  const { by, value, year, month, weekday, near } = choice;
  const monthSpan = days.month(year, month, near);
  const yearSpan = days.year(year, near);
  if (by === Field.DAY_OF_MONTH || draft.isGiven(Field.DAY_OF_MONTH)) {
    const day = by === Field.DAY_OF_MONTH ? value : draft.get(Field.DAY_OF_MONTH);
    const [first, last] = [days.dateOf(monthSpan.start).day, days.dateOf(monthSpan.end - 1).day];
    checkRange(Field.DAY_OF_MONTH, day, first, last);
    if (!days.has(year, month, day)) {
      const [before, after] = [days.changeDay - 1, days.changeDay].map((day) => dateText(rules, day));
      throw new RangeError(
        `${REFUSAL}: DAY_OF_MONTH must not fall in the Gregorian change, from ${before} to ${after}, got ${day}`,
      );
    }
  }
  if (by === Field.DAY_OF_YEAR || draft.isGiven(Field.DAY_OF_YEAR)) {
    checkRange(Field.DAY_OF_YEAR, draft.get(Field.DAY_OF_YEAR), 1, yearSpan.end - yearSpan.start);
  }
  if (by === Field.WEEK_OF_YEAR) checkRange(by, value, 1, weeksInYear(week, yearSpan));
  if (by === Field.WEEK_OF_MONTH) checkRange(by, value, limitsOf(rules, by).minimum, weeksInMonth(week, monthSpan));
  if (by === Field.DAY_OF_WEEK_IN_MONTH) checkRange(by, value, -1, weekdayCount(monthSpan, weekday));
  if (choice.yearFrom === Field.YEAR && by !== Field.JULIAN_DAY) checkEra(rules, draft, choice);
}

function checkEra(rules: Rules, draft: Draft, choice: DateChoice): void {
  const era = readEra(rules, draft);
  const yearOfEra = rules.eras.yearOfEra(era, choice.year);
  checkRange(Field.YEAR, yearOfEra, 1, rules.eras.length(era) ?? limitsOf(rules, Field.YEAR).maximum);
  const day = findDay(rules, choice);
  const date = rules.days.dateOf(day);
  const actual = rules.eras.eraOf(date.year, date.month, date.day);
  // A week may reach into the next year, and so into its era.
  if (actual !== era && date.year === choice.year) {
    throw new RangeError(`${REFUSAL}: ERA must be ${actual} on ${dateText(rules, day)}, got ${era}`);
  }
}

function checkRange(field: Field, value: number, low: number, high: number): void {
  if (value >= low && value <= high) return;
  throw new RangeError(`${REFUSAL}: ${fieldName(field)} must be ${low} to ${high}, got ${value}`);
}
