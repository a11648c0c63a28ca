// Gives a stamp its instant, using what the rest of the log shows of its order, zone and year.

import { describe } from "../../_common/describe.ts";
import { type Candidate, ordersOf, withoutZone } from "../../time/_parse/candidates.ts";
import { ABSENT, type Problem } from "../../time/_parse/grammar/parts.ts";
import { OUT_OF_RANGE, settle, type Settled } from "../../time/_parse/resolve.ts";
import type { Settings } from "../../time/_parse/settings.ts";
import { type Learner, plainLine } from "../_learn/learner.ts";
import { roughMillis } from "../_learn/rough_time.ts";
import type { Group } from "../_learn/sample.ts";
import { candidatesOf } from "../_learn/sightings.ts";
import type { Layout } from "../_match/layout.ts";
import { standsAt, textOf } from "../_place/bytes.ts";
import { type Line, NOWHERE } from "../_place/place.ts";
import type { Lookahead, Reach } from "../_read/line_queue.ts";
import type { Notes } from "../_read/notes.ts";
import { hasUsualOrder, Orders } from "./orders.ts";
import { Timeline } from "./timeline.ts";
import { secondStampOf } from "./years.ts";

/** How far a stream is held back for a date that shows its order. A file is searched to its end instead. */
const ORDER_REACH: Reach = { bytes: 64 * 1024 * 1024, silenceMillis: 5000, waitMillis: 5000 };
/** For what has a likely answer already. */
const SHORT_REACH: Reach = { bytes: 256 * 1024, silenceMillis: 200, waitMillis: 500 };
/** How many stamps after a doubtful zone are looked at, and how many must have it too in a log that had none. */
const ZONE_WITNESSES = 8, LEAST_ZONE_WITNESSES = 3;

/** Something that only later lines can settle. Once it resolves, the same line is read again. */
export type Question = (ahead: Lookahead, wholeFile: Lookahead | undefined) => Promise<void>;

export class StampReader {
  readonly timeline: Timeline;
  /** What the last instant had beyond its millisecond. */
  ticks = 0;
  /** Whether the last instant came from all of the stamp, so that a template can be made of it. */
  isWhole = false;
  readonly #learner: Learner;
  readonly #settings: Settings;
  readonly #notes: Notes;
  readonly #orders: Orders;
  /** The question about the line at hand has been asked, and its zone is none, or its order is unknown. */
  #isZoneDropped = false;
  #isOrderUnknown = false;

  constructor(learner: Learner, notes: Notes) {
    this.#learner = learner;
    this.#settings = learner.settings;
    this.#notes = notes;
    this.#orders = new Orders(learner.settings.order, notes);
    this.timeline = new Timeline(learner.settings, notes);
  }

