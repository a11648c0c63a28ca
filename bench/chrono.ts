// Calendar conversions beside js-joda, @hebcal/hdate, @internationalized/date and Temporal.
// Run: deno run -A bench/chrono.ts [WORD…]   (only the races whose title has one of the words)
//
// All races run in one process, after it has used every calendar with and without zones.
// Unless a title says otherwise, each contender starts from the same numbers, builds the objects that its API
// needs, and reads the result.

import { HDate } from "@hebcal/hdate";
import * as intl from "@internationalized/date";
import { Instant, LocalDate, ZoneOffset } from "@js-joda/core";
import {
  type Calendar,
  Gregorian,
  Hebrew,
  Hijri,
  Japanese,
  Persian,
  Taiwan,
  ThaiBuddhist,
} from "../time/chrono/mod.ts";
import { Time } from "../time/mod.ts";
import { Random } from "../tests/support/random.ts";
import { type Contender, race, report } from "./harness.ts";

const DAY = 86_400_000;
const UNIX_DAY_IN_RATA_DIE = 719_163;
const UNIX_DAY_IN_JULIAN_DAYS = 2_440_588;
const ZONE = "America/New_York";

/** Instants from 1970 to 2037 in no order, so that none is helped by the one before. */
function instants(count: number): Float64Array {
  const random = new Random(1);
  return Float64Array.from({ length: count }, () => random.int(0, 2 ** 31 * 1000 - 1));
}

const many = instants(300_000);
const few = many.subarray(0, 100_000);

function mix(digest: number, year: number, month: number, day: number): number {
  return Math.imul(digest, 31) + (year * 16 + month) * 32 + day | 0;
}

function tanda(calendar: Calendar, inputs: Float64Array, zone?: string): Contender {
  return () => {
    let digest = 0;
    for (let index = 0; index < inputs.length; index++) {
      const date = calendar.toDate(Time.fromEpochMillis(inputs[index]), zone);
      digest = mix(digest, date.year, date.month, date.day);
    }
    return digest;
  };
}

function temporal(id: string, inputs: Float64Array, zone = "UTC"): Record<string, Contender> {
  if (typeof Temporal === "undefined") return {};
  const contender = () => {
    let digest = 0;
    for (let index = 0; index < inputs.length; index++) {
      const date = new Temporal.ZonedDateTime(BigInt(inputs[index]) * 1_000_000n, zone, id).toPlainDate();
      digest = mix(digest, id === "japanese" ? date.eraYear! : date.year, date.month, date.day);
    }
    return digest;
  };
  return { Temporal: contender };
}

function internationalized(calendar: intl.Calendar, inputs: Float64Array): Contender {
  return () => {
    let digest = 0;
    for (let index = 0; index < inputs.length; index++) {
      const date = calendar.fromJulianDay(Math.floor(inputs[index] / DAY) + UNIX_DAY_IN_JULIAN_DAYS);
      digest = mix(digest, date.year, date.month, date.day);
    }
    return digest;
  };
}

