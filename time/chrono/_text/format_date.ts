import { describe } from "../../../_common/describe.ts";
import { pad } from "../../_core/ticks.ts";
import type { CalendarDate } from "../../calendar_date.ts";
import { numericText } from "../_arguments/day_text.ts";
import type { CalendarSystem } from "../_system/calendar_system.ts";
import { notationOf } from "./notation.ts";
import { hasShortYears, needsEra } from "./parse_date.ts";

/** Writes a date so that `parseDate` reads it back. */
export function formatDate(system: CalendarSystem, date: CalendarDate, style: string = "native"): string {
  if (style !== "native" && style !== "english") {
    throw new RangeError(`Cannot format a date: style must be "native" or "english", got ${describe(style)}`);
  }
  return notationOf(system)[style]?.(date) ?? formatPlainly(system, date);
}

function formatPlainly(system: CalendarSystem, { era, year, month, day }: CalendarDate): string {
  const showEra = era !== system.currentEra.era || needsEra(system);
  const suffix = showEra ? ` ${system.findEra(era, "format a date").names[0]}` : "";
  const name = system.rules.monthNames?.[month - 1];
  if (name === undefined) return numericText(year, month, day) + suffix;
  return `${day} ${name} ${showEra || hasShortYears(system) ? year : wholeYear(year)}${suffix}`;
}

/** A year that cannot be taken for the last two digits of another. */
export function wholeYear(year: number): string {
  return year < 100 ? pad(year, 4) : String(year);
}
