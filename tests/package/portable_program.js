// Run by runtimes.ts under Node, Bun and Chromium, against the installed tarball. It uses nothing but the web platform.
import { Hebrew, Persian } from "@tanda/core/chrono";
import { Lines, LineStream, Quotes } from "@tanda/core/io";
import { Log } from "@tanda/core/log";
import { findTime, formatTime, parseTime, TimeZone } from "@tanda/core/time";

const count = async (items) => {
  let total = 0;
  for await (const _ of items) total++;
  return total;
};
const entriesOf = async (log) => {
  const entries = [];
  await log.forEach(({ time, name, content }) => entries.push(`${time} ${name} ${content.text()}`));
  return entries;
};

const long = new Blob(["2018-02-28T09:00:00Z fix é\r\n  at main\n".repeat(20_000)]);
const web = "01/04/2024 09:00:00 failed\n  expired 2019-01-01\n25/04/2024 10:30:00 renewed\n";
const packed = new Blob([web]).stream().pipeThrough(new CompressionStream("gzip"));

export default {
  lines: await count(new Lines(long)),
  included: await count(new Lines(new Response(long), { include: "fix é" })),
  streamed: await count(long.stream().pipeThrough(new LineStream())),
  decoded: await new Lines(Uint8Array.of(0x93, 0xfa), { encoding: "shift_jis" }).text().toArray(),
  records: await new Lines('{"a":1}\n\n[2]\n').json().toArray(),
  quoted: await new Quotes(",", '"a,b",c').text().toArray(),
  found: `${findTime('::1 - - [05/Mar/2024:06:07:08 +0200] "GET /"')}`,
  french: `${parseTime("19 août 2024 11h08", { pattern: "%d %B %Y %Hh%M", locale: "fr", zone: "Europe/Paris" })}`,
  formatted: formatTime(parseTime("2023-11-05T05:30:00Z"), "%F %R %z", { zone: "Asia/Kolkata" }),
  daylight: TimeZone.get("Australia/Lord_Howe").inDaylightTime(parseTime("2024-01-01T00:00:00Z")),
  years: [new Hebrew(), new Persian()].map((calendar) => calendar.getYear(parseTime("2018-02-28T09:00:00Z"))),
  entries: await count(new Log(long)),
  merged: await entriesOf(Log.merge([
    new Log(packed, { name: "web", zone: "Europe/Berlin" }),
    new Log('{"ts":1712000000,"msg":"deadlock"}\n', { name: "db" }),
  ])),
};
