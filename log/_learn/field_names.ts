// What a field's name says about whether it holds the time of the event.

export const NameRank = {
  Other: 0,
  /** Some time, such as `expiresAt` or `start_date`. */
  SomeTime: 1,
  /** Often the event's time, where the record has no better name: `created_at`. */
  Likely: 2,
  /** The event's time: `time`, `@timestamp`, `eventTime`, `timeUnixNano`. */
  Usual: 3,
} as const;

const OF_EVENT = "(?:event|log|record|asc|realtime|unix|epoch|utc|iso|local)?";
const TIME = "(?:time(?!s$)|timestamp|datetime|date(?!s$)|ts|t(?=$)|instant|epoch)";
const UNIT = "(?:unix|utc|iso|iso8601|local|generated|epoch)?(?:s|secs?|seconds?|ms|millis|us|micros|ns|nanos?)?";
const USUAL = new RegExp(`^${OF_EVENT}${TIME}${UNIT}$`);
const LIKELY = /^(?:when|(?:created|logged|occurred|recorded|received|published)(?:at|on|time|date)?)$/;

/** Ranks a name, or a JSON path by its last key. */
export function rankOfName(name: string): number {
  const last = name.slice(name.lastIndexOf(".") + 1);
  const plain = last.toLowerCase().replace(/[^a-z\d]/g, "");
  if (USUAL.test(plain)) return NameRank.Usual;
  if (LIKELY.test(plain)) return NameRank.Likely;
  return /time|date|stamp/.test(plain) || /(?:_at|_ts|[a-z]At|[a-z]Ts)$/.test(last)
    ? NameRank.SomeTime
    : NameRank.Other;
}
