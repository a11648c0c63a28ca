import { assert, assertEquals, assertThrows } from "@std/assert";
import { findTime, formatTime, parseTime, Time, TimeParseError, TimeSpan } from "../../time/mod.ts";
import { Random } from "../support/random.ts";
import { NOW } from "./stamps.ts";

const OPTIONS = { zone: "UTC", now: NOW };
const T = "2024-03-05T06:07:08Z";
const DAY = "2024-03-05T00:00:00Z";

const parse = (text, pattern, options) => String(parseTime(text, { ...OPTIONS, pattern, ...options }));
const find = (text, pattern, options) => String(findTime(text, { ...OPTIONS, pattern, ...options }));

const DATES = ["Y m d", "Y B e", "Y b d a", "C y h e A", "Y j", "G V u", "Y U w", "Y W a", "F", "F q j V g", "D C"];
const CLOCKS = ["H M S", "k M S", "I M S p", "l M S P", "T", "R S", "r", "X I"];
const JOINTS = [" ", " ", "-", "/", ":", ".", ", ", "_", "T", "|", " at ", "%t", "%n", "%%", "年", "：", "–", "] ["];
const LOCALES = [undefined, undefined, "fr", "de", "ru", "pl", "el", "tr", "ja", "ko", "vi", "ar", "th", "fi", "ca"];

/** A pattern with a full date, a time to the tick and an offset, in any order and with any flags. */
function randomPattern(random, joints) {
  const codes = [
    random.pick(DATES),
    random.pick(CLOCKS),
    random.pick(["N", "7N"]),
    random.pick(["z", ":z", "::z", "Z"]),
  ]
    .join(" ").split(" ");
  let pattern = "";
  while (codes.length > 0) {
    const [code] = codes.splice(random.int(0, codes.length - 1), 1);
    const flags = code.endsWith("N") ? "" : random.pick(["", "", "", "", "-", "_", "0", "^", "6", "_12", "012"]);
    pattern += `%${flags}${code}${codes.length > 0 ? random.pick(joints) : ""}`;
  }
  return pattern;
}

function* writings(seed, rounds, joints) {
  const random = new Random(seed);
  for (let round = 0; round < rounds; round++) {
    const millis = random.pick([random.int(0, 2e12), random.int(0, 2e12), random.int(-3.7e14, 2.5e14)]);
    const time = Time.fromEpochMillis(millis).add(new TimeSpan(random.int(0, 9999)));
    const zone = random.pick(["UTC", "America/Chicago", "Asia/Kolkata", "Europe/Dublin", "-03:30"]);
    const options = { zone, locale: random.pick(LOCALES), pattern: randomPattern(random, joints) };
    const text = formatTime(time, options.pattern, options);
    yield { time, text, options, label: JSON.stringify({ text, ...options }) };
  }
}

Deno.test("whatever formatTime writes with a full date reads back by the same pattern", () => {
  for (const { time, text, options, label } of writings(1, 4000, JOINTS)) {
    let read;
    try {
      read = String(parseTime(text, options));
    } catch (error) {
      read = error.message;
    }
    assertEquals(read, String(time), label);
  }
});

Deno.test("findTime finds what formatTime wrote, among other words", () => {
  for (const { time, text, options, label } of writings(2, 1500, [" ", "/", ":", "_", ", ", "|"])) {
    assertEquals(String(findTime(`pid 12 said <${text}> to 10.1.2.3`, options)), String(time), label);
  }
});

Deno.test("fields that run together read back, or are called ambiguous", () => {
  let ambiguous = 0;
  for (const { time, text, options, label } of writings(3, 3000, ["", "", " "])) {
    let read;
    try {
      read = String(parseTime(text, options));
    } catch (error) {
      read = error.code === "ambiguous" ? (ambiguous++, String(time)) : error.message;
    }
    assertEquals(read, String(time), label);
  }
  assert(ambiguous < 100, `${ambiguous} were ambiguous`);
  assertEquals(parse("3122024", "%-d%-m%Y"), "2024-12-03T00:00:00Z");
  assertEquals(assertThrows(() => parse("1112024", "%-d%-m%Y"), TimeParseError).code, "ambiguous");
});

Deno.test("a pattern reads what other programs write", () => {
  const cases = [
    ["240305 060708", "%y%m%d %H%M%S", T],
    ["240305  6:07:08", "%y%m%d %T", T],
    ["5/3/2024 6:7:8", "%d/%m/%Y %T", T],
    ["[03.05 06:07:08]", "[%m.%d %T]", T],
    ["MARCH 5 2024", "%b %d %Y", DAY],
    ["05.03.24 06h07", "%d.%m.%y %Hh%M", "2024-03-05T06:07:00Z"],
    ["2024-03-05 06:07:08.5", "%F %T.%f", "2024-03-05T06:07:08.5Z"],
    ["20240305-6:7:8:12", "%Y%m%d-%T:%L", "2024-03-05T06:07:08.012Z"],
    ["2024-03-05 06:07:08Z", "%F %T%z", T],
    ["2024-03-05 11:37:08 +05:30", "%F %T %z", T],
    ["2024-03-05 07:07:08 Europe/Paris", "%F %T %Z", T],
    ["2024-03-05 07:07:08 GMT+1", "%F %T %Z", T],
    ["2024-03-05 07:07:08 +0100 IST", "%F %T %z %Z", T],
    ["Tue Mar  5 06:07:08 2024", "%c", T],
    ["1709618828", "%s", T],
    ["1709618828123", "%s%L", "2024-03-05T06:07:08.123Z"],
    ["-2.750", "%s.%L", "1969-12-31T23:59:58.75Z"],
    ["2024-03", "%Y-%m", "2024-03-01T00:00:00Z"],
    ["2024 Q2", "%Y Q%q", "2024-04-01T00:00:00Z"],
    ["2024-W10", "%G-W%V", "2024-03-04T00:00:00Z"],
    ["\x1b[1m05|03|2024\x1b[0m", "%d|%m|%Y", DAY],
  ];
  for (const [text, pattern, expected] of cases) {
    assertEquals([parse(` ${text}\n`, pattern), find(`at ${text} ok`, pattern)], [expected, expected], text);
  }
});

