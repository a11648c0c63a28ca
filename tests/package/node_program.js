// Run by runtimes.ts under Node and Bun, against the installed tarball.
import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { createReadStream, writeFileSync } from "node:fs";
import { Hebrew, Hijri, Japanese } from "@tanda/core/chrono";
import { Field, GregorianCalendar, JapaneseCalendar } from "@tanda/core/fields";
import { DecodeError, Delimiters, Lines, LineStream, Patterns, Quotes } from "@tanda/core/io";
import { findTime, formatTime, parseTime, Time, TimeSpan, TimeZone } from "@tanda/core/time";

const log = "2018-02-28T09:00:00Z fix é\r\nnothing here\n".repeat(20_000);
writeFileSync("log", log);
for (const source of [createReadStream("log"), new Blob([log]), new Response(log), log]) {
  let fixes = 0;
  await new Lines(source).forEach((line) =>
    fixes += line.includes("fix") && new Hebrew().getYear(findTime(line)) === 5778
  );
  equal(fixes, 20_000);
}
let streamed = 0;
for await (const _ of new Blob([log]).stream().pipeThrough(new LineStream())) streamed++;
equal(streamed, 40_000);
deepEqual(await new Lines(Uint8Array.of(0x93, 0xfa), { encoding: "shift_jis" }).text().toArray(), ["日"]);
await rejects(new Lines(Uint8Array.of(0xe9)).text().toArray(), DecodeError);
deepEqual(await new Delimiters("、", "a、b").text().toArray(), ["a", "b"]);
deepEqual(await new Quotes(",", "'a,b',c").text().toArray(), ["'a,b'", "c"]);
deepEqual(await new Patterns(/\s+/, "a  b").text().toArray(), ["a", "b"]);

const fold = parseTime("2023-11-05 01:30", { zone: "America/New_York" });
equal(fold.add(TimeSpan.parse("1h30m")).toJSON(), "2023-11-05T07:00:00Z");
equal(formatTime(fold, "%F %R %z", { zone: "Asia/Kolkata" }), "2023-11-05 11:00 +0530");
equal(TimeZone.get("Australia/Lord_Howe").inDaylightTime(fold), true);
if (typeof Temporal === "undefined") throws(() => fold.toInstant(), /Temporal/);

equal(new Japanese().format(new Japanese().parse("R1.7.27")), "令和元年7月27日");
equal(new Hijri({ variant: "umalqura" }).getDayOfMonth(Time.from("2018-10-23T00:00:00Z")), 14);

const calendar = new GregorianCalendar({ zone: "UTC", locale: "de-DE", time: Date.UTC(2022, 0, 1) });
equal(calendar.get(Field.WEEK_OF_YEAR), 52);
equal(new JapaneseCalendar({ zone: "UTC", time: Date.UTC(2020, 0, 1) }).get(Field.ERA), JapaneseCalendar.REIWA);
console.log("ok");
