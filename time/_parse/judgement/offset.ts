// Decides whether a sign and digits are an offset, or an amount, an id or the end of a range.

import { DASH, endsToken, isLetter, isOneOf, isUpper, peek, UNDERSCORE } from "../grammar/cursor.ts";
import { isInRange, type Offset, readOffset, zoneOfOffset } from "../grammar/offset.ts";
import { ABSENT, type ZonePart } from "../grammar/parts.ts";
import { isCasual, type Stamp } from "../stamp.ts";

/** Whether a zone that was taken could also be a signed number: `-1000` or `+12` after a blank. */
export function isAmountLike({ start, isAttached }: ZonePart): boolean {
  const offset = isAttached ? null : readOffset(start);
  return offset !== null && offset.shape !== "colon" && !offset.hasLeadingZero;
}

/** `isAttached` says that no blank parts it from what it follows. */
export function takeOffset(at: number, isAttached: boolean, stamp: Stamp): ZonePart | null {
  const offset = readOffset(at);
  return offset !== null && isMeantAsOffset(offset, isAttached, stamp) ? zoneOfOffset(offset) : null;
}

/** Right after a time or a name, a sign and a digit can be little else. After a blank or a date they may be a number. */
function isMeantAsOffset(offset: Offset, isAttached: boolean, stamp: Stamp): boolean {
  if (isLetter(peek(offset.start - 1))) return true;
  const isDashed = isAttached && peek(offset.start) === DASH;
  if (isAttached && stamp.clock !== null) return !(isDashed && isEndOfRange(offset, stamp));
  if (!stamp.isWholeText) return isUnlikeNumber(offset, isAttached, stamp);
  // `2024-03-05-17` is an id.
  return isDashed ? offset.shape === "colon" : offset.shape !== "decimal";
}

/** `9:00-17:00`: no zone lies that far west. */
function isEndOfRange({ shape, hours, minutes }: Offset, stamp: Stamp): boolean {
  return shape === "colon" && isCasual(stamp) && !stamp.isWholeText && (hours > 12 || minutes % 30 !== 0);
}

function isUnlikeNumber(offset: Offset, isAttached: boolean, stamp: Stamp): boolean {
  const { start, end, shape, digits, hours, minutes } = offset;
  const hasClock = stamp.clock !== null;
  if (!offset.isWellFormed) return false;
  // `-10-30` is a range or a date.
  if (shape === "colon") return peek(start + 1 + digits) !== DASH && (hasClock || isInRange(offset));
  if (shape === "hour") return hasClock && endsToken(end) && hours <= 14 && (digits === 2 || isLetter(peek(start - 2)));
  // `+0200.log` and `+0200CEST`, but not `+0200ms`.
  const isBeforeName = isOneOf(end, ".-")
    ? isLetter(peek(end + 1))
    : offset.hasLeadingZero && (isUpper(peek(end)) || peek(end) === UNDERSCORE);
  if (!endsToken(end) && !isBeforeName) return false;
  // An amount has no leading zero. Without one, only an offset that some zone has is taken, and only after a time.
  if (!offset.hasLeadingZero) {
    const isInUse = hours <= (offset.isEast ? 14 : 12) && (minutes === 0 || minutes === 30 || minutes === 45);
    if (digits === 6 || (stamp.weekday === ABSENT && !(isInUse && hasClock))) return false;
  }
  return hasClock || (isInRange(offset) && !isAttached && minutes % 15 === 0);
}
