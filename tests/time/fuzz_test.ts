import { assert, assertEquals } from "@std/assert";
import { findInFull, parseInFull } from "../../time/_parse/parse.ts";
import { toSettings } from "../../time/_parse/settings.ts";
import { findQuickly, parseQuickly } from "../../time/_parse/fast_path.ts";
import { mayHoldStamp } from "../../time/_parse/prefilter.ts";
import { findTime, parseTime, Time, TimeParseError } from "../../time/mod.ts";
import { Random } from "../support/random.ts";
import { NOW, STAMPS } from "./stamps.ts";

const OPTIONS = { zone: "Asia/Kathmandu", now: NOW };
const SEEDS = Object.values(STAMPS).flatMap(Object.keys);
const PIECES = [
  ...'0123456789-+:./,;|_ \tTtZzW[]()"@%=−年\u00a0\u202f\x1b\0',
  ..."\x1b[0m|AM|pm|p.m.|UTC|gmt|CET|IST|est|CHST|INFO|Mar|Tue|Europe/Paris|EUROPE/Rome|Pacific Time|PACIFIC Time"
    .split("|"),
  ..." 123| 12|+0200|] [|hrs|Uhr|PDT |[UTC] |%20|asia/tokyo|Tue ".split("|"),
  ..."+02:00|-0330|+02|99|00|2024|.123|,123|at |th|%3A|%2B|\\/|５|Ｍ|–|BC|pst| | | |web-01|ip|BOT|AUS|Standard Time|-1234|<34>"
    .split("|"),
];
const encoder = new TextEncoder();

function mutate(random, text) {
  for (let edits = random.int(0, 3); edits > 0; edits--) {
    const at = random.int(0, text.length);
    const piece = random.pick([random.pick(PIECES), random.pick(PIECES), random.pick(SEEDS), ""]);
    text = text.slice(0, at) + piece + text.slice(at + random.pick([0, 0, 1, 1, 5]));
  }
  return text;
}

/** A Time's text, `null`, or a TimeParseError's code. Anything else that is thrown fails the test. */
function outcome(read) {
  try {
    const time = read();
    assert(time === null || (time instanceof Time && Time.from(String(time)).equals(time)));
    return time && String(time);
  } catch (error) {
    if (error instanceof TimeParseError) return error.code;
    throw error;
  }
}

Deno.test("any bytes give a Time, null or a TimeParseError, whatever lies around them", () => {
  const random = new Random(1);
  const settings = toSettings(OPTIONS);
  let times = 0;
  for (let round = 0; round < 15_000; round++) {
    const bytes = encoder.encode(mutate(random, random.pick(SEEDS)));
    if (round % 4 === 0) bytes[random.int(0, bytes.length)] = random.int(0, 255);
    const [before, after] = [encoder.encode(random.pick(PIECES)), encoder.encode(random.pick(PIECES).repeat(3))];
    const padded = new Uint8Array([...before, ...bytes, ...after]);
    for (const [reader, inFull] of [[parseTime, parseInFull], [findTime, findInFull]]) {
      const alone = outcome(() => reader(bytes, OPTIONS));
      const within = outcome(() => inFull(padded, before.length, before.length + bytes.length, settings));
      assertEquals(within, alone, JSON.stringify(new TextDecoder().decode(padded)));
      if (alone?.endsWith("Z")) times++;
    }
  }
  assert(times > 8000, `only ${times} inputs were times`);
});

Deno.test("the shortcut for common stamps gives the full scan's answer, or none", () => {
  const random = new Random(2);
  const settings = toSettings(OPTIONS);
  const some = (most) => Array.from({ length: random.int(0, most) }, () => random.pick(PIECES)).join("");
  let taken = 0;
  for (let round = 0; round < 60_000; round++) {
    const date = new Date(random.int(-1e13, random.pick([4e12, 2.534e14])));
    const iso = date.toISOString().slice(0, random.pick([19, 19, 21, 23, 24])).replace("T", random.pick(["T", " "]));
    const http = date.toUTCString().slice(random.pick([0, 5]), random.pick([25, 29]));
    const apache = date.toUTCString().replace(/.{5}(..) (...) (....) (.{8}).*/, "$1/$2/$3:$4");
    const day = String(date.getUTCDate()).padStart(random.int(1, 2), random.pick(["0", " "]));
    const syslog = date.toUTCString().replace(/.{8}(...) .... (.{8}).*/, `$1 ${day} $2`);
    const name = random.pick("UTC GMT CET CEST EST CST IST PST MSK PET CAT WITA LMT ET INFO".split(" "));
    const ctime = `${date.toUTCString().slice(0, 3)} ${syslog} ${
      random.pick(["", "", `${name} `])
    }${date.getUTCFullYear()}`;
    const basic = date.toISOString().replace(/[-:]|\.\d+/g, "").slice(0, random.pick([15, 16]));
    const count = String(random.int(1e15, 9e15)).slice(0, random.int(9, 14));
    const json = `{"${random.pick(["pid", "mar", "ts"])}":${count.slice(0, random.int(1, 10))},"`;
    const head = random.pick(["", "", "", "10.11.12.13 - ", "<34>", json]) + some(round % 2 * 2) +
      random.pick(["", "", "[", '"']);
    const tail = random.pick(["", "", "", ` ${name}`]);
    const stamp = random.pick([iso, iso, http, apache, syslog, ctime, basic, count]) + tail;
    const text = head + stamp + random.pick(["", " "]) + some(3);
    const bytes = encoder.encode(`${round % 5 === 0 ? mutate(random, text) : text}0:00`);
    const end = bytes.length - 4;
    const found = findQuickly(bytes, 0, end, settings);
    if (found) assertEquals(outcome(() => findInFull(bytes, 0, end, settings)), String(found), JSON.stringify(text));
    const parsed = parseQuickly(bytes, 0, end, settings);
    if (parsed) assertEquals(outcome(() => parseInFull(bytes, 0, end, settings)), String(parsed), JSON.stringify(text));
    if (found) taken++;
    for (const alone of [stamp, mutate(random, stamp)].map((text) => encoder.encode(text))) {
      const whole = parseQuickly(alone, 0, alone.length, settings);
      if (whole) assertEquals(outcome(() => parseInFull(alone, 0, alone.length, settings)), String(whole), stamp);
    }
  }
  assert(taken > 4000, `the shortcut was taken only ${taken} times`);
});

