import { zoneOffset } from "../time_zone.ts";
import { CLEARED, Draft } from "./_draft.ts";
import { Moment } from "./_moment.ts";
import { resolve } from "./_resolve.ts";
import type { Rules } from "./_rules.ts";
import type { Field } from "./field.ts";
import { SimpleTimeZone } from "./simple_time_zone.ts";

/**
 * All that changes in a calendar. It has a moment, a draft that is still to be resolved, or both: reading the time
 * resolves a draft but keeps it for further sets, while reading a field puts the moment in its place.
 */
export class CalendarState {
  #rules: Rules;
  #moment: Moment | null = null;
  #draft: Draft | null = null;
  /** Whether the zone's rules can be edited behind the calendar's back. */
  #zoneIsMutable: boolean;

  constructor(rules: Rules, epochMillis: number) {
    this.#rules = rules;
    this.#zoneIsMutable = rules.zone instanceof SimpleTimeZone;
    this.moveTo(epochMillis);
  }

  get rules(): Rules {
    return this.#rules;
  }

  /** A known instant stays, and is shown by the new rules. Fields that are not resolved yet stay as they were set. */
  configure(changes: Partial<Rules>): void {
    this.#rules = { ...this.#rules, ...changes };
    this.#zoneIsMutable = this.#rules.zone instanceof SimpleTimeZone;
    if (this.#moment !== null) this.moveTo(this.#moment.epochMillis);
  }

  moveTo(epochMillis: number): void {
    this.#moment = new Moment(this.#rules, epochMillis);
    this.#draft = null;
  }

  /** The moment, keeping any draft. */
  current(): Moment {
    const moment = this.#moment;
    if (moment !== null && !(this.#zoneIsMutable && isStale(moment))) return moment;
    return this.#moment = new Moment(this.#rules, moment?.epochMillis ?? resolve(this.#rules, this.#draft!));
  }

  /** The moment, which from now on supplies every field. */
  settle(): Moment {
    const moment = this.current();
    this.#draft = null;
    return moment;
  }

  /** The moment whose month, year or era limits a field. */
  preview(_field: Field): Moment {
    return this.current();
  }

  /** The draft, for the caller to change. */
  edit(): Draft {
    this.#draft ??= new Draft(this.current());
    this.#moment = null;
    return this.#draft;
  }

  clear(): void {
    this.#moment = null;
    this.#draft = new Draft(null);
  }

  isSet(field: Field): boolean {
    return this.#draft === null || this.#draft.rank(field) !== CLEARED;
  }

  copy(): CalendarState {
    const copy = new CalendarState(this.#rules, 0);
    copy.#moment = this.#moment;
    copy.#draft = this.#draft?.copy() ?? null;
    return copy;
  }
}

function isStale({ rules, epochMillis, offsetMillis }: Moment): boolean {
  return zoneOffset(rules.zone, epochMillis) !== offsetMillis;
}
