import type { ZoneLike } from "../time_zone.ts";
import type { DayOfWeek } from "./day_of_week.ts";

/** A unit for {@linkcode Calendar.startOf}, {@linkcode Calendar.endOf} and {@linkcode Calendar.difference}. */
export type CalendarUnit = "minute" | "hour" | "day" | "week" | "month" | "year";

/** Options for {@linkcode Calendar.startOf} and {@linkcode Calendar.endOf}. */
export interface CalendarUnitOptions {
  /**
   * The zone whose clock and date are meant.
   *
   * @default {"UTC"}
   */
  readonly zone?: ZoneLike;
  /**
   * The day on which a week starts.
   *
   * @default {DayOfWeek.Monday}
   */
  readonly firstDay?: DayOfWeek;
}
