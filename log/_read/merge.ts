// Merges logs by time. Each log lends one entry at a time, so memory does not grow with their lengths.

import { compareParts } from "../../time/_core/ticks.ts";
import type { Time } from "../../time/time.ts";
import type { LogEntry } from "../entry.ts";
import { Entries, type Summary } from "./entries.ts";
import { locateError, showName } from "./notes.ts";
import { LimitedWaits } from "./wait.ts";

/** How long a live log may hold up the others: until it has once been quiet, as it may still be starting, and after. */
const FIRST_WAIT_MILLIS = 1000, LATER_WAIT_MILLIS = 250;
/** A log that reads this many lines during a wait is busy and not quiet, though it may have no entry to give. */
const BUSY_LINES = 1000;
/** How many logs a note that they share names. */
const NAMES_SHOWN = 3;

interface Member {
  readonly entries: Entries;
  readonly order: number;
  head: LogEntry | null;
  /** The merge has gone on without it. */
  isSkipped: boolean;
  wasSkipped: boolean;
  /** Whether an entry of it came after a later one had been delivered. */
  wasLate: boolean;
}

export class Merge extends Entries {
  readonly name = "";
  readonly #members: readonly Member[];
  /** The members that have a head, the one with the earliest last. */
  readonly #ready: Member[] = [];
  /** The members whose next entry can be asked for. */
  readonly #due: Member[];
  /** The members that must be heard from before an entry is delivered, and those that need not. */
  readonly #awaited = new Set<Member>();
  #skipped = 0;
  #delivered = 0;
  #lastTime: Time | undefined;
  /** When the wait for live members ends, with the lines that they had read at its start. */
  #wait: { until: number; lines: number } | undefined;
  #wake: (() => void) | undefined;
  #failure: { error: unknown } | undefined;
  #closed: Promise<void> | undefined;

  constructor(logs: readonly Entries[]) {
    super();
    this.#members = logs.map((entries, order) => ({
      entries,
      order,
      head: null,
      isSkipped: false,
      wasSkipped: false,
      wasLate: false,
    }));
    this.#due = this.#members.toReversed();
  }

  get isLive(): boolean {
    return this.#members.some(({ entries }) => entries.isLive);
  }

  get lines(): number {
    return linesOf(this.#members);
  }

  take(): LogEntry | null {
    if (this.#closed !== undefined) return null;
    for (let member; (member = this.#due.pop()) !== undefined;) this.#advance(member);
    const member = this.#awaited.size === 0 ? this.#ready.pop() : undefined;
    if (member === undefined) return null;
    const entry = member.head!;
    this.#due.push(member);
    this.#delivered++;
    if (member.wasSkipped && this.#lastTime !== undefined) {
      member.wasLate ||= compareParts(entry.time, this.#lastTime) < 0;
    }
    this.#lastTime = entry.time;
    return entry;
  }

  async more(): Promise<boolean> {
    while (this.#closed === undefined && this.#due.length === 0) {
      if (this.#awaited.size === 0 && this.#ready.length > 0) break;
      if (this.#awaited.size + this.#skipped === 0) this.close();
      else await this.#hear();
    }
    if (this.#closed === undefined) return true;
    await this.#closed;
    if (this.#failure !== undefined) throw this.#failure.error;
    return false;
  }

  close(reason?: unknown): Promise<void> {
    this.#wake?.();
    return this.#closed ??= Promise.all(this.#members.map(({ entries }) => entries.close(reason))).then(() => {});
  }

  summarize(): Summary {
    const total: Summary = { entries: this.#delivered, lines: 0, untimed: 0, unreadable: 0, notes: [] };
    const namesByNote = new Map<string, string[]>();
    for (const member of this.#members) {
      const { lines, untimed, unreadable, notes } = member.entries.summarize();
      total.lines += lines;
      total.untimed += untimed;
      total.unreadable += unreadable;
      if (member.wasLate) notes.push("Some entries came after a silence, when later ones had been delivered.");
      for (const note of notes) namesByNote.set(note, [...namesByNote.get(note) ?? [], nameOf(member)]);
    }
    for (const [note, names] of namesByNote) {
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
      total.notes.push(`${names.slice(0, NAMES_SHOWN).join(", ")}${more}: ${note}`);
    }
    return total;
  }

  /** Takes a member's next entry as its head, or else has it read on. */
  #advance(member: Member): void {
    const head = member.head = member.entries.take();
    if (head === null) {
      if (!member.isSkipped) this.#awaited.add(member);
      member.entries.more().then((hasMore) => this.#heard(member, hasMore), (error) => this.#fail(member, error));
      return;
    }
    this.#settle(member);
    const ready = this.#ready;
    let low = 0, high = ready.length;
    // Most often the log that gave the last entry gives the next.
    if (high > 0 && isBefore(member, ready[high - 1])) low = high;
    while (low < high) {
      const middle = low + high >> 1;
      if (isBefore(member, ready[middle])) low = middle + 1;
      else high = middle;
    }
    if (low === ready.length) ready.push(member);
    else ready.splice(low, 0, member);
  }

  /** The member has given an entry or has ended. */
  #settle(member: Member): void {
    if (this.#awaited.size > 0 && this.#awaited.delete(member)) this.#wait = undefined;
    if (member.isSkipped) this.#skipped--;
    member.isSkipped = false;
  }

  #heard(member: Member, hasMore: boolean): void {
    if (hasMore) this.#due.push(member);
    else this.#settle(member);
    this.#wake?.();
  }

  #fail(member: Member, error: unknown): void {
    if (this.#closed !== undefined) return;
    const isNamed = member.entries.name !== "" || member.entries instanceof Merge || error instanceof DOMException;
    this.#failure = { error: isNamed ? error : locateError(error, nameOf(member)) };
    this.close(error);
  }

  /** Waits to hear from any member, and goes on without the live ones if they hold up an entry for too long. */
  async #hear(): Promise<void> {
    const heard = new Promise<void>((resolve) => this.#wake = resolve);
    const awaited = [...this.#awaited];
    if (this.#ready.length === 0 || !awaited.every(({ entries }) => entries.isLive)) return await heard;
    const millis = awaited.every(({ wasSkipped }) => wasSkipped) ? LATER_WAIT_MILLIS : FIRST_WAIT_MILLIS;
    const wait = this.#wait ??= { until: performance.now() + millis, lines: linesOf(awaited) };
    const waits = new LimitedWaits();
    const isHeard = await waits.settlesBy(heard, wait.until);
    waits.stop();
    // A log that chatters without giving an entry is heard, and must not hold up the others for ever.
    if (this.#wait !== wait || (isHeard && performance.now() < wait.until + millis)) return;
    this.#wait = undefined;
    if (linesOf(awaited) - wait.lines >= BUSY_LINES) return;
    for (const member of awaited) member.isSkipped = member.wasSkipped = true;
    this.#skipped += awaited.length;
    this.#awaited.clear();
  }
}

function isBefore(a: Member, b: Member): boolean {
  return (compareParts(a.head!.time, b.head!.time) || a.order - b.order) < 0;
}

function linesOf(members: readonly Member[]): number {
  return members.reduce((sum, { entries }) => sum + entries.lines, 0);
}

function nameOf({ entries, order }: Member): string {
  return showName(entries.name) || `log ${order + 1}`;
}
