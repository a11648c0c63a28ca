import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { CELL_MILLIS, MAX_PAGES, OffsetCache } from "../../time/_zone/offset_cache.ts";
import { formatTime, parseTime, Time, TimeZone } from "../../time/mod.ts";
import { zoneDaylight } from "../../time/time_zone.ts";
import { Random } from "../support/random.ts";
import { differences, transitions } from "./zone_oracle.ts";

const MINUTE = 60_000;
const HOUR = 3_600_000;

Deno.test(
  "offsets and wall times agree with Temporal in awkward zones",
  { ignore: typeof Temporal === "undefined" },
  () => {
    const random = new Random(1);
    // Week-long summers, skipped and repeated days, half-hour and two-hour shifts, offsets with seconds.
    const awkward = "America/Boa_Vista Africa/Tunis Pacific/Apia Pacific/Kwajalein America/Juneau Asia/Manila " +
      "Australia/Lord_Howe Antarctica/Troll Africa/Monrovia Africa/Casablanca America/Sao_Paulo Europe/Dublin";
    for (
      const id of [...awkward.split(" "), ...Array.from({ length: 8 }, () => random.pick(TimeZone.availableIds()))]
    ) {
      const instants = Array.from({ length: 10 }, () => random.int(Time.min.epochMillis, Time.max.epochMillis));
      assertEquals(differences(id, [...transitions(id, 1800, 2030), ...transitions(id, 5000, 5001), ...instants]), []);
    }
  },
);

Deno.test("an offset changes at the very millisecond, with or without Temporal", () => {
  const changes = [
    ["America/New_York", "1883-11-18T17:00:00Z", -(4 * 3600 + 56 * 60 + 2) * 1000, -5 * HOUR],
    ["America/New_York", "2023-11-05T06:00:00Z", -4 * HOUR, -5 * HOUR],
    ["America/New_York", "9999-03-14T07:00:00Z", -5 * HOUR, -4 * HOUR],
    ["Africa/Monrovia", "1972-01-07T00:44:30Z", -44.5 * MINUTE, 0],
    ["America/Boa_Vista", "2000-10-08T04:00:00Z", -4 * HOUR, -3 * HOUR],
    ["America/Boa_Vista", "2000-10-15T03:00:00Z", -3 * HOUR, -4 * HOUR],
    ["Pacific/Apia", "2011-12-30T10:00:00Z", -10 * HOUR, 14 * HOUR],
  ];
  for (const [id, text, before, after] of changes) {
    const zone = TimeZone.get(id);
    assertEquals([zone.getOffset(Date.parse(text) - 1), zone.getOffset(Time.from(text))], [before, after], text);
  }
});

Deno.test("a zone answers far beyond Date's range", () => {
  const zone = TimeZone.get("Europe/Berlin");
  const cycles = 14_000 * 146_097 * 24 * HOUR;
  assertEquals(zone.getOffset(Date.UTC(2024, 6) + cycles), 2 * HOUR);
  assertEquals(zone.getOffset(Date.UTC(2024, 0) + cycles), HOUR);
  assertEquals(zone.getOffset(-cycles), (53 * 60 + 28) * 1000);
  assertThrows(() => zone.getOffset(NaN), RangeError);
  assertThrows(() => zone.getOffset("2024"), TypeError);
});

Deno.test("the daylight part of an offset is the one that ICU reports", () => {
  const minutesByDate = {
    "America/New_York": { "2024-01-15": 0, "2024-07-15": 60, "1955-07-15": 60, "1943-12-15": 60, "1900-07-15": 0 },
    "America/Sao_Paulo": { "2017-01-15": 60, "2017-07-15": 0, "2020-01-15": 0 },
    "Australia/Lord_Howe": { "2010-01-15": 30, "2010-07-15": 0, "1983-01-15": 60 },
    "Europe/Dublin": { "2020-01-15": 0, "2020-07-15": 60 },
    "Europe/London": { "1970-01-15": 0, "1947-06-15": 120, "1947-09-15": 60 },
    "Europe/Moscow": { "2010-07-15": 60, "2012-07-15": 0 },
    "Europe/Istanbul": { "2015-07-15": 60, "2017-07-15": 0 },
    "America/Indiana/Knox": { "2006-07-15": 60 },
    "Antarctica/Troll": { "2020-07-15": 120 },
    "Africa/Casablanca": { "2020-01-15": 60, "2020-05-10": 0 },
    "Asia/Kolkata": { "2020-07-15": 0 },
    "+05:30": { "2020-07-15": 0 },
  };
  for (const [id, dates] of Object.entries(minutesByDate)) {
    for (const [date, minutes] of Object.entries(dates)) {
      assertEquals(zoneDaylight(TimeZone.get(id), Date.parse(date)), minutes * MINUTE, `${id} ${date}`);
      assertEquals(TimeZone.get(id).inDaylightTime(new Date(date)), minutes > 0);
    }
  }
  const zone = TimeZone.get("Australia/Lord_Howe");
  const start = Date.parse("2010-10-02T15:30:00Z");
  assertEquals([zone.inDaylightTime(start - 1), zone.inDaylightTime(start)], [false, true]);
});

