import { describe, wrongType } from "../_common/describe.ts";
import { checkOptionNames, type OptionNames } from "../_common/options.ts";
import { isTime, toEpochMillis } from "./_core/instant.ts";
import { showAsText } from "./_core/ticks.ts";
import { DaylightSplit, MAX_DAYLIGHT_MILLIS } from "./_zone/daylight.ts";
import { OffsetCache, type Probe } from "./_zone/offset_cache.ts";
import { formatOffset, openZone, parseOffset, systemOffset, systemZoneId } from "./_zone/runtime_data.ts";
import type { Time } from "./time.ts";

/** A zone wherever one is taken: an IANA id such as `"Asia/Tokyo"`, an offset such as `"+05:30"`, or a `TimeZone`. */
export type ZoneLike = TimeZone | string;

/** Ids remembered by `TimeZone.get`: more than IANA has. One more, and it starts afresh. */
const MAX_IDS = 1024;
/** Longer text is not remembered as naming no zone. */
const MAX_ID_LENGTH = 64;

const byId = new Map<string, TimeZone | null>();
let utc: TimeZone | undefined;
let local: TimeZone | undefined;

/**
 * A place's offset from UTC over time. The rules are the runtime's own: none are bundled.
 *
 * A subclass supplies its own rules through {@linkcode offsetAt} and {@linkcode daylightAt}.
 *
 * @example
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { Time, TimeZone } from "@tanda/core/time";
 *
 * const zone = TimeZone.get("America/New_York");
 * const july = Time.from("2024-07-01T00:00:00Z");
 * assertEquals(zone.getOffset(july), -4 * 3_600_000);
 * assert(zone.inDaylightTime(july));
 * ```
 */
export abstract class TimeZone {
  /** The zone's name, such as `"Europe/Paris"`, `"UTC"` or `"+05:30"`. */
  readonly id: string;

  /** For subclasses. Use {@linkcode TimeZone.get} for the runtime's zones. */
  protected constructor(id: string) {
    this.id = id;
  }

  /** Coordinated Universal Time. */
  static get utc(): TimeZone {
    return utc ??= new FixedZone("UTC", 0);
  }

  /** The system's zone, as it was when first asked for. */
  static get local(): TimeZone {
    return local ??= findLocalZone();
  }

  /**
   * The zone with an IANA id, in any letter case, or a fixed offset: `"+05:30"`, `"-0800"`, `"UTC+2"`, `"Z"`.
   * A `TimeZone` is returned as it is.
   *
   * @throws {RangeError} If the runtime has no such zone. Abbreviations such as `IST` and `PST` are not ids.
   */
  static get(id: ZoneLike): TimeZone {
    return resolveZone(id);
  }

  /**
   * The ids of the runtime's zones, sorted, without aliases.
   *
   * @param rawOffsetMillis Keeps only the zones whose offset is now this, daylight saving aside.
   */
  static availableIds(rawOffsetMillis?: number): string[] {
    const ids = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC"])].sort();
    if (rawOffsetMillis === undefined) return ids;
    if (typeof rawOffsetMillis !== "number") {
      throw wrongType("list zones", "the offset must be a number of milliseconds", rawOffsetMillis);
    }
    const now = Date.now();
    return ids.filter((id) => {
      const zone = resolveZone(id);
      const excess = zone.offsetAt(now) - rawOffsetMillis;
      // The first two tests spare most zones the slower third.
      return excess >= 0 && excess <= MAX_DAYLIGHT_MILLIS && zone.daylightAt(now) === excess;
    });
  }

  /** Milliseconds to add to UTC to get the wall time, daylight saving included. A number is epoch milliseconds. */
  getOffset(time: Time | Date | number): number {
    return this.offsetAt(toEpochMillis(time, "get a zone's offset"));
  }

  /** Whether daylight saving is in force. The runtime does not say, so for its zones this is inferred. */
  inDaylightTime(time: Time | Date | number): boolean {
    return this.daylightAt(toEpochMillis(time, "tell daylight time")) !== 0;
  }

  /** The id. */
  toString(): string {
    return this.id;
  }

  /** The id. */
  toJSON(): string {
    return this.id;
  }

  /** The whole offset in milliseconds, at any finite instant. It must be under 24 hours either way. */
  protected abstract offsetAt(epochMillis: number): number;

