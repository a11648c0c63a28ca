/**
 * Runs other programs, reads their output line by line, and works out when things happened. It does not hang, does
 * not leak, and says so where it cannot know.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { findTime, Hebrew, runLines } from "@tanda/core";
 *
 * const calendar = new Hebrew();
 * const command = [Deno.execPath(), "eval", "console.log('2018-02-28T09:00:00Z fix the build')"];
 * const years: number[] = [];
 * for await (const line of runLines(command)) {
 *   if (line.includes("fix")) years.push(calendar.getYear(findTime(line)!));
 * }
 * assertEquals(years, [5778]);
 * ```
 *
 * @module
 */
export {
  type ByteSource,
  DecodeError,
  Delimiters,
  ExpiredSliceError,
  JsonLineError,
  type JsonOptions,
  type JsonRecords,
  Lines,
  type LinesOptions,
  LineStream,
  LineTooLongError,
  openLines,
  type OpenLinesOptions,
  Patterns,
  Quotes,
  type QuotesOptions,
  type ReaderOptions,
  Slice,
  type TextTokens,
  type TokenReader,
  UnclosedQuoteError,
} from "./io/mod.ts";
export { Log, type LogEntry, type LogOptions } from "./log/mod.ts";
export {
  type Argument,
  type ByteSink,
  cmd,
  type Command,
  type Environment,
  type Output,
  pipe,
  type Pipeline,
  Process,
  ProcessCreateError,
  ProcessError,
  ProcessFailedError,
  ProcessForkError,
  ProcessKillError,
  type ProcessOptions,
  ProcessTimeoutError,
  ProcessWaitError,
  Reason,
  Redirect,
  Result,
  run,
  runJson,
  runLines,
  type RunLinesOptions,
  type Runnable,
  type RunOptions,
  runSync,
  type RunSyncOptions,
  runText,
  which,
  type WhichOptions,
  withOptions,
} from "./process/mod.ts";
export {
  type CalendarDate,
  Clock,
  type DateTime,
  findTime,
  formatTime,
  type FormatTimeOptions,
  parseTime,
  type ParseTimeOptions,
  StopWatch,
  Time,
  TimeOfDay,
  TimeParseError,
  type TimeParseErrorCode,
  TimeSpan,
  type TimeText,
  TimeZone,
  type ZoneLike,
} from "./time/mod.ts";
export {
  Calendar,
  type CalendarEra,
  type CalendarFormatOptions,
  type CalendarParseOptions,
  type CalendarRules,
  type CalendarUnit,
  type CalendarUnitOptions,
  type DateFields,
  DayOfWeek,
  Gregorian,
  GregorianType,
  Hebrew,
  Hijri,
  type HijriOptions,
  type HijriVariant,
  isoWeek,
  Japanese,
  Korean,
  Persian,
  Taiwan,
  ThaiBuddhist,
  WeekRule,
} from "./time/chrono/mod.ts";
export {
  Field,
  FieldCalendar,
  type FieldCalendarOptions,
  GregorianCalendar,
  JapaneseCalendar,
  type JapaneseCalendarOptions,
  SimpleTimeZone,
  type TentativeEra,
  WallTime,
  type WeekData,
} from "./time/fields/mod.ts";
import "./_preload.ts";
