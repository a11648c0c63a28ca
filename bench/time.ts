// Reading and writing timestamps, beside what the runtime and luxon offer. Run with `deno task bench time`.

import { DateTime } from "luxon";
import { Lines } from "../io/mod.ts";
import { Random } from "../tests/support/random.ts";
import { findTime, formatTime, parseTime, type ParseTimeOptions, Time, TimeZone } from "../time/mod.ts";
import { type Contender, race, report } from "./harness.ts";

const COUNT = 200_000;
const ZONE = "America/New_York";
const random = new Random(1);
const instants = Array.from({ length: COUNT }, () => random.int(Date.UTC(1990, 0), Date.UTC(2030, 0)));
const hasTemporal = typeof Temporal !== "undefined";

/** Sums what `read` gives for each item, so that every contender must get every item right. */
function summing<T>(items: readonly T[], read: (item: T) => number): Contender {
  return () => {
    let sum = 0;
    for (const item of items) sum += read(item) | 0;
    return sum;
  };
}

async function compare(
  title: string,
  ours: Record<string, Contender>,
  peers: Record<string, Contender>,
  count = COUNT,
) {
  report(`${title}, ${count} times`, await race({ ...ours, ...peers }, 5), Object.keys(peers));
}

/** The strings as a program that has read them holds them: flat, not built from pieces. */
function texts(write: (date: Date) => string): string[] {
  return JSON.parse(JSON.stringify(instants.map((millis) => write(new Date(millis)))));
}

const iso = texts((date) => date.toISOString());
await compare("Parse ISO 8601", { parseTime: summing(iso, (text) => parseTime(text).epochMillis) }, {
  "Date.parse": summing(iso, Date.parse),
});

const http = texts((date) => date.toUTCString());
await compare("Parse HTTP dates", { parseTime: summing(http, (text) => parseTime(text).epochMillis) }, {
  "Date.parse": summing(http, Date.parse),
});

/** Both sides start from the log's bytes. The peer knows the format beforehand; findTime does not. */
async function compareLogs(
  title: string,
  write: (date: Date) => string,
  pattern: RegExp,
  { options, suffix }: { options?: ParseTimeOptions; suffix?: string } = {},
) {
  const log = new TextEncoder().encode(texts(write).join("\n"));
  await compare(title, {
    "Lines + findTime": async () => {
      let sum = 0;
      await new Lines(log).forEach((line) => {
        sum += (findTime(line, options)?.epochMillis ?? 0) | 0;
      });
      return sum;
    },
  }, {
    "split + RegExp + Date.parse": () =>
      summing(new TextDecoder().decode(log).split("\n"), (line) => {
        const match = pattern.exec(line);
        return match === null ? 0 : Date.parse(suffix ? match[0] + suffix : match[0]);
      })(),
  });
}

const MESSAGE = "INFO request served path=/api/items/42 status=200";
await compareLogs("Find ISO 8601 at a line's start", (date) => `${date.toISOString()} ${MESSAGE}`, /\d{4}-\S+/);
await compareLogs(
  "Find ISO 8601 in JSON",
  (date) => `{"level":"info","time":"${date.toISOString()}","msg":"${MESSAGE}"}`,
  /\d{4}-[^"]+/,
);
await compareLogs(
  "Find a local time",
  (date) => `${date.toISOString().slice(0, 23).replace("T", " ")} ${MESSAGE}`,
  /\d{4}-\d\d-\d\d \S+/,
);
await compareLogs(
  "Find git's default date",
  (date) => `Date:   ${date.toUTCString().replace(/(...), 0?(\d+) (...) (....) (\S+) GMT/, "$1 $3 $2 $5 $4 +0000")}`,
  /\w{3} \w{3} \d+ \S+ \d{4} \S+/,
);
await compareLogs(
  "Find ctime's date",
  (date) => `[${date.toUTCString().replace(/(...), (..) (...) (....) (\S+) GMT/, "$1 $3 $2 $5 $4")}] ${MESSAGE}`,
  /\w{3} \w{3} \d+ \S+ \d{4}/,
);
// The peer is told the year, and findTime works it out from `now`.
const YEAR = 2023;
await compareLogs(
  "Find syslog's date",
  (date) =>
    `${
      new Date(date.setUTCFullYear(YEAR)).toUTCString().replace(/.{5}(..) (...) .... (\S+) GMT/, "$2 $1 $3")
    } web-01 ${MESSAGE}`,
  /\w{3} +\d+ \S+/,
  { options: { now: new Date(YEAR, 11, 30, 23, 59, 59, 999) }, suffix: ` ${YEAR}` },
);
await compareLogs(
  "Pass over a line with no stamp",
  (date) => `    at Server.handle (file:///srv/app/routes.ts:${date.getUTCMilliseconds()}:17) ${MESSAGE}`,
  /\d{4}-\d\d-\d\d\S+/,
);
await compareLogs(
  "Find an HTTP date after an address",
  (date) => `203.0.113.7 - - [${date.toUTCString()}] ${MESSAGE}`,
  /\w{3}, \d\d \w{3} \d{4} \S+ GMT/,
);

/** Each side has the same format in its own codes. luxon is timed both as it is usually called and precompiled. */
async function comparePatterns(title: string, pattern: string, format: string, locale: string) {
  const sample = instants.slice(0, COUNT / 20);
  const theirs = { zone: "UTC", locale };
  const ours = { ...theirs, pattern };
  const written: string[] = JSON.parse(
    JSON.stringify(sample.map((millis) => DateTime.fromMillis(millis, theirs).toFormat(format))),
  );
  const parser = DateTime.buildFormatParser(format, theirs);
  const read = { parseTime: summing(written, (text) => parseTime(text, ours).epochMillis) };
  await compare(`Parse ${title}`, read, {
    "luxon fromFormat": summing(written, (text) => DateTime.fromFormat(text, format, theirs).toMillis()),
  }, sample.length);
  await compare(`Parse ${title}, with luxon's parser built once`, read, {
    "luxon fromFormatParser": summing(written, (text) => DateTime.fromFormatParser(text, parser, theirs).toMillis()),
  }, sample.length);
  await compare(`Write ${title}`, {
    formatTime: () => sample.map((millis) => formatTime(Time.fromEpochMillis(millis), pattern, theirs)).join(),
  }, {
    "luxon toFormat": () => sample.map((millis) => DateTime.fromMillis(millis, theirs).toFormat(format)).join(),
  }, sample.length);
}

await comparePatterns("a pattern of figures", "%d.%m.%Y %H:%M:%S.%L %z", "dd.MM.yyyy HH:mm:ss.SSS ZZZ", "en-US");
await comparePatterns("a pattern with French names", "%A %-d %B %Y %T", "cccc d MMMM yyyy HH:mm:ss", "fr");

// Last, because freeing Temporal's objects slows whatever runs next.
const zone = TimeZone.get(ZONE);
if (hasTemporal) {
  await compare("A zone's offset", { getOffset: summing(instants, (millis) => zone.getOffset(millis)) }, {
    Temporal: summing(
      instants,
      (millis) => Temporal.Instant.fromEpochMilliseconds(millis).toZonedDateTimeISO(ZONE).offsetNanoseconds / 1e6,
    ),
  });
}
