/** How a region counts weeks. Days are numbered from Sunday, 1, to Saturday, 7. */
export interface WeekData {
  /** The day on which a week starts. */
  readonly firstDayOfWeek: number;
  /** How many days of a year or month a week must hold to be its week 1, from 1 to 7. */
  readonly minimalDaysInFirstWeek: number;
  /** The first day of the weekend. */
  readonly weekendOnset: number;
  /** The last day of the weekend. */
  readonly weekendCease: number;
}
