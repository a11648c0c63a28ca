import type { Civil } from "../../_core/civil.ts";

/** How a calendar divides extended years into eras, which are numbered from 0. */
export interface Eras {
  /** ICU's name for the calendar. */
  readonly type: "gregorian" | "japanese";
  /** The highest era number. */
  readonly last: number;
  /** What a cleared `ERA` and a cleared `YEAR` stand for. */
  readonly defaultEra: number;
  readonly defaultYear: number;
  /** The era of a date whose month counts from 1. */
  eraOf(year: number, month: number, day: number): number;
  yearOfEra(era: number, extendedYear: number): number;
  extendedYear(era: number, yearOfEra: number): number;
  /** The date on which an era starts, if eras can start within a year. */
  start(era: number): Civil | undefined;
  /** The highest `YEAR` of an era, unless it has no end. */
  length(era: number): number | undefined;
  name(era: number, script: "latin" | "kanji"): string;
  equals(other: Eras): boolean;
}

export const BC = 0;
export const AD = 1;

export const COMMON_ERAS: Eras = {
  type: "gregorian",
  last: AD,
  defaultEra: AD,
  defaultYear: 1970,
  eraOf: (year) => year > 0 ? AD : BC,
  yearOfEra: (era, extendedYear) => era === AD ? extendedYear : 1 - extendedYear,
  extendedYear: (era, yearOfEra) => era === AD ? yearOfEra : 1 - yearOfEra,
  start: () => undefined,
  length: () => undefined,
  name: (era) => era === AD ? "AD" : "BC",
  equals: (other) => other === COMMON_ERAS,
};
