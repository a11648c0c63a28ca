// Logs in random layouts, with decoy dates, must give back the times that were written.
import { assertEquals } from "@std/assert";
import { Log } from "../../log/mod.ts";
import { Random } from "../support/random.ts";
import { collect, iso, utf8 } from "./_support.ts";

const OFFSET_MILLIS = 19_800_000, ZONE = "Asia/Kolkata";

function parts(millis: number) {
  const date = new Date(millis + OFFSET_MILLIS);
  const [, Y, m, d, H, M, S, f] = /^(....)-(..)-(..)T(..):(..):(..)\.(...)/.exec(date.toISOString())!;
  const [a, , b] = date.toUTCString().split(/,? /);
  return { Y, m, d, H, M, S, f, a, b, e: `${+d}`.padStart(2), T: `${H}:${M}:${S}`, millis };
}

/** Each with the milliseconds that it is exact to. */
const FORMS: [number, (t: ReturnType<typeof parts>) => string][] = [
  [1, (t) => new Date(t.millis).toISOString()],
  [1, (t) => iso(t.millis)],
  [1, (t) => `${t.Y}-${t.m}-${t.d}T${t.T}.${t.f}000+05:30`],
  [1, (t) => `${t.Y}-${t.m}-${t.d} ${t.T},${t.f}`],
  [1000, (t) => `${t.Y}/${t.m}/${t.d} ${t.T}`],
  [1000, (t) => `${t.Y}-${t.m}-${t.d} ${t.T} +0530`],
  [60_000, (t) => `${t.Y}-${t.m}-${t.d} ${t.H}:${t.M}`],
  [1000, (t) => `${t.Y}${t.m}${t.d}T${t.H}${t.M}${t.S}`],
  [1, (t) => `${t.Y}${t.m}${t.d}-${+t.H}:${+t.M}:${+t.S}:${t.f}`],
  [1000, (t) => `${t.d}/${t.b}/${t.Y}:${t.T} +0530`],
  [1000, (t) => `${t.d}.${t.m}.${t.Y} ${t.T}`],
  [1000, (t) => `${+t.m}/${+t.d}/${t.Y} ${+t.H % 12 || 12}:${t.M}:${t.S} ${+t.H < 12 ? "AM" : "PM"}`],
  [1000, (t) => `${t.b} ${t.e} ${t.T}`],
  [1000, (t) => `${t.a} ${t.b} ${t.e} ${t.T} IST ${t.Y}`],
  [1, (t) => `${t.a} ${t.b} ${t.d} ${t.T}.${t.f}000 ${t.Y}`],
  [1000, (t) => new Date(t.millis).toUTCString()],
  [1, (t) => `${t.m}-${t.d} ${t.T}.${t.f}`],
  [1, (t) => `${t.millis}`],
  [1, (t) => (t.millis / 1000).toFixed(3)],
];

const DECOYS = [
  "2019-01-01",
  "2031-07-09T10:11:12Z",
  "Jan 5, 2020 10:00:00",
  "/2018/02/03/",
  "1234567890",
  "v2021.1.15",
  "app-2017-06-07.log",
];
const WORDS = ["request", "served", "INFO", "am", "é", "404", "key=value", "[tag]", "(x)", "要求"];

function writeLog(random: Random) {
  const [step, form] = random.pick(FORMS);
  const message = () =>
    ["msg", ...Array.from({ length: random.int(0, 5) }, () => random.pick(random.int(0, 3) ? WORDS : DECOYS))].join(
      " ",
    );
  const level = () => random.pick(["INFO", "WARN", "ERROR"]);
  const isCount = /^[\d.]+$/.test(form(parts(0)));
  const frames: [header: string[], write: (stamp: string) => string][] = [
    [[], (stamp) => `${stamp} ${message()}`],
    [["Started"], (stamp) => `[${stamp}] ${level()} ${message()}`],
    [[], (stamp) => `\x1b[2m${stamp}\x1b[0m ${message()}`],
    [
      [],
      (stamp) =>
        JSON.stringify({
          msg: message(),
          user: { time: random.pick(DECOYS) },
          timestamp: stamp,
          due: random.pick(DECOYS),
        }),
    ],
    [[], (stamp) => `level=${level()} msg="${message()}" ts="${stamp}" due="${random.pick(DECOYS)}"`],
    [["id\tnote\ttime\tn"], (stamp) => `${random.int(1, 999)}\t${message()}\t${stamp}\t123`],
    [["due,time,n"], (stamp) => `"${random.pick(DECOYS)}","${stamp}",123`],
  ];
  if (!isCount) {
    frames.push(
      [[], (stamp) => `${level()} [t-${random.int(1, 99)}] ${stamp} ${message()}`],
      [[], (stamp) => `10.0.0.${random.int(1, 255)} - - [${stamp}] "${message()}"`],
      [[], (stamp) => `app-2024-01-31.log:${stamp} ${message()}`],
    );
  }
  const [header, frame] = random.pick(frames);
  const traceShare = random.pick([0, 0.1, 1]),
    lineEnd = random.pick(["\n", "\r\n"]),
    pace = random.pick([20, 5000, 900_000]);
  // The 13th of a month settles any order.
  let millis = Date.UTC(2026, random.int(0, 9), 13, 3);
  const entries = Array.from({ length: random.pick([3, 30, 400]) }, () => {
    millis += random.int(0, pace);
    const trace = random.float() < traceShare
      ? [`Failure: it expired ${random.pick(DECOYS)}`, `    at ${message()}`]
      : [];
    return { time: iso(millis - millis % step), text: [frame(form(parts(millis))), ...trace].join(lineEnd) };
  });
  return { entries, header, bytes: utf8([...header, ...entries.map(({ text }) => text)].join(lineEnd)) };
}

function* chunks(bytes: Uint8Array, random: Random) {
  const most = random.pick([bytes.length < 3000 ? 3 : 100, 1000, 1e6]);
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, at += random.int(1, most));
}

Deno.test("logs in random layouts give back their times and entries under any chunking", async () => {
  for (let seed = 1; seed <= 500; seed++) {
    const random = new Random(seed);
    const { entries, header, bytes } = writeLog(random);
    const found = await collect(new Log(chunks(bytes, random), { zone: ZONE, now: new Date("2026-12-21") }));
    const wrong = entries.findIndex(({ time, text }, index) =>
      time !== found.times[index] || text !== found.texts[index]
    );
    assertEquals(
      { time: found.times[wrong], text: found.texts[wrong] },
      entries[wrong] ?? { time: undefined, text: undefined },
      `seed ${seed}`,
    );
    assertEquals(
      [found.times.length, found.untimed, found.unreadable],
      [entries.length, header.length, 0],
      `seed ${seed}`,
    );
  }
});

Deno.test("whatever is done to a log's bytes, every line is in an entry or is counted", async () => {
  for (let seed = 1; seed <= 150; seed++) {
    const random = new Random(seed);
    const { bytes } = writeLog(random);
    for (let count = 0; count < bytes.length / 100; count++) {
      bytes[random.int(0, bytes.length - 1)] = random.pick([...utf8('09:"{}[ \n,=x\\')]);
    }
    const log = new Log(chunks(bytes, random), { zone: ZONE, order: "dmy" });
    let inEntries = 0;
    await log.forEach(({ content }) => inEntries += content.bytes.filter((byte) => byte === 10).length + 1);
    const { lines, untimed, unreadable } = log.summary;
    const written = bytes.filter((byte) => byte === 10).length + (bytes.at(-1) === 10 ? 0 : 1);
    assertEquals([lines, inEntries + untimed + unreadable], [written, written], `seed ${seed}`);
  }
});
