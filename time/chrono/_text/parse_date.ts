// Reads a date as a calendar's users type it. What can mean two different days is refused, with the way to settle it.

import { describe, wrongType } from "../../../_common/describe.ts";
import { checkWhole } from "../../../_common/numbers.ts";
import { dayOfWeek, epochDayFromCivil, MILLIS_PER_DAY, TICKS_PER_MILLI } from "../../_core/civil.ts";
import { WEEKDAY_NAMES } from "../../_parse/grammar/names.ts";
import type { Time } from "../../time.ts";
import { TimeParseError } from "../../time_parse_error.ts";
import { clockMillis } from "../_arguments/checks.ts";
import { isoText } from "../_arguments/day_text.ts";
import { timeAtDayStart, timeFromWall } from "../_arguments/wall_time.ts";
import { type CalendarSystem, type Era, spareAtEdge } from "../_system/calendar_system.ts";
import type { CalendarParseOptions } from "../text_options.ts";
import { checkClock, type Split, splitAtAnyClock, splitAtPlainClock } from "./clock.ts";
import { type Field, possibleOrders, readFields, type WrittenDate } from "./fields.ts";
import { fold } from "./fold.ts";
import { type Notation, notationOf, type Order } from "./notation.ts";
import { type Refuse, tokenize } from "./tokens.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** Characters in the text, not counting spaces at its ends. */
const MAX_LENGTH = 1000;
const MAX_EXCERPT = 80;

/** Papers printed before an era ended carry later dates in it, such as Heisei 35, and some count on to Showa 100. */
const MAX_YEAR_OF_ENDED_ERA = 199;

/** With no era, these look like Gregorian years in any calendar. */
const FIRST_DOUBTFUL_YEAR = 1900;
const LAST_DOUBTFUL_YEAR = 2100;

/** A dash before digits is a sign if it starts the text, follows a slash, or is the only dash and follows a space. */
const MINUS_SIGN = /^\s*-\d|\/-\d|^[^-]*\s-\d[^-]*$/;

/** AD, for calendars whose continuous year is the Gregorian one. */
const WESTERN: Era = {
  era: 0,
  names: ["AD"],
  origin: 0,
  direction: 1,
  firstDay: -Infinity,
  lastDay: Infinity,
  leastYear: 1,
  mostYear: 9999,
};

/** One call of `parse`. */
interface Reading {
  readonly system: CalendarSystem;
  readonly notation: Notation;
  readonly options: CalendarParseOptions;
  readonly written: WrittenDate;
  readonly action: string;
  readonly refuse: Refuse;
}

export function parseDate(system: CalendarSystem, text: string, options: CalendarParseOptions): Time {
  if (typeof text !== "string") throw wrongType("parse a date", "text must be a string", text);
  checkOptions(system, options);
  const action = `read ${describe(text)} in the ${system.rules.name} calendar`;
  const refuse: Refuse = (reason, code = "unrecognized") => {
    const excerpt = text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text;
    throw new TimeParseError(code, excerpt, `in the ${system.rules.name} calendar, ${reason}`);
  };
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) refuse(`a date has at most ${MAX_LENGTH} characters, got ${trimmed.length}`);

  const notation = notationOf(system);
  const vocabulary = vocabularyOf(system);
  const folded = fold(trimmed);
  const prepared = notation.prepare?.(folded, (word) => vocabulary.find(word) !== undefined, refuse) ?? folded;
  const call = { system, notation, options, action, refuse };
  try {
    return readAround(splitAtPlainClock(prepared), call);
  } catch (error) {
    for (const split of isUnrecognized(error) ? splitAtAnyClock(prepared) : []) {
      try {
        return readAround(split, call);
      } catch (other) {
        if (!isUnrecognized(other)) throw other;
      }
    }
    throw error;
  }
}

function isUnrecognized(error: unknown): boolean {
  return error instanceof TimeParseError && error.code === "unrecognized";
}

/** Reads what stands around a clock as the date. */
function readAround(split: Split, call: Omit<Reading, "written">): Time {
  const { system, notation, options, action, refuse } = call;
  const { before, clock, after } = split;
  const vocabulary = vocabularyOf(system);
  const rest = clock === null ? before : `${before} ${after}`;
  checkClock(split, refuse);
  if (MINUS_SIGN.test(rest)) refuse("a date has no negative numbers");
  const [epochDay, other = epochDay] = (notation.versions?.(rest) ?? [rest]).map((version) => {
    const written = readFields(tokenize(version, vocabulary, refuse), vocabulary, hasShortYears(system), refuse);
    const day = chooseDay({ ...call, written });
    if (written.weekday === undefined || written.weekday === dayOfWeek(day)) return day;
    const [actual, said] = [WEEKDAY_NAMES[dayOfWeek(day)], WEEKDAY_NAMES[written.weekday]];
    return refuse(`${isoText(day)} is a ${actual}, not a ${said}`, "invalid");
  });
  if (other !== epochDay) refuse(`its two years give ${isoText(epochDay)} and ${isoText(other)}`, "invalid");
  if (clock === null) return timeAtDayStart(epochDay, options.zone);
  const sinceMidnight = clockMillis(clock.hour, clock.minute, clock.second, clock.ticks / TICKS_PER_MILLI | 0, action);
  return timeFromWall(epochDay * MILLIS_PER_DAY + sinceMidnight, clock.ticks % TICKS_PER_MILLI, options.zone);
}

/** Whether the calendar is so young that a year of one or two digits is a whole year, not the end of one. */
export function hasShortYears(system: CalendarSystem): boolean {
  const { origin } = system.currentEra;
  const day = Math.max(Math.min(epochDayFromCivil(LAST_DOUBTFUL_YEAR, 1, 1), system.lastDay), system.firstDay);
  return system.fromEpochDay(day).year - origin < 1000;
}

