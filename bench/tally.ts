// `tanda tally` as a whole process, against mawk, which is told where the day is, and lnav, which finds it.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runJson, runText, which } from "../process/mod.ts";
import { type Contender, race, report } from "./harness.ts";
import { LOG_LINES, writeLog } from "./log.ts";
import { FORMATS, LOG_END } from "./log_formats.ts";

const CLI = fileURLToPath(import.meta.resolve("../cli/mod.ts"));
const END = new Date(LOG_END);

/** The awk expression that cuts the day from a line of each format. */
const DAY_IN: Record<string, string> = {
  "ISO 8601": "substr($0, 1, 10)",
  "JSON Lines": 'substr($0, index($0, "\\"time\\":") + 8, 10)',
  "syslog": "substr($0, 1, 6)",
  "access log": 'substr($0, index($0, "[") + 1, 11)',
};
/** lnav reads JSON only by a format that says where its time is. */
const JSON_FORMAT = {
  $schema: "https://lnav.org/schemas/format-v1.schema.json",
  bench_log: { json: true, "timestamp-field": "time", "body-field": "msg", "line-format": [{ field: "msg" }] },
};

/** `2024-03-05` for that, for `05/Mar/2024`, and for `Mar  5`. */
function isoDay(written: string): string {
  if (/^\d{4}/.test(written)) return written;
  const years = written.includes("/") ? [""] : [0, 1].map((back) => END.getUTCFullYear() - back);
  const dates = years.map((year) => new Date(`${written.replaceAll("/", " ")} ${year} UTC`));
  return dates.find((date) => date <= END)!.toISOString().slice(0, 10);
}

/** From lines of `day,count`. */
function countsOf(text: string): unknown {
  const rows = text.split("\n").map((line) => line.split(",")).filter(([, count]) => /^\d+$/.test(count));
  return Object.fromEntries(rows.map(([day, count]) => [isoDay(day), Number(count)]).sort());
}

const home = Deno.makeTempDirSync({ prefix: "tanda-bench-" });
try {
  Deno.mkdirSync(join(home, ".lnav/formats/bench"), { recursive: true });
  Deno.writeTextFileSync(join(home, ".lnav/formats/bench/format.json"), JSON.stringify(JSON_FORMAT));
  for (const [format, make] of Object.entries(FORMATS)) {
    using log = writeLog(LOG_LINES, make);
    Deno.utimeSync(log.path, END, END);
    const awk = `{ n[${DAY_IN[format]}]++ } END { for (day in n) print day "," n[day] }`;
    const flags = ["--by", "day", "--zone", "UTC", "--json"];
    const contenders: Record<string, Contender> = {
      "tanda tally": () => runJson([Deno.execPath(), "run", "-A", CLI, "tally", ...flags, log.path]),
      "mawk": async () => countsOf(await runText(["mawk", awk, log.path])),
    };
    report(`${format}, counted by day`, await race(contenders, 11), ["mawk"]);
    if (await which("lnav") === null) continue;
    const query = ";SELECT substr(log_time, 1, 10) AS day, count(*) FROM all_logs GROUP BY day";
    const lnav = ["lnav", "-n", "-c", query, "-c", ":write-csv-to -", log.path];
    const withLnav = {
      "tanda tally": contenders["tanda tally"],
      "lnav": async () => countsOf(await runText(lnav, { env: { HOME: home, TZ: "UTC" }, copyEnv: true })),
    };
    report(`${format}, counted by day`, await race(withLnav, 1), ["lnav"]);
  }
} finally {
  Deno.removeSync(home, { recursive: true });
}
