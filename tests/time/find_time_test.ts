import { assertEquals, assertThrows } from "@std/assert";
import { ExpiredSliceError, Lines } from "../../io/mod.ts";
import { findTime, parseTime, TimeParseError, TimeZone } from "../../time/mod.ts";
import { NOW, STAMPS } from "./stamps.ts";

const OPTIONS = { zone: "UTC", now: NOW };
const T = "2024-03-05T06:07:08Z";
const DAY = "2024-03-05T00:00:00Z";

function assertFinds(expected, lines) {
  for (const line of lines) assertEquals(findTime(line, OPTIONS)?.toString() ?? null, expected, line);
}

for (const [kind, stamps] of Object.entries(STAMPS)) {
  Deno.test(`findTime finds ${kind} anywhere in a line`, () => {
    for (const [text, expected] of Object.entries(stamps)) {
      assertFinds(expected, [
        text,
        `${text} INFO started at 1999-01-01T00:00:00Z`,
        `${text}: ok`,
        `203.0.113.7 - - [${text}] "GET /"`,
        `{"level":30,"at":"${text}","v":"1.2.3"}`,
        `née v1.2.3 日本 pid 1234 ${text} 200 ok`,
        `Seen on ${text}.`,
        `${"word 1 ".repeat(1000)}(${text})`,
      ]);
    }
  });
}

Deno.test("colours before, within and after a stamp change nothing", () => {
  for (const [text, expected] of Object.values(STAMPS).flatMap(Object.entries)) {
    for (let cut = 0; cut <= text.length; cut++) {
      assertFinds(expected, [`${text.slice(0, cut)}\x1b[01;31m\x1b[K${text.slice(cut)}\x1b[m done`]);
    }
  }
  assertFinds(T, [
    `\x1b]8;;https://example.com/2020-01-01\x1b\\${T}\x1b]8;;\x07`,
    `\x1b(B\x1b[2m${T}`,
    `{"log":"\\u001b[32m${T}\\u001b[0m"}`,
  ]);
});

Deno.test("full-width digits, typographic hyphens, and URL and JSON escapes are seen through", () => {
  assertFinds(T, [
    "２０２４／０３／０５　０６：０７：０８ 2020-01-01T00:00:00Z",
    "2024‑03‑05 06:07:08",
    "2024–03–05 01:07:08 –0500",
    "2024-03-05 06:07:08–07:00",
    "GET /?from=2024-03-05T08%3A07%3a08%2B02%3A00&n=1",
    '{"at":"05\\/Mar\\/2024:07:07:08 Europe\\/Paris"}',
  ]);
});

Deno.test("a zone or PM counts when a file's extension follows it, and the end of a range is no offset", () => {
  assertFinds(T, ["2024-03-05 08:07:08 +0200.log", "2024-03-05 07:07:08 CET-backup", "2024-03-05 6.07.08 AM.png"]);
  assertFinds("2024-03-05T09:00:00Z", ["2024-03-05 9:00-17:00", "2024-03-05 09:00-09:20", "2024-03-05 9:00 - 10:00"]);
});

Deno.test("versions, addresses, ids and bare numbers are not times", () => {
  assertFinds(null, [
    "",
    "upgraded to 2024.1.15 from 2023.07.22 and 1.2.2024, 10.0.19041.1, 3.11.2, v2024-03-05, 17.06.09",
    "libfoo 2.36-9+deb12u10 1:2024.10.12-1 0.0~2024-03-05 6.1.0-13-2024 16.11.2024.3",
    "from 10.11.12.13 and 192.168.10.2024 to [2001:db8::1]:8080 via 00:11:22:33:44:55",
    "550e8400-e29b-41d4-a716-446655440000 12345678-1234-1234-1234-123456789012 20240305-1234-4abc",
    "CVE-2024-12345 CVE-2024-123 RHSA-2024:1234 ISBN 978-3-16-148410-0 555-12-3456 123-45-6789 2024-56-78",
    "order 2024-03-05-17, 12024-03-05, 2024-03-051, 2024-03-05abc, a2024-03-05, 1-2024-03-05",
    "1700000000 1700000000000 1700000000.5 20240305 20240305060708 2024065",
    '{"id":1700000000,"uptime":1700000000,"response_time":1700000000,"time":123}',
    "commit 20240305abc e0305 E0305 12:00",
    "took 06:07:08, or 12:30 May 2024; you may 5 times march 10 miles; 3/4 of 1/2/3; Q1 2024; 2024-03",
    "score 99/98/97, 10-20-30, 1234/56/78, port 12-10-8080",
    "3 hours ago",
    "2001:db8:2024:03:05:06:07:08 0000:01:01:02:03 part 5678-12-25",
    "root 1 0.0 0.1 1234 123 ? Ss Mar05 12:34 /sbin/init",
  ]);
});