Deno.test("a pattern that spells out Z or UTC means UTC, unless zone says otherwise", () => {
  const script = `import { parseTime } from ${JSON.stringify(import.meta.resolve("../../time/mod.ts"))};
    for (const tail of ["Z", " UTC", ""]) console.log(String(parseTime("20240305 06:07:08" + tail, { pattern: "%Y%m%d %T" + tail })));`;
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["eval", script], env: { TZ: "Asia/Tokyo" } })
    .outputSync();
  if (Deno.build.os !== "windows") assertEquals(new TextDecoder().decode(stdout), `${T}\n${T}\n2024-03-04T21:07:08Z\n`);
  assertEquals(parse("2024-03-05T07:07:08Z", "%FT%TZ", { zone: "+01:00" }), T);
});

Deno.test("text that does not fit the pattern, or names no instant, is refused with the cause", () => {
  const cases = [
    ["2024-03-05", "%d/%m/%Y", "unrecognized", '"%d/%m/%Y"'],
    ["05/03/24", "%d/%m/%Y", "unrecognized", "pattern"],
    ["05/03/2024 x", "%d/%m/%Y", "unrecognized", "pattern"],
    ["30/02/2024", "%d/%m/%Y", "invalid", "1 to 29"],
    ["05/13/2024", "%d/%m/%Y", "invalid", "month"],
    ["2023 366", "%Y %j", "invalid", "366 for %j"],
    ["2021 53 1", "%G %V %u", "invalid", "53 for %V"],
    ["2024-03-05 Q2", "%F Q%q", "invalid", "2 for %q"],
    ["Mon 2024-03-05", "%a %F", "invalid", "not a Monday"],
    ["2024-03-05 25:00", "%F %R", "invalid", "hour"],
    ["2024-03-05 +0290", "%F %z", "invalid", "offset"],
    ["2024-03-05 IST", "%F %Z", "ambiguous-zone", "India"],
    ["2024-03-05 XYZT", "%F %Z", "unknown-zone", "XYZT"],
  ];
  for (const [text, pattern, code, cause] of cases) {
    assertEquals(assertThrows(() => parse(text, pattern), TimeParseError, cause, text).code, code, text);
  }
  assertThrows(() => find("x 30/02/2024 then 01/03/2024", "%d/%m/%Y"), TimeParseError, "30/02/2024");
});

Deno.test("with a pattern, findTime passes over other formats and pieces of longer numbers", () => {
  assertEquals(find("2020-01-01 10.11.12.13 105.03.24 99.98.97 05.03.24", "%d.%m.%y"), DAY);
  assertEquals(find("12345678 app-20240305.log", "%Y%m%d"), DAY);
  assertEquals(find("INFO -2024-03-05-", "%F"), DAY);
  assertEquals(find("uptime=5 time=1709618828", "time=%s"), T);
  assertEquals(find("2024-03-05T06:07:08Z", "%d/%m/%Y"), "null");
});

Deno.test("a pattern that ends with the time does not cut off the rest of the stamp", () => {
  const read = (rest, pattern = "%d|%m|%Y %T") => find(`05|03|2024 ${rest}`, pattern);
  assertEquals(find("ts=1709618828.5 up", "ts=%s"), "2024-03-05T06:07:08.5Z");
  assertEquals(read("08:07:08.5 +0200 up"), "2024-03-05T06:07:08.5Z");
  assertEquals(read("06:07:08 PM up", "%d|%m|%Y %R"), "2024-03-05T18:07:08Z");
  assertEquals([read("06:07:08 -1000 refunded"), read("06:07:08 CAT scan", "%d|%m|%Y %T ")], [T, T]);
});

Deno.test("a bad pattern is a RangeError, whatever the text", () => {
  const causes = {
    "%F %Q": '"%Q"',
    "%F %": '"%"',
    "": "no date",
    "%T": "no date",
    "%Y %d": "no date",
    "yyyy-MM-dd": "no date",
    "%Y %V": "%G",
    "%G-%m-%d": "use %Y",
    "%F %I:%M": "%p",
    ["%F".repeat(300)]: "1000 parts",
  };
  for (const read of [parseTime, findTime]) {
    for (const [pattern, cause] of Object.entries(causes)) assertThrows(() => read("", { pattern }), RangeError, cause);
    assertThrows(() => read("", { pattern: /x/ }), TypeError, "pattern must be a string");
    assertThrows(() => read("", { patern: "%F" }), TypeError, "named pattern");
  }
});