  /** The stamp's epoch milliseconds. A line that is read by itself has no layout. */
  read(line: Line, written: Candidate, layout: Layout | undefined, lastMillis: number): number | Problem | Question {
    const isDoubtful = layout?.form !== undefined && layout.hasZone !== true && hasDoubtfulZone(line, written);
    if (isDoubtful && !this.#isZoneDropped) return (ahead) => this.#askZone(ahead, zoneText(line, written), layout);
    const stamp = isDoubtful ? withoutZone(written) : written;
    const order = this.#orders.orderOf(stamp);
    if (order === null && !this.#isOrderUnknown) return (ahead, wholeFile) => this.#askOrder(stamp, ahead, wholeFile);
    this.#isZoneDropped = this.#isOrderUnknown = false;
    this.isWhole = !isDoubtful;
    if (isDoubtful) {
      const example = describe(zoneText(line, written));
      this.#notes.countLine(
        "amount",
        () => `had text such as ${example} after the time, which was not read as a zone.`,
      );
    }

    const settled = settle(
      stamp,
      order === this.#settings.order ? this.#settings : { ...this.#settings, order: order ?? undefined },
    );
    if ("code" in settled) return settled;
    if (layout !== undefined) layout.hasZone = stamp.zone !== null;
    if (settled.year === ABSENT) this.#seekYear(settled, candidatesOf(line, this.#learner), layout?.hasSecondStamp);
    this.ticks = settled.ticks;
    const millis = this.timeline.millisOf(settled, lastMillis);
    return Number.isNaN(millis) ? OUT_OF_RANGE : millis;
  }

  /** Takes from the lines that showed a layout what they say of its direction and its year. */
  study(layout: Layout, { rows }: Group): void {
    const times = rows.map(({ best }) => roughMillis(best.stamp, 2000));
    const steps = times.slice(1).map((time, index) => Math.sign(time - times[index]) || 0);
    if (layout === this.#learner.layouts[0]) this.timeline.isDescending = steps.reduce((a, b) => a + b, 0) < -1;
    const witnessed = rows.flatMap(({ best, sightings }) => {
      const settled = best.stamp.year === ABSENT && sightings.length > 1 ? settle(best.stamp, this.#settings) : null;
      if (settled === null || "code" in settled) return [];
      const others = sightings.map(({ stamp }) => stamp);
      return secondStampOf(settled, others) === undefined ? [] : { settled, others };
    });
    layout.hasSecondStamp = witnessed.length * 2 > rows.length;
    witnessed.some(({ settled, others }) => this.#seekYear(settled, others, layout.hasSecondStamp));
  }

  #seekYear(settled: Settled, others: readonly Candidate[], isExpected = false): boolean {
    const second = secondStampOf(settled, others);
    if (second === undefined || !(isExpected || second.isSameEvent)) return false;
    this.timeline.years.believe(second, settled, settled.zone ?? this.timeline.zone);
    settled.year = second.year;
    return true;
  }

  /** `-1000` is a zone if the stamps after it have it too, or have zones that are not in doubt. */
  async #askZone(ahead: Lookahead, text: string, layout: Layout): Promise<void> {
    let witnesses = -1, agree = true;
    await ahead.scan(SHORT_REACH, (raw) => {
      const line = plainLine(raw);
      const stamp = layout.stampIn(line, this.#settings);
      if (stamp === null) return false;
      agree = stamp.zone !== null && (zoneText(line, stamp) === text || !hasDoubtfulZone(line, stamp));
      return !agree || ++witnesses === ZONE_WITNESSES;
    });
    if (agree && (layout.hasZone === undefined || witnesses >= LEAST_ZONE_WITNESSES)) layout.hasZone = true;
    else this.#isZoneDropped = true;
  }

  async #askOrder(asked: Candidate, ahead: Lookahead, wholeFile: Lookahead | undefined): Promise<void> {
    const orders = this.#orders;
    const { layouts, isMixed } = this.#learner;
    const lastDates = new Map<Layout, Uint8Array>();
    const observe = (stamp: Candidate): unknown => ordersOf(stamp) !== null && orders.observe(stamp);
    const settles = (raw: Line): boolean => {
      for (const [layout, date] of lastDates) {
        const at = layout.place.locate(raw.bytes, raw.start, raw.end);
        if (at !== NOWHERE && standsAt(raw.bytes, at, raw.end, date)) return false;
      }
      const line = plainLine(raw);
      const fits = layouts.some((layout) => {
        const stamp = layout.stampIn(line, this.#settings);
        if (stamp === null) return false;
        lastDates.set(layout, line.bytes.slice(stamp.start, stamp.date.end + 1));
        observe(stamp);
        return true;
      });
      if (!fits && isMixed) candidatesOf(line, this.#learner).slice(0, 1).forEach(observe);
      return orders.isSettledFor(asked);
    };
    if (hasUsualOrder(asked)) await ahead.scan(SHORT_REACH, settles);
    else if (await wholeFile?.scan(ORDER_REACH, settles) !== "found" && (wholeFile === undefined || ahead.isLive)) {
      await ahead.scan(ORDER_REACH, settles);
    }
    this.#isOrderUnknown = !orders.isSettledFor(asked) && !orders.fallBack(asked);
  }
}

/** `CET`, `PDT` and `UTC` are no words, where `CAT`, `WEST` and `AST` may be. */
const SURE_NAME = /^(?:(?!WEST|AST|GST|SST)[A-Z]{1,3}[SD]T|[CE]ET|MS[KD]|UTC|GMT)$|\//;

function zoneText({ bytes }: Line, { zone }: Candidate): string {
  return zone === null ? "" : textOf(bytes, zone.start, zone.end);
}

/** Whether what was read as the stamp's zone could as well be the start of the message. */
function hasDoubtfulZone(line: Line, stamp: Candidate): boolean {
  const { zone, clock } = stamp;
  if (zone === null || zone.isAttached || clock?.shape === "count") return false;
  if (zone.end < stamp.end || zone.start < stamp.date.start || stamp.weekday !== ABSENT) return false;
  if (zone.problem !== null) return false;
  // An amount has no leading zero and no colon.
  return zone.name === ""
    ? /^[-+−][1-9]\d*$/.test(zoneText(line, stamp))
    : zone.mayBeWord || !SURE_NAME.test(zone.name);
}
