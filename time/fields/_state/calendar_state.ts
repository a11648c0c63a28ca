import { MILLIS_PER_DAY } from "../../_core/civil.ts";
import { TimeZone } from "../../time_zone.ts";
import { checkResult } from "../_arguments/checks.ts";
import { chooseDate, findDayWithoutCarry } from "../_resolve/date.ts";
import { resolve } from "../_resolve/instant.ts";
import type { Rules } from "../_rules/rules.ts";
import { Field } from "../field.ts";
import { SimpleTimeZone } from "../simple_time_zone.ts";
import { CLEARED, Draft } from "./draft.ts";
import { Moment } from "./moment.ts";

/**
 * All that changes in a calendar. It has an instant, a draft that is still to be resolved, or both: reading the time
 * resolves a draft but keeps it for further sets, while reading a field puts the instant in its place.
 *
 * One moment and one draft are used over and over, so either is valid only until the state next changes.
 */
export class CalendarState {
  #rules: Rules;
  /** `NaN` while the draft is unresolved. */
  #epochMillis: number;
  #draft: Draft | null = null;
  #spareDraft: Draft | null = null;
  readonly #moment = new Moment();
  #momentIsCurrent = false;

  constructor(rules: Rules, epochMillis: number) {
    this.#rules = rules;
    this.#epochMillis = epochMillis;
  }

  get rules(): Rules {
    return this.#rules;
  }

  /** A known instant stays, and is shown by the new rules. Fields that are not resolved yet stay as they were set. */
  configure(changes: Partial<Rules>): void {
    this.#rules = { ...this.#rules, ...changes };
    if (!Number.isNaN(this.#epochMillis)) this.moveTo(this.#epochMillis);
  }

  moveTo(epochMillis: number): void {
    this.#epochMillis = epochMillis;
    this.#draft = null;
    this.#momentIsCurrent = false;
  }

  /** The instant, keeping any draft. */
  time(): number {
    if (Number.isNaN(this.#epochMillis)) this.#epochMillis = resolve(this.#rules, this.#draft!);
    return this.#epochMillis;
  }

  /** The moment, keeping any draft. */
  current(): Moment {
    if (this.#momentIsCurrent) return this.#moment;
    this.#moment.show(this.#rules, this.time());
    // The rules of such a zone can change at any time.
    this.#momentIsCurrent = !(this.#rules.zone instanceof SimpleTimeZone);
    return this.#moment;
  }

  /** The moment, which from now on supplies every field. */
  settle(): Moment {
    const moment = this.current();
    this.#draft = null;
    return moment;
  }

  /**
   * The moment that sets a field's actual limits. Days are limited by the month or year that was named: January 31
   * with its month set to February has February's days, though it resolves to March.
   */
  limiting(field: Field): Moment {
    if (this.#draft === null || (field !== Field.DAY_OF_MONTH && field !== Field.DAY_OF_YEAR)) return this.current();
    const day = findDayWithoutCarry(this.#rules, chooseDate(this.#rules, this.#draft));
    return new Moment().show({ ...this.#rules, zone: TimeZone.utc }, checkResult(day * MILLIS_PER_DAY, "get a limit"));
  }

  /** The draft, for the caller to change. */
  edit(): Draft {
    return this.#unresolve(this.#draft ?? this.#freshDraft(new Moment().show(this.#rules, this.#epochMillis)));
  }

  clear(): void {
    this.#unresolve(this.#freshDraft(null));
  }

  isSet(field: Field): boolean {
    return this.#draft === null || this.#draft.rank(field) !== CLEARED;
  }

  copy(): CalendarState {
    const copy = new CalendarState(this.#rules, this.#epochMillis);
    copy.#draft = this.#draft?.copy() ?? null;
    return copy;
  }

  #freshDraft(base: Moment | null): Draft {
    return (this.#spareDraft ??= new Draft()).reset(base);
  }

  #unresolve(draft: Draft): Draft {
    this.moveTo(NaN);
    return this.#draft = draft;
  }
}
