// A timestamp as it is written: its parts, and what their place in the text says of them.

import { ABSENT, type ClockPart, type DatePart, datePart, type Problem, type ZonePart } from "./grammar/parts.ts";

export interface Stamp {
  start: number;
  end: number;
  /** The text is to hold a timestamp and nothing else, so there is no need to be wary. */
  isWholeText: boolean;
  /** From 0 for Sunday, or ABSENT. */
  weekday: number;
  date: DatePart;
  /** The date's year, or one written after the time, with BC applied. ABSENT if there is none. */
  year: number;
  clock: ClockPart | null;
  zone: ZonePart | null;
  /** The date is written as RFC 2822 has it, which fixes the meaning of American zone abbreviations. */
  isMailDate: boolean;
  /** As in `12 Mar 05 06:07:08`: the day may be a count, and the short year the day of a date with no year. */
  mayFollowCount: boolean;
  /** The first thing found wrong with how a part is written. Whether the date and time exist is settled later. */
  problem: Problem | null;
}

const NO_DATE = datePart(-1, -1, "Y-m-d", 0, ABSENT, 0, 0);

/** A stamp of which nothing has been read yet. */
export function emptyStamp(start: number, isWholeText: boolean): Stamp {
  return {
    start,
    end: start,
    isWholeText,
    weekday: ABSENT,
    date: NO_DATE,
    year: ABSENT,
    clock: null,
    zone: null,
    isMailDate: false,
    mayFollowCount: false,
    problem: null,
  };
}

export function hasZone({ zone }: Stamp): boolean {
  return zone !== null && (zone.offsetMillis !== ABSENT || zone.name !== "");
}

/** The time has no seconds, or has AM or PM: a person wrote it, or it was written for one. */
export function isCasual({ clock }: Stamp): boolean {
  return clock !== null && (clock.hasMeridiem || clock.shape === "H:M" || clock.shape === "HhM");
}

/** So far it is a stamp as syslog writes them, after which comes the name of a host. */
export function isSyslog(stamp: Stamp): boolean {
  return stamp.year === ABSENT && stamp.weekday === ABSENT && !stamp.isWholeText;
}