Deno.test("a count from 1970 is a time when its key or its offset says so", () => {
  assertFinds("2023-11-14T22:13:20.123Z", [
    '{"level":30,"time":1700000000123,"pid":1}',
    '{"level":"info", "ts": 1700000000.123}',
    '{"@timestamp":"1700000000123000"}',
    "level=info ts=1700000000123000000 msg=hello",
    "type=SYSCALL msg=audit(1700000000.123:45): arch=c000003e",
  ]);
  assertFinds("2023-11-14T22:13:20Z", ["author A <a@example.com> 1700000000 -0800"]);
});

Deno.test("what follows a stamp is not taken for its zone, fraction or year", () => {
  const tails = [
    "GET /",
    "TEST failed",
    "INFO",
    "cat /etc/hosts",
    "est",
    "PT",
    "pm2 start",
    "pm-utils",
    "amd64",
    "AM_X",
  ];
  tails.push(
    "[CAT scan]",
    "- 200",
    "-1 left",
    "-10.5 C",
    "+12%",
    "-20",
    "-12345",
    "(-10 left)",
    "UTCx",
    "z",
    "ESTABLISHED",
  );
  tails.push("-1234 EUR", "-2500 EUR", "+4915 1234", "Response Time", "[BOT] started", "[AST]", "PET scan");
  tails.push("Asia/pacific.txt", "Start Time: 3", "CET_X=1", "EST=5", "EST-1234", "am.example.com");
  assertFinds(T, tails.flatMap((tail) => [`2024-03-05 06:07:08 ${tail}`, `Mar  5 06:07:08 ${tail}`]));
  assertFinds(T, [
    "2024-03-05T06:07:08,42,abc",
    "2024-03-05 06:07:08,192.168.0.1",
    "2024-03-05 06:07:08:1234:INFO",
    "2024-03-05T06:07:08-worker",
    "2024-03-05 06:07:08,-1200,EUR",
    "2024-03-05 06:07:08\t-1000\tEUR",
    "Mar  5 06:07:08 WEST-DC01 sshd",
    "Mar  5 06:07:08 PM-SERVER sshd",
    "Mar  5 06:07:08 EST.EXAMPLE.COM sshd",
    "2024-03-05T06:07:08Z PM +0200",
    "Mar  5 06:07:08 2001:db8::1 sshd",
    "Mar  5 06:07:08 1234 sshd",
    "Mar  5 06:07:08 2020-host sshd",
    "Mar  5 06:07:08 HOST 2020 bytes",
  ]);
});

Deno.test("what follows a date is not taken for its time", () => {
  const tails = [
    "10.11.12.13",
    "00:11:22:33:44:55",
    "3:1 win",
    "1:2.39.5-0",
    "1:23.4",
    "12 items",
    "-12",
    "-1000 rent",
    "CAT food",
    "123456",
    "6h07m",
  ];
  assertFinds(DAY, tails.map((tail) => `2024-03-05 ${tail}`));
});

Deno.test("what comes before a stamp is not taken for part of it", () => {
  assertFinds(T, [
    `app.log:12:${T}`,
    `app.1.${T}`,
    "<34>Mar  5 06:07:08 host",
    "mon 2024-03-05 06:07:08",
    "Sun 2024-03-05 06:07:08",
    "sun Mar 5 06:07:08",
    "   2001 Mar  5 06:07:08 host",
    "00:00:01 2024-03-05 06:07:08",
    "1:M 05 Mar 2024 06:07:08 * Ready",
    "[2024-03-05][06:07:08][INFO]",
    "2024-03-05,06:07:08,ok",
    "backup-20240305-060708.tar.gz",
  ]);
  assertFinds(DAY, ["app-2024-03-05.log", "/var/log/2024/03/05/app.log", "2024-03-05/2024-03-07", "2024.03.05 rent"]);
});

Deno.test("a file's size in ls -l is not taken for a day or a year", () => {
  for (const size of [0, 7, 12, 31, 2020, 4096, 20240101, 1700000000]) {
    assertFinds("2023-12-21T11:46:00Z", [`-rw-r--r-- 1 root root ${size} Dec 21 11:46 notes.txt`]);
    assertFinds("2019-12-21T00:00:00Z", [`-rw-r--r-- 1 root root ${size} Dec 21  2019 notes.txt`]);
  }
});

