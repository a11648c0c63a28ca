// Works out which day the numbers in a timestamp mean, or why they mean none.

import {
  type Civil,
  civilFromEpochDay,
  dayOfWeek,
  daysInMonth,
  epochDayFromCivil,
  isLeapYear,
} from "../_core/civil.ts";
import { DASH } from "./grammar/cursor.ts";
import { MONTH_NAMES, WEEKDAY_NAMES } from "./grammar/names.ts";
import { ABSENT, Layout, type Problem, widenYear } from "./grammar/parts.ts";
import { hasZone, type Stamp } from "./stamp.ts";

export type Order = "dmy" | "mdy" | "ymd";

const ORDERS: readonly Order[] = ["dmy", "mdy", "ymd"];
const YEAR_LAST_ORDERS: readonly Order[] = ["dmy", "mdy"];

/** A leap year, to check a date that has no year. */
const ANY_YEAR = 2000;

export function dateExists(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year === ABSENT ? ANY_YEAR : year, month);
}

function exists({ year, month, day }: Civil): boolean {
  return dateExists(year, month, day);
}

/** Whether the numbers of the date can be read in more than one order. */
export function isOrderOpen(stamp: Stamp): boolean {
  const { layout } = stamp.date;
  return layout === Layout.YearLast || layout === Layout.ShortYear || (stamp.mayFollowCount && !hasZone(stamp));
}

/** A date whose order is open, read in the given one. */
function reading({ year: last, date: { day: first, month: second, layout } }: Stamp, order: Order): Civil {
  if (layout === Layout.Plain) {
    // `12 Mar 05 06:07:08` is 12 March 2005, or a count and then March 5.
    return order === "dmy"
      ? { year: last, month: second, day: first }
      : { year: ABSENT, month: second, day: last % 100 };
  }
  if (order === "ymd") return { year: widenYear(first), month: second, day: last };
  const year = layout === Layout.ShortYear ? widenYear(last) : last;
  return order === "dmy" ? { year, month: second, day: first } : { year, month: first, day: second };
}

/** The orders under which a date whose order is open exists. */
export function possibleOrders(stamp: Stamp): Order[] {
  const orders = stamp.date.layout === Layout.ShortYear ? ORDERS : YEAR_LAST_ORDERS;
  return orders.filter((order) => exists(reading(stamp, order)));
}

/** The Monday of a year's first ISO week, which is the one with January 4. */
export function firstMonday(year: number): number {
  const january4 = epochDayFromCivil(year, 1, 4);
  return january4 - (dayOfWeek(january4) + 6) % 7;
}

function weeksIn(year: number): number {
  return (firstMonday(year + 1) - firstMonday(year)) / 7;
}

/** Whether the stamp's date exists, read in some order. */
export function hasSomeReading(stamp: Stamp): boolean {
  const { year, date: { month, day, layout } } = stamp;
  if (layout === Layout.Plain) return dateExists(year, month, day);
  if (layout === Layout.Week) return month >= 1 && month <= weeksIn(year) && day >= 1 && day <= 7;
  if (layout === Layout.Ordinal) return day >= 1 && day <= (isLeapYear(year) ? 366 : 365);
  return possibleOrders(stamp).length > 0;
}

/** The stamp's day, whose year may be ABSENT, or why it has none. */
export function settleDate(stamp: Stamp, order: Order | undefined): Civil | Problem {
  const { year, weekday, date: { month, day, layout } } = stamp;
  const isCounted = layout === Layout.Week || layout === Layout.Ordinal;
  const date = isCounted ? settleCount(stamp) : isOrderOpen(stamp) ? settleOrder(stamp, order) : { year, month, day };
  if ("code" in date) return date;
  if (!exists(date)) return { code: "invalid", reason: whyNot(date) };
  if (weekday === ABSENT || date.year === ABSENT) return date;
  const actual = dayOfWeek(epochDayFromCivil(date.year, date.month, date.day));
  if (actual === weekday) return date;
  return { code: "invalid", reason: `that date is a ${WEEKDAY_NAMES[actual]}, not a ${WEEKDAY_NAMES[weekday]}` };
}

function settleCount(stamp: Stamp): Civil | Problem {
  const { year, date: { month: week, day, layout } } = stamp;
  const isWeek = layout === Layout.Week;
  if (hasSomeReading(stamp)) {
    return civilFromEpochDay(isWeek ? firstMonday(year) + week * 7 + day - 8 : epochDayFromCivil(year, 1, day));
  }
  const rule = isWeek ? `weeks 1 to ${weeksIn(year)}, of days 1 to 7` : `days 1 to ${isLeapYear(year) ? 366 : 365}`;
  return { code: "invalid", reason: `${year} has ${rule}` };
}

function settleOrder(stamp: Stamp, order: Order | undefined): Civil | Problem {
  const { shape, separator, layout, day: first, month: second } = stamp.date;
  if (layout === Layout.Plain) return settleFirstNumber(stamp, order);
  // `03-05` is ISO 8601 without its year, as Android writes it.
  const isIsoTail = shape === "n-n" && (order === "ymd" || (order === undefined && separator === DASH && first <= 12));
  if (isIsoTail) return reading(stamp, "mdy");
  // A year of four digits at the end leaves "ymd" nothing to say.
  if (order !== undefined && (order !== "ymd" || layout === Layout.ShortYear)) {
    const date = reading(stamp, order);
    return exists(date) ? date : { code: "invalid", reason: `with order "${order}", ${whyNot(date)}` };
  }
  const orders = possibleOrders(stamp);
  const date = reading(stamp, orders[0] ?? (second > 12 && first <= 12 ? "mdy" : "dmy"));
  if (orders.every((other) => isSameDay(reading(stamp, other), date))) return date;
  const choices = orders.map((other) => `"${other}" for ${inWords(reading(stamp, other))}`).join(" or ");
  return { code: "ambiguous-order", reason: `the order of day and month is ambiguous; set order to ${choices}` };
}

function settleFirstNumber(stamp: Stamp, order: Order | undefined): Civil | Problem {
  const [whole, afterCount] = [reading(stamp, "dmy"), reading(stamp, "mdy")];
  if (order === "dmy") return whole;
  if (order === "mdy" || !exists(whole)) return afterCount;
  const choices = `"dmy" for ${inWords(whole)} or "mdy" for ${inWords(afterCount)}`;
  const reason = `the first number may be the day or no part of the date; set order to ${choices}`;
  return { code: "ambiguous-order", reason };
}

function isSameDay(a: Civil, b: Civil): boolean {
  return a.year === b.year && a.month === b.month && a.day === b.day;
}

function inWords({ year, month, day }: Civil): string {
  return year === ABSENT ? `${MONTH_NAMES[month - 1]} ${day}` : `${day} ${MONTH_NAMES[month - 1]} ${year}`;
}

function whyNot({ year, month, day }: Civil): string {
  if (month < 1 || month > 12) return `month must be 1 to 12, got ${month}`;
  const days = daysInMonth(year === ABSENT ? ANY_YEAR : year, month);
  return `day must be 1 to ${days} in ${MONTH_NAMES[month - 1]}${year === ABSENT ? "" : ` ${year}`}, got ${day}`;
}
