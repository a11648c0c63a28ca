import { describe, wrongType } from "../../../_common/describe.ts";
import { type Civil, civilFromEpochDay, daysInMonth, MILLIS_PER_DAY, MILLIS_PER_HOUR } from "../../_core/civil.ts";
import { ERA_KANJI, ERA_ROMANIZED, ERA_STARTS } from "../../chrono/_days/japanese_eras.ts";
import type { Time } from "../../time.ts";
import { checkTime } from "../_arguments/checks.ts";
import type { Eras } from "./rules.ts";

const JAPAN_OFFSET_MILLIS = 9 * MILLIS_PER_HOUR;

/**
 * The Japanese eras. Starts are compared with dates as they are written, so one such as 1504-02-30 takes effect on
 * the next date that exists. Years before the first era belong to it, and count down through 0.
 */
export class ImperialEras implements Eras {
  static readonly known: ImperialEras = new ImperialEras(ERA_STARTS);

  readonly type = "japanese";
  readonly last: number;
  readonly defaultEra: number;
  readonly defaultYear = 1;
  /** Packed as in `ERA_STARTS`. */
  readonly #starts: readonly number[];
  readonly #tentativeName: string | undefined;

  private constructor(starts: readonly number[], tentativeName?: string) {
    this.#starts = starts;
    this.#tentativeName = tentativeName;
    this.last = starts.length - 1;
    const isAhead = tentativeName !== undefined && starts[this.last] > pack(dateInJapan(Date.now()));
    this.defaultEra = isAhead ? this.last - 1 : this.last;
  }

  /** The known eras and one more, from a caller. */
  static withTentative(era: { name: string; start: Time | Date | number | string }): ImperialEras {
    const action = "add a tentative era";
    if (typeof era?.name !== "string" || era.name === "") throw wrongType(action, "it needs a name", era?.name);
    const date = typeof era.start === "string" ? parseDate(era.start) : dateInJapan(checkTime(era.start, action));
    if (pack(date) <= ERA_STARTS[ERA_STARTS.length - 1]) {
      throw new RangeError(
        `Cannot ${action}: it must start after the last known era does, got ${date.year}-${date.month}-${date.day}`,
      );
    }
    return new ImperialEras([...ERA_STARTS, pack(date)], era.name);
  }

  eraOf(year: number, month: number, day: number): number {
    const date = pack({ year, month, day });
    let low = 0;
    let high = this.last;
    while (low < high) {
      const middle = low + high + 1 >> 1;
      if (this.#starts[middle] <= date) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  yearOfEra(era: number, extendedYear: number): number {
    return extendedYear - this.start(era).year + 1;
  }

  extendedYear(era: number, yearOfEra: number): number {
    return this.start(era).year + yearOfEra - 1;
  }

  start(era: number): Civil {
    const packed = this.#starts[era];
    return { year: Math.floor(packed / 10_000), month: Math.floor(packed / 100) % 100, day: packed % 100 };
  }

  length(era: number): number | undefined {
    if (era === this.last) return undefined;
    const { year, month, day } = this.start(era + 1);
    return this.yearOfEra(era, month === 1 && day === 1 ? year - 1 : year);
  }

  equals(other: Eras): boolean {
    return other instanceof ImperialEras && other.#starts[other.last] === this.#starts[this.last] &&
      other.#tentativeName === this.#tentativeName;
  }

  name(era: number, script: "latin" | "kanji"): string {
    return (script === "kanji" ? ERA_KANJI : ERA_ROMANIZED).split(" ")[era] ?? this.#tentativeName;
  }
}

function pack({ year, month, day }: Civil): number {
  return year * 10_000 + month * 100 + day;
}

function dateInJapan(epochMillis: number): Civil {
  return civilFromEpochDay(Math.floor((epochMillis + JAPAN_OFFSET_MILLIS) / MILLIS_PER_DAY));
}

function parseDate(text: string): Civil {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)) return { year, month, day };
  throw new RangeError(`Cannot add a tentative era: start must be a date such as "2040-05-01", got ${describe(text)}`);
}