Deno.test("a number that may be a count or a day is refused until order says which", () => {
  for (const line of ["12 Mar 05 06:07:08 host", "pid 12 Mar 05 06:07:08", "[12 Mar 05 06:07:08]"]) {
    assertEquals(assertThrows(() => findTime(line, OPTIONS), TimeParseError, "order").code, "ambiguous-order");
    assertEquals(String(findTime(line, { ...OPTIONS, order: "mdy" })), T);
    assertEquals(String(findTime(line, { ...OPTIONS, order: "dmy" })), "2005-03-12T06:07:08Z");
  }
  assertFinds(T, [
    "     12 Mar 05 06:07:08 host",
    "    12\tMar 05 06:07:08",
    "31 Feb  5 Mar  5 06:07:08",
    "x 99 Mar 05 06:07:08",
  ]);
  assertFinds(T, ["x 5 Mar 24 06:07:08 GMT", "x Tue 5 Mar 24 06:07:08", "x 05 Mar 24 06:07:08"]);
  assertFinds("1999-03-12T06:07:08Z", ["x 12 Mar 99 06:07:08"]);
  assertEquals(String(parseTime("12 Mar 05 06:07:08", OPTIONS)), "2005-03-12T06:07:08Z");
});

Deno.test("a word that is also a zone is settled by zone, and never guessed", () => {
  const line = "2024-03-05 06:07:08 [BOT] started";
  assertEquals(String(findTime(line, { zone: "America/La_Paz" })), "2024-03-05T10:07:08Z");
  assertEquals(String(findTime(line, { zone: "Asia/Tokyo" })), "2024-03-04T21:07:08Z");
  const usesIt = [4, 6].some((day) => TimeZone.local.getOffset(Date.UTC(2024, 2, day, 6, 7, 8)) === -4 * 3_600_000);
  if (usesIt) assertEquals(String(findTime(line)), "2024-03-05T10:07:08Z");
  else assertEquals(assertThrows(() => findTime(line), TimeParseError, "set zone").code, "ambiguous-zone");
  assertFinds(T, ["2024-03-05 02:07:08 BOT", "Tue Mar  5 02:07:08 BOT 2024", "2024-03-05 09:07:08 EAT backup done"]);
});

Deno.test("a zone's long name is read or refused, never passed over", () => {
  const names = ["W. Europe Standard Time", "AUS Eastern Standard Time", "GMT Daylight Time", "Central European Time"];
  for (const name of names) assertThrows(() => findTime(`2024-03-05 06:07:08 ${name}`), TimeParseError, name);
  for (const timeZone of Intl.supportedValuesOf("timeZone")) {
    const date = new Date("2024-07-14T06:07:08Z");
    const text = date.toLocaleString("en-US", { timeZone, timeZoneName: "long" });
    let found;
    try {
      found = findTime(text, { zone: "+01:23" });
    } catch (error) {
      assertEquals(error.code, "unknown-zone", text);
      continue;
    }
    assertEquals(found.toJSDate(), date, text);
  }
});

Deno.test("an offset or a time in the next column or key is kept", () => {
  assertFinds(T, [
    "2024-03-05,08:07:08,+0200,ok",
    "2024-03-05 03:07:08 Brazil/East",
    '{"date":"2024-03-05","time":"06:07:08"}',
    "2024-03-05 (06:07:08)",
  ]);
});

Deno.test("a slice is read in place, up to its own ends, and only while it is valid", async () => {
  const lines = new Lines("2024-03-05 06:07:08\n+0200\n2024-03-\n05\n2024-03-05T06:07:08+02:00");
  const found = [];
  let last;
  await lines.forEach((line) => {
    found.push(findTime(last = line, OPTIONS)?.toString());
    if (line.length === 25) found.push(String(parseTime(line.slice(0, 19), OPTIONS)));
  });
  assertEquals(found, [T, undefined, undefined, undefined, "2024-03-05T04:07:08Z", T]);
  assertThrows(() => findTime(last), ExpiredSliceError);
  assertEquals(String(findTime({ bytes: new TextEncoder().encode(`1${T}`).subarray(1) })), T);
});

Deno.test("what an earlier, longer string left behind is not read", () => {
  findTime("2024-03-05 06:07:08 +0200 PM", OPTIONS);
  assertFinds(T, ["2024-03-05 06:07:08", "2024-03-05 06:07:08 "]);
});
