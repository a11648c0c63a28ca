import type { Time } from "../time.ts";
import type { ZoneLike } from "../time_zone.ts";

/** What a field calendar starts with. */
export interface FieldCalendarOptions {
  /**
   * The zone of its wall times.
   *
   * @default {TimeZone.local}
   */
  zone?: ZoneLike;
  /**
   * Its region decides how weeks are counted: `"de-DE"` or `"de_DE"`.
   *
   * @default {the system's locale}
   */
  locale?: string | Intl.Locale;
  /**
   * Its instant. A number is epoch milliseconds.
   *
   * @default {Date.now()}
   */
  time?: Time | Date | number;
}

/** What a Japanese calendar starts with. */
export interface JapaneseCalendarOptions extends FieldCalendarOptions {
  /** An era to follow the last known one, to try out one that has been announced. */
  tentativeEra?: TentativeEra;
}

/** A Japanese era that the built-in table does not have yet. */
export interface TentativeEra {
  /** What `getEraName` gives for it. */
  name: string;
  /** Its first day, such as `"2040-05-01"`. An instant stands for its date in Japan. */
  start: string | Time | Date | number;
}