Deno.test("a line that is passed over at a glance holds nothing that the full scan finds", () => {
  const random = new Random(3);
  const settings = toSettings(OPTIONS);
  let passed = 0;
  for (let round = 0; round < 40_000; round++) {
    const seed = random.pick(SEEDS).replace(/20(?=\d\d)/, random.pick(["", "20"]));
    const text = mutate(random, seed.slice(random.pick([0, random.int(0, 12)]), random.int(5, 30)));
    const bytes = encoder.encode(text);
    if (mayHoldStamp(bytes, 0, bytes.length, false)) continue;
    assertEquals(outcome(() => findInFull(bytes, 0, bytes.length, settings)), null, JSON.stringify(text));
    passed++;
  }
  assert(passed > 2000, `only ${passed} lines were passed over`);
});

function looksPerByte(text, settings) {
  let count = 0;
  const bytes = encoder.encode(text);
  const watched = new Proxy(bytes, {
    get: (_, key) => (count++, key === "subarray" ? bytes.subarray.bind(bytes) : bytes[key]),
  });
  outcome(() => findInFull(watched, 0, bytes.length, settings));
  return count / bytes.length;
}

Deno.test("the bytes looked at grow in step with the line", () => {
  const settings = toSettings(OPTIONS);
  const units = [
    "1",
    "a",
    " ",
    "1 ",
    "1.",
    "1:",
    "11:",
    "2024-",
    "Mar ",
    "Tue ",
    "1 Mar ",
    "1:11 ",
    "Aa ",
    "\x1b[",
    "\x1b]",
    "\\",
    "%3",
    "UTC ",
    "[",
    "[a=b]",
    "2024 ",
  ];
  for (const unit of units) {
    for (const head of ["", "1 ", "Tue", "10:10:10.", "10:10 Asia/A"]) {
      const [short, long] = [200, 1600].map((count) => looksPerByte(head + unit.repeat(count), settings));
      assert(long < short * 1.2 + 1, `${JSON.stringify(head + unit)}: ${short} looks a byte became ${long}`);
    }
  }
});

Deno.test("with a pattern or a locale, any bytes give a Time, null or a TimeParseError, in linear time", () => {
  const random = new Random(4);
  const patterns = [
    undefined,
    "%F %T",
    " %e %b %Y %Z",
    "%-d%-m%Y%z",
    "%s%L",
    "%c",
    "%Y %j %I%p",
    "%G%V%u",
    "%010B %Y %U",
  ];
  let times = 0;
  for (let round = 0; round < 10_000; round++) {
    const options = { ...OPTIONS, pattern: random.pick(patterns), locale: random.pick(["fr", "ru", "ja"]) };
    const bytes = encoder.encode(mutate(random, random.pick(SEEDS)));
    if (round % 4 === 0) bytes[random.int(0, bytes.length)] = random.int(0, 255);
    for (const reader of [parseTime, findTime]) if (outcome(() => reader(bytes, options))?.endsWith("Z")) times++;
  }
  assert(times > 1000, `only ${times} inputs were times`);
  for (const pattern of patterns) {
    const settings = toSettings({ ...OPTIONS, pattern, locale: "fr" });
    for (const unit of ["0", " ", "1 ", "a", "é", "mai ", "à ", "UTC ", "\x80"]) {
      const [short, long] = [200, 1600].map((count) => looksPerByte(unit.repeat(count), settings));
      assert(long < short * 1.2 + 1, `${pattern} on ${JSON.stringify(unit)}: ${short} looks a byte became ${long}`);
    }
  }
});