const races: Record<string, () => Record<string, Contender>> = {
  "Gregorian date of an instant object, made beforehand": () => {
    const times = Array.from(many, (millis) => Time.fromEpochMillis(millis));
    const jodaInstants = Array.from(many, (millis) => Instant.ofEpochMilli(millis));
    return {
      tanda: () => {
        let digest = 0;
        for (let index = 0; index < times.length; index++) {
          const date = Gregorian.generic.toDate(times[index]);
          digest = mix(digest, date.year, date.month, date.day);
        }
        return digest;
      },
      "js-joda": () => {
        let digest = 0;
        for (let index = 0; index < jodaInstants.length; index++) {
          const date = LocalDate.ofInstant(jodaInstants[index], ZoneOffset.UTC);
          digest = mix(digest, date.year(), date.monthValue(), date.dayOfMonth());
        }
        return digest;
      },
    };
  },

  // js-joda's shortest way: it makes no instant here, while tanda makes a Time.
  "Gregorian date of epoch milliseconds": () => ({
    tanda: tanda(Gregorian.generic, many),
    "js-joda": () => {
      let digest = 0;
      for (let index = 0; index < many.length; index++) {
        const date = LocalDate.ofEpochDay(Math.floor(many[index] / DAY));
        digest = mix(digest, date.year(), date.monthValue(), date.dayOfMonth());
      }
      return digest;
    },
  }),

  "Instant of a Gregorian date": () => {
    const dates = Array.from(many, (millis) => Gregorian.generic.toDate(Time.fromEpochMillis(millis)));
    return {
      tanda: () => {
        let sum = 0;
        for (const { year, month, day } of dates) sum += Gregorian.generic.toTime(year, month, day).epochMillis / DAY;
        return sum;
      },
      "js-joda": () => {
        let sum = 0;
        for (const { year, month, day } of dates) sum += LocalDate.of(year, month, day).toEpochDay();
        return sum;
      },
    };
  },

  "Hebrew date of epoch milliseconds": () => ({
    tanda: tanda(new Hebrew(), many),
    "@hebcal/hdate": () => {
      let digest = 0;
      for (let index = 0; index < many.length; index++) {
        const date = new HDate(Math.floor(many[index] / DAY) + UNIX_DAY_IN_RATA_DIE);
        digest = mix(digest, date.getFullYear(), date.getTishreiMonth(), date.getDate());
      }
      return digest;
    },
  }),

  [`Date of epoch milliseconds in the zone ${ZONE}`]: () => ({
    tanda: tanda(Gregorian.generic, many, ZONE),
    ...temporal("iso8601", many, ZONE),
  }),
};

const OTHERS: [intl.CalendarIdentifier, Calendar, intl.Calendar][] = [
  ["hebrew", new Hebrew(), new intl.HebrewCalendar()],
  ["islamic-tbla", new Hijri(), new intl.IslamicTabularCalendar()],
  ["islamic-civil", new Hijri({ variant: "civil" }), new intl.IslamicCivilCalendar()],
  ["islamic-umalqura", new Hijri({ variant: "umalqura" }), new intl.IslamicUmalquraCalendar()],
  ["japanese", new Japanese(), new intl.JapaneseCalendar()],
  ["persian", new Persian(), new intl.PersianCalendar()],
  ["roc", new Taiwan(), new intl.TaiwanCalendar()],
  ["buddhist", new ThaiBuddhist(), new intl.BuddhistCalendar()],
];
// Temporal races apart, since a contender that allocates after it pays to collect its garbage.
for (const [id, ours, theirs] of OTHERS) {
  races[`${id} beside @internationalized/date`] = () => ({
    tanda: tanda(ours, many),
    "@internationalized/date": internationalized(theirs, many),
  });
  races[`${id} beside Temporal`] = () => ({ tanda: tanda(ours, few), ...temporal(id, few) });
}

/** Uses the library as a larger program would, so that the engine has not compiled it for one calendar alone. */
function useSeveralCalendars(): void {
  const calendars = [Gregorian.generic, ...OTHERS.map(([, calendar]) => calendar)];
  for (const zone of [undefined, "Asia/Tokyo", "+05:30"]) {
    for (const calendar of calendars) {
      tanda(calendar, few, zone)();
      for (const millis of few.subarray(0, 2000)) {
        const time = calendar.toTime(calendar.split(Time.fromEpochMillis(millis), zone), zone);
        calendar.format(calendar.addMonths(calendar.startOf(time, "day", zone), 1, true, zone), zone);
      }
    }
  }
}

useSeveralCalendars();
for (const [title, prepare] of Object.entries(races)) {
  if (Deno.args.length > 0 && !Deno.args.some((word) => title.includes(word))) continue;
  const contenders = prepare();
  const peers = Object.keys(contenders).filter((name) => name !== "tanda");
  if (peers.length === 0) console.log(`\n${title}: skipped, since this runtime has no Temporal`);
  else report(title, await race(contenders), peers);
}
