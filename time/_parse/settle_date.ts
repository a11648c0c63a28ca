// Works out which day the numbers in a timestamp mean, or why they mean none.

import { civilFromEpochDay, dayOfWeek, daysInMonth, epochDayFromCivil, isLeapYear } from "../_core/civil.ts";
import { MONTH_NAMES, WEEKDAY_NAMES } from "./grammar/names.ts";
import { ABSENT, Layout, stamp, widenYear } from "./grammar/stamp.ts";

export type Order = "dmy" | "mdy" | "ymd";

/** A leap year, to check a date that has no year. */
const ANY_YEAR = 2000;

export function dateExists(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year === ABSENT ? ANY_YEAR : year, month);
}

/** The year, month and day of a date in figures, read in the given order. */
function reading(order: Order): [year: number, month: number, day: number] {
  const { day: first, month: second, year: last } = stamp;
  if (order === "ymd") return [widenYear(first), second, last];
  const year = stamp.layout === Layout.ShortYear ? widenYear(last) : last;
  return order === "dmy" ? [year, second, first] : [year, first, second];
}

function possibleOrders(): Order[] {
  const orders: Order[] = stamp.layout === Layout.ShortYear ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
  return orders.filter((order) => dateExists(...reading(order)));
}

/** The Monday of a year's first ISO week, which is the one with January 4. */
function firstMonday(year: number): number {
  const january4 = epochDayFromCivil(year, 1, 4);
  return january4 - (dayOfWeek(january4) + 6) % 7;
}

function weeksIn(year: number): number {
  return (firstMonday(year + 1) - firstMonday(year)) / 7;
}

/** Whether the date at hand exists, read in some order. */
export function hasSomeReading(): boolean {
  const { year, month, day, layout } = stamp;
  if (layout === Layout.Plain) return dateExists(year, month, day);
  if (layout === Layout.Week) return month >= 1 && month <= weeksIn(year) && day >= 1 && day <= 7;
  if (layout === Layout.Ordinal) return day >= 1 && day <= (isLeapYear(year) ? 366 : 365);
  return possibleOrders().length > 0;
}

/** Leaves a plain year, month and day in the stamp, or a problem. */
export function settleDate(order: Order | undefined): void {
  if (stamp.layout === Layout.Week || stamp.layout === Layout.Ordinal) settleCount();
  else if (stamp.layout !== Layout.Plain) settleOrder(order);
  else if (stamp.mayFollowCount && !stamp.hasZone) settleFirstNumber(order);
  if (stamp.problem !== null) return;
  const { year, month, day, weekday } = stamp;
  if (!dateExists(year, month, day)) stamp.refuse("invalid", whyNot(year, month, day));
  else if (weekday !== ABSENT && year !== ABSENT) {
    const actual = dayOfWeek(epochDayFromCivil(year, month, day));
    if (actual === weekday) return;
    stamp.refuse("invalid", `that date is a ${WEEKDAY_NAMES[actual]}, not a ${WEEKDAY_NAMES[weekday]}`);
  }
}

function settleCount(): void {
  const { year, month: week, day } = stamp;
  const isWeek = stamp.layout === Layout.Week;
  if (!hasSomeReading()) {
    const rule = isWeek ? `weeks 1 to ${weeksIn(year)}, of days 1 to 7` : `days 1 to ${isLeapYear(year) ? 366 : 365}`;
    return stamp.refuse("invalid", `${year} has ${rule}`);
  }
  const date = civilFromEpochDay(isWeek ? firstMonday(year) + week * 7 + day - 8 : epochDayFromCivil(year, 1, day));
  stamp.setDate(date.year, date.month, date.day);
}

function settleOrder(order: Order | undefined): void {
  // A year of four digits at the end leaves "ymd" nothing to say.
  if (order !== undefined && (order !== "ymd" || stamp.layout === Layout.ShortYear)) {
    const date = reading(order);
    if (!dateExists(...date)) stamp.refuse("invalid", `with order "${order}", ${whyNot(...date)}`);
    return stamp.setDate(...date);
  }
  const orders = possibleOrders();
  const date = reading(orders[0] ?? (stamp.month > 12 && stamp.day <= 12 ? "mdy" : "dmy"));
  if (orders.some((other) => reading(other).some((field, index) => field !== date[index]))) {
    const choices = orders.map((other) => {
      const [year, month, day] = reading(other);
      return `"${other}" for ${day} ${MONTH_NAMES[month - 1]} ${year}`;
    });
    stamp.refuse("ambiguous-order", `the order of day and month is ambiguous; set order to ${choices.join(" or ")}`);
  }
  stamp.setDate(...date);
}

/** `12 Mar 05 06:07:08` is 12 March 2005, or a count and then March 5. */
function settleFirstNumber(order: Order | undefined): void {
  const { year, month, day } = stamp;
  if (order === "dmy") return;
  if (order === "mdy" || !dateExists(year, month, day)) return stamp.setDate(ABSENT, month, year % 100);
  const name = MONTH_NAMES[month - 1];
  const choices = `"dmy" for ${day} ${name} ${year} or "mdy" for ${name} ${year % 100}`;
  stamp.refuse("ambiguous-order", `the first number may be the day or no part of the date; set order to ${choices}`);
}

function whyNot(year: number, month: number, day: number): string {
  if (month < 1 || month > 12) return `month must be 1 to 12, got ${month}`;
  const days = daysInMonth(year === ABSENT ? ANY_YEAR : year, month);
  return `day must be 1 to ${days} in ${MONTH_NAMES[month - 1]}${year === ABSENT ? "" : ` ${year}`}, got ${day}`;
}
