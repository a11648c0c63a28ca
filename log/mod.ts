/**
 * Reads a whole log as timed entries, by learning where its stamps stand and how they are written.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Log } from "@tanda/core/log";
 *
 * const text = '{"msg":"due 2024-12-31","time":"2024-03-05T06:07:08Z"}\n';
 * for await (const { time } of new Log(text)) assertEquals(time.toString(), "2024-03-05T06:07:08Z");
 * ```
 *
 * @module
 */

export type { LogEntry } from "./entry.ts";
export { Log } from "./log.ts";
export type { LogOptions } from "./options.ts";

// The types of other entry points that the signatures here mention.
export type {
  ByteSource,
  JsonLineError,
  JsonOptions,
  JsonRecords,
  Lines,
  Slice,
  TextTokens,
  TokenReader,
} from "../io/mod.ts";
export type { ParseTimeOptions, Time, TimeOfDay, TimeSpan, TimeZone, ZoneLike } from "../time/mod.ts";
