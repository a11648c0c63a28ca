// Turns a draft into an instant: its date, then its wall time, then the zone.

import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE, MILLIS_PER_SECOND } from "../../_core/civil.ts";
import { checkResult } from "../_arguments/checks.ts";
import type { Rules } from "../_rules/rules.ts";
import type { Draft } from "../_state/draft.ts";
import { Field } from "../field.ts";
import { chooseDate, findDay } from "./date.ts";
import { checkDate, checkGivenFields } from "./strict.ts";
import { instantOfWall } from "./wall_clock.ts";

const HALF_DAY_FIELDS = [Field.AM_PM, Field.HOUR];
const CLOCK_FIELDS = [...HALF_DAY_FIELDS, Field.HOUR_OF_DAY, Field.MINUTE, Field.SECOND, Field.MILLISECOND];

/** @throws {RangeError} If the time is out of range or, in strict mode, the fields name none. */
export function resolve(rules: Rules, draft: Draft): number {
  if (!rules.lenient) checkGivenFields(rules, draft);
  const choice = chooseDate(rules, draft);
  if (!rules.lenient) checkDate(rules, draft, choice);
  const wallMillis = findDay(rules, choice) * MILLIS_PER_DAY + millisInDay(draft);
  const epochMillis = draft.isGiven(Field.ZONE_OFFSET) || draft.isGiven(Field.DST_OFFSET)
    ? wallMillis - draft.get(Field.ZONE_OFFSET) - draft.get(Field.DST_OFFSET)
    : instantOfWall(rules, wallMillis, rules.lenient);
  return checkResult(epochMillis, "work out the time");
}

function millisInDay(draft: Draft): number {
  if (draft.outranks(Field.MILLISECONDS_IN_DAY, CLOCK_FIELDS)) return draft.get(Field.MILLISECONDS_IN_DAY);
  const hours = draft.topRank(HALF_DAY_FIELDS) > draft.rank(Field.HOUR_OF_DAY)
    ? draft.get(Field.AM_PM) * 12 + draft.get(Field.HOUR)
    : draft.get(Field.HOUR_OF_DAY);
  return hours * MILLIS_PER_HOUR + draft.get(Field.MINUTE) * MILLIS_PER_MINUTE +
    draft.get(Field.SECOND) * MILLIS_PER_SECOND + draft.get(Field.MILLISECOND);
}
