// Finding the lines that hold a phrase, against grep, through a pipe and from a file.
import { Lines, openLines } from "../io/mod.ts";
import { run, which } from "../process/mod.ts";
import { type Contender, race, report } from "./harness.ts";
import { pipeInput } from "./line_peers.ts";
import { useEveryReader } from "./line_work.ts";
import { LOG_LINES, writeLog } from "./log.ts";

/** In about 0.2% of the lines. Its words are all common, so no single byte of it is rare. */
const PHRASE = "queue job id";
/** In every line, as the end of its time. */
const EVERYWHERE = "Z ";

using log = writeLog();
const input = pipeInput(log.path);
await useEveryReader();

const counting = (open: () => Lines): Contender => async () => {
  let count = 0;
  await open().forEach(() => void count++);
  return count;
};
const testing = (open: () => Lines, phrase: string): Contender => async () => {
  let count = 0;
  await open().forEach((line) => void (line.includes(phrase) && count++));
  return count;
};
const program = (...command: string[]): Contender => async () => Number((await run(command)).stdout);

const found = await program("grep", "-cF", PHRASE, log.path)() as number;
const share = `a phrase in ${(100 * found / LOG_LINES).toFixed(2)}% of ${LOG_LINES} lines`;
report(
  `Through a pipe: ${share}`,
  await race({
    "include": counting(() => new Lines(input.web(), { include: PHRASE })),
    "Slice.includes": testing(() => new Lines(input.web()), PHRASE),
    "cat | grep -cF": program("sh", "-c", 'cat "$0" | grep -cF "$1"', log.path, PHRASE),
  }, 15),
  ["cat | grep -cF"],
);

const hasRipgrep = await which("rg") !== null;
if (!hasRipgrep) console.log("\nSkipping the ripgrep rows: rg is not installed.");
for (const phrases of [[PHRASE], ["ERROR cache miss"], [PHRASE, "ERROR cache miss", "WARN retry upstream"]]) {
  const patterns = phrases.flatMap((phrase) => ["-e", phrase]);
  report(
    `From a file: ${phrases[0] === PHRASE && phrases.length === 1 ? share : phrases.map((p) => `"${p}"`).join(" or ")}`,
    await race({
      "openLines with include": counting(() => openLines(log.path, { include: phrases })),
      "grep -cF": program("grep", "-cF", ...patterns, log.path),
      ...hasRipgrep && { "rg -cF": program("rg", "--no-config", "-cF", ...patterns, log.path) },
    }, 11),
    ["grep -cF"],
  );
}

report(
  "Through a pipe: a phrase in every line",
  await race({
    "include": counting(() => new Lines(input.web(), { include: EVERYWHERE })),
    "Slice.includes": testing(() => new Lines(input.web()), EVERYWHERE),
  }, 11),
  ["Slice.includes"],
);