  /** The part of {@linkcode offsetAt} that is daylight saving, in milliseconds. */
  protected abstract daylightAt(epochMillis: number): number;
}

showAsText(TimeZone.prototype, "TimeZone");

class FixedZone extends TimeZone {
  readonly #offsetMillis: number;

  constructor(id: string, offsetMillis: number) {
    super(id);
    this.#offsetMillis = offsetMillis;
    Object.freeze(this);
  }

  protected offsetAt(): number {
    return this.#offsetMillis;
  }

  protected daylightAt(): number {
    return 0;
  }
}

class RuntimeZone extends TimeZone {
  readonly #offsets: OffsetCache;
  readonly #split: DaylightSplit;

  constructor(id: string, probe: Probe) {
    super(id);
    this.#offsets = new OffsetCache(probe);
    this.#split = new DaylightSplit(id, this.#offsets);
    Object.freeze(this);
  }

  protected offsetAt(epochMillis: number): number {
    return this.#offsets.offsetAt(epochMillis);
  }

  protected daylightAt(epochMillis: number): number {
    return this.#split.daylightAt(epochMillis);
  }
}

let lastId: string | undefined;
let lastZone: TimeZone | undefined;

/** Internal. Checks a zone from a caller. Passing the same id again costs one comparison. */
export function resolveZone(zone: ZoneLike): TimeZone {
  if (typeof zone !== "string") {
    if (zone instanceof TimeZone) return zone;
    throw wrongType("find a time zone", "zone must be an id, an offset or a TimeZone", zone);
  }
  if (zone === lastId) return lastZone!;
  const found = findZone(zone);
  if (found === null) {
    throw new RangeError(
      `Unknown time zone ${describe(zone)}: use an IANA id such as "Europe/Paris" or an offset such as "+05:30"`,
    );
  }
  lastId = zone;
  return lastZone = found;
}

/** Internal. */
export function notOptions(options: unknown, action: string): TypeError {
  return wrongType(action, "options must be an object such as { zone }", options);
}

/** Internal. The zone with this id, or `null`. */
export function findZone(id: string): TimeZone | null {
  const known = byId.get(id);
  if (known !== undefined) return known;
  const zone = makeZone(id);
  // A log may have a tag that is no zone on every line, and the runtime is slow to say so.
  if (zone === null && id.length > MAX_ID_LENGTH) return null;
  if (byId.size === MAX_IDS) byId.clear();
  byId.set(id, zone);
  return zone;
}

function makeZone(id: string): TimeZone | null {
  if (/^(UTC|Z)$/i.test(id)) return TimeZone.utc;
  const offset = parseOffset(id.replace(/^(UTC|GMT)/i, ""));
  if (offset !== null) return new FixedZone(formatOffset(offset), offset);
  const data = openZone(id);
  if (data === null) return null;
  // An alias keeps its name: the runtime would turn Asia/Kolkata into Asia/Calcutta.
  return new RuntimeZone(data.canonicalId.toLowerCase() === id.toLowerCase() ? data.canonicalId : id, data.probe);
}

function findLocalZone(): TimeZone {
  const id = systemZoneId();
  const zone = id === undefined ? null : findZone(id);
  // A TZ such as "JST-9" has no id, or one that means something else. Date still follows it.
  const now = Date.now();
  return zone !== null && zone.getOffset(now) === systemOffset(now) ? zone : new RuntimeZone("Local", systemOffset);
}

/** Internal. A zone's whole offset at any finite epoch milliseconds. */
export function zoneOffset(zone: TimeZone, epochMillis: number): number {
  return zone["offsetAt"](epochMillis);
}

/** Internal. The daylight part of that offset, ICU's `DST_OFFSET`. The rest is its `ZONE_OFFSET`. */
export function zoneDaylight(zone: TimeZone, epochMillis: number): number {
  return zone["daylightAt"](epochMillis);
}

/** What `Intl` and other libraries call the `zone` option. */
export const ZONE_ALIASES: Readonly<Record<string, string>> = { timeZone: "zone", timezone: "zone", tz: "zone" };

/** Refuses a wrong key, and a zone or a time given where the options go, which would be passed over in silence. */
export function checkZoneOptions(options: object, names: OptionNames, action: string): void {
  if (options instanceof TimeZone || options instanceof Date || isTime(options)) throw notOptions(options, action);
  checkOptionNames(options, names, action);
}
