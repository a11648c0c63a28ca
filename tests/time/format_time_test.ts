import { assertEquals, assertThrows } from "@std/assert";
import { formatTime, parseTime, Time, TimeZone } from "../../time/mod.ts";
import { Random } from "../support/random.ts";

const TIME = Time.from("2024-03-05T06:07:08.1234567Z");

function gnuDate(args, TZ) {
  try {
    const { stdout } = new Deno.Command("date", { args, env: { TZ, LC_ALL: "C" } }).outputSync();
    return new TextDecoder().decode(stdout);
  } catch {
    return "";
  }
}

const hasGnuDate = Deno.build.os === "linux" && gnuDate(["--version"], "UTC").includes("GNU");

Deno.test("every code is written as GNU date writes it", { ignore: !hasGnuDate }, () => {
  const codes = [..."YyCGgqmBbhVUWdejAauwHkIlpPMSsNzFTRDrcxXt%", ":z", "::z", "3N", "7N"];
  const flagged = ["-d", "-m", "-H", "-j", "_d", "_m", "0e", "0k", "^a", "^B", "6Y", "_5d", "10A", "-I"];
  const pattern = [...codes, ...flagged].map((code) => `%${code}`).join("|");
  const random = new Random(1);
  // POSIX zones, so that the machine needs no zone files.
  const zones = [["UTC0", "UTC"], ["XXX-5:45", "+05:45"], ["XXX3:30", "-03:30"]];
  for (let round = 0; round < 150; round++) {
    const newYear = Date.UTC(random.int(1972, 2100), 0, random.int(-6, 8)) / 1000 + random.int(0, 86_399);
    const text = `@${round % 2 ? newYear : random.int(-2e9, 8e9)}.${random.int(1_000_000, 9_999_999)}`;
    const [TZ, zone] = random.pick(zones);
    assertEquals(formatTime(parseTime(text), `${pattern}%n`, { zone }), gnuDate(["-d", text, `+${pattern}`], TZ));
  }
});

Deno.test("fractions are cut, never rounded", () => {
  assertEquals(formatTime(TIME, "%L %f %N %1N", { zone: "UTC" }), "123 123456 123456700 1");
});

Deno.test("an offset keeps its seconds, so that the text reads back to the same instant", () => {
  const time = Time.from("1880-01-01");
  const text = formatTime(time, "%FT%T%:z", { zone: "America/New_York" });
  assertEquals([text, parseTime(text)], ["1879-12-31T19:03:58-04:56:02", time]);
});

Deno.test("%Z is the zone's abbreviation, or else its offset", () => {
  const zones = [
    "UTC",
    "America/New_York",
    "Europe/Paris",
    "Europe/London",
    "Asia/Tokyo",
    "Australia/Sydney",
    "+05:45",
  ];
  assertEquals(zones.map((zone) => formatTime(TIME, "%Z", { zone })), [
    "UTC",
    "EST",
    "CET",
    "GMT",
    "JST",
    "AEDT",
    "+0545",
  ]);
});

Deno.test("what is written with %Z reads back in the same zone", () => {
  const random = new Random(2);
  for (let round = 0; round < 60; round++) {
    const zone = random.pick(TimeZone.availableIds());
    const time = Time.fromEpochMillis(random.int(1e8, 2e9) * 1000);
    assertEquals(parseTime(formatTime(time, "%a %b %e %T %Z %Y", { zone }), { zone }), time, zone);
  }
});

Deno.test("years before 1000 have four digits, and years before 0 a sign", () => {
  assertEquals([Time.epoch, Time.min].map((time) => formatTime(time, "%F", { zone: "UTC" })), [
    "0001-01-01",
    "-9999-01-01",
  ]);
});

Deno.test("an unknown code or a misplaced argument is refused by name", () => {
  for (const code of ["%Q", "%", "%:Y", "%😀"]) {
    assertThrows(() => formatTime(TIME, `a ${code}`), RangeError, `"${code}"`);
  }
  assertThrows(() => formatTime(new Date(), "%F"), TypeError, "Time");
  assertThrows(() => formatTime(TIME, "%F", "UTC"), TypeError, "{ zone }");
});

Deno.test("Intl's name for the zone option is refused, not passed over", () => {
  assertThrows(() => formatTime(parseTime("@0"), "%c", { timeZone: "Asia/Tokyo" }), TypeError, "named zone");
});