Deno.test("ids are read in any case, aliases keep their names, and offsets in their usual spellings", () => {
  const ids = ["america/new_york", "Asia/Kolkata", "utc", "Z", "+0530", "UTC-8", "GMT+05:30", "−03:00", "-04:56:02"];
  assertEquals(
    ids.map((id) => TimeZone.get(id).id),
    ["America/New_York", "Asia/Kolkata", "UTC", "UTC", "+05:30", "-08:00", "+05:30", "-03:00", "-04:56:02"],
  );
  assertEquals(TimeZone.get("Etc/GMT+5").getOffset(0), -5 * HOUR);
  assertStrictEquals(TimeZone.get(TimeZone.utc), TimeZone.utc);
  assertEquals(JSON.stringify(TimeZone.get("Asia/Tokyo")), '"Asia/Tokyo"');
});

Deno.test("unknown zones, and abbreviations that ICU would guess at, are refused by name", () => {
  for (const id of ["Mars/Olympus", "", "BST", "IST", "PST", "+24:00", "+5:3", "0530", "constructor"]) {
    assertThrows(() => TimeZone.get(id), RangeError, JSON.stringify(id));
  }
  assertThrows(() => TimeZone.get(undefined), TypeError);
});

Deno.test("availableIds lists zones by their raw offset, whatever the season", () => {
  const all = TimeZone.availableIds();
  assert(all.length > 400 && all.includes("UTC"));
  const pacific = TimeZone.availableIds(-8 * HOUR);
  assert(pacific.includes("America/Los_Angeles") && pacific.includes("America/Tijuana"));
  assertFalse(pacific.includes("America/Anchorage") || pacific.includes("America/Phoenix"));
  assertEquals(TimeZone.availableIds(10.5 * HOUR), ["Australia/Lord_Howe"]);
  assertEquals(TimeZone.availableIds(1), []);
});

Deno.test("a subclass's rules are used wherever a zone is taken", () => {
  class Ship extends TimeZone {
    offsetAt(epochMillis) {
      return epochMillis < 0 ? 0 : HOUR;
    }
    daylightAt() {
      return 0;
    }
  }
  const zone = new Ship("Ship");
  assertEquals(parseTime("1970-01-01 00:30", { zone }).epochMillis, 30 * MINUTE);
  assertEquals(formatTime(Time.epoch1970, "%R %Z", { zone }), "01:00 +0100");
});

Deno.test("the cache asks the runtime once, and forgets when it is full", () => {
  let probes = 0;
  const cache = new OffsetCache((millis) => (probes++, millis < 5000 ? 0 : millis < 9000 ? HOUR : 2 * HOUR));
  const ask = () => [4999, 5000, 8999, 9000].map((millis) => cache.offsetAt(millis));
  assertEquals(ask(), [0, HOUR, HOUR, 2 * HOUR]);
  const once = probes;
  ask();
  assertEquals(probes, once);
  for (let page = 0; page < MAX_PAGES; page++) new OffsetCache(() => 0).offsetAt(page * CELL_MILLIS);
  assertEquals(ask(), [0, HOUR, HOUR, 2 * HOUR]);
  assertEquals(probes, 2 * once);
});

Deno.test("the default zone is the system's, with no permission", { ignore: Deno.build.os === "windows" }, async () => {
  const program = `import { parseTime } from ${JSON.stringify(import.meta.resolve("../../time/mod.ts"))};
    console.log(parseTime("2024-07-01 12:00:00").epochMillis, new Date(2024, 6, 1, 12).getTime());`;
  for (const [TZ, hour] of [["America/New_York", 16], ["Asia/Kolkata", 6.5], ["JST-9"], ["<-03>3"], ["Nowhere"]]) {
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--no-config", `data:text/javascript,${encodeURIComponent(program)}`],
      env: { TZ, NO_COLOR: "1" },
      stderr: "inherit",
    }).output();
    const [ours, byDate] = new TextDecoder().decode(stdout).split(" ").map(Number);
    assertEquals(ours, hour === undefined ? byDate : Date.UTC(2024, 6, 1) + hour * HOUR, TZ);
  }
});
