import { assert, assertEquals } from "@std/assert";
import { findTime, parseTime } from "../../time/mod.ts";
import { readBack, zdump } from "./zdump.ts";

function output(program, args, options) {
  try {
    const { stdout, success } = new Deno.Command(program, { args, ...options }).outputSync();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch {
    return null;
  }
}

const isLinux = Deno.build.os === "linux";

Deno.test(
  "git's log is read in each of its exact date formats",
  { ignore: output("git", ["--version"]) === null },
  () => {
    const cwd = Deno.makeTempDirSync();
    try {
      const env = { GIT_AUTHOR_DATE: "1566545770 -0330", TZ: "UTC", LC_ALL: "C", GIT_CONFIG_GLOBAL: "/dev/null" };
      const git = (...args) =>
        output("git", ["-c", "user.name=T", "-c", "user.email=t@example.com", ...args], { cwd, env });
      git("init");
      git("commit", "--allow-empty", "-m", "Release 1.2.2024");
      const expected = {
        "2019-08-23T07:36:10Z": "default local iso iso-strict iso-local rfc rfc-local raw format-local:%c",
      };
      for (const [time, formats] of Object.entries({ ...expected, "2019-08-23T00:00:00Z": "short human" })) {
        for (const format of formats.split(" ")) {
          const lines = git("log", "--color=always", `--date=${format}`).split("\n");
          assertEquals(lines.flatMap((line) => findTime(line, { zone: "UTC" })?.toString() ?? []), [time], format);
        }
      }
      assertEquals(String(parseTime(git("log", "--date=unix", "--format=%ad"))), "2019-08-23T07:36:10Z");
    } finally {
      Deno.removeSync(cwd, { recursive: true });
    }
  },
);

Deno.test("date's output is read in each of its formats and zones", { ignore: !isLinux }, () => {
  for (
    const TZ of ["UTC0", "PST8PDT,M3.2.0,M11.1.0", "CET-1CEST,M3.5.0,M10.5.0/3", "<+0545>-5:45", "<-03>3", "JST-9"]
  ) {
    for (const format of [[], ["-R"], ["-Iseconds"], ["-Ins"], ["--rfc-3339=ns"], ["+%D %r %Z"], ["+%G-W%V-%uT%T%z"]]) {
      const text = output("date", ["-d", "@1566545770", ...format], { env: { TZ, LC_ALL: "C" } });
      assertEquals([parseTime(text).epochMillis, findTime(text).epochMillis], [1566545770000, 1566545770000], text);
    }
  }
});

Deno.test("lines of dpkg's, apt's and npm's logs give their own time or none", () => {
  const lines = {
    "2025-06-24 03:40:11 status half-installed tzdata:all 2025b-0+deb12u1": "2025-06-24T03:40:11Z",
    "2025-06-24 03:40:11 upgrade publicsuffix:all 20230209.2326-1 <none>": "2025-06-24T03:40:11Z",
    "update-alternatives 2025-06-24 03:40:11: run with --install /usr/bin/pager": "2025-06-24T03:40:11Z",
    "Start-Date: 2025-06-24  03:40:11": "2025-06-24T03:40:11Z",
    "Install: libedit2:amd64 (3.1-20221030-2, automatic), python3-certifi:amd64 (2022.9.24-1)": undefined,
    "Unpacking libgpm2:amd64 (1.20.7-10+b1) ...": undefined,
    "5 verbose logfile logs-max:10 dir:_logs/2025-06-24T03_40_11_849Z-": "2025-06-24T03:40:11.849Z",
    "2 info using node@v20.20.2": undefined,
  };
  for (const [line, expected] of Object.entries(lines)) {
    assertEquals(findTime(line, { zone: "UTC" })?.toString(), expected, line);
  }
});

Deno.test(
  "what zdump prints at a zone's transitions reads back",
  { ignore: !zdump("Europe/Moscow")?.includes("MSK") },
  () => {
    const ids =
      "America/Chicago America/Halifax America/Havana Europe/Dublin Europe/Moscow Asia/Jerusalem Asia/Pyongyang Pacific/Guam";
    const results = ids.split(" ").map((id) => readBack(id, zdump(id)));
    assertEquals(results.flatMap(({ problems }) => problems), []);
    assertEquals(results.flatMap(({ ambiguous }) => ambiguous), [
      'Europe/Moscow "Sun Oct 26 01:00:00 MSK 2014"',
      'Asia/Pyongyang "Fri Aug 14 23:30:00 KST 2015"',
    ]);
    assert(results.every(({ right }) => right > 0));
  },
);
