import type { ZoneLike } from "../time_zone.ts";

/** Options for {@linkcode Calendar.parse}. What the text itself says always comes first. */
export interface CalendarParseOptions {
  /**
   * The zone whose clock the date is read on.
   *
   * @default {"UTC"}
   */
  readonly zone?: ZoneLike;
  /**
   * The order of year, month and day, where the text leaves it open, as `03/04/2024` does.
   *
   * @default the calendar's custom, if it has one
   */
  readonly order?: "ymd" | "dmy" | "mdy";
  /**
   * What to add to a year of two digits, such as 2000. Calendars with short years, as in Japan, ignore it.
   *
   * @default the calendar's custom, if it has one
   */
  readonly century?: number;
  /**
   * The era of a date that names none.
   *
   * @default the current one; `Japanese` has no default
   */
  readonly era?: number;
}

/** Options for {@linkcode Calendar.format}. */
export interface CalendarFormatOptions {
  /**
   * The zone whose date is written.
   *
   * @default {"UTC"}
   */
  readonly zone?: ZoneLike;
  /**
   * `"native"` writes the calendar's own language and script. `"english"` writes ASCII.
   *
   * @default {"native"}
   */
  readonly style?: "native" | "english";
}
