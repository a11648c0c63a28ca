// The field calendars against Temporal.ZonedDateTime, in a named zone. Usage: deno run -A bench/fields.ts
import { Random } from "../tests/support/random.ts";
import { Field, GregorianCalendar, JapaneseCalendar, WallTime } from "../time/fields/mod.ts";
import { race, report } from "./harness.ts";

const ZONE = "America/New_York";
const COUNT = 100_000;
const PEER = "Temporal.ZonedDateTime";

const random = new Random(1);
const times = Array.from({ length: COUNT }, () => random.int(Date.UTC(1970, 0, 1), Date.UTC(2040, 0, 1)));
const dates = times.map((time) => new Date(time));

const gregorian = new GregorianCalendar({ zone: ZONE, locale: "de-DE" });
const japanese = new JapaneseCalendar({ zone: ZONE });
// Temporal reads a repeated wall time as the earlier instant.
gregorian.setRepeatedWallTimeOption(WallTime.First);

function zoned(time: number, calendar = "iso8601"): Temporal.ZonedDateTime {
  return new Temporal.ZonedDateTime(BigInt(time) * 1_000_000n, ZONE, calendar);
}

/** Does `work` on every input, and folds the results into one number. */
function digest<T>(inputs: readonly T[], work: (input: T) => number): () => number {
  return () => {
    let hash = 0;
    for (const input of inputs) hash = Math.imul(hash, 31) + work(input) | 0;
    return hash;
  };
}

async function compare(title: string, ours: () => number, peer: () => number): Promise<void> {
  report(`${title}, ${COUNT} times`, await race({ "Tanda": ours, [PEER]: peer }, 5), [PEER]);
}

await compare(
  "Set a time, read year, month and day",
  digest(times, (time) => {
    gregorian.setTimeInMillis(time);
    return gregorian.get(Field.YEAR) * 416 + (gregorian.get(Field.MONTH) + 1) * 32 + gregorian.get(Field.DAY_OF_MONTH);
  }),
  digest(times, (time) => {
    const { year, month, day } = zoned(time);
    return year * 416 + month * 32 + day;
  }),
);

await compare(
  "Set a time, add a month",
  digest(times, (time) => {
    gregorian.setTimeInMillis(time);
    gregorian.add(Field.MONTH, 1);
    return gregorian.getTimeInMillis();
  }),
  digest(times, (time) => zoned(time).add({ months: 1 }).epochMilliseconds),
);

await compare(
  "Set a date and an hour, read the time",
  digest(dates, (date) => {
    gregorian.clear();
    gregorian.set(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCHours());
    return gregorian.getTimeInMillis();
  }),
  digest(dates, (date) => {
    const wall = new Temporal.PlainDateTime(
      date.getUTCFullYear(),
      date.getUTCMonth() + 1,
      date.getUTCDate(),
      date.getUTCHours(),
    );
    return wall.toZonedDateTime(ZONE).epochMilliseconds;
  }),
);

await compare(
  "Set a time, read the ISO week",
  digest(times, (time) => {
    gregorian.setTimeInMillis(time);
    return gregorian.get(Field.WEEK_OF_YEAR);
  }),
  digest(times, (time) => zoned(time).weekOfYear!),
);

await compare(
  "Set a time, read the Japanese year",
  digest(times, (time) => {
    japanese.setTimeInMillis(time);
    return japanese.get(Field.YEAR);
  }),
  digest(times, (time) => zoned(time, "japanese").eraYear!),
);