/** Whether a year means nothing without its era, because several eras count forward. */
export function needsEra(system: CalendarSystem): boolean {
  return system.eras.at(-2)?.direction === 1;
}

function checkOptions(system: CalendarSystem, { order, century, era }: CalendarParseOptions): void {
  const action = "parse a date";
  if (order !== undefined && !["ymd", "dmy", "mdy"].includes(order)) {
    throw new RangeError(`Cannot ${action}: order must be "ymd", "dmy" or "mdy", got ${describe(order)}`);
  }
  if (century !== undefined) {
    checkWhole(century, 0, Infinity, "century", action);
    if (century % 100 !== 0) throw new RangeError(`Cannot ${action}: century must be such as 2000, got ${century}`);
  }
  system.findEra(era, action);
}

function chooseDay(reading: Reading): number {
  const { options, written: { fields }, refuse } = reading;
  const orders = possibleOrders(fields);
  if (orders.length === 0) refuse("its parts are not in the order year-month-day, day-month-year or month-day-year");
  if (orders.length === 1) return dayIn(reading, orders[0]);
  if (options.order !== undefined && orders.includes(options.order)) return dayIn(reading, options.order);

  // A custom settles the order even where it gives no date: else a list in another order would be half misread.
  const custom = customaryOrder(reading);
  if (custom !== undefined && orders.includes(custom)) {
    return dayIn({ ...reading, action: `${reading.action}, in the order "${custom}" (see the order option)` }, custom);
  }

  // Likeliest first, so that if none is a date, the error is about the likeliest.
  const valueOf = (order: Order, role: string): number => fields[order.indexOf(role)].value;
  orders.sort((a, b) => valueOf(a, "m") - valueOf(b, "m") || valueOf(a, "d") - valueOf(b, "d"));
  const days = new Map<number, Order>();
  let firstError: unknown;
  for (const order of orders) {
    try {
      days.set(dayIn(reading, order), order);
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof TimeParseError)) throw error;
      firstError ??= error;
    }
  }
  if (days.size === 0) throw firstError;
  if (days.size > 1) {
    const choices = [...days].map(([day, order]) => `"${order}" for ${isoText(day)}`).sort().join(" or ");
    refuse(`it is ambiguous; set the order option to ${choices}`, "ambiguous-order");
  }
  return [...days.keys()][0];
}

function customaryOrder({ notation: { order }, written: { fields, closingEra } }: Reading): Order | undefined {
  if (fields.some(({ digits }) => digits === 0)) return order === "ymd" ? undefined : "dmy";
  // A closing era in Latin letters is a sign of English, where the month may come first. Malay's H is no such sign.
  return /^[a-z]/.test(closingEra) && !(closingEra === "h" && order === "dmy") ? undefined : order;
}

function dayIn(reading: Reading, order: Order): number {
  const { system, notation, options, written, action, refuse } = reading;
  const [yearField, monthField, dayField] = [..."ymd"].map((role) => written.fields[order.indexOf(role)]);
  const era = eraFor(reading, yearField, monthField);
  const year = fullYear(reading, yearField, monthField, era);

  const ended = era.direction === 1 && era.lastDay < system.lastDay;
  const spareYears = ended ? Math.max(MAX_YEAR_OF_ENDED_ERA - era.mostYear, 0) : spareAtEdge(era, options.zone);
  const continuous = system.continuousYear(year, era, action, spareYears);
  if (continuous > system.lastYear + 1) throw system.outOfRange(action, `the year ${year}`);
  const month = monthField.digits === 0 && notation.monthNumber
    ? notation.monthNumber(monthField.value, continuous, action, refuse)
    : monthField.value;
  const epochDay = system.epochDayOf(continuous, month, dayField.value, action);
  if (epochDay < system.firstDay || epochDay > system.lastDay) throw system.outOfRange(action, isoText(epochDay));
  if (epochDay < era.firstDay || epochDay > era.lastDay && !ended) throw system.outOfEra(era, epochDay, action);
  return epochDay;
}

function eraFor({ system, notation, options, written, action, refuse }: Reading, year: Field, month: Field): Era {
  if (written.era !== undefined) return written.era === "western" ? WESTERN : written.era;
  if (notation.westernYears === "read" && year.value >= 1000) return WESTERN;
  if (options.era !== undefined) return system.findEra(options.era, action);
  if (needsEra(system)) refuse("it names no era; write one, or set the era option", "ambiguous");
  const monthIsOwn = month.digits === 0 && notation.westernEra === undefined;
  const looksWestern = year.value >= FIRST_DOUBTFUL_YEAR && year.value <= LAST_DOUBTFUL_YEAR;
  if (notation.westernYears === "doubt" && looksWestern && !monthIsOwn) {
    refuse(`${year.value} looks like a Gregorian year; write its era, or set the era option`, "ambiguous");
  }
  return system.currentEra;
}

function fullYear(
  { system, notation, options, written, refuse }: Reading,
  year: Field,
  month: Field,
  era: Era,
): number {
  if (year.digits > 2 || era.direction === -1 || era !== WESTERN && hasShortYears(system)) return year.value;
  // Spelled out with its era, as in "10 Muharram 61 AH", a short year is meant as it stands.
  if (written.era !== undefined && month.digits === 0 && era !== WESTERN && !notation.century) return year.value;
  const century = options.century ?? (written.era === undefined ? notation.century : undefined);
  if (century === undefined || year.digits === 1) {
    refuse("its year lacks a century; write four digits, or set the century option", "ambiguous");
  }
  return century! + year.value;
}
